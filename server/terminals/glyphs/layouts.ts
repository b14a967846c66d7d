// Where the glyphs are on each keyboard. The browser's page draws its keys from these tables too.
import { UNDERSCORE } from '../../../interpreter/characters/codes.ts';
import { SHIFTED_LETTERS } from '../../../interpreter/characters/mnemonics.ts';

/** From the ASCII character that a key sends to the glyph that it means. */
export type Layout = ReadonlyMap<string, string>;

export const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** The rows of an ordinary keyboard, without and with the shift key. */
export const ROWS: readonly (readonly [string, string])[] = [
  ['`1234567890-=', '~!@#$%^&*()_+'],
  ['qwertyuiop[]\\', 'QWERTYUIOP{}|'],
  ["asdfghjkl;'", 'ASDFGHJKL:"'],
  ['zxcvbnm,./', 'ZXCVBNM<>?'],
];

function layout(...runs: (readonly [keys: string, glyphs: string])[]): Layout {
  return new Map(runs.flatMap(([keys, glyphs]) => [...keys].map((key, at) => [key, glyphs[at]] as const)));
}

/** The two ASCII/APL codes differ only in the 32 characters that are neither letters nor digits. */
function pairing(punctuation: string): Layout {
  return layout(
    ['0123456789', '0123456789'],
    [LETTERS.toLowerCase(), LETTERS],
    [LETTERS, SHIFTED_LETTERS],
    ['!"#$%&\'()*+,-./:;<=>?@[\\]^_`{|}~', punctuation],
  );
}

export const KEY_PAIRED = pairing('¨)<≤=>]∨∧≠÷,+./([;×:\\¯←⊢→≥-⋄{⊣}$');
export const BIT_PAIRED = pairing('¨¯<≤=≥>≠∨)(,+./][;-:\\←⊢⋄{×∧→⊣$}÷');

/** What follows a backquote. The last run holds what Dyalog and GNU APL have no key for. */
export const BACKQUOTED = layout(
  [LETTERS.toLowerCase(), SHIFTED_LETTERS],
  ['`1234567890-=', '⋄¨¯<≤=≥>≠∨∧×÷'],
  ["[]\\;',./", '←→⊢⍎⍕⍝⍀⌿'],
  ['!@#$%^&*()_+', '⌶⍫⍒⍋⌽⍉⊖⍟⍱⍲!⌹'],
  ['{|L:>', '⍞⊣⌷≡⍙'],
  ['~<?JX}F', `⍔⍇⍈⌾∃θ${UNDERSCORE}`],
);

export const keysByGlyph = (keys: Layout): ReadonlyMap<string, string> =>
  new Map([...keys].map(([key, glyph]) => [glyph, key]));

/** With Caps Lock on, a capital that has no glyph of its own gives its key's. */
export const glyphAfterBackquote = (key: string): string | undefined =>
  BACKQUOTED.get(key) ?? BACKQUOTED.get(key.toLowerCase());
