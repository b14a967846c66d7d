// A fused expression: what it takes for granted, and how values go into it and come out.
import { type AplArray, ITEM_SHIFTS, Kind, STORE_KINDS, type Value } from '../../values/array.ts';
import { SCRATCH_BYTES } from '../../values/heap.ts';
import type { Settings } from '../../values/settings.ts';
import { recycle } from '../../values/store-pool.ts';
import { settle } from '../scalar/extension.ts';
import { RESULT_SLOT, SLOT_BYTES, TEMPORARIES } from './code/scratch.ts';
import { type Context, contextFor, instantiate, type Program, programFor } from './programs.ts';
import type { Translation } from './translation.ts';

/** Where an input is found: in a variable, or so deep in the stack. */
export type InputSource = { readonly value: Value | undefined } | number;

/** The ranks that stand for an input that is a number, and for an index that is left out. */
const [NUMBER, OMITTED] = [-1, -2];
/** The most bytes of an input that lies outside the arena. */
const MOST_STAGED = SCRATCH_BYTES / 16;

interface Input {
  readonly variable: { readonly value: Value | undefined } | undefined;
  readonly depth: number;
  readonly kind: Kind;
  readonly rank: number;
}

/** Copies an array's items to the scratch space, and gives the address past them. It gives ¯1 if they are too many. */
function stage({ kind, data }: AplArray, { bytes, words, numbers }: Context, top: number): number {
  const shift = ITEM_SHIFTS[kind];
  if (data.length > MOST_STAGED >> shift || top + MOST_STAGED > SCRATCH_BYTES) return -1;
  const store = STORE_KINDS[kind];
  (store === Kind.Float ? numbers : store === Kind.Integer ? words : bytes).set(data, top >> shift);
  return top + (((data.length << shift) + 7) & -8);
}

export class Fused {
  /** The same for any that does the same. */
  readonly program: Program;
  private readonly inputs: readonly Input[];
  private readonly givesNumber: boolean;
  private readonly settings: Pick<Settings, 'origin' | 'tolerance' | 'dialect'>;

  constructor({ source, inputs, givesNumber }: Translation, { origin, tolerance, dialect }: Settings) {
    this.program = programFor(source);
    this.givesNumber = givesNumber;
    this.settings = { origin, tolerance, dialect };
    this.inputs = inputs.map(({ source, sample }) => ({
      variable: typeof source === 'number' ? undefined : (source as Input['variable']),
      depth: typeof source === 'number' ? source : 0,
      kind: sample?.kind ?? Kind.Boolean,
      rank: !sample ? OMITTED : sample.number === undefined ? sample.shape.length : NUMBER,
    }));
  }

  /** The expression's value. It is undefined, and nothing has changed, where the primitives must work it out. */
  run(stack: readonly (Value | undefined)[], settings: Settings): Value | undefined {
    const { origin, tolerance, dialect } = this.settings;
    if (origin !== settings.origin || tolerance !== settings.tolerance || dialect !== settings.dialect) return undefined;
    const context = contextFor(settings);
    const top = this.fillSlots(stack, context);
    const entry = top < 0 ? undefined : (this.program.entry ?? instantiate(this.program));
    if (entry === undefined) return undefined;
    context.result = undefined;
    const isDone = entry(top) !== 0;
    const result = context.result as AplArray | undefined;
    if (isDone) return this.givesNumber ? asSmallInteger(context.numbers[RESULT_SLOT / 8]) : result;
    if (result) recycle(result);
    return undefined;
  }

  /** Gives the address for the first temporary, or ¯1 if an input is not as the code expects. */
  private fillSlots(stack: readonly (Value | undefined)[], context: Context): number {
    const { inputs } = this;
    const { words, numbers } = context;
    let top = TEMPORARIES;
    for (let at = 0; at < inputs.length && top >= 0; at++) {
      const { variable, depth, kind, rank } = inputs[at];
      const value = variable === undefined ? stack[stack.length - 1 - depth] : variable.value;
      if (typeof value !== 'object') {
        if (rank !== (value === undefined ? OMITTED : NUMBER)) return -1;
        numbers[at * (SLOT_BYTES / 8)] = value ?? 0;
        continue;
      }
      const { shape } = value;
      if (value.kind !== kind || shape.length !== rank) return -1;
      const slot = at * (SLOT_BYTES / 4);
      for (let axis = 0; axis < rank; axis++) words[slot + 1 + axis] = shape[axis];
      if (value.block === undefined) settle(value);
      const { address } = value;
      words[slot] = address < 0 ? top : address;
      if (address < 0 && shape[0] !== 0) top = stage(value, context, top);
    }
    return top;
  }
}

/** V8 keeps a whole number off its heap only if it was made as one. */
const asSmallInteger = (number: number): number => ((number | 0) === number ? number | 0 : number);
