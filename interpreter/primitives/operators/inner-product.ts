// Inner product. A relation's arguments are narrowed by relations.ts, and a logical function takes integers
// as Booleans.
// Methods, of which the first that applies is used:
// - one column, from MIN_BANDED (256) terms: the methods of narrow-product.ts;
// - small or thin matrices in the arena: the kernels of small-product.ts;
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
import { narrowedFor } from '../scalar/truths.ts';
import { magnitudeOf } from '../simd/extremes.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { bitProduct } from './bit-product.ts';
import { blockProduct } from './block-product.ts';
import { innerLayout, type InnerLayout } from './inner-layout.ts';
import { multiplyMatrices, worthBlocking } from './matrix-product.ts';
import { MIN_BANDED, narrowProduct } from './narrow-product.ts';
import { store } from './fold.ts';
import { identities } from './reduce.ts';
import { exactlyComparable, matchedAsBytes, OFTEN } from './relations.ts';
import { smallProduct } from './small-product.ts';

const MIN_TERMS = 512;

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

function matrixProduct(
  a: AplArray,
  b: AplArray,
  { shape, rows, length, columns }: InnerLayout,
  settings: Settings,
): AplArray {
  const product = allocateToFill(Kind.Float, shape);
  multiplyMatrices(a.data, b.data, product.data, rows, length, columns);
  // Adding zero fails for an infinity or NaN, and changes nothing else.
  zip(PLUS, product, 0, 1, asArray(0), 0, 0, product, 0, product.data.length, settings);
  const isWhole = wider(a.kind, b.kind) < Kind.Float && magnitudeOf(product) < 2 ** 31;
  return isWhole ? copyAs(Kind.Integer, product) : product;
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
  const key = (f.id << 12) | (g.id << 6) | (a.kind << 3) | b.kind;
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
  if (g.characters && rows >= OFTEN && columns >= OFTEN) {
    [a, b] = exactlyComparable(a, b, settings);
    [a, b] = matchedAsBytes(g, a, b);
  }
  a = narrowedFor(g, a, settings);
  b = narrowedFor(g, b, settings);
  const terms = leftStep > 0 && rightStep > 0 ? rows * length * columns : 0;
  const isBanded = columns === 1 && terms >= MIN_BANDED;
  const quick = isBanded
    ? narrowProduct(f, g, a, b, layout, settings)
    : terms > 0
      ? smallProduct(f, g, a, b, layout)
      : undefined;
  if (quick) return asValue(quick);
  if (terms >= MIN_TERMS) {
    const multiplies = f === PLUS && g === TIMES && worthBlocking(rows, length, columns);
    if (multiplies && wider(a.kind, b.kind) === Kind.Float) return matrixProduct(a, b, layout, settings);
    const product = bitProduct(f, g, a, b, layout, settings) ?? blockProduct(f, g, a, b, layout);
    if (product) return product;
    if (multiplies) return matrixProduct(a, b, layout, settings);
  }
  if (columns >= MIN_KERNEL_ITEMS && length > 1) return byRows(f, g, a, b, layout, settings);
  const narrow = terms > 0 && !isBanded ? narrowProduct(f, g, a, b, layout, settings) : undefined;
  return narrow ? asValue(narrow) : byItems(f, g, a, b, layout, settings);
}
