// The `terminal..` prompt, at which a new connection says what kind of terminal it is.
import { SIGN_ON_BYTES, startsSignOn } from './codes/selectric.ts';
import { BEFORE_SIGN_ON_KEY } from './editors/secrets.ts';
import type { Entry } from './interfaces/terminal.ts';
import type { Keyboard } from './keyboard.ts';
import { type Kind, kindNamed, KINDS, proposedKind, TTY, UTF8 } from './kinds/kinds.ts';
import type { TerminalState } from './terminal-state.ts';

export interface KindAnswer {
  readonly kind: Kind;
  /** The user went straight to signing on, with this line. */
  readonly signOn?: string;
}

export class KindPrompt {
  constructor(
    private readonly state: TerminalState,
    private readonly keyboard: Keyboard,
    private readonly settled: (answer: KindAnswer) => void,
  ) {
    state.printer.print('Press RETURN, or H for the choices.\n');
    this.ask();
  }

  /** The default kind. The client gives its type only after the prompt has gone out, so this is worked out late. */
  private get proposed(): Kind {
    const kind = proposedKind(this.state.line.terminalType);
    return kind === UTF8 && this.state.code.hasParity ? TTY : kind;
  }

  ask(): void {
    this.keyboard.unlock(
      { prompt: 'terminal.. ', defaultText: () => this.proposed.designator },
      BEFORE_SIGN_ON_KEY,
    );
  }

  entered(entry: Entry): void {
    const { proposed } = this;
    const answer = entry.kind === 'line' ? answerOf(entry.text.trim(), proposed) : undefined;
    if (answer) return this.settled(answer);
    const rows = KINDS.map(({ designator, description }) => `  ${designator.padEnd(11)}${description}\n`);
    this.state.printer.print(
      `Give the response for your terminal. RETURN alone gives ${proposed.designator}.\n${rows.join('')}`,
    );
    this.ask();
  }

  /**
   * Passes input to the keyboard, unless it is the sign-on of a real 2741. That can neither read the prompt
   * nor answer in ASCII, but its first bytes show its code.
   */
  typeSoon(): void {
    const first = this.keyboard.typeAhead.peek(SIGN_ON_BYTES);
    const kind = KINDS.find(({ wiring }) => wiring && startsSignOn(wiring, first));
    if (!kind) this.keyboard.typeSoon();
    else if (first.length === SIGN_ON_BYTES) this.settled({ kind });
  }
}

function answerOf(line: string, proposed: Kind): KindAnswer | undefined {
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
