// The steps that end a statement: showing its value, keeping quiet, or branching.
import { fail } from '../errors/errors.ts';
import { numeric, whole } from '../values/arguments.ts';
import { emptyVector, type Value } from '../values/array.ts';
import { abandonTypedLine, branchTo, deliver, moveTo, popFrame } from './control.ts';
import { escapeFromInput, giveUpTrap } from './failures.ts';
import type { Frame } from './frame.ts';
import type { Step } from './instructions.ts';
import type { Machine } from './machine.ts';

const isTraced = ({ definition, statement }: Frame): boolean =>
  definition?.traces.has(statement.line) === true;

function trace(machine: Machine, frame: Frame, values: readonly Value[]): void {
  const { positionWidth, tracesComments } = machine.settings.dialect.reports;
  if (!tracesComments && frame.statement.tokens.length === 0) return;
  machine.printer.freshLine();
  machine.printer.label(values.length > 0 ? `${frame.position.padEnd(positionWidth)} ` : frame.position);
  machine.output.show(values);
}

export function traceIfWanted(machine: Machine, frame: Frame, values: readonly Value[]): void {
  if (isTraced(frame)) trace(machine, frame, values);
}

/** Whether the statement's value is the result of the text that it ends. */
const givesResult = ({ kind, statement }: Frame): boolean =>
  !statement.next && (kind === 'execute' || kind === 'unquote' || kind === 'reply');

function endScript(machine: Machine, frame: Frame, value: Value | undefined, quiet: boolean): void {
  if (frame.kind === 'trap') return giveUpTrap(machine, frame);
  popFrame(machine, frame);
  if (frame.kind === 'execute') deliver(machine, value, quiet);
  else if (frame.kind === 'unquote') deliver(machine, value ?? emptyVector(), quiet || value === undefined);
  else if (frame.kind === 'reply' && value !== undefined && machine.workspace.top) {
    popFrame(machine, machine.workspace.top);
    deliver(machine, value);
  }
}

function end(machine: Machine, frame: Frame, values: readonly Value[], quiet: boolean): void {
  const isOneValue =
    values.length === 1 || (values.length > 1 && machine.settings.dialect.executedListGivesFirst);
  const isResult = givesResult(frame) && (quiet || isOneValue);
  if (isTraced(frame)) trace(machine, frame, values);
  else if (!quiet && !isResult && values.length > 0) machine.output.show(values);
  if (frame.statement.next || frame.kind === 'call') moveTo(machine, frame, frame.statement.next);
  else endScript(machine, frame, isResult ? values[0] : undefined, quiet);
}

/** The statement's values, from left to right. */
function valuesOf(machine: Machine, frame: Frame): Value[] {
  const values = machine.workspace.stack.slice(frame.base).reverse();
  return values.filter((value) => value !== undefined);
}

export const show: Step = (machine, frame) => end(machine, frame, valuesOf(machine, frame), false);
export const discard: Step = (machine, frame) => end(machine, frame, valuesOf(machine, frame), true);

/** `→`. A branch that is not taken leaves its empty argument as the value. */
export const branch: Step = (machine, frame) => {
  const target = machine.workspace.stack.at(-1) ?? fail('VALUE');
  if (typeof target !== 'number' && target.data.length === 0) {
    frame.pc++;
    return;
  }
  const line = whole(typeof target === 'number' ? target : numeric(target).data[0], machine.settings);
  traceIfWanted(machine, frame, [line]);
  branchTo(machine, line);
};

/** `→` alone. Typed in immediate mode, it ends the line that was suspended as well as itself. */
export const exit: Step = (machine) => {
  const { workspace } = machine;
  while (workspace.top?.kind === 'execute') popFrame(machine, workspace.top);
  const frame = workspace.top;
  if (frame?.kind === 'unquote') return branchTo(machine, 0);
  if (frame?.kind === 'immediate' || frame?.kind === 'reply') popFrame(machine, frame);
  if (frame?.kind === 'reply') escapeFromInput(machine);
  else abandonTypedLine(machine);
};
