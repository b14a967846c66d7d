// A fused expression: primitives compiled into one function, which makes its result in one pass.
import { Kind, type Value } from '../../values/array.ts';
import { SCRATCH_BYTES } from '../../values/heap.ts';
import type { Settings } from '../../values/settings.ts';
import { recycle } from '../../values/store-pool.ts';
import { int, op } from '../simd/text.ts';
import { succeeds } from '../support/unsupported.ts';
import { Source } from './code/assembler.ts';
import { Code } from './code/code.ts';
import { less, NOUGHT, ONE } from './code/integers.ts';
import { asNumber } from './code/lanes.ts';
import { writeOut } from './code/loops.ts';
import { isNumber, isSingle, itemAt, type Operand, type Sample } from './code/operands.ts';
import { LENGTHS, NUMBER, RESULT_SLOT, slotOfInput } from './code/scratch.ts';
import { contextFor, type Premises, type Program, programFor, stillHold } from './programs.ts';
import { type Term, Translator } from './translator.ts';

/** Past so many items, a primitive's kernel beats a loop that takes one at a time. */
const SHORT = 256;
const LIMITS = { end: SCRATCH_BYTES, short: SHORT };

/** Where an input is found: in a variable, or so deep in the stack. */
export type Input = { readonly value: Value | undefined } | number;

export type FusedTerm =
  Term | { readonly kind: 'input'; readonly input: Input; readonly sample: Sample | undefined };

export interface Translation {
  readonly source: Source;
  readonly inputs: readonly Input[];
  readonly givesNumber: boolean;
  /** How many of its functions had long arrays to go through. */
  readonly passes: number;
}

function storeResult(code: Code, result: Operand): void {
  const { kind, lengths } = result;
  writeOut(code, result, () => {
    lengths.forEach((length, axis) =>
      code.write(op('i32.store', int(RESULT_SLOT + LENGTHS + 4 * axis), length)),
    );
    const address = code.hold(
      'i32',
      code.call('allocate', { takes: ['i32', 'i32'], gives: ['i32'] }, int(kind), int(lengths.length)),
    );
    code.giveUpIf(less(address, NOUGHT));
    return address;
  });
}

/**
 * Translates terms that leave one value. If it cannot, it gives the place of the term to blame. Where it
 * `prefersNumber`, a numeric vector that always has one item is given as a number.
 */
export function translate(
  terms: readonly FusedTerm[],
  settings: Settings,
  prefersNumber: boolean,
): Translation | number {
  const source = new Source();
  const code = new Code(settings, source, LIMITS);
  const translator = new Translator(code);
  const inputs = new Map<Input, Operand | undefined>();
  let at = 0;
  let givesNumber = false;
  const isWritten = succeeds(() => {
    for (; at < terms.length; at++) {
      const term = terms[at];
      if (term.kind !== 'input') translator.follow(term);
      else {
        if (!inputs.has(term.input))
          inputs.set(term.input, translator.inSlot(int(slotOfInput(inputs.size)), term.sample));
        translator.stack.push(inputs.get(term.input));
      }
    }
    const result = translator.pop();
    const { kind, lengths } = result;
    givesNumber =
      isNumber(result) || (prefersNumber && kind <= Kind.Float && lengths.length === 1 && isSingle(result));
    if (givesNumber)
      code.write(op('f64.store', int(RESULT_SLOT + NUMBER), asNumber(itemAt(result, NOUGHT), kind)));
    else storeResult(code, result);
    code.makeFinalChecks();
    source.functions.set('run', code.finish(ONE, NOUGHT));
  });
  return isWritten
    ? { source, inputs: [...inputs.keys()], givesNumber, passes: translator.passes }
    : Math.min(at, terms.length - 1);
}

export class Fused {
  /** The same for any that does the same. */
  readonly program: Program;
  private readonly inputs: readonly Input[];
  private readonly givesNumber: boolean;
  private readonly premises: Premises;

  constructor({ source, inputs, givesNumber }: Translation, { origin, tolerance, dialect }: Settings) {
    this.program = programFor(source);
    this.inputs = inputs;
    this.givesNumber = givesNumber;
    this.premises = { origin, tolerance, dialect };
  }

  /** The expression's value. It is undefined, and nothing has changed, where the primitives must work it out. */
  run(stack: readonly (Value | undefined)[], settings: Settings): Value | undefined {
    const { inputs, program } = this;
    const context = contextFor(settings);
    const entry = program.entry ?? program.instantiate();
    if (entry === undefined || !stillHold(this.premises, settings)) return undefined;
    context.stageFrom(slotOfInput(inputs.length));
    for (let at = 0; at < inputs.length; at++) {
      const input = inputs[at];
      context.put(slotOfInput(at), typeof input === 'number' ? stack[stack.length - 1 - input] : input.value);
    }
    context.result = undefined;
    const isDone = entry(context.top, 0, 0) !== 0;
    if (this.givesNumber) return isDone ? context.numberAt(RESULT_SLOT) : undefined;
    const result = context.takeResult();
    if (!isDone && result) recycle(result);
    return isDone ? result : undefined;
  }
}
