// Dyadic ⍵ tests its operands whenever a variable is specified (the thesis, 3.H). The coroutine that specifies
// is interrupted for a round of looks: each that waits at a ⍵ evaluates its operands again, out of turn. One
// whose wait is over goes straight on, so that it can take a lock before the next one looks.
import { fail } from '../../../errors/errors.ts';
import type { Machine } from '../../../machine/machine.ts';
import { endWait, homeOf, isLooking, noteProgress, park, stateOf, unpark, wait } from './coroutines.ts';
import { type Evaluator, evaluatorOf, type Parked } from './evaluator.ts';
import type { CoroutineState, Expression } from './tasks.ts';

const parkedState = ({ frames }: Parked): CoroutineState => stateOf(evaluatorOf(frames[0]));

/** Whether a parked coroutine, or any under it, waits at a ⍵. */
const hasWatcher = ({ frames }: Parked): boolean =>
  frames.some((frame) => {
    const evaluator = evaluatorOf(frame);
    return evaluator?.state.strand?.watches === true || evaluator?.parked.some(hasWatcher);
  });

/** The operands of a ⍵ differ, and the expression is about to begin again. Waits, unless they may be out of date. */
export function watch(machine: Machine, evaluator: Evaluator, task: Expression): void {
  const { state: root } = evaluator.root ?? fail('DEADLOCK');
  const state = stateOf(evaluator.coroutine);
  const isCurrent = task.watches ? state.lookBegan !== undefined : task.began === root.moment;
  // A look is no progress, whatever it calls, or a deadlock would never be seen.
  if (isCurrent && task.watches) root.moment = state.lookBegan;
  root.watched = state.watches = task.watches = true;
  if (isCurrent) wait(machine, evaluator, task, true);
  else state.lookBegan = root.moment;
}

export function endWatch(evaluator: Evaluator, task: Expression): void {
  endWait(evaluator, task);
  if (!task.watches) return;
  const state = stateOf(evaluator.coroutine);
  task.watches = state.watches = state.lookBegan = state.place = undefined;
  noteProgress(evaluator);
}

/** Parks a coroutine for the sake of a round. One that was not there for a look resumes when that is over. */
function setAside(machine: Machine, coroutine: Evaluator): void {
  const state = stateOf(coroutine);
  if (state.place === undefined) state.interrupted = true;
  park(machine, coroutine);
}

/** Begins a round of looks if others can see the variables that were just specified. Call it last in a step. */
export function announce(machine: Machine, evaluator: Evaluator, variables: () => readonly string[]): void {
  const { root, coroutine, workspace } = evaluator;
  if (!root?.state.watched || !coroutine || isLooking(evaluator)) return;
  const isOwn = (name: string): boolean =>
    (evaluatorOf(homeOf(workspace, name))?.depth ?? -1) > coroutine.depth;
  if (variables().every(isOwn)) return;
  noteProgress(evaluator);
  root.state.rounds = (root.state.rounds ?? 0) + 1;
  root.state.looking = true;
  setAside(machine, coroutine);
}

/** Lets the next of this array's functions look, if any has yet to. */
function beginLook(machine: Machine, fork: Evaluator, round: number): boolean {
  const { parked, state } = fork;
  const next = state.nextLook?.round === round ? state.nextLook : (state.nextLook = { round, at: 0 });
  while (next.at < parked.length && !hasWatcher(parked[next.at])) next.at++;
  if (next.at >= parked.length) return false;
  const chosen = parkedState(parked[next.at]);
  chosen.place = next.at;
  if (!chosen.watches) chosen.waitedAt = undefined;
  unpark(machine, fork, parked.splice(next.at, 1)[0]);
  // Those that wait may be beside an inner function that is only out of its turn.
  const top = evaluatorOf(machine.workspace.top);
  const running = machine.workspace.frames.findLast(({ kind }) => kind === 'strand');
  const coroutine = evaluatorOf(running) ?? fail('SYSTEM');
  if (!top?.parked.length && !isLooking(coroutine)) setAside(machine, coroutine);
  return true;
}

/**
 * Goes on with a round of looks, in the frame of an array of functions, and after it with what it interrupted.
 * False if there is neither.
 */
export function continueRound(machine: Machine, fork: Evaluator): boolean {
  const { state: root } = fork.root ?? fork;
  if (!root.watched || isLooking(fork)) return false;
  if (root.looking) {
    if (beginLook(machine, fork, root.rounds ?? 0)) return true;
    if (fork.coroutine) {
      setAside(machine, fork.coroutine);
      return true;
    }
    root.looking = false;
  }
  const at = fork.parked.findLastIndex((parked) => parkedState(parked).interrupted);
  if (at < 0) return false;
  const state = parkedState(fork.parked[at]);
  unpark(machine, fork, fork.parked.splice(at, 1)[0]);
  state.interrupted = undefined;
  return true;
}
