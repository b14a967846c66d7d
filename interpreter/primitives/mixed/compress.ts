// Compression and expansion.
// Methods:
// - from MANY_BLOCKS (8) blocks in the arena, and to expand along another axis: indexing by the places of the ones,
//   if the mask has at most MOST_STAGED (65,536) items;
// - a vector of at least SHORTEST_SHUFFLED (512) items in the arena, not of floats, with a dense mask: a kernel
//   that shuffles;
// - along a last axis of at least MIN_IN_PLACE (16), in the arena: a kernel that visits only the ones. It
//   also compresses along another axis, where cells have fewer than WIDE_CELL (64) items;
// - elsewhere, compression along a last axis of at least MIN_KERNEL_ITEMS (64): a kernel without branches;
// - otherwise along the last axis: a loop of its own for each kind;
// - otherwise along another axis: each run of adjacent cells is one copy.
import { fail } from '../../errors/errors.ts';
import { along, atMostVector, booleanArray, withLength } from '../../values/arguments.ts';
import {
  allocate,
  allocateFilled,
  allocateToFill,
  type AplArray,
  asArray,
  type Data,
  Kind,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { fold } from '../operators/fold.ts';
import { scalarDyad } from '../scalar/functions.ts';
import { truthsOf } from '../scalar/truths.ts';
import { arenaKernel, kernelsByWidth } from '../simd/in-place.ts';
import { compressInPieces, MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { copyItems } from '../simd/runs.ts';
import { specialise } from '../support/specialise.ts';
import { compressedDensely, movedByMask, movedByPlaces } from './masks.ts';
import { Direction } from './moving.ts';
import { reshapeTo } from './shape.ts';

const WIDE_CELL = 64;
const MANY_BLOCKS = 8;
const PLUS = scalarDyad('+');
const PACK = kernelsByWidth('pack');
const PACK_CELLS = arenaKernel('pack cells');
const SPREAD = kernelsByWidth('spread');

function maskOf(value: Value, settings: Settings): AplArray {
  const array = atMostVector(asArray(value));
  if (array.kind === Kind.Boolean) return array;
  return array.kind === Kind.Integer ? truthsOf(array, settings) : booleanArray(array, settings);
}

function countOnes(mask: AplArray, settings: Settings): number {
  const truths = mask.data;
  if (truths.length >= MIN_KERNEL_ITEMS) return fold(PLUS, mask, 0, 1, truths.length, settings) | 0;
  let ones = 0;
  for (let at = 0; at < truths.length; at++) ones += truths[at];
  return ones;
}

/** Every item is stored and the mask only moves the place on, so there is no branch to mispredict. */
const compressLoop = specialise(
  (mask: Data, data: Data, start: number, out: Data, place: number, end: number) => {
    for (let at = 0; place < end; at++) {
      out[place] = data[start + at];
      place += mask[at];
    }
  },
);

/** Expands into `out` at `start`, for the mask from `at` up to `to`. Returns the place of the next item. */
const expandLoop = specialise(
  (mask: Data, at: number, to: number, data: Data, from: number, out: Data, start: number) => {
    for (; at < to; at++) if (mask[at] !== 0) out[start + at] = data[from++];
    return from;
  },
);

/** Where the run of ones that starts here ends. */
function endOfOnes(mask: Data, at: number): number {
  const limit = Math.min(mask.length, at + POLL_INTERVAL);
  while (at < limit && mask[at] !== 0) at++;
  return at;
}

/** All of the array, or none of it. */
function compressByOne(truth: number, right: Value, axis: number): AplArray {
  const array = asArray(right);
  if (!truth) return allocate(array.kind, array.shape.length <= 1 ? [0] : withLength(array.shape, axis, 0));
  return array.shape.length === 0 ? reshapeTo(array, [1]) : array;
}

/** Extends a one-item array to `length` along the axis. Any other array stays as it is. */
function extended(array: AplArray, axis: number, length: number): AplArray {
  return array.data.length === 1 ? reshapeTo(array, withLength(array.shape, axis, length)) : array;
}

export function compress(left: Value, right: Value, axis: number, settings: Settings): Value {
  if (left === 0 || left === 1) return compressByOne(left, right, axis);
  const truths = maskOf(left, settings);
  const mask = truths.data;
  if (mask.length === 1) return compressByOne(mask[0], right, axis);
  const array = extended(asArray(right), axis, mask.length);
  const cells = along(array.shape, axis);
  const { outer, length, inner } = cells;
  if (length !== mask.length) fail('LENGTH');
  const ones = countOnes(truths, settings);
  const out = allocateToFill(
    array.kind,
    array.shape.length === 1 ? [ones] : withLength(array.shape, axis, ones),
  );
  if (outer >= MANY_BLOCKS && movedByPlaces(truths.data, ones, cells, array, out, Direction.Read)) return out;
  if (outer * inner === 1 && compressedDensely(truths, array, out)) return out;
  const pack = inner === 1 ? PACK[array.kind] : PACK_CELLS;
  if (inner < WIDE_CELL && movedByMask(pack, truths, inner, array, out)) return out;
  for (let start = 0, place = 0; place < out.data.length; start += length * inner) {
    if (inner > 1) {
      for (let at = 0; at < length;) {
        const run = endOfOnes(mask, at) - at;
        copyItems(array, start + at * inner, out, place, run * inner);
        place += run * inner;
        at += run || 1;
        countWork(1 + run * inner);
      }
    } else if (length >= MIN_KERNEL_ITEMS) place = compressInPieces(mask, array, start, out.data, place);
    else {
      compressLoop(array.kind)(mask, array.data, start, out.data, place, (place += ones));
      countWork(length);
    }
  }
  return out;
}

export function expand(left: Value, right: Value, axis: number, settings: Settings): Value {
  const truths = maskOf(left, settings);
  const mask = truths.data;
  const ones = countOnes(truths, settings);
  const array = extended(asArray(right), axis, ones);
  const { outer, length, inner } = along(array.shape, axis);
  if (length !== ones) fail('LENGTH');
  const out = allocateFilled(array.kind, withLength(array.shape, axis, mask.length));
  const isByPlaces = outer >= MANY_BLOCKS || inner > 1;
  if (isByPlaces && movedByPlaces(truths.data, ones, along(out.shape, axis), out, array, Direction.Write))
    return out;
  if (inner === 1 && movedByMask(SPREAD[array.kind], truths, 1, out, array)) return out;
  for (let from = 0, start = 0; from < array.data.length; start += mask.length * inner) {
    for (let at = 0; at < mask.length;) {
      if (inner === 1) {
        const to = Math.min(mask.length, at + POLL_INTERVAL);
        from = expandLoop(array.kind)(mask, at, to, array.data, from, out.data, start);
        countWork(to - at);
        at = to;
        continue;
      }
      const run = endOfOnes(mask, at) - at;
      copyItems(array, from, out, start + at * inner, run * inner);
      from += run * inner;
      at += run || 1;
      countWork(1 + run * inner);
    }
  }
  return out;
}
