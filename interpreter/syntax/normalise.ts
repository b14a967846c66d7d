// Text as people type and paste it becomes the one spelling that the rest of the interpreter reads.
// Unicode's own normalisation would break ¯ and ≠.
import { UNDERSCORE } from '../characters/codes.ts';
import { countWork } from '../values/budget.ts';

/** Each glyph, and then what is taken for it. */
const LOOK_ALIKES = new Map(
  [
    ...['∊∈ϵε∍', '|∣│ǀ¦', '*⋆∗★', '-−–—‐‑', '~∼˜～', '∧^⋀', '∨⋁', '⍴ρϱ', '⍳ιɩ', '⍺α', '⍵ω', '∆Δ△', '∇▽'],
    ...[
      '¯‾⁻ˉ',
      '⋄◊◇♢',
      '⎕▯□☐',
      '○◯◌',
      '∘◦°',
      '⊥⟂',
      '⊤⟙',
      '≤⩽≦',
      '≥⩾≧',
      '×✕⨯',
      '←⟵',
      '→⟶',
      '⍔⍌',
      '⊖Θ',
      '\\∖',
      '/∕',
    ],
    ' \t\u00a0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u202f\u205f\u3000',
  ].flatMap(([glyph, ...others]) => others.map((other) => [other, glyph] as const)),
);

const INVISIBLE = /\p{Default_Ignorable_Code_Point}/u;
const CIRCLED_A = 0x24b6;

/** A comment, quoted text of one of three kinds (perhaps left open), or any other character. */
const PIECE = /⍝[^\r\n]*|'(?:[^']|'')*'?|[‘’](?:[^‘’']|[‘’']{2}|['’](?=\p{L}))*[‘’']?|“[^”]*”?|[^]/gu;
const PLAIN = /^[ -\]←→⍴⍳×÷⎕¯]*$/;

function glyphFor(character: string): string {
  if (character >= 'a' && character <= 'z') return character.toUpperCase();
  const circled = character.charCodeAt(0) - CIRCLED_A;
  if (circled >= 0 && circled < 52) return String.fromCharCode(65 + (circled % 26)) + UNDERSCORE;
  return LOOK_ALIKES.get(character) ?? (INVISIBLE.test(character) ? '' : character);
}

function straightened(piece: string): string {
  const closed = piece.length > 1 && (piece[0] === '“' ? /”$/ : /[‘’']$/).test(piece);
  const text = piece.slice(1, closed ? -1 : undefined);
  const single = piece[0] === '“' ? text : text.replace(/[‘’']{2}/g, "'");
  return `'${single.replaceAll("'", "''")}${closed ? "'" : ''}`;
}

/** Converts text, outside quotes and comments, to capitals, plain blanks, and APL's own glyphs. */
export function normalise(text: string): string {
  if (PLAIN.test(text)) return text;
  return text.replace(PIECE, (piece) => {
    countWork(16);
    if (piece[0] === '⍝' || piece[0] === "'") return piece;
    return '‘’“'.includes(piece[0]) ? straightened(piece) : glyphFor(piece);
  });
}
