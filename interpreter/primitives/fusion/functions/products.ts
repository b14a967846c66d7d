// The outer and inner products, fused: a scalar function of two views, and a reduction of that.
import { Kind, type Shape } from '../../../values/array.ts';
import { type ScalarDyad } from '../../scalar/functions.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code } from '../code/code.ts';
import { differ } from '../code/integers.ts';
import { spread } from '../code/lanes.ts';
import { plain } from '../code/loops.ts';
import { checkedLengths, isLong, type Operand, readAt, type Sample, view } from '../code/operands.ts';
import { reduce } from './folds.ts';
import { scalarDyad } from './scalars.ts';

/** The function of each pair of items. The last `shared` axes of the left are the first of the right. */
function pairs(
  code: Code,
  dyad: ScalarDyad,
  left: Operand,
  right: Operand,
  shared: number,
  kind: Kind,
): Operand {
  if (left.lengths.length === 0 || right.lengths.length === 0) unsupported();
  const lengths = checkedLengths(code, [...left.lengths, ...right.lengths.slice(shared)]);
  const shape: Shape = [...left.sample.shape, ...right.sample.shape.slice(shared)];
  const stretched = (operand: Operand, first: number): Operand => {
    const source = plain(code, operand);
    const end = first + source.lengths.length;
    const isLast = end === lengths.length;
    return view(
      source.kind,
      lengths,
      { kind: source.kind, shape },
      source.isWide || !isLast,
      (axes, width) =>
        isLast
          ? readAt(source, axes.slice(first), width)
          : spread(code.hold('v128', readAt(source, axes.slice(first, end))[0]), source.kind, width),
    );
  };
  return scalarDyad(code, dyad, stretched(left, 0), stretched(right, left.lengths.length - shared), {
    kind,
    shape,
  });
}

export const outerProduct = (
  code: Code,
  dyad: ScalarDyad,
  left: Operand,
  right: Operand,
  sample: Sample,
): Operand => pairs(code, dyad, left, right, 0, sample.kind);

export function innerProduct(
  code: Code,
  f: ScalarDyad,
  g: ScalarDyad,
  left: Operand,
  right: Operand,
  sample: Sample,
): Operand {
  const axis = left.lengths.length - 1;
  if (left.sample.shape[axis] !== right.sample.shape[0]) unsupported();
  const terms = pairs(code, g, left, right, 1, Kind.Boolean);
  if (isLong(terms.sample, code.limits) && sample.shape.length > 0) unsupported();
  code.giveUpIf(differ(left.lengths[axis], right.lengths[0]));
  return reduce(code, f, terms, sample, axis);
}
