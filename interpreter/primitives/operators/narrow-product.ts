// Inner products whose results have few columns, as of a matrix with a vector.
// Methods:
// - `+.×` of floats with one column, in the arena: a kernel that makes four rows at once;
// - one column, from MIN_BANDED (256) terms in the arena, with a fold that has a kernel for rows: the terms of a
//   band of rows, up to TERMS_AT_ONCE (4,096), are made at once and then folded;
// - one column, and at least LONG_LINE (128) terms whose order makes no difference: they are made and folded by
//   kernels, TERMS_AT_ONCE at a time;
// - `+.×`, with up to MOST_TERMS (2*22) terms to a row of the result: a loop that makes four rows at once, so
//   that no addition waits for the one before.
// Each gives up where an integer overflows or an item fails, and the next method starts again.
import { allocateToFill, type AplArray, type Data, ITEM_BYTES, Kind, wider } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { zip } from '../scalar/extension.ts';
import { resultKind, type ScalarDyad, scalarDyad } from '../scalar/functions.ts';
import { addressFor } from '../simd/in-place.ts';
import { foldRows, foldsRows, weighRows } from '../simd/rows.ts';
import { copyRows } from '../simd/runs.ts';
import { staged, unstage } from '../simd/staging.ts';
import { specialise } from '../support/specialise.ts';
import { discard } from '../support/discard.ts';
import type { InnerLayout } from './inner-layout.ts';
import { fold } from './fold.ts';

export const MIN_BANDED = 256;
const LONG_LINE = 128;
const TERMS_AT_ONCE = 4096;
const MOST_TERMS = 1 << 22;
const [PLUS, TIMES] = [...'+×'].map(scalarDyad);

/** Makes the rows from `row` up to `end`, adding from the right. False if `out` cannot hold a sum. */
const sumsLoop = specialise(
  (a: Data, b: Data, out: Data, row: number, end: number, length: number, columns: number) => {
    let misfit = 0;
    for (; row + 4 <= end; row += 4) {
      for (let column = 0; column < columns; column++) {
        let first = 0;
        let second = 0;
        let third = 0;
        let fourth = 0;
        for (
          let at = (row + 1) * length - 1, bAt = (length - 1) * columns + column;
          bAt >= 0;
          at--, bAt -= columns
        ) {
          const item = b[bAt];
          first += a[at] * item;
          second += a[at + length] * item;
          third += a[at + 2 * length] * item;
          fourth += a[at + 3 * length] * item;
        }
        const to = row * columns + column;
        out[to] = first;
        out[to + columns] = second;
        out[to + 2 * columns] = third;
        out[to + 3 * columns] = fourth;
        misfit |= +(out[to] - first !== 0) | +(out[to + columns] - second !== 0);
        misfit |= +(out[to + 2 * columns] - third !== 0) | +(out[to + 3 * columns] - fourth !== 0);
      }
    }
    for (; row < end; row++) {
      for (let column = 0; column < columns; column++) {
        let sum = 0;
        for (
          let at = (row + 1) * length - 1, bAt = (length - 1) * columns + column;
          bAt >= 0;
          at--, bAt -= columns
        )
          sum += a[at] * b[bAt];
        out[row * columns + column] = sum;
        misfit |= +(out[row * columns + column] - sum !== 0);
      }
    }
    return misfit === 0;
  },
);

function sumsOfProducts(
  a: AplArray,
  b: AplArray,
  out: AplArray,
  { rows, length, columns }: InnerLayout,
): boolean {
  const loop = sumsLoop((a.kind << 4) | (b.kind << 2) | out.kind);
  const terms = length * columns;
  const batch = rows * terms <= POLL_INTERVAL ? rows : 4 * Math.ceil(POLL_INTERVAL / 4 / terms);
  for (let row = 0; row < rows; row += batch) {
    const end = Math.min(rows, row + batch);
    if (!loop(a.data, b.data, out.data, row, end, length, columns)) return false;
    countWork((end - row) * terms);
  }
  return true;
}

// prettier-ignore
function foldsOfTerms(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, out: AplArray, { rows, length }: InnerLayout, settings: Settings,
): boolean {
  const terms = allocateToFill(resultKind(g.yields, wider(a.kind, b.kind)), [Math.min(length, TERMS_AT_ONCE)]);
  // A relation cannot fail, so nothing is missed by stopping early.
  const decided = g.characters && f.yields === 'boolean' ? Number(f.glyph === '∨') : NaN;
  for (let row = 0; row < rows; row++) {
    let result = 0;
    for (let end = length; end > 0; end -= TERMS_AT_ONCE) {
      const some = Math.min(end, TERMS_AT_ONCE);
      if (zip(g, a, row * length + end - some, 1, b, end - some, 1, terms, 0, some, settings) !== terms) return false;
      const part = fold(f, terms, 0, 1, some, settings);
      result = end === length ? part : f.on(part, result, settings);
      if (result === decided) break;
    }
    out.data[row] = result;
    if (out.data[row] !== result) return false;
  }
  discard(terms);
  return true;
}

// prettier-ignore
function foldsOfBands(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, out: AplArray, { rows, length }: InnerLayout, settings: Settings,
): boolean {
  const height = Math.min(rows, Math.floor(TERMS_AT_ONCE / length));
  const terms = allocateToFill(resultKind(g.yields, wider(a.kind, b.kind)), [height * length]);
  const repeated = height === 1 ? b : allocateToFill(b.kind, terms.shape);
  if (height > 1) copyRows(b, 0, 0, repeated, 0, length, 1, length);
  if (height > 1) copyRows(repeated, 0, 0, repeated, length, length, height - 1, length);
  let isDone = terms.address >= 0 && out.address >= 0;
  for (let top = 0; top < rows && isDone; top += height) {
    const some = Math.min(height, rows - top);
    const to = out.address + top * ITEM_BYTES[out.kind];
    isDone =
      zip(g, a, top * length, 1, repeated, 0, 1, terms, 0, some * length, settings) === terms &&
      !Number.isNaN(foldRows(f.glyph, terms.kind, terms.address, some, length, to));
  }
  discard(terms);
  if (height > 1) discard(repeated);
  return isDone;
}

function weighedInPlace(a: AplArray, b: AplArray, out: AplArray, { rows, length }: InnerLayout): boolean {
  const weights = out.address >= 0 && addressFor(a) >= 0 ? staged(b, Kind.Float) : undefined;
  const isDone = weights !== undefined && weighRows(a.address, rows, length, weights.address, out.address);
  unstage(weights, b);
  return isDone;
}

/** Whether so many terms of this kind give one result in any order. */
function isOrderFree(f: ScalarDyad, kind: Kind, length: number): boolean {
  if (f === PLUS) return kind === Kind.Boolean || (kind === Kind.Integer && length <= MOST_TERMS);
  return (
    f.yields === 'selects' || (f.associative === true && f.yields === 'boolean' && kind === Kind.Boolean)
  );
}

/** The product, or undefined where these methods do not apply. Each result has at least two terms. */
// prettier-ignore
export function narrowProduct(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, layout: InnerLayout, settings: Settings,
): AplArray | undefined {
  const { shape, rows, length, columns } = layout;
  const kind = resultKind(g.yields, wider(a.kind, b.kind));
  const isLong = columns === 1 && length >= LONG_LINE && isOrderFree(f, kind, length) && addressFor(a) >= 0;
  const isBanded = columns === 1 && rows * length >= MIN_BANDED && length <= TERMS_AT_ONCE && foldsRows(f.glyph, kind, length) && addressFor(a) >= 0;
  const multiplies = f === PLUS && g === TIMES && length * columns <= MOST_TERMS;
  if (!isLong && !isBanded && !multiplies) return undefined;
  const out = allocateToFill(resultKind(f.yields, kind), shape);
  if (multiplies && columns === 1 && a.kind === Kind.Float && weighedInPlace(a, b, out, layout)) return out;
  if (isBanded && foldsOfBands(f, g, a, b, out, layout, settings)) return out;
  if (isLong && foldsOfTerms(f, g, a, b, out, layout, settings)) return out;
  if (multiplies && sumsOfProducts(a, b, out, layout)) return out;
  discard(out);
  if (!multiplies || kind === Kind.Float) return undefined;
  // Sums of products of integers are always finite.
  const floats = allocateToFill(Kind.Float, shape);
  sumsOfProducts(a, b, floats, layout);
  return floats;
}
