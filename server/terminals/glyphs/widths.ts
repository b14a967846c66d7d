// How many columns text takes on a terminal.
import { cellsOf } from '../../../interpreter/characters/codes.ts';

const PLAIN = /^[ -~¡-¬®-˿←-⌙⌶-⍺○θ]*$/;
const COMBINING = /^[\p{Mn}\p{Me}\p{Cf}]/u;
const WIDE =
  /^[\p{Emoji_Presentation}\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}]/u;
/** Half of a flag. The pair takes two columns, and one alone takes one. */
const REGIONAL_INDICATOR = /^\p{Regional_Indicator}/u;

/** The control sequences that a program may print: they set colours, move the cursor and erase. */
// eslint-disable-next-line no-control-regex
export const HARMLESS_SEQUENCE = /\x1b\[[\d;]{0,32}[A-HJKfm]/g;

/** A terminal's own tab stops, until )TABS says otherwise. */
const DEFAULT_TABS = 8;

export const isCombining = (character: string): boolean => character > '~' && COMBINING.test(character);

/** Of one character with any marks that combine with it. */
export function cellWidth(cell: string): number {
  if (cell < '\u0300') return 1;
  return COMBINING.test(cell) ? 0 : WIDE.test(cell) && !REGIONAL_INDICATOR.test(cell) ? 2 : 1;
}

/** Where the carrier stands after printing `text`, which holds no new line, from `column`. */
export function columnAfter(text: string, column = 0): number {
  if (PLAIN.test(text)) return column + text.length;
  for (const character of text.replace(HARMLESS_SEQUENCE, '')) {
    if (character === '\r') column = 0;
    else if (character === '\b') column = Math.max(column - 1, 0);
    else if (character === '\t') column += DEFAULT_TABS - (column % DEFAULT_TABS);
    else if (character >= ' ') column += cellWidth(character);
  }
  return column;
}

/** Moves the carets of an error report, which the interpreter places by characters, to a screen's columns. */
export const withCaretsAligned = (report: string): string =>
  report.replace(/^(.*)\n( *)∧$/gm, (_, line: string, blanks: string) => {
    const before = cellsOf(line).slice(0, blanks.length);
    return `${line}\n${' '.repeat(columnAfter(before.join('')) + blanks.length - before.length)}∧`;
  });
