// Rotation.
// Fast path: where adjacent items move together, a block is two copies; with one amount, so are all the blocks
// together. With many amounts, from MIN_IN_PLACE (16) items in the arena, a kernel takes many lines: by two copies
// if they are rows of at least LONG_ROW (16), and otherwise an item at a time.
import { fail } from '../../errors/errors.ts';
import { along, type AxisSplit, whole, wholeArray, withoutAxis } from '../../values/arguments.ts';
import {
  allocateToFill,
  type AplArray,
  ITEM_BYTES,
  Kind,
  sameShape,
  shapeOf,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { ROTATE_ITEMS, ROTATE_ROWS } from '../simd/indices.ts';
import { batchOf, LONGEST_LINE } from '../simd/rows.ts';
import { copyItems, copyRows, sourceAddress } from '../simd/runs.ts';
import { staged, unstage } from '../simd/staging.ts';

const LONG_ROW = 16;

function shiftOf(amount: number, length: number): number {
  if (amount >= 0 && amount < length) return amount;
  return amount < 0 && amount >= -length ? amount + length : ((amount % length) + length) % length;
}

function rotateAll(amount: number, array: Value, axis: number): Value {
  if (typeof array === 'number' || array.data.length <= 1) return array;
  const { outer, length, inner } = along(array.shape, axis);
  const out = allocateToFill(array.kind, array.shape);
  const size = length * inner;
  const shift = shiftOf(amount, length) * inner;
  copyRows(array, shift, size, out, 0, size, outer, size - shift);
  copyRows(array, 0, size, out, size - shift, size, outer, shift);
  return out;
}

/** False where a kernel cannot. */
function rotatedInPlace(
  amounts: AplArray,
  array: AplArray,
  { outer, length, inner }: AxisSplit,
  out: AplArray,
): boolean {
  const address =
    amounts.kind === Kind.Float || length > LONGEST_LINE ? -1 : sourceAddress(array, out, out.data.length);
  const list = address < 0 ? undefined : staged(amounts, Kind.Integer);
  if (!list) return false;
  const bytes = ITEM_BYTES[array.kind];
  const kernel = inner === 1 && length >= LONG_ROW ? ROTATE_ROWS : ROTATE_ITEMS[array.kind];
  // Rows make one block of lines, and other lines a block for each cell of the earlier axes.
  const lines = inner === 1 ? outer : inner;
  const lineStep = (inner === 1 ? length : 1) * bytes;
  for (let first = 0, batch = batchOf(length); first < outer * inner; first += lines) {
    for (let line = 0; line < lines; line += batch) {
      const some = Math.min(batch, lines - line);
      const start = first * length * bytes + line * lineStep;
      kernel()(
        address + start,
        out.address + start,
        list.address + 4 * (first + line),
        lineStep,
        some,
        inner * bytes,
        length,
      );
      countWork(some * length);
    }
  }
  unstage(list, amounts);
  return true;
}

function rotateEach(list: AplArray, array: AplArray, axis: number): AplArray {
  const cells = along(array.shape, axis);
  const out = allocateToFill(array.kind, array.shape);
  if (rotatedInPlace(list, array, cells, out)) return out;
  const { outer, length, inner } = cells;
  const amounts = list.data;
  const size = length * inner;
  for (let block = 0, start = 0; block < outer; block++, start += size) {
    for (let item = 0; item < inner; item++) {
      const shift = shiftOf(amounts[block * inner + item], length) * inner;
      if (inner === 1) {
        copyItems(array, start + shift, out, start, size - shift);
        copyItems(array, start, out, start + size - shift, shift);
      } else {
        for (let to = item, from = item + shift; to < size; to += inner, from += inner)
          out.data[start + to] = array.data[start + (from < size ? from : from - size)];
      }
      countWork(length);
    }
  }
  return out;
}

export function rotate(left: Value, right: Value, axis: number, settings: Settings): Value {
  if (typeof left === 'number') return rotateAll(whole(left, settings), right, axis);
  const amounts = wholeArray(left, settings);
  if (amounts.data.length === 1) return rotateAll(amounts.data[0], right, axis);
  const others = withoutAxis(shapeOf(right), axis);
  if (!sameShape(amounts.shape, others)) fail(amounts.shape.length === others.length ? 'LENGTH' : 'RANK');
  return typeof right === 'number' || right.data.length <= 1 ? right : rotateEach(amounts, right, axis);
}
