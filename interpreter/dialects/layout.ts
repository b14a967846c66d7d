// How each dialect lays out numbers.
import { type Data, Kind } from '../values/array.ts';
import { countWork } from '../values/budget.ts';
import { isWord, NumberType, typeOf } from '../values/number-types.ts';
import {
  decimalOf,
  EXPONENT_PLACES,
  exponentNumeral,
  fixedNumeral,
  fixedParts,
  mantissaOf,
  signOf,
  wholeNumeral,
} from '../values/numerals.ts';
import type { Columns, Layout } from '../values/settings.ts';

/** The exponents of the largest magnitude and of the smallest that is not zero. */
function exponentRange(data: Data, digits: number): { high: number; low: number } {
  let [largest, smallest] = [0, Infinity];
  for (let at = 0; at < data.length; at++) {
    const size = Math.abs(data[at]);
    if (size > largest) largest = size;
    if (size < smallest && size > 0) smallest = size;
  }
  const exponent = (size: number): number => (size < Infinity ? decimalOf(size, digits).exponent : 0);
  return { high: exponent(largest), low: exponent(smallest) };
}

function wholeColumns(width: number): Columns {
  return { width, areWhole: true, cell: (number) => wholeNumeral(number).padStart(width) };
}

const integerColumns = (data: Data): Columns => wholeColumns(exponentRange(data, 17).high + 3);

/** Fixed-point columns: the points line up, with `before` columns to their left. */
function fixedColumns(before: number, width: number, digits: number): Columns {
  return {
    width,
    cell(number) {
      const [whole, fraction] = fixedParts(decimalOf(number, digits));
      const left = (signOf(number) + whole).padStart(before);
      return (fraction ? `${left}.${fraction}` : left).padEnd(width);
    },
  };
}

function exponentColumns(data: Data, digits: number): Columns {
  const { high, low } = exponentRange(data, digits);
  const places = Math.max(EXPONENT_PLACES, wholeNumeral(high).length, wholeNumeral(low).length);
  const width = digits + 4 + places;
  return {
    width,
    cell(number) {
      const decimal = decimalOf(number, digits);
      const exponent = wholeNumeral(decimal.exponent).padEnd(places);
      return `${signOf(number)}${mantissaOf(decimal, digits)}E${exponent}`.padStart(width);
    },
  };
}

const SMALLEST_FIXED = -6;

export const APLSF_LAYOUT: Layout = {
  gap: ' ',
  hasPlainMinus: false,
  continuesMatrix: false,
  hasRoomyFields: false,
  numeral(number, digits) {
    if (isWord(number)) return wholeNumeral(number);
    const decimal = decimalOf(number, digits);
    const { exponent } = decimal;
    const fitsSmall = exponent >= SMALLEST_FIXED && decimal.digits.length - exponent <= digits;
    const fixed = exponent < digits && (exponent >= -4 || fitsSmall);
    return signOf(number) + (fixed ? fixedNumeral(decimal) : exponentNumeral(decimal, digits));
  },
  columns({ kind, data }, digits) {
    if (kind !== Kind.Float || data.every(isWord)) return integerColumns(data);
    const { high, low } = exponentRange(data, digits);
    if (high >= digits || high - low >= Math.max(digits, 5) || low < SMALLEST_FIXED) {
      return exponentColumns(data, digits);
    }
    let places = 0;
    for (let at = 0; at < data.length && places < digits - 1 - low; at++) {
      const decimal = decimalOf(data[at], digits);
      places = Math.max(places, decimal.digits.length - 1 - decimal.exponent);
      countWork(16);
    }
    const before = Math.max(high, 0) + 3;
    return fixedColumns(before, places ? before + 1 + places : before, digits);
  },
  widthNeeded: (item) => item.length + 1,
};

/** From this exponent up, a column of whole numbers is as wide as any word needs. */
const [LONG_WHOLE, WORD_WIDTH] = [9, 14];
const WIDEST_SPREAD = 6;

export const TOPS20_LAYOUT: Layout = {
  gap: ' ',
  hasPlainMinus: true,
  continuesMatrix: true,
  hasRoomyFields: true,
  numeral(number, digits, isFraction = !isWord(number)) {
    if (!isFraction) return wholeNumeral(number);
    const decimal = decimalOf(number, digits);
    const { exponent } = decimal;
    if (exponent >= -4 && exponent < digits) return signOf(number) + fixedNumeral(decimal);
    return `${signOf(number)}${mantissaOf(decimal, digits)}E${wholeNumeral(exponent).padEnd(EXPONENT_PLACES)}`;
  },
  columns(matrix, digits) {
    const { data } = matrix;
    const type = typeOf(matrix);
    if (type === NumberType.Truth) return wholeColumns(2);
    if (type === NumberType.Whole)
      return exponentRange(data, 17).high < LONG_WHOLE ? integerColumns(data) : wholeColumns(WORD_WIDTH);
    const range = exponentRange(data, digits);
    const high = Math.max(range.high, 0);
    if (high < digits && high - range.low <= WIDEST_SPREAD)
      return fixedColumns(high + 3, digits + 3 + high - range.low, digits);
    const columns = exponentColumns(data, digits);
    const zero = columns.cell(0).replace(/(?<=0).*/, (rest) => ' '.repeat(rest.length));
    return { width: columns.width, cell: (number) => (number === 0 ? zero : columns.cell(number)) };
  },
  widthNeeded: (item, _kind, _digits, isLast) => item.length + (isLast ? 1 : 2),
};

export const APL360_LAYOUT: Layout = {
  gap: '  ',
  hasPlainMinus: false,
  continuesMatrix: false,
  hasRoomyFields: false,
  numeral(number, digits) {
    if (Number.isInteger(number) && Math.abs(number) < 10 ** digits) return wholeNumeral(number);
    const decimal = decimalOf(number, digits);
    const fixed = decimal.exponent >= -4 && decimal.exponent < digits;
    return signOf(number) + (fixed ? fixedNumeral(decimal) : exponentNumeral(decimal));
  },
  columns({ kind, data }, digits) {
    if (kind === Kind.Boolean) return wholeColumns(2);
    if (kind === Kind.Integer) return integerColumns(data);
    const range = exponentRange(data, digits);
    const high = Math.max(range.high, 0);
    if (high >= digits || high - range.low >= 5) return exponentColumns(data, digits);
    return fixedColumns(range.low + 6, digits + 7, digits);
  },
  widthNeeded: (item, kind, digits) => Math.max(item.length + 2, [3, 13, digits + 6][kind]),
};
