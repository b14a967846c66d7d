// Index-of and membership, under the comparison tolerance.
// Fast paths: a plain search for a few items; a table for integers in a small range; otherwise hashing.
import { fail } from '../../errors.ts';
import type { Settings } from '../../machine/settings.ts';
import {
  allocate,
  allocateIntegers,
  type AplArray,
  boxed,
  type Data,
  isText,
  Kind,
  unboxed,
  type Value,
  wider,
} from '../../values/array.ts';
import { inChunks, spend } from '../../values/budget.ts';
import { equal } from '../scalar/arithmetic.ts';
import { specialise } from '../specialise.ts';
import { findFloats } from './search-floats.ts';

/** Up to this many items on either side, comparing every pair costs less than a table. */
const FEW = 6;
/** A table this many times longer than the arguments is still cheaper than hashing. */
const SPARSENESS = 4;

export const rangeLoop = specialise((data: Data) => {
  let least = data[0];
  let most = data[0];
  for (let at = 1; at < data.length; at++) {
    if (data[at] < least) least = data[at];
    if (data[at] > most) most = data[at];
  }
  return [least, most];
});

// In every table a slot holds an index plus one, so that 0 is an empty slot.

function findByTable(among: Data, wanted: Data, found: Data, least: number, span: number): void {
  const table = allocateIntegers(span);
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

function findByHashing(among: Data, wanted: Data, found: Data): void {
  const shift = Math.clz32(among.length + (among.length >> 1));
  const table = allocateIntegers(2 ** (32 - shift));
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

function findPlainly(among: Data, wanted: Data, found: Data, exact: boolean, settings: Settings): void {
  for (let at = 0; at < wanted.length; at++) {
    const item = wanted[at];
    let place = 0;
    if (exact) while (place < among.length && among[place] !== item) place++;
    else while (place < among.length && !equal(among[place], item, settings)) place++;
    found[at] = place;
    spend(place + 1);
  }
}

/** For each wanted item, where it first occurs, from 0; or the number of items if it does not. */
function find(among: AplArray, wanted: AplArray, settings: Settings): AplArray {
  const out = allocate(Kind.Integer, wanted.shape);
  const [count, wantedCount] = [among.data.length, wanted.data.length];
  const exact = wider(among.kind, wanted.kind) !== Kind.Float;
  if (isText(among) !== isText(wanted) || count === 0) out.data.fill(count);
  else if (wantedCount <= FEW || (count <= FEW && !exact))
    findPlainly(among.data, wanted.data, out.data, exact, settings);
  else if (!exact) findFloats(among.data, wanted.data, out.data, settings);
  else {
    const [least, most] = rangeLoop(among.kind)(among.data);
    const span = most - least + 1;
    if (span <= Math.min(SPARSENESS * (count + wantedCount), count + 2 ** 22)) {
      findByTable(among.data, wanted.data, out.data, least, span);
    } else findByHashing(among.data, wanted.data, out.data);
  }
  return out;
}

export function indexOf(left: Value, right: Value, settings: Settings): Value {
  if (typeof left === 'number' || left.shape.length !== 1) fail('RANK');
  const out = find(left, boxed(right), settings);
  const places = out.data as Int32Array;
  for (let at = 0; at < places.length && settings.origin === 1; at++) places[at]++;
  return unboxed(out);
}

export function member(left: Value, right: Value, settings: Settings): Value {
  const among = boxed(right);
  const places = find(among, boxed(left), settings);
  const out = allocate(Kind.Boolean, places.shape);
  for (let at = 0; at < out.data.length; at++) out.data[at] = +(places.data[at] < among.data.length);
  return unboxed(out);
}
