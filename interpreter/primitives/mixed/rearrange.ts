// Take, drop and reversal.
// Fast paths, at any size: a part of a vector is one copy, and a part of a matrix is a copy of rows. Higher ranks go
// to boxes.ts. From MIN_IN_PLACE (16) items in the arena, a kernel reverses rows.
import { fail } from '../../errors/errors.ts';
import { along, wholeList } from '../../values/arguments.ts';
import {
  allocateFilled,
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  type Data,
  ITEM_BYTES,
  Kind,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { kernelsByWidth } from '../simd/in-place.ts';
import { copyItems, copyRows, sourceAddress } from '../simd/runs.ts';
import { specialise } from '../support/specialise.ts';
import { copyBox, copyOfView, stepsOf, type StridedView } from './boxes.ts';

const REVERSE = kernelsByWidth('reverse');

/** The argument's shape, with a count for each axis. A scalar has as many axes as there are counts. */
function countsFor(left: Value, array: AplArray, settings: Settings): [number[], Shape] {
  const counts = wholeList(left, settings);
  const shape = array.shape.length === 0 ? counts.map(() => 1) : array.shape;
  return counts.length === shape.length ? [counts, shape] : fail('LENGTH');
}

/** The count, if it is one integer. */
function onlyCount(left: Value): number | undefined {
  if (typeof left !== 'number' && (left.data.length !== 1 || left.kind > Kind.Float)) return undefined;
  const count = typeof left === 'number' ? left : left.data[0];
  return (count | 0) === count ? count | 0 : undefined;
}

function partOfVector(vector: AplArray, start: number, count: number): AplArray {
  const out = allocateToFill(vector.kind, [count]);
  copyItems(vector, start, out, 0, count);
  return out;
}

function takeOfVector(count: number, vector: AplArray): AplArray {
  const { length } = vector.data;
  const wanted = Math.abs(count);
  if (wanted <= length) return partOfVector(vector, count < 0 ? length - wanted : 0, wanted);
  const out = allocateFilled(vector.kind, [wanted]);
  copyItems(vector, 0, out, count < 0 ? wanted - length : 0, length);
  return out;
}

function takeOfMatrix(down: number, across: number, matrix: AplArray): AplArray {
  const { kind, shape } = matrix;
  const rows = Math.abs(down);
  const columns = Math.abs(across);
  const height = Math.min(rows, shape[0]);
  const width = Math.min(columns, shape[1]);
  const out = (height < rows || width < columns ? allocateFilled : allocateToFill)(kind, [rows, columns]);
  const from = (down < 0 ? shape[0] - height : 0) * shape[1] + (across < 0 ? shape[1] - width : 0);
  const to = (down < 0 ? rows - height : 0) * columns + (across < 0 ? columns - width : 0);
  copyRows(matrix, from, shape[1], out, to, columns, height, width);
  return out;
}

/** The count to take that leaves what dropping this count does. */
const countLeft = (dropped: number, length: number): number =>
  dropped < 0 ? Math.max(length + dropped, 0) : Math.min(dropped - length, 0);

export function take(left: Value, right: Value, settings: Settings): Value {
  const array = asArray(right);
  const count = onlyCount(left);
  if (array.shape.length === 1 && count !== undefined) return takeOfVector(count, array);
  const [counts, shape] = countsFor(left, array, settings);
  if (array.shape.length === 2) return takeOfMatrix(counts[0], counts[1], array);
  const out = allocateFilled(array.kind, counts.map(Math.abs));
  const box = shape.map((length, axis) => Math.min(length, out.shape[axis]));
  const corner = (within: AplArray, lengths: Shape): StridedView => {
    const steps = stepsOf(lengths);
    const start = counts.reduce(
      (sum, count, axis) => sum + (count < 0 ? (lengths[axis] - box[axis]) * steps[axis] : 0),
      0,
    );
    return { array: within, start, steps };
  };
  copyBox(box, corner(array, shape), corner(out, out.shape));
  return asValue(out);
}

export function drop(left: Value, right: Value, settings: Settings): Value {
  const array = asArray(right);
  const count = onlyCount(left);
  if (array.shape.length === 1 && count !== undefined)
    return takeOfVector(countLeft(count, array.data.length), array);
  const [counts, shape] = countsFor(left, array, settings);
  if (array.shape.length === 2)
    return takeOfMatrix(countLeft(counts[0], shape[0]), countLeft(counts[1], shape[1]), array);
  const steps = stepsOf(shape);
  const start = counts.reduce((sum, count, axis) => sum + Math.max(count, 0) * steps[axis], 0);
  const kept = shape.map((length, axis) => Math.max(length - Math.abs(counts[axis]), 0));
  return copyOfView(kept, { array, start, steps });
}

/** Reverses each run of `length` items, making the items from `at` up to `to`. */
const reverseLoop = specialise((data: Data, out: Data, at: number, to: number, length: number) => {
  for (let start = at - (at % length); at < to; start += length) {
    const mirror = 2 * start + length - 1;
    for (const end = Math.min(to, start + length); at < end; at++) out[at] = data[mirror - at];
  }
});

function reverseInPlace(address: number, rows: number, length: number, out: AplArray): AplArray {
  const bytes = ITEM_BYTES[out.kind];
  const step = length * bytes;
  for (let row = 0, batch = Math.ceil(POLL_INTERVAL / length); row < rows; row += batch) {
    const height = Math.min(batch, rows - row);
    for (let at = 0; at < length; at += POLL_INTERVAL) {
      const width = Math.min(POLL_INTERVAL, length - at);
      const from = address + (row + 1) * step - (at + width) * bytes;
      REVERSE[out.kind]()(from, step, out.address + row * step + at * bytes, step, height, width * bytes);
      countWork(height * width);
    }
  }
  return out;
}

export function reverse(value: Value, axis: number): Value {
  if (typeof value === 'number' || value.data.length <= 1) return value;
  const { data } = value;
  if (value.shape.length === 1 && value.fresh && value.address < 0) {
    data.reverse();
    return value;
  }
  const { outer, length, inner } = along(value.shape, axis);
  const out = allocateToFill(value.kind, value.shape);
  if (inner > 1) {
    for (let block = 0, size = length * inner; block < outer; block++)
      copyRows(value, (block + 1) * size - inner, -inner, out, block * size, inner, length, inner);
    return out;
  }
  const address = sourceAddress(value, out, data.length);
  if (address >= 0) return reverseInPlace(address, outer, length, out);
  for (let at = 0; at < data.length; at += POLL_INTERVAL) {
    const to = Math.min(data.length, at + POLL_INTERVAL);
    reverseLoop(value.kind)(data, out.data, at, to, length);
    countWork(to - at);
  }
  return out;
}
