// Reduction, scan and back-scan by any function, along any or all of the axes.
import { fail } from '../../../errors/errors.ts';
import type { Machine } from '../../../machine/machine.ts';
import { identities, reduce } from '../../../primitives/operators/reduce.ts';
import { scan } from '../../../primitives/operators/scan.ts';
import { along, withoutAxis } from '../../../values/arguments.ts';
import { isText, shapeOf, sizeOf, type Value } from '../../../values/array.ts';
import { asItem, isGeneral, itemAt } from '../../../values/nested.ts';
import { allAxes, axesOf } from '../functions/places.ts';
import { apply } from './application.ts';
import { requireValue } from './descriptions.ts';
import type { Evaluator } from './evaluator.ts';
import { finishedResults, newResults, putResult, scalarIn } from './mapping.ts';
import type { Fold, Handler } from './tasks.ts';

/** Places among a fold task's values. */
const [ARRAY, RESULTS, PARTIAL] = [1, 2, 3];

const FORMS: Partial<Record<string, Fold['form']>> = {
  '/': 'reduction',
  '⌿': 'reduction',
  '\\': 'scan',
  '⍀': 'back-scan',
};

export function startFold(
  machine: Machine,
  evaluator: Evaluator,
  operator: string,
  program: Value,
  index: Value | undefined,
  right: Value,
): void {
  const rank = shapeOf(right).length;
  const axes =
    operator === '⌿' && index === undefined
      ? allAxes(Math.min(rank, 1))
      : axesOf(index, rank, machine.settings);
  const form = FORMS[operator] ?? fail('SYSTEM');
  const task: Fold = { kind: 'fold', base: evaluator.height, form, axes, done: 0, next: 0, remaining: 0 };
  evaluator.start(task, program, right, undefined, undefined);
}

/** The result along one axis, where a classic operator can give it or there is no item to work on. */
function foldDirectly(
  { settings }: Machine,
  { form }: Fold,
  program: Value,
  array: Value,
  axis: number,
): Value | undefined {
  const scalar = scalarIn(program);
  if (sizeOf(array) === 0) {
    const shape = withoutAxis(shapeOf(array), axis);
    if (form !== 'reduction') return array;
    return shape.includes(0)
      ? finishedResults(newResults(shape))
      : identities(scalar ?? fail('DOMAIN'), shape, settings);
  }
  if (!scalar || isGeneral(array) || isText(array) || form === 'back-scan') return undefined;
  return (form === 'reduction' ? reduce : scan)(scalar, array, axis, settings);
}

function endAxis(evaluator: Evaluator, task: Fold, axis: number, result: Value): void {
  if (typeof result === 'object') result.fresh = false;
  evaluator.setValue(task, ARRAY, result);
  task.axes.pop();
  if (task.form === 'reduction') task.axes = task.axes.map((other) => other - Number(other > axis));
  task.done = 0;
}

/** Begins the result at this place, and gives the rightmost array that goes into it. */
function beginResult(task: Fold, array: Value, results: Value, axis: number, place: number): Value {
  const { length, inner } = along(shapeOf(array), axis);
  const rightmost =
    task.form === 'reduction'
      ? (Math.floor(place / inner) * length + length - 1) * inner + (place % inner)
      : place;
  const position = Math.floor(rightmost / inner) % length;
  if (task.form === 'back-scan') {
    [task.next, task.remaining] = [place, Number(position < length - 1)];
    return task.remaining > 0 ? itemAt(results, place + inner) : itemAt(array, place);
  }
  [task.next, task.remaining] = [rightmost - inner, position];
  return itemAt(array, rightmost);
}

export const FOLD: Handler<Fold> = {
  proceed(machine, evaluator, task) {
    const [program, array] = [
      requireValue(evaluator.valueAt(task, 0)),
      requireValue(evaluator.valueAt(task, ARRAY)),
    ];
    const results = evaluator.valueAt(task, RESULTS);
    const axis = task.axes.at(-1);
    if (axis === undefined) return evaluator.finish(task, array);
    if (results === undefined) {
      const result = foldDirectly(machine, task, program, array, axis);
      if (result !== undefined) return endAxis(evaluator, task, axis, result);
      const shape = task.form === 'reduction' ? withoutAxis(shapeOf(array), axis) : shapeOf(array);
      return evaluator.setValue(task, RESULTS, newResults(shape));
    }
    if (task.done === sizeOf(results)) {
      evaluator.setValue(task, RESULTS, undefined);
      return endAxis(evaluator, task, axis, finishedResults(results));
    }
    // A back-scan builds each result on the one to its right.
    const place = task.form === 'back-scan' ? sizeOf(results) - 1 - task.done : task.done;
    const partial = evaluator.valueAt(task, PARTIAL) ?? beginResult(task, array, results, axis, place);
    evaluator.setValue(task, PARTIAL, task.remaining > 0 ? partial : undefined);
    if (task.remaining > 0)
      return apply(machine, evaluator, program, [undefined, itemAt(array, task.next), partial]);
    putResult(results, place, partial);
    task.done++;
  },

  receive(_, evaluator, task, value) {
    evaluator.setValue(task, PARTIAL, asItem(requireValue(value)));
    task.next -= along(
      shapeOf(requireValue(evaluator.valueAt(task, ARRAY))),
      task.axes[task.axes.length - 1],
    ).inner;
    task.remaining--;
  },
};
