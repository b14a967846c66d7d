// ASCII/APL terminals: seven bits, with APL's glyphs in place of ASCII's.
import { MARKED, SQUISH, unmarked } from '../../../interpreter/characters/codes.ts';
import { encodeMnemonics } from '../../../interpreter/characters/mnemonics.ts';
import { keysByGlyph, type Layout } from '../glyphs/layouts.ts';
import { type Code, WITHOUT_PARITY } from './code.ts';
import { asStrikes } from './strikes.ts';

/** ESC SO selects the APL font, and ESC SI the ASCII one. */
export const FONT_SWITCH = { opening: '\x1b\x0e', closing: '\x1b\x0f' };

/** The same terminal in its ASCII font. A glyph, as in a file that is typed out, is spelled as a keyword. */
export const ASCII_CODE: Code = {
  hasParity: true,
  decode: (byte) => String.fromCharCode(byte & WITHOUT_PARITY),
  encode: (text) => text.replace(/[A-Z]\u0332|[^\0-\x7f]/gu, (glyph) => encodeMnemonics(glyph, 'KEYWORD')),
};

export function pairedCode(layout: Layout): Code {
  const keys = keysByGlyph(layout);
  const translated = (text: string): string =>
    asStrikes(text, keys).replace(/[^\p{Cc} ]/gu, (glyph) => keys.get(glyph) ?? glyph);
  // Every second part is a marked character. One of ⎕ASCII goes as it is.
  const sent = (part: string, at: number): string =>
    at % 2 === 1 && unmarked(part) !== SQUISH ? unmarked(part) : translated(unmarked(part));
  return {
    hasParity: true,
    // The layout applies later, once any control sequence has been taken out.
    decode: (byte) => String.fromCharCode(byte & WITHOUT_PARITY),
    encode: (text) => text.split(MARKED).map(sent).join(''),
  };
}
