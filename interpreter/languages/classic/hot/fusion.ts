// When expressions are fused, and how the interpreter hands over to them. A run of instructions that only load
// values and apply primitives is watched once when it is hot, and each part of it that can be is then compiled for
// the kinds and ranks that were seen. Where a fused expression gives up, its instructions run as they always did.
import { giveAndRecycle } from '../../../machine/assignment.ts';
import type { Frame } from '../../../machine/frame.ts';
import { type Instruction, Op, type Shortcut } from '../../../machine/instructions.ts';
import type { Machine } from '../../../machine/machine.ts';
import type { Sample } from '../../../primitives/fusion/code/operands.ts';
import { Fused, type FusedTerm, SHORT, translate } from '../../../primitives/fusion/fused.ts';
import { MAX_LITERAL, sampleOf } from '../../../primitives/fusion/translator.ts';
import { sweepIfDue } from '../../../values/arena.ts';
import { sizeOf } from '../../../values/array.ts';
import type { Operation } from '../parser/operations.ts';
import { MAX_ARRAY_TOLERANCE } from './support/runnable.ts';

/** An operation that can be part of a fused expression. */
type Pure = Operation & { readonly kind: 'literal' | 'load' | 'index' | 'primitive' };

/** Compiling an expression takes about as long as so many times `hotAfter` primitives on short arrays. */
const PRIMITIVES_PER_HEAT = 24;
const WEIGHED_EVERY = 32;
const MAX_VARIANTS = 4;
const MAX_PATIENCE = 1 << 28;
/** The longest run that is watched at once. */
const MAX_RUN = 64;
/** A variant is dropped once it has lost so much by giving up. One for long arrays may give up late, and loses more. */
const MAX_LOSS = 200;
const LONG_LOSS = 8;

interface Variant {
  readonly fused: Fused;
  /** How many instructions it stands for, and how many values it takes from the stack. */
  readonly length: number;
  readonly used: number;
  readonly isLong: boolean;
  credit: number;
}

function operandsOf(operation: Pure): number {
  if (operation.kind === 'index') return 1 + operation.indices;
  return operation.kind === 'primitive' ? 1 + Number(operation.dyadic) + Number(operation.hasAxis) : 0;
}

function termOf(operation: Pure, sample: Sample | undefined): FusedTerm {
  if (operation.kind === 'load') return { kind: 'input', input: operation.name, sample };
  const isInput = operation.kind === 'literal' && sizeOf(operation.value ?? 0) > MAX_LITERAL;
  return isInput ? { kind: 'input', input: operation, sample } : { ...operation, sample };
}

/** The start of a run, or of a part of one. */
class Site implements Shortcut {
  private variants: Variant[] = [];
  private heat = 0;
  private misses = 0;
  private weight = 0;
  /** How many times `hotAfter` the heat must be. It doubles each time that the run is watched. */
  private patience = PRIMITIVES_PER_HEAT;
  private readonly primitives: number;

  constructor(private readonly run: readonly Pure[]) {
    this.primitives = run.filter((operation) => operandsOf(operation) > 0).length;
  }

  take(machine: Machine, frame: Frame): void {
    if (this.variants.length > 0 && this.tryVariants(machine, frame)) return;
    if ((this.misses++ & (WEIGHED_EVERY - 1)) === 0) this.weight = this.weigh(machine);
    this.heat += this.weight;
    if (this.heat < this.patience * machine.hotAfter) return;
    this.heat = 0;
    this.patience = Math.min(2 * this.patience, MAX_PATIENCE);
    this.watch(machine, frame);
  }

  private tryVariants(machine: Machine, frame: Frame): boolean {
    const { variants } = this;
    const { stack, settings } = machine.workspace;
    const start = frame.pc;
    sweepIfDue();
    for (let at = 0; at < variants.length; at++) {
      const variant = variants[at];
      machine.memory.working = 0;
      // An interrupt is marked at the last function.
      frame.pc = start + variant.length - 1;
      const result = variant.fused.run(stack, settings);
      if (result !== undefined) {
        if (variant.credit < MAX_LOSS) variant.credit += 4;
        giveAndRecycle(machine, frame, variant.used, result);
        return true;
      }
      variant.credit -= variant.isLong ? LONG_LOSS : 1;
      if (variant.credit < -MAX_LOSS) this.variants = this.variants.filter((each) => each !== variant);
    }
    frame.pc = start;
    return false;
  }

  /** Roughly how many primitives on short arrays take as long as the run does. */
  private weigh({ workspace: { stack } }: Machine): number {
    let size = sizeOf(stack[stack.length - 1] ?? 0);
    for (const operation of this.run)
      if (operation.kind === 'load') size = Math.max(size, sizeOf(operation.name.value ?? 0));
    return this.primitives * (1 + Math.floor(size / SHORT));
  }

  /** Takes the run's steps and notes what each leaves, and then fuses what it can. */
  private watch(machine: Machine, frame: Frame): void {
    const { stack, settings } = machine.workspace;
    const { code } = frame.compiled;
    const start = frame.pc;
    // Tests ask for compiling at once, and then the steps are taken again so that what was compiled runs.
    const again = machine.hotAfter === 0 ? stack.slice(frame.base) : undefined;
    for (const value of again ?? []) if (typeof value === 'object') value.fresh = false;
    const trace = this.run.map((operation, at) => {
      const operands = stack.slice(stack.length - operandsOf(operation)).map(sampleOf);
      machine.memory.working = 0;
      if (!again) sweepIfDue();
      code[start + at].step(machine, frame);
      return { operands, term: termOf(operation, sampleOf(stack[stack.length - 1])) };
    });
    if (trace.every(({ term }) => !term.sample?.shape.length) && this.variants.length === 0)
      code[start].shortcut = undefined;
    else if (settings.tolerance <= MAX_ARRAY_TOLERANCE) this.fuse(trace, code.slice(start), machine);
    if (!again) return;
    stack.splice(frame.base, Infinity, ...again);
    frame.pc = start;
    this.tryVariants(machine, frame);
  }

  /** Fuses the longest parts that leave one value, from the last back. A function that cannot be fused ends a part. */
  private fuse(
    trace: readonly { operands: (Sample | undefined)[]; term: FusedTerm }[],
    code: readonly Instruction[],
    { settings }: Machine,
  ): void {
    const { run } = this;
    const refused = new Set<number>();
    for (let end = run.length; end > 0;) {
      if (refused.has(end - 1) || operandsOf(run[end - 1]) === 0) {
        end--;
        continue;
      }
      // The samples of the values that the part has yet to be given, topmost last.
      let start = end - 1;
      const wanted = [...trace[start].operands];
      while (wanted.length > 0 && start > 0 && !refused.has(start - 1))
        wanted.splice(-1, 1, ...trace[--start].operands);
      const given = wanted.map((sample, at): FusedTerm => ({
        kind: 'input',
        input: wanted.length - 1 - at,
        sample,
      }));
      const terms = [...given, ...trace.slice(start, end).map(({ term }) => term)];
      const translation = translate(terms, settings, isCondition(code[end]));
      if (typeof translation === 'number') {
        refused.add(translation < given.length ? start : start + translation - given.length);
        continue;
      }
      const hasArrays = terms.some(({ sample }) => sample?.shape.length);
      // One pass over long arrays is what a primitive makes.
      if (hasArrays && translation.passes !== 1) {
        const site = (code[start].shortcut ??= new Site(run.slice(start))) as Site;
        const fused = new Fused(translation, settings);
        site.add({
          fused,
          length: end - start,
          used: given.length,
          isLong: translation.passes > 0,
          credit: 0,
        });
      }
      end = translation.passes === 1 ? end - 1 : start;
    }
  }

  private add(variant: Variant): void {
    const others = this.variants.filter(({ fused }) => fused.program !== variant.fused.program);
    this.variants = [variant, ...others]
      .slice(0, MAX_VARIANTS)
      .sort((a, b) => Number(a.isLong) - Number(b.isLong));
  }
}

/** The loop does a conditional branch by itself, given a number. */
const isCondition = ({ op }: Instruction): boolean => op === Op.BranchIf || op === Op.BranchTimesInterval;

const isPure = (operation: Operation | undefined, instruction: Instruction): operation is Pure =>
  operation !== undefined &&
  !isCondition(instruction) &&
  (operation.kind === 'primitive'
    ? operation.spelling !== '?'
    : ['literal', 'load', 'index'].includes(operation.kind));

/** Puts sites on a run that ends here: one on each part that leaves a value of its own, and has a function in it. */
function markRun(run: readonly Pure[], code: readonly Instruction[], past: number): void {
  for (let end = run.length, start = end; end > 0; end = start) {
    for (let wanted = 1; wanted > 0 && start > 0;) wanted += operandsOf(run[--start]) - 1;
    if (operandsOf(run[end - 1]) > 0)
      code[past - run.length + start].shortcut = new Site(run.slice(start, end));
  }
}

/** Puts sites on a statement's code. */
export function markRuns(
  code: readonly Instruction[],
  operationOf: (instruction: Instruction) => Operation | undefined,
): void {
  let run: Pure[] = [];
  code.forEach((instruction, at) => {
    const operation = operationOf(instruction);
    const goesOn = isPure(operation, instruction);
    if (!goesOn || run.length === MAX_RUN) {
      markRun(run, code, at);
      run = [];
    }
    if (goesOn) run.push(operation);
  });
}
