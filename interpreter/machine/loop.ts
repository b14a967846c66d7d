// The machine's loop. Every instruction has a step that does all of it; the cases here are short cuts
// for single numbers, and leave to the step whatever might fail.
import { sweepIfDue } from '../values/arena.ts';
import { recycle } from '../values/store-pool.ts';
import { isUnshared, replace } from './assignment.ts';
import { BEFORE_START, moveTo, RESUMING } from './control.ts';
import { interrupt, stopHere } from './failures.ts';
import type { Frame } from './frame.ts';
import { Op } from './instructions.ts';
import type { Machine } from './machine.ts';
import type { Statement } from './program.ts';
import { combine, fitsIn, onlyNumber, placeIn } from './shortcuts.ts';

/** Begins a statement. Signals and stops act first, if it begins a line. */
function begin(machine: Machine, frame: Frame): void {
  const { statement } = frame;
  if (statement.place === 0) {
    const signal = machine.takeSignal();
    if (signal === 'yield') machine.pause({ kind: 'turn' });
    if (signal) return interrupt(machine, signal === 'attention');
    if (frame.pc !== RESUMING && frame.definition?.stops.has(statement.line)) {
      if (machine.settings.dialect.spacesStops) machine.printer.line('');
      return stopHere(machine);
    }
  }
  machine.language.begin(machine, frame);
}

/** Begins the statement at once, unless there is more to see to. */
function beginQuickly(machine: Machine, frame: Frame, statement: Statement | undefined): boolean {
  const compiled = statement?.compiled;
  if (!compiled || statement.epoch !== machine.workspace.names.epoch) return false;
  if (statement.heat >= machine.hotAfter || machine.isRecording || machine.host.alert[0] !== 0) return false;
  frame.statement = statement;
  frame.compiled = compiled;
  frame.pc = 0;
  machine.session.statements++;
  machine.session.operations += compiled.billedOperations;
  return true;
}

/**
 * Whether this frame's statements can end with nothing more to do: it is a call with no trace or stop, and no
 * signal is deferred.
 */
const isUnwatched = (machine: Machine, frame: Frame): boolean =>
  frame.scope !== undefined && !frame.program.watched && machine.deferredSignal === undefined;

/** Runs the frame until it has taken a step that may lead out of it. */
function advance(machine: Machine, frame: Frame): void {
  const { workspace } = machine;
  const { stack, names, settings } = workspace;
  let { code } = frame.compiled;
  let { pc } = frame;
  // The top of the stack is kept here. There is none before a statement's first instruction.
  let value = pc > 0 ? stack.pop() : undefined;
  for (;;) {
    const instruction = code[pc];
    if (instruction.shortcut !== undefined) {
      if (pc > 0) stack.push(value);
      frame.pc = pc;
      instruction.shortcut.take(machine, frame);
      if (frame.pc > 0) value = stack.pop();
      if (frame.pc !== pc) {
        pc = frame.pc;
        continue;
      }
    }
    // Null while the statement goes on; undefined where the function ends.
    let following: Statement | undefined | null = null;
    switch (instruction.op) {
      case Op.Load: {
        const loaded = instruction.name.value;
        if (loaded === undefined) break;
        if (pc++ > 0) stack.push(value);
        value = loaded;
        continue;
      }
      case Op.LoadAndCombine: {
        const left = instruction.name.value;
        if (typeof left !== 'number' || typeof value !== 'number') break;
        const result = combine(instruction.form, instruction.scalar, left, value, settings);
        if (result - result !== 0) break;
        value = result;
        pc += 2;
        continue;
      }
      case Op.Combine: {
        const right = stack[stack.length - 1];
        if (typeof value !== 'number' || typeof right !== 'number') break;
        const result = combine(instruction.form, instruction.scalar, value, right, settings);
        if (result - result !== 0) break;
        stack.pop();
        value = result;
        pc++;
        continue;
      }
      case Op.Assign: {
        const { name } = instruction;
        if (name.meaning !== undefined || value === undefined) break;
        replace(names, name, value, stack, frame.base);
        pc++;
        continue;
      }
      case Op.LoadItem: {
        const index = stack[stack.length - 1];
        if (typeof value !== 'object' || typeof index !== 'number') break;
        const at = placeIn(value, index, settings);
        if (at < 0) break;
        stack.pop();
        value = value.data[at];
        pc++;
        continue;
      }
      case Op.AssignItem: {
        const array = instruction.name.value;
        const item = stack[stack.length - 1];
        if (typeof array !== 'object' || typeof value !== 'number' || typeof item !== 'number') break;
        const at = placeIn(array, value, settings);
        if (at < 0 || !fitsIn(array, item) || !isUnshared(array, stack, frame.base)) break;
        array.data[at] = item;
        value = stack.pop();
        pc++;
        continue;
      }
      case Op.BranchIf:
      case Op.BranchTimesInterval: {
        const isIf = instruction.op === Op.BranchIf;
        const line = isIf ? stack[stack.length - 1] : instruction.name.value;
        if (typeof line !== 'number' || (line | 0) !== line || !isUnwatched(machine, frame)) break;
        const condition = typeof value === 'object' ? onlyNumber(value) : value;
        if (condition === 1) following = frame.target(isIf ? line : line * settings.origin);
        else if (condition === 0 && instruction.endsStatement) following = frame.statement.next;
        if (following !== null && typeof value === 'object' && value.fresh) recycle(value);
        break;
      }
      case Op.Branch:
        if (typeof value !== 'number' || (value | 0) !== value || !isUnwatched(machine, frame)) break;
        following = frame.target(value);
        break;
      case Op.Show:
        // A function with no result has been called.
        if (pc > 0 && value === undefined && stack.length === frame.base && isUnwatched(machine, frame))
          following = frame.statement.next;
        break;
      case Op.Discard:
        if (isUnwatched(machine, frame)) following = frame.statement.next;
    }
    if (following === null) {
      if (pc > 0) stack.push(value);
      frame.pc = pc;
      machine.memory.working = 0;
      if (!instruction.staysInStatement) return instruction.step(machine, frame);
      sweepIfDue();
      instruction.step(machine, frame);
      pc = frame.pc;
      value = stack.pop();
      continue;
    }
    if (!beginQuickly(machine, frame, following)) return moveTo(machine, frame, following);
    workspace.dropValues(frame);
    code = frame.compiled.code;
    pc = 0;
  }
}

/** Runs until no frame is running, or the user is in the monitor. */
export function run(machine: Machine): void {
  for (let frame; (frame = machine.workspace.running) && !machine.session.inMonitor;) {
    sweepIfDue();
    const isBegun =
      frame.pc > BEFORE_START ||
      (isUnwatched(machine, frame) && beginQuickly(machine, frame, frame.statement));
    if (isBegun) advance(machine, frame);
    else begin(machine, frame);
  }
}
