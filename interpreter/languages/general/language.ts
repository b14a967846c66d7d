// Brown's generalized APL as the machine sees it. Its syntax can change while a statement runs, so every
// statement compiles to the same one instruction, which works through the frame's tasks.
import { fail } from '../../errors/errors.ts';
import type { Frame } from '../../machine/frame.ts';
import { type Compiled, Instruction } from '../../machine/instructions.ts';
import type { Language } from '../../machine/language.ts';
import type { Machine } from '../../machine/machine.ts';
import { opensDefinition } from '../../syntax/lines.ts';
import { countWork } from '../../values/budget.ts';
import { COROUTINE, SYSTEM } from './evaluation/application.ts';
import { BINDING, endCall, RESULT } from './evaluation/calls.ts';
import { claim, detach, mayBeginLine } from './evaluation/coroutines.ts';
import { isCallable, isDefineExpression, splitAtLabels } from './evaluation/editing.ts';
import { Evaluator, evaluatorOf } from './evaluation/evaluator.ts';
import { EXPRESSION } from './evaluation/expression.ts';
import { FOLD } from './evaluation/folding.ts';
import { INNER, MAPPING } from './evaluation/mapping.ts';
import { LINE, STATEMENT, tookShortcut } from './evaluation/statements.ts';
import type { Handler, State, Task } from './evaluation/tasks.ts';

const HANDLERS: Record<Task['kind'], Handler<Task>> = {
  statement: STATEMENT,
  line: LINE,
  expression: EXPRESSION,
  system: SYSTEM,
  mapping: MAPPING,
  strand: COROUTINE,
  fold: FOLD,
  inner: INNER,
  binding: BINDING,
  result: RESULT,
};

/** What a step of a task costs, against an item of a scalar function. */
const STEP_COST = 16;

function step(machine: Machine, frame: Frame): void {
  const evaluator = evaluatorOf(frame) ?? fail('SYSTEM');
  const { state, stack } = evaluator;
  do {
    const task = state.tasks[state.tasks.length - 1];
    const { delivered } = state;
    machine.memory.working = 0;
    countWork(STEP_COST);
    state.delivered = undefined;
    if (delivered) HANDLERS[task.kind].receive(machine, evaluator, task, stack.pop(), delivered);
    else HANDLERS[task.kind].proceed(machine, evaluator, task);
  } while (machine.workspace.running === frame && state.tasks.length > 0 && !machine.session.inMonitor);
}

const COMPILED: Compiled = { code: [new Instruction(0, step)], roles: new Map(), billedOperations: 0 };

export const GENERAL_LANGUAGE: Language = {
  begin(machine, frame) {
    const evaluator = evaluatorOf(frame) ?? new Evaluator(machine.workspace, frame, { tasks: [], column: 0 });
    if (!mayBeginLine(machine, evaluator)) return;
    machine.session.statements++;
    if (tookShortcut(machine, evaluator)) return;
    frame.compiled = COMPILED;
    frame.pc = 0;
    evaluator.state.column = frame.statement.tokens.at(0)?.column ?? 0;
    evaluator.start({ kind: 'statement', base: 0 });
  },

  endCall(machine, frame) {
    frame.compiled = COMPILED;
    endCall(machine, evaluatorOf(frame) ?? fail('SYSTEM'));
  },

  restore(frame, position, opener) {
    if (!position.work) return;
    const { workspace } = opener;
    const { state, parked = [] } = position.work;
    const evaluator = new Evaluator(workspace, frame, state as State);
    const { tasks } = evaluator.state;
    if (tasks.length > 0) [frame.compiled, frame.pc] = [COMPILED, 0];
    for (const task of tasks) if (task.kind === 'expression' && task.active) claim(evaluator, task.active);
    for (const frames of parked) {
      for (const stored of frames) opener.pushFrame(stored);
      detach(workspace, evaluatorOf(workspace.frames[evaluator.depth + 1]) ?? fail('DAMAGED'));
    }
  },

  // To mention a name may be to run it, whatever the name was when the line was typed.
  isReadOnly: () => false,
  opensDefinition: (line, machine) => opensDefinition(line) && !isDefineExpression(line, machine),
  delIsFunction: true,
  acceptsHeader: isCallable,
  linesFor: splitAtLabels,
};
