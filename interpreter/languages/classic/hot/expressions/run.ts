// When expressions are fused, and how the interpreter hands over to them. A run of instructions that only load
// values and apply primitives is watched once when it is hot, and each part of it that can be is then compiled for
// the kinds and ranks that were seen. Where a fused expression gives up, its instructions run as they always did.
import { giveAndRecycle } from '../../../../machine/assignment.ts';
import type { Frame } from '../../../../machine/frame.ts';
import { type Shortcut } from '../../../../machine/instructions.ts';
import type { Machine } from '../../../../machine/machine.ts';
import { sampleOf } from '../../../../primitives/fusion/translator.ts';
import { sweepIfDue } from '../../../../values/arena.ts';
import { sizeOf } from '../../../../values/array.ts';
import { MAX_ARRAY_TOLERANCE, MAX_PATIENCE } from '../support/runnable.ts';
import { operandsOf, type Part, partsOf, type Pure, termOf } from './parts.ts';

/** Compiling an expression takes about as long as so many times `hotAfter` primitives on short arrays. */
const PRIMITIVES_PER_HEAT = 24;
/** Fusing saves about as much on so many items of a long array as it does on one primitive. */
const ITEMS_PER_PRIMITIVE = 1024;
/** Its arrays are looked at once in so many runs. */
const WEIGHED_EVERY = 32;
const MAX_VARIANTS = 4;
/** A variant is dropped once it has lost so much by giving up. One for long arrays may give up late, and loses more. */
const MAX_LOSS = 200;
const LONG_LOSS = 8;

interface Variant extends Part {
  credit: number;
}

/** The short cut at the start of a run, or of a part of one. */
export class Run implements Shortcut {
  private variants: Variant[] = [];
  private heat = 0;
  private misses = 0;
  private weight = 0;
  /** How many times `hotAfter` the heat must be. It doubles each time that the run is watched. */
  private patience = PRIMITIVES_PER_HEAT;
  private readonly primitives: number;

  constructor(private readonly operations: readonly Pure[]) {
    this.primitives = operations.filter((operation) => operandsOf(operation) > 0).length;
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
    for (const operation of this.operations)
      if (operation.kind === 'load') size = Math.max(size, sizeOf(operation.name.value ?? 0));
    return this.primitives * (1 + Math.floor(size / ITEMS_PER_PRIMITIVE));
  }

  /** Takes the run's steps and notes what each leaves, and then fuses what it can. */
  private watch(machine: Machine, frame: Frame): void {
    const { stack, settings } = machine.workspace;
    const { code } = frame.compiled;
    const start = frame.pc;
    // Tests ask for compiling at once, and then the steps are taken again so that what was compiled runs.
    const again = machine.hotAfter === 0 ? stack.slice(frame.base) : undefined;
    for (const value of again ?? []) if (typeof value === 'object') value.fresh = false;
    const trace = this.operations.map((operation, at) => {
      const operands = stack.slice(stack.length - operandsOf(operation)).map(sampleOf);
      machine.memory.working = 0;
      if (!again) sweepIfDue();
      code[start + at].step(machine, frame);
      return { operands, term: termOf(operation, sampleOf(stack[stack.length - 1])) };
    });
    if (trace.every(({ term }) => !term.sample?.shape.length) && this.variants.length === 0)
      code[start].shortcut = undefined;
    else if (settings.tolerance <= MAX_ARRAY_TOLERANCE)
      for (const part of partsOf(trace, code.slice(start), settings)) {
        const run = (code[start + part.start].shortcut ??= new Run(this.operations.slice(part.start))) as Run;
        run.add({ ...part, credit: 0 });
      }
    if (!again) return;
    stack.splice(frame.base, Infinity, ...again);
    frame.pc = start;
    this.tryVariants(machine, frame);
  }

  private add(variant: Variant): void {
    const others = this.variants.filter(({ fused }) => fused.program !== variant.fused.program);
    this.variants = [variant, ...others]
      .slice(0, MAX_VARIANTS)
      .sort((a, b) => Number(a.isLong) - Number(b.isLong));
  }
}
