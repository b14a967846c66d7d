// Arrays as 36-bit words: the six data types of table 7-4, and the header of figure 7-1.
import { atomicVector, placeOf, printedForm } from '../characters/codes.ts';
import { HALF_WORD } from '../dialects/replies.ts';
import { fail } from '../errors/errors.ts';
import { booleanArray, numeric, wholeArray } from '../values/arguments.ts';
import {
  allocate,
  allocateFloats,
  type AplArray,
  asArray,
  asValue,
  countOf,
  type Data,
  isTextKind,
  Kind,
  MAX_LENGTH,
  MAX_RANK,
  numbers,
  type Shape,
  type Value,
} from '../values/array.ts';
import { inChunks } from '../values/budget.ts';
import type { Settings } from '../values/settings.ts';
import { textual } from '../values/text.ts';
import { doubleOf, floatOf, singleOf } from './floats.ts';
import { SIGN, signed, unsigned } from './words.ts';

export interface DataType {
  readonly kind: Kind;
  readonly perWord: number;
  /** The value as an array of this type. Fails if it is not one. */
  accept(value: Value, settings: Settings): AplArray;
  /** Stores item `at`. The words must start out as zeros. */
  put(words: Float64Array, at: number, item: number): void;
  get(words: Float64Array, at: number): number;
}

/** Items of so many bits, packed from the left of the word. */
function fields(
  bits: number,
  encode: (item: number) => number,
  decode: (field: number) => number,
): Pick<DataType, 'perWord' | 'put' | 'get'> {
  const perWord = Math.floor(36 / bits);
  const size = 2 ** bits;
  const weights = Array.from({ length: perWord }, (_, at) => 2 ** (36 - bits * (at + 1)));
  return {
    perWord,
    put: (words, at, item) => (words[Math.floor(at / perWord)] += encode(item) * weights[at % perWord]),
    get: (words, at) => decode(Math.floor(words[Math.floor(at / perWord)] / weights[at % perWord]) % size),
  };
}

const same = (number: number): number => number;
const fitsWord = (number: number): boolean => number >= -SIGN && number < SIGN;
const integerWord = (item: number): number => (fitsWord(item) ? unsigned(item) : fail('RANGE'));

function asciiCode(item: number): number {
  const code = item < 128 ? item : printedForm(item).length === 1 ? printedForm(item).charCodeAt(0) : item;
  return code < 128 ? code : fail('DOMAIN');
}

const INTEGER: DataType = { kind: Kind.Float, accept: wholeArray, ...fields(36, integerWord, signed) };
const BOOLEAN: DataType = { kind: Kind.Boolean, accept: booleanArray, ...fields(1, same, same) };
const SINGLE: DataType = { kind: Kind.Float, accept: numeric, ...fields(36, singleOf, floatOf) };
const DOUBLE: DataType = {
  kind: Kind.Float,
  accept: numeric,
  perWord: 0.5,
  put: (words, at, item) => words.set(doubleOf(item), 2 * at),
  get: (words, at) => floatOf(words[2 * at], words[2 * at + 1]),
};
const APL: DataType = {
  kind: Kind.WideText,
  accept: textual,
  ...fields(
    9,
    (item) => placeOf(item) ?? fail('DOMAIN'),
    (place) => atomicVector()[place],
  ),
};
const ASCII: DataType = { kind: Kind.ByteText, accept: textual, ...fields(7, asciiCode, same) };

/** The data types, which are numbered from 1. */
const TYPES = [INTEGER, BOOLEAN, SINGLE, DOUBLE, APL, ASCII];

export const typeNumbered = (number: number): DataType => TYPES[number - 1] ?? fail('DOMAIN');
export const wordsFor = (type: DataType, count: number): number => Math.ceil(count / type.perWord);

/** The type that APLSF would have held the value in. Its integers were wider than ours. */
export function typeOf(value: Value): DataType {
  const { kind, data } = asArray(value);
  if (kind === Kind.Float)
    return data.every((item) => Number.isInteger(item) && fitsWord(item)) ? INTEGER : DOUBLE;
  return kind === Kind.Boolean ? BOOLEAN : isTextKind(kind) ? APL : INTEGER;
}

export interface Format {
  readonly header: boolean;
  readonly type?: DataType;
  /** How many items, where there is no header. */
  readonly length?: number;
}

/** Makes a format from the numbers `header, type, length`, any of which may be left off the end. */
export function formatOf(given: readonly number[]): Format {
  const [header = 1, type, length]: readonly (number | undefined)[] = given;
  if ((header !== 0 && header !== 1) || (length ?? 0) < 0) fail('DOMAIN');
  return { header: header === 1, type: type === undefined ? undefined : typeNumbered(type), length };
}

export function pack(value: Value, format: Format, settings: Settings): Float64Array {
  const type = format.type ?? typeOf(value);
  const { shape, data } = type.accept(value, settings);
  const count = format.header ? data.length : (format.length ?? data.length);
  const headerWords = format.header ? 2 + shape.length : 0;
  const words = allocateFloats(headerWords + wordsFor(type, count));
  // A length too great for its half-word wraps round. The shape says the same, so nothing is lost.
  if (format.header)
    words.set([(TYPES.indexOf(type) + 1) * HALF_WORD + (words.length % HALF_WORD), shape.length, ...shape]);
  const body = words.subarray(headerWords);
  inChunks(Math.min(count, data.length), (from, to) => {
    for (let at = from; at < to; at++) type.put(body, at, data[at]);
  });
  return words;
}

export interface Header {
  readonly type: DataType;
  readonly shape: Shape;
  /** The length in words of the header and the value together. */
  readonly words: number;
}

/** The header that these words begin with: DOMAIN ERROR where they do not. */
export function headerOf(words: Float64Array): Header {
  const rank = words[1];
  if (words.length < 2 || rank > MAX_RANK || words.length < 2 + rank) fail('DOMAIN');
  const type = typeNumbered(Math.floor(words[0] / HALF_WORD));
  const shape = [...words.subarray(2, 2 + rank)];
  const length = 2 + rank + wordsFor(type, countOf(shape));
  const sound = length % HALF_WORD === words[0] % HALF_WORD && shape.every((each) => each <= MAX_LENGTH);
  return sound ? { type, shape, words: length } : fail('DOMAIN');
}

function unpack(words: Float64Array, type: DataType, shape: Shape): Value {
  const array = allocate(type.kind, shape);
  const { data } = array;
  inChunks(data.length, (from, to) => {
    for (let at = from; at < to; at++) data[at] = type.get(words, at);
  });
  return asValue(type === INTEGER ? numbers(data, shape, Kind.Integer) : array);
}

export function unpackHeaded(words: Float64Array): Value {
  const { type, shape, words: length } = headerOf(words);
  return words.length < length ? fail('DOMAIN') : unpack(words.subarray(2 + shape.length), type, shape);
}

/** Unpacks words that have no header: as many items as they hold, up to `most`. */
export function unpackBare(words: Float64Array, type: DataType, most = Infinity): Value {
  return unpack(words, type, [Math.min(most, Math.floor(words.length * type.perWord))]);
}

/** Words as signed integers: the result of ⎕COQ. */
export function asIntegers(words: Data): Value {
  return numbers(words.map(signed), [words.length], Kind.Integer);
}
