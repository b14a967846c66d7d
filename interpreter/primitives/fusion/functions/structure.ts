// The structural functions, fused. Each is a view: it finds its items in its argument by arithmetic on their places.
import { countOf, isTextKind, Kind } from '../../../values/array.ts';
import { int, op } from '../../simd/text.ts';
import { i } from '../../simd/vectors.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code } from '../code/code.ts';
import {
  add,
  atLeast,
  differ,
  either,
  less,
  NOUGHT,
  ONE,
  outside,
  pick,
  productOf,
  same,
  subtract,
} from '../code/integers.ts';
import { heldLanes, type Lanes, literal, shuffled, spread } from '../code/lanes.ts';
import { inTemporary, plain, plainAndFlat } from '../code/loops.ts';
import {
  checkedLengths,
  integersOf,
  isSingle,
  itemAt,
  type Operand,
  readAt,
  readEither,
  type Sample,
  uniform,
  view,
} from '../code/operands.ts';
import { ofSampledKind } from './scalars.ts';

const BLANK = 32;

export function shape(code: Code, right: Operand, sample: Sample): Operand {
  const { lengths } = plain(code, right);
  const lengthAt = (place: string): string =>
    lengths.reduceRight(
      (rest, length, axis) => (rest ? pick(same(place, int(axis)), length, rest) : length),
      '',
    ) || NOUGHT;
  return view(Kind.Integer, [int(lengths.length)], sample, false, ([place]) => [i('splat', lengthAt(place))]);
}

export function interval(code: Code, right: Operand, sample: Sample): Operand {
  const lengths = checkedLengths(code, integersOf(code, right));
  return view(Kind.Integer, lengths, sample, true, ([place], width) => {
    const first = i('splat', add(place, int(code.settings.origin)));
    return [width === 1 ? first : i('add', first, '(v128.const i32x4 0 1 2 3)')];
  });
}

/** The same items in the same order, under other lengths. */
function restructured(code: Code, right: Operand, lengths: readonly string[], sample: Sample): Operand {
  const [source] = ofSampledKind(code, [right.isFlat ? right : inTemporary(code, right)]);
  return {
    ...source,
    lengths,
    sample,
    known: undefined,
    read: (at) => source.read({ ...at, axes: undefined }),
  };
}

export const ravel = (code: Code, right: Operand, sample: Sample): Operand =>
  restructured(code, right, [code.hold('i32', productOf(right.lengths))], sample);

export function reshape(code: Code, left: Operand, right: Operand, sample: Sample): Operand {
  const lengths = checkedLengths(code, integersOf(code, left));
  if (isSingle(right)) {
    const [item] = ofSampledKind(code, [right]);
    return uniform(code, itemAt(item, NOUGHT), item.kind, lengths, sample);
  }
  const count = code.hold('i32', productOf(right.lengths));
  if (countOf(sample.shape) === countOf(right.sample.shape)) {
    code.giveUpIf(differ(count, productOf(lengths)));
    return restructured(code, right, lengths, sample);
  }
  const source = plainAndFlat(code, right);
  code.giveUpIf(same(count, NOUGHT));
  return {
    ...source,
    lengths,
    sample,
    isWide: false,
    read: ({ offset }) => [itemAt(source, code.hold('i32', op('i32.rem_u', offset, count)))],
  };
}

/** The part of an array that has these lengths and begins at `starts`. If `isPadded`, it may reach outside. */
function part(
  code: Code,
  right: Operand,
  lengths: readonly string[],
  starts: readonly string[],
  isPadded: boolean,
  sample: Sample,
): Operand {
  const source = plain(code, right);
  const { kind } = source;
  const shifts = starts.map((start) => code.hold('i32', start));
  if (!isPadded) lengths.forEach((length, axis) => code.giveUpIf(less(source.lengths[axis], length)));
  return view(kind, lengths, sample, source.isWide, (axes, width) => {
    const places = axes.map((place, axis) => code.hold('i32', add(place, shifts[axis])));
    if (!isPadded) return readAt(source, places, width);
    const isOut = places.map((place, axis) => outside(place, source.lengths[axis]));
    const last = places.length - 1;
    if (width === 4)
      code.goSinglyIf(either(isOut[last], outside(add(places[last], int(3)), source.lengths[last])));
    const fill = (): Lanes => spread(literal(isTextKind(kind) ? BLANK : 0, kind), kind, width);
    return readEither(code, kind, width, isOut.reduce(either), fill, () => readAt(source, places, width));
  });
}

function countsFor(code: Code, left: Operand, right: Operand): string[] {
  const counts = integersOf(code, left);
  return counts.length === right.lengths.length ? counts : unsupported();
}

const isNegative = (number: string): string => less(number, NOUGHT);
const magnitude = (number: string): string => pick(isNegative(number), subtract(NOUGHT, number), number);

/** A scalar is taken from, and dropped from, as a vector. */
const atLeastVector = (code: Code, operand: Operand): Operand =>
  operand.lengths.length > 0 ? operand : ravel(code, operand, { kind: operand.sample.kind, shape: [1] });

export function take(code: Code, left: Operand, given: Operand, sample: Sample): Operand {
  const right = atLeastVector(code, given);
  const counts = countsFor(code, left, right);
  const starts = counts.map((count, axis) =>
    pick(isNegative(count), add(right.lengths[axis], count), NOUGHT),
  );
  const isPadded = sample.shape.some((length, axis) => length > right.sample.shape[axis]);
  return part(code, right, checkedLengths(code, counts.map(magnitude)), starts, isPadded, sample);
}

export function drop(code: Code, left: Operand, given: Operand, sample: Sample): Operand {
  const right = atLeastVector(code, given);
  const counts = countsFor(code, left, right);
  const lengths = counts.map((count, axis) => {
    const rest = code.hold('i32', subtract(right.lengths[axis], checkedLengths(code, [magnitude(count)])[0]));
    return code.hold('i32', pick(isNegative(rest), NOUGHT, rest));
  });
  return part(
    code,
    right,
    lengths,
    counts.map((count) => pick(isNegative(count), NOUGHT, count)),
    false,
    sample,
  );
}

export function reverse(code: Code, right: Operand, sample: Sample, axis: number): Operand {
  const source = right.lengths.length > 0 ? plain(code, right) : unsupported();
  const { kind, lengths } = source;
  return view(kind, lengths, sample, source.isWide, (axes, width) => {
    const span = axis === lengths.length - 1 ? width : 1;
    const lanes = readAt(
      source,
      axes.with(axis, code.hold('i32', subtract(subtract(lengths[axis], int(span)), axes[axis]))),
      width,
    );
    if (span === 1) return lanes;
    const turned = heldLanes(code, lanes).map((vector) =>
      lanes.length === 2 ? shuffled(vector, 8, [1, 0]) : shuffled(vector, 4, [3, 2, 1, 0]),
    );
    return turned.reverse();
  });
}

/** Rotation by one amount. */
export function rotate(code: Code, left: Operand, right: Operand, sample: Sample, axis: number): Operand {
  if (right.lengths.length === 0 || countOf(left.sample.shape) !== 1) unsupported();
  const source = plain(code, right);
  const length = source.lengths[axis];
  const rest = code.hold('i32', op('i32.rem_s', integersOf(code, left)[0], pick(length, length, ONE)));
  const shift = code.hold('i32', pick(isNegative(rest), add(rest, length), rest));
  return view(source.kind, source.lengths, sample, source.isWide, (axes, width) => {
    const moved = code.hold('i32', add(axes[axis], shift));
    const place = code.hold('i32', pick(less(moved, length), moved, subtract(moved, length)));
    if (width === 4 && axis === axes.length - 1) code.goSinglyIf(atLeast(add(place, int(3)), length));
    return readAt(source, axes.with(axis, place), width);
  });
}

/** Monadic transposition, of a matrix. */
export function transpose(_: Code, right: Operand, sample: Sample): Operand {
  if (right.lengths.length !== 2) unsupported();
  const read = (axes: readonly string[]): Lanes => readAt(right, axes.toReversed());
  return { ...view(right.kind, right.lengths.toReversed(), sample, false, read), isPlain: right.isPlain };
}
