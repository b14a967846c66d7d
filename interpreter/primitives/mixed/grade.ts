// Grade up and down, of vectors and of the rows of matrices. Equal items keep their order; there is no fuzz.
// Methods:
// - up to MAX_INSERTION_SORT (32) items or rows: insertion sort;
// - a longer vector of whole numbers in the arena: the kernels of grade-integers.ts;
// - a longer vector of floats: a radix sort on their leading 32 bits and then insertion, given up after four
//   moves an item;
// - otherwise: a radix sort, up to DIGIT_BITS (11) bits a pass, over only the bits in which the keys differ.
import { collationOf } from '../../characters/codes.ts';
import { fail } from '../../errors/errors.ts';
import {
  allocateIntegers,
  allocateToFill,
  AplArray,
  type Data,
  isText,
  Kind,
  type Value,
} from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { discard } from '../support/discard.ts';
import { fromOrigin } from '../scalar/extension.ts';
import { rangeOf } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { asIntegersIfWhole, withTables } from '../support/work-arrays.ts';
import { DIGIT_BITS, gradeIntegers } from './grade-integers.ts';

const MAX_INSERTION_SORT = 32;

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

const asIndices = (order: Int32Array, settings: Settings): Value =>
  fromOrigin(new AplArray(Kind.Integer, [order.length], order), settings);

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

function takeLeadingHalves(data: Float64Array, keys: Int32Array): void {
  inChunks(data.length, (from, to) => {
    for (let at = from; at < to; at++) keys[at] = floatKey(data[at], true);
  });
}

/**
 * Grades floats by their leading halves, which nearly always settle their places, and puts the rest right by
 * insertion. Returns undefined if so many share a leading half that it would be slow.
 */
function gradeFloats(data: Float64Array, descending: boolean, settings: Settings): Value | undefined {
  const halves = allocateToFill(Kind.Integer, [data.length]);
  if (halves.address >= 0) takeLeadingHalves(data, halves.data as Int32Array);
  const graded = gradeIntegers(halves, true, descending, settings.origin);
  discard(halves);
  if (graded) {
    if (finishByInsertion(data, descending, graded.data, settings.origin)) return graded;
    discard(graded);
    return undefined;
  }
  const order = withTables((table) => {
    const sorter = new RadixSorter(data.length, table);
    takeLeadingHalves(data, sorter.keys);
    sorter.sort(descending);
    return finishByInsertion(data, descending, sorter.order, 0) ? sorter.order : undefined;
  });
  return order && asIndices(order, settings);
}

const insertionLoop = specialise((data: Data, sign: number, origin: number, order: Data) => {
  for (let at = 0; at < data.length; at++) {
    const item = sign * data[at];
    let place = at;
    for (; place > 0 && item < sign * data[order[place - 1] - origin]; place--)
      order[place] = order[place - 1];
    order[place] = at + origin;
  }
});

function gradeShortVector({ kind, data }: AplArray, descending: boolean, origin: number): AplArray {
  const out = allocateToFill(Kind.Integer, [data.length]);
  insertionLoop(kind)(data, descending ? -1 : 1, origin, out.data);
  return out;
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
  const isNumericVector = value.shape.length === 1 && value.kind <= Kind.Float;
  if (isNumericVector && value.data.length <= MAX_INSERTION_SORT)
    return gradeShortVector(value, descending, settings.origin);
  const keys = asIntegersIfWhole(value);
  const graded =
    isNumericVector && keys.kind === Kind.Integer
      ? gradeIntegers(keys, keys !== value, descending, settings.origin)
      : undefined;
  if (graded) return graded;
  const data = isText(value) ? collated(value.data) : keys.data;
  const [rows, columns = 1] = value.shape;
  const lines: Lines =
    value.shape.length === 2 && axis === 0
      ? { data, count: columns, lineStep: 1, length: rows, step: columns }
      : { data, count: rows, lineStep: columns, length: columns, step: 1 };
  const quickly = data instanceof Float64Array && lines.length === 1 && lines.count > MAX_INSERTION_SORT;
  return (
    (quickly ? gradeFloats(data, descending, settings) : undefined) ??
    asIndices((lines.count <= MAX_INSERTION_SORT ? gradeFew : gradeMany)(lines, descending), settings)
  );
}
