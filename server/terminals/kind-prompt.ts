// The first thing a caller is asked: `terminal..`
import { SIGN_ON_BYTES, startsSignOn } from './codes/selectric.ts';
import { BEFORE_SIGN_ON_KEY } from './editors/secrets.ts';
import type { Entry } from './interfaces/terminal.ts';
import type { Keyboard } from './keyboard.ts';
import { type Kind, kindNamed, KINDS, proposedKind } from './kinds/kinds.ts';
import type { Station } from './terminal-state.ts';

export interface Answer {
  readonly kind: Kind;
  /** The user went straight to signing on, with this line. */
  readonly signOn?: string;
}

export class Question {
  constructor(
    private readonly station: Station,
    private readonly keyboard: Keyboard,
    private readonly settled: (answer: Answer) => void,
  ) {
    station.printer.print('Press RETURN, or H for the choices.\n');
    this.ask();
  }

  /** The client gives its type only after the question has gone out, so this is worked out late. */
  private get proposed(): Kind {
    return proposedKind(this.station.line.terminalType);
  }

  ask(): void {
    this.keyboard.unlock(
      { prompt: 'terminal.. ', usual: () => this.proposed.designator },
      BEFORE_SIGN_ON_KEY,
    );
  }

  entered(entry: Entry): void {
    const { proposed } = this;
    const answer = entry.kind === 'line' ? answerOf(entry.text.trim(), proposed) : undefined;
    if (answer) return this.settled(answer);
    const rows = KINDS.map(({ designator, description }) => `  ${designator.padEnd(11)}${description}\n`);
    this.station.printer.print(
      `Give the response for your terminal. RETURN alone gives ${proposed.designator}.\n${rows.join('')}`,
    );
    this.ask();
  }

  /** A real 2741 can neither read the question nor answer in ASCII, but its sign-on shows its code. */
  typeSoon(): void {
    const first = this.keyboard.typeAhead.peek(SIGN_ON_BYTES);
    const kind = KINDS.find(({ wiring }) => wiring && startsSignOn(wiring, first));
    if (!kind) this.keyboard.typeSoon();
    else if (first.length === SIGN_ON_BYTES) this.settled({ kind });
  }
}

function answerOf(line: string, proposed: Kind): Answer | undefined {
  if (line === '') return { kind: proposed };
  if (line.startsWith(')')) return { kind: proposed, signOn: line };
  const named = kindNamed(line);
  if (named) return { kind: named };

  // As APL\360 did, tell the keyboard from where it has the parenthesis that starts a sign-on.
  const candidates = [proposed, ...KINDS.filter(({ display }) => display === 'printer')];
  const kind = candidates.find(({ layout }) => layout?.get(line[0]) === ')');
  if (!kind || !/^.\s*\d/.test(line)) return undefined;
  return { kind, signOn: line.replace(/./g, (key) => kind.layout?.get(key) ?? key) };
}
