// What workspaces from APL2 and GNU APL have that these dialects do not.
import { MAX_WIDTH } from '../../../interpreter/dialects/settings.ts';
import type { Refuse } from './reader.ts';

/** System variables that these dialects lack. Every workspace of theirs sets them, whether it cares or not. */
const FOREIGN_SETTINGS = /^\s*\(?,?⎕(FC|L|NLT|PR|PS|R|SYL|TZ|X)\)?(\[.*\])?←/;

/** The most that every dialect allows. */
const CEILINGS: Partial<Record<string, number>> = { '⎕PW': MAX_WIDTH, '⎕PP': 18, '⎕RL': 2 ** 31 - 2 };

export const isForeignSetting = (statement: string): boolean => FOREIGN_SETTINGS.test(statement);

/** Brings a setting within range, and leaves any other statement as it is. */
export function withinRange(statement: string): string {
  const [, name = '', value] = /^(⎕[A-Z]+)←(\d+)\s*$/.exec(statement) ?? [];
  const ceiling = CEILINGS[name];
  return ceiling !== undefined && Number(value) > ceiling ? `${name}←${ceiling}` : statement;
}

const EQUIVALENTS: Partial<Record<string, string>> = { '⍬': '(⍳0)', '⍪': ',[⎕IO]', '#': '⍝' };
const PIECES = /'[^']*'|⍝.*|#.*|"[^"\\]*"|[⍬⍪]/g;

/** Spells out the notations that are only shorthand: ⍬, dyadic ⍪, `#` comments and double quotes. */
export function inClassicNotation(line: string): string {
  return line.replace(PIECES, (piece) => {
    if (piece[0] !== '"') return (EQUIVALENTS[piece[0]] ?? piece[0]) + piece.slice(1);
    const quoted = `'${piece.slice(1, -1).replaceAll("'", "''")}'`;
    return [...piece].length === 3 ? `(,${quoted})` : quoted;
  });
}

export const notFlat = (name: string): string =>
  `${name} is a nested or mixed array, and only flat ones can be brought from another APL`;

/**
 * Refuses two names that differ only in case. There they are distinct, and here one would silently replace the
 * other.
 */
export class GlobalNames {
  private readonly spellings = new Map<string, string>();

  constructor(private readonly refuse: Refuse) {}

  add(name: string): void {
    const earlier = this.spellings.get(name.toUpperCase()) ?? name;
    if (earlier !== name) this.refuse(`${earlier} and ${name} are one name here, since case does not count`);
    this.spellings.set(name.toUpperCase(), name);
  }
}
