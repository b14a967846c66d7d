// Applying any function, or array of functions. The result comes to the top task, at once or in time.
import { fail } from '../../../errors/errors.ts';
import { applySystem, execute } from '../../../machine/application.ts';
import { popFrame, pushScript, scriptFor } from '../../../machine/control.ts';
import type { Machine } from '../../../machine/machine.ts';
import { define, DefinedScalar, DerivedScalar, PrimitiveScalar } from '../../../machine/program-scalars.ts';
import { generalHeaderOf, parseGeneralHeader } from '../../../syntax/general-header.ts';
import { NO_NODE } from '../../../syntax/general-nodes.ts';
import { expressionLines, isCommand } from '../../../syntax/lines.ts';
import { isText, sizeOf, type Value } from '../../../values/array.ts';
import { conceal, Holds, holds, isGeneral, NestedArray, POSITION, VOID } from '../../../values/nested.ts';
import { applyPureFunction, rowsIn } from '../functions/table.ts';
import { call } from './calls.ts';
import { NAME_FUNCTIONS, requireValue } from './descriptions.ts';
import { Evaluator } from './evaluator.ts';
import { startFold } from './folding.ts';
import { startInnerProduct, startMapping, startOuterProduct } from './mapping.ts';
import type { Application, Handler } from './tasks.ts';

/** The function index, the left operand and the right, any of which may be missing. */
export type Operands = readonly [Value | undefined, Value | undefined, Value | undefined];
export const NO_OPERANDS: Operands = [undefined, undefined, undefined];

export const EVALUATE = PrimitiveScalar.for('⊥');
const EXIST = PrimitiveScalar.for('∃');

/**
 * Whether one line is a whole niladic function. Inside a headed function its `_` is rather a recursion,
 * unless the result could not be specified.
 */
function isHeaderAlone(line: string, { workspace }: Machine): boolean {
  const header = isCommand(line) ? undefined : parseGeneralHeader(line, 0);
  if (!header || [header.left, header.right].some((formal) => formal && !formal.optional)) return false;
  if (!workspace.frames.some(({ definition }) => definition && generalHeaderOf(definition).headed))
    return true;
  let node = header.nodes.get(header.result?.end ?? NO_NODE);
  if (node?.left) return false;
  while (node?.glyph === '(' && !node.left) node = header.nodes.get(node.inner);
  if (node?.token.kind === 'literal') return node.token.value !== POSITION;
  const glyph = node?.left?.glyph ?? '';
  return glyph !== '←' && !NAME_FUNCTIONS.includes(glyph);
}

/** Monadic ⊥. One expression is evaluated as if it stood in place of the ⊥; more than one are a function. */
function evaluate(machine: Machine, evaluator: Evaluator, subject: Value): void {
  if (subject instanceof DefinedScalar) return call(machine, subject.definition, NO_OPERANDS, true);
  if (subject instanceof NestedArray)
    return startMapping(evaluator, EVALUATE, [undefined, undefined, subject], 'in turns');
  if (holds(subject, Holds.Programs)) return apply(machine, evaluator, subject, NO_OPERANDS);
  if (!isText(subject) && sizeOf(subject) > 0) fail('DOMAIN');
  const rows = rowsIn(subject);
  const lines = rows.length === 1 && isCommand(rows[0]) ? rows : expressionLines(rows);
  if (lines.length > 1 || isHeaderAlone(lines[0] ?? '', machine))
    return call(machine, define(lines).definition, NO_OPERANDS, true);
  const frame = pushScript(machine, 'execute', scriptFor(machine, lines[0] ?? ''));
  new Evaluator(machine.workspace, frame, { tasks: [], column: 0, inline: true });
}

function applyPrimitive(
  machine: Machine,
  evaluator: Evaluator,
  program: PrimitiveScalar,
  operands: Operands,
): void {
  const [index, left, right] = operands;
  const { text } = program;
  const isMonadic = index === undefined && left === undefined && right !== undefined;
  if (program === EVALUATE && isMonadic) return evaluate(machine, evaluator, right);
  if ((text === '⍎' || text === '∊') && isMonadic) {
    if (isGeneral(right)) fail('DOMAIN');
    if (!isText(right) && sizeOf(right) > 0) return evaluator.give(right);
    evaluator.stack.push(right);
    return execute(text === '⍎' ? 'execute' : 'unquote')(machine, evaluator.frame);
  }
  if (text !== '⊤' && machine.vocabulary.functions.has(text))
    return evaluator.start({ kind: 'system', base: evaluator.height }, program, ...operands);
  evaluator.give(applyPureFunction(text, index, left, right, machine.settings));
}

function applyDerived(
  machine: Machine,
  evaluator: Evaluator,
  program: DerivedScalar,
  operands: Operands,
): void {
  const [index, left, right] = operands;
  const [first, second] = program.operands;
  const { operator } = program;
  if (operator === '[]')
    return apply(machine, evaluator, first, [index === undefined ? second : fail('DEFN'), left, right]);
  if (operator === '¨') {
    const schedule = first === EVALUATE ? 'in turns' : 'in order';
    return startMapping(
      evaluator,
      conceal(first),
      [index === undefined ? index : conceal(index), left, right],
      schedule,
    );
  }
  if (right === undefined) fail('DEFN');
  if (operator !== '∘.' && operator !== '.')
    return left === undefined ? startFold(machine, evaluator, operator, first, index, right) : fail('DEFN');
  if (left === undefined || index !== undefined) fail('DEFN');
  if (operator === '∘.') startOuterProduct(machine, evaluator, first, left, right);
  else startInnerProduct(machine, evaluator, program, left, right);
}

/**
 * Applies a function or an array of functions. In an array that also has programs, anything else stands for
 * itself.
 */
export function apply(machine: Machine, evaluator: Evaluator, program: Value, operands: Operands): void {
  const [index, left, right] = operands;
  machine.session.operations++;
  if (program !== EXIST && (left === VOID || right === VOID)) fail('VALUE');
  if (program instanceof PrimitiveScalar) applyPrimitive(machine, evaluator, program, operands);
  else if (program instanceof DefinedScalar) call(machine, program.definition, [right, index, left]);
  else if (program instanceof DerivedScalar) applyDerived(machine, evaluator, program, operands);
  else if (holds(program, Holds.Programs)) startMapping(evaluator, program, operands, 'in turns');
  else evaluator.give(operands.every((operand) => operand === undefined) ? program : fail('DEFN'));
}

/** The task that applies a system function, which may have to wait. */
export const SYSTEM: Handler<Application> = {
  proceed(machine, evaluator, task) {
    const [program, index, left, right] = evaluator.valuesOf(task);
    const system =
      program instanceof PrimitiveScalar ? machine.vocabulary.functions.get(program.text) : undefined;
    const { nilad, monad, dyad, takesAxis, hidesEmpty } = system ?? fail('SYNTAX');
    if (index !== undefined && !takesAxis) fail('DEFN');
    const act = (): ReturnType<NonNullable<typeof nilad>> => {
      if (right === undefined) return ((left === undefined ? nilad : undefined) ?? fail('DEFN'))(machine);
      if (left === undefined) return (monad ?? fail('DEFN'))(right, machine, index);
      return (dyad ?? fail('DEFN'))(left, right, machine, index);
    };
    applySystem(0, act, hidesEmpty)(machine, evaluator.frame);
  },
  receive: (_, evaluator, task, value, role) => evaluator.finish(task, value, role),
};

function applyTask(machine: Machine, evaluator: Evaluator, task: Application): void {
  const [program, index, left, right] = evaluator.valuesOf(task);
  apply(machine, evaluator, requireValue(program), [index, left, right]);
}

/**
 * The task at the bottom of a coroutine. Its result goes to the frame below, with the number of the item that
 * it is.
 */
export const COROUTINE: Handler<Application> = {
  proceed: applyTask,
  receive(machine, evaluator, _, value) {
    popFrame(machine, evaluator.frame);
    evaluator.stack.push(evaluator.state.strand?.item);
    evaluator.below?.give(value);
  },
};
