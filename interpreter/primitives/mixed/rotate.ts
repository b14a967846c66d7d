// Rotation.
// Fast path: where adjacent items move together, a block is two copies; with one amount, so are all the blocks
// together.
import { fail } from '../../errors/errors.ts';
import { along, whole, wholeArray, withoutAxis } from '../../values/arguments.ts';
import { allocateToFill, type AplArray, sameShape, shapeOf, type Value } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { copyItems, copyRows } from '../simd/runs.ts';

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

function rotateEach({ data: amounts }: AplArray, array: AplArray, axis: number): AplArray {
  const { outer, length, inner } = along(array.shape, axis);
  const out = allocateToFill(array.kind, array.shape);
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
