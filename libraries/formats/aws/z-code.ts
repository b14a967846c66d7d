// Z-code, APL\360's own character code. Each of its 256 codes becomes a different character.
import { atomicVector, codesOf, printedForm, UNDERSCORE } from '../../../interpreter/characters/codes.ts';

const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';

/** Runs of characters, by the code at which each starts. */
const RUNS: readonly (readonly [number, string])[] = [
  [14, '[]();/\\←→'],
  [25, '¨+-×÷*⌈⌊|∧∨<≤=≥>≠⍺∊⍳⍴⍵,!⌽⊥⊤○?~↑↓⊂⊃∩∪_⍉⌶∘⎕⍞⍟⍲⍱⍝⍋⍒⊖⌿⍀⌹'],
  [86, `${LETTERS}∆${LETTERS.replace(/./g, `$&${UNDERSCORE}`)}⍙0123456789.¯ ':∇\r`],
  [158, '\b\n⍫'],
];

/** The codes with no glyph take the places of ⎕AV from here on, which have none either. */
const FIRST_FREE_PLACE = 128;

function table(): number[] {
  const known = new Map(RUNS.flatMap(([first, run]) => codesOf(run).map((code, at) => [first + at, code])));
  let free = FIRST_FREE_PLACE;
  return Array.from({ length: 256 }, (_, code) => known.get(code) ?? atomicVector()[free++]);
}

/** Typeball's character for each Z-code. */
export const CHARACTERS: readonly number[] = table();

/** Text that reads back as the same characters. Those with no glyph all print alike, so they keep their codes. */
const SPELLINGS = CHARACTERS.map((code) =>
  codesOf(printedForm(code))[0] === code ? printedForm(code) : String.fromCodePoint(code),
);

export const textOfZ = (codes: Uint8Array): string => Array.from(codes, (code) => SPELLINGS[code]).join('');
