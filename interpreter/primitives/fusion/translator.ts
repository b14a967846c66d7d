// Follows an expression's terms on a stack of operands, as the machine would follow them on a stack of values.
import { countOf, ITEM_BYTES, Kind, kindOf, shapeOf, sizeOf, type Value } from '../../values/array.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../scalar/functions.ts';
import { get, int, op } from '../simd/text.ts';
import { f } from '../simd/vectors.ts';
import { operandCount } from '../support/operand-count.ts';
import { unsupported } from '../support/unsupported.ts';
import type { Code } from './code/code.ts';
import { differ } from './code/integers.ts';
import { fromNumber, literal, store } from './code/lanes.ts';
import {
  isLong,
  isNumber,
  isSingle,
  type Operand,
  type Sample,
  single,
  stored,
  uniform,
} from './code/operands.ts';
import { A_NUMBER, ADDRESS, arrayType, LENGTHS, MAX_RANK, NO_VALUE, NUMBER, TYPE } from './code/scratch.ts';
import { catenate } from './functions/catenate.ts';
import { reduce, scan } from './functions/folds.ts';
import { decode, encode, grade } from './functions/ordering.ts';
import { innerProduct, outerProduct } from './functions/products.ts';
import { scalarDyad, scalarMonad } from './functions/scalars.ts';
import { compress, index, indexOf, member } from './functions/selection.ts';
import {
  drop,
  interval,
  ravel,
  reshape,
  reverse,
  rotate,
  shape,
  take,
  transpose,
} from './functions/structure.ts';

/** One step of an expression, in the order of a stack machine. A function finds its leftmost operand on top. */
export type Term = { readonly sample: Sample | undefined } & (
  | { readonly kind: 'literal'; readonly value: Value | undefined }
  | { readonly kind: 'index'; readonly indices: number }
  | {
      readonly kind: 'primitive';
      readonly spelling: string;
      readonly dyadic: boolean;
      readonly hasAxis: boolean;
    }
);

export const sampleOf = (value: Value | undefined): Sample | undefined =>
  value === undefined
    ? value
    : { kind: kindOf(value), shape: shapeOf(value), isNumber: typeof value === 'number' };

/** The most items of a literal that is written into the code. */
export const MAX_LITERAL = 16;

type Monad = (code: Code, right: Operand, sample: Sample, axis: number) => Operand;
type Dyad = (code: Code, left: Operand, right: Operand, sample: Sample, axis: number) => Operand;

// prettier-ignore
const MONADS: Partial<Record<string, Monad>> = {
  '⍴': shape, '⍳': interval, ',': ravel, '⌽': reverse, '⊖': reverse, '⍉': transpose,
  '⍋': grade(false), '⍒': grade(true),
};
// prettier-ignore
const DYADS: Partial<Record<string, Dyad>> = {
  '⍴': reshape, '⍳': indexOf, '∊': member, ',': catenate, '⌽': rotate, '⊖': rotate, '↑': take, '↓': drop, '/': compress, '⌿': compress,
  '⊥': decode, '⊤': encode,
};
const OPERATORS: Partial<Record<string, typeof reduce>> = { '/': reduce, '⌿': reduce, '\\': scan, '⍀': scan };
const ALONG_FIRST = /[⊖⌿⍀]/;

function monadFor(spelling: string): Monad {
  const [monad, operand, operator] = [
    SCALAR_MONADS.get(spelling),
    SCALAR_DYADS.get(spelling[0]),
    OPERATORS[spelling[1]],
  ];
  if (monad && spelling !== '?') return (code, right, sample) => scalarMonad(code, monad, right, sample);
  if (operand && operator) return (code, ...rest) => operator(code, operand, ...rest);
  return MONADS[spelling] ?? unsupported();
}

function dyadFor(spelling: string): Dyad {
  const [first, second] = [SCALAR_DYADS.get(spelling[0]), SCALAR_DYADS.get(spelling[2])];
  if (first && second)
    return (code, left, right, sample) => innerProduct(code, first, second, left, right, sample);
  if (second) return (code, left, right, sample) => outerProduct(code, second, left, right, sample);
  if (first) return (code, left, right, sample) => scalarDyad(code, first, left, right, sample);
  return DYADS[spelling] ?? unsupported();
}

function checkSample(sample: Sample | undefined): void {
  if (sample && (sample.kind === Kind.General || sample.shape.length > MAX_RANK)) unsupported();
}

export class Translator {
  /** Undefined is an index that is left out. */
  readonly stack: (Operand | undefined)[] = [];
  /** The addresses of the arrays that came in slots. */
  readonly addresses = new Map<Operand, string>();
  /** How many functions have had long arrays to go through. */
  passes = 0;

  constructor(readonly code: Code) {}

  follow(term: Term): void {
    const { sample } = term;
    checkSample(sample);
    if (term.kind === 'literal') this.stack.push(sample && this.literal(term.value ?? unsupported(), sample));
    else this.stack.push(this.result(term, sample ?? unsupported()));
  }

  pop(): Operand {
    return this.stack.pop() ?? unsupported();
  }

  /** The value in the slot at this address. It gives up unless that is of the sample's type. */
  inSlot(slot: string, sample: Sample | undefined): Operand | undefined {
    const { code } = this;
    checkSample(sample);
    const word = (field: number): string => get(code.variable('i32', op(`i32.load offset=${field}`, slot)));
    const type = !sample
      ? NO_VALUE
      : sample.isNumber
        ? A_NUMBER
        : arrayType(sample.kind, sample.shape.length);
    code.giveUpIf(differ(word(TYPE), int(type)));
    if (!sample) return undefined;
    const { kind, shape } = sample;
    if (sample.isNumber) {
      const value = op(`f64.load offset=${NUMBER}`, slot);
      if (kind === Kind.Float) return uniform(code, f('splat', value), kind, [], sample);
      return uniform(code, fromNumber(code, value, Kind.Integer), Kind.Integer, [], sample);
    }
    const address = word(ADDRESS);
    const array = stored(
      code,
      address,
      kind,
      shape.map((_, axis) => word(LENGTHS + 4 * axis)),
      sample,
    );
    this.addresses.set(array, address);
    return shape.length === 0 ? single(code, array) : array;
  }

  private literal(value: Value, sample: Sample): Operand {
    const { code } = this;
    const { kind } = sample;
    const lengths = sample.shape.map(int);
    if (typeof value === 'number')
      return { ...uniform(code, literal(value, kind), kind, [], sample), known: value };
    if (sizeOf(value) === 1) return uniform(code, literal(value.data[0], kind), kind, lengths, sample);
    const address = code.temporary(kind, int(value.data.length));
    value.data.forEach((item, at) => store(code, address, int(at), kind, 1, [literal(item, kind)]));
    return stored(code, address, kind, lengths, sample);
  }

  private result(term: Term & { kind: 'index' | 'primitive' }, sample: Sample): Operand {
    const { code, stack } = this;
    const count = term.kind === 'index' ? 1 + term.indices : operandCount(term);
    const operands = stack.splice(-count).reverse();
    const given = (at: number): Operand => operands.at(at) ?? unsupported();
    let result: Operand;
    if (term.kind === 'index') result = index(code, given(0), operands.slice(1), sample);
    else {
      const rank = term.spelling === ',' ? sample.shape.length : given(-1).lengths.length;
      const usual = ALONG_FIRST.test(term.spelling) ? 0 : Math.max(0, rank - 1);
      const axis = term.hasAxis ? this.axis(given(-2)) : usual;
      result = term.dyadic
        ? dyadFor(term.spelling)(code, given(0), given(-1), sample, axis)
        : monadFor(term.spelling)(code, given(-1), sample, axis);
    }
    if (result.lengths.length !== sample.shape.length || (!isNumber(result) && result.kind !== sample.kind))
      unsupported();
    this.countPass(term.kind === 'primitive' && OPERATORS[term.spelling[1]] ? given(-1) : result, operands);
    return isSingle(result) ? single(code, result) : result;
  }

  /** A literal axis, from 0. A fraction stands for the new axis that it makes. */
  private axis({ known }: Operand): number {
    if (known === undefined || (known % 1 !== 0 && Math.abs(known - Math.round(known)) < 0.01)) unsupported();
    return Math.ceil(known - this.code.settings.origin) + 0;
  }

  /** The primitives take sixteen bytes at a time, and so are quicker on long arrays of bytes that are already made. */
  private countPass(visited: Operand, operands: readonly (Operand | undefined)[]): void {
    if (!isLong(visited.sample, this.code.limits)) return;
    const arrays = operands.filter((operand) => operand && countOf(operand.sample.shape) !== 1) as Operand[];
    const areBytes = [visited, ...arrays].every(({ kind }) => ITEM_BYTES[kind] === 1);
    if (!visited.isWide || (areBytes && (arrays.length === 0 || arrays.some(({ isPlain }) => isPlain))))
      unsupported();
    this.passes++;
  }
}
