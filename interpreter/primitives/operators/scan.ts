// Scan: item I of the result is the reduction of the first I items.
// Linear methods, at any size: a running result for associative functions, which `=` and `≠` are on Booleans;
// an alternating sum for minus; a table of two for functions whose results are truth values. Any other function
// reduces each prefix, in quadratic time.
// A running result, in the arena and from MIN_IN_PLACE (16) items, is made:
// - in cells of at least WIDE_CELL (8) items, by the methods of cells.ts;
// - in rows of at least VECTOR_ROW (128) whole numbers, by a SIMD kernel;
// - otherwise by a kernel that takes an item at a time, which also does `<` and `≤` on Booleans.
// Failing those, it is made by whole cells if they have at least MIN_KERNEL_ITEMS (64) items, and otherwise by one
// loop for all the lines. `<` and `≤` search a row of at least VECTOR_ROW Booleans.
import { along, numeric } from '../../values/arguments.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  copyAs,
  type Data,
  Kind,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { finite } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { narrowedFor } from '../scalar/truths.ts';
import { scanInPlace, scansByVectors } from '../simd/lines.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { scanLines } from '../simd/rows.ts';
import { specialise } from '../support/specialise.ts';
import { scanCells, scannedInPlace } from './cells.ts';
import { scannerFor, scanToFirst } from './scanners.ts';

const VECTOR_ROW = 128;
const WIDE_CELL = 8;

// Both loops make the items from `at` up to `to`, in blocks of `size` whose first cells are copied. They stop
// at a result that `out` cannot hold.

const rowsLoop = specialise(
  (
    on: OnNumbers,
    data: Data,
    out: Data,
    at: number,
    to: number,
    size: number,
    _inner: number,
    settings: Settings,
  ) => {
    for (let start = at - (at % size); at < to; start += size) {
      if (at === start) out[at++] = data[start];
      for (let result = out[at - 1], end = Math.min(to, start + size); at < end; at++) {
        result = on(result, data[at], settings);
        out[at] = result;
        if (out[at] - result !== 0) return at;
      }
    }
    return to;
  },
);

const cellsLoop = specialise(
  (
    on: OnNumbers,
    data: Data,
    out: Data,
    at: number,
    to: number,
    size: number,
    inner: number,
    settings: Settings,
  ) => {
    for (let start = at - (at % size); at < to; start += size) {
      for (const end = Math.min(to, start + inner); at < end; at++) out[at] = data[at];
      for (const end = Math.min(to, start + size); at < end; at++) {
        const result = on(out[at - inner], data[at], settings);
        out[at] = result;
        if (out[at] - result !== 0) return at;
      }
    }
    return to;
  },
);

// prettier-ignore
function runByItems(
  dyad: ScalarDyad, array: AplArray, out: AplArray, size: number, inner: number, settings: Settings,
): AplArray {
  const on = formFor(dyad, array.kind);
  for (let at = 0, count = array.data.length; at < count; ) {
    let to = Math.min(count, at + POLL_INTERVAL);
    const isLongRow = inner === 1 && size >= VECTOR_ROW;
    if (isLongRow) to = Math.min(to, at - (at % size) + size);
    countWork(to - at);
    if (isLongRow) {
      if (at % size === 0) out.data[at] = array.data[at++];
      at += scanInPlace(dyad.glyph, array, out, at, to - at);
    }
    const loop = (inner === 1 ? rowsLoop : cellsLoop)((dyad.id << 4) | (array.kind << 2) | out.kind);
    at = loop(on, array.data, out.data, at, to, size, inner, settings);
    if (at === to) continue;
    finite(on(out.data[at - inner], array.data[at], settings));
    out = copyAs(Kind.Float, out);
  }
  return out;
}

export function scan(dyad: ScalarDyad, value: Value, axis: number, settings: Settings): Value {
  if (typeof value === 'number') return value;
  const cells = along(value.shape, axis);
  const { outer, length, inner } = cells;
  if (length <= 1 || value.data.length === 0) return value;
  const array = numeric(value);
  const truths = narrowedFor(dyad, array, settings);
  // The kind decides where a line is folded, so it stays the same.
  if (truths !== array) return copyAs(array.kind, asArray(scan(dyad, truths, axis, settings)));
  let out = allocateToFill(wider(array.kind, resultKind(dyad.yields, array.kind)), array.shape);
  if (dyad.associative || (array.kind === Kind.Boolean && dyad.characters === 'matching')) {
    if (inner >= WIDE_CELL && scannedInPlace(dyad, array, cells, out, settings)) return out;
    const isByVectors = inner === 1 && length >= VECTOR_ROW && scansByVectors(dyad.glyph, array.kind);
    if (!isByVectors && scanLines(dyad.glyph, array, cells, out)) return out;
    const run =
      inner >= MIN_KERNEL_ITEMS && out.kind === resultKind(dyad.yields, array.kind) ? scanCells : runByItems;
    return run(dyad, array, out, length * inner, inner, settings);
  }
  const isLongMask = array.kind === Kind.Boolean && inner === 1 && length >= VECTOR_ROW;
  if (!isLongMask && scanLines(dyad.glyph, array, cells, out)) return out;
  const scanner = isLongMask && '<≤'.includes(dyad.glyph) ? scanToFirst : scannerFor(dyad);
  for (let block = 0; block < outer; block++) {
    const end = (block + 1) * length * inner;
    for (let start = block * length * inner, left = inner; left > 0; start++, left--) {
      out.data[start] = array.data[start];
      out = scanner(dyad, array, out, start, inner, end, settings);
    }
  }
  return out;
}
