// Inner products of `+`, `⌈` or `⌊` with `+ - × ⌈ ⌊`, by kernels that take the matrices where they lie. They are for
// products that would not repay copying into blocks: from FEWEST_TERMS (32) to MOST_TERMS (32,768) terms, or with
// fewer than THIN (8) rows, columns or terms to an item. A result's row may have up to LONGEST_LINE (2*22) terms.
import { allocateToFill, type AplArray, ITEM_BYTES, Kind, wider } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { magnitudeOf } from '../simd/extremes.ts';
import { LONGEST_LINE } from '../simd/rows.ts';
import { SideModule } from '../simd/side-module.ts';
import base64 from '../simd/small-product-kernels.ts?wasm';
import { staged, unstage } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';
import { boundOf } from './block-product.ts';
import type { InnerLayout } from './inner-layout.ts';

const FEWEST_TERMS = 32;
const MOST_TERMS = 1 << 15;
const THIN = 8;

const MODULE = new SideModule(base64);
/** For integers and for floats, by the two functions. */
const KERNELS = Array.from(
  'if',
  (letter) => new Map(Array.from('+⌈⌊', (f) => [f, MODULE.byGlyph(`product ${letter} ${f}`, '+-×⌈⌊')])),
);

function suits({ rows, length, columns }: InnerLayout): boolean {
  const terms = rows * length * columns;
  if (terms < FEWEST_TERMS || length * columns > LONGEST_LINE) return false;
  return terms <= MOST_TERMS || rows < THIN || length < THIN || columns < THIN;
}

/** The product, or undefined where this method does not apply. */
// prettier-ignore
export function smallProduct(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, layout: InnerLayout,
): AplArray | undefined {
  const kind = resultKind(f.yields, resultKind(g.yields, wider(a.kind, b.kind)));
  const kernel = kind === Kind.Boolean ? undefined : KERNELS[kind - Kind.Integer].get(f.glyph)?.get(g.glyph);
  if (!kernel || !suits(layout)) return undefined;
  const { shape, rows, length, columns } = layout;
  if (kind === Kind.Integer && boundOf(f.glyph, g.glyph, magnitudeOf(a), magnitudeOf(b), length) >= 2 ** 31) return undefined;
  const out = allocateToFill(kind, shape);
  const left = out.address < 0 ? undefined : staged(a, kind);
  const right = left && staged(b, kind);
  const bytes = ITEM_BYTES[kind];
  const batch = Math.ceil(POLL_INTERVAL / (length * columns));
  let row = 0;
  for (; left && right && row < rows; row += batch) {
    const some = Math.min(batch, rows - row);
    const to = out.address + row * columns * bytes;
    if (kernel()(left.address + row * length * bytes, right.address, to, some, length, columns * bytes) === 0) break;
    countWork(some * length * columns);
  }
  unstage(left, a);
  unstage(right, b);
  return row < rows ? void discard(out) : out;
}
