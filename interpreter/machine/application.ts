// The steps that apply a function. The stack holds the right argument, then any axis, then the left.
import { dollarFormat } from '../display/dollar.ts';
import { fail } from '../errors/errors.ts';
import type { Dyad, Monad } from '../primitives/primitive.ts';
import { applyDyad as extend } from '../primitives/scalar/extension.ts';
import type { ScalarDyad } from '../primitives/scalar/functions.ts';
import { isText, sizeOf } from '../values/array.ts';
import { printedValue, ravelledText, stringOf } from '../values/text.ts';
import { give, giveAndRecycle, operand } from './assignment.ts';
import { type Outcome, TextToExecute } from './context.ts';
import { call, deliver, pushScript, scriptFor } from './control.ts';
import type { Step } from './instructions.ts';
import type { Machine } from './machine.ts';
import type { Name } from './names.ts';

export function applyMonad(monad: Monad, hasAxis: boolean): Step {
  if (!hasAxis)
    return (machine, frame) => giveAndRecycle(machine, frame, 1, monad(operand(machine), machine.settings));
  return (machine, frame) =>
    giveAndRecycle(machine, frame, 2, monad(operand(machine, 1), machine.settings, operand(machine)));
}

export function applyDyad(dyad: Dyad, hasAxis: boolean): Step {
  if (!hasAxis)
    return (machine, frame) =>
      giveAndRecycle(machine, frame, 2, dyad(operand(machine), operand(machine, 1), machine.settings));
  return (machine, frame) => {
    const axis = operand(machine, 1);
    giveAndRecycle(machine, frame, 3, dyad(operand(machine), operand(machine, 2), machine.settings, axis));
  };
}

/** Like `applyDyad`, but V8 can see what it calls. */
export const applyScalar =
  (dyad: ScalarDyad): Step =>
  (machine, frame) =>
    giveAndRecycle(machine, frame, 2, extend(dyad, operand(machine), operand(machine, 1), machine.settings));

/** `$`, whose right argument is a list of `count` values. */
export const applyDollar =
  (count: number): Step =>
  (machine, frame) => {
    const values = Array.from({ length: count }, (_, at) => operand(machine, at + 1));
    // A mnemonic for the high minus would push the columns out of line.
    const minus = machine.vocabulary.files.outputHasAplCharacters(machine) ? '¯' : '-';
    give(machine, frame, count + 1, dollarFormat(operand(machine), values, machine.settings.dialect, minus));
  };

export const applyDefined =
  (name: Name, valence: number): Step =>
  (machine) => {
    const { stack } = machine.workspace;
    const definition = name.definition ?? fail(name.isFree ? 'VALUE' : 'SYNTAX');
    if (definition.header.valence !== valence) fail('SYNTAX');
    const left = valence === 2 ? stack.pop() : undefined;
    call(machine, definition, left, valence > 0 ? stack.pop() : undefined);
  };

/**
 * The step of a system function, or of anything else that may wait and so be run again with its `used`
 * operands still in place. `act` may also leave the frame, or the whole workspace, behind.
 */
export const applySystem =
  (used: number, act: (machine: Machine) => Outcome, hidesEmpty = false): Step =>
  (machine, frame) => {
    const { workspace } = machine;
    const outcome = act(machine);
    machine.input.forgetAnswers();
    if (workspace.running !== frame) return;
    for (let count = 0; count < used; count++) workspace.stack.pop();
    if (machine.workspace !== workspace) return;
    if (outcome instanceof TextToExecute) pushScript(machine, 'execute', scriptFor(machine, outcome.text));
    else deliver(machine, outcome, hidesEmpty && outcome !== undefined && sizeOf(outcome) === 0);
  };

/** ⍎, and ∊ or ⊥. A number stands for itself. */
export const execute =
  (kind: 'execute' | 'unquote'): Step =>
  (machine, frame) => {
    const text = operand(machine);
    if (!isText(text) && sizeOf(text) > 0) return give(machine, frame, 1, text);
    const script = scriptFor(
      machine,
      machine.settings.dialect.isLenient ? ravelledText(text) : stringOf(text),
    );
    machine.workspace.stack.pop();
    pushScript(machine, kind, script);
  };

/** The step of a command or a definition in executed text. What it prints is its value. */
export const executeLine = (kind: 'command' | 'definition', text: string): Step =>
  applySystem(
    0,
    (machine) => {
      const { vocabulary, workspace } = machine;
      const printed = machine.output.capture(() => {
        if (kind === 'command') vocabulary.command(text, machine);
        else vocabulary.define(text, machine);
      });
      if (machine.workspace !== workspace && printed) machine.printer.line(printed);
      return printedValue(printed);
    },
    true,
  );
