// How control moves: from statement to statement, into a frame and out of it, and by branches.
import { fail } from '../errors/errors.ts';
import { emptyVector, hasOneHolder, type Value } from '../values/array.ts';
import { recycle } from '../values/store-pool.ts';
import { textVector } from '../values/text.ts';
import { Frame, type FrameKind } from './frame.ts';
import { Op } from './instructions.ts';
import type { Machine } from './machine.ts';
import { type Binding, LABEL } from './names.ts';
import { type DefinedFunction, type Scope, Script, type Statement } from './program.ts';

/** The `pc` of a frame that has yet to begin its statement. */
export const BEFORE_START = -1;
/** Like `BEFORE_START`, where a branch from the keyboard passes the stop that suspended it. */
export const RESUMING = -2;

/** The longest script that is cached, since longer ones are seldom executed twice, and how many are kept. */
const LONGEST_CACHED = 400;
const MOST_CACHED = 256;

export function scriptFor(machine: Machine, text: string): Script {
  const { scripts } = machine;
  let script = scripts.get(text);
  if (script) return script;
  script = Script.of(text);
  if (scripts.size >= MOST_CACHED) scripts.clear();
  if (text.length <= LONGEST_CACHED) scripts.set(text, script);
  return script;
}

export function pushScript(machine: Machine, kind: FrameKind, script: Script): Frame {
  const { workspace } = machine;
  const frame = new Frame(kind, script, undefined, workspace.stack.length);
  frame.statement = script.start(1) ?? frame.statement;
  frame.pc = BEFORE_START;
  // What the user types always runs, or a full workspace could not be emptied.
  if (kind !== 'immediate' && kind !== 'reply') machine.memory.chargeFrame(frame.bytes);
  workspace.push(frame);
  return frame;
}

export function call(machine: Machine, definition: DefinedFunction, left?: Value, right?: Value): void {
  const { workspace } = machine;
  const { names } = workspace;
  const scope = definition.scopeIn(names);
  const first = definition.start(1);
  const frame = new Frame('call', definition, scope, workspace.stack.length);
  machine.memory.chargeFrame(frame.bytes);
  const outer = scope.systemVariables.length > 0 ? outerSettings(machine, scope) : undefined;
  if (outer) emptyLocalSettings(machine, scope);
  const hidden = new Array<Binding>(scope.names.length);
  for (let at = 0; at < hidden.length; at++) hidden[at] = names.hide(scope.names[at]);
  frame.hidden = outer ? [...hidden, ...outer] : hidden;
  for (const { name, line } of scope.labels) {
    name.value = line;
    name.meaning = LABEL;
  }
  // Where both arguments have one name, the left is the one in sight.
  if (scope.right) names.assign(scope.right, right);
  if (scope.left) names.assign(scope.left, left);
  workspace.push(frame);
  moveTo(machine, frame, first);
}

/**
 * Saves the values of a scope's system variables. Each keeps its value when it is made local, unless the
 * dialect empties it, and gets the outer one back afterwards.
 */
export function outerSettings(machine: Machine, { systemVariables }: Scope): Binding[] {
  const values = systemVariables.map((text) => machine.vocabulary.variables.get(text)?.get(machine));
  for (const value of values) machine.workspace.names.hold(value);
  return values.map((value) => ({ value, meaning: undefined }));
}

function emptyLocalSettings(machine: Machine, { systemVariables }: Scope): void {
  for (const text of machine.settings.dialect.debugging.emptyWhenLocal)
    if (systemVariables.includes(text))
      machine.vocabulary.variables.get(text)?.set?.(textVector(''), machine);
}

function restoreSettings(
  machine: Machine,
  { names, systemVariables }: Scope,
  hidden: readonly Binding[],
): void {
  systemVariables.forEach((text, at) => {
    const { value } = hidden[names.length + at];
    machine.workspace.names.release(value);
    if (value !== undefined) machine.vocabulary.variables.get(text)?.set?.(value, machine);
  });
}

/** Takes the top frame off the state indicator, with its locals. */
export function popFrame(machine: Machine, frame: Frame): void {
  const { workspace } = machine;
  const { scope, hidden } = frame;
  workspace.pop(frame);
  if (!scope) return;
  for (let at = 0; at < scope.names.length; at++) workspace.names.unhide(scope.names[at], hidden[at]);
  if (scope.systemVariables.length > 0) restoreSettings(machine, scope, hidden);
  frame.languageFrame?.leave();
}

/** Pops frames up to and including the first that `isLast` picks. */
export function popThrough(machine: Machine, isLast: (frame: Frame) => boolean): void {
  for (let frame; (frame = machine.workspace.top);) {
    popFrame(machine, frame);
    if (isLast(frame)) return;
  }
}

/** Gives the instruction in progress its result. A `quiet` one is not shown where it ends a statement. */
export function deliver(machine: Machine, value: Value | undefined, quiet = false): void {
  const { running, stack } = machine.workspace;
  if (!running || running.languageFrame?.receive(value, quiet)) return;
  const next = running.compiled.code[running.pc + 1];
  if (value === undefined && !next.takesNothing) fail('VALUE');
  stack.push(value);
  running.pc += quiet && next.op === Op.Show ? 2 : 1;
}

/** Frees the arrays that only the locals of a returning function hold. */
function recycleLocals({ names }: Scope, result: Value | undefined): void {
  for (const { value } of names)
    if (typeof value === 'object' && value !== result && hasOneHolder(value)) recycle(value);
}

/** Goes on with a statement. Without one, a function returns. */
export function moveTo(machine: Machine, frame: Frame, statement: Statement | undefined): void {
  if (statement) {
    machine.workspace.dropValues(frame);
    frame.statement = statement;
    frame.pc = BEFORE_START;
    return;
  }
  if (frame.languageFrame?.isCall)
    return machine.vocabulary.languages[frame.languageFrame.language].endCall?.(machine, frame);
  const result = frame.scope?.result;
  const value = result?.value;
  if (frame.scope && !frame.languageFrame) recycleLocals(frame.scope, value);
  popFrame(machine, frame);
  if (result && value === undefined && !machine.settings.dialect.allowsUnsetResult) fail('VALUE');
  deliver(machine, value);
}

/** A branch to a line, from the top frame, which may be text that the function executes. */
export function branchTo(machine: Machine, line: number): void {
  const { workspace } = machine;
  let frame = workspace.top;
  for (; frame?.kind === 'execute' || frame?.kind === 'trap'; frame = workspace.top) popFrame(machine, frame);
  if (!frame) return;
  if (frame.kind === 'call') return moveTo(machine, frame, frame.target(line));
  popFrame(machine, frame);
  if (frame.kind === 'unquote') deliver(machine, emptyVector(), true);
  else if (workspace.top?.kind === 'call' && workspace.top.halted) resume(machine, workspace.top, line);
}

function resume(machine: Machine, frame: Frame, line: number): void {
  const statement = frame.program.start(line);
  if (statement && frame.damaged) fail('SI_DAMAGE');
  frame.halted = false;
  moveTo(machine, frame, statement);
  if (statement) frame.pc = RESUMING;
}

/** Ends all that the latest line typed in immediate mode began. */
export function abandonTypedLine(machine: Machine): void {
  popThrough(machine, (frame) => frame.kind === 'immediate');
}

/** The innermost defined function that is at work, seen through the text that it executes. */
export function innermostCall(machine: Machine): Frame | undefined {
  const frame = machine.workspace.frames.findLast(({ kind }) =>
    ['call', 'immediate', 'reply'].includes(kind),
  );
  return frame?.kind === 'call' ? frame : undefined;
}
