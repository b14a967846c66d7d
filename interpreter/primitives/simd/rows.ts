// Running the kernels that reduce and scan many lines of an array in the arena. Each gives up where it has no
// kernel or meets a misfit, and may leave rubbish in its result.
import type { AxisSplit } from '../../values/arguments.ts';
import { type AplArray, ITEM_BYTES, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { addressFor } from './in-place.ts';
import moduleBytes from './row-kernels.ts?wasm';
import { STAGED_RESULT } from './scratch.ts';
import { SideModule } from './side-module.ts';

/** The longest rows that are folded by vectors. A count of Booleans is kept in bytes. */
export const LONGEST_ROW = POLL_INTERVAL;
const LONGEST_MASK = 2048;
const longestRow = (kind: Kind): number => (kind === Kind.Boolean ? LONGEST_MASK : LONGEST_ROW);
/** The longest line that a kernel takes with no look for ATTN: a few milliseconds. */
export const LONGEST_LINE = 1 << 22;

export const ROW_MODULE = new SideModule(moduleBytes);
const LETTERS = 'bif';
/** By kind. */
const FOLD_ROWS = ['+∧∨⌈⌊≠=', '+⌈⌊', '⌈⌊'].map((glyphs, kind) =>
  ROW_MODULE.byGlyph(`fold rows ${LETTERS[kind]}`, glyphs),
);
const SCAN_LINES = ['+∧∨⌈⌊≠=<≤', '+⌈⌊', '+×⌈⌊'].map((glyphs, kind) =>
  ROW_MODULE.byGlyph(`scan lines ${LETTERS[kind]}`, glyphs),
);
const FOLD_LINES = ROW_MODULE.byGlyph('fold lines', '+-×');
const WEIGH_LINES = ROW_MODULE.kernel('weigh lines');

/** How many lines of this length go between two looks for ATTN. It is a multiple of four. */
export const batchOf = (length: number): number => ((POLL_INTERVAL / length) | 3) + 1;

/** Whether `foldRows` has a kernel for rows of this kind and length. */
export const foldsRows = (glyph: string, kind: Kind, length: number): boolean =>
  (kind === Kind.Float && length <= LONGEST_LINE && FOLD_LINES.has(glyph)) ||
  (length <= longestRow(kind) && FOLD_ROWS[kind].has(glyph));

/** Folds adjacent rows of numbers at `from` into results at `to`. Gives NaN, or else the result of a single row. */
// prettier-ignore
export function foldRows(glyph: string, kind: Kind, from: number, rows: number, length: number, to: number): number {
  const byVectors = FOLD_ROWS[kind].get(glyph);
  const kernel = byVectors ?? (kind === Kind.Float ? FOLD_LINES.get(glyph) : undefined);
  if (!kernel || length > (byVectors ? longestRow(kind) : LONGEST_LINE)) return NaN;
  const bytes = length * ITEM_BYTES[kind];
  const resultBytes = kind === Kind.Boolean && glyph === '+' ? 4 : ITEM_BYTES[kind];
  let result = 0;
  for (let row = 0, batch = batchOf(length); row < rows && result === result; row += batch) {
    const some = Math.min(batch, rows - row);
    const start = from + row * bytes;
    const place = to + row * resultBytes;
    result = byVectors ? kernel()(start, bytes, some, place) : kernel()(start, bytes, some, 8, length, place, 0);
    countWork(some * length);
  }
  return result;
}

/** The reduction of `count` adjacent numbers at an address, or NaN. */
export const foldRow = (glyph: string, kind: Kind, from: number, count: number): number =>
  foldRows(glyph, kind, from, 1, count, STAGED_RESULT);

/** `+.×` of rows of up to LONGEST_LINE floats with one such row. All are given by their addresses. */
export function weighRows(from: number, rows: number, length: number, weights: number, to: number): boolean {
  for (let row = 0, batch = batchOf(length); row < rows; row += batch) {
    const some = Math.min(batch, rows - row);
    if (
      Number.isNaN(WEIGH_LINES()(from + 8 * row * length, 8 * length, some, 8, length, to + 8 * row, weights))
    )
      return false;
    countWork(some * length);
  }
  return true;
}

/** Folds floats down their columns, four columns at a time. It suits narrow cells. */
export function foldColumns(
  glyph: string,
  from: number,
  { outer, length, inner }: AxisSplit,
  to: number,
): boolean {
  const kernel = FOLD_LINES.get(glyph);
  if (!kernel || length * inner > LONGEST_LINE) return false;
  for (let block = 0; block < outer; block++, from += 8 * length * inner, to += 8 * inner) {
    if (Number.isNaN(kernel()(from, 8, inner, 8 * inner, length, to, 0))) return false;
    countWork(length * inner);
  }
  return true;
}

/** Scans numbers a line at a time. `out` must be of the kind that the function gives. */
export function scanLines(glyph: string, array: AplArray, split: AxisSplit, out: AplArray): boolean {
  const { outer, length, inner } = split;
  const kernel = SCAN_LINES[array.kind].get(glyph);
  const size = length * inner;
  const from = kernel && size <= LONGEST_LINE && out.address >= 0 ? addressFor(array) : -1;
  if (!kernel || from < 0) return false;
  for (let block = 0, batch = inner === 1 ? batchOf(length) : 1; block < outer; block += batch) {
    const some = Math.min(batch, outer - block);
    const start = from + block * size * ITEM_BYTES[array.kind];
    const place = out.address + block * size * ITEM_BYTES[out.kind];
    if (kernel()(start, place, inner === 1 ? length : 1, some * inner, inner, length) === 0) return false;
    countWork(some * size);
  }
  return true;
}
