// Outer product. A relation's arguments are first narrowed by relations.ts, to bytes from MIN_NARROWED (8,192) pairs.
// Methods, of which the first that applies is used:
// - many rows of under NARROW_ROW (10) items: the method of short-rows.ts;
// - from FEWEST_PAIRS (100) items in the arena, in rows of under VERY_LONG_ROW (512), or for residue a quarter of
//   that: one kernel for many rows;
// - rows of at least LONG_ROW (24) in the arena, or MIN_KERNEL_ITEMS (64) elsewhere: a scalar function for
//   each row;
// - otherwise: one loop for all the rows, of its own for each function and kind.
import {
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  type Data,
  ITEM_BYTES,
  Kind,
  STORE_KINDS,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { comparable, finite, zip } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { pairingSlot, pairRows } from '../simd/pairs.ts';
import { fillRun } from '../simd/runs.ts';
import { staged, unstage } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';
import { specialise } from '../support/specialise.ts';
import { store } from './fold.ts';
import { joinedShape } from './inner-layout.ts';
import { exactlyComparable, matchedAsBytes, OFTEN } from './relations.ts';
import { areShortRows, outerRows } from './short-rows.ts';

const NARROW_ROW = 10;
const FEWEST_PAIRS = 100;
const LONG_ROW = 24;
/** From here a call for each row costs little, and may find a kernel that suits the row's one number. */
const VERY_LONG_ROW = 512;
const MIN_NARROWED = 8192;
const VECTOR_BYTES = 16;

/** Makes the items of a table from `from` up to `to`, and stops at one that `out` cannot hold. */
const tableLoop = specialise(
  (on: OnNumbers, a: Data, b: Data, out: Data, from: number, to: number, settings: Settings) => {
    const columns = b.length;
    for (let row = (from / columns) | 0, column = from - row * columns; from < to; row++, column = 0) {
      const item = a[row];
      for (const end = Math.min(to, from + columns - column); from < end; from++, column++) {
        const result = on(item, b[column], settings);
        out[from] = result;
        if (out[from] - result !== 0) return from;
      }
    }
    return to;
  },
);

function inOneLoop(dyad: ScalarDyad, a: AplArray, b: AplArray, out: AplArray, settings: Settings): AplArray {
  const on = formFor(dyad, wider(a.kind, b.kind));
  const columns = b.data.length;
  for (let at = 0, count = out.data.length; at < count;) {
    const to = Math.min(count, at + POLL_INTERVAL);
    const loop = tableLoop((dyad.id << 8) | (a.kind << 5) | (b.kind << 2) | out.kind);
    countWork(to - at);
    at = loop(on, a.data, b.data, out.data, at, to, settings);
    if (at === to) continue;
    out = store(out, at, finite(on(a.data[Math.floor(at / columns)], b.data[at % columns], settings)));
    at++;
  }
  return out;
}

/**
 * False where a kernel cannot. A row that is no whole number of vectors would end an item at a time. So all but the
 * last few are made from a longer copy of `b`, and what runs over is then written over by the next row.
 */
function madeInPlace(
  dyad: ScalarDyad,
  a: AplArray,
  b: AplArray,
  out: AplArray,
  { tolerance }: Settings,
): boolean {
  const works = wider(wider(STORE_KINDS[a.kind], STORE_KINDS[b.kind]), out.kind);
  const slot = pairingSlot(dyad.glyph, works, works, out.kind);
  const left = slot < 0 ? undefined : staged(a, a.kind);
  if (!left) return false;
  const rows = a.data.length;
  const columns = b.data.length;
  const spare = -columns & (VECTOR_BYTES / ITEM_BYTES[works] - 1);
  const right = allocateToFill(works, [columns + spare]);
  right.data.set(b.data);
  fillRun(right.data, columns, spare, b.data[0]);
  const early = Math.max(0, rows - Math.ceil(spare / columns));
  const from = left.address;
  const step = ITEM_BYTES[a.kind];
  const rowBytes = columns * ITEM_BYTES[out.kind];
  // prettier-ignore
  const isDone = right.address >= 0 &&
    pairRows(slot, a.kind, from, step, right.address, 0, out.address, rowBytes, early, columns + spare, tolerance) &&
    pairRows(slot, a.kind, from + early * step, step, right.address, 0, out.address + early * rowBytes, rowBytes, rows - early, columns, tolerance);
  unstage(left, a);
  discard(right);
  return isDone;
}

export function outerProduct(dyad: ScalarDyad, left: Value, right: Value, settings: Settings): Value {
  let a = asArray(left);
  let b = asArray(right);
  if (wider(a.kind, b.kind) > Kind.Float) [a, b] = comparable(dyad, a, b, settings);
  const rows = a.data.length;
  const columns = b.data.length;
  if (dyad.characters && rows >= OFTEN && columns >= OFTEN) {
    [a, b] = exactlyComparable(a, b, settings);
    if (rows * columns >= MIN_NARROWED) [a, b] = matchedAsBytes(dyad, a, b);
  }
  let out = allocateToFill(resultKind(dyad.yields, wider(a.kind, b.kind)), joinedShape(a.shape, b.shape));
  if (columns === 1) return asValue(zip(dyad, a, 0, 1, b, 0, 0, out, 0, rows, settings));
  if (columns < NARROW_ROW && areShortRows(rows, columns) && outerRows(dyad, a, b, out, settings)) return out;
  const longest = dyad.glyph === '|' ? VERY_LONG_ROW / 4 : VERY_LONG_ROW;
  const suitsKernel = out.address >= 0 && rows * columns >= FEWEST_PAIRS && columns < longest;
  if (suitsKernel && madeInPlace(dyad, a, b, out, settings)) return out;
  if (columns < (out.address < 0 ? MIN_KERNEL_ITEMS : LONG_ROW)) return inOneLoop(dyad, a, b, out, settings);
  for (let row = 0; row < rows; row++) {
    out = zip(dyad, a, row, 0, b, 0, 1, out, row * columns, (row + 1) * columns, settings);
  }
  return out;
}
