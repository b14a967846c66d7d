// The four types of APL\360's data, in variables and in the constants of functions.
import { APL360_LAYOUT } from '../../../interpreter/dialects/layout.ts';
import {
  allocate,
  asValue,
  countOf,
  Kind,
  MAX_LENGTH,
  MAX_RANK,
  type Value,
} from '../../../interpreter/values/array.ts';
import { characters } from '../../../interpreter/values/text.ts';
import { damaged, type Region } from './image.ts';
import { CHARACTERS } from './z-code.ts';

/** System/360's float is a sign, a power of 16, and 56 bits of fraction. It is `fraction × 2*power`. */
function partsOfFloat(bytes: Buffer, at: number): { isNegative: boolean; fraction: bigint; power: number } {
  const first = bytes[8 * at];
  const fraction = BigInt.asUintN(56, bytes.readBigUInt64BE(8 * at));
  return { isNegative: first >= 0x80 && fraction > 0, fraction, power: 4 * ((first & 0x7f) - 64) - 56 };
}

function floatAt(bytes: Buffer, at: number): number {
  const { isNegative, fraction, power } = partsOfFloat(bytes, at);
  return (isNegative ? -1 : 1) * Number(fraction) * 2 ** power;
}

const LISTED_DIGITS = 16;

/**
 * A float as APL\360 lists it. The digits come from all 56 bits: by way of a double, 9.3 would be
 * 9.300000000000001.
 */
function floatNumeral(bytes: Buffer, at: number): string {
  const { isNegative, fraction, power } = partsOfFloat(bytes, at);
  if (fraction === 0n) return '0';
  const exact = String(power < 0 ? fraction * 5n ** BigInt(-power) : fraction << BigInt(power));
  const rounded = String(
    (BigInt(exact.padEnd(LISTED_DIGITS + 1, '0').slice(0, LISTED_DIGITS + 1)) + 5n) / 10n,
  );
  const wholeDigits = exact.length + Math.min(power, 0) + rounded.length - LISTED_DIGITS;
  const digits = rounded.replace(/0+$/, '');
  const pointed = (text: string, whole: number): string =>
    text.length > whole ? `${text.slice(0, whole)}.${text.slice(whole)}` : text.padEnd(whole, '0');
  const numeral = APL360_LAYOUT.numeral(floatAt(bytes, at), LISTED_DIGITS).includes('E')
    ? `${pointed(digits, 1)}E${wholeDigits - 1}`
    : pointed('0'.repeat(Math.max(0, 1 - wholeDigits)) + digits, Math.max(1, wholeDigits));
  return (isNegative ? '-' : '') + numeral;
}

export interface ItemType {
  readonly kind: Kind;
  readonly bits: number;
  item(bytes: Buffer, at: number): number;
}

/** By APL\360's numbers for them. */
export const TYPES: Partial<Record<number, ItemType>> = {
  1: { kind: Kind.Boolean, bits: 1, item: (bytes, at) => (bytes[at >> 3] >> (7 - (at & 7))) & 1 },
  2: { kind: Kind.Integer, bits: 32, item: (bytes, at) => bytes.readInt32BE(4 * at) },
  3: { kind: Kind.Float, bits: 64, item: floatAt },
  4: { kind: Kind.WideText, bits: 8, item: (bytes, at) => CHARACTERS[bytes[at]] },
};

export const bytesFor = ({ bits }: ItemType, count: number): number => Math.ceil((bits * count) / 8);

export const numeralAt = (type: ItemType, bytes: Buffer, at: number): string =>
  (type.kind === Kind.Float ? floatNumeral(bytes, at) : String(type.item(bytes, at))).replaceAll('-', '¯');

/** A variable keeps its type, which decides how a matrix is laid out and what an empty array is filled with. */
export function variableIn(entry: Region): Value {
  const type = TYPES[entry.byte(8)] ?? damaged('a variable is of no known type');
  const rank = entry.half(10) / 4;
  if (!Number.isInteger(rank) || rank > MAX_RANK) damaged('a variable has an impossible rank');
  const shape = Array.from({ length: rank }, (_, axis) => entry.word(12 + 4 * axis));
  if (shape.some((length) => length > MAX_LENGTH)) damaged('a variable has an impossible shape');
  const count = countOf(shape);
  const bytes = entry.bytes(12 + 4 * rank, bytesFor(type, count));
  if (type.kind === Kind.WideText)
    return characters(
      Int32Array.from(bytes, (code) => CHARACTERS[code]),
      shape,
    );
  const array = allocate(type.kind, shape);
  for (let at = 0; at < count; at++) array.data[at] = type.item(bytes, at);
  return asValue(array);
}
