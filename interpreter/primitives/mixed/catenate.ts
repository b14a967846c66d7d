// Catenation and lamination.
// Fast path, at any size: numbers and vectors are joined directly.
import { fail } from '../../errors/errors.ts';
import { axisOf, nearestWhole, singleNumber, withLength } from '../../values/arguments.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  commonKind,
  copyAs,
  countOf,
  Kind,
  kindOf,
  sameShape,
  SCALAR,
  type Shape,
  sizeOf,
  type Value,
  wider,
} from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { copyItems, copyRows, fillRun } from '../simd/runs.ts';

/** Puts `width` items of `part` at `offset` in each block of the result. A scalar is repeated. */
function place(part: AplArray, out: AplArray, offset: number, width: number, blockWidth: number): void {
  if (width === 0 || out.data.length === 0) return;
  const blocks = out.data.length / blockWidth;
  if (part.shape.length > 0) return copyRows(part, 0, width, out, offset, blockWidth, blocks, width);
  fillRun(out.data, offset, width, part.data[0]);
  copyRows(out, offset, 0, out, offset + blockWidth, blockWidth, blocks - 1, width);
}

function join(a: AplArray, leftLength: number, b: AplArray, shape: Shape, axis: number): AplArray {
  const out = allocateToFill(commonKind(a, b), shape);
  const inner = countOf(shape, axis + 1);
  const [leftWidth, blockWidth] = [leftLength * inner, shape[axis] * inner];
  place(a, out, 0, leftWidth, blockWidth);
  place(b, out, leftWidth, blockWidth - leftWidth, blockWidth);
  return out;
}

/** How long `part` is along the axis, once it is seen to agree with `whole` along the others. */
function lengthAlong(part: Shape, whole: Shape, axis: number): number {
  if (part.length === 0) return 1;
  if (part.length < whole.length - 1) fail('RANK');
  const full = part.length === whole.length;
  for (let at = 0; at < whole.length; at++)
    if (at !== axis && part[full || at < axis ? at : at - 1] !== whole[at]) fail('LENGTH');
  return full ? part[axis] : 1;
}

function laminate(a: AplArray, b: AplArray, between: number, isLenient: boolean): AplArray {
  const widest = a.shape.length === 0 ? b.shape : a.shape;
  const shape = isLenient && widest.length === 0 && Math.ceil(between) === 1 ? [1] : widest;
  if (b.shape.length > 0 && !sameShape(shape, b.shape))
    fail(shape.length === b.shape.length ? 'LENGTH' : 'RANK');
  const axis = Math.ceil(between) + 0;
  if (axis < 0 || axis > shape.length) fail('INDEX');
  return join(a, 1, b, shape.toSpliced(axis, 0, 2), axis);
}

/** A vector of one item as a scalar, which goes with any matrix. */
const extended = (array: AplArray): AplArray =>
  array.shape.length === 1 && array.data.length === 1 ? copyAs(array.kind, array, SCALAR) : array;

const isAtMostVector = (value: Value): boolean => typeof value === 'number' || value.shape.length <= 1;

function joinVectors(left: Value, right: Value): AplArray {
  let kind = wider(kindOf(left), kindOf(right));
  if (kind > Kind.Float && kindOf(left) !== kindOf(right)) kind = commonKind(asArray(left), asArray(right));
  const middle = sizeOf(left);
  const out = allocateToFill(kind, [middle + sizeOf(right)]);
  if (typeof left === 'number') out.data[0] = left;
  else copyItems(left, 0, out, 0, middle);
  if (typeof right === 'number') out.data[middle] = right;
  else copyItems(right, 0, out, middle, right.data.length);
  return out;
}

export function catenate(left: Value, right: Value, settings: Settings, axisValue?: Value): Value {
  if (axisValue === undefined && isAtMostVector(left) && isAtMostVector(right))
    return joinVectors(left, right);
  let a = asArray(left);
  let b = asArray(right);
  if (axisValue !== undefined && Number.isNaN(nearestWhole(singleNumber(axisValue), settings))) {
    return laminate(a, b, singleNumber(axisValue) - settings.origin, settings.dialect.isLenient);
  }
  const whole = a.shape.length >= b.shape.length ? a.shape : b.shape;
  const axis = axisOf(axisValue, whole.length, false, settings);
  if (whole.length <= 1) return joinVectors(a, b);
  if (settings.dialect.isLenient) [a, b] = [extended(a), extended(b)];
  const leftLength = lengthAlong(a.shape, whole, axis);
  return join(
    a,
    leftLength,
    b,
    withLength(whole, axis, leftLength + lengthAlong(b.shape, whole, axis)),
    axis,
  );
}

/** `⍪`, from later APLs: along the first axis, unless another is given. */
export const catenateFirst = (left: Value, right: Value, settings: Settings, axisValue?: Value): Value =>
  isAtMostVector(left) && isAtMostVector(right)
    ? catenate(left, right, settings, axisValue)
    : catenate(left, right, settings, axisValue ?? settings.origin);
