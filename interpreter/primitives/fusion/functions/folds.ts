// Reduction and scan, fused. Terms are combined in the order in which the primitives combine them.
import { countOf, Kind, kindOfNumber, wider } from '../../../values/array.ts';
import { resultKind, type ScalarDyad } from '../../scalar/functions.ts';
import { get, int, set } from '../../simd/text.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code, Pace } from '../code/code.ts';
import { less, NOUGHT, ONE, productOf, same, subtract } from '../code/integers.ts';
import { heldLanes, laneOf, type Lanes, literal, load, spread, store, widened } from '../code/lanes.ts';
import { eachPlace, paceFor } from '../code/loops.ts';
import { numeric, type Operand, readAt, readEither, type Sample, stored, uniform } from '../code/operands.ts';
import { apply, dyadMethod, type Method } from './methods.ts';

/** The most results of a reduction that are kept in a temporary. */
const MOST_RESULTS = 2048;

/** The method for combining these items again and again. Its results must be able to stand for them. */
function runningMethod(dyad: ScalarDyad, { kind }: Operand, sample: Sample): Method {
  const usual = resultKind(dyad.yields, kind);
  const gives = sample.shape.length === 0 ? wider(usual, sample.kind) : usual;
  const method = dyadMethod(dyad, wider(kind, gives), gives);
  return kind <= gives && method.row && (method.works === Kind.Float) === (gives === Kind.Float)
    ? method
    : unsupported();
}

/** An array with fewer than two items along the axis, or none at all, may have another kind. */
function requireTwo(code: Code, { lengths }: Operand, axis: number): void {
  code.giveUpIf(less(lengths[axis], int(2)));
  code.giveUpIf(same(productOf(lengths), NOUGHT));
}

/** Whether the terms can be combined in any order. An integer sum gives up if it overflows, in any order. */
const isOrderFree = (dyad: ScalarDyad, kind: Kind): boolean =>
  dyad.yields === 'selects' ||
  (dyad.associative === true && (kind === Kind.Boolean || (dyad.glyph === '+' && kind === Kind.Integer)));

/** Combines `length` terms, from the right. There must be one. */
function fold(
  code: Code,
  dyad: ScalarDyad,
  method: Method,
  length: string,
  pace: Pace,
  termsAt: (place: string, width: 1 | 4) => Lanes,
): string {
  const last = code.hold('i32', subtract(length, ONE));
  const result = code.variable('v128', termsAt(last, 1)[0]);
  const byLanes = pace !== 'single' && isOrderFree(dyad, method.gives);
  const neutral = dyad.glyph === '+' ? literal(0, method.gives) : get(result);
  const partial = byLanes
    ? spread(neutral, method.gives, 4).map((vector) => code.variable('v128', vector))
    : [];
  const foldIn = (lanes: Lanes, width: 1 | 4): string =>
    [3, 2, 1, 0].reduce((sofar, lane) => {
      const at = { offset: NOUGHT, width, isChecked: lane > 0 };
      return apply(code, method, [[laneOf(lanes, lane)], [sofar]], at)[0];
    }, get(result));
  code.along(last, pace, (done, width) => {
    const terms = heldLanes(
      code,
      termsAt(code.hold('i32', subtract(subtract(last, int(width)), done)), width),
    );
    if (width === 1) code.write(set(result, apply(code, method, [terms, [get(result)]])[0]));
    else if (!byLanes) code.write(set(result, foldIn(terms, 4)));
    else
      code.write(
        ...apply(code, method, [terms, partial.map(get)], { offset: NOUGHT, width }).map((vector, at) =>
          set(partial[at], vector),
        ),
      );
  });
  return byLanes ? foldIn(partial.map(get), 1) : get(result);
}

export function reduce(code: Code, dyad: ScalarDyad, right: Operand, sample: Sample, axis: number): Operand {
  const { lengths } = numeric(right);
  const isAlongRows = axis === lengths.length - 1;
  if (lengths.length === 0 || countOf(sample.shape) > MOST_RESULTS) unsupported();
  const method = runningMethod(dyad, right, sample);
  const kind = method.gives;
  const pace = paceFor(code, right, isAlongRows ? right.sample.shape[axis] : 0);
  const resultAt = (axes: readonly string[]): Lanes => [
    fold(code, dyad, method, lengths[axis], pace, (place, width) =>
      widened(code, readAt(right, axes.toSpliced(axis, 0, place), width), right.kind, kind, width),
    ),
  ];
  if (lengths.length === 1) {
    const identity = dyad.identity?.(code.settings);
    const isEmpty = same(lengths[0], NOUGHT);
    const hasIdentity = identity !== undefined && kindOfNumber(identity) <= kind;
    if (!hasIdentity) code.giveUpIf(isEmpty);
    const [result] = hasIdentity
      ? readEither(
          code,
          kind,
          1,
          isEmpty,
          () => [literal(identity, kind)],
          () => resultAt([]),
        )
      : resultAt([]);
    return uniform(code, result, kind, [], sample);
  }
  requireTwo(code, right, axis);
  const kept = lengths.toSpliced(axis, 1);
  const address = code.temporary(kind, code.hold('i32', productOf(kept)));
  eachPlace(code, kept, 'single', ({ axes = [], offset }) =>
    store(code, address, offset, kind, 1, resultAt(axes)),
  );
  return stored(code, address, kind, kept, sample);
}

/** The scan of an associative function, as a running result. */
export function scan(code: Code, dyad: ScalarDyad, right: Operand, sample: Sample, axis: number): Operand {
  const { lengths } = numeric(right);
  if (
    lengths.length === 0 ||
    !(dyad.associative ?? (right.kind === Kind.Boolean && dyad.characters === 'matching'))
  )
    unsupported();
  const method = runningMethod(dyad, right, sample);
  const kind = method.gives;
  paceFor(code, right, 0);
  if (kind !== right.kind) requireTwo(code, right, axis);
  const address = code.temporary(kind, code.hold('i32', productOf(lengths)));
  const step = code.hold('i32', productOf(lengths.slice(axis + 1)));
  eachPlace(code, lengths, 'single', (at) => {
    const item = heldLanes(code, widened(code, right.read(at), right.kind, kind, 1));
    const combined = (): Lanes =>
      apply(code, method, [load(code, address, subtract(at.offset, step), kind, 1), item]);
    store(
      code,
      address,
      at.offset,
      kind,
      1,
      readEither(code, kind, 1, at.axes?.[axis] ?? NOUGHT, combined, () => item),
    );
  });
  return stored(code, address, kind, lengths, sample);
}
