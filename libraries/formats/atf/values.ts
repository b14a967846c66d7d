// Reading the expressions in a transfer file. They may be far longer than a line, so they are not executed.
import { codesOf } from '../../../interpreter/characters/codes.ts';
import { NUMBER, numberOf } from '../../../interpreter/syntax/tokens.ts';
import { isCodePoint } from '../../../interpreter/system/unicode.ts';
import { asValue, countOf, numbers, type Shape, type Value } from '../../../interpreter/values/array.ts';
import { characters } from '../../../interpreter/values/text.ts';
import { APL2_PAGE } from '../encodings/apl2-page.ts';

const NUMERAL = new RegExp(`^${NUMBER}$`);

/** Undefined unless every word is a real number. */
export function numbersIn(text: string): number[] | undefined {
  const items = (text.match(/\S+/g) ?? []).map((word) => (NUMERAL.test(word) ? numberOf(word) : NaN));
  return items.every(Number.isFinite) ? items : undefined;
}

/** ⎕AF of numbers that are written out, with any shape that they are given first. */
const ATOMIC_FUNCTION = /'[^']*'?|⍝.*|⎕AF(?![A-Z])((?:[\d ]*⍴|\s*,)?)([\d ]+)(?=[)\];⋄⍝]|$)/gi;

/** APL2's `⎕AF n` is character n of the code page, from 0. It becomes ⎕UCS of the same character. */
export const withoutAtomicFunction = (expression: string): string =>
  expression.replace(ATOMIC_FUNCTION, (piece, shaping: string | undefined, numerals: string) => {
    if (shaping === undefined) return piece;
    const codes = (numbersIn(numerals) ?? []).map((place) => APL2_PAGE.charCodeAt(place));
    return codes.length > 0 && codes.every(isCodePoint) ? `${shaping}⎕UCS ${codes.join(' ')}` : piece;
  });

/** The end of the quotation that opens at `start`, or ¯1. */
function endOfQuote(text: string, start: number): number {
  let end = text.indexOf("'", start + 1);
  while (end >= 0 && text[end + 1] === "'") end = text.indexOf("'", end + 2);
  return end;
}

/** Each of the texts in a strand such as `'A' ('B',(⎕UCS 10),'C')`, as codes. Undefined for anything else. */
export function textsIn(strand: string): number[][] | undefined {
  const texts: number[][][] = [];
  const piece = /([ ()]*,)?[ ()]*(?:(')|,?⎕UCS([\d ]+)|$)/y;
  for (let match; piece.lastIndex < strand.length;) {
    if (!(match = piece.exec(strand))) return undefined;
    const [, comma, quote, numerals] = match;
    if (!quote && !numerals) break;
    const start = piece.lastIndex;
    if (quote) piece.lastIndex = endOfQuote(strand, start - 1) + 1;
    const codes = quote
      ? codesOf(strand.slice(start, piece.lastIndex - 1).replaceAll("''", "'"))
      : numbersIn(numerals);
    if (piece.lastIndex === 0 || !codes || !codes.every(isCodePoint)) return undefined;
    if (comma && texts.length > 0) texts[texts.length - 1].push(codes);
    else texts.push([codes]);
  }
  return texts.map((runs) => runs.flat());
}

/** Undefined where there are too few items or too many. */
export function arrayOf(shape: Shape, items: readonly number[], isText: boolean): Value | undefined {
  const count = countOf(shape);
  const isSound = shape.every((axis) => Number.isInteger(axis) && axis >= 0);
  if (!isSound || (count > 0 && items.length !== count)) return undefined;
  return asValue((isText ? characters : numbers)(items.slice(0, count), shape));
}

/** A flat array written out in full, with or without its shape. Undefined for any other expression. */
export function valueOf(expression: string): Value | undefined {
  const [head = '', axes] = /^([\d ]+)⍴/.exec(expression) ?? [];
  const rest = expression.slice(head.length);
  // GNU APL writes text item by item where some of it has no glyph.
  const texts = /['⎕]/.test(rest) ? textsIn(rest) : undefined;
  const isFlat = texts?.length === 1 || texts?.every((text) => text.length === 1);
  const items = texts ? (isFlat ? texts.flat() : undefined) : numbersIn(rest);
  if (!items || (items.length === 0 && !texts)) return undefined;
  const shape = axes ? numbersIn(axes) : items.length === 1 ? [] : [items.length];
  return shape && arrayOf(shape, items, texts !== undefined);
}
