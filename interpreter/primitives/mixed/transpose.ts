// Transposition: a copy of a view of the argument, by boxes.ts. A matrix is one plane.
import { fail } from '../../errors/errors.ts';
import { wholeList } from '../../values/arguments.ts';
import { allocateToFill, type AplArray, asArray, type Value } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { copyOfView, copyPlane, stepsOf } from './boxes.ts';

/** Axis I of the argument becomes axis `targets[I]` of the result; axes sent to one place give a diagonal. */
export function transposeTo(targets: readonly number[], array: AplArray): Value {
  const rank = Math.max(-1, ...targets) + 1;
  if (rank > targets.length || targets.some((target) => target < 0)) fail('DOMAIN');
  const shape = new Array<number>(rank).fill(Infinity);
  const steps = shape.map(() => 0);
  stepsOf(array.shape).forEach((step, axis) => {
    shape[targets[axis]] = Math.min(shape[targets[axis]], array.shape[axis]);
    steps[targets[axis]] += step;
  });
  return shape.includes(Infinity) ? fail('DOMAIN') : copyOfView(shape, { array, start: 0, steps });
}

function transposeMatrix(matrix: AplArray): AplArray {
  const rows = matrix.shape[0];
  const columns = matrix.shape[1];
  const out = allocateToFill(matrix.kind, [columns, rows]);
  if (out.data.length > 0) copyPlane(matrix, 0, 1, columns, out, 0, rows, columns, rows);
  return out;
}

export function transpose(value: Value, { dialect }: Settings): Value {
  if (typeof value === 'number' || value.shape.length < 2) return value;
  if (value.shape.length === 2) return transposeMatrix(value);
  const axes = value.shape.map((_, axis) => axis);
  const kept = dialect.transposeReverses ? 0 : axes.length - 2;
  return transposeTo([...axes.slice(0, kept), ...axes.slice(kept).reverse()], value);
}

export function transposeBy(left: Value, right: Value, settings: Settings): Value {
  const array = asArray(right);
  const targets = wholeList(left, settings).map((target) => target - settings.origin);
  return targets.length === array.shape.length ? transposeTo(targets, array) : fail('LENGTH');
}
