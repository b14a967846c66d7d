// Character codes and ⎕AV. Text outside arrays is Unicode. Inside them a character is one code: its code
// point, or a private one for an underscored letter and for each place in ⎕AV that has no glyph of its own.

export const UNDERSCORE = '\u0332';
export const SQUISH = '⌷';

/** The first private code. The others are this plus a place in ⎕AV. */
const PRIVATE = 0xf0000;
const UNDERSCORED_A = PRIVATE + 481;
const [A, Z] = [65, 90];

const range = (from: number, count: number): number[] => Array.from({ length: count }, (_, at) => from + at);
const ascii = (from: number, count: number): string => String.fromCharCode(...range(from, count));

/** Table 4-2 of the APLSF manual: runs of characters, by the place (from 1) where each starts. */
const RUNS: readonly (readonly [number, string])[] = [
  // These come first so that the control characters are the true ones, and not their doubles in 99 to 107.
  [257, ascii(0, 32)],
  [17, '!⌽⍉⌶⍞⍟⍲⍱⍝⍋⍒⊖⌿⍀'],
  [32, '⍫⍔⍇⍈⌹$⌾⍎⍕'],
  [47, '¨<≤≥>?⍵∊⍴↑↓⍳⍺⌈⌊()[]⊂⊃∪_'],
  [73, "←→⎕≠=∩⊥∧∨~/\\*×÷+-○|;,∘⊤∇:'\b\n\n\r\0 \x1b\f\t"],
  [109, '.¯'],
  [114, '⊢'],
  [118, '⋄{⊣}'],
  [305, ascii(48, 10)],
  [353, `∆${ascii(A, 26)}`],
  [381, ascii(32, 96)],
  [481, '⍙'],
];

/** The places (from 1) that hold the very characters of ⎕CTRL: backspace, line feed, return, form feed and tab. */
const TWINS = [99, 100, 102, 106, 107];

interface AtomicVector {
  readonly codes: readonly number[];
  readonly places: ReadonlyMap<number, number>;
  /** How each private code prints. */
  readonly printedForms: readonly string[];
}

let built: AtomicVector | undefined;

function build(): AtomicVector {
  const codes = range(PRIVATE, 512);
  const printedForms = codes.map(() => SQUISH);
  const taken = new Set<string>();
  for (const [start, run] of RUNS) {
    [...run].forEach((character, at) => {
      printedForms[start - 1 + at] = character;
      if (!taken.has(character) || TWINS.includes(start + at))
        codes[start - 1 + at] = character.charCodeAt(0);
      taken.add(character);
    });
  }
  [...ascii(A, 26)].forEach(
    (letter, at) => (printedForms[UNDERSCORED_A - PRIVATE + at] = letter + UNDERSCORE),
  );
  // A twin has the first of its two places, as ⎕AV⍳ finds it.
  return {
    codes,
    printedForms,
    places: new Map(codes.map((code, place) => [code, place] as const).reverse()),
  };
}

const atomic = (): AtomicVector => (built ??= build());

export const atomicVector = (): readonly number[] => atomic().codes;

/** A character's place in ⎕AV, from 0. */
export const placeOf = (code: number): number | undefined => atomic().places.get(code);

/** Gives the twins their true codes, in place. Release 1.0 stored and exported them with private ones. */
export function joinTwins(codes: { length: number; [at: number]: number }): void {
  const [first, last] = [PRIVATE + TWINS[0] - 1, PRIVATE + TWINS[TWINS.length - 1] - 1];
  for (let at = 0; at < codes.length; at++)
    if (codes[at] >= first && codes[at] <= last) codes[at] = atomic().codes[codes[at] - PRIVATE];
}

/** A character's sort key: characters sort as in ⎕AV, and the rest of Unicode after them. */
export const collationOf = (code: number): number => placeOf(code) ?? 512 + code;

export function codesOf(text: string): number[] {
  const codes: number[] = [];
  for (let at = 0; at < text.length; at++) {
    let code = text.codePointAt(at) ?? 0;
    if (code > 0xffff) at++;
    else if (code >= A && code <= Z && text[at + 1] === UNDERSCORE) {
      code += UNDERSCORED_A - A;
      at++;
    }
    codes.push(code);
  }
  return codes;
}

/** The text that a character code prints as. */
export function printedForm(code: number): string {
  return code >= PRIVATE && code < PRIVATE + 512
    ? atomic().printedForms[code - PRIVATE]
    : String.fromCodePoint(code);
}

/** The places of ⎕ASCII's printing characters, from 0. */
const [FIRST_ASCII, LAST_ASCII] = [381, 474];

/**
 * The text that stands for a character on its way to a device that translates. A printing character of ⎕ASCII
 * and an unprintable place of ⎕AV go as private codes, so that they are not taken for the glyphs that they resemble.
 */
export function markedForm(code: number): string {
  const place = placeOf(code) ?? -1;
  const form = printedForm(code);
  const isMarked = place >= 0 && (form === SQUISH || (place >= FIRST_ASCII && place <= LAST_ASCII));
  return isMarked ? String.fromCodePoint(PRIVATE + place) : form;
}

/** Finds the private codes that `markedForm` gives. */
export const MARKED = /([\u{f0000}-\u{f01ff}])/gu;

/** The text with each private code as the character that it prints as. */
export const unmarked = (text: string): string =>
  text.replace(MARKED, (mark) => printedForm(mark.codePointAt(0) ?? 0));

export function textOf(codes: ArrayLike<number>, from = 0, to = codes.length): string {
  const printedForms: string[] = [];
  for (let at = from; at < to; at++) printedForms.push(printedForm(codes[at]));
  return printedForms.join('');
}

/** What each of the text's characters looks like: one string for each column that it takes. */
export const cellsOf = (text: string): string[] => codesOf(text).map(printedForm);

/** How many columns the text takes. */
export const widthOf = (text: string): number =>
  /[\u0332\ud800-\udbff]/.test(text) ? codesOf(text).length : text.length;

/** Removes control characters and changes of writing direction, from text that one user shows another. */
export const withoutControls = (text: string): string =>
  text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, '');
