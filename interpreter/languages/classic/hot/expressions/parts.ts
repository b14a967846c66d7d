// Cutting a run of operations, which has been watched at work, into the parts that can be fused.
import { type Instruction, Op } from '../../../../machine/instructions.ts';
import type { Sample } from '../../../../primitives/fusion/code/operands.ts';
import { Fused, type FusedTerm, translate } from '../../../../primitives/fusion/fused.ts';
import { MAX_LITERAL } from '../../../../primitives/fusion/translator.ts';
import { operandCount } from '../../../../primitives/support/operand-count.ts';
import { sizeOf } from '../../../../values/array.ts';
import type { Settings } from '../../../../values/settings.ts';
import type { Operation } from '../../parser/operations.ts';

/** An operation that can be part of a fused expression. */
export type Pure = Operation & { readonly kind: 'literal' | 'load' | 'index' | 'primitive' };

/** An operation as it was seen: samples of its operands, topmost last, and its term. */
export interface Watched {
  readonly operands: readonly (Sample | undefined)[];
  readonly term: FusedTerm;
}

export interface Part {
  readonly fused: Fused;
  /** Where it begins in the run, how many operations it stands for, and how many values it takes from the stack. */
  readonly start: number;
  readonly length: number;
  readonly used: number;
  readonly isLong: boolean;
}

export function operandsOf(operation: Pure): number {
  if (operation.kind === 'index') return 1 + operation.indices;
  return operation.kind === 'primitive' ? operandCount(operation) : 0;
}

export function termOf(operation: Pure, sample: Sample | undefined): FusedTerm {
  if (operation.kind === 'load') return { kind: 'input', input: operation.name, sample };
  const isInput = operation.kind === 'literal' && sizeOf(operation.value ?? 0) > MAX_LITERAL;
  return isInput ? { kind: 'input', input: operation, sample } : { ...operation, sample };
}

/** The loop does a conditional branch by itself, given a number. */
export const isCondition = ({ op }: Instruction): boolean =>
  op === Op.BranchIf || op === Op.BranchTimesInterval;

/**
 * The longest parts that leave one value, from the last back. A function that cannot be fused ends a part. `code`
 * begins with the run's instructions.
 */
export function partsOf(run: readonly Watched[], code: readonly Instruction[], settings: Settings): Part[] {
  const parts: Part[] = [];
  const refused = new Set<number>();
  for (let end = run.length; end > 0;) {
    if (refused.has(end - 1) || run[end - 1].operands.length === 0) {
      end--;
      continue;
    }
    let start = end - 1;
    const wanted = [...run[start].operands];
    while (wanted.length > 0 && start > 0 && !refused.has(start - 1))
      wanted.splice(-1, 1, ...run[--start].operands);
    const used = wanted.length;
    const given = wanted.map((sample, at): FusedTerm => ({ kind: 'input', input: used - 1 - at, sample }));
    const terms = [...given, ...run.slice(start, end).map(({ term }) => term)];
    const translation = translate(terms, settings, isCondition(code[end]));
    if (typeof translation === 'number') refused.add(start + Math.max(0, translation - used));
    // One pass over long arrays is what a primitive makes.
    else if (translation.passes === 1) end--;
    else {
      const [length, isLong] = [end - start, translation.passes > 0];
      if (terms.some(({ sample }) => sample?.shape.length))
        parts.push({ fused: new Fused(translation, settings), start, length, used, isLong });
      end = start;
    }
  }
  return parts;
}
