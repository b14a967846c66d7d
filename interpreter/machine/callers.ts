// One workspace running for another: ⌶APL, and )CALL. The caller waits on a stack, not in JavaScript.
import { fail } from '../errors/errors.ts';
import { printedValue } from '../values/text.ts';
import { clearWorkspace, makeActive } from './active.ts';
import { deliver } from './control.ts';
import type { Machine } from './machine.ts';
import type { Workspace } from './workspace.ts';

export const MAX_CALLERS = 32;

const LINE_BYTES = 32;

const bytesOfLines = (lines: readonly string[]): number =>
  lines.reduce((sum, line) => sum + LINE_BYTES + 2 * line.length, 0);

/** The bytes of the values that the caller's expression is waiting with, which no name pays for. */
const bytesOfTemporaries = ({ stack, top }: Workspace): number =>
  stack
    .slice(top?.base)
    .reduce<number>(
      (sum, value) => sum + (typeof value === 'object' && value.holders === 0 ? value.bytes : 0),
      0,
    );

/**
 * Makes the active workspace wait while another runs. Any `lines` stand in for the keyboard, and what is
 * printed is then kept.
 */
export function callWorkspace(machine: Machine, lines?: readonly string[], called?: Workspace): void {
  const { callers, workspace, session, printer, settings, host } = machine;
  if (callers.length >= MAX_CALLERS) fail('DEPTH');
  const inputBytes = bytesOfLines(lines ?? []) + bytesOfTemporaries(workspace);
  machine.memory.admit(workspace.names.bytes + inputBytes + (called?.names.bytes ?? 0));
  const input = lines?.toReversed();
  callers.push({ workspace, active: session.active, column: printer.column, input, inputBytes, output: '' });
  if (lines) printer.column = 0;
  makeActive(machine, called ?? clearWorkspace(host, settings.dialect.name));
}

/** Discards the active workspace for the one that called it. Gives what it printed. */
export function dropCalled(machine: Machine): string {
  const { callers, session, printer } = machine;
  const caller = callers.pop();
  if (!caller) return '';
  session.active = caller.active;
  session.openQuotation = session.revision = undefined;
  session.inMonitor = false;
  machine.sendPreferences();
  if (caller.input) printer.column = caller.column;
  machine.input.forgetAnswers();
  machine.activate(caller.workspace);
  // Its lines would now run in the user's own workspace, which is trusted.
  if (machine.files.input?.byStranger && machine.stranger === undefined)
    machine.vocabulary.files.stopInput(machine);
  return caller.output;
}

export function returnToCaller(machine: Machine): void {
  const output = dropCalled(machine).replace(/\n$/, '');
  deliver(machine, printedValue(output), output === '');
}
