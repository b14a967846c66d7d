// Folds a message so that only its first row starts at the margin. Left to wrap by itself, a padded
// message could put what looks like the operator's words at the start of a row.
import { cellsOf } from '../../../interpreter/characters/codes.ts';

/** As wide as `001: `. */
const INDENT = '     ';
/** Where the client has not given its width. */
const ASSUMED_WIDTH = 80;

/**
 * The headings of the operator's messages. The screen may be narrower than is thought, so past
 * LAST_HEADING_COLUMN one starts an indented row.
 */
const HEADING = /^(OPR|PA!):/i;
const LAST_HEADING_COLUMN = 15;

/** Blanks, and what shows as one or as nothing. */
const PADDING = /[\s\u2800\p{Default_Ignorable_Code_Point}]{8,}/gu;

/** `widthOf` gives the columns of one character as this terminal spells it. */
export function foldMessage(
  message: string,
  width: number | undefined,
  widthOf: (character: string) => number,
): string[] {
  const text = width === undefined ? message.replace(PADDING, ' ') : message;
  const rows: string[] = [];
  let rest = cellsOf(text);
  do {
    const indent = rows.length === 0 ? '' : INDENT;
    const end = rowEnd(rest, indent.length, width ?? ASSUMED_WIDTH, widthOf);
    rows.push((indent + rest.slice(0, end).join('')).trimEnd());
    rest = cellsOf(rest.slice(end).join('').trimStart());
  } while (rest.length > 0);
  return rows;
}

/** How many characters go on a row that starts at `column`. It ends after a word where it can. */
function rowEnd(
  characters: readonly string[],
  column: number,
  width: number,
  widthOf: (character: string) => number,
): number {
  let lastBlank = 0;
  for (const [at, character] of characters.entries()) {
    if (column > LAST_HEADING_COLUMN && HEADING.test(characters.slice(at, at + 4).join(''))) return at;
    if (character === ' ' && column >= INDENT.length) lastBlank = at;
    // Screens disagree on what takes no room, so everything counts.
    column += Math.max(widthOf(character), 1);
    if (column > width && at > 0) return lastBlank || at;
  }
  return characters.length;
}
