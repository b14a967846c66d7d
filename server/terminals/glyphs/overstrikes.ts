// Characters made by striking one over another.
import { UNDERSCORE } from '../../../interpreter/characters/codes.ts';
import { LETTERS } from './layouts.ts';

type Overstrike = readonly [glyph: string, parts: string];

/** Each entry is a glyph and then its two parts. */
const table = (entries: string): Overstrike[] =>
  entries.split(' ').map((entry) => [entry[0], entry.slice(1)]);

/** APL\360's, APLSF's, and then Typeball's own for the glyphs that the 2741's ball never had. */
export const SYMBOL_OVERSTRIKES: ReadonlyMap<string, string> = new Map([
  ...table("!'. ⌽○| ⍉○\\ ⌶⊥⊤ ⍞⎕' ⍟○* ⍲∧~ ⍱∨~ ⍝∩∘ ⍋∆| ⍒∇| ⊖○- ⌿/- ⍀\\- ⍫∇~ ⌹⎕÷ ⍙∆_"),
  ...table('⍔⎕∇ ⍇⎕← ⍈⎕→ $S| ⍎⊥∘ ⍕⊤∘ ⌾○I'),
  ...table('⋄<> {[∘ }]∘ ⊢[- ⊣]- ⌷[] θ0- ∃⊃- ≡=_'),
]);

export const OVERSTRIKES: ReadonlyMap<string, string> = new Map([
  ...SYMBOL_OVERSTRIKES,
  ...[...LETTERS].map((letter): Overstrike => [letter + UNDERSCORE, `${letter}_`]),
]);

/** Pairs that APL\360 takes for the character that they look like. */
const LOOK_ALIKES = table(
  ",,. ;;. ;:, ;;: ;;, ::. ++- ÷÷- ⌹⌹- ≠≠= ≠=/ ELF EFE ELE QOQ RPR TIT [⌈⌊ !': ?.? ←-← →-→ 838",
);

const PAIRS = new Map<string, string>();
for (const [glyph, [first, second]] of [...OVERSTRIKES, ...LOOK_ALIKES]) {
  // Striking a part again over the finished glyph changes nothing.
  for (const [one, other] of [
    [first, second],
    [glyph, first],
    [glyph, second],
  ]) {
    PAIRS.set(one + other, glyph).set(other + one, glyph);
  }
}

/** What these different characters make when struck in one place, in any order; undefined if nothing. */
export function compose(strikes: readonly string[]): string | undefined {
  if (strikes.length < 2) return strikes[0] ?? ' ';
  for (const [at, one] of strikes.entries()) {
    for (const other of strikes.slice(at + 1)) {
      const pair = PAIRS.get(one + other);
      if (pair === undefined) continue;
      const glyph = compose([pair, ...strikes.filter((rest) => ![one, other, pair].includes(rest))]);
      if (glyph !== undefined) return glyph;
    }
  }
  return undefined;
}

/** Whether the strikes are O, U and T, which escape from ⍞ input. */
export const spellsOut = (strikes: readonly string[]): boolean => strikes.toSorted().join('') === 'OTU';

/** Turns each pair with a backspace between into its glyph, for a screen, which would show only the last struck. */
export function composeBackspaced(text: string): string {
  return text.replace(
    /([^\b])[\b]([^\b])/gu,
    (struck, one: string, other: string) => PAIRS.get(one + other) ?? struck,
  );
}
