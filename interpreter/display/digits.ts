// Writing numerals straight into text, with no string for each.
import type { Data } from '../values/array.ts';
import { inChunks } from '../values/budget.ts';

const [ZERO, POINT, HIGH_MINUS] = [...'0.¯'].map((glyph) => glyph.charCodeAt(0));

/**
 * Writes a number of `units` of its last place, below 2*32, so that it ends just before `end`. Gives where it
 * begins.
 */
export function writeUnits(
  units: number,
  places: number,
  isNegative: boolean,
  text: Uint8Array,
  end: number,
): number {
  let rest = units >>> 0;
  for (let left = places; rest > 0 || left >= 0; left--) {
    if (left === 0 && places > 0) text[--end] = POINT;
    const quotient = (rest / 10) >>> 0;
    text[--end] = ZERO + rest - 10 * quotient;
    rest = quotient;
  }
  if (isNegative) text[--end] = HIGH_MINUS;
  return end;
}

const TENS = Float64Array.from({ length: 10 }, (_, power) => Number(`1e${power}`));

/** How many characters an integer takes. Its bits tell its digits to within one. */
function lengthOf(integer: number): number {
  const size = (Math.abs(integer) | 1) >>> 0;
  const power = ((32 - Math.clz32(size)) * 1233) >> 12;
  return power + Number(size >= TENS[power]) + (integer >>> 31);
}

/** The characters that all the numbers take, and their greatest magnitude. Undefined unless all are integers. */
export function measureIntegers(data: Data): { length: number; largest: number } | undefined {
  const found = { length: 0, largest: 0 };
  inChunks(data.length, (from, to) => {
    let { length, largest } = found;
    for (let at = from; at < to && length >= 0; at++) {
      const item = data[at];
      length = (item | 0) === item ? length + lengthOf(item | 0) : -1;
      largest = Math.max(largest, Math.abs(item));
    }
    found.length = length;
    found.largest = largest;
  });
  return found.length < 0 ? undefined : found;
}

/** Writes integers over blanks: each in a column of `width`, or if that is 0, with a `gap` between them. */
export function writeIntegers(data: Data, width: number, gap: number, text: Uint8Array): void {
  let end = text.length;
  inChunks(data.length, (from, to) => {
    let place = end;
    for (let at = data.length - 1 - from; at >= data.length - to; at--) {
      const start = writeUnits(Math.abs(data[at]), 0, data[at] < 0, text, place);
      place = width > 0 ? place - width : start - gap;
    }
    end = place;
  });
}
