// Grade up and down, of vectors and of the rows of matrices. Equal items keep their order; there is no fuzz.
// Methods:
// - up to MAX_INSERTION_SORT (32) items or rows: insertion sort;
// - a longer vector of floats: a radix sort on their leading 32 bits and then insertion, given up after four
//   moves an item;
// - otherwise: a radix sort, up to DIGIT_BITS (11) bits a pass, over only the bits in which the keys differ.
import { collationOf } from '../../characters/codes.ts';
import { fail } from '../../errors/errors.ts';
import { allocateIntegers, AplArray, type Data, isText, Kind, type Value } from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { fromOrigin } from '../scalar/extension.ts';
import { rangeOf } from '../simd/pieces.ts';
import { asIntegersIfWhole, withTables } from '../support/work-arrays.ts';

const MAX_INSERTION_SORT = 32;
/**
 * The most bits that one pass sorts by: 2,048 counters, and as many places being written, stay in the cache.
 */
const DIGIT_BITS = 11;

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

/** Items in lines: line L's item I is at L×lineStep + I×step. */
interface Lines {
  readonly data: Data;
  readonly count: number;
  readonly lineStep: number;
  readonly length: number;
  readonly step: number;
}

function gradeMany({ data, count, lineStep, length, step }: Lines, descending: boolean): Int32Array {
  const floats = data instanceof Float64Array;
  return withTables((table) => {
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
}

/**
 * Grades floats by their leading halves, which nearly always settle their places, and puts the rest right by
 * insertion. Returns undefined if so many share a leading half that it would be slow.
 */
function gradeFloats(data: Float64Array, descending: boolean): Int32Array | undefined {
  const sign = descending ? -1 : 1;
  return withTables((table) => {
    const sorter = new RadixSorter(data.length, table);
    inChunks(data.length, (from, to) => {
      for (let at = from, { keys } = sorter; at < to; at++) keys[at] = floatKey(data[at], true);
    });
    sorter.sort(descending);
    const { keys, order } = sorter;
    for (let at = 1, movesLeft = 4 * data.length; at < order.length; at++) {
      if (keys[at] !== keys[at - 1]) continue;
      const index = order[at];
      let place = at;
      for (; place > 0 && sign * data[order[place - 1]] > sign * data[index]; place--)
        order[place] = order[place - 1];
      order[place] = index;
      countWork(1 + at - place);
      if ((movesLeft -= at - place) < 0) return undefined;
    }
    return order;
  });
}

function gradeFew({ data, count, lineStep, length, step }: Lines, descending: boolean): Int32Array {
  const precedes = (a: number, b: number): boolean => {
    for (let item = 0; item < length; item++) {
      const difference = data[a * lineStep + item * step] - data[b * lineStep + item * step];
      if (difference !== 0) return difference < 0 !== descending;
      countWork(1);
    }
    return false;
  };
  const order = allocateIntegers(count);
  for (let line = 0; line < count; line++) {
    let place = line;
    for (; place > 0 && precedes(line, order[place - 1]); place--) order[place] = order[place - 1];
    order[place] = line;
  }
  return order;
}

function collated(codes: Data): Int32Array {
  const places = allocateIntegers(codes.length);
  inChunks(codes.length, (from, to) => {
    for (let at = from; at < to; at++) places[at] = collationOf(codes[at]);
  });
  return places;
}

/** Of a matrix, grades the lines that run along `axis`: its rows, unless that is the first. */
export function grade(value: Value, axis: number, descending: boolean, settings: Settings): Value {
  if (typeof value === 'number' || value.shape.length === 0 || value.shape.length > 2) fail('RANK');
  const data = isText(value) ? collated(value.data) : asIntegersIfWhole(value).data;
  const [rows, columns = 1] = value.shape;
  const lines: Lines =
    value.shape.length === 2 && axis === 0
      ? { data, count: columns, lineStep: 1, length: rows, step: columns }
      : { data, count: rows, lineStep: columns, length: columns, step: 1 };
  const quickly = data instanceof Float64Array && lines.length === 1 && lines.count > MAX_INSERTION_SORT;
  const order =
    (quickly ? gradeFloats(data, descending) : undefined) ??
    (lines.count <= MAX_INSERTION_SORT ? gradeFew : gradeMany)(lines, descending);
  return fromOrigin(new AplArray(Kind.Integer, [order.length], order), settings);
}
