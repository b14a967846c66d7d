// The structure functions: reshape, ravel, attach, conceal and reveal.
import { fail } from '../../../errors/errors.ts';
import { catenate } from '../../../primitives/mixed/catenate.ts';
import { transposeTo } from '../../../primitives/mixed/transpose.ts';
import * as classic from '../../../primitives/mixed/shape.ts';
import type { Dyad, Monad } from '../../../primitives/primitive.ts';
import { wholeList } from '../../../values/arguments.ts';
import {
  allocate,
  asArray,
  asValue,
  commonKind,
  copyRun,
  countOf,
  isText,
  type Shape,
  shapeOf,
  sizeOf,
  type Value,
} from '../../../values/array.ts';
import { countWork } from '../../../values/budget.ts';
import { conceal, isGeneral, isUnit, itemAt, listOf, NestedArray, tabulate } from '../../../values/nested.ts';
import { checkShapes } from '../../../values/shapes.ts';
import { allAxes, axesOf, otherAxes, placesFor, plainIndices, rearranged } from './places.ts';

export const reshape: Dyad = (left, right, settings) => {
  const lengths = plainIndices(left);
  if (sizeOf(right) === 0 && !wholeList(lengths, settings).includes(0)) fail('DOMAIN');
  return rearranged(right, (array) => classic.reshape(lengths, array, settings));
};

/** Transposes, so that axis I becomes axis `targets[I]`. */
export function permuted(value: Value, targets: readonly number[]): Value {
  if (targets.every((target, axis) => target === axis)) return value;
  return rearranged(value, (array) => transposeTo(targets, asArray(array)));
}

/** The array transposed to have these axes last, in this order. */
export function withAxesLast(value: Value, axes: readonly number[]): Value {
  const rank = shapeOf(value).length;
  const order = [...otherAxes(axes, rank), ...axes];
  return permuted(
    value,
    allAxes(rank).map((axis) => order.indexOf(axis)),
  );
}

export const ravel: Monad = (right, settings, index) => {
  const rank = shapeOf(right).length;
  const axes = axesOf(index, rank, settings);
  return rearranged(axes.length === rank ? permuted(right, axes) : fail('LENGTH'), classic.ravel);
};

const canJoinClassically = (a: Value, b: Value): boolean =>
  !isGeneral(a) && !isGeneral(b) && (isText(a) === isText(b) || sizeOf(a) === 0 || sizeOf(b) === 0);

export const attach: Dyad = (left, right, settings, index) => {
  const axis = index === undefined ? index : plainIndices(index);
  if (canJoinClassically(left, right)) return catenate(left, right, settings, axis);
  const count = sizeOf(left);
  const item = (at: number): Value => (at < count ? itemAt(left, at) : itemAt(right, at - count));
  if (axis === undefined && shapeOf(left).length <= 1 && shapeOf(right).length <= 1) {
    if (left instanceof NestedArray) return left.extended(listOf([sizeOf(right)], (at) => itemAt(right, at)));
    return tabulate([count + sizeOf(right)], item);
  }
  const rightPlaces = placesFor(shapeOf(right), (at) => count + at + 1);
  const { shape, data } = asArray(catenate(placesFor(shapeOf(left)), rightPlaces, settings, axis));
  return tabulate(shape, (at) => item(data[at] - 1));
};

export function concealAlong(value: Value, axes: readonly number[]): Value {
  if (axes.length === 0) return value;
  const moved = withAxesLast(value, axes);
  const shape = shapeOf(moved);
  if (axes.length === shape.length) return conceal(moved);
  const cell = shape.slice(-axes.length);
  const size = countOf(cell);
  return tabulate(shape.slice(0, -axes.length), (at) => {
    if (isGeneral(moved)) return tabulate(cell, (within) => itemAt(moved, at * size + within));
    const { kind, data } = asArray(moved);
    const out = allocate(kind, cell);
    copyRun(data, at * size, out.data, 0, size);
    return out;
  });
}

export const concealing: Monad = (right, settings, index) =>
  concealAlong(right, axesOf(index, shapeOf(right).length, settings));

/** The items, all of the shape `cell`, one after another. */
function joined({ shape, items }: NestedArray, cell: Shape): Value {
  const size = countOf(cell);
  if (!items.every((item) => canJoinClassically(item, items[0])))
    return tabulate([...shape, ...cell], (at) => itemAt(items[Math.floor(at / size)], at % size));
  const arrays = items.map(asArray);
  const widest = arrays.reduce((a, b) => (commonKind(a, b) === a.kind ? a : b));
  const out = allocate(widest.kind, [...shape, ...cell]);
  arrays.forEach(({ data }, at) => {
    copyRun(data, 0, out.data, at * size, size);
    countWork(size);
  });
  return asValue(out);
}

/** Monadic ⊃. The hidden axes come first, unless the index places them. */
export const reveal: Monad = (right, settings, index) => {
  const shape = shapeOf(right);
  const given = index === undefined ? undefined : sizeOf(index);
  if (given === 0) return right;
  // An empty array has no item to tell the hidden lengths.
  const cell = sizeOf(right) === 0 ? allAxes(given ?? 0).fill(0) : shapeOf(itemAt(right, 0));
  if (given !== undefined && given !== cell.length) fail('LENGTH');
  const rank = shape.length + cell.length;
  const axes = index === undefined ? allAxes(cell.length) : axesOf(index, rank, settings);
  const targets = [...otherAxes(axes, rank), ...axes];
  if (isUnit(right)) return permuted(itemAt(right, 0), targets);
  if (!(right instanceof NestedArray))
    return cell.length === 0
      ? right
      : permuted(
          tabulate([...shape, ...cell], () => 0),
          targets,
        );
  for (const item of right.items) checkShapes(cell, shapeOf(item));
  return permuted(joined(right, cell), targets);
};
