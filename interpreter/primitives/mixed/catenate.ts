// Catenation and lamination.
import { fail } from '../../errors/errors.ts';
import { axisOf, nearestWhole, singleNumber, withLength, withoutAxis } from '../../values/arguments.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  commonKind,
  copyRun,
  countOf,
  sameShape,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';

/** Puts `width` items of `part` at `offset` in each block of the result. A scalar is repeated. */
function place(part: AplArray, out: AplArray, offset: number, width: number, blockWidth: number): void {
  for (let from = 0, to = offset; to < out.data.length && width > 0; from += width, to += blockWidth) {
    if (part.shape.length === 0) out.data.fill(part.data[0], to, to + width);
    else copyRun(part.data, from, out.data, to, width);
    countWork(width);
  }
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
  if (!sameShape(full ? withoutAxis(part, axis) : part, withoutAxis(whole, axis))) fail('LENGTH');
  return full ? part[axis] : 1;
}

function laminate(a: AplArray, b: AplArray, between: number): AplArray {
  const shape = a.shape.length === 0 ? b.shape : a.shape;
  if (b.shape.length > 0 && !sameShape(shape, b.shape))
    fail(shape.length === b.shape.length ? 'LENGTH' : 'RANK');
  const axis = Math.ceil(between) + 0;
  if (axis < 0 || axis > shape.length) fail('INDEX');
  return join(a, 1, b, shape.toSpliced(axis, 0, 2), axis);
}

export function catenate(left: Value, right: Value, settings: Settings, axisValue?: Value): Value {
  const a = asArray(left);
  const b = asArray(right);
  if (axisValue !== undefined && Number.isNaN(nearestWhole(singleNumber(axisValue), settings))) {
    return laminate(a, b, singleNumber(axisValue) - settings.origin);
  }
  const whole = a.shape.length >= b.shape.length ? a.shape : b.shape;
  const axis = axisOf(axisValue, whole.length, false, settings);
  if (whole.length <= 1) {
    const out = allocateToFill(commonKind(a, b), [a.data.length + b.data.length]);
    copyRun(a.data, 0, out.data, 0, a.data.length);
    copyRun(b.data, 0, out.data, a.data.length, b.data.length);
    return out;
  }
  const leftLength = lengthAlong(a.shape, whole, axis);
  return join(
    a,
    leftLength,
    b,
    withLength(whole, axis, leftLength + lengthAlong(b.shape, whole, axis)),
    axis,
  );
}
