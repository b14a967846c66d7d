// Rotation.
// Fast path: where adjacent items move together, a block is two copies.
import { fail } from '../../errors/errors.ts';
import { along, wholeArray, withoutAxis } from '../../values/arguments.ts';
import { allocateToFill, copyRun, sameShape, shapeOf, type Value } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';

export function rotate(left: Value, right: Value, axis: number, settings: Settings): Value {
  const { data: amounts, shape } = wholeArray(left, settings);
  const uniform = amounts.length === 1;
  const others = withoutAxis(shapeOf(right), axis);
  if (!uniform && !sameShape(shape, others)) fail(shape.length === others.length ? 'LENGTH' : 'RANK');
  if (typeof right === 'number' || right.data.length <= 1) return right;
  const { outer, length, inner } = along(right.shape, axis);
  const out = allocateToFill(right.kind, right.shape);
  const size = length * inner;
  const shiftOf = (at: number): number => (((amounts[uniform ? 0 : at] % length) + length) % length) * inner;
  for (let block = 0, start = 0; block < outer; block++, start += size) {
    if (uniform || inner === 1) {
      const shift = shiftOf(block);
      copyRun(right.data, start + shift, out.data, start, size - shift);
      copyRun(right.data, start, out.data, start + size - shift, shift);
      countWork(size);
      continue;
    }
    for (let item = 0; item < inner; item++) {
      for (
        let to = item, from = item + shiftOf(block * inner + item);
        to < size;
        to += inner, from += inner
      ) {
        out.data[start + to] = right.data[start + (from < size ? from : from - size)];
      }
      countWork(length);
    }
  }
  return out;
}
