// What statements have been seen to do: a sample of the value that each of their operations left.
import type { Statement } from '../../../../machine/program.ts';
import { isLong, type Sample } from '../../../../primitives/fusion/code/operands.ts';
import { countOf, Kind, wider } from '../../../../values/array.ts';
import type { Parsed } from '../../parser/operations.ts';
import { LIMITS } from './layout.ts';

export interface Trace {
  readonly parsed: Parsed;
  /** For an indexed assignment, the sample is of the array that it changed. */
  readonly samples: readonly (Sample | undefined)[];
  times: number;
}

const MAX_TRACES = 12;

/** All of a sample that the code for it is likely to depend on. */
function signatureOf(sample: Sample | undefined): string {
  if (!sample) return '';
  const { kind, shape, isNumber } = sample;
  return isNumber ? `${wider(kind, Kind.Integer)}` : `${kind} ${shape.length} ${Math.min(2, countOf(shape))}`;
}

/** The samples of the values that functions gave. */
export const madeSamples = ({ operations }: Parsed, samples: Trace['samples']): Sample[] =>
  samples.flatMap((sample, at) =>
    sample && ['primitive', 'index', 'call'].includes(operations[at].kind) ? sample : [],
  );

export class Traces {
  /** Counts the traces that were unlike any before. */
  version = 0;
  private readonly byStatement = new WeakMap<Statement, Map<string, Trace>>();

  /** Notes a run of a statement, unless it made a long array. */
  add(statement: Statement, parsed: Parsed, samples: Trace['samples']): void {
    if (madeSamples(parsed, samples).some((sample) => isLong(sample, LIMITS))) return;
    const traces = this.byStatement.get(statement) ?? new Map<string, Trace>();
    this.byStatement.set(statement, traces);
    const signature = samples.map(signatureOf).join();
    const known = traces.get(signature);
    if (known) known.times++;
    else if (traces.size < MAX_TRACES) {
      traces.set(signature, { parsed, samples, times: 1 });
      this.version++;
    }
  }

  /** A statement's traces, the commonest first. */
  of(statement: Statement): Trace[] {
    return [...(this.byStatement.get(statement)?.values() ?? [])].sort((a, b) => b.times - a.times);
  }
}
