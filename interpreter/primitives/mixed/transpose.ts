// Transposition: a copy of a view of the argument, by boxes.ts. A matrix or a diagonal is one plane.
import { fail } from '../../errors/errors.ts';
import { wholeList } from '../../values/arguments.ts';
import { allocateToFill, type AplArray, asArray, countOf, type Value } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { copyOfView, copyPlane } from './boxes.ts';

/** Axis I of the argument becomes axis `targets[I]` of the result; axes sent to one place give a diagonal. */
export function transposeTo(targets: readonly number[], array: AplArray): Value {
  const rank = Math.max(-1, ...targets) + 1;
  if (rank > targets.length || targets.some((target) => target < 0)) fail('DOMAIN');
  const shape: number[] = [];
  const steps: number[] = [];
  for (let target = 0; target < rank; target++) {
    let length = -1;
    let step = 0;
    for (let axis = 0; axis < targets.length; axis++) {
      if (targets[axis] !== target) continue;
      if (length < 0 || array.shape[axis] < length) length = array.shape[axis];
      step += countOf(array.shape, axis + 1);
    }
    shape.push(length < 0 ? fail('DOMAIN') : length);
    steps.push(step);
  }
  if (rank !== 1) return copyOfView(shape, { array, start: 0, steps });
  const line = allocateToFill(array.kind, shape);
  copyPlane(array, 0, 0, steps[0], line, 0, 0, 1, shape[0]);
  return line;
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
