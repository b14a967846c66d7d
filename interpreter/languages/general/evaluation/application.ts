// Applying any function, or array of functions. The result comes to the top task, at once or in time.
import { fail } from '../../../errors/errors.ts';
import { applySystem, execute } from '../../../machine/application.ts';
import { popFrame, pushScript, scriptFor } from '../../../machine/control.ts';
import type { Machine } from '../../../machine/machine.ts';
import { define, DefinedScalar, DerivedScalar, PrimitiveScalar } from '../../../machine/program-scalars.ts';
import { expressionLines, isCommand } from '../../../syntax/lines.ts';
import { isText, sizeOf, type Value } from '../../../values/array.ts';
import { conceal, Holds, holds, isGeneral, NestedArray, VOID } from '../../../values/nested.ts';
import { applyPlainly, rowsIn } from '../functions/table.ts';
import { call } from './calls.ts';
import { known } from './descriptions.ts';
import { startFold } from './folding.ts';
import { startInnerProduct, startMapping, startOuterProduct } from './mapping.ts';
import type { Application, Handler } from './tasks.ts';
import type { Work } from './work.ts';

/** The function index, the left operand and the right, any of which may be missing. */
export type Operands = readonly [Value | undefined, Value | undefined, Value | undefined];
export const NO_OPERANDS: Operands = [undefined, undefined, undefined];

export const EVALUATE = PrimitiveScalar.for('⊥');
const EXIST = PrimitiveScalar.for('∃');

/** One expression is evaluated as if it stood in place of the ⊥; more than one are a function. */
function evaluate(machine: Machine, work: Work, subject: Value): void {
  if (subject instanceof DefinedScalar) return call(machine, subject.definition, NO_OPERANDS, true);
  if (subject instanceof NestedArray)
    return startMapping(work, EVALUATE, [undefined, undefined, subject], 'in turns');
  if (holds(subject, Holds.Programs)) return apply(machine, work, subject, NO_OPERANDS);
  if (!isText(subject) && sizeOf(subject) > 0) fail('DOMAIN');
  const rows = rowsIn(subject);
  const lines = rows.length === 1 && isCommand(rows[0]) ? rows : expressionLines(rows);
  if (lines.length > 1) return call(machine, define(lines).definition, NO_OPERANDS, true);
  pushScript(machine, 'execute', scriptFor(machine, lines[0] ?? ''));
}

function applyPrimitive(machine: Machine, work: Work, program: PrimitiveScalar, operands: Operands): void {
  const [index, left, right] = operands;
  const { text } = program;
  const isMonadic = index === undefined && left === undefined && right !== undefined;
  if (program === EVALUATE && isMonadic) return evaluate(machine, work, right);
  if ((text === '⍎' || text === '∊') && isMonadic) {
    if (isGeneral(right)) fail('DOMAIN');
    if (!isText(right) && sizeOf(right) > 0) return work.give(right);
    work.stack.push(right);
    return execute(text === '⍎' ? 'execute' : 'unquote')(machine, work.frame);
  }
  if (text !== '⊤' && machine.vocabulary.functions.has(text))
    return work.start({ kind: 'system', base: work.height }, program, ...operands);
  work.give(applyPlainly(text, index, left, right, machine.settings));
}

function applyDerived(machine: Machine, work: Work, program: DerivedScalar, operands: Operands): void {
  const [index, left, right] = operands;
  const [first, second] = program.operands;
  const { operator } = program;
  if (operator === '[]')
    return apply(machine, work, first, [index === undefined ? second : fail('DEFN'), left, right]);
  if (operator === '¨') {
    const schedule = first === EVALUATE ? 'in turns' : 'in order';
    return startMapping(
      work,
      conceal(first),
      [index === undefined ? index : conceal(index), left, right],
      schedule,
    );
  }
  if (right === undefined) fail('DEFN');
  if (operator !== '∘.' && operator !== '.')
    return left === undefined ? startFold(machine, work, operator, first, index, right) : fail('DEFN');
  if (left === undefined || index !== undefined) fail('DEFN');
  if (operator === '∘.') startOuterProduct(machine, work, first, left, right);
  else startInnerProduct(machine, work, program, left, right);
}

/** In an array that also has programs, anything else stands for itself. */
export function apply(machine: Machine, work: Work, program: Value, operands: Operands): void {
  const [index, left, right] = operands;
  machine.session.operations++;
  if (program !== EXIST && (left === VOID || right === VOID)) fail('VALUE');
  if (program instanceof PrimitiveScalar) applyPrimitive(machine, work, program, operands);
  else if (program instanceof DefinedScalar) call(machine, program.definition, [right, index, left]);
  else if (program instanceof DerivedScalar) applyDerived(machine, work, program, operands);
  else if (holds(program, Holds.Programs)) startMapping(work, program, operands, 'in turns');
  else work.give(operands.every((operand) => operand === undefined) ? program : fail('DEFN'));
}

export const SYSTEM: Handler<Application> = {
  proceed(machine, work, task) {
    const [program, index, left, right] = work.valuesOf(task);
    const system =
      program instanceof PrimitiveScalar ? machine.vocabulary.functions.get(program.text) : undefined;
    const { nilad, monad, dyad, takesAxis, hidesEmpty } = system ?? fail('SYNTAX');
    if (index !== undefined && !takesAxis) fail('DEFN');
    const act = (): ReturnType<NonNullable<typeof nilad>> => {
      if (right === undefined) return ((left === undefined ? nilad : undefined) ?? fail('DEFN'))(machine);
      if (left === undefined) return (monad ?? fail('DEFN'))(right, machine, index);
      return (dyad ?? fail('DEFN'))(left, right, machine, index);
    };
    applySystem(0, act, hidesEmpty)(machine, work.frame);
  },
  receive: (_, work, task, value, role) => work.finish(task, value, role),
};

function applyTask(machine: Machine, work: Work, task: Application): void {
  const [program, index, left, right] = work.valuesOf(task);
  apply(machine, work, known(program), [index, left, right]);
}

/** The result goes to the frame below, with the number of the item that it is. */
export const COROUTINE: Handler<Application> = {
  proceed: applyTask,
  receive(machine, work, _, value) {
    popFrame(machine, work.frame);
    work.stack.push(work.state.strand?.item);
    work.below?.give(value);
  },
};
