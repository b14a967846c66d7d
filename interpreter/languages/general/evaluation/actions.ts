// What an expression does once a function or an arrow has its operands: application, specification,
// activation, wait and branch.
import { fail, failAt } from '../../../errors/errors.ts';
import { branchTo, deliver, popFrame } from '../../../machine/control.ts';
import type { Machine } from '../../../machine/machine.ts';
import { PrimitiveScalar } from '../../../machine/program-scalars.ts';
import { exit, traceIfWanted } from '../../../machine/statements.ts';
import { isName } from '../../../syntax/tokens.ts';
import { nearestWhole } from '../../../values/arguments.ts';
import { sizeOf, type Value } from '../../../values/array.ts';
import { NameArray } from '../../../values/name-arrays.ts';
import { itemAt, VOID } from '../../../values/nested.ts';
import { isWaitOver } from '../functions/table.ts';
import { apply } from './application.ts';
import { claim, mayUse } from './coroutines.ts';
import {
  applyToNames,
  descriptionOf,
  isBare,
  referent,
  requireValue,
  resolveNames,
  variablesIn,
} from './descriptions.ts';
import type { Evaluator } from './evaluator.ts';
import { enter, isOperand } from './expression.ts';
import { erase, setDescription, specify } from './specification.ts';
import type { Entry, Expression, Role } from './tasks.ts';
import { announce, endWatch, watch } from './watching.ts';

const [BRANCH, WAIT, EXIST] = ['→', '⍵', '∃'].map((glyph) => PrimitiveScalar.for(glyph));

/**
 * An operand's value. Active names are looked up only now, so that nothing comes between that and the
 * function.
 */
export function valueIn(machine: Machine, operand: Value, role: Entry['role']): Value {
  if (role !== 'active') return operand;
  const names = resolveNames(machine, operand);
  return names instanceof NameArray && !names.within
    ? descriptionOf(machine, names.name)
    : referent(machine, names);
}

const variablesOf = (machine: Machine, names: Value): string[] => variablesIn(resolveNames(machine, names));

/** Puts the result in place of the top entries. */
function replace(
  evaluator: Evaluator,
  task: Expression,
  count: number,
  value: Value | undefined,
  role: Role,
): void {
  for (let dropped = 0; dropped < count; dropped++) task.entries.pop();
  evaluator.truncateValues(task, task.entries.length);
  if (value !== undefined) enter(evaluator, task, value, role);
}

export function activate(_: Machine, evaluator: Evaluator, task: Expression): void {
  if (task.naming) failAt(task.entries[0].column, 'SYNTAX');
  replace(evaluator, task, 2, evaluator.valueAt(task, 1), 'active');
}

export function specifyEntries(machine: Machine, evaluator: Evaluator, task: Expression): void {
  const at = task.entries.length - 3;
  const [right, arrow, left] = [task.entries[at], task.entries[at + 1], task.entries[at + 2]];
  const given = evaluator.valueAt(task, at) ?? VOID;
  const names = evaluator.valueAt(task, at + 2) ?? VOID;
  if (task.naming) {
    const subarray = resolveNames(machine, given);
    if (!isBare(names, left.role) || !isName(names.name)) failAt(arrow.column, 'SYNTAX');
    if (variablesIn(subarray).includes(names.name)) failAt(arrow.column, 'DOMAIN');
    setDescription(machine, names.name, subarray);
    return replace(evaluator, task, 3, subarray, 'value');
  }
  evaluator.state.column = arrow.column;
  if (evaluator.root && !mayUse(machine, evaluator, task, variablesOf(machine, names))) return;
  const value = valueIn(machine, given, right.role);
  if (value === VOID) failAt(right.column, 'VALUE');
  // The result is the right operand, so it has more than one use.
  if (typeof value === 'object') value.fresh = false;
  specify(machine, names, value, left.role === 'indexed');
  replace(evaluator, task, 3, value, 'quiet');
  if (evaluator.root) announce(machine, evaluator, () => variablesOf(machine, names));
}

/**
 * Branches. A target that is no line of the function ends it. Text that a coroutine evaluates has no function
 * but itself.
 */
function branch(machine: Machine, evaluator: Evaluator, target: Value): void {
  if (sizeOf(target) === 0) return evaluator.give(undefined);
  const item = itemAt(target, 0);
  const first = sizeOf(item) === 1 ? itemAt(item, 0) : item;
  const line = (typeof first === 'number' && nearestWhole(first, machine.settings)) || 0;
  const { workspace } = machine;
  traceIfWanted(machine, evaluator.frame, [line]);
  if (workspace.frames.findLast(({ kind }) => kind !== 'execute')?.kind !== 'strand')
    return branchTo(machine, line);
  while (workspace.top?.kind === 'execute') popFrame(machine, workspace.top);
  deliver(machine, undefined);
}

/**
 * Dyadic ⍵: gives the left operand if the wait is over, and otherwise waits. The operands must be evaluated
 * anew at each look, so the expression then begins again.
 */
function waitFor(machine: Machine, evaluator: Evaluator, task: Expression, left: Value, right: Value): void {
  if (isWaitOver(left, right, machine.settings)) {
    endWatch(evaluator, task);
    return evaluator.give(left);
  }
  replace(evaluator, task, task.entries.length, undefined, 'value');
  task.at = task.end;
  watch(machine, evaluator, task);
}

const NONE_ACTIVE: readonly Value[] = [];

function activeOperands(evaluator: Evaluator, task: Expression): readonly Value[] {
  let active = NONE_ACTIVE;
  for (let at = task.entries.length - task.used; at < task.entries.length; at++)
    if (task.entries[at].role === 'active') active = [...active, requireValue(evaluator.valueAt(task, at))];
  return active;
}

function operandAt(
  machine: Machine,
  evaluator: Evaluator,
  task: Expression,
  at: number,
  program: Value,
): Value {
  const { role, column } = task.entries[at];
  const value = valueIn(machine, evaluator.valueAt(task, at) ?? VOID, role);
  return value === VOID && program !== EXIST ? failAt(column, 'VALUE') : value;
}

/** Applies a function to its operands. The function is the top entry, or the one under its left operand. */
export function applyEntries(machine: Machine, evaluator: Evaluator, task: Expression): void {
  const { entries } = task;
  const hasLeft = isOperand(entries.at(-1));
  const at = entries.length - 1 - Number(hasLeft);
  const hasRight = at > 0 && isOperand(entries[at - 1]);
  const program = requireValue(evaluator.valueAt(task, at));
  evaluator.state.column = entries[at].column;
  task.used = 1 + Number(hasLeft) + Number(hasRight);
  task.awaits = 'result';
  const active = activeOperands(evaluator, task);
  const variables = active.length > 0 ? active.flatMap((names) => variablesOf(machine, names)) : undefined;
  if (variables && !mayUse(machine, evaluator, task, variables)) return;
  const right = hasRight ? operandAt(machine, evaluator, task, at - 1, program) : undefined;
  const left = hasLeft ? operandAt(machine, evaluator, task, at + 1, program) : undefined;
  if (task.naming)
    return evaluator.give(
      applyToNames(machine, program, left, right ?? fail('SYNTAX'), entries[at - 1].role),
    );
  if (program === WAIT && left !== undefined && right !== undefined)
    return waitFor(machine, evaluator, task, left, right);
  if (program === BRANCH) {
    if (left !== undefined) fail('DEFN');
    for (const names of active) erase(machine, names);
    return right === undefined ? exit(machine, evaluator.frame) : branch(machine, evaluator, right);
  }
  if (variables) claim(evaluator, (task.active = variables));
  apply(machine, evaluator, program, [undefined, left, right]);
}

/**
 * Replaces a function and its operands with the result. An active operand gets the result, or is erased if
 * there is none.
 */
export function endApplication(
  machine: Machine,
  evaluator: Evaluator,
  task: Expression,
  result: Value | undefined,
  role: Role,
): void {
  const active = activeOperands(evaluator, task);
  if (active.length === 0) return replace(evaluator, task, task.used, result, role);
  task.active = undefined;
  evaluator.unclaim();
  if (typeof result === 'object') result.fresh = false;
  for (const names of active) {
    if (result === undefined) erase(machine, names);
    else specify(machine, names, requireValue(result));
  }
  replace(evaluator, task, task.used, result, 'quiet');
  announce(machine, evaluator, () => active.flatMap((names) => variablesOf(machine, names)));
}
