// Grading a vector of floats by keys of 32 bits, which nearly always settle their places, and then by insertion.
// That is given up after four moves an item.
import { allocateToFill, type AplArray, type Data, Kind } from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import { discard } from '../support/discard.ts';
import { gradeIntegers } from './grade-integers.ts';
import { gradeKeys } from './radix-sorter.ts';

const MAGNITUDE = 0x7fffffff;
/** Fewer seldom share a high word, and longer keys would only take more passes. */
const MANY_ITEMS = 1 << 14;

/**
 * Gives each float a key that is in the same order, or equal: its sign, and the leading bits of how far its
 * magnitude is from the least. So no bits are spent on exponents that do not occur.
 */
function takeKeys(data: Float64Array, keys: Int32Array): void {
  const words = new Int32Array(data.buffer, data.byteOffset, 2 * data.length);
  const range = Int32Array.of(MAGNITUDE, 0);
  inChunks(data.length, (from, to) => widenRange(words, from, to, range));
  const below = Math.min(range[0], range[1]) - 1;
  const shift = data.length < MANY_ITEMS ? 0 : Math.clz32(range[1] - below) - 1;
  inChunks(data.length, (from, to) => fillKeys(words, from, to, below, shift, keys));
}

/** Takes in the magnitudes' high words, other than 0. */
function widenRange(words: Int32Array, from: number, to: number, range: Int32Array): void {
  let least = range[0];
  let most = range[1];
  for (let at = from; at < to; at++) {
    const high = words[2 * at + 1] & MAGNITUDE;
    if (high < least && high > 0) least = high;
    if (high > most) most = high;
  }
  range[0] = least;
  range[1] = most;
}

function fillKeys(
  words: Int32Array,
  from: number,
  to: number,
  below: number,
  shift: number,
  keys: Int32Array,
): void {
  for (let at = from; at < to; at++) {
    const sign = words[2 * at + 1] >> 31;
    const high = words[2 * at + 1] & MAGNITUDE;
    const size = high === 0 ? 0 : ((high - below) << shift) | ((words[2 * at] >>> 1) >>> (31 - shift));
    keys[at] = (size ^ sign) - sign;
  }
}

/** Puts right by insertion an order that is nearly right. False if that would take over four moves an item. */
function finishByInsertion(data: Float64Array, descending: boolean, order: Data, origin: number): boolean {
  const sign = descending ? -1 : 1;
  for (
    let at = 1, most = sign * data[order[0] - origin], movesLeft = 4 * data.length;
    at < order.length;
    at++
  ) {
    const index = order[at];
    const item = sign * data[index - origin];
    if (item >= most) {
      most = item;
      continue;
    }
    let place = at;
    for (; place > 0 && sign * data[order[place - 1] - origin] > item; place--)
      order[place] = order[place - 1];
    order[place] = index;
    countWork(1 + at - place);
    if ((movesLeft -= at - place) < 0) return false;
  }
  return true;
}

/** The grade, or undefined if so many share a key that it would be slow. */
export function gradeFloats(data: Float64Array, descending: boolean, origin: number): AplArray | undefined {
  const count = data.length;
  const keys = allocateToFill(Kind.Integer, [count]);
  if (keys.address >= 0) takeKeys(data, keys.data as Int32Array);
  const inPlace = keys.address < 0 ? undefined : gradeIntegers(keys, true, descending, origin);
  discard(keys);
  const graded = inPlace ?? gradeKeys(count, (own) => takeKeys(data, own), descending, origin);
  return finishByInsertion(data, descending, graded.data, origin) ? graded : void discard(graded);
}
