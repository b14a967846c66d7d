// Calling a defined function, whichever kind of header it has, and returning from it (the thesis, 2.E and 2.G).
import { fail } from '../../../errors/errors.ts';
import { deliver, moveTo, outerSettings, popFrame } from '../../../machine/control.ts';
import { Frame } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import { LABEL } from '../../../machine/names.ts';
import { type DefinedFunction, type Scope, Statement } from '../../../machine/program.ts';
import { type Formal, type GeneralHeader, generalHeaderOf } from '../../../syntax/general-header.ts';
import { NO_NODE } from '../../../syntax/general-nodes.ts';
import type { Value } from '../../../values/array.ts';
import { isGeneral } from '../../../values/nested.ts';
import { descriptionOf, requireValue } from './descriptions.ts';
import { Evaluator, evaluatorOf } from './evaluator.ts';
import { startExpression } from './expression.ts';
import { setDescription, specify } from './specification.ts';
import type { Binding, CallState, Ending, Handler } from './tasks.ts';

/** The statement that a frame is in while it evaluates a part of its header. */
const HEADER = new Statement(0, 0, []);

/** A header's formal operands, in the order in which they are bound and a binding task holds their values. */
const formalsOf = ({ right, index, left }: GeneralHeader): (Formal | undefined)[] => [right, index, left];
export const headerAt = ({ definition }: Frame): GeneralHeader =>
  generalHeaderOf(definition ?? fail('SYSTEM'));

function callState(machine: Machine, { origin, locals }: GeneralHeader, transparent: boolean): CallState {
  const owner = transparent ? undefined : evaluatorOf(machine.workspace.top)?.owner;
  const caller = owner && headerAt(owner.frame);
  const veilsOrigin = caller?.origin?.strict === true;
  const inherited = veilsOrigin ? owner?.state.call?.origin : machine.settings.origin;
  const own = origin?.value ?? (locals.includes('⎕IO') ? inherited : undefined);
  return { transparent, veiled: caller?.strict ?? [], veilsOrigin, origin: own };
}

function makeLocal(machine: Machine, frame: Frame, scope: Scope, { label }: GeneralHeader): void {
  const { names } = machine.workspace;
  const outer = outerSettings(machine, scope);
  // The origin may be one that ⎕IO would refuse, so the call keeps the outer one itself.
  const origin = scope.systemVariables.indexOf('⎕IO');
  if (origin >= 0) outer[origin].value = undefined;
  frame.hidden = [...scope.names.map((name) => names.hide(name)), ...outer];
  for (const { name, line } of scope.labels) names.bind(name, line, LABEL);
  if (label !== undefined) names.bind(names.get(label), 0, LABEL);
}

/** Calls a defined function. `operands` are the right, the index and the left. */
export function call(
  machine: Machine,
  definition: DefinedFunction,
  operands: readonly (Value | undefined)[],
  evaluated = false,
): void {
  const { workspace } = machine;
  const { names } = workspace;
  const generalHeader = generalHeaderOf(definition);
  const formals = formalsOf(generalHeader);
  const fits = (formal: Formal | undefined, at: number): boolean =>
    operands[at] === undefined
      ? !formal || formal.optional || formal === generalHeader.index
      : formal !== undefined;
  if (!formals.every(fits)) fail('DEFN');

  const scope = definition.scopeIn(names);
  const first = definition.start(1);
  const frame = new Frame('call', definition, scope, workspace.stack.length);
  const state = callState(machine, generalHeader, evaluated && !generalHeader.headed);
  const evaluator = new Evaluator(workspace, frame, { tasks: [], column: 0, call: state });
  frame.compiled = workspace.top?.compiled ?? frame.compiled;
  frame.statement = HEADER;
  machine.memory.chargeFrame(frame.bytes);
  evaluator.enter();
  makeLocal(machine, frame, scope, generalHeader);
  workspace.push(frame);

  // A default may mention any operand that was given, so those come first.
  const given = [2, 1, 0].filter((at) => operands[at] !== undefined);
  const defaulted = [2, 1, 0].filter(
    (at) => !given.includes(at) && (formals[at]?.fallback ?? NO_NODE) !== NO_NODE,
  );
  const structured = given.filter((at) => {
    const name = formals[at]?.name;
    if (name !== undefined) setDescription(machine, name, operands[at]);
    return name === undefined;
  });
  const places = [...defaulted, ...structured];
  if (places.length === 0) moveTo(machine, frame, first);
  else evaluator.start({ kind: 'binding', base: 0, places }, operands[0], operands[1], operands[2]);
}

/** The task that evaluates a call's defaults, and binds the operands whose formals are not plain names. */
export const BINDING: Handler<Binding> = {
  proceed(machine, evaluator, task) {
    const { frame } = evaluator;
    const place = task.places.at(-1);
    if (place === undefined) return moveTo(machine, frame, frame.program.start(1));
    const { end, fallback } = formalsOf(headerAt(frame))[place] ?? fail('SYSTEM');
    const isGiven = evaluator.valueAt(task, place) !== undefined;
    startExpression(evaluator, isGiven ? end : fallback, isGiven);
  },
  receive(machine, evaluator, task, value) {
    const place = task.places[task.places.length - 1];
    const operand = evaluator.valueAt(task, place);
    if (operand === undefined) return evaluator.setValue(task, place, requireValue(value));
    specify(machine, requireValue(value), operand);
    task.places.pop();
  },
};

export function returnWith(
  machine: Machine,
  { frame }: Evaluator,
  value: Value | undefined,
  quiet = false,
): void {
  popFrame(machine, frame);
  deliver(machine, value, quiet);
}

/** Ends a call that has no more lines to run, evaluating its result if it has one. */
export function endCall(machine: Machine, evaluator: Evaluator): void {
  const { frame } = evaluator;
  const { result } = headerAt(frame);
  const plain = result?.name === undefined ? undefined : descriptionOf(machine, result.name);
  if (!result || (plain !== undefined && !isGeneral(plain))) return returnWith(machine, evaluator, plain);
  machine.workspace.dropValues(frame);
  frame.statement = HEADER;
  frame.pc = 0;
  evaluator.start({ kind: 'result', base: 0 });
}

/** The task that evaluates the result expression of a header. */
export const RESULT: Handler<Ending> = {
  proceed: (_, evaluator) =>
    startExpression(evaluator, headerAt(evaluator.frame).result?.end ?? NO_NODE, false),
  receive: (machine, evaluator, _, value) => returnWith(machine, evaluator, value),
};
