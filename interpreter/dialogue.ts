// What happens while nothing runs: a prompt, and then what the line that is typed comes to.
import { widthOf } from './characters/codes.ts';
import { runCommand } from './commands/dispatch.ts';
import { passToMonitor } from './commands/multics.ts';
import { autosave } from './commands/saving.ts';
import { errorMessage } from './dialects/dialect.ts';
import { INDENT } from './display/printer.ts';
import { applyMarks, requestFor, startRevision } from './editor/characters.ts';
import { immediateRequest } from './editor/del.ts';
import { edit, editorPrompt, openDefinition } from './editor/editor.ts';
import { AplError, fail } from './errors/errors.ts';
import { isInputRedirected, withoutKeys } from './files/redirection.ts';
import type { Entry, KeyboardRequest } from './host/pause.ts';
import { returnToCaller } from './machine/callers.ts';
import { pushScript } from './machine/control.ts';
import { escapeFromInput, interrupt } from './machine/failures.ts';
import type { Machine } from './machine/machine.ts';
import { Script } from './machine/program.ts';
import { pointAt, pointAtCommand, printReport } from './machine/reports.ts';
import { MONITOR_PROMPT } from './monitor/monitor.ts';
import { parseHeader } from './syntax/header.ts';
import { hasOpenQuote, isCommand, MAX_LINE } from './syntax/lines.ts';
import { normalise } from './syntax/normalise.ts';

const isAtQuad = ({ workspace }: Machine): boolean => workspace.top?.kind === 'quad';

/** What is typed in each mode of the editors. */
const APL_IN = { del: 'line', input: 'line', edit: 'request', comment: 'line' } as const;

function requestNow(machine: Machine): KeyboardRequest {
  const { session, workspace, settings } = machine;
  if (session.inMonitor) return { prompt: MONITOR_PROMPT };
  if (session.revision) return requestFor(session.revision);
  if (session.openQuotation !== undefined) return { prompt: '', apl: 'quotation' };
  if (workspace.draft) return { prompt: editorPrompt(workspace.draft), apl: APL_IN[workspace.draft.mode] };
  return { prompt: isAtQuad(machine) ? settings.inputPrompt.replace(/\r\n?/g, '\n') : INDENT, apl: 'line' };
}

/** Whether the line certainly leaves the workspace as it was, and so needs no checkpoint. */
function isReadOnly(script: Script, machine: Machine): boolean {
  const first = script.start(1);
  if (!first || first.next || isAtQuad(machine)) return false;
  return machine.language.isReadOnly(first, machine.workspace);
}

function evaluate(line: string, machine: Machine): void {
  const script = Script.of(line);
  machine.session.lastLine = line;
  if (!isReadOnly(script, machine)) machine.session.version++;
  pushScript(machine, isAtQuad(machine) ? 'reply' : 'immediate', script);
}

/** APLSF 7.9: as a file of definitions is read, each one's name is printed, with the number of any errors. */
function reportDefinition(header: string, { session, printer }: Machine): void {
  const errors = session.errors - session.errorsBeforeDraft;
  const count = errors > 0 ? ` ${errors} ERROR${errors > 1 ? 'S' : ''}` : '';
  printer.line((parseHeader(header)?.name ?? '') + count);
}

/** Acts on a line of APL, a line of a definition, or a request to an editor. */
function takeText(line: string, machine: Machine): void {
  const { session, workspace, settings } = machine;
  const { draft } = workspace;
  if (draft || machine.language.opensDefinition(line, machine)) {
    session.version++;
    if (!draft) session.errorsBeforeDraft = session.errors;
    if (draft) edit(draft, line, machine);
    else openDefinition(line, machine, session.editor === 'MULTICS');
    if (workspace.draft) return;
    if (draft && isInputRedirected(machine)) reportDefinition(draft.header, machine);
    return autosave(machine);
  }
  const position = immediateRequest(line);
  if (position !== undefined)
    session.revision = startRevision(INDENT + session.lastLine, position, settings.width);
  else if (line.trim() !== '') evaluate(line.trim(), machine);
}

/** Runs a command. A report that shows it leaves out any key, since the report is saved as ⎕ERROR. */
function takeCommand(typed: string, fromKeyboard: boolean, machine: Machine): void {
  try {
    runCommand(typed, machine, fromKeyboard);
  } catch (error) {
    const { dialect, echo } = machine.settings;
    if (!(error instanceof AplError) || error.kind === 'ATTENTION') throw error;
    if (!echo || !dialect.reports.showsCommands || machine.workspace.running) throw error;
    const place = pointAtCommand(machine, withoutKeys(typed).trim(), error);
    printReport(machine, [errorMessage(error, dialect), ...place]);
  }
}

function takeLine(typed: string, fromKeyboard: boolean, machine: Machine): void {
  const { session, workspace, settings } = machine;
  const { revision, openQuotation } = session;
  session.revision = session.openQuotation = undefined;
  if (session.inMonitor) {
    session.version++;
    return passToMonitor(typed, machine, fromKeyboard);
  }
  if (revision?.stage === 'marking')
    return void (session.revision = applyMarks(revision, typed, settings.width));
  if (openQuotation === undefined && isCommand(typed)) {
    session.version++;
    return takeCommand(typed, fromKeyboard, machine);
  }
  const isRequest = workspace.draft?.mode === 'edit' || workspace.draft?.mode === 'comment';
  let line = isRequest ? typed : normalise(typed);
  if (openQuotation !== undefined)
    line = openQuotation + settings.dialect.quotedLineBreak + normalise(`'${typed}`).slice(1);
  if (line.length > 2 * MAX_LINE) fail('LINE_LENGTH');
  if (!isRequest && hasOpenQuote(line)) return void (session.openQuotation = line);
  try {
    takeText(line, machine);
  } catch (error) {
    if (!(error instanceof AplError) || !settings.echo) throw error;
    const place = pointAt(
      machine,
      INDENT,
      line.trim(),
      Math.max(0, (error.column ?? 0) - (line.length - line.trimStart().length)),
    );
    printReport(machine, [errorMessage(error, settings.dialect), ...place]);
  }
}

/** Whether a LINEFEED here does as ATTN does, and marks the editor's line for deletion. */
const isDeletingLine = ({ session, workspace: { draft }, settings }: Machine): boolean =>
  settings.dialect.attentionDeletesLine &&
  draft?.mode === 'del' &&
  !draft.rubbedOut &&
  !session.inMonitor &&
  !session.revision &&
  session.openQuotation === undefined;

/** Handles ATTN or O-U-T at a prompt: gives up a half-entered line, or else the ⎕ that waits. */
function takeBreak(entry: Entry | undefined, machine: Machine): void {
  const { session, workspace, settings } = machine;
  const { draft } = workspace;
  if (session.revision || session.openQuotation !== undefined)
    session.revision = session.openQuotation = undefined;
  else if (draft) draft.rubbedOut = settings.dialect.attentionDeletesLine && !entry && draft.current > 0;
  else if (!isAtQuad(machine) || session.inMonitor) return;
  else if (entry) escapeFromInput(machine);
  else interrupt(machine, true);
  session.version++;
}

/**
 * Reports a line that could not be read, and asks for it again with its good part filled in. It ends
 * character editing.
 */
export function askAgain(
  entry: Extract<Entry, { kind: 'badCharacter' | 'tooLong' }>,
  machine: Machine,
): void {
  const { session, settings } = machine;
  const { pause, revision } = session;
  const text = entry.kind === 'badCharacter' ? entry.text : undefined;
  const message = errorMessage(
    new AplError(text === undefined ? 'LINE_LENGTH' : 'CHARACTER'),
    settings.dialect,
  );
  printReport(
    machine,
    revision && text !== undefined ? [message, ...pointAt(machine, '', text, text.length)] : [message],
  );
  session.revision = undefined;
  if (revision || pause?.kind !== 'keyboard') return;
  const preset = text ? { text, cursor: widthOf(text) } : undefined;
  machine.pause({ ...pause, request: { ...pause.request, preset } });
}

/** Prompts for one line and acts on it. If that has to wait, this is run again and gets the same line. */
export function promptAndHandleLine(machine: Machine): void {
  const { session, workspace, callers } = machine;
  const isIdle = !session.inMonitor && !workspace.draft && !isAtQuad(machine);
  const caller = callers.at(-1);
  if (isIdle && caller && !caller.input && !caller.awaitsQuit) return returnToCaller(machine);
  if (session.answers.length === 0) {
    const isInput = isAtQuad(machine) && !workspace.draft;
    if (!isInput || machine.settings.dialect.debugging.promptsOnNewLine) machine.printer.freshLine();
    if (isInput) autosave(machine);
  }
  const entry = machine.input.prompt(
    requestNow(machine),
    workspace.draft ? 'definition' : isIdle ? 'immediate' : 'input',
  );
  if (entry?.kind === 'line' && entry.rubbedOut && isDeletingLine(machine)) takeBreak(undefined, machine);
  else if (entry?.kind === 'line') takeLine(entry.text, !entry.fed, machine);
  else takeBreak(entry, machine);
  machine.input.forgetAnswers();
}
