// Inner products by SIMD kernels, in blocks of side BLOCK (160) that stay in the cache.
// It is used from MIN_COLUMNS (4) columns, for:
// - `+`, `⌈` or `⌊` of `+ - × ⌈ ⌊`, where the ranges of the arguments show that nothing can overflow;
// - `+`, `∧` or `∨` of a relation between integers or characters, by counting the pairs for which it holds.
import { allocateToFill, type AplArray, copyRun, type Data, Kind, wider } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import { resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { magnitudeOf } from '../simd/extremes.ts';
import { type Kernel, kernelInstance, kernelNamed } from '../simd/instance.ts';
import { BLOCK, BLOCK_BYTES, BLOCK_ROW } from '../simd/layout.ts';
import type { InnerLayout } from './inner-layout.ts';

const MIN_COLUMNS = 4;
/** The width of the strip that a kernel makes. */
const STRIP_BYTES = 128;

/** Changes the first `count` of a row of results before they are stored. */
type Finish = (sums: Data, start: number, count: number) => void;

// prettier-ignore
function copyBlockIn(
  block: Data, data: Data, width: number, top: number, rows: number, left: number, columns: number,
): void {
  for (let row = 0; row < rows; row++) copyRun(data, (top + row) * width + left, block, row * BLOCK_ROW, columns);
}

/** The kernel also works on what lies past a block's last column, but that is never read back. */
// prettier-ignore
function inBlocks(
  kernel: Kernel, floats: boolean, identity: number, a: Data, b: Data, out: Data, layout: InnerLayout, finish?: Finish,
): void {
  const { rows, length, columns } = layout;
  const Store = floats ? Float64Array : Int32Array;
  const [left, right, sums] = [0, 1, 2].map(
    (at) => new Store(kernelInstance().buffer, at * BLOCK_BYTES, BLOCK * BLOCK_ROW),
  );
  const itemBytes = Store.BYTES_PER_ELEMENT;
  for (let top = 0; top < rows; top += BLOCK) {
    const height = Math.min(BLOCK, rows - top);
    for (let edge = 0; edge < columns; edge += BLOCK) {
      const width = Math.min(BLOCK, columns - edge);
      sums.fill(identity, 0, height * BLOCK_ROW);
      for (let end = length; end > 0; end -= BLOCK) {
        const depth = Math.min(BLOCK, end);
        copyBlockIn(left, a, length, top, height, end - depth, depth);
        copyBlockIn(right, b, columns, end - depth, depth, edge, width);
        for (let at = 0; at < width * itemBytes; at += STRIP_BYTES)
          kernel(left.byteOffset, right.byteOffset + at, sums.byteOffset + at, BLOCK_ROW * itemBytes, height, depth);
        countWork((height + depth) * width);
      }
      for (let row = 0; row < height; row++) {
        finish?.(sums, row * BLOCK_ROW, width);
        copyRun(sums, row * BLOCK_ROW, out, (top + row) * columns + edge, width);
      }
    }
  }
}

/** The relations that have no kernel, and those that hold just where they do not. */
const OPPOSITES: Partial<Record<string, string>> = { '≠': '=', '≥': '<', '≤': '>' };

function byCounting(f: string, g: string, a: Data, b: Data, layout: InnerLayout): AplArray {
  const { shape, length } = layout;
  const opposite = OPPOSITES[g];
  const out = allocateToFill(f === '+' ? Kind.Integer : Kind.Boolean, shape);
  const least = f === '+' ? 0 : f === '∨' ? 1 : length;
  const finish: Finish = (sums, start, count) => {
    for (let at = start; at < start + count; at++) {
      const holds = opposite ? length - sums[at] : sums[at];
      sums[at] = least === 0 ? holds : +(holds >= least);
    }
  };
  inBlocks(kernelNamed(`product i +.${opposite ?? g}`), false, 0, a, b, out.data, layout, finish);
  return out;
}

/** A bound on the magnitude of every term and every partial result. */
export function boundOf(f: string, g: string, a: number, b: number, length: number): number {
  const term = g === '×' ? a * b : g === '+' || g === '-' ? a + b : Math.max(a, b);
  return f === '+' ? term * length : term;
}

/** What `∧` and `∨` are on Booleans. */
const AS_ARITHMETIC: Partial<Record<string, string>> = { '∧': '⌊', '∨': '⌈' };

/** The product, or undefined where this method does not apply. */
// prettier-ignore
export function blockProduct(
  fold: ScalarDyad, pair: ScalarDyad, a: AplArray, b: AplArray, layout: InnerLayout,
): AplArray | undefined {
  if (layout.columns < MIN_COLUMNS) return undefined;
  const kind = wider(a.kind, b.kind);
  const floats = kind === Kind.Float;
  const f = fold.glyph;
  const g = (kind === Kind.Boolean ? AS_ARITHMETIC[pair.glyph] : undefined) ?? pair.glyph;
  if (pair.characters) return !floats && '+∧∨'.includes(f) ? byCounting(f, g, a.data, b.data, layout) : undefined;
  if (!'+⌈⌊'.includes(f) || !'+-×⌈⌊'.includes(g)) return undefined;
  const limit = floats ? 1e308 : 2 ** 31 - 1;
  if (boundOf(f, g, magnitudeOf(a), magnitudeOf(b), layout.length) > limit) return undefined;
  const out = allocateToFill(resultKind(fold.yields, resultKind(pair.yields, kind)), layout.shape);
  const identity = f === '+' ? 0 : f === '⌊' ? limit : -limit;
  inBlocks(kernelNamed(`product ${floats ? 'f' : 'i'} ${f}.${g}`), floats, identity, a.data, b.data, out.data, layout);
  return out;
}
