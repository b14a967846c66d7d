// Inner products of `+`, `⌈` or `⌊` with `+ - × ⌈ ⌊`, and of Booleans with two of `∧ ∨ = ≠`, by kernels that take the
// matrices where they lie. A left argument of a narrower kind is widened a band at a time. They are for
// products that would not repay copying into blocks: from FEWEST_TERMS (100) to MOST_TERMS (32,768) terms, or with
// fewer than THIN (8) rows, columns or terms to an item. A result's row may have up to LONGEST_LINE (2*22) terms.
// They also take Booleans with up to BOOLEAN_COLUMNS (256) columns, for which packing into bits does not pay.
import { allocateToFill, type AplArray, copyRun, ITEM_BYTES, Kind, wider } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { magnitudeOf } from '../simd/extremes.ts';
import { addressFor, type ArenaKernel } from '../simd/in-place.ts';
import { LONGEST_LINE } from '../simd/rows.ts';
import { SideModule } from '../simd/side-module.ts';
import base64 from '../simd/small-product-kernels.ts?wasm';
import { staged, unstage } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';
import { boundOf } from './block-product.ts';
import type { InnerLayout } from './inner-layout.ts';

const FEWEST_TERMS = 100;
const MOST_TERMS = 1 << 15;
const THIN = 8;
const BOOLEAN_COLUMNS = 256;
/** About how many items are widened at once. */
const BAND_ITEMS = 4096;

const MODULE = new SideModule(base64);
const byPair = (
  letter: string,
  folds: string,
  pairs: string,
): Map<string, ReadonlyMap<string, ArenaKernel>> =>
  new Map(Array.from(folds, (f) => [f, MODULE.byGlyph(`product ${letter} ${f}`, pairs)]));
/** By kind, and then by the two functions. */
const KERNELS = [byPair('b', '∧∨=≠', '∧∨=≠'), byPair('i', '+⌈⌊', '+-×⌈⌊'), byPair('f', '+⌈⌊', '+-×⌈⌊')];

function suits(kind: Kind, { rows, length, columns }: InnerLayout): boolean {
  const terms = rows * length * columns;
  if (terms < FEWEST_TERMS || length * columns > LONGEST_LINE) return false;
  if (kind === Kind.Boolean && columns <= BOOLEAN_COLUMNS) return true;
  return terms <= MOST_TERMS || rows < THIN || length < THIN || columns < THIN;
}

/** `right` is in the arena, and of the result's kind. */
function madeInBands(
  kernel: ArenaKernel,
  a: AplArray,
  right: AplArray,
  out: AplArray,
  { rows, length, columns }: InnerLayout,
): boolean {
  const bytes = ITEM_BYTES[out.kind];
  const from = a.kind !== out.kind ? -1 : a.address >= 0 ? a.address : addressFor(a);
  const batch = Math.min(
    rows,
    Math.ceil((from < 0 ? Math.min(BAND_ITEMS, POLL_INTERVAL / columns) : POLL_INTERVAL / columns) / length),
  );
  const band = from < 0 ? allocateToFill(out.kind, [batch * length]) : undefined;
  let isDone = !band || band.address >= 0;
  for (let row = 0; row < rows && isDone; row += batch) {
    const some = Math.min(batch, rows - row);
    if (band) copyRun(a.data, row * length, band.data, 0, some * length);
    const left = band ? band.address : from + row * length * bytes;
    isDone =
      kernel()(left, right.address, out.address + row * columns * bytes, some, length, columns * bytes) !== 0;
    countWork(some * length * columns);
  }
  if (band) discard(band);
  return isDone;
}

/** The product, or undefined where this method does not apply. */
// prettier-ignore
export function smallProduct(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, layout: InnerLayout,
): AplArray | undefined {
  const given = wider(a.kind, b.kind);
  const kind = resultKind(f.yields, resultKind(g.yields, given));
  // On Booleans, a sum of `∧` is a sum of products.
  const pair = given === Kind.Boolean && kind === Kind.Integer && g.glyph === '∧' ? '×' : g.glyph;
  const kernel = kind < given ? undefined : KERNELS[kind].get(f.glyph)?.get(pair);
  if (!kernel || !suits(kind, layout)) return undefined;
  if (kind === Kind.Integer && boundOf(f.glyph, pair, magnitudeOf(a), magnitudeOf(b), layout.length) >= 2 ** 31) return undefined;
  const out = allocateToFill(kind, layout.shape);
  const right = out.address < 0 ? undefined : staged(b, kind);
  const isDone = right !== undefined && madeInBands(kernel, a, right, out, layout);
  unstage(right, b);
  return isDone ? out : void discard(out);
}
