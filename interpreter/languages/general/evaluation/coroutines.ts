// Arrays of functions on the one machine (the thesis, 3.H). Each function runs as a coroutine: frames of its
// own above the frame that evaluates the array. A coroutine that is not running is parked in that frame.
import { fail } from '../../../errors/errors.ts';
import { Frame } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import { Script } from '../../../machine/program.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import type { CoroutineState, Expression } from './tasks.ts';
import { type Parked, Work, workOf } from './work.ts';

const NO_TEXT = new Script(['', '']);
/** Changing coroutines takes a step for each frame, so a deep one gets a line more for every so many. */
const FRAMES_PER_LINE = 8;

const stateOf = (coroutine: Work | undefined): CoroutineState => coroutine?.state.strand ?? fail('SYSTEM');

/** Something has happened that a coroutine which waits may be waiting for. */
function progress({ root }: Work): void {
  if (root) root.state.moment = (root.state.moment ?? 0) + 1;
}

export function startCoroutine({ workspace, memory }: Machine, item: number, takesTurns: boolean): Work {
  const frame = new Frame('strand', NO_TEXT, undefined, workspace.stack.length);
  frame.statement = NO_TEXT.start(1) ?? frame.statement;
  frame.compiled = workspace.top?.compiled ?? frame.compiled;
  const work = new Work(workspace, frame, { tasks: [], column: 0, strand: { item, takesTurns, lines: 0 } });
  memory.chargeFrame(frame.bytes);
  workspace.push(frame);
  progress(work);
  return work;
}

/** Trades a frame's local names and settings for those that it hides. */
function exchangeLocals(machine: Machine, { scope, hidden }: Frame): void {
  const { names } = machine.workspace;
  scope?.names.forEach((name, at) => names.exchange(name, hidden[at]));
  scope?.systemVariables.forEach((text, at) => {
    const binding = hidden[scope.names.length + at];
    const variable = machine.vocabulary.variables.get(text);
    const outer = binding.value;
    if (outer === undefined || !variable) return;
    names.hold((binding.value = variable.get(machine)));
    names.release(outer);
    variable.set?.(outer, machine);
  });
}

/** Takes a coroutine's frames and values off the stacks. The workspace goes on paying for them. */
export function detach(workspace: Workspace, coroutine: Work): void {
  const { frames, stack, names } = workspace;
  const fork = coroutine.below ?? fail('DAMAGED');
  for (const value of stack.slice(workspace.top?.base)) names.hold(value);
  fork.parked.push({ frames: frames.splice(coroutine.depth), values: stack.splice(coroutine.frame.base) });
  workspace.top = fork.frame;
  for (const value of stack.slice(fork.frame.base)) names.release(value);
}

function park(machine: Machine, coroutine: Work): void {
  for (const frame of machine.workspace.frames.slice(coroutine.depth).reverse()) {
    exchangeLocals(machine, frame);
    frame.work?.leave();
  }
  detach(machine.workspace, coroutine);
}

function unpark(machine: Machine, fork: Work, parked: Parked): void {
  const { workspace } = machine;
  const { frames, stack, names } = workspace;
  for (const value of stack.slice(fork.frame.base)) names.hold(value);
  for (const value of parked.values) stack.push(value);
  for (const frame of parked.frames) {
    workOf(frame)?.enter();
    exchangeLocals(machine, frame);
    frames.push((workspace.top = frame));
  }
  for (const value of stack.slice(workspace.top?.base)) names.release(value);
  stateOf(workOf(parked.frames[0])).lines = 0;
}

/** True if the turn of the coroutine that this is part of was over, and it has been parked. */
function endsTurn(machine: Machine, work: Work): boolean {
  const { turnTaker } = work;
  if (!turnTaker) return false;
  if (stateOf(turnTaker).lines++ <= (work.depth - turnTaker.depth) / FRAMES_PER_LINE) return false;
  park(machine, turnTaker);
  return true;
}

/** False where the line has to wait for its coroutine's next turn. Looking again at a wait is all one step. */
export function mayBeginLine(machine: Machine, work: Work): boolean {
  if (!work.coroutine || stateOf(work.coroutine).waitedAt !== undefined) return true;
  if (endsTurn(machine, work)) return false;
  progress(work);
  return true;
}

/** With no other function to run, nothing can end the wait. */
function stall(machine: Machine, { coroutine, root }: Work): void {
  if (!coroutine || !root) fail('DEADLOCK');
  stateOf(coroutine).waitedAt = root.state.moment ?? 0;
  park(machine, coroutine);
}

/** Goes on with the coroutine that has been parked longest, of those that may get further. */
export function resumeCoroutine(machine: Machine, fork: Work): void {
  const { moment = 0 } = (fork.root ?? fork).state;
  const next = fork.parked.findIndex(({ frames }) => stateOf(workOf(frames[0])).waitedAt !== moment);
  if (next < 0) return stall(machine, fork);
  if (fork.coroutine) stateOf(fork.coroutine).waitedAt = undefined;
  if (!endsTurn(machine, fork)) unpark(machine, fork, fork.parked.splice(next, 1)[0]);
}

export function wait(machine: Machine, work: Work, task: Expression): void {
  task.waitsAt = work.state.column;
  stall(machine, work);
}

/** The expression has got past this column, where it may have been waiting. */
export function pass(work: Work, task: Expression): void {
  if (task.waitsAt !== work.state.column) return;
  task.waitsAt = stateOf(work.coroutine).waitedAt = undefined;
  progress(work);
}

function homeOf({ frames, names }: Workspace, text: string): Frame | undefined {
  const name = names.get(text);
  return frames.findLast(({ scope }) => scope?.names.includes(name));
}

/** Until `unclaim`, other coroutines wait to use these variables. */
export function claim(work: Work, names: readonly string[]): void {
  work.root?.claims.push(...names.map((name) => ({ name, home: homeOf(work.workspace, name), by: work })));
}

/** False if another coroutine has any of the variables in active use: this one has then been parked. */
export function mayUse(machine: Machine, work: Work, task: Expression, names: readonly string[]): boolean {
  const { root, workspace } = work;
  if (!root) return true;
  const others = root.claims.filter(({ by }) => workspace.frames[by.depth] !== by.frame);
  if (others.some(({ name, home }) => names.includes(name) && homeOf(workspace, name) === home)) {
    wait(machine, work, task);
    return false;
  }
  pass(work, task);
  return true;
}
