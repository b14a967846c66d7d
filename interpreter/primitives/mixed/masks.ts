// Moving cells by a Boolean mask, for compression and expansion in the arena.
import type { AxisSplit } from '../../values/arguments.ts';
import { allocateToFill, type AplArray, type Data, ITEM_BYTES, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { addressFor, type ArenaKernel, MIN_IN_PLACE } from '../simd/in-place.ts';
import { COMPRESS_DENSE } from '../simd/shuffles.ts';
import { MOST_STAGED } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';
import { type Direction, moveSelected } from './moving.ts';

/**
 * Moves cells of `inner` items between the blocks of `sparse`, each as long as the mask, and `dense`, which
 * has a cell for each one. False where a kernel cannot.
 */
export function movedByMask(
  kernel: ArenaKernel,
  mask: AplArray,
  inner: number,
  sparse: AplArray,
  dense: AplArray,
): boolean {
  const { length } = mask.data;
  const truths = addressFor(mask);
  if (truths < 0 || addressFor(sparse) < 0 || addressFor(dense, sparse.data.length) < 0) return false;
  const bytes = inner * ITEM_BYTES[sparse.kind];
  const cells = sparse.data.length / inner;
  for (let start = 0, place = dense.address; start < cells; start += length) {
    for (let at = 0; at < length; at += POLL_INTERVAL) {
      const some = Math.min(POLL_INTERVAL, length - at);
      place = kernel()(truths + at, some, sparse.address + (start + at) * bytes, place, bytes);
      countWork(some * inner);
    }
  }
  return true;
}

/** By the bytes of an item, the least part of a mask that must be ones for shuffles to beat visiting each. */
const LEAST_DENSITIES: Record<number, number> = { 1: 0.15, 4: 0.3, 8: Infinity };
const SHORTEST_SHUFFLED = 512;

/** Compresses a vector by shuffles. False where the mask is too short or sparse, or a kernel cannot. */
export function compressedDensely(mask: AplArray, vector: AplArray, out: AplArray): boolean {
  const { length } = vector.data;
  const bytes = ITEM_BYTES[vector.kind];
  if (length < SHORTEST_SHUFFLED || out.data.length < length * LEAST_DENSITIES[bytes]) return false;
  if (out.address < 0 || addressFor(mask) < 0 || addressFor(vector) < 0) return false;
  const end = out.address + out.data.length * bytes;
  for (let at = 0, place = out.address; place < end; at += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, length - at);
    place = COMPRESS_DENSE[vector.kind]()(mask.address + at, some, vector.address + at * bytes, place, end);
    countWork(some);
  }
  return true;
}

/** Moves the cells of `sparse` that the mask picks to `dense`, or back. False where that would not be quick. */
// prettier-ignore
export function movedByPlaces(mask: Data, ones: number, { outer, length, inner }: AxisSplit, sparse: AplArray, dense: AplArray, direction: Direction): boolean {
  if (mask.length > MOST_STAGED || dense.data.length < MIN_IN_PLACE || dense.address < 0) return false;
  const list = allocateToFill(Kind.Integer, [ones]);
  const places = list.data as Int32Array;
  for (let at = 0, place = 0; place < ones; place += mask[at++]) places[place] = at;
  const [within, lists] = inner === 1 ? [[outer, length], [undefined, list]] : [[outer, length, inner], [undefined, list, undefined]];
  moveSelected(sparse, { shape: dense.shape, within, lists, origin: 0 }, dense, dense.data.length, direction);
  discard(list);
  return true;
}
