// What follows an error or ATTN: whether it is reported, ⎕TRAP, and the suspension.
import { errorNumber } from '../dialects/dialect.ts';
import { AplError } from '../errors/errors.ts';
import { allocate, Kind } from '../values/array.ts';
import { NEW_LINE } from '../values/text.ts';
import { dropCalled } from './callers.ts';
import { abandonTypedLine, deliver, popFrame, pushScript, scriptFor } from './control.ts';
import type { Frame, FrameKind } from './frame.ts';
import type { Machine } from './machine.ts';
import { printReport, recordReport, reportFor } from './reports.ts';

/** Suspends the innermost function that can be: a locked one is left, and executed text is given up. */
export function suspend(machine: Machine, error?: AplError): void {
  const { workspace } = machine;
  for (let frame; (frame = workspace.top);) {
    if (frame.kind === 'call' && !frame.definition?.locked) {
      workspace.dropValues(frame);
      frame.halted = true;
      return;
    }
    popFrame(machine, frame);
    if (frame.kind === 'immediate' || frame.kind === 'reply') return;
    if (frame.kind === 'unquote' && error) {
      const { dialect } = machine.settings;
      const result = allocate(Kind.Integer, [0, errorNumber(error, dialect)]);
      return deliver(machine, result, !dialect.reports.showsFailedUnquote);
    }
  }
}

/** Gives up executed text and ⎕, so that the top frame is a function or a typed line. */
function popToCallOrTypedLine(machine: Machine): Frame | undefined {
  const { workspace } = machine;
  while (workspace.top && !['call', 'immediate', 'reply'].includes(workspace.top.kind))
    popFrame(machine, workspace.top);
  return workspace.top;
}

/** Suspends, and prints only the function's name and line. */
export function stopHere(machine: Machine): void {
  const frame = popToCallOrTypedLine(machine);
  if (frame?.kind === 'call') machine.printer.line(frame.position);
  suspend(machine);
}

/**
 * Stops what is running, for ATTN. ATTN cannot be trapped, and no execute turns it into a result. `gently` is
 * one ATTN, between lines.
 */
export function interrupt(machine: Machine, gently: boolean): void {
  machine.deferredSignal = undefined;
  machine.vocabulary.files.stopInput(machine);
  // It is for the user's own workspace, whatever ⌶APL is running for it.
  while (machine.callerAsTerminal) dropCalled(machine);
  if (gently && !machine.settings.dialect.reportsAttention) return stopHere(machine);
  const frame = popToCallOrTypedLine(machine);
  if (!frame) return;
  printReport(machine, reportFor(machine, frame, new AplError('ATTENTION')));
  suspend(machine);
}

/** `→` at a ⎕, or O-U-T. */
export function escapeFromInput(machine: Machine): void {
  const { escapeAborts, debugging } = machine.settings.dialect;
  if (escapeAborts) abandonTypedLine(machine);
  else if (debugging.reportsEscape) stopHere(machine);
  else suspend(machine);
}

/** Ends a trap that has not branched. `failure` is the report of an error in the trap itself. */
export function giveUpTrap(machine: Machine, trap: Frame, failure?: readonly string[]): void {
  for (let frame; (frame = machine.workspace.top) && frame !== trap;) popFrame(machine, frame);
  popFrame(machine, trap);
  const report = machine.settings.dialect.debugging.reportsAfterTrap ? trap.report.split(NEW_LINE) : failure;
  if (report) printReport(machine, report);
  suspend(machine);
}

/** The running trap, if any, whose text is what ⎕TRAP holds now. Starting it again would never end. */
function runningTrap(machine: Machine): Frame | undefined {
  const { lines } = scriptFor(machine, machine.settings.trap);
  const same = (frame: Frame): boolean =>
    frame.kind === 'trap' && frame.program.lines.join('\n') === lines.join('\n');
  const frame = machine.workspace.frames.findLast((frame) => frame.halted || same(frame));
  return frame?.kind === 'trap' ? frame : undefined;
}

/** Runs ⎕TRAP for an error. False if there is no trap, or no room to run it. */
function startTrap(machine: Machine, frame: Frame, report: readonly string[]): boolean {
  const { settings, workspace } = machine;
  if (settings.trap.trim() === '') return false;
  const running = runningTrap(machine);
  if (running) {
    giveUpTrap(machine, running, report);
    return true;
  }
  workspace.dropValues(frame);
  try {
    pushScript(machine, 'trap', scriptFor(machine, settings.trap)).report = report.join(NEW_LINE);
    recordReport(settings, report);
    return true;
  } catch (error) {
    if (error instanceof AplError) return false;
    throw error;
  }
}

/** Whether this ∊ fails as the one inside it just did. One that fails level after level is reported once. */
function repeatsItself(machine: Machine, frame: Frame): boolean {
  const last = machine.lastUnquoted;
  const depth = machine.workspace.frames.length;
  const text = frame.program.lines.join('\n');
  machine.lastUnquoted = { text, depth };
  return last?.text === text && depth < last.depth;
}

function popWhile(machine: Machine, kinds: readonly FrameKind[]): void {
  for (let frame; (frame = machine.workspace.top) && kinds.includes(frame.kind);) popFrame(machine, frame);
}

/** Deals with an error in the running frame. */
export function handleError(machine: Machine, error: AplError): void {
  const { workspace, settings } = machine;
  if (error.kind === 'ATTENTION') return interrupt(machine, false);
  popWhile(machine, ['strand']);
  while (workspace.top?.languageFrame?.isInline) {
    popFrame(machine, workspace.top);
    popWhile(machine, ['strand']);
    error.column = undefined;
  }
  let frame = workspace.top;
  if (!frame) return;
  const report = reportFor(machine, frame, error);
  const { reports, debugging } = settings.dialect;
  let wasInTrap = false;
  if (frame.kind === 'execute' || (frame.kind === 'trap' && !debugging.reportsAfterTrap)) {
    // However many there are, only the innermost ⍎ and the line that began them are shown.
    popWhile(machine, ['execute', 'strand']);
    wasInTrap = workspace.top?.kind === 'trap' && !debugging.reportsAfterTrap;
    if (wasInTrap) popWhile(machine, ['trap']);
    frame = workspace.top ?? frame;
    if (!settings.echo && reports.echoHidesInnerError) report.length = 0;
    report.push(...reportFor(machine, frame, new AplError('EXECUTE')));
  }
  if (frame.kind === 'trap') return giveUpTrap(machine, frame);
  if (frame.kind === 'call' && !wasInTrap && startTrap(machine, frame, report)) return;
  if (frame.kind !== 'unquote') printReport(machine, report);
  else {
    recordReport(settings, report);
    if (settings.echo && !repeatsItself(machine, frame)) machine.printer.line(report.join('\n'));
  }
  suspend(machine, error);
}
