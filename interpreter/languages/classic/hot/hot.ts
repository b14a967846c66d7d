// How the interpreter hands a hot loop or call over to compiled code, and takes over again.
import { give } from '../../../machine/assignment.ts';
import { moveTo } from '../../../machine/control.ts';
import type { Frame } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import type { DefinedFunction } from '../../../machine/program.ts';
import { siteOf } from './sites.ts';
import { isPlain, MAX_PATIENCE } from './support/runnable.ts';

/** What entering and leaving a loop costs, in statements interpreted. */
const ENTRY_COST = 6;
/** Roughly how many compiled statements take as long as one call interpreted. */
const STATEMENTS_PER_CALL = 64;

/** One call that gives up late is no reason to cool a function. */
const MOST_WASTED = 500;

const isSignalled = ({ host, deferredSignal }: Machine): boolean =>
  host.alert[0] !== 0 || deferredSignal !== undefined;

/** Runs the loop that the frame's hot statement begins. False if it did nothing, and the statement is still to begin. */
export function runLoop(machine: Machine, frame: Frame): boolean {
  const { statement, definition } = frame;
  // A signal is taken only at the start of a line, so a loop must not be entered anywhere else.
  if (!definition || definition.watched || frame.languageFrame || statement.place > 0) return false;
  if (machine.isRecording || isSignalled(machine) || definition.start(statement.line) !== statement)
    return false;
  const site = siteOf(machine, definition, statement);
  const unit = site.unit();
  const exit = unit?.loop();
  if (!unit) return false;
  const statements = exit ? unit.bill[0] : 0;
  site.account(unit, statements - ENTRY_COST);
  if (exit && statements > 0) moveTo(machine, frame, exit.statement);
  return statements > 0;
}

/** Makes a hot call whose arguments are on the stack. False if it did nothing, and the call is still to make. */
export function runCall(machine: Machine, frame: Frame, definition: DefinedFunction): boolean {
  if (machine.isRecording || isSignalled(machine)) return false;
  const { stack, names } = machine.workspace;
  const { valence, result: resultName } = definition.header;
  if (resultName === undefined && !frame.compiled.code[frame.pc + 1].takesNothing) return false;
  const first = valence > 0 ? stack[stack.length - 1] : 0;
  const second = valence > 1 ? stack[stack.length - 2] : 0;
  const site = siteOf(machine, definition);
  if (!isPlain(definition)) return (site.cool(), false);
  if ((typeof first !== 'number' || typeof second !== 'number') && !site.isForArrays) {
    site.isForArrays = true;
    site.forget();
  }
  const unit = site.unit();
  if (!unit) return false;
  // As in any call, the values that wait for it are held, so that it cannot change them in place.
  const waiting = stack.length - valence;
  for (let at = frame.base; at < waiting; at++) names.hold(stack[at]);
  const result = unit.call(first, second);
  for (let at = frame.base; at < waiting; at++) names.release(stack[at]);
  if (result !== undefined) {
    give(machine, frame, valence, resultName === undefined ? undefined : result);
    site.account(unit, unit.bill[0]);
  } else if (!isSignalled(machine)) {
    // The interpreter does as much as was wasted before the next try, or deep recursion would waste it at every level.
    const wasted = Math.floor(unit.bill[0] / STATEMENTS_PER_CALL);
    definition.heat = machine.hotAfter - Math.min(wasted, MAX_PATIENCE);
    site.account(unit, -1 - Math.min(wasted, MOST_WASTED));
  }
  return result !== undefined;
}
