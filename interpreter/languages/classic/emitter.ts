// From a parsed statement to the machine's instructions, one for each operation.
import { fail } from '../../errors/errors.ts';
import {
  applyDefined,
  applyDollar,
  applyDyad,
  applyMonad,
  applyScalar,
  applySystem,
  execute,
  executeLine,
} from '../../machine/application.ts';
import * as variables from '../../machine/assignment.ts';
import {
  type Compiled,
  Instruction,
  type InstructionOptions,
  Op,
  type Step,
} from '../../machine/instructions.ts';
import { Name } from '../../machine/names.ts';
import { characterInput, evaluatedInput, output } from '../../machine/quads.ts';
import { branch, discard, exit, show } from '../../machine/statements.ts';
import { SCALAR_DYADS } from '../../primitives/scalar/functions.ts';
import { operandCount } from '../../primitives/support/operand-count.ts';
import { markRuns } from './hot/expressions/marking.ts';
import { runCall } from './hot/hot.ts';
import type { Action, Operation, Parsed } from './parser/operations.ts';
import { withShortcuts } from './peephole.ts';

type Emitted = readonly [Step, InstructionOptions?];
type ActionOf<Kind extends Action['kind']> = Action & { readonly kind: Kind };

const WAITS = { waits: true };
const STAYING = new Set<Action['kind']>(['primitive', 'index', 'assign']);

function literal({ value }: ActionOf<'literal'>): Emitted {
  const name = new Name('');
  name.value = value;
  return [(machine, frame) => variables.give(machine, frame, 0, value), { op: Op.Load, name }];
}

function assign({ name, indices }: ActionOf<'assign'>): Emitted {
  if (indices === 0) return [variables.assign(name), { op: Op.Assign, name }];
  return [variables.assignIndexed(name, indices), { op: indices === 1 ? Op.AssignItem : Op.Other, name }];
}

function primitive({
  primitive: { monad, dyad },
  spelling,
  dyadic,
  hasAxis,
}: ActionOf<'primitive'>): Emitted {
  const scalar = dyadic ? SCALAR_DYADS.get(spelling) : undefined;
  const form = hasAxis ? undefined : `${dyadic ? 'A' : ''}${spelling}B`;
  if (scalar) return [applyScalar(scalar), { op: Op.Combine, scalar, primitive: form }];
  const step = dyadic ? dyad && applyDyad(dyad, hasAxis) : monad && applyMonad(monad, hasAxis);
  return [step ?? fail('SYSTEM'), { primitive: form }];
}

function system({ system: { monad, dyad, hidesEmpty }, dyadic, hasAxis }: ActionOf<'system'>): Emitted {
  const { operand } = variables;
  const used = operandCount({ dyadic, hasAxis });
  const step = applySystem(
    used,
    (machine) => {
      const right = operand(machine, used - 1);
      const axis = hasAxis ? operand(machine, used - 2) : undefined;
      return dyadic ? dyad?.(operand(machine), right, machine, axis) : monad?.(right, machine, axis);
    },
    hidesEmpty,
  );
  return [step, WAITS];
}

function call(name: Name, valence: number): Step {
  const interpret = applyDefined(name, valence);
  return (machine, frame) => {
    const { definition } = name;
    if (definition?.header.valence === valence) {
      if (definition.heat < machine.hotAfter) definition.heat++;
      else if (runCall(machine, frame, definition)) return;
    }
    interpret(machine, frame);
  };
}

const EMITTERS: { readonly [Kind in Action['kind']]: (action: ActionOf<Kind>) => Emitted } = {
  literal,
  load: ({ name }) => [variables.load(name), { op: Op.Load, name }],
  reload: ({ name, depth }) => [variables.fetchAgain(name, depth)],
  loadSystem: ({ variable }) => [variables.readSystem(variable)],
  index: ({ indices }) => [variables.indexing(indices), { op: indices === 1 ? Op.LoadItem : Op.Other }],
  assign,
  assignSystem: ({ variable, indices }) => [variables.assignSystem(variable, indices)],
  assignControl: ({ name, tracing }) => [variables.assignControl(name, tracing)],
  input: ({ glyph }) => [glyph === '⎕' ? evaluatedInput : characterInput(glyph === '⍔'), WAITS],
  output: ({ glyph }) => [output(glyph !== '⎕')],
  primitive,
  system,
  niladicSystem: ({ nilad }) => [applySystem(0, nilad), WAITS],
  call: ({ name, valence }) => [call(name, valence), WAITS],
  execute: ({ frame }) => [execute(frame), WAITS],
  dollar: ({ count }) => [applyDollar(count)],
  line: ({ line, text }) => [executeLine(line, text), WAITS],
  branch: () => [branch, { op: Op.Branch }],
  exit: () => [exit],
  show: () => [show, { op: Op.Show, takesNothing: true }],
  discard: () => [discard, { op: Op.Discard, takesNothing: true }],
  error: ({ error }) => [() => fail(error.kind, error.detail)],
};

export function instructionFor(operation: Operation): Instruction {
  const emitter = EMITTERS[operation.kind] as (action: Action) => Emitted;
  const [step, options] = emitter(operation);
  return new Instruction(operation.column, step, {
    staysInStatement: STAYING.has(operation.kind),
    ...options,
  });
}

export function emit({ operations, roles, billedOperations }: Parsed): Compiled {
  const origins = new Map(operations.map((operation) => [instructionFor(operation), operation]));
  const code = withShortcuts([...origins.keys()]);
  markRuns(code, (instruction) => origins.get(instruction));
  return { code, roles, billedOperations };
}
