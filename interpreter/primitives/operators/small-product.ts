// Inner products by kernels that take the matrices where they lie, from FEWEST_TERMS (100) terms. A row of the result
// may have up to LONGEST_LINE (2*22) terms. They are for:
// - `+`, `⌈` or `⌊` of `+ - × ⌈ ⌊`, where copying into blocks would not pay: up to MOST_TERMS (32,768) terms, or
//   with fewer than THIN (8) rows, columns or terms to an item. A narrower left argument is widened a band at a time;
// - `∧ ∨ = ≠` of one of those four, on bytes. Booleans may have up to BOOLEAN_COLUMNS (256) columns, past which it
//   pays to pack them into bits;
// - `+` of one of the four, on bytes, with up to MOST_COUNTED (255) terms to an item: a band is counted in bytes.
import {
  allocateToFill,
  type AplArray,
  copyRun,
  ITEM_BYTES,
  Kind,
  STORE_KINDS,
  wider,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { magnitudeOf } from '../simd/extremes.ts';
import { addressFor, type ArenaKernel } from '../simd/in-place.ts';
import { LONGEST_LINE } from '../simd/rows.ts';
import { SideModule } from '../simd/side-module.ts';
import moduleBytes from '../simd/small-product-kernels.ts?wasm';
import { staged, unstage } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';
import { boundOf } from './block-product.ts';
import type { InnerLayout } from './inner-layout.ts';

const FEWEST_TERMS = 100;
const MOST_TERMS = 1 << 15;
const THIN = 8;
const BOOLEAN_COLUMNS = 256;
const MOST_COUNTED = 255;
/** About how many items are widened at once. */
const BAND_ITEMS = 4096;

const MODULE = new SideModule(moduleBytes);
const byPair = (
  letter: string,
  folds: string,
  pairs: string,
): Map<string, ReadonlyMap<string, ArenaKernel>> =>
  new Map(Array.from(folds, (f) => [f, MODULE.byGlyph(`product ${letter} ${f}`, pairs)]));
/** By kind, and then by the two functions. */
const KERNELS = [byPair('b', '+∧∨=≠', '∧∨=≠'), byPair('i', '+⌈⌊', '+-×⌈⌊'), byPair('f', '+⌈⌊', '+-×⌈⌊')];

const isSmall = ({ rows, length, columns }: InnerLayout): boolean =>
  rows * length * columns <= MOST_TERMS || rows < THIN || length < THIN || columns < THIN;

/** The kind that a kernel would work in, or undefined if another method is better or a sum may overflow. */
function kindToWorkIn(
  f: ScalarDyad,
  g: ScalarDyad,
  a: AplArray,
  b: AplArray,
  layout: InnerLayout,
): Kind | undefined {
  const given = wider(a.kind, b.kind);
  const areTruths = ITEM_BYTES[given] === 1 && (g.yields === 'boolean' || g.glyph === '×');
  if (areTruths && f.glyph === '+' && layout.length <= MOST_COUNTED) return given;
  if (areTruths && f.yields === 'boolean')
    return given === Kind.ByteText || layout.columns <= BOOLEAN_COLUMNS || isSmall(layout)
      ? given
      : undefined;
  const kind = resultKind(f.yields, resultKind(g.yields, given));
  if (g.yields === 'boolean' || kind === Kind.Boolean || !isSmall(layout)) return undefined;
  const mayOverflow =
    kind === Kind.Integer &&
    boundOf(f.glyph, g.glyph, magnitudeOf(a), magnitudeOf(b), layout.length) >= 2 ** 31;
  return mayOverflow ? undefined : kind;
}

/** `right` is in the arena, and of the kind that the kernel works in. */
function madeInBands(
  kernel: ArenaKernel,
  a: AplArray,
  right: AplArray,
  out: AplArray,
  { rows, length, columns }: InnerLayout,
): boolean {
  const { kind } = right;
  const bytes = ITEM_BYTES[kind];
  const from = a.kind !== kind ? -1 : a.address >= 0 ? a.address : addressFor(a);
  const isCounted = bytes < ITEM_BYTES[out.kind];
  const most = from < 0 || isCounted ? BAND_ITEMS / Math.max(length, columns) : rows;
  const batch = Math.ceil(Math.min(rows, most, POLL_INTERVAL / (length * columns)));
  const band = from < 0 ? allocateToFill(kind, [batch * length]) : a;
  const results = isCounted ? allocateToFill(kind, [batch * columns]) : out;
  let isDone = band.address >= 0 && results.address >= 0;
  for (let row = 0; row < rows && isDone; row += batch) {
    const some = Math.min(batch, rows - row);
    if (from < 0) copyRun(a.data, row * length, band.data, 0, some * length);
    const left = from < 0 ? band.address : from + row * length * bytes;
    const to = results.address + (isCounted ? 0 : row * columns * bytes);
    isDone = kernel()(left, right.address, to, some, length, columns * bytes) !== 0;
    if (isCounted) copyRun(results.data, 0, out.data, row * columns, some * columns);
    countWork(some * length * columns);
  }
  unstage(band, a);
  unstage(results, out);
  return isDone;
}

/** The product, or undefined where this method does not apply. */
// prettier-ignore
export function smallProduct(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, layout: InnerLayout,
): AplArray | undefined {
  const { shape, rows, length, columns } = layout;
  if (rows * length * columns < FEWEST_TERMS || length * columns > LONGEST_LINE) return undefined;
  const kind = kindToWorkIn(f, g, a, b, layout);
  if (kind === undefined) return undefined;
  const pair = kind === Kind.Boolean && g.glyph === '×' ? '∧' : g.glyph;
  const kernel = KERNELS[STORE_KINDS[kind]].get(f.glyph)?.get(pair);
  if (!kernel) return undefined;
  const out = allocateToFill(resultKind(f.yields, resultKind(g.yields, wider(a.kind, b.kind))), shape);
  const right = out.address < 0 ? undefined : staged(b, kind);
  const isDone = right !== undefined && madeInBands(kernel, a, right, out, layout);
  unstage(right, b);
  return isDone ? out : void discard(out);
}
