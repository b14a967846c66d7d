// Recording what the interpreter's next statements do, so that they can be compiled for such values.
import { type Compiled, Instruction, Op, type Step } from '../../../../machine/instructions.ts';
import type { Machine } from '../../../../machine/machine.ts';
import type { Statement } from '../../../../machine/program.ts';
import type { Sample } from '../../../../primitives/fusion/code/operands.ts';
import { sampleOf } from '../../../../primitives/fusion/translator.ts';
import { countOf } from '../../../../values/array.ts';
import type { Parsed } from '../../parser/operations.ts';
import { madeSamples, type Traces } from './traces.ts';

/** With fewer statements on arrays than one in so many, loops over single items do better apart, in JavaScript. */
const STATEMENTS_PER_ARRAY = 24;

/** A statement with an instruction for each of its operations, and no short cuts. */
export interface Plain {
  readonly parsed: Parsed;
  readonly code: readonly Instruction[];
}

export class Recording {
  private readonly plain = new Map<Compiled, Plain>();
  private statements = 0;
  private withArrays = 0;

  constructor(
    readonly traces: Traces,
    private readonly length: number,
  ) {}

  get isOver(): boolean {
    return this.statements >= this.length;
  }

  get hasArrays(): boolean {
    return STATEMENTS_PER_ARRAY * this.withArrays >= this.statements;
  }

  /** Code for one run of a statement, which notes what each operation leaves. `compiled` is its usual code. */
  codeFor(statement: Statement, compiled: Compiled, compilePlainly: () => Plain): Compiled {
    const { parsed, code: plain } = this.plain.get(compiled) ?? compilePlainly();
    this.plain.set(compiled, { parsed, code: plain });
    const { operations, roles, billedOperations } = parsed;
    const samples: (Sample | undefined)[] = [];
    const last = operations.length - (operations.at(-2)?.kind === 'branch' ? 2 : 1);
    const note = (at: number, { workspace: { stack } }: Machine): void => {
      const operation = operations[at];
      if (samples.length === at - 1) samples.push(sampleOf(stack.at(-1)));
      if (operation.kind === 'assign' && operation.indices > 0) samples.push(sampleOf(operation.name.value));
      if (at === last && samples.length === last) this.add(statement, parsed, samples);
    };
    this.statements++;
    const code = plain.map(({ column, step, op, waits, takesNothing }, at) => {
      const noting: Step = (machine, frame) => (note(at, machine), step(machine, frame));
      return new Instruction(column, noting, { op: op === Op.Show ? op : undefined, waits, takesNothing });
    });
    return { code, roles, billedOperations };
  }

  private add(statement: Statement, parsed: Parsed, samples: readonly (Sample | undefined)[]): void {
    if (madeSamples(parsed, samples).some(({ shape }) => countOf(shape) > 2)) this.withArrays++;
    this.traces.add(statement, parsed, samples);
  }
}
