// A radix sort of lines in ordinary stores, up to DIGIT_BITS (11) bits a pass, over only the bits in which the keys
// differ.
import { AplArray, Kind } from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import { rangeOf } from '../simd/pieces.ts';
import { withTables } from '../support/work-arrays.ts';
import { DIGIT_BITS } from './grade-integers.ts';
import type { Lines } from './grade-lines.ts';

/** Which bits of a key one pass sorts by, once the key is flipped and counted from the base. */
interface Digit {
  readonly flip: number;
  readonly base: number;
  readonly shift: number;
  readonly mask: number;
}

// prettier-ignore
function distribute(
  keys: Int32Array, order: Int32Array, from: number, to: number, { flip, base, shift, mask }: Digit,
  places: Int32Array, nextKeys: Int32Array, nextOrder: Int32Array,
): void {
  for (let at = from; at < to; at++) {
    const key = keys[at];
    const place = places[(((key ^ flip) - base) >>> shift) & mask]++;
    nextKeys[place] = key;
    nextOrder[place] = order[at];
  }
}

function startingPlaces(keys: Int32Array, { flip, base, shift, mask }: Digit): Int32Array {
  const places = new Int32Array(mask + 1);
  for (let at = 0; at < keys.length; at++) places[(((keys[at] ^ flip) - base) >>> shift) & mask]++;
  countWork(keys.length);
  for (let digit = 0, sum = 0; digit <= mask; digit++) {
    sum += places[digit];
    places[digit] = sum - places[digit];
  }
  return places;
}

/** Sorts an order again and again by ever more significant keys, each of 32 bits. */
class RadixSorter {
  order: Int32Array;
  keys: Int32Array;
  private spareOrder: Int32Array;
  private spareKeys: Int32Array;

  constructor(count: number, table: (length: number, zeroed: boolean) => Int32Array) {
    [this.order, this.keys, this.spareOrder, this.spareKeys] = [0, 1, 2, 3].map(() => table(count, false));
    for (let at = 0; at < count; at++) this.order[at] = at;
  }

  /** `keys` holds a signed key for each place in `order`. */
  sort(descending: boolean): void {
    const { keys } = this;
    const [least, most] = rangeOf(Kind.Integer, keys);
    // Turning over every bit reverses the order.
    const [flip, base] = descending ? [-1, ~most] : [0, least];
    const bits = 32 - Math.clz32(most - least);
    const width = Math.ceil(bits / Math.ceil(bits / DIGIT_BITS));
    for (let shift = 0; shift < bits; shift += width) this.pass({ flip, base, shift, mask: 2 ** width - 1 });
  }

  private pass(digit: Digit): void {
    const { keys, order, spareKeys, spareOrder } = this;
    const places = startingPlaces(keys, digit);
    inChunks(keys.length, (from, to) =>
      distribute(keys, order, from, to, digit, places, spareKeys, spareOrder),
    );
    [this.keys, this.order, this.spareKeys, this.spareOrder] = [spareKeys, spareOrder, keys, order];
  }
}

const bits = new DataView(new ArrayBuffer(8));

/** Half of a float's bits, changed so that signed integers compare as the floats do. */
function floatKey(number: number, high: boolean): number {
  bits.setFloat64(0, number + 0);
  const negative = bits.getInt32(0) >> 31;
  return high ? bits.getInt32(0) ^ (negative >>> 1) : bits.getInt32(4) ^ negative ^ (1 << 31);
}

function asIndices(order: Int32Array, origin: number): AplArray {
  for (let at = 0; at < order.length; at++) order[at] += origin;
  return new AplArray(Kind.Integer, [order.length], order);
}

export function gradeMany(
  { data, count, lineStep, length, step }: Lines,
  descending: boolean,
  origin: number,
): AplArray {
  const floats = data instanceof Float64Array;
  const sorted = withTables((table) => {
    const sorter = new RadixSorter(count, table);
    for (let item = length - 1; item >= 0; item--) {
      for (const high of floats ? [false, true] : [true]) {
        const { keys, order } = sorter;
        const takeKeys = (from: number, to: number): void => {
          for (let at = from; at < to; at++) {
            const key = data[order[at] * lineStep + item * step];
            keys[at] = floats ? floatKey(key, high) : key;
          }
        };
        if (length === 1 && !floats) keys.set(data);
        else inChunks(count, takeKeys);
        sorter.sort(descending);
      }
    }
    return sorter.order;
  });
  return asIndices(sorted, origin);
}

/** The grade of `count` keys, which `fill` writes. */
export function gradeKeys(
  count: number,
  fill: (keys: Int32Array) => void,
  descending: boolean,
  origin: number,
): AplArray {
  const sorted = withTables((table) => {
    const sorter = new RadixSorter(count, table);
    fill(sorter.keys);
    sorter.sort(descending);
    return sorter.order;
  });
  return asIndices(sorted, origin);
}
