// Arrays of functions on the one machine (the thesis, 3.H). Each function runs as a coroutine: frames of its
// own above the frame that evaluates the array. A coroutine that is not running is parked in that frame.
import { fail } from '../../../errors/errors.ts';
import { Frame } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import { Script } from '../../../machine/program.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import { Evaluator, evaluatorOf, type Parked } from './evaluator.ts';
import type { CoroutineState, Expression } from './tasks.ts';

const NO_TEXT = new Script(['', '']);
/**
 * How many frames of depth earn a coroutine one more line in its turn, since changing coroutines takes a step
 * for each frame.
 */
const FRAMES_PER_LINE = 8;

/** In place of the moment at which a look began, until it does. */
const BEFORE_LOOK = -1;

export const stateOf = (coroutine: Evaluator | undefined): CoroutineState =>
  coroutine?.state.strand ?? fail('SYSTEM');

/** Notes that something has happened that a coroutine which waits may be waiting for. */
export function noteProgress({ root }: Evaluator): void {
  if (root) root.state.moment = (root.state.moment ?? 0) + 1;
}

export function startCoroutine({ workspace, memory }: Machine, item: number, takesTurns: boolean): Evaluator {
  const frame = new Frame('strand', NO_TEXT, undefined, workspace.stack.length);
  frame.statement = NO_TEXT.start(1) ?? frame.statement;
  frame.compiled = workspace.top?.compiled ?? frame.compiled;
  const evaluator = new Evaluator(workspace, frame, {
    tasks: [],
    column: 0,
    strand: { item, takesTurns, lines: 0 },
  });
  memory.chargeFrame(frame.bytes);
  workspace.push(frame);
  noteProgress(evaluator);
  return evaluator;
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
export function detach(workspace: Workspace, coroutine: Evaluator): void {
  const { frames, stack, names } = workspace;
  const fork = coroutine.below ?? fail('DAMAGED');
  for (const value of stack.slice(workspace.top?.base)) names.hold(value);
  fork.parked.push({ frames: frames.splice(coroutine.depth), values: stack.splice(coroutine.frame.base) });
  workspace.top = fork.frame;
  for (const value of stack.slice(fork.frame.base)) names.release(value);
}

export function park(machine: Machine, coroutine: Evaluator): void {
  for (const frame of machine.workspace.frames.slice(coroutine.depth).reverse()) {
    exchangeLocals(machine, frame);
    frame.languageFrame?.leave();
  }
  detach(machine.workspace, coroutine);
  const [state, { parked, state: fork }] = [stateOf(coroutine), coroutine.below ?? fail('SYSTEM')];
  if (state.place === undefined) return;
  parked.splice(state.place, 0, ...parked.splice(-1));
  if (fork.nextLook?.at === state.place) fork.nextLook.at++;
  state.place = undefined;
}

/** Whether this is within the operands of a ⍵ that are being looked at again. */
export function isLooking({ root, coroutine }: Evaluator): boolean {
  if (!root?.state.watched) return false;
  for (; coroutine; coroutine = coroutine.below?.coroutine) if (stateOf(coroutine).watches) return true;
  return false;
}

export function unpark(machine: Machine, fork: Evaluator, parked: Parked): void {
  const { workspace } = machine;
  const { frames, stack, names } = workspace;
  for (const value of stack.slice(fork.frame.base)) names.hold(value);
  for (const value of parked.values) stack.push(value);
  for (const frame of parked.frames) {
    evaluatorOf(frame)?.enter();
    exchangeLocals(machine, frame);
    frames.push((workspace.top = frame));
  }
  for (const value of stack.slice(workspace.top?.base)) names.release(value);
  const state = stateOf(evaluatorOf(parked.frames[0]));
  if (!state.interrupted) state.lines = 0;
  if (state.lookBegan === BEFORE_LOOK) state.lookBegan = (fork.root ?? fork).state.moment;
}

/** Counts a line against the coroutine's turn. If the turn was over, parks the coroutine and gives true. */
function endsTurn(machine: Machine, evaluator: Evaluator): boolean {
  const { turnTaker } = evaluator;
  if (!turnTaker || isLooking(evaluator)) return false;
  if (stateOf(turnTaker).lines++ <= (evaluator.depth - turnTaker.depth) / FRAMES_PER_LINE) return false;
  park(machine, turnTaker);
  return true;
}

/**
 * Whether a line may begin: false if it has to wait for its coroutine's next turn. Looking again at a wait is
 * all one step.
 */
export function mayBeginLine(machine: Machine, evaluator: Evaluator): boolean {
  if (!evaluator.coroutine || stateOf(evaluator.coroutine).waitedAt !== undefined) return true;
  if (endsTurn(machine, evaluator)) return false;
  noteProgress(evaluator);
  return true;
}

/** Parks a coroutine that has to wait. Outside any, nothing could end the wait, so it is a deadlock. */
function stall(machine: Machine, { coroutine, root }: Evaluator, lookIsOver = false): void {
  if (!coroutine || !root) fail('DEADLOCK');
  stateOf(coroutine).waitedAt = root.state.moment ?? 0;
  stateOf(coroutine).lookBegan = lookIsOver ? BEFORE_LOOK : undefined;
  park(machine, coroutine);
}

/** Goes on with the coroutine that has been parked longest, of those that may get further. */
export function resumeCoroutine(machine: Machine, fork: Evaluator): void {
  const { moment = 0 } = (fork.root ?? fork).state;
  const next = fork.parked.findIndex(({ frames }) => stateOf(evaluatorOf(frames[0])).waitedAt !== moment);
  if (next < 0) return stall(machine, fork);
  if (fork.coroutine) stateOf(fork.coroutine).waitedAt = undefined;
  if (!endsTurn(machine, fork)) unpark(machine, fork, fork.parked.splice(next, 1)[0]);
}

export function wait(machine: Machine, evaluator: Evaluator, task: Expression, lookIsOver = false): void {
  task.waitsAt = evaluator.state.column;
  stall(machine, evaluator, lookIsOver);
}

/** Notes that the expression has got past this column, where it may have been waiting. */
export function endWait(evaluator: Evaluator, task: Expression): void {
  if (task.waitsAt !== evaluator.state.column) return;
  task.waitsAt = stateOf(evaluator.coroutine).waitedAt = undefined;
  noteProgress(evaluator);
}

/** The call that a name is local to, if any. */
export function homeOf({ frames, names }: Workspace, text: string): Frame | undefined {
  const name = names.get(text);
  return frames.findLast(({ scope }) => scope?.names.includes(name));
}

/** Claims variables for active use. Until `unclaim`, other coroutines wait to use them. */
export function claim(evaluator: Evaluator, names: readonly string[]): void {
  evaluator.root?.claims.push(
    ...names.map((name) => ({ name, home: homeOf(evaluator.workspace, name), by: evaluator })),
  );
}

/**
 * Whether these variables may be used now. If another coroutine has any in active use, this one is parked.
 */
export function mayUse(
  machine: Machine,
  evaluator: Evaluator,
  task: Expression,
  names: readonly string[],
): boolean {
  const { root, workspace } = evaluator;
  if (!root) return true;
  const others = root.claims.filter(({ by }) => workspace.frames[by.depth] !== by.frame);
  if (others.some(({ name, home }) => names.includes(name) && homeOf(workspace, name) === home)) {
    wait(machine, evaluator, task);
    return false;
  }
  endWait(evaluator, task);
  return true;
}
