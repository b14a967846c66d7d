// The instruction that applies a function, by what kind of function it is and how it is used.
import {
  applyDefined,
  applyDollar,
  applyDyad,
  applyMonad,
  applySystem,
  execute,
} from '../../machine/application.ts';
import { operand } from '../../machine/assignment.ts';
import type { SystemFunction } from '../../machine/context.ts';
import { Instruction, Op, type Step } from '../../machine/instructions.ts';
import type { Machine, Vocabulary } from '../../machine/machine.ts';
import type { Names } from '../../machine/names.ts';
import { PRIMITIVES } from '../../primitives/glyphs.ts';
import type { Primitive } from '../../primitives/primitive.ts';
import { SCALAR_DYADS } from '../../primitives/scalar/functions.ts';
import type { Token } from '../../syntax/tokens.ts';
import { syntaxError } from './token-reader.ts';

export interface Use {
  readonly token: Token;
  /** What an operator made of it. */
  readonly derived: Primitive | undefined;
  readonly dyadic: boolean;
  readonly hasAxis: boolean;
  /** How many values its right argument is: more than one only for `$`. */
  readonly listed: number;
}

const EXECUTES: Partial<Record<string, Step>> = {
  '⍎': execute('execute'),
  '∊': execute('unquote'),
  '⊥': execute('unquote'),
};

function primitiveStep({ monad, dyad, axis }: Primitive, { dyadic, hasAxis }: Use): Step | undefined {
  if (hasAxis && axis !== 'both' && axis !== (dyadic ? 'dyad' : 'monad')) return undefined;
  return dyadic ? dyad && applyDyad(dyad, hasAxis) : monad && applyMonad(monad, hasAxis);
}

function systemStep(system: SystemFunction<Machine>, { dyadic, hasAxis }: Use): Step | undefined {
  const { monad, dyad, takesAxis, hidesEmpty } = system;
  if (!(dyadic ? dyad : monad) || (hasAxis && !takesAxis)) return undefined;
  const used = 1 + Number(dyadic) + Number(hasAxis);
  return applySystem(
    used,
    (machine) => {
      const right = operand(machine, used - 1);
      const axis = hasAxis ? operand(machine, used - 2) : undefined;
      return dyadic ? dyad?.(operand(machine), right, machine, axis) : monad?.(right, machine, axis);
    },
    hidesEmpty,
  );
}

/** For the functions that the machine can stop in. */
function waitingStep(use: Use, names: Names, vocabulary: Vocabulary): Step | undefined {
  const { token, dyadic, hasAxis } = use;
  const system = vocabulary.functions.get(token.text);
  if (system) return systemStep(system, use);
  if (hasAxis) return undefined;
  if (token.kind === 'name') return applyDefined(names.get(token.text), dyadic ? 2 : 1);
  return dyadic ? undefined : EXECUTES[token.text];
}

export function instructionFor(use: Use, names: Names, vocabulary: Vocabulary): Instruction {
  const { token, derived, dyadic, hasAxis, listed } = use;
  const { column, text } = token;
  if (derived) return new Instruction(column, primitiveStep(derived, use) ?? syntaxError(token));
  const waiting = waitingStep(use, names, vocabulary);
  if (waiting) return new Instruction(column, waiting, { waits: true });
  if (text === '$' && dyadic && !hasAxis) return new Instruction(column, applyDollar(listed));
  const step = primitiveStep(PRIMITIVES.get(text) ?? syntaxError(token), use) ?? syntaxError(token);
  const scalar = dyadic ? SCALAR_DYADS.get(text) : undefined;
  const primitive = hasAxis ? undefined : `${dyadic ? 'A' : ''}${text}B`;
  return new Instruction(column, step, { op: scalar && Op.Combine, scalar, primitive });
}
