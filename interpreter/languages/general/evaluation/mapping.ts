// Applying functions item by item: arrays of functions, the scalar product, and outer and inner product.
import { fail } from '../../../errors/errors.ts';
import type { Machine } from '../../../machine/machine.ts';
import { DerivedScalar, PrimitiveScalar } from '../../../machine/program-scalars.ts';
import { innerProduct } from '../../../primitives/operators/inner-product.ts';
import { outerProduct } from '../../../primitives/operators/outer-product.ts';
import { SCALAR_DYADS, type ScalarDyad } from '../../../primitives/scalar/functions.ts';
import { countOf, type Shape, shapeOf, sizeOf, type Value } from '../../../values/array.ts';
import { charge } from '../../../values/budget.ts';
import {
  arrayOf,
  conceal,
  extendedItem,
  Holds,
  holds,
  isGeneral,
  itemAt,
  listOf,
  NestedArray,
  POSITION,
} from '../../../values/nested.ts';
import { agreedShape } from '../../../values/shapes.ts';
import { conformed } from '../functions/extension.ts';
import { concealAlong } from '../functions/structure.ts';
import { apply, type Operands } from './application.ts';
import { resumeCoroutine, startCoroutine } from './coroutines.ts';
import { requireValue } from './descriptions.ts';
import type { Evaluator } from './evaluator.ts';
import { startFold } from './folding.ts';
import type { Application, Handler, Mapping } from './tasks.ts';
import { continueRound } from './watching.ts';

const RESULTS = 4;

/** An array of results, to be filled in. Unlike any other it may be all numbers, or all θ. */
export const newResults = (shape: Shape): NestedArray =>
  new NestedArray(
    shape,
    listOf(shape, () => POSITION),
  );

export function putResult(results: Value | undefined, at: number, value: Value): void {
  if (!(results instanceof NestedArray)) fail('SYSTEM');
  const { bytes } = results;
  results.put(at, value);
  charge(results.bytes - bytes);
}

/**
 * The filled-in results as an ordinary array. What they hold has been paid for already, so they must be off
 * the stack.
 */
export const finishedResults = (results: Value | undefined): Value =>
  results instanceof NestedArray ? arrayOf(results.shape, results.items) : fail('SYSTEM');

export function startMapping(
  evaluator: Evaluator,
  programs: Value,
  operands: Operands,
  schedule: Mapping['schedule'],
  outerShape?: Shape,
): void {
  const values = outerShape ? [programs, ...operands] : conformed([programs, ...operands]);
  const shape = outerShape ?? agreedShape(values);
  if (!holds(programs, Holds.Processes)) schedule = 'at once';
  const outer = outerShape !== undefined;
  const task: Mapping = {
    kind: 'mapping',
    base: evaluator.height,
    shape,
    outer,
    schedule,
    started: 0,
    hasResult: false,
  };
  evaluator.start(task, ...values, newResults(shape));
}

export const MAPPING: Handler<Mapping> = {
  proceed(machine, evaluator, task) {
    if (task.schedule !== 'at once' && continueRound(machine, evaluator)) return;
    const [programs, index, left, right, results] = evaluator.valuesOf(task);
    const count = countOf(task.shape);
    if (task.started === count) {
      if (evaluator.parked.length > 0) return resumeCoroutine(machine, evaluator);
      evaluator.popTask(task);
      return evaluator.give(task.hasResult || count === 0 ? finishedResults(results) : undefined);
    }
    const at = task.started++;
    const item = (array: Value | undefined): Value | undefined =>
      array === undefined ? array : extendedItem(array, at);
    const columns = task.outer ? sizeOf(requireValue(right)) : 0;
    const operands: Operands = task.outer
      ? [
          undefined,
          itemAt(requireValue(left), Math.floor(at / columns)),
          itemAt(requireValue(right), at % columns),
        ]
      : [item(index), item(left), item(right)];
    const program = requireValue(item(programs));
    if (task.schedule === 'at once') return apply(machine, evaluator, program, operands);
    const coroutine = startCoroutine(machine, at, task.schedule === 'in turns');
    coroutine.start({ kind: 'strand', base: 0 }, program, ...operands);
  },

  /** Stores one item's result. θ stands for a function that has no result, unless none has. */
  receive(_, evaluator, task, value) {
    const at = task.schedule === 'at once' ? task.started - 1 : Number(evaluator.stack.pop());
    if (value === undefined) return;
    task.hasResult = true;
    putResult(evaluator.valueAt(task, RESULTS), at, requireValue(value));
  },
};

export const scalarIn = (program: Value): ScalarDyad | undefined =>
  program instanceof PrimitiveScalar ? SCALAR_DYADS.get(program.text) : undefined;

export function startOuterProduct(
  machine: Machine,
  evaluator: Evaluator,
  program: Value,
  left: Value,
  right: Value,
): void {
  const scalar = scalarIn(program);
  if (scalar && !isGeneral(left) && !isGeneral(right))
    return evaluator.give(outerProduct(scalar, left, right, machine.settings));
  startMapping(evaluator, conceal(program), [undefined, left, right], 'in order', [
    ...shapeOf(left),
    ...shapeOf(right),
  ]);
}

/**
 * Starts an inner product. It is the outer product, by the inner product of vectors, of the rows on the left
 * and the columns on the right.
 */
export function startInnerProduct(
  machine: Machine,
  evaluator: Evaluator,
  program: DerivedScalar,
  left: Value,
  right: Value,
): void {
  const [f, g] = program.operands.map(scalarIn);
  if (f && g && !isGeneral(left) && !isGeneral(right))
    return evaluator.give(innerProduct(f, g, left, right, machine.settings));
  const [leftRank, rightRank] = [shapeOf(left).length, shapeOf(right).length];
  if (leftRank <= 1 && rightRank <= 1)
    return evaluator.start({ kind: 'inner', base: evaluator.height }, program, undefined, left, right);
  const rows = concealAlong(left, leftRank > 0 ? [leftRank - 1] : []);
  startOuterProduct(machine, evaluator, program, rows, concealAlong(right, rightRank > 0 ? [0] : []));
}

export const INNER: Handler<Application> = {
  proceed(_, evaluator, task) {
    const [program, , left, right] = evaluator.valuesOf(task);
    const pairing = program instanceof DerivedScalar ? program.operands[1] : fail('SYSTEM');
    startMapping(evaluator, conceal(pairing), [undefined, left, right], 'in order');
  },
  receive(machine, evaluator, task, value) {
    const program = evaluator.valueAt(task, 0);
    evaluator.popTask(task);
    startFold(
      machine,
      evaluator,
      '/',
      program instanceof DerivedScalar ? program.operands[0] : fail('SYSTEM'),
      undefined,
      requireValue(value),
    );
  },
};
