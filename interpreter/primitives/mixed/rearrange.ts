// Take, drop, reversal and transposition: each copies a view of the argument that has a step for each axis.
// Fast paths, at any size: a part of a vector is one copy, and so is any line whose items are adjacent; a
// transpose does four rows at once while four are left.
import { fail } from '../../errors/errors.ts';
import { wholeList } from '../../values/arguments.ts';
import {
  allocateFilled,
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  copyRun,
  countOf,
  type Data,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { specialise } from '../support/specialise.ts';

const strideLoop = specialise(
  (data: Data, from: number, step: number, out: Data, to: number, count: number) => {
    for (const end = to + count; to < end; to++, from += step) out[to] = data[from];
  },
);

/**
 * Copies four rows of a transpose at once, so that each line of the cache that is fetched serves four times.
 */
const fourRowsLoop = specialise(
  (data: Data, from: number, step: number, out: Data, to: number, count: number) => {
    for (const end = to + count; to < end; to++, from += step) {
      out[to] = data[from];
      out[to + count] = data[from + 1];
      out[to + 2 * count] = data[from + 2];
      out[to + 3 * count] = data[from + 3];
    }
  },
);

export const stepsOf = (shape: Shape): number[] => shape.map((_, axis) => countOf(shape, axis + 1));

interface StridedView {
  readonly array: AplArray;
  readonly start: number;
  readonly steps: readonly number[];
}

/** Copies a box of items of this shape. The target's last step must be 1. */
function copyBox(box: Shape, source: StridedView, target: StridedView): void {
  if (box.includes(0)) return;
  const last = box.length - 1;
  const [count, step] = last < 0 ? [1, 1] : [box[last], source.steps[last]];
  const loop = strideLoop(source.array.kind);
  const place = box.map(() => 0);
  const isTransposing =
    step > 1 && last > 0 && source.steps[last - 1] === 1 && target.steps[last - 1] === count;
  for (let from = source.start, to = target.start, axis = 0; axis >= 0;) {
    if (isTransposing && place[last - 1] + 4 <= box[last - 1]) {
      fourRowsLoop(source.array.kind)(source.array.data, from, step, target.array.data, to, count);
      [from, to] = [from + 3, to + 3 * count];
      place[last - 1] += 3;
    } else if (step === 1) copyRun(source.array.data, from, target.array.data, to, count);
    else loop(source.array.data, from, step, target.array.data, to, count);
    countWork(count);
    for (axis = last - 1; axis >= 0; axis--) {
      const move = ++place[axis] < box[axis] ? 1 : 1 - box[axis];
      from += move * source.steps[axis];
      to += move * target.steps[axis];
      if (move === 1) break;
      place[axis] = 0;
    }
  }
}

function copyOfView(shape: Shape, source: StridedView): Value {
  const out = allocateToFill(source.array.kind, shape);
  copyBox(shape, source, { array: out, start: 0, steps: stepsOf(shape) });
  return asValue(out);
}

/** The argument's shape, with a count for each axis. A scalar has as many axes as there are counts. */
function countsFor(left: Value, array: AplArray, settings: Settings): [number[], Shape] {
  const counts = wholeList(left, settings);
  const shape = array.shape.length === 0 ? counts.map(() => 1) : array.shape;
  return counts.length === shape.length ? [counts, shape] : fail('LENGTH');
}

/** The first so many items of a vector that has them, or with a negative count the last. */
function endOf({ kind, data }: AplArray, count: number): AplArray {
  const out = allocateToFill(kind, [Math.abs(count)]);
  copyRun(data, count < 0 ? data.length + count : 0, out.data, 0, out.data.length);
  return out;
}

/** Whether this is a whole number of items that a vector has. */
const isWithin = (count: number, vector: AplArray): boolean =>
  Number.isInteger(count) && vector.shape.length === 1 && Math.abs(count) <= vector.data.length;

export function take(left: Value, right: Value, settings: Settings): Value {
  const array = asArray(right);
  if (typeof left === 'number' && isWithin(left, array)) return endOf(array, left);
  const [counts, shape] = countsFor(left, array, settings);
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
  if (typeof left === 'number' && isWithin(left, array))
    return endOf(array, left < 0 ? array.data.length + left : left - array.data.length);
  const [counts, shape] = countsFor(left, array, settings);
  const steps = stepsOf(shape);
  const start = counts.reduce((sum, count, axis) => sum + Math.max(count, 0) * steps[axis], 0);
  const kept = shape.map((length, axis) => Math.max(length - Math.abs(counts[axis]), 0));
  return copyOfView(kept, { array, start, steps });
}

export function reverse(value: Value, axis: number): Value {
  if (typeof value === 'number' || value.data.length <= 1) return value;
  if (value.shape.length === 1) {
    const out = value.fresh ? value : endOf(value, value.data.length);
    out.data.reverse();
    return out;
  }
  const steps = stepsOf(value.shape);
  const start = (value.shape[axis] - 1) * steps[axis];
  return copyOfView(value.shape, { array: value, start, steps: steps.with(axis, -steps[axis]) });
}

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

export function transpose(value: Value, { dialect }: Settings): Value {
  if (typeof value === 'number' || value.shape.length < 2) return value;
  const axes = value.shape.map((_, axis) => axis);
  const kept = dialect.transposeReverses ? 0 : axes.length - 2;
  return transposeTo([...axes.slice(0, kept), ...axes.slice(kept).reverse()], value);
}

export function transposeBy(left: Value, right: Value, settings: Settings): Value {
  const array = asArray(right);
  const targets = wholeList(left, settings).map((target) => target - settings.origin);
  return targets.length === array.shape.length ? transposeTo(targets, array) : fail('LENGTH');
}
