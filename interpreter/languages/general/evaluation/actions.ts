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
import { endsWait } from '../functions/table.ts';
import { apply } from './application.ts';
import { claim, mayUse, pass, wait } from './coroutines.ts';
import {
  applyToNames,
  descriptionOf,
  isBare,
  known,
  referent,
  seenThrough,
  variablesIn,
} from './descriptions.ts';
import { enter, isOperand } from './expression.ts';
import { describe, erase, specify } from './specification.ts';
import type { Entry, Expression, Role } from './tasks.ts';
import type { Work } from './work.ts';

const [BRANCH, WAIT, EXIST] = ['→', '⍵', '∃'].map((glyph) => PrimitiveScalar.for(glyph));

/** Active names are looked up when they are used, so that nothing comes between that and the function. */
export function valueIn(machine: Machine, operand: Value, role: Entry['role']): Value {
  if (role !== 'active') return operand;
  const names = seenThrough(machine, operand);
  return names instanceof NameArray && !names.within
    ? descriptionOf(machine, names.name)
    : referent(machine, names);
}

const variablesOf = (machine: Machine, names: Value): string[] => variablesIn(seenThrough(machine, names));

/** Puts the result in place of the top entries. */
function replace(work: Work, task: Expression, count: number, value: Value | undefined, role: Role): void {
  for (let dropped = 0; dropped < count; dropped++) task.entries.pop();
  work.keep(task, task.entries.length);
  if (value !== undefined) enter(work, task, value, role);
}

export function activate(_: Machine, work: Work, task: Expression): void {
  if (task.naming) failAt(task.entries[0].column, 'SYNTAX');
  replace(work, task, 2, work.valueAt(task, 1), 'active');
}

export function specifyEntries(machine: Machine, work: Work, task: Expression): void {
  const at = task.entries.length - 3;
  const [right, arrow, left] = [task.entries[at], task.entries[at + 1], task.entries[at + 2]];
  const given = work.valueAt(task, at) ?? VOID;
  const names = work.valueAt(task, at + 2) ?? VOID;
  if (task.naming) {
    const subarray = seenThrough(machine, given);
    if (!isBare(names, left.role) || !isName(names.name)) failAt(arrow.column, 'SYNTAX');
    if (variablesIn(subarray).includes(names.name)) failAt(arrow.column, 'DOMAIN');
    describe(machine, names.name, subarray);
    return replace(work, task, 3, subarray, 'value');
  }
  work.state.column = arrow.column;
  if (work.root && !mayUse(machine, work, task, variablesOf(machine, names))) return;
  const value = valueIn(machine, given, right.role);
  if (value === VOID) failAt(right.column, 'VALUE');
  // The result is the right operand, so it has more than one use.
  if (typeof value === 'object') value.fresh = false;
  specify(machine, names, value, left.role === 'indexed');
  replace(work, task, 3, value, 'quiet');
}

/** A target that is no line of the function ends it. Text that a coroutine evaluates has no function but itself. */
function branch(machine: Machine, work: Work, target: Value): void {
  if (sizeOf(target) === 0) return work.give(undefined);
  const item = itemAt(target, 0);
  const first = sizeOf(item) === 1 ? itemAt(item, 0) : item;
  const line = (typeof first === 'number' && nearestWhole(first, machine.settings)) || 0;
  const { workspace } = machine;
  traceIfWanted(machine, work.frame, [line]);
  if (workspace.frames.findLast(({ kind }) => kind !== 'execute')?.kind !== 'strand')
    return branchTo(machine, line);
  while (workspace.top?.kind === 'execute') popFrame(machine, workspace.top);
  deliver(machine, undefined);
}

/** The operands must be evaluated anew each time that it looks, so the expression begins again. */
function waitFor(machine: Machine, work: Work, task: Expression, left: Value, right: Value): void {
  if (endsWait(left, right, machine.settings)) {
    pass(work, task);
    return work.give(left);
  }
  replace(work, task, task.entries.length, undefined, 'value');
  task.at = task.end;
  wait(machine, work, task);
}

const NONE_ACTIVE: readonly Value[] = [];

function activeOperands(work: Work, task: Expression): readonly Value[] {
  let active = NONE_ACTIVE;
  for (let at = task.entries.length - task.used; at < task.entries.length; at++)
    if (task.entries[at].role === 'active') active = [...active, known(work.valueAt(task, at))];
  return active;
}

function operandAt(machine: Machine, work: Work, task: Expression, at: number, program: Value): Value {
  const { role, column } = task.entries[at];
  const value = valueIn(machine, work.valueAt(task, at) ?? VOID, role);
  return value === VOID && program !== EXIST ? failAt(column, 'VALUE') : value;
}

/** The function is the top entry, or the one under its left operand. */
export function applyEntries(machine: Machine, work: Work, task: Expression): void {
  const { entries } = task;
  const hasLeft = isOperand(entries.at(-1));
  const at = entries.length - 1 - Number(hasLeft);
  const hasRight = at > 0 && isOperand(entries[at - 1]);
  const program = known(work.valueAt(task, at));
  work.state.column = entries[at].column;
  task.used = 1 + Number(hasLeft) + Number(hasRight);
  task.awaits = 'result';
  const active = activeOperands(work, task);
  const variables = active.length > 0 ? active.flatMap((names) => variablesOf(machine, names)) : undefined;
  if (variables && !mayUse(machine, work, task, variables)) return;
  const right = hasRight ? operandAt(machine, work, task, at - 1, program) : undefined;
  const left = hasLeft ? operandAt(machine, work, task, at + 1, program) : undefined;
  if (task.naming)
    return work.give(applyToNames(machine, program, left, right ?? fail('SYNTAX'), entries[at - 1].role));
  if (program === WAIT && left !== undefined && right !== undefined)
    return waitFor(machine, work, task, left, right);
  if (program === BRANCH) {
    if (left !== undefined) fail('DEFN');
    for (const names of active) erase(machine, names);
    return right === undefined ? exit(machine, work.frame) : branch(machine, work, right);
  }
  if (variables) claim(work, (task.active = variables));
  apply(machine, work, program, [undefined, left, right]);
}

/** An active operand gets the result, or is erased if there is none. */
// prettier-ignore
export function endApplication(
  machine: Machine, work: Work, task: Expression, result: Value | undefined, role: Role,
): void {
  const active = activeOperands(work, task);
  if (active.length === 0) return replace(work, task, task.used, result, role);
  task.active = undefined;
  work.unclaim();
  if (typeof result === 'object') result.fresh = false;
  for (const names of active) {
    if (result === undefined) erase(machine, names);
    else specify(machine, names, known(result));
  }
  replace(work, task, task.used, result, 'quiet');
}
