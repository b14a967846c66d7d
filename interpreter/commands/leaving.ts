// Signing off, and the bill.
import { clearSettings, type WorkspaceSettings } from '../dialects/settings.ts';
import { fail } from '../errors/errors.ts';
import { closeAllFiles } from '../files/functions.ts';
import { stopOutput } from '../files/redirection.ts';
import { dropCalled, returnToCaller } from '../machine/callers.ts';
import type { Machine } from '../machine/machine.ts';
import { type Action, withoutArgument } from './arguments.ts';
import { discardAutosave, saveAsContinue } from './saving.ts';

function printBill({ host, session, settings, printer }: Machine): void {
  const { signedOn, cpu, cpuBefore, connectedBefore } = host.usage();
  const connected = host.now() - signedOn;
  const lines = settings.dialect.replies.bill({
    port: host.user.port,
    name: host.user.name,
    now: host.momentOf(host.now()),
    connected,
    connectedToDate: connectedBefore + connected,
    cpu,
    cpuToDate: cpuBefore + cpu,
    statements: session.statements,
    operations: session.operations,
  });
  printer.line(lines.join('\n'));
}

export const charge = withoutArgument(printBill);

export function endSession(machine: Machine, hold: boolean, continued: boolean): never {
  closeAllFiles(machine);
  stopOutput(machine);
  discardAutosave(machine);
  machine.output.stopCapturing();
  printBill(machine);
  return machine.pause({ kind: 'off', hold, continued });
}

function isWorthContinuing({ workspace, settings, host }: Machine): boolean {
  const clear = clearSettings(settings.dialect, host.terminal.width);
  const isChanged = (key: keyof WorkspaceSettings): boolean =>
    key !== 'error' && settings[key] !== clear[key];
  return (
    settings.dialect.continuesClear ||
    !workspace.isEmpty ||
    (Object.keys(clear) as (keyof WorkspaceSettings)[]).some(isChanged)
  );
}

/**
 * )OFF, or with `continuing`, )CONTINUE. In a workspace that another has called, it only returns to the
 * caller, unless that was by )E APL.
 */
export const signOff =
  (continuing: boolean): Action =>
  (argument, machine, fromKeyboard) => {
    const [, hold, key] = /^(HOLD)? *(?:: *(\S*))?$/i.exec(argument) ?? fail('PARAMETER');
    if (key !== undefined && !fromKeyboard) fail('COMMAND');
    if (machine.callers.at(-1)?.awaitsQuit) {
      // CONTINUE could keep only one of the workspaces.
      if (continuing) fail('PARAMETER', '(TYPE )Q FIRST)');
      if (machine.callers.every(({ awaitsQuit }) => awaitsQuit))
        while (machine.callers.length > 0) dropCalled(machine);
    }
    if (machine.callers.length > 0) return returnToCaller(machine);
    const continued = continuing && isWorthContinuing(machine);
    // The save comes first, since a refused one must leave the key as it was.
    const { session } = machine;
    const isFirstTry = !session.answers.some(
      (answer) => answer.kind === 'reply' || answer.kind === 'refusal',
    );
    if (continued && isFirstTry) {
      const report = saveAsContinue(machine);
      machine.output.stopCapturing();
      machine.printer.line(report);
    }
    if (key !== undefined) machine.ask({ kind: 'command', name: 'KEY', argument: key });
    endSession(machine, hold !== undefined, continued);
  };
