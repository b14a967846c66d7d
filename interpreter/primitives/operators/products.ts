// Outer and inner product.
// Fast paths: a loop of its own for each pair of functions; `+.×` on matrices goes to a blocked kernel.
import { fail } from '../../errors.ts';
import type { Settings } from '../../machine/settings.ts';
import {
  allocate,
  type AplArray,
  boxed,
  copyAs,
  countOf,
  type Data,
  Kind,
  type Shape,
  unboxed,
  type Value,
  wider,
} from '../../values/array.ts';
import { POLL_INTERVAL, spend } from '../../values/budget.ts';
import { comparable, finite, zip } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { specialise } from '../specialise.ts';
import { multiplyMatrices, worthBlocking } from './matrix-product.ts';
import { identities, store } from './reduce.ts';

export function outerProduct(dyad: ScalarDyad, left: Value, right: Value, settings: Settings): Value {
  const [a, b] = comparable(dyad, boxed(left), boxed(right), settings);
  const [rows, columns] = [a.data.length, b.data.length];
  let out = allocate(resultKind(dyad.yields, wider(a.kind, b.kind)), [...a.shape, ...b.shape]);
  if (columns === 1) return unboxed(zip(dyad, a, 0, 1, b, 0, 0, out, 0, rows, settings));
  for (let row = 0; row < rows && columns > 0; row++) {
    out = zip(dyad, a, row, 0, b, 0, 1, out, row * columns, (row + 1) * columns, settings);
  }
  return out;
}

/** How the last axis of one argument meets the first of the other. A length of 1 meets any. */
export interface Meeting {
  readonly shape: Shape;
  readonly rows: number;
  readonly length: number;
  readonly columns: number;
  /** From one row of the left argument to the next. */
  readonly rowStep: number;
  /** Along the shared axis, in each argument. */
  readonly leftStep: number;
  readonly rightStep: number;
}

export function meet(a: AplArray, b: AplArray): Meeting {
  const leftLength = a.shape[a.shape.length - 1] ?? 1;
  const rightLength = b.shape[0] ?? 1;
  if (leftLength !== rightLength && leftLength !== 1 && rightLength !== 1) fail('LENGTH');
  const columns = countOf(b.shape, 1);
  return {
    shape: [...a.shape.slice(0, -1), ...b.shape.slice(1)],
    rows: countOf(a.shape, 0, a.shape.length - 1),
    length: leftLength === 1 ? rightLength : leftLength,
    columns,
    rowStep: leftLength,
    leftStep: leftLength === 1 ? 0 : 1,
    rightStep: rightLength === 1 ? 0 : columns,
  };
}

// prettier-ignore
const dotLoop = specialise(
  (f: OnNumbers, g: OnNumbers, a: Data, aAt: number, aStep: number, b: Data, bAt: number, bStep: number,
    count: number, result: number, settings: Settings) => {
    for (; count > 0; count--, aAt -= aStep, bAt -= bStep) {
      const item = g(a[aAt], b[bAt], settings);
      result = f(item, result, settings);
      if (item - item !== result - result) return NaN;
    }
    return result;
  },
);

function narrowed(floats: AplArray, kind: Kind): AplArray {
  const fits = kind !== Kind.Float && floats.data.every((item) => (item | 0) === item);
  return fits ? copyAs(Kind.Integer, floats) : floats;
}

export function innerProduct(
  f: ScalarDyad,
  g: ScalarDyad,
  left: Value,
  right: Value,
  settings: Settings,
): Value {
  const { shape, rows, length, columns, rowStep, leftStep, rightStep } = meet(boxed(left), boxed(right));
  if (length === 0 || shape.includes(0)) return identities(f, shape, settings);
  const [a, b] = comparable(g, boxed(left), boxed(right), settings);
  const argumentKind = wider(a.kind, b.kind);
  const itemKind = resultKind(g.yields, argumentKind);
  if (f.glyph === '+' && g.glyph === '×' && leftStep && rightStep && worthBlocking(rows, length, columns)) {
    const product = allocate(Kind.Float, shape);
    multiplyMatrices(a.data, b.data, product.data, rows, length, columns);
    product.data.forEach(finite);
    return narrowed(product, argumentKind);
  }
  // A closed function such as power can give fractions, so only truth values are sure to need no fuzz.
  const onItems = formFor(f, itemKind === Kind.Boolean ? itemKind : Kind.Float);
  const onPairs = formFor(g, argumentKind);
  const loop = dotLoop((f.id << 10) | (g.id << 4) | (a.kind << 2) | b.kind);
  let out = allocate(resultKind(f.yields, itemKind), shape);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const aStart = row * rowStep;
      let last = length - 1;
      let result = onPairs(a.data[aStart + last * leftStep], b.data[column + last * rightStep], settings);
      for (last--; last >= 0; last -= POLL_INTERVAL) {
        const some = Math.min(last + 1, POLL_INTERVAL);
        const aAt = aStart + last * leftStep;
        const bAt = column + last * rightStep;
        result = loop(
          onItems,
          onPairs,
          a.data,
          aAt,
          leftStep,
          b.data,
          bAt,
          rightStep,
          some,
          finite(result),
          settings,
        );
        spend(some);
      }
      out = store(out, at++, finite(result));
      spend(1);
    }
  }
  return unboxed(out);
}
