// Statements as DEC's own program runs them, with numbers that have types. The machine's short cuts for
// primitives do not apply, since those know nothing of types.
import { fail } from '../../errors/errors.ts';
import { operand } from '../../machine/assignment.ts';
import { type Compiled, type Instruction, Op, type Step } from '../../machine/instructions.ts';
import type { Machine } from '../../machine/machine.ts';
import type { Name } from '../../machine/names.ts';
import { constantErrorOf } from '../../machine/reports.ts';
import { reverse } from '../../primitives/mixed/rearrange.ts';
import { interval, ravel, reshapeTo } from '../../primitives/mixed/shape.ts';
import { kept } from '../../primitives/pdp10/items.ts';
import { onPdp10 } from '../../primitives/pdp10/primitives.ts';
import { isGlyph, type Token } from '../../syntax/tokens.ts';
import { asArray, asConstant, isText, shapeOf, sizeOf, type Value } from '../../values/array.ts';
import { NumberType, typeOf, widerType, withType } from '../../values/number-types.ts';
import { instructionFor } from './emitter.ts';
import type { Operation, Parsed } from './parser/operations.ts';
import { CONDITIONS, withShortcuts } from './peephole.ts';

/** A constant with a point or an E is a fraction. */
function typedToken(token: Token, at: number, tokens: readonly Token[]): Token {
  const { text } = token;
  const error = isGlyph(token, '[') && isGlyph(tokens[at - 1], ']') ? 'SYNTAX' : constantErrorOf(token);
  if (error) return { ...token, kind: 'fault', error };
  if (token.kind !== 'literal' || isText(token.value)) return token;
  return {
    ...token,
    value: asConstant(withType(token.value, /[.E]/.test(text) ? NumberType.Fraction : NumberType.Truth)),
  };
}

export const withTypes = (tokens: readonly Token[]): Token[] => tokens.map(typedToken);

const checkIndices = (array: Value, count: number): void =>
  void (shapeOf(array).length === count || fail('LENGTH'));

const indexing =
  (step: Step, count: number): Step =>
  (machine, frame) => {
    const { stack } = machine.workspace;
    const type = typeOf(operand(machine));
    checkIndices(operand(machine), count);
    step(machine, frame);
    stack[stack.length - 1] = withType(operand(machine), type, true);
  };

function backwards(value: Value): Value {
  if (sizeOf(value) <= 1) return value;
  return reshapeTo(asArray(reverse(ravel(kept(value)), 0)), shapeOf(value));
}

/** Turns the indices and the items round, so that of two items for one place the first is stored last. */
function turnRound({ workspace: { stack }, settings }: Machine, array: Value, count: number): void {
  for (let depth = 0; depth <= count; depth++) {
    const at = stack.length - 1 - depth;
    stack[at] = backwards(stack[at] ?? interval(shapeOf(array)[depth], settings));
  }
}

const assigning =
  (step: Step, name: Name, count: number): Step =>
  (machine, frame) => {
    const { stack, names } = machine.workspace;
    const [old, given] = [name.value, operand(machine, count)];
    if (old === undefined || name.meaning) return step(machine, frame);
    checkIndices(old, count);
    const type = widerType(typeOf(old), typeOf(given));
    if (sizeOf(given) > 1) turnRound(machine, old, count);
    step(machine, frame);
    names.assign(name, withType(name.value ?? old, type, true));
    stack[stack.length - 1] = given;
  };

/** A branch's condition keeps its spelling, and so its short cut, which is taken only for a bare 0 or 1. */
function instructionOf(operation: Operation): Instruction {
  if (operation.kind === 'primitive')
    return instructionFor({
      ...operation,
      primitive: onPdp10(operation.primitive, operation.spelling),
      spelling: operation.dyadic && CONDITIONS.includes(`A${operation.spelling}B`) ? operation.spelling : '',
    });
  const instruction = instructionFor(operation);
  if (operation.kind === 'index')
    return Object.assign(instruction, { op: Op.Other, step: indexing(instruction.step, operation.indices) });
  if (operation.kind !== 'assign' || operation.indices === 0) return instruction;
  return Object.assign(instruction, {
    op: Op.Other,
    step: assigning(instruction.step, operation.name, operation.indices),
  });
}

export const emitWithTypes = ({ operations, roles, billedOperations }: Parsed): Compiled => ({
  code: withShortcuts(operations.map(instructionOf)),
  roles,
  billedOperations,
});
