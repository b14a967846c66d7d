// From an expression that has been watched at work, to the WebAssembly that does all of it at once.
import { countOf, ITEM_BYTES, Kind, kindOf, shapeOf, sizeOf, type Value } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../scalar/functions.ts';
import { get, int, op } from '../simd/text.ts';
import { f } from '../simd/vectors.ts';
import type { Source } from './code/assembler.ts';
import { Code, UNSUPPORTED, unsupported } from './code/code.ts';
import { less, NOUGHT } from './code/integers.ts';
import { asNumber, fromNumber, literal, store } from './code/lanes.ts';
import { isLong, isNumber, isSingle, itemAt, type Operand, type Sample, single, stored, uniform, writeOut } from './code/operands.ts';
import { lengthIn, MAX_INPUTS, MAX_RANK, RESULT_SLOT, slotOf } from './code/scratch.ts';
import { innerProduct, outerProduct, reduce, scan } from './functions/operators.ts';
import { scalarDyad, scalarMonad } from './functions/scalars.ts';
import { compress, index, indexOf, member } from './functions/selection.ts';
import { catenate, drop, interval, ravel, reshape, reverse, rotate, shape, take, transpose } from './functions/structure.ts';

/** One step of an expression, in the order of a stack machine. A function finds its leftmost operand on top. */
export type Term = { readonly sample: Sample | undefined } & (
  | { readonly kind: 'literal'; readonly value: Value | undefined }
  /** A value that is given at each run. Terms with the same `source` have the same value. */
  | { readonly kind: 'input'; readonly source: unknown }
  | { readonly kind: 'index'; readonly indices: number }
  | { readonly kind: 'primitive'; readonly spelling: string; readonly dyadic: boolean; readonly hasAxis: boolean }
);

export const sampleOf = (value: Value | undefined): Sample | undefined =>
  value === undefined ? value : { kind: kindOf(value), shape: shapeOf(value), number: typeof value === 'number' ? value : undefined };

export interface Translation {
  readonly source: Source;
  readonly inputs: readonly { readonly source: unknown; readonly sample: Sample | undefined }[];
  /** Whether the result is a number. */
  readonly givesNumber: boolean;
  /** How many of its functions had long arrays to go through. */
  readonly passes: number;
}

/** The most items of a literal that is written into the code. */
export const MAX_LITERAL = 16;
/** Past so many lines a function takes longer to compile than it is likely to save. */
const MAX_LINES = 1500;

type Monad = (code: Code, right: Operand, sample: Sample, axis: number) => Operand;
type Dyad = (code: Code, left: Operand, right: Operand, sample: Sample, axis: number) => Operand;

// prettier-ignore
const MONADS: Partial<Record<string, Monad>> = { '⍴': shape, '⍳': interval, ',': ravel, '⌽': reverse, '⊖': reverse, '⍉': transpose };
// prettier-ignore
const DYADS: Partial<Record<string, Dyad>> = {
  '⍴': reshape, '⍳': indexOf, '∊': member, ',': catenate, '⌽': rotate, '⊖': rotate, '↑': take, '↓': drop, '/': compress, '⌿': compress,
};
const OPERATORS: Partial<Record<string, typeof reduce>> = { '/': reduce, '⌿': reduce, '\\': scan, '⍀': scan };
const ALONG_FIRST = /[⊖⌿⍀]/;

function monadFor(spelling: string): Monad {
  const [monad, operand, operator] = [SCALAR_MONADS.get(spelling), SCALAR_DYADS.get(spelling[0]), OPERATORS[spelling[1]]];
  if (monad && spelling !== '?') return (code, right, sample) => scalarMonad(code, monad, right, sample);
  if (operand && operator) return (code, ...rest) => operator(code, operand, ...rest);
  return MONADS[spelling] ?? unsupported();
}

function dyadFor(spelling: string): Dyad {
  const [first, second] = [SCALAR_DYADS.get(spelling[0]), SCALAR_DYADS.get(spelling[2])];
  if (first && second) return (code, left, right, sample) => innerProduct(code, first, second, left, right, sample);
  if (second) return (code, left, right, sample) => outerProduct(code, second, left, right, sample);
  if (first) return (code, left, right, sample) => scalarDyad(code, first, left, right, sample);
  return DYADS[spelling] ?? unsupported();
}

class Translator {
  readonly code: Code;
  readonly inputs: { source: unknown; sample: Sample | undefined; operand: Operand | undefined }[] = [];
  passes = 0;
  private readonly stack: (Operand | undefined)[] = [];

  constructor(settings: Settings) {
    this.code = new Code(settings);
  }

  follow(term: Term): void {
    const { sample } = term;
    if (sample && (sample.kind === Kind.General || sample.shape.length > MAX_RANK)) unsupported();
    if (term.kind === 'literal') this.stack.push(sample && this.literal(term.value ?? unsupported(), sample));
    else if (term.kind === 'input') this.stack.push(this.input(term.source, sample));
    else this.stack.push(this.result(term, sample ?? unsupported()));
    if (this.code.length > MAX_LINES) unsupported();
  }

  /** Stores the result, and tells whether it is a number. */
  finish(prefersNumber: boolean): boolean {
    const { code } = this;
    const result = this.pop();
    const { kind, lengths } = result;
    const givesNumber = isNumber(result) || (prefersNumber && kind <= Kind.Float && lengths.length === 1 && isSingle(result));
    if (givesNumber) code.write(op('f64.store', int(RESULT_SLOT), asNumber(itemAt(result, NOUGHT), kind)));
    else
      writeOut(code, result, () => {
        lengths.forEach((length, axis) => code.write(op('i32.store', int(lengthIn(RESULT_SLOT, axis)), length)));
        const address = code.hold('i32', code.call('allocate', { takes: ['i32', 'i32'], gives: ['i32'] }, int(kind), int(lengths.length)));
        code.giveUpIf(less(address, NOUGHT));
        return address;
      });
    return code.length > MAX_LINES ? unsupported() : givesNumber;
  }

  private pop(): Operand {
    return this.stack.pop() ?? unsupported();
  }

  private literal(value: Value, sample: Sample): Operand {
    const { code } = this;
    const { kind } = sample;
    const lengths = sample.shape.map(int);
    if (typeof value === 'number') return { ...uniform(code, literal(value, kind), kind, [], sample), known: value };
    if (sizeOf(value) === 1) return uniform(code, literal(value.data[0], kind), kind, lengths, sample);
    const address = code.temporary(kind, int(value.data.length));
    value.data.forEach((item, at) => store(code, address, int(at), kind, 1, [literal(item, kind)]));
    return stored(code, address, kind, lengths, sample);
  }

  private input(source: unknown, sample: Sample | undefined): Operand | undefined {
    const { inputs } = this;
    const known = inputs.find((input) => input.source === source);
    if (known) return known.operand;
    if (inputs.length === MAX_INPUTS) unsupported();
    const operand = sample && this.inSlot(slotOf(inputs.length), sample);
    inputs.push({ source, sample, operand });
    return operand;
  }

  private inSlot(slot: number, sample: Sample): Operand {
    const { code } = this;
    const { kind, shape, number } = sample;
    if (number !== undefined) {
      const value = op('f64.load', int(slot));
      if (kind === Kind.Float) return uniform(code, f('splat', value), kind, [], sample);
      return uniform(code, fromNumber(code, value, Kind.Integer), Kind.Integer, [], sample);
    }
    const word = (address: number): string => get(code.variable('i32', op('i32.load', int(address))));
    const array = stored(code, word(slot), kind, shape.map((_, axis) => word(lengthIn(slot, axis))), sample);
    return shape.length === 0 ? single(code, array) : array;
  }

  private result(term: Term & { kind: 'index' | 'primitive' }, sample: Sample): Operand {
    const { code, stack } = this;
    const count = term.kind === 'index' ? 1 + term.indices : 1 + Number(term.dyadic) + Number(term.hasAxis);
    const operands = stack.splice(-count).reverse();
    const given = (at: number): Operand => operands.at(at) ?? unsupported();
    let result: Operand;
    if (term.kind === 'index') result = index(code, given(0), operands.slice(1), sample);
    else {
      const rank = term.spelling === ',' ? sample.shape.length : given(-1).lengths.length;
      const usual = ALONG_FIRST.test(term.spelling) ? 0 : Math.max(0, rank - 1);
      const axis = term.hasAxis ? this.axis(given(-2)) : usual;
      result = term.dyadic ? dyadFor(term.spelling)(code, given(0), given(-1), sample, axis) : monadFor(term.spelling)(code, given(-1), sample, axis);
    }
    if (result.lengths.length !== sample.shape.length || (!isNumber(result) && result.kind !== sample.kind)) unsupported();
    this.countPass(term.kind === 'primitive' && OPERATORS[term.spelling[1]] ? given(-1) : result, operands);
    return isSingle(result) ? single(code, result) : result;
  }

  /** A literal axis, from 0. A fraction stands for the new axis that it makes. */
  private axis({ known }: Operand): number {
    if (known === undefined || (known % 1 !== 0 && Math.abs(known - Math.round(known)) < 0.01)) unsupported();
    return Math.ceil(known - this.code.settings.origin) + 0;
  }

  /** The primitives take sixteen bytes at a time, and so are quicker on long arrays that are all of bytes. */
  private countPass(visited: Operand, operands: readonly (Operand | undefined)[]): void {
    if (!isLong(visited.sample)) return;
    const isOfBytes = (operand: Operand | undefined): boolean =>
      !operand || countOf(operand.sample.shape) === 1 || (ITEM_BYTES[operand.kind] === 1 && operand.isPlain);
    if (!visited.isWide || (ITEM_BYTES[visited.kind] === 1 && operands.every(isOfBytes))) unsupported();
    this.passes++;
  }
}

/**
 * Translates terms that leave one value. If it cannot, it gives the place of the term to blame. Where it
 * `prefersNumber`, a numeric vector that always has one item is given as a number.
 */
export function translate(terms: readonly Term[], settings: Settings, prefersNumber: boolean): Translation | number {
  const translator = new Translator(settings);
  let at = 0;
  try {
    for (; at < terms.length; at++) translator.follow(terms[at]);
    const givesNumber = translator.finish(prefersNumber);
    const { code, inputs, passes } = translator;
    return { source: code.source, inputs: inputs.map(({ source, sample }) => ({ source, sample })), givesNumber, passes };
  } catch (error) {
    if (error === UNSUPPORTED) return Math.min(at, terms.length - 1);
    throw error;
  }
}
