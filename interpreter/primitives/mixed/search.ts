// Index-of and membership, under the comparison tolerance.
// Methods, of which the first that applies is used:
// - up to MAX_LINEAR_SEARCH (6) items wanted, or floats sought among so few: a linear search;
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
import { applyDyad, fromOrigin } from '../scalar/extension.ts';
import { scalarDyad } from '../scalar/functions.ts';
import { rangeOf } from '../simd/pieces.ts';
import { asIntegersIfWhole, withTables } from '../support/work-arrays.ts';
import { findFloats } from './search-floats.ts';

/** Up to this many items on either side, comparing every pair costs less than a table. */
const MAX_LINEAR_SEARCH = 6;
/** A table this many times longer than the arguments is still cheaper than hashing. */
const SPARSENESS = 4;

// In every table a slot holds an index plus one, so that 0 is an empty slot.

function findByTable(among: Data, wanted: Data, found: Data, least: number, table: Int32Array): void {
  const span = table.length;
  for (let at = among.length - 1; at >= 0; at--) table[among[at] - least] = at + 1;
  inChunks(wanted.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const slot = wanted[at] - least;
      const entry = slot >= 0 && slot < span ? table[slot] : 0;
      found[at] = entry === 0 ? among.length : entry - 1;
    }
  });
}

/** The slot that holds this integer's index, or the empty one where it belongs. */
function slotOf(item: number, among: Data, table: Int32Array, shift: number): number {
  let slot = Math.imul(item ^ (item >>> 15), 0x9e3779b1) >>> shift;
  for (let entry; (entry = table[slot]) !== 0 && among[entry - 1] !== item;)
    slot = (slot + 1) & (table.length - 1);
  return slot;
}

function findByHashing(among: Data, wanted: Data, found: Data, table: Int32Array): void {
  const shift = Math.clz32(table.length - 1);
  inChunks(among.length, (from, to) => {
    for (let at = from; at < to; at++) table[slotOf(among[at], among, table, shift)] ||= at + 1;
  });
  inChunks(wanted.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const entry = table[slotOf(wanted[at], among, table, shift)];
      found[at] = entry === 0 ? among.length : entry - 1;
    }
  });
}

function findLinearly(among: Data, wanted: Data, found: Data, exact: boolean, settings: Settings): void {
  for (let at = 0; at < wanted.length; at++) {
    const item = wanted[at];
    let place = 0;
    if (exact) while (place < among.length && among[place] !== item) place++;
    else while (place < among.length && !equal(among[place], item, settings)) place++;
    found[at] = place;
    countWork(place + 1);
  }
}

/** For each wanted item, where it first occurs, from 0; or the number of items if it does not. */
function find(among: AplArray, wanted: AplArray, settings: Settings): AplArray {
  const out = allocateToFill(Kind.Integer, wanted.shape);
  const [count, wantedCount] = [among.data.length, wanted.data.length];
  // No two integers are equal within the usual tolerance.
  if (wantedCount > MAX_LINEAR_SEARCH && settings.tolerance < 2 ** -32)
    [among, wanted] = [among, wanted].map(asIntegersIfWhole);
  const exact = wider(among.kind, wanted.kind) !== Kind.Float;
  if (isText(among) !== isText(wanted) || count === 0) out.data.fill(count);
  else if (wantedCount <= MAX_LINEAR_SEARCH || (count <= MAX_LINEAR_SEARCH && !exact))
    findLinearly(among.data, wanted.data, out.data, exact, settings);
  else if (!exact) findFloats(among.data, wanted.data, out.data, settings);
  else {
    const [least, most] = rangeOf(among.kind, among.data);
    const span = most - least + 1;
    if (span <= Math.min(SPARSENESS * (count + wantedCount), count + 2 ** 22)) {
      withTables((table) => findByTable(among.data, wanted.data, out.data, least, table(span)));
    } else {
      const slots = 2 ** Math.ceil(Math.log2(2 * count + 1));
      withTables((table) => findByHashing(among.data, wanted.data, out.data, table(slots)));
    }
  }
  return out;
}

export function indexOf(left: Value, right: Value, settings: Settings): Value {
  if (typeof left === 'number' || left.shape.length !== 1) fail('RANK');
  return fromOrigin(asValue(find(left, asArray(right), settings)), settings);
}

export function member(left: Value, right: Value, settings: Settings): Value {
  const among = asArray(right);
  return applyDyad(
    scalarDyad('<'),
    asValue(find(among, asArray(left), settings)),
    among.data.length,
    settings,
  );
}
