// The first thing a caller is asked: `terminal..`
import { SIGN_ON_BYTES, startsSignOn } from './codes/selectric.ts';
import { type Kind, kindNamed, KINDS } from './kinds.ts';
import type { TypeAhead } from './type-ahead.ts';

export const QUESTION = 'terminal.. ';
export const HINT = 'Press RETURN for the usual terminal, or type H for the choices.\n';

export interface Answer {
  readonly kind: Kind;
  /** The user went straight to signing on, with this line. */
  readonly signOn?: string;
}

export function choices(proposed: Kind): string {
  const rows = KINDS.map(({ designator, description }) => `  ${designator.padEnd(11)}${description}\n`);
  return `Give the response for your terminal. RETURN alone gives ${proposed.designator}.\n${rows.join('')}`;
}

export function answerOf(text: string, proposed: Kind): Answer | undefined {
  const line = text.trim();
  if (line === '') return { kind: proposed };
  if (line.startsWith(')')) return { kind: proposed, signOn: line };
  const named = kindNamed(line);
  if (named) return { kind: named };

  // As APL\360 did, tell the keyboard from where it has the parenthesis that starts a sign-on.
  const kind = [proposed, ...KINDS].find(
    (kind) => kind.layout?.get(line[0]) === ')' && (kind === proposed || kind.display === 'printer'),
  );
  if (!kind || !/^.\s*\d/.test(line)) return undefined;
  return { kind, signOn: line.replace(/./g, (key) => kind.layout?.get(key) ?? key) };
}

/** A real 2741 can neither read the question nor answer in ASCII, but its sign-on shows its code. */
export function selectricSigningOn(typeAhead: TypeAhead): Kind | 'perhaps' | undefined {
  const first = typeAhead.peek(SIGN_ON_BYTES);
  const kind = KINDS.find(({ wiring }) => wiring && startsSignOn(wiring, first));
  return kind && first.length < SIGN_ON_BYTES ? 'perhaps' : kind;
}
