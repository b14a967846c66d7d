// Catenation and lamination, fused.
import { isTextKind, wider } from '../../../values/array.ts';
import { int } from '../../simd/text.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code, Width } from '../code/code.ts';
import { add, atLeast, differ, less, NOUGHT, ONE, subtract } from '../code/integers.ts';
import { type Lanes, widened } from '../code/lanes.ts';
import {
  checkedLengths,
  itemAt,
  type Operand,
  readAt,
  readEither,
  type Sample,
  uniform,
  view,
} from '../code/operands.ts';
import { ofSampledKind } from './scalars.ts';

/** An operand of a catenation, with the rank of the result. `whole` has the lengths that a scalar takes. */
function raised(code: Code, operand: Operand, whole: readonly string[], axis: number): Operand {
  const { kind, lengths, sample, isPlain } = operand;
  if (lengths.length === whole.length) return operand;
  if (lengths.length === 0)
    return uniform(code, itemAt(operand, NOUGHT), kind, whole.with(axis, ONE), sample);
  // Along a last axis of one, four items are never read.
  const read = (axes: readonly string[], width: Width): Lanes =>
    readAt(operand, axes.toSpliced(axis, 1), width);
  return { ...view(kind, lengths.toSpliced(axis, 0, ONE), sample, operand.isWide, read), isPlain };
}

/** Catenation, and lamination too: its axis is one that neither argument has. */
export function catenate(code: Code, left: Operand, right: Operand, sample: Sample, axis: number): Operand {
  if (isTextKind(left.kind) !== isTextKind(right.kind)) unsupported();
  const { lengths: most } = left.lengths.length > right.lengths.length ? left : right;
  if (sample.shape.length > most.length + 1) unsupported();
  const whole = most.length < sample.shape.length ? most.toSpliced(axis, 0, ONE) : most;
  const [a, b] = ofSampledKind(code, [left, right]).map((operand) => raised(code, operand, whole, axis));
  a.lengths.forEach((length, at) => at === axis || code.giveUpIf(differ(length, b.lengths[at])));
  const middle = a.lengths[axis];
  const kind = wider(a.kind, b.kind);
  const lengths = checkedLengths(code, a.lengths.with(axis, add(middle, b.lengths[axis])));
  const joined = view(kind, lengths, sample, a.isWide && b.isWide, (axes, width) => {
    const place = axes[axis];
    const from = (side: Operand, start: string) => (): Lanes => {
      const at = code.hold('i32', subtract(place, start));
      if (width === 4 && axis === axes.length - 1)
        code.goSinglyIf(atLeast(add(at, int(3)), side.lengths[axis]));
      return widened(code, readAt(side, axes.with(axis, at), width), side.kind, kind, width);
    };
    return readEither(code, kind, width, less(place, middle), from(a, NOUGHT), from(b, middle));
  });
  return { ...joined, isPlain: a.isPlain && b.isPlain };
}
