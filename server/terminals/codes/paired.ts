// ASCII/APL terminals: seven bits, with APL's glyphs in place of ASCII's.
import { keysByGlyph, type Layout } from '../glyphs/layouts.ts';
import type { Code } from './code.ts';
import { asStrikes } from './strikes.ts';

const WITHOUT_PARITY = 0x7f;

/** ESC SO selects the APL font, and ESC SI the ASCII one. */
export const FONT_SWITCH = { opening: '\x1b\x0e', closing: '\x1b\x0f' };

export function pairedCode(layout: Layout): Code {
  const keys = keysByGlyph(layout);
  return {
    // The layout applies later, once any control sequence has been taken out.
    decode: (byte) => String.fromCharCode(byte & WITHOUT_PARITY),
    encode: (text) => asStrikes(text, keys).replace(/[^\p{Cc} ]/gu, (glyph) => keys.get(glyph) ?? glyph),
  };
}
