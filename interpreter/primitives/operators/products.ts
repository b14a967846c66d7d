// Outer and inner product.
// Methods for the inner product:
// - `+.×` on matrices that pass `worthBlocking`: the blocked kernel of matrix-product.ts;
// - rows of the result of at least MIN_KERNEL_ITEMS (64): each is made whole, a term at a time;
// - otherwise: a loop of its own for each pair of functions, which `∧` and `∨` leave once the result is
//   decided.
import { fail } from '../../errors/errors.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  copyAs,
  countOf,
  type Data,
  Kind,
  type Shape,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { comparable, finite, zip } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad, scalarDyad } from '../scalar/functions.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { multiplyMatrices, worthBlocking } from './matrix-product.ts';
import { fold, identities, store } from './reduce.ts';

export function outerProduct(dyad: ScalarDyad, left: Value, right: Value, settings: Settings): Value {
  const [a, b] = comparable(dyad, asArray(left), asArray(right), settings);
  const [rows, columns] = [a.data.length, b.data.length];
  let out = allocateToFill(resultKind(dyad.yields, wider(a.kind, b.kind)), [...a.shape, ...b.shape]);
  if (columns === 1) return asValue(zip(dyad, a, 0, 1, b, 0, 0, out, 0, rows, settings));
  for (let row = 0; row < rows && columns > 0; row++) {
    out = zip(dyad, a, row, 0, b, 0, 1, out, row * columns, (row + 1) * columns, settings);
  }
  return out;
}

/**
 * The lengths and steps of an inner product or a decode, which pairs the last axis of one argument with the
 * first of the other. A length of 1 goes with any.
 */
export interface InnerLayout {
  readonly shape: Shape;
  readonly rows: number;
  readonly length: number;
  readonly columns: number;
  /** The step from one row of the left argument to the next. */
  readonly rowStep: number;
  /** The step along the shared axis, in each argument. */
  readonly leftStep: number;
  readonly rightStep: number;
}

export function innerLayout(a: AplArray, b: AplArray): InnerLayout {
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

const DECISIVE_VALUE: Partial<Record<string, number>> = { '∧': 0, '∨': 1 };

// prettier-ignore
const dotLoop = specialise(
  (f: OnNumbers, g: OnNumbers, a: Data, aAt: number, aStep: number, b: Data, bAt: number, bStep: number,
    count: number, result: number, decided: number, settings: Settings) => {
    for (; count > 0 && result !== decided; count--, aAt -= aStep, bAt -= bStep) {
      const item = g(a[aAt], b[bAt], settings);
      result = f(item, result, settings);
      if (item - item !== result - result) return NaN;
    }
    return result;
  },
);

/** Whole numbers, as integers if they all fit. */
function narrowed(floats: AplArray, settings: Settings): AplArray {
  const bound = (dyad: string): number => fold(scalarDyad(dyad), floats, 0, 1, floats.data.length, settings);
  return Math.max(bound('⌈'), -bound('⌊')) < 2 ** 31 ? copyAs(Kind.Integer, floats) : floats;
}

function matrixProduct(
  a: AplArray,
  b: AplArray,
  { shape, rows, length, columns }: InnerLayout,
  settings: Settings,
): AplArray {
  const product = allocateToFill(Kind.Float, shape);
  multiplyMatrices(a.data, b.data, product.data, rows, length, columns);
  // Only an infinity or NaN is not 0 when taken from itself, and then this fails.
  zip(
    scalarDyad('-'),
    product,
    0,
    1,
    product,
    0,
    1,
    allocateToFill(Kind.Float, shape),
    0,
    product.data.length,
    settings,
  );
  return wider(a.kind, b.kind) === Kind.Float ? product : narrowed(product, settings);
}

function byRows(
  f: ScalarDyad,
  g: ScalarDyad,
  a: AplArray,
  b: AplArray,
  layout: InnerLayout,
  settings: Settings,
): AplArray {
  const { shape, rows, length, columns, rowStep, leftStep, rightStep } = layout;
  let terms = allocateToFill(resultKind(g.yields, wider(a.kind, b.kind)), [columns]);
  let lastTerms = allocateToFill(terms.kind, [columns]);
  let out = allocateToFill(resultKind(f.yields, terms.kind), shape);
  for (let row = 0, start = 0; row < rows; row++, start += columns) {
    const termsAt = (at: number, into: AplArray): AplArray =>
      zip(g, a, row * rowStep + at * leftStep, 0, b, at * rightStep, 1, into, 0, columns, settings);
    lastTerms = termsAt(length - 1, lastTerms);
    for (let at = length - 2; at >= 0; at--) {
      terms = termsAt(at, terms);
      const [sofar, from] = at === length - 2 ? [lastTerms, 0] : [out, start];
      out = zip(f, terms, 0, 1, sofar, from, 1, out, start, start + columns, settings);
    }
  }
  return out;
}

function byItems(
  f: ScalarDyad,
  g: ScalarDyad,
  a: AplArray,
  b: AplArray,
  layout: InnerLayout,
  settings: Settings,
): Value {
  const { shape, rows, length, columns, rowStep, leftStep, rightStep } = layout;
  const argumentKind = wider(a.kind, b.kind);
  const itemKind = resultKind(g.yields, argumentKind);
  // A closed function such as power can give fractions, so only truth values are sure to need no fuzz.
  const onItems = formFor(f, itemKind === Kind.Boolean ? itemKind : Kind.Float);
  const onPairs = formFor(g, argumentKind);
  // A relation cannot fail, so nothing is missed by stopping early.
  const decided = (g.characters && DECISIVE_VALUE[f.glyph]) ?? NaN;
  const loop = dotLoop((f.id << 10) | (g.id << 4) | (a.kind << 2) | b.kind);
  let out = allocateToFill(length === 1 ? itemKind : resultKind(f.yields, itemKind), shape);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const aStart = row * rowStep;
      let last = length - 1;
      let result = onPairs(a.data[aStart + last * leftStep], b.data[column + last * rightStep], settings);
      for (last--; last >= 0 && result !== decided; last -= POLL_INTERVAL) {
        const some = Math.min(last + 1, POLL_INTERVAL);
        const [aAt, bAt] = [aStart + last * leftStep, column + last * rightStep];
        // prettier-ignore
        result = loop(onItems, onPairs, a.data, aAt, leftStep, b.data, bAt, rightStep, some, finite(result), decided, settings);
        countWork(some);
      }
      out = store(out, at++, finite(result));
      countWork(1);
    }
  }
  return asValue(out);
}

export function innerProduct(
  f: ScalarDyad,
  g: ScalarDyad,
  left: Value,
  right: Value,
  settings: Settings,
): Value {
  const layout = innerLayout(asArray(left), asArray(right));
  const { shape, rows, length, columns, leftStep, rightStep } = layout;
  if (length === 0 || shape.includes(0)) return identities(f, shape, settings);
  const [a, b] = comparable(g, asArray(left), asArray(right), settings);
  const isMatrixProduct = f.glyph === '+' && g.glyph === '×' && leftStep > 0 && rightStep > 0;
  if (isMatrixProduct && worthBlocking(rows, length, columns)) return matrixProduct(a, b, layout, settings);
  return (columns >= MIN_KERNEL_ITEMS && length > 1 ? byRows : byItems)(f, g, a, b, layout, settings);
}
