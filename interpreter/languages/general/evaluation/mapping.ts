// Applying functions item by item: arrays of functions, the scalar product, and outer and inner product.
import { fail } from '../../../errors/errors.ts';
import type { Machine } from '../../../machine/machine.ts';
import { DerivedScalar, PrimitiveScalar } from '../../../machine/program-scalars.ts';
import { innerProduct, outerProduct } from '../../../primitives/operators/products.ts';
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
import { concealAlong } from '../functions/structure.ts';
import { apply, type Operands } from './application.ts';
import { resumeCoroutine, startCoroutine } from './coroutines.ts';
import { known } from './descriptions.ts';
import { startFold } from './folding.ts';
import type { Application, Handler, Mapping } from './tasks.ts';
import type { Work } from './work.ts';

const RESULTS = 4;

/** An array to be filled in. Unlike any other it may be all numbers, or all θ. */
export const gathering = (shape: Shape): NestedArray =>
  new NestedArray(
    shape,
    listOf(shape, () => POSITION),
  );

export function gatherInto(results: Value | undefined, at: number, value: Value): void {
  if (!(results instanceof NestedArray)) fail('SYSTEM');
  const { bytes } = results;
  results.put(at, value);
  charge(results.bytes - bytes);
}

/** What it holds has been paid for already, so it must be off the stack. */
export const gathered = (results: Value | undefined): Value =>
  results instanceof NestedArray ? arrayOf(results.shape, results.items) : fail('SYSTEM');

// prettier-ignore
export function startMapping(
  work: Work, programs: Value, operands: Operands, schedule: Mapping['schedule'], outerShape?: Shape,
): void {
  const shape = outerShape ?? agreedShape([programs, ...operands]);
  if (!holds(programs, Holds.Processes)) schedule = 'at once';
  const outer = outerShape !== undefined;
  const task: Mapping = { kind: 'mapping', base: work.height, shape, outer, schedule, started: 0, hasResult: false };
  work.start(task, programs, ...operands, gathering(shape));
}

export const MAPPING: Handler<Mapping> = {
  proceed(machine, work, task) {
    const [programs, index, left, right, results] = work.valuesOf(task);
    const count = countOf(task.shape);
    if (task.started === count) {
      if (work.parked.length > 0) return resumeCoroutine(machine, work);
      work.quit(task);
      return work.give(task.hasResult || count === 0 ? gathered(results) : undefined);
    }
    const at = task.started++;
    const item = (array: Value | undefined): Value | undefined =>
      array === undefined ? array : extendedItem(array, at);
    const columns = task.outer ? sizeOf(known(right)) : 0;
    const operands: Operands = task.outer
      ? [undefined, itemAt(known(left), Math.floor(at / columns)), itemAt(known(right), at % columns)]
      : [item(index), item(left), item(right)];
    const program = known(item(programs));
    if (task.schedule === 'at once') return apply(machine, work, program, operands);
    const coroutine = startCoroutine(machine, at, task.schedule === 'in turns');
    coroutine.start({ kind: 'strand', base: 0 }, program, ...operands);
  },

  /** θ stands for a function that has no result, unless none has. */
  receive(_, work, task, value) {
    const at = task.schedule === 'at once' ? task.started - 1 : Number(work.stack.pop());
    if (value === undefined) return;
    task.hasResult = true;
    gatherInto(work.valueAt(task, RESULTS), at, known(value));
  },
};

export const scalarIn = (program: Value): ScalarDyad | undefined =>
  program instanceof PrimitiveScalar ? SCALAR_DYADS.get(program.text) : undefined;

export function startOuterProduct(
  machine: Machine,
  work: Work,
  program: Value,
  left: Value,
  right: Value,
): void {
  const scalar = scalarIn(program);
  if (scalar && !isGeneral(left) && !isGeneral(right))
    return work.give(outerProduct(scalar, left, right, machine.settings));
  startMapping(work, conceal(program), [undefined, left, right], 'in order', [
    ...shapeOf(left),
    ...shapeOf(right),
  ]);
}

/** The outer product, by the inner product of vectors, of the rows on the left and the columns on the right. */
export function startInnerProduct(
  machine: Machine,
  work: Work,
  program: DerivedScalar,
  left: Value,
  right: Value,
): void {
  const [f, g] = program.operands.map(scalarIn);
  if (f && g && !isGeneral(left) && !isGeneral(right))
    return work.give(innerProduct(f, g, left, right, machine.settings));
  const [leftRank, rightRank] = [shapeOf(left).length, shapeOf(right).length];
  if (leftRank <= 1 && rightRank <= 1)
    return work.start({ kind: 'inner', base: work.height }, program, undefined, left, right);
  const rows = concealAlong(left, leftRank > 0 ? [leftRank - 1] : []);
  startOuterProduct(machine, work, program, rows, concealAlong(right, rightRank > 0 ? [0] : []));
}

export const INNER: Handler<Application> = {
  proceed(_, work, task) {
    const [program, , left, right] = work.valuesOf(task);
    const pairing = program instanceof DerivedScalar ? program.operands[1] : fail('SYSTEM');
    startMapping(work, conceal(pairing), [undefined, left, right], 'in order');
  },
  receive(machine, work, task, value) {
    const program = work.valueAt(task, 0);
    work.quit(task);
    startFold(
      machine,
      work,
      '/',
      program instanceof DerivedScalar ? program.operands[0] : fail('SYSTEM'),
      undefined,
      known(value),
    );
  },
};
