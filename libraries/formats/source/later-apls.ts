// What workspaces from APL2 and GNU APL have that these dialects do not.
import { MAX_WIDTH } from '../../../interpreter/dialects/settings.ts';
import { codeOf } from '../../../interpreter/syntax/lines.ts';
import { NUMBER, numberOf } from '../../../interpreter/syntax/tokens.ts';
import type { Refuse } from './refusal.ts';
import { oneName } from './spellings.ts';

/** System variables that these dialects lack. Every workspace of theirs sets them, whether it cares or not. */
const FOREIGN_SETTINGS = /^\s*\(?,?⎕(FC|L|NLT|PR|PS|R|SYL|TZ|X)\)?(\[.*\])?\s*←/i;

/** The most that every dialect allows. The link's is also the most that other systems do. */
export const MOST_LINK = 2 ** 31 - 2;
const CEILINGS: Partial<Record<string, number>> = { '⎕PW': MAX_WIDTH, '⎕PP': 18, '⎕RL': MOST_LINK };

export const isForeignSetting = (statement: string): boolean => FOREIGN_SETTINGS.test(statement);

/** The line without those of its statements that are foreign settings. */
export function withoutForeignSettings(line: string): string {
  if (!line.includes('⎕')) return line;
  let end = -1;
  const statements = codeOf(line)
    .split('⋄')
    .map(({ length }) => line.slice(end + 1, (end += length + 1)));
  const kept = statements.filter((statement) => !isForeignSetting(statement));
  return kept.length === statements.length ? line : kept.join('⋄');
}

const SETTING = new RegExp(`'[^']*'?|⍝.*|(⎕[A-Z]+)(\\s*←\\s*)(${NUMBER})(?=\\s*(?:[⋄⍝]|$))`, 'gi');

/** Brings the settings in a line within range, and leaves the rest as it is. */
export const withinRange = (line: string): string =>
  line.replace(SETTING, (piece, name: string | undefined, arrow: string, numeral: string) => {
    const ceiling = CEILINGS[name?.toUpperCase() ?? ''];
    return ceiling && numberOf(numeral) > ceiling ? `${name}${arrow}${ceiling}` : piece;
  });

const EQUIVALENTS: Partial<Record<string, string>> = { '⍬': '(⍳0)', '⍪': ',[⎕IO]', '#': '⍝' };
/** Text that is executed just as it stands, a quotation (which may go on), a comment, or a glyph. */
const PIECES = /⍎\s*(?:(?:'[^']*')+|"[^"\\]*")(?=\s*(?:[)⋄⍝#]|$))|'[^']*'?|⍝.*|#.*|"[^"\\]*"|[⍬⍪]/g;

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;

function executed(literal: string): string {
  const text = literal[0] === '"' ? literal.slice(1, -1) : literal.slice(1, -1).replaceAll("''", "'");
  return quoted(withinRange(inClassicNotation(text)));
}

/** Spells out the notations that are only shorthand: ⍬, dyadic ⍪, `#` comments and double quotes. */
export function inClassicNotation(line: string): string {
  return line.replace(PIECES, (piece) => {
    if (piece[0] === '⍎') return piece.replace(/['"].*/s, executed);
    if (piece[0] !== '"') return (EQUIVALENTS[piece[0]] ?? piece[0]) + piece.slice(1);
    const text = quoted(piece.slice(1, -1));
    return [...piece].length === 3 ? `(,${text})` : text;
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
    if (earlier !== name) this.refuse(oneName(earlier, name));
    this.spellings.set(name.toUpperCase(), name);
  }
}
