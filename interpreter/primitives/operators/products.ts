// Outer and inner product.
// A relation that pairs each item with at least OFTEN (16) others takes whole floats as integers.
// Methods for the outer product:
// - rows of at least LONG_ROW (24) in the arena, or MIN_KERNEL_ITEMS (64) elsewhere: a scalar function for
//   each row;
// - many short rows: the method of short-rows.ts;
// - otherwise: one loop for all the rows, of its own for each function and kind.
// Methods for the inner product, of which the first that applies is used:
// - from MIN_TERMS (512) terms in all: the packed Booleans of bit-product.ts, or the kernels of
//   block-product.ts;
// - `+.×` on matrices that pass `worthBlocking`: the blocked kernel of matrix-product.ts;
// - rows of the result of at least MIN_KERNEL_ITEMS: each is made whole, a term at a time;
// - `+.×`, and results with one column: the methods of narrow-product.ts;
// - otherwise: a loop of its own for each pair of functions, which `∧` and `∨` leave once the result is
//   decided. It makes many items at a call, unless each has more than POLL_INTERVAL terms.
import {
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  copyAs,
  type Data,
  Kind,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { comparable, finite, zip } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad, scalarDyad } from '../scalar/functions.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { asIntegersIfWhole } from '../support/work-arrays.ts';
import { bitProduct } from './bit-product.ts';
import { blockProduct } from './block-product.ts';
import { type InnerLayout, innerLayout, joinedShape } from './inner-layout.ts';
import { multiplyMatrices, worthBlocking } from './matrix-product.ts';
import { narrowProduct } from './narrow-product.ts';
import { fold, identities, store } from './reduce.ts';
import { areShortRows, outerRows } from './short-rows.ts';

const LONG_ROW = 24;
const OFTEN = 16;
const MIN_TERMS = 512;

/** Makes the items of a table from `from` up to `to`, and stops at one that `out` cannot hold. */
const tableLoop = specialise(
  (on: OnNumbers, a: Data, b: Data, out: Data, from: number, to: number, settings: Settings) => {
    const columns = b.length;
    for (let row = (from / columns) | 0, column = from - row * columns; from < to; row++, column = 0) {
      const item = a[row];
      for (const end = Math.min(to, from + columns - column); from < end; from++, column++) {
        const result = on(item, b[column], settings);
        out[from] = result;
        if (out[from] - result !== 0) return from;
      }
    }
    return to;
  },
);

function inOneLoop(dyad: ScalarDyad, a: AplArray, b: AplArray, out: AplArray, settings: Settings): AplArray {
  const on = formFor(dyad, wider(a.kind, b.kind));
  const columns = b.data.length;
  for (let at = 0, count = out.data.length; at < count;) {
    const to = Math.min(count, at + POLL_INTERVAL);
    const loop = tableLoop((dyad.id << 6) | (a.kind << 4) | (b.kind << 2) | out.kind);
    countWork(to - at);
    at = loop(on, a.data, b.data, out.data, at, to, settings);
    if (at === to) continue;
    out = store(out, at, finite(on(a.data[Math.floor(at / columns)], b.data[at % columns], settings)));
    at++;
  }
  return out;
}

/**
 * The arguments of a relation, as integers if all their items are whole. No two integers are equal within the
 * usual tolerance, and they compare several times faster than floats.
 */
function exactlyComparable(a: AplArray, b: AplArray, settings: Settings): AplArray[] {
  if (settings.tolerance >= 2 ** -32) return [a, b];
  const integers = [a, b].map(asIntegersIfWhole);
  return integers.some(({ kind }) => kind === Kind.Float) ? [a, b] : integers;
}

/** Whether a relation compares each float often enough to repay a look for fractions. */
const comparesFloatsOften = (
  dyad: ScalarDyad,
  a: AplArray,
  b: AplArray,
  rows: number,
  columns: number,
): boolean =>
  rows >= OFTEN && columns >= OFTEN && dyad.characters !== undefined && wider(a.kind, b.kind) === Kind.Float;

export function outerProduct(dyad: ScalarDyad, left: Value, right: Value, settings: Settings): Value {
  let a = asArray(left);
  let b = asArray(right);
  if (wider(a.kind, b.kind) > Kind.Float) [a, b] = comparable(dyad, a, b, settings);
  const rows = a.data.length;
  const columns = b.data.length;
  if (comparesFloatsOften(dyad, a, b, rows, columns)) [a, b] = exactlyComparable(a, b, settings);
  let out = allocateToFill(resultKind(dyad.yields, wider(a.kind, b.kind)), joinedShape(a.shape, b.shape));
  if (columns === 1) return asValue(zip(dyad, a, 0, 1, b, 0, 0, out, 0, rows, settings));
  if (areShortRows(rows, columns) && outerRows(dyad, a, b, out, settings)) return out;
  if (columns < (out.address < 0 ? MIN_KERNEL_ITEMS : LONG_ROW)) return inOneLoop(dyad, a, b, out, settings);
  for (let row = 0; row < rows; row++) {
    out = zip(dyad, a, row, 0, b, 0, 1, out, row * columns, (row + 1) * columns, settings);
  }
  return out;
}

const [PLUS, TIMES, AND, OR] = [...'+×∧∨'].map(scalarDyad);

/** Makes the items of a product from `from` up to `to`, and stops at one that fails or that `out` cannot hold. */
// prettier-ignore
const itemsLoop = specialise(
  (f: OnNumbers, g: OnNumbers, a: Data, b: Data, out: Data, from: number, to: number, layout: InnerLayout,
    decided: number, settings: Settings) => {
    const { length, columns, rowStep, leftStep, rightStep } = layout;
    for (let row = (from / columns) | 0, column = from - row * columns; from < to; from++) {
      let aAt = row * rowStep + (length - 1) * leftStep;
      let bAt = column + (length - 1) * rightStep;
      let result = g(a[aAt], b[bAt], settings);
      if (result - result !== 0) return from;
      for (let count = length - 1; count > 0 && result !== decided; count--) {
        const item = g(a[(aAt -= leftStep)], b[(bAt -= rightStep)], settings);
        result = f(item, result, settings);
        if (item - item !== result - result) return from;
      }
      out[from] = result;
      if (out[from] - result !== 0) return from;
      if (++column < columns) continue;
      column = 0;
      row++;
    }
    return to;
  },
);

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
  const decided = g.characters && (f === AND || f === OR) ? Number(f === OR) : NaN;
  const key = (f.id << 10) | (g.id << 4) | (a.kind << 2) | b.kind;
  let out = allocateToFill(length === 1 ? itemKind : resultKind(f.yields, itemKind), shape);
  const batch = Math.floor(POLL_INTERVAL / length);
  for (let at = 0, count = rows * columns; at < count;) {
    const to = Math.min(count, at + batch);
    if (at < to) {
      countWork((to - at) * length);
      at = itemsLoop((key << 2) | out.kind)(
        onItems,
        onPairs,
        a.data,
        b.data,
        out.data,
        at,
        to,
        layout,
        decided,
        settings,
      );
      if (at === to) continue;
    }
    const [aStart, column] = [Math.floor(at / columns) * rowStep, at % columns];
    let last = length - 1;
    let result = onPairs(a.data[aStart + last * leftStep], b.data[column + last * rightStep], settings);
    for (last--; last >= 0 && result !== decided; last -= POLL_INTERVAL) {
      const some = Math.min(last + 1, POLL_INTERVAL);
      const [aAt, bAt] = [aStart + last * leftStep, column + last * rightStep];
      // prettier-ignore
      result = dotLoop(key)(onItems, onPairs, a.data, aAt, leftStep, b.data, bAt, rightStep, some, finite(result), decided, settings);
      countWork(some);
    }
    out = store(out, at++, finite(result));
    countWork(1);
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
  let a = asArray(left);
  let b = asArray(right);
  const layout = innerLayout(a, b);
  const { shape, rows, length, columns, leftStep, rightStep } = layout;
  if (length === 0 || rows === 0 || columns === 0) return identities(f, shape, settings);
  if (wider(a.kind, b.kind) > Kind.Float) [a, b] = comparable(g, a, b, settings);
  if (comparesFloatsOften(g, a, b, rows, columns)) [a, b] = exactlyComparable(a, b, settings);
  if (leftStep > 0 && rightStep > 0 && rows * length * columns >= MIN_TERMS) {
    const multiplies = f === PLUS && g === TIMES && worthBlocking(rows, length, columns);
    if (multiplies && wider(a.kind, b.kind) === Kind.Float) return matrixProduct(a, b, layout, settings);
    const product = bitProduct(f, g, a, b, layout, settings) ?? blockProduct(f, g, a, b, layout);
    if (product) return product;
    if (multiplies) return matrixProduct(a, b, layout, settings);
  }
  if (columns >= MIN_KERNEL_ITEMS && length > 1) return byRows(f, g, a, b, layout, settings);
  const narrow = leftStep > 0 && rightStep > 0 ? narrowProduct(f, g, a, b, layout, settings) : undefined;
  return narrow ? asValue(narrow) : byItems(f, g, a, b, layout, settings);
}
