// APL spelled in ASCII, for terminals and files without the glyphs (APLSF manual, table 1-2).
import { UNDERSCORE, unmarked } from './codes.ts';

export type MnemonicMode = 'KEYWORD' | 'ESCAPE';

const UNPRINTABLE = '.SQ';

/** Each glyph and the two characters that follow a period. The last row serves the GENERAL dialect. */
export const KEYWORDS: ReadonlyMap<string, string> = new Map(
  `⍺AL ⊥DE ∩DU ⌊FL ∊EP _US ∇DL ∆LD ⍳IO ∘SO ⎕BX |AB ⊤EN ○LO ⍴RO ⌈CE ~NT ↓DA ∪UU ⍵OM ⊃LU ⊂RU
   ¨DD ⋄DM ≥GE ≤LE ≠NE →GO ¯NG ∨OR {LB }RB ⊢LK ⊣RK
   ⌽RV ⍉TR ⌶IB ⍞QQ ⍟LG ⍲NN ⍱NR ⍋GU ⍒GD ⊖CR ⌿CS ⍀CB ⍫PD ⌹DQ ⍙Z@ ⍔QD ⍇IQ ⍈OQ ⍎XQ ⍕FM ⌾FI
   ⍪C@ ⍬E@
   ⌷UI θPS ∃XS ≡MT`
    .split(/\s+/)
    .map((row) => [row[0], row.slice(1)]),
);

/** Glyphs that borrow one ASCII character. */
export const STAND_INS: Readonly<Record<string, string>> = {
  '←': '_',
  '↑': '^',
  '×': '#',
  '÷': '%',
  '∧': '&',
  '⍝': '"',
};

/** The symbols on the shifted keys A to Z, which `@` and the letter also give. */
export const SHIFTED_LETTERS = "⍺⊥∩⌊∊_∇∆⍳∘'⎕|⊤○*?⍴⌈~↓∪⍵⊃↑⊂";

const GLYPHS = new Map<string, string>([
  ...[...KEYWORDS].map(([glyph, keyword]) => [`.${keyword}`, glyph] as const),
  ...Object.entries(STAND_INS).map(([glyph, standIn]) => [standIn, glyph] as const),
  ...[...SHIFTED_LETTERS].map((glyph, index) => [`@${letterAt(index)}`, glyph] as const),
]);

function letterAt(index: number): string {
  return String.fromCharCode(0x41 + index);
}

/** Code, quoted text or a comment, a system command's arguments, or a message to a person. */
type Context = 'code' | 'text' | 'command' | 'message';

const COMMAND = /^\s*\)/;
const MESSAGE = /^\s*\)\s*(MSGN?|OPRN?|PA|HI|HIPA)\b/i;
const LETTER = /[A-Za-z]/;
const PART_OF_A_NAME = /[∆⍙_]|\u0332/;

/** `A_.IO3` becomes `A←⍳3`. What is no mnemonic stays as typed. */
export function decodeMnemonics(text: string): string {
  return text.split('\n').map(decodeLine).join('\n');
}

function decodeLine(line: string): string {
  if (!COMMAND.test(line)) return decodeFrom('code', line);
  if (MESSAGE.test(line)) return decodeFrom('message', line);
  // What follows the colon is a key. It stays as typed, so that it is the same on every terminal.
  const colon = line.indexOf(':');
  if (colon < 0) return decodeFrom('command', line);
  return decodeFrom('command', line.slice(0, colon)) + line.slice(colon);
}

function decodeFrom(start: Context, line: string): string {
  let context = start;
  let inComment = false;
  let decoded = '';
  let afterLetter = false;
  for (let at = 0; at < line.length;) {
    const spelling = line.slice(at, at + (line[at] === '.' ? 3 : line[at] === '@' ? 2 : 1));
    const glyph = glyphFor(spelling.toUpperCase());
    const inWord: boolean = afterLetter && LETTER.test(line.charAt(at + spelling.length));
    const meant: boolean = glyph !== undefined && isMeantAsMnemonic(context, spelling, glyph, inWord);
    const character = meant ? glyph : line[at];
    decoded += character;
    afterLetter = !meant && LETTER.test(line[at]);
    at += meant ? spelling.length : 1;

    if (start !== 'code' || inComment) continue;
    if (character === "'") context = context === 'code' ? 'text' : 'code';
    else if (character === '⍝' && context === 'code') [context, inComment] = ['text', true];
  }
  return decoded;
}

function glyphFor(spelling: string): string | undefined {
  return /^\.Z[A-Z]$/.test(spelling) ? spelling[2] + UNDERSCORE : GLYPHS.get(spelling);
}

/**
 * Whether a spelling is to be read as a mnemonic. Outside code, `A.LOG`, `'me@home'` and `50%` are more
 * likely to mean what they say.
 */
function isMeantAsMnemonic(context: Context, spelling: string, glyph: string, inWord: boolean): boolean {
  if (context === 'code') return true;
  if (context === 'text') return !inWord || spelling === spelling.toUpperCase();
  if (spelling.length === 1) return false;
  return !inWord || (context === 'command' && PART_OF_A_NAME.test(glyph));
}

const NEEDS_SPELLING = /[A-Z]\u0332|[_{|}~]|[^\0-\x7f]/gu;

/** `A←⍳3` becomes `A_.IO3`, or `A_@I3`. ASCII's control characters pass through. */
export function encodeMnemonics(text: string, mode: MnemonicMode): string {
  return text.replace(NEEDS_SPELLING, (glyph) => spell(glyph, mode));
}

function spell(glyph: string, mode: MnemonicMode): string {
  if (glyph[1] === UNDERSCORE) return `.Z${glyph[0]}`;
  // A marked character of ⎕ASCII goes as it is.
  if (glyph.length > 1 && unmarked(glyph) <= '~') return unmarked(glyph);
  if (glyph in STAND_INS) return STAND_INS[glyph];
  const shifted = mode === 'ESCAPE' ? SHIFTED_LETTERS.indexOf(glyph) : -1;
  if (shifted >= 0) return `@${letterAt(shifted)}`;
  const keyword = KEYWORDS.get(glyph);
  return keyword === undefined ? UNPRINTABLE : `.${keyword}`;
}
