// An array in a fused expression: its kind and rank, expressions for its lengths, and a way to write the code for
// any of its items. So a primitive only wraps its arguments, and no item is made until the whole result is.
import { countOf, Kind, type Shape } from '../../../values/array.ts';
import { get, int, op, set } from '../../simd/text.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code, Limits, Width } from './code.ts';
import { constantOf, differ, NOUGHT, offsetOf, ONE, outside, productOf } from './integers.ts';
import { asInteger, type Lanes, load, spread, vectorsFor } from './lanes.ts';
import { MAX_RANK } from './scratch.ts';

/** No length or offset can overflow in an array of so many items. */
const MOST_ITEMS = 1 << 28;

/** What a value was like when the expression was watched. The code counts on the kind, and is tuned to the shape. */
export interface Sample {
  readonly kind: Kind;
  readonly shape: Shape;
  readonly isNumber?: boolean;
}

/** The place of an item, or of the first of four along the last axis. */
export interface Place {
  readonly offset: string;
  /** The place along each axis. A flat operand is not given them. */
  readonly axes?: readonly string[];
  readonly width: Width;
  /** Set if the reader will notice an infinity or NaN. */
  readonly isChecked?: boolean;
}

export interface Operand {
  /** For a number, the kind of its lanes. That of its value may be narrower. */
  readonly kind: Kind;
  readonly lengths: readonly string[];
  readonly sample: Sample;
  /** It is read by the offset alone. */
  readonly isFlat: boolean;
  /** It can be read four items at a time. */
  readonly isWide: boolean;
  /** Its items are cheap and cannot fail, so each may be read any number of times, or never. */
  readonly isPlain: boolean;
  /** Its value, if it is a literal number. */
  readonly known?: number;
  read(at: Place): Lanes;
}

export const isLong = ({ shape }: Sample, { short }: Limits): boolean => countOf(shape) > short;
export const isSingle = ({ lengths }: Pick<Operand, 'lengths'>): boolean =>
  lengths.every((length) => length === ONE);
export const isNumber = ({ kind, lengths }: Operand): boolean => lengths.length === 0 && kind <= Kind.Float;
export const axesOf = ({ axes, offset }: Place): readonly string[] => axes ?? [offset];

export const readAt = (operand: Operand, axes: readonly string[], width: Width = 1): Lanes =>
  operand.read({ axes, offset: offsetOf(axes, operand.lengths), width });

export const itemAt = (operand: Operand, offset: string): string => operand.read({ offset, width: 1 })[0];

const PLAIN = { isFlat: true, isWide: true, isPlain: true };

export function stored(
  code: Code,
  address: string,
  kind: Kind,
  lengths: readonly string[],
  sample: Sample,
): Operand {
  return {
    ...PLAIN,
    kind,
    lengths,
    sample,
    read: ({ offset, width }) => load(code, address, offset, kind, width),
  };
}

/** An array whose items are all the one in this vector. */
export function uniform(
  code: Code,
  value: string,
  kind: Kind,
  lengths: readonly string[],
  sample: Sample,
): Operand {
  const vector = code.hold('v128', value);
  return { ...PLAIN, kind, lengths, sample, read: ({ width }) => spread(vector, kind, width) };
}

/** The operand as an array of one item, which is worked out here. It gives up if there are more or fewer. */
export function single(code: Code, operand: Operand): Operand {
  const { kind, lengths, sample, known } = operand;
  for (const length of lengths) code.giveUpIf(differ(length, ONE));
  const [item] = operand.read({ axes: lengths.map(() => NOUGHT), offset: NOUGHT, width: 1 });
  return {
    ...uniform(
      code,
      item,
      kind,
      lengths.map(() => ONE),
      sample,
    ),
    known,
  };
}

export const numeric = (operand: Operand): Operand => (operand.kind > Kind.Float ? unsupported() : operand);

/** The items of a scalar or a vector, as i32s. It gives up if there are more or fewer than when it was watched. */
export function integersOf(code: Code, operand: Operand): string[] {
  const { kind, lengths, sample, known } = numeric(operand);
  if (known !== undefined && kind !== Kind.Float) return [int(known)];
  const count = countOf(sample.shape);
  if (lengths.length > 1 || count > MAX_RANK) unsupported();
  code.giveUpIf(differ(productOf(lengths), int(count)));
  return Array.from({ length: count }, (_, at) => asInteger(code, itemAt(operand, int(at)), kind));
}

/** Works out the lengths of a new array here. It gives up if one is negative, or they make too many items. */
export function checkedLengths(code: Code, expressions: readonly string[]): string[] {
  const lengths = expressions.map((length) => code.hold('i32', length));
  for (const length of lengths) code.giveUpIf(outside(length, int(MOST_ITEMS)));
  if (lengths.length < 2) return lengths;
  const count = lengths
    .map((length) => op('f64.convert_i32_u', length))
    .reduce((a, b) => op('f64.mul', a, b));
  code.giveUpIf(op('f64.gt', count, `(f64.const ${MOST_ITEMS})`));
  return lengths;
}

/** The lanes of one of two ways of reading, by a condition. */
export function readEither(
  code: Code,
  kind: Kind,
  width: Width,
  condition: string,
  yes: () => Lanes,
  no: () => Lanes,
): Lanes {
  const known = constantOf(condition);
  if (known !== undefined) return known ? yes() : no();
  const names = Array.from({ length: vectorsFor(kind, width) }, () => code.variable('v128'));
  const into = (read: () => Lanes) => (): void =>
    code.write(...read().map((vector, at) => set(names[at], vector)));
  code.when(condition, into(yes), into(no));
  return names.map(get);
}

/** An array of other lengths, whose items are found in plain operands by their places along the axes. */
export function view(
  kind: Kind,
  lengths: readonly string[],
  sample: Sample,
  isWide: boolean,
  read: (axes: readonly string[], width: Width) => Lanes,
): Operand {
  return {
    kind,
    lengths,
    sample,
    isWide,
    isPlain: true,
    isFlat: lengths.length <= 1,
    read: (at) => read(lengths.length === 0 ? [] : axesOf(at), at.width),
  };
}
