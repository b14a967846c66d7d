// The machine's loop. Every instruction has a step that does all of it; the cases here are short cuts
// for single numbers, and leave to the step whatever might fail.
import { Kind, kindOfNumber } from '../values/array.ts';
import { isSole } from './assignment.ts';
import { compile } from './compile.ts';
import { BEFORE_START, moveTo, RESUMING } from './control.ts';
import { interrupt, stopHere } from './failures.ts';
import type { Frame } from './frame.ts';
import { type Compiled, Op } from './instructions.ts';
import type { Machine } from './machine.ts';
import type { Statement } from './program.ts';

function compiledNow({ workspace: { names }, vocabulary }: Machine, statement: Statement): Compiled {
  let { compiled } = statement;
  if (compiled && statement.epoch === names.epoch) return compiled;
  if (!compiled || [...compiled.roles].some(([name, role]) => name.role !== role)) {
    compiled = statement.compiled = compile(statement.tokens, names, vocabulary);
  }
  statement.epoch = names.epoch;
  return compiled;
}

/** Signals and stops act between lines. */
function begin(machine: Machine, frame: Frame): void {
  const { statement } = frame;
  if (statement.place === 0) {
    const signal = machine.takeSignal();
    if (signal === 'yield') machine.pause({ kind: 'turn' });
    if (signal) return interrupt(machine, signal === 'attention');
    if (frame.pc !== RESUMING && frame.definition?.stops.has(statement.line)) return stopHere(machine);
  }
  frame.compiled = compiledNow(machine, statement);
  frame.pc = 0;
  machine.session.statements++;
  machine.session.operations += frame.compiled.operations;
}

/** Runs the frame until it needs a step, and takes that step. */
function advance(machine: Machine, frame: Frame): void {
  const { workspace, session } = machine;
  const { stack, names, settings } = workspace;
  const { alert } = machine.host;
  const { program } = frame;
  const unwatched = frame.kind === 'call' && !program.watched && machine.deferred === undefined;
  let { code } = frame.compiled;
  let { pc } = frame;
  for (;;) {
    const instruction = code[pc];
    const top = stack.length - 1;
    // Null while the statement goes on; undefined where the function ends.
    let following: Statement | undefined | null = null;
    switch (instruction.op) {
      case Op.Push:
        stack.push(instruction.value);
        pc++;
        continue;
      case Op.Load: {
        const { value } = instruction.name;
        if (value === undefined) break;
        stack.push(value);
        pc++;
        continue;
      }
      case Op.Assign: {
        const { name } = instruction;
        if (name.meaning !== undefined) break;
        names.assign(name, stack[top]);
        pc++;
        continue;
      }
      case Op.Add:
      case Op.Subtract:
      case Op.Scalar: {
        const left = stack[top];
        const right = stack[top - 1];
        if (typeof left !== 'number' || typeof right !== 'number') break;
        let result = instruction.op === Op.Add ? left + right : left - right;
        if (instruction.op === Op.Scalar) result = instruction.scalar?.on(left, right, settings) ?? NaN;
        if (result - result !== 0) break;
        stack.pop();
        stack[top - 1] = result;
        pc++;
        continue;
      }
      case Op.Pick: {
        const array = stack[top];
        const index = stack[top - 1];
        if (typeof array !== 'object' || typeof index !== 'number' || (index | 0) !== index) break;
        const at = index - settings.origin;
        if (array.kind > Kind.Float || array.shape.length !== 1 || at < 0 || at >= array.shape[0]) break;
        stack.pop();
        stack[top - 1] = array.data[at];
        pc++;
        continue;
      }
      case Op.Poke: {
        const array = instruction.name.value;
        const index = stack[top];
        const item = stack[top - 1];
        if (typeof array !== 'object' || typeof index !== 'number' || typeof item !== 'number') break;
        const at = index - settings.origin;
        if ((at | 0) !== at || array.shape.length !== 1 || at < 0 || at >= array.shape[0]) break;
        if (array.kind > Kind.Float || kindOfNumber(item) > array.kind || !isSole(array, stack, frame.base))
          break;
        array.data[at] = item;
        stack.pop();
        pc++;
        continue;
      }
      case Op.BranchIf: {
        const condition = stack[top];
        const line = stack[top - 1];
        if (!unwatched || typeof line !== 'number' || (line | 0) !== line) break;
        if (condition === 1) following = program.start(line);
        else if (condition === 0 && code[pc + 2].op === Op.Discard) following = frame.statement.next;
        break;
      }
      case Op.Branch: {
        const line = stack[top];
        if (unwatched && typeof line === 'number' && (line | 0) === line) following = program.start(line);
        break;
      }
      case Op.Discard:
        if (unwatched) following = frame.statement.next;
    }
    if (following === null) {
      frame.pc = pc;
      machine.memory.working = 0;
      return instruction.step(machine, frame);
    }
    if (!following?.compiled || following.epoch !== names.epoch || alert[0] !== 0) {
      return moveTo(machine, frame, following);
    }
    workspace.dropValues(frame);
    frame.statement = following;
    frame.compiled = following.compiled;
    session.statements++;
    session.operations += following.compiled.operations;
    code = following.compiled.code;
    pc = 0;
  }
}

/** Until the keyboard has the next word. */
export function run(machine: Machine): void {
  for (let frame; (frame = machine.workspace.running) && !machine.session.inMonitor;) {
    if (frame.pc <= BEFORE_START) begin(machine, frame);
    else advance(machine, frame);
  }
}
