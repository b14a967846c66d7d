// Reduction and scan along an axis other than the last, a whole cell at a time.
// From MIN_KERNEL_ITEMS (64) items in the arena, one kernel applies the function to many cells. Otherwise, or if
// that meets a misfit, each is a scalar function of its own.
import type { AxisSplit } from '../../values/arguments.ts';
import { type AplArray, copyRun, ITEM_BYTES } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { zip } from '../scalar/extension.ts';
import type { ScalarDyad } from '../scalar/functions.ts';
import { addressFor } from '../simd/in-place.ts';
import { pairingSlot, pairRows } from '../simd/pairs.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { copyRows } from '../simd/runs.ts';

/** Whether a result can begin as a copy of a cell, and both suit a kernel. */
const areInPlace = (array: AplArray, out: AplArray): boolean =>
  out.kind >= array.kind &&
  out.address >= 0 &&
  array.data.length >= MIN_KERNEL_ITEMS &&
  addressFor(array) >= 0;

/** False where a kernel cannot. It runs along the axis or across the blocks, whichever is longer. */
// prettier-ignore
export function reducedInPlace(
  { glyph }: ScalarDyad, array: AplArray, { outer, length, inner }: AxisSplit, out: AplArray, { tolerance }: Settings,
): boolean {
  const slot = areInPlace(array, out) ? pairingSlot(glyph, array.kind, out.kind, out.kind) : -1;
  if (slot < 0) return false;
  copyRows(array, (length - 1) * inner, length * inner, out, 0, inner, outer, inner);
  const cell = inner * ITEM_BYTES[array.kind];
  const result = inner * ITEM_BYTES[out.kind];
  let isDone = true;
  if (outer < length)
    for (let block = 0, to = out.address; block < outer && isDone; block++, to += result) {
      const from = array.address + ((block + 1) * length - 2) * cell;
      isDone = pairRows(slot, undefined, from, -cell, to, 0, to, 0, length - 1, inner, tolerance);
    }
  else
    for (let at = length - 2, to = out.address; at >= 0 && isDone; at--)
      isDone = pairRows(slot, undefined, array.address + at * cell, length * cell, to, result, to, result, outer, inner, tolerance);
  return isDone;
}

// prettier-ignore
export function reduceCells(
  dyad: ScalarDyad, array: AplArray, { outer, length, inner }: AxisSplit, out: AplArray, settings: Settings,
): AplArray {
  for (let block = 0; block < outer; block++) {
    const start = block * inner;
    const end = start + inner;
    let at = ((block + 1) * length - 2) * inner;
    out = zip(dyad, array, at, 1, array, at + inner, 1, out, start, end, settings);
    for (at -= inner; at >= start * length; at -= inner) {
      out = zip(dyad, array, at, 1, out, start, 1, out, start, end, settings);
    }
  }
  return out;
}

/** Makes a running result, for a function that is associative on these items. False where a kernel cannot. */
// prettier-ignore
export function scannedInPlace(
  { glyph }: ScalarDyad, array: AplArray, { outer, length, inner }: AxisSplit, out: AplArray, { tolerance }: Settings,
): boolean {
  const slot = areInPlace(array, out) ? pairingSlot(glyph, out.kind, array.kind, out.kind) : -1;
  if (slot < 0) return false;
  copyRows(array, 0, length * inner, out, 0, length * inner, outer, inner);
  const cell = inner * ITEM_BYTES[array.kind];
  const result = inner * ITEM_BYTES[out.kind];
  for (let block = 0; block < outer; block++) {
    const from = array.address + (block * length + 1) * cell;
    const last = out.address + block * length * result;
    if (!pairRows(slot, undefined, last, result, from, cell, last + result, result, length - 1, inner, tolerance)) return false;
  }
  return true;
}

// prettier-ignore
export function scanCells(
  dyad: ScalarDyad, array: AplArray, out: AplArray, size: number, inner: number, settings: Settings,
): AplArray {
  for (let at = 0; at < array.data.length; at += inner) {
    if (at % size === 0) copyRun(array.data, at, out.data, at, inner);
    else out = zip(dyad, out, at - inner, 1, array, at, 1, out, at, at + inner, settings);
  }
  return out;
}
