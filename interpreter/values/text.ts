// Between character arrays and strings.
import { codesOf, textOf } from '../characters/codes.ts';
import { fail } from '../errors/errors.ts';
import { atMostVector } from './arguments.ts';
import {
  allocate,
  allocateFilled,
  type AplArray,
  asArray,
  chargeList,
  isText,
  Kind,
  kindOfCodes,
  MAX_LIST,
  SCALAR,
  type Shape,
  type Value,
  wider,
} from './array.ts';
import { countWork, inChunks } from './budget.ts';

/** What separates lines inside a character vector. */
export const NEW_LINE = '\r\n';

export function characters(codes: ArrayLike<number>, shape: Shape = [codes.length]): AplArray {
  const array = allocate(kindOfCodes(codes), shape);
  array.data.set(codes);
  return array;
}

export function textVector(text: string): AplArray {
  chargeList(text.length, 4);
  return characters(codesOf(text));
}

/** Text as a quoted literal gives it: one character alone is a scalar. */
export function textLiteral(text: string): AplArray {
  const codes = codesOf(text);
  return characters(codes, codes.length === 1 ? SCALAR : [codes.length]);
}

export function textMatrix(rows: readonly string[]): AplArray {
  for (const row of rows) if (row.length > MAX_LIST) fail('WS_FULL');
  const coded = rows.map(codesOf);
  const width = coded.reduce((most, row) => Math.max(most, row.length), 0);
  const kind = coded.reduce((widest, row) => wider(widest, kindOfCodes(row)), Kind.ByteText);
  const matrix = allocateFilled(kind, [rows.length, width]);
  coded.forEach((row, at) => matrix.data.set(row, at * width));
  return matrix;
}

export function textual(value: Value): AplArray {
  const array = asArray(value);
  return isText(array) || array.data.length === 0 ? array : fail('DOMAIN');
}

/** The characters of an array of any rank, in order. */
export function ravelledText(value: Value): string {
  const { data } = textual(value);
  const parts: string[] = [];
  inChunks(data.length, (from, to) => parts.push(textOf(data, from, to)));
  return parts.join('');
}

export const stringOf = (value: Value): string => ravelledText(atMostVector(textual(value)));

/** The rows of a matrix; a vector or scalar is one row. */
export function rowsOf(value: Value): string[] {
  const { shape, data } = textual(value);
  if (shape.length > 2) fail('RANK');
  if (shape.length < 2) return [ravelledText(value)];
  const [rows, width] = shape;
  if (rows > 0 && width > MAX_LIST) fail('WS_FULL');
  chargeList(rows, 32);
  return Array.from({ length: rows }, (_, row) => {
    countWork(16 + width);
    return textOf(data, row * width, (row + 1) * width);
  });
}

export function splitLines(text: string): string[] {
  chargeList(text.length, 32);
  return text.split(/\r\n|\r|\n/);
}

/** What would have been printed, as a value. */
export const printedValue = (text: string): AplArray => textVector(text.replaceAll('\n', NEW_LINE));
