// `+.×` on matrices, by blocks of side BLOCK (160) that stay in the cache. It is used when each of the three
// lengths is at least STRIP (4) and their product is at least 2,048.
import type { Data } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import { kernelInstance, kernelNamed } from '../simd/instance.ts';
import { BLOCK, BLOCK_BYTES, BLOCK_ROW } from '../simd/layout.ts';

/** The kernel takes this many rows at once. */
const STRIP = 4;

export const worthBlocking = (rows: number, length: number, columns: number): boolean =>
  rows >= STRIP && columns >= STRIP && length >= STRIP && rows * length * columns >= 2048;

/** A range of rows or columns: its start and its length. */
type Span = readonly [number, number];

const spansOf = (length: number): Span[] =>
  Array.from({ length: Math.ceil(length / BLOCK) }, (_, at) => [
    at * BLOCK,
    Math.min(BLOCK, length - at * BLOCK),
  ]);

function copyBlockIn(
  block: Float64Array,
  data: Data,
  width: number,
  [top, rows]: Span,
  [left, columns]: Span,
): void {
  for (let row = 0, at = top * width + left; row < rows; row++, at += width) {
    block.set(data.subarray(at, at + columns), row * BLOCK_ROW);
  }
}

/**
 * Multiplies `a` by `b` into `out`. The kernel also works on what lies past a block's last row and column,
 * but that is never read back.
 */
export function multiplyMatrices(
  a: Data,
  b: Data,
  out: Data,
  rows: number,
  length: number,
  columns: number,
): void {
  const multiply = kernelNamed('multiply');
  const [left, right, sums] = [0, 1, 2].map(
    (at) => new Float64Array(kernelInstance().buffer, at * BLOCK_BYTES, BLOCK * BLOCK_ROW),
  );
  for (const down of spansOf(rows)) {
    for (const across of spansOf(columns)) {
      sums.fill(0, 0, down[1] * BLOCK_ROW);
      for (const shared of spansOf(length).reverse()) {
        copyBlockIn(left, a, length, down, shared);
        copyBlockIn(right, b, columns, shared, across);
        for (let row = 0; row < down[1]; row += STRIP) multiply(row, shared[1], across[1]);
        countWork(down[1] * across[1]);
      }
      for (let row = 0; row < down[1]; row++) {
        out.set(
          sums.subarray(row * BLOCK_ROW, row * BLOCK_ROW + across[1]),
          (down[0] + row) * columns + across[0],
        );
      }
    }
  }
}
