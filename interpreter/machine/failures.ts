// What follows an error or ATTN: the report, ⎕TRAP, and the suspension.
import { widthOf } from '../characters/codes.ts';
import { errorMessage } from '../dialects/dialect.ts';
import { INDENT } from '../display/printer.ts';
import { AplError } from '../errors/errors.ts';
import { allocate, Kind } from '../values/array.ts';
import { NEW_LINE } from '../values/text.ts';
import { dropCalled } from './callers.ts';
import { abandonTypedLine, deliver, innermostCall, popFrame, pushScript, scriptFor } from './control.ts';
import type { Frame, FrameKind } from './frame.ts';
import type { Machine } from './machine.ts';

/** Of a longer line, a report shows this many characters around the caret. */
const LONGEST_SHOWN = 384;

/** A line, and a caret under one of its characters. */
export function pointAt(heading: string, line: string, column: number): string[] {
  const start = line.length > LONGEST_SHOWN ? Math.max(0, column - LONGEST_SHOWN / 2) : 0;
  const end = line.indexOf('\n', column);
  const shown = heading + line.slice(start, Math.min(start + LONGEST_SHOWN, end < 0 ? Infinity : end));
  const before = shown.slice(0, heading.length + column - start);
  return [
    ...shown.split(/\r?\n|\r/).filter(Boolean),
    `${' '.repeat(widthOf(before.split(/[\r\n]/).at(-1) ?? ''))}∧`,
  ];
}

function locationLines(machine: Machine, frame: Frame, error: AplError): string[] {
  const { kind, program, statement, compiled, pc } = frame;
  const heading = kind === 'call' ? [frame.position] : [];
  if (!machine.settings.echo || innermostCall(machine)?.definition?.locked || kind === 'quad') return heading;
  const column =
    error.column ??
    frame.languageFrame?.column ??
    (pc < 0 ? statement.tokens[0]?.column : compiled.code[pc].column) ??
    0;
  return pointAt(kind === 'call' ? `${frame.position} ` : INDENT, program.lines[statement.line], column);
}

function reportFor(machine: Machine, frame: Frame, error: AplError): string[] {
  const marker = frame.kind === 'execute' ? '⍎' : frame.kind === 'unquote' ? '∊' : '';
  return [errorMessage(error, machine.settings.dialect, marker), ...locationLines(machine, frame, error)];
}

export function printReport(machine: Machine, report: readonly string[]): void {
  const { session, settings, printer } = machine;
  settings.error = report.join(NEW_LINE);
  session.errors++;
  session.lastError = report[0];
  printer.line(report.join('\n'));
}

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
    if (frame.kind === 'unquote' && error)
      return deliver(machine, allocate(Kind.Integer, [0, error.number]), true);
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
  if (machine.settings.dialect.escapeAborts) abandonTypedLine(machine);
  else stopHere(machine);
}

/** Ends a trap that has not branched, and reports the error that started it. */
export function giveUpTrap(machine: Machine, trap: Frame): void {
  for (let frame; (frame = machine.workspace.top) && frame !== trap;) popFrame(machine, frame);
  popFrame(machine, trap);
  printReport(machine, trap.report.split(NEW_LINE));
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
    giveUpTrap(machine, running);
    return true;
  }
  workspace.dropValues(frame);
  try {
    pushScript(machine, 'trap', scriptFor(machine, settings.trap)).report = settings.error =
      report.join(NEW_LINE);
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
  let frame = workspace.top;
  if (!frame) return;
  const report = reportFor(machine, frame, error);
  if (frame.kind === 'execute') {
    // However many there are, only the innermost ⍎ and the line that began them are shown.
    popWhile(machine, ['execute', 'strand']);
    frame = workspace.top ?? frame;
    report.push(...reportFor(machine, frame, new AplError('EXECUTE')));
  }
  if (frame.kind === 'trap') return giveUpTrap(machine, frame);
  if (frame.kind === 'call' && startTrap(machine, frame, report)) return;
  if (frame.kind !== 'unquote') printReport(machine, report);
  else {
    settings.error = report.join(NEW_LINE);
    if (settings.echo && !repeatsItself(machine, frame)) machine.printer.line(report.join('\n'));
  }
  suspend(machine, error);
}
