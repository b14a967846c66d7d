// Index-of and membership, under the comparison tolerance.
// Methods, of which the first that applies is used:
// - up to MAX_LINEAR_SEARCH (6) items wanted, floats sought among so few, or up to MAX_PAIRS (256) pairs of
//   items: a linear search;
// - floats: tolerant hashing, in search-floats.ts;
// - integers or characters whose range is at most SPARSENESS (4) times the items of both arguments, and at
//   most 2*22 more than the items searched: a table indexed by value;
// - otherwise: hashing.
import { fail } from '../../errors/errors.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  type Data,
  isText,
  Kind,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { equal } from '../scalar/arithmetic.ts';
import { rangeOf } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { asIntegersIfWhole, withTables } from '../support/work-arrays.ts';
import { fillRun } from './runs.ts';
import { findFloats } from './search-floats.ts';

/** Up to this many items on either side, comparing every pair costs less than a table. */
const MAX_LINEAR_SEARCH = 6;
/** So it does for this many pairs, whatever the sides. */
const MAX_PAIRS = 256;
/** A table this many times longer than the arguments is still cheaper than hashing. */
const SPARSENESS = 4;

/** Stands in place of an origin where the answer is only whether an item is there. */
const MEMBERSHIP = -1;

/** The answer for an item that first occurs at this place among `count`. One that is not there is at `count`. */
const answerFor = (place: number, count: number, origin: number): number =>
  origin === MEMBERSHIP ? +(place < count) : place + origin;

const lookUpLoop = specialise(
  (table: Int32Array, least: number, wanted: Data, found: Data, from: number, to: number) => {
    const span = table.length - 1;
    for (let at = from; at < to; at++) {
      const slot = wanted[at] - least;
      found[at] = table[slot >= 0 && slot < span ? slot : span];
    }
  },
);

/** The table has the answer for each value from `least` on, and last of all the answer for any other. */
function findByTable(
  among: Data,
  wanted: Data,
  found: Data,
  origin: number,
  least: number,
  table: Int32Array,
): void {
  const count = among.length;
  table.fill(answerFor(count, count, origin));
  for (let at = count - 1; at >= 0; at--) table[among[at] - least] = answerFor(at, count, origin);
  const loop = lookUpLoop(16 * wanted.BYTES_PER_ELEMENT + found.BYTES_PER_ELEMENT);
  inChunks(wanted.length, (from, to) => loop(table, least, wanted, found, from, to));
}

// In a hash table a slot holds an index plus one, so that 0 is an empty slot.

/** The slot that holds this integer's index, or the empty one where it belongs. */
function slotOf(item: number, among: Data, table: Int32Array, shift: number): number {
  let slot = Math.imul(item ^ (item >>> 15), 0x9e3779b1) >>> shift;
  for (let entry; (entry = table[slot]) !== 0 && among[entry - 1] !== item;)
    slot = (slot + 1) & (table.length - 1);
  return slot;
}

function findByHashing(among: Data, wanted: Data, found: Data, origin: number, table: Int32Array): void {
  const shift = Math.clz32(table.length - 1);
  inChunks(among.length, (from, to) => {
    for (let at = from; at < to; at++) table[slotOf(among[at], among, table, shift)] ||= at + 1;
  });
  inChunks(wanted.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const entry = table[slotOf(wanted[at], among, table, shift)];
      found[at] = answerFor(entry === 0 ? among.length : entry - 1, among.length, origin);
    }
  });
}

/** Where an item first occurs, from 0; or the number of items if it does not. */
function placeOf(item: number, among: Data, exact: boolean, settings: Settings): number {
  let place = 0;
  if (exact) while (place < among.length && among[place] !== item) place++;
  else while (place < among.length && !equal(among[place], item, settings)) place++;
  countWork(place + 1);
  return place;
}

function findMany(among: AplArray, wanted: AplArray, found: Data, origin: number, settings: Settings): void {
  const count = among.data.length;
  if (wider(among.kind, wanted.kind) === Kind.Float) {
    return findFloats(
      among.data,
      wanted.data,
      settings,
      (at, place) => (found[at] = answerFor(place, count, origin)),
    );
  }
  const [least, most] = rangeOf(among.kind, among.data);
  const span = most - least + 1;
  if (span <= Math.min(SPARSENESS * (count + wanted.data.length), count + 2 ** 22)) {
    withTables((table) => findByTable(among.data, wanted.data, found, origin, least, table(span + 1, false)));
  } else {
    const slots = 2 ** Math.ceil(Math.log2(2 * count + 1));
    withTables((table) => findByHashing(among.data, wanted.data, found, origin, table(slots)));
  }
}

/** The answer for each wanted item. */
function find(among: AplArray, wanted: Value, origin: number, settings: Settings): Value {
  const count = among.data.length;
  if (typeof wanted === 'number') {
    const exact = among.kind !== Kind.Float && (wanted | 0) === wanted;
    return answerFor(isText(among) ? count : placeOf(wanted, among.data, exact, settings), count, origin);
  }
  const out = allocateToFill(origin === MEMBERSHIP ? Kind.Boolean : Kind.Integer, wanted.shape);
  const found = out.data;
  if (isText(among) !== isText(wanted) || count === 0) {
    fillRun(found, 0, found.length, answerFor(count, count, origin));
    return asValue(out);
  }
  const isFew = found.length <= MAX_LINEAR_SEARCH || count * found.length <= MAX_PAIRS;
  // No two integers are equal within the usual tolerance.
  if (!isFew && settings.tolerance < 2 ** -32) [among, wanted] = [among, wanted].map(asIntegersIfWhole);
  const exact = wider(among.kind, wanted.kind) !== Kind.Float;
  if (isFew || (count <= MAX_LINEAR_SEARCH && !exact)) {
    for (let at = 0; at < found.length; at++)
      found[at] = answerFor(placeOf(wanted.data[at], among.data, exact, settings), count, origin);
  } else findMany(among, wanted, found, origin, settings);
  return asValue(out);
}

export function indexOf(left: Value, right: Value, settings: Settings): Value {
  if (typeof left === 'number' || left.shape.length !== 1) fail('RANK');
  return find(left, right, settings.origin, settings);
}

export const member = (left: Value, right: Value, settings: Settings): Value =>
  find(asArray(right), left, MEMBERSHIP, settings);
