// The text of an error report: the message, the line, and the caret.
import { widthOf } from '../characters/codes.ts';
import { encodeMnemonics } from '../characters/mnemonics.ts';
import { errorMessage } from '../dialects/dialect.ts';
import type { WorkspaceSettings } from '../dialects/settings.ts';
import { INDENT } from '../display/printer.ts';
import type { AplError, ErrorKind } from '../errors/errors.ts';
import { labelOf } from '../syntax/header.ts';
import { isCommand } from '../syntax/lines.ts';
import { rebuild } from '../syntax/rebuilding.ts';
import { isGlyph, type Token } from '../syntax/tokens.ts';
import { NEW_LINE } from '../values/text.ts';
import { type Mark, markFor } from './carets.ts';
import { innermostCall } from './control.ts';
import type { Frame } from './frame.ts';
import type { Machine } from './machine.ts';
import type { Vocabulary } from './vocabulary.ts';

/** Of a longer line, a report shows this many characters around the caret. */
const LONGEST_SHOWN = 384;

/** The line with the caret, which is to follow `before`. A terminal aligns a `∧` under mnemonics by itself. */
function caretAfter(before: string, machine: Machine): string {
  const { dialect, mode } = machine.settings;
  const { ttyCaret } = dialect.reports;
  if (ttyCaret === undefined || machine.vocabulary.files.outputHasAplCharacters(machine))
    return `${' '.repeat(widthOf(before))}∧`;
  return ' '.repeat(encodeMnemonics(before, mode).length) + ttyCaret;
}

/** A line, and a caret under one of its characters. */
export function pointAt(machine: Machine, heading: string, line: string, column: number): string[] {
  const start = line.length > LONGEST_SHOWN ? Math.max(0, column - LONGEST_SHOWN / 2) : 0;
  const end = line.indexOf('\n', column);
  const shown = heading + line.slice(start, Math.min(start + LONGEST_SHOWN, end < 0 ? Infinity : end));
  const before = shown.slice(0, heading.length + column - start);
  return [
    ...shown.split(/\r?\n|\r/).filter(Boolean),
    caretAfter(before.split(/[\r\n]/).at(-1) ?? '', machine),
  ];
}

/** A command, with a caret under its name if that is at fault, and otherwise under its argument. */
export function pointAtCommand(machine: Machine, line: string, { kind }: AplError): string[] {
  // The report of a refused save names the workspace instead.
  if (kind === 'NOT_SAVED' || kind === 'ATTENTION') return [];
  const read = kind === 'COMMAND' ? /^\)\s*/ : /^\)\s*[A-Za-z]*\s*/;
  return pointAt(machine, INDENT, line, read.exec(line)?.[0].length ?? 0);
}

/** The error with which DEC's program refused a constant, or a faulty token, if it did. */
export function constantErrorOf(token: Token): ErrorKind | undefined {
  // A constant that is too large is the only fault of domain.
  if (token.kind === 'fault') return token.error === 'DOMAIN' ? 'RANGE' : token.error;
  return token.kind === 'literal' && /^[^']*[\d.]¯/.test(token.text) ? 'SYNTAX' : undefined;
}

/** The error with which DEC's program refused the token as it read the line, if it did. */
export function readingErrorOf(token: Token, { functions, variables }: Vocabulary): ErrorKind | undefined {
  const { kind, text } = token;
  if (kind === 'system') return functions.has(text) || variables.has(text) ? undefined : 'SYSTEM_NAME';
  return constantErrorOf(token);
}

/** Whether the token was anything but a value when the frame's statement was read. */
function isFunctionIn({ compiled }: Frame, { workspace, vocabulary }: Machine, token: Token): boolean {
  const { kind, text } = token;
  if (kind === 'glyph') return !isGlyph(token, ')⎕⍞⍔');
  if (kind === 'system') return vocabulary.functions.has(text) && !vocabulary.functions.get(text)?.nilad;
  const name = kind === 'name' ? workspace.names.find(text) : undefined;
  return name !== undefined && (compiled.roles.get(name) ?? name.role) === 'function';
}

function markIn(machine: Machine, frame: Frame, error: AplError, column: number): Mark | undefined {
  const { tokens } = frame.statement;
  const at = tokens.findIndex((token) => token.column === column);
  if (at < 0) return undefined;
  if (frame.pc < 0 || !machine.settings.dialect.reports.marksLeftArgument)
    return { token: tokens[at], past: 0 };
  return markFor(tokens, at, error.kind, (token) => isFunctionIn(frame, machine, token));
}

/** The frame's line as its tokens spell it. One that could not be read into tokens is shown as typed. */
function pointAtRebuilt(machine: Machine, frame: Frame, error: AplError, column: number): string[] {
  const { dialect, digits } = machine.settings;
  const line = frame.program.lines[frame.statement.line];
  const heading = (frame.kind === 'call' ? frame.position : '').padEnd(INDENT.length);
  if (isCommand(line)) return pointAtCommand(machine, line, error);
  const isUnread = (token: Token): boolean =>
    token.kind === 'definition' || readingErrorOf(token, machine.vocabulary) !== undefined;
  if (frame.statement.tokens.some(isUnread)) return pointAt(machine, heading, line, column);
  const { text, columns } = rebuild(line, { layout: dialect.layout, digits });
  const mark = markIn(machine, frame, error, column);
  const place = mark ? (columns.get(mark.token.column) ?? 0) + mark.past : 0;
  return pointAt(machine, labelOf(line) === undefined ? `${heading} ` : heading, text, place);
}

function locationLines(machine: Machine, frame: Frame, error: AplError): string[] {
  const { kind, program, statement, compiled, pc } = frame;
  const { echo, dialect } = machine.settings;
  const heading = kind === 'call' ? [frame.position] : [];
  if (!echo || innermostCall(machine)?.definition?.locked || kind === 'quad') return heading;
  const column =
    error.column ??
    frame.languageFrame?.column ??
    (pc < 0 ? statement.tokens[0]?.column : compiled.code[pc].column) ??
    0;
  if (dialect.reports.rebuildsLines) return pointAtRebuilt(machine, frame, error, column);
  return pointAt(
    machine,
    kind === 'call' ? `${frame.position} ` : INDENT,
    program.lines[statement.line],
    column,
  );
}

/** The glyph that a report shows for an error in executed text. */
const MARKERS: Partial<Record<Frame['kind'], string>> = { execute: '⍎', trap: '⍎', unquote: '∊' };

export function reportFor(machine: Machine, frame: Frame, error: AplError): string[] {
  const message = errorMessage(error, machine.settings.dialect, MARKERS[frame.kind]);
  return [message, ...locationLines(machine, frame, error)];
}

/** Puts a report in ⎕ERROR. */
export function recordReport(settings: WorkspaceSettings, report: readonly string[]): void {
  settings.error = report.join(NEW_LINE) + (settings.dialect.reports.endsErrorText ? NEW_LINE : '');
}

export function printReport(machine: Machine, report: readonly string[]): void {
  const { session, settings, printer } = machine;
  recordReport(settings, report);
  session.errors++;
  session.lastError = report[0];
  printer.line(report.join('\n'));
}
