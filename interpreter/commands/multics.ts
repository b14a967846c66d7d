// The way to the monitor, and Multics's commands, each of which is a built-in function too.
import { fail } from '../errors/errors.ts';
import { callWorkspace, dropCalled, returnToCaller } from '../machine/callers.ts';
import { abandonTypedLine } from '../machine/control.ts';
import type { Machine } from '../machine/machine.ts';
import { monitorLine } from '../monitor/monitor.ts';
import { type Action, setting, withoutArgument } from './arguments.ts';
import { endSession } from './leaving.ts';

/**
 * Chooses the editor, by the first letter of its name. Gives the one that was in use, or undefined for no
 * such name.
 */
export function chooseEditor(name: string, machine: Machine): string | undefined {
  const { session } = machine;
  const was = session.editor;
  const editor = (['APL', 'MULTICS'] as const).find(
    ([initial]) => initial === name.trim().charAt(0).toUpperCase(),
  );
  if (!editor) return undefined;
  session.editor = editor;
  machine.sendPreferences();
  return was;
}

export const edit = setting(
  ({ session }) => session.editor,
  (argument, machine) => void (chooseEditor(argument, machine) ?? fail('PARAMETER')),
);

export function enterMonitor(machine: Machine): void {
  machine.session.inMonitor = true;
  machine.sendPreferences();
  machine.output.stopCapturing();
  machine.printer.line('MONITOR:');
}

export const monitor = withoutArgument(enterMonitor);

export const callsApl = (line: string): boolean => /^\s*APL\s*$/i.test(line);

/** Begins another APL at the same keyboard, with a clear workspace. )Q goes back to this one. */
export function callApl(machine: Machine): undefined {
  callWorkspace(machine);
  machine.callers[machine.callers.length - 1].awaitsQuit = true;
  machine.session.inMonitor = false;
  if (!machine.callerAsTerminal) machine.printer.line('APL');
}

/** Runs a line in the monitor. Only the keyboard can sign a user off from the monitor. */
export const passToMonitor: Action = (line, machine, fromKeyboard) => {
  if (callsApl(line)) return callApl(machine);
  const outcome = monitorLine(line, machine);
  if (outcome === 'logout' && fromKeyboard) endSession(machine, false, false);
  if (outcome === 'stay' || !machine.session.inMonitor) return;
  machine.session.inMonitor = false;
  machine.sendPreferences();
  machine.printer.line('APLSF:');
};

/**
 * )Q, or with `all`, )QQ. The monitor stands for Multics's command level, so quitting the outermost APL loses
 * nothing.
 */
export function quit(machine: Machine, all: boolean): undefined {
  if (machine.callers.length > 0 && !all) return void returnToCaller(machine);
  while (machine.callers.length > 0) dropCalled(machine);
  if (machine.workspace.running) abandonTypedLine(machine);
  enterMonitor(machine);
}
