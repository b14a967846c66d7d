// Spells text with overstrikes, for printers that lack some of its characters.
import { SQUISH, UNDERSCORE } from '../../../interpreter/characters/codes.ts';
import { OVERSTRIKES } from '../glyphs/overstrikes.ts';

const NEAREST: Readonly<Record<string, string>> = { '"': '¨', '^': '∧', '#': '≠', '`': "'" };

/** Respells text for a typing element that has only capitals and the glyphs in `element`. */
export function asStrikes(text: string, element: ReadonlyMap<string, unknown>): string {
  const strike = (glyph: string): string | undefined =>
    element.has(glyph) ? glyph : OVERSTRIKES.get(glyph)?.split('').join('\b');

  return text.replace(/\p{L}\p{M}*|[^\p{Cc} \d]/gu, (cell) => {
    const bare = cell.normalize('NFD')[0].toUpperCase();
    const nearest = NEAREST[cell] ?? (cell.endsWith(UNDERSCORE) ? bare + UNDERSCORE : bare);
    return strike(cell) ?? strike(nearest) ?? strike(SQUISH) ?? '';
  });
}
