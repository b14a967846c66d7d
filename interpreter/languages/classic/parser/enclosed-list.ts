// APL\360's mixed output in parentheses: `('AREA ';X)` or `⎕←('AREA ';X)` as a whole statement.
import { isGlyph, type Token } from '../../../syntax/tokens.ts';

export interface EnclosedList {
  /** What stands between the parentheses. */
  readonly items: readonly Token[];
  /** Where a dialect without such lists marks the error: at the arrow, or else the parenthesis. */
  readonly before: Token;
}

/** The list, if the statement is one. Its parentheses and brackets must be known to balance. */
export function enclosedList(tokens: readonly Token[]): EnclosedList | undefined {
  const opening = isGlyph(tokens[0], '⎕') && isGlyph(tokens[1], '←') ? 2 : 0;
  if (!isGlyph(tokens[opening], '(') || !isGlyph(tokens.at(-1), ')')) return undefined;
  const items = tokens.slice(opening + 1, -1);
  let depth = 0;
  let isList = false;
  for (const token of items) {
    depth += Number(isGlyph(token, '([')) - Number(isGlyph(token, ')]'));
    if (depth < 0 || isGlyph(token, '→')) return undefined;
    isList ||= depth === 0 && isGlyph(token, ';');
  }
  return isList ? { items, before: tokens[Math.max(0, opening - 1)] } : undefined;
}
