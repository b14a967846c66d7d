// Shape, reshape, ravel and the index generator.
// Fast path: from MIN_IN_PLACE (16) items in the arena, a kernel generates the indices.
import { fail } from '../../errors/errors.ts';
import { atMostVector, singleWhole, wholeList } from '../../values/arguments.ts';
import {
  allocateFilled,
  allocateToFill,
  type AplArray,
  asValue,
  copyAs,
  countOf,
  Kind,
  kindOfNumber,
  MAX_RANK,
  type Shape,
  shapeOf,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { addressFor, arenaKernel } from '../simd/in-place.ts';
import { copyItems, copyRows, fillRun } from '../simd/runs.ts';

/** Reshape repeats its argument so many times at once, and then doubles what it has. */
const FIRST_COPIES = 64;
const INTERVAL = arenaKernel('interval');

export function shape(value: Value): Value {
  const lengths = shapeOf(value);
  const out = allocateToFill(Kind.Integer, [lengths.length]);
  for (let axis = 0; axis < lengths.length; axis++) out.data[axis] = lengths[axis];
  return out;
}

/** The same items in another shape of the same size. */
export function restructured(array: AplArray, newShape: Shape): AplArray {
  if (!array.fresh) return copyAs(array.kind, array, newShape);
  array.shape = newShape;
  return array;
}

function repeated(kind: Kind, item: number, newShape: Shape): AplArray {
  const out = allocateToFill(kind, newShape);
  fillRun(out.data, 0, out.data.length, item);
  return out;
}

export function ravel(value: Value): Value {
  if (typeof value === 'number') return repeated(kindOfNumber(value), value, [1]);
  return value.shape.length === 1 ? value : restructured(value, [value.data.length]);
}

export function reshapeTo(array: AplArray, newShape: Shape): AplArray {
  const have = array.data.length;
  if (have === 0) return allocateFilled(array.kind, newShape);
  if (have === countOf(newShape)) return restructured(array, newShape);
  if (have === 1) return repeated(array.kind, array.data[0], newShape);
  const out = allocateToFill(array.kind, newShape);
  const count = out.data.length;
  const copies = Math.min(Math.floor(count / have), FIRST_COPIES);
  if (copies === 0) copyItems(array, 0, out, 0, count);
  else copyRows(array, 0, 0, out, 0, have, copies, have);
  for (let filled = copies * have; filled > 0 && filled < count; filled *= 2) {
    copyItems(out, 0, out, filled, Math.min(filled, count - filled));
  }
  return out;
}

export function reshape(left: Value, right: Value, settings: Settings): Value {
  if (typeof left !== 'number' && atMostVector(left).data.length > MAX_RANK) fail('RANK');
  const newShape = wholeList(left, settings);
  for (let axis = 0; axis < newShape.length; axis++) if (newShape[axis] < 0) fail('DOMAIN');
  if (typeof right === 'number') return asValue(repeated(kindOfNumber(right), right, newShape));
  return asValue(reshapeTo(right, newShape));
}

export function interval(value: Value, settings: Settings): Value {
  const count = singleWhole(value, settings);
  if (count < 0) fail('DOMAIN');
  const out = allocateToFill(Kind.Integer, [count]);
  const data = out.data as Int32Array;
  const { origin } = settings;
  const address = addressFor(out);
  for (let from = 0; from < count; from += POLL_INTERVAL) {
    const to = Math.min(count, from + POLL_INTERVAL);
    if (address >= 0) INTERVAL()(address + 4 * from, to - from, from + origin);
    else for (let at = from; at < to; at++) data[at] = at + origin;
    countWork(to - from);
  }
  return out;
}
