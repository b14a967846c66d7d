// Shape, reshape, ravel and the index generator.
import { fail } from '../../errors/errors.ts';
import { atMostVector, singleWhole, wholeList } from '../../values/arguments.ts';
import {
  allocate,
  allocateFilled,
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  copyAs,
  copyRun,
  countOf,
  integers,
  Kind,
  MAX_RANK,
  type Shape,
  shapeOf,
  type Value,
} from '../../values/array.ts';
import { inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';

export const shape = (value: Value): Value => integers(shapeOf(value));

/** The same items in another shape of the same size. */
export function restructured(array: AplArray, newShape: Shape): AplArray {
  if (!array.fresh) return copyAs(array.kind, array, newShape);
  array.shape = newShape;
  return array;
}

export function ravel(value: Value): Value {
  const array = asArray(value);
  return array.shape.length === 1 ? array : restructured(array, [array.data.length]);
}

export function reshapeTo(array: AplArray, newShape: Shape): AplArray {
  const have = array.data.length;
  if (have === 0) return allocateFilled(array.kind, newShape);
  if (have === countOf(newShape)) return restructured(array, newShape);
  const out = allocate(array.kind, newShape);
  const count = out.data.length;
  if (have === 1) {
    if (array.data[0] !== 0) inChunks(count, (from, to) => out.data.fill(array.data[0], from, to));
    return out;
  }
  copyRun(array.data, 0, out.data, 0, Math.min(have, count));
  for (let filled = have; filled < count; filled *= 2) {
    copyRun(out.data, 0, out.data, filled, Math.min(filled, count - filled));
  }
  return out;
}

export function reshape(left: Value, right: Value, settings: Settings): Value {
  if (atMostVector(asArray(left)).data.length > MAX_RANK) fail('RANK');
  const newShape = wholeList(left, settings);
  if (newShape.some((length) => length < 0)) fail('DOMAIN');
  return asValue(reshapeTo(asArray(right), newShape));
}

export function interval(value: Value, settings: Settings): Value {
  const count = singleWhole(value, settings);
  if (count < 0) fail('DOMAIN');
  const out = allocateToFill(Kind.Integer, [count]);
  const data = out.data as Int32Array;
  const { origin } = settings;
  inChunks(count, (from, to) => {
    for (let at = from; at < to; at++) data[at] = at + origin;
  });
  return out;
}
