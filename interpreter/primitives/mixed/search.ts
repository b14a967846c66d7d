// Index-of and membership, under the comparison tolerance.
// Methods, of which the first that applies is used:
// - up to MAX_LINEAR_SEARCH (6) items wanted, floats sought among so few, or up to MAX_PAIRS (256) pairs of
//   items: a linear search;
// - in the arena: the kernels of search-in-place.ts, which also take over the first method from FEWEST_WANTED (4)
//   items wanted and FEWEST_PAIRS (64) pairs;
// - floats: tolerant hashing, in search-floats.ts;
// - integers or characters whose range passes `suitsTable`: a table indexed by value;
// - otherwise: hashing.
// In the arena, kernels search lines of at least LONG_LINE (32) items.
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
import { countWork, inChunks, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { recycle } from '../../values/store-pool.ts';
import { equal } from '../scalar/arithmetic.ts';
import { addressFor } from '../simd/in-place.ts';
import { findInLine } from '../simd/lines.ts';
import { rangeOf } from '../simd/pieces.ts';
import { fillRun } from '../simd/runs.ts';
import { asIntegersIfWhole } from '../simd/whole-floats.ts';
import { specialise } from '../support/specialise.ts';
import { withTables } from '../support/work-arrays.ts';
import { findFloats } from './search-floats.ts';
import { FEWEST_WANTED, foundInPlace, PASS_UNEQUAL, suitsTable } from './search-in-place.ts';

/** Up to this many items on either side, comparing every pair costs less than a table. */
const MAX_LINEAR_SEARCH = 6;
/** So it does for this many pairs, whatever the sides. */
const MAX_PAIRS = 256;
const FEWEST_PAIRS = 64;
const LONG_LINE = 32;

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
// prettier-ignore
function findByTable(among: Data, wanted: AplArray, out: AplArray, origin: number, least: number, span: number): void {
  const count = among.length;
  const answers = allocateToFill(Kind.Integer, [span + 1]);
  const table = answers.data as Int32Array;
  table.fill(answerFor(count, count, origin));
  for (let at = count - 1; at >= 0; at--) table[among[at] - least] = answerFor(at, count, origin);
  inChunks(wanted.data.length, (from, to) => lookUpLoop(4 * wanted.kind + out.kind)(table, least, wanted.data, out.data, from, to));
  recycle(answers);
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
function placeOf(item: number, array: AplArray, exact: boolean, settings: Settings): number {
  const count = array.data.length;
  if (exact && count >= LONG_LINE) return findInLine(item, array, 0, count);
  const address = array.kind === Kind.Float && count >= LONG_LINE ? addressFor(array) : -1;
  const among = array.data;
  let place = 0;
  for (let passed = POLL_INTERVAL; address >= 0 && passed === POLL_INTERVAL; place += passed) {
    passed = PASS_UNEQUAL()(
      address + 8 * place,
      Math.min(POLL_INTERVAL, count - place),
      item,
      settings.tolerance,
    );
    countWork(passed);
  }
  if (exact) while (place < among.length && among[place] !== item) place++;
  else while (place < among.length && !equal(among[place], item, settings)) place++;
  countWork(place + 1);
  return place;
}

function findMany(
  among: AplArray,
  wanted: AplArray,
  out: AplArray,
  origin: number,
  settings: Settings,
): void {
  const found = out.data;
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
  if (suitsTable(span, count, wanted.data.length)) {
    findByTable(among.data, wanted, out, origin, least, span);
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
    return answerFor(isText(among) ? count : placeOf(wanted, among, exact, settings), count, origin);
  }
  const out = allocateToFill(origin === MEMBERSHIP ? Kind.Boolean : Kind.Integer, wanted.shape);
  const found = out.data;
  if (isText(among) !== isText(wanted) || count === 0) {
    fillRun(found, 0, found.length, answerFor(count, count, origin));
    return asValue(out);
  }
  const isFew = found.length <= MAX_LINEAR_SEARCH || count * found.length <= MAX_PAIRS;
  // No two integers are equal within the usual tolerance.
  if (!isFew && settings.tolerance < 2 ** -32) {
    among = asIntegersIfWhole(among);
    wanted = asIntegersIfWhole(wanted);
  }
  const pairs = count * found.length;
  const suitsKernels =
    !isFew || (found.length >= FEWEST_WANTED && pairs >= FEWEST_PAIRS && pairs <= MAX_PAIRS);
  if (suitsKernels && foundInPlace(among, wanted, out, settings)) return out;
  const exact = wider(among.kind, wanted.kind) !== Kind.Float;
  if (isFew || (count <= MAX_LINEAR_SEARCH && !exact)) {
    for (let at = 0; at < found.length; at++)
      found[at] = answerFor(placeOf(wanted.data[at], among, exact, settings), count, origin);
  } else findMany(among, wanted, out, origin, settings);
  return asValue(out);
}

export function indexOf(left: Value, right: Value, settings: Settings): Value {
  const among = asArray(left);
  if (among.shape.length > 1 || (among.shape.length === 0 && !settings.dialect.isLenient)) fail('RANK');
  return find(among, right, settings.origin, settings);
}

export const member = (left: Value, right: Value, settings: Settings): Value =>
  find(asArray(right), left, MEMBERSHIP, settings);
