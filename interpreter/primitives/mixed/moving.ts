// Moving the items of a selection out of an array, or into it.
// Methods:
// - in the arena, from MIN_IN_PLACE (16) items: a kernel for many rows at once. It takes the items of a list, or
//   whole rows of up to LONGEST_CELL (256) items;
// - other whole rows of at least LONG_LINE (24) items: each is copied or filled by itself;
// - otherwise: a loop of its own for each kind.
import { type AplArray, type Data, ITEM_BYTES, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { addressFor } from '../simd/in-place.ts';
import { GATHER, GATHER_CELLS, SCATTER, SCATTER_CELLS } from '../simd/indices.ts';
import { copyItems } from '../simd/runs.ts';
import { staged, unstage } from '../simd/staging.ts';
import { specialise } from '../support/specialise.ts';
import { baseOf, type Plane, planeOf, type Selection, startOf, withWholeAxesJoined } from './selection.ts';

const LONG_LINE = 24;
const LONGEST_CELL = 256;

/** Which way items go. Writing in place must not be stopped half done. */
export enum Direction {
  Read,
  Write,
  WriteAtOnce,
}

/** Moves the columns from `first` up to `last` of the rows from `top` up to `bottom`. */
// prettier-ignore
const rowsLoop = specialise(
  (data: Data, base: number, { rows, width, columns, origin }: Plane, top: number, bottom: number, first: number,
    last: number, items: Data, place: number, step: number, reads: boolean) => {
    const down = rows?.data;
    const across = columns?.data;
    for (let row = top; row < bottom; row++) {
      const start = base + (down ? down[row] - origin : row) * width;
      for (let at = first; at < last; at++, place += step) {
        const offset = start + (across ? across[at] - origin : at);
        if (reads) items[place] = data[offset];
        else data[offset] = items[place];
      }
    }
  },
);

/** How many rows of this length go between two looks for ATTN. */
const batchOf = (length: number): number => (POLL_INTERVAL / length) | 0 || 1;

// prettier-ignore
function moveByLoops(array: AplArray, selection: Selection, plane: Plane, items: AplArray, count: number, direction: Direction): void {
  const { rowCount, columns, length } = plane;
  const reads = direction === Direction.Read;
  const step = items.data.length === 1 ? 0 : 1;
  const isByRuns = !columns && length >= LONG_LINE;
  const batch = isByRuns ? 1 : batchOf(length);
  const loop = rowsLoop((columns ? columns.kind + 1 << 7 : 0) | (items.kind << 4) | (array.kind << 1) | Number(reads));
  for (let number = 0, place = 0; place < count; number++) {
    const base = baseOf(number, selection);
    for (let row = 0; row < rowCount; row += batch) {
      const some = Math.min(batch, rowCount - row);
      for (let first = 0; first < length; first += POLL_INTERVAL) {
        const part = Math.min(POLL_INTERVAL, length - first);
        const start = isByRuns ? base + startOf(row, plane) + first : 0;
        if (!isByRuns) loop(array.data, base, plane, row, row + some, first, first + part, items.data, place * step, step, reads);
        else if (reads) copyItems(array, start, items, place, part);
        else if (step === 0) array.data.fill(items.data[0], start, start + part);
        else array.data.set(part === count ? items.data : items.data.subarray(place, place + part), start);
        place += some * part;
        if (direction !== Direction.WriteAtOnce) countWork(some * part);
      }
    }
  }
}

/** `rows` and `columns` are the addresses of the plane's lists, or 0 where it has none. */
// prettier-ignore
function moveByKernels(
  array: AplArray, selection: Selection, plane: Plane, rows: number, columns: number, items: AplArray, count: number, direction: Direction,
): void {
  const { rowCount, width, length, origin } = plane;
  const reads = direction === Direction.Read;
  const bytes = ITEM_BYTES[array.kind];
  const rowBytes = width * bytes;
  const step = items.data.length === 1 ? 0 : bytes;
  const corner = array.address - (rows ? origin * rowBytes : 0) - (columns ? origin * bytes : 0);
  const batch = batchOf(length);
  for (let number = 0, place = 0; place < count; number++) {
    const base = corner + baseOf(number, selection) * bytes;
    for (let row = 0; row < rowCount; row += batch) {
      const some = Math.min(batch, rowCount - row);
      const list = rows && rows + 4 * row;
      for (let first = 0; first < length; first += POLL_INTERVAL) {
        const part = Math.min(POLL_INTERVAL, length - first);
        const item = items.address + place * step;
        if (!columns) (reads ? GATHER_CELLS : SCATTER_CELLS)()(base, list, some, item, rowBytes);
        else (reads ? GATHER : SCATTER)[array.kind]()(rows ? base : base + row * rowBytes, list, some, rowBytes, columns + 4 * first, part, item, step);
        place += some * part;
        if (direction !== Direction.WriteAtOnce) countWork(some * part);
      }
    }
  }
}

/** Moves the `count` items that are selected from `array` to `items`, or back. One item serves for all. */
// prettier-ignore
export function moveSelected(array: AplArray, selection: Selection, items: AplArray, count: number, direction: Direction): void {
  if (count === 0) return;
  if (selection.within.length > 2) selection = withWholeAxesJoined(selection);
  const plane = planeOf(selection);
  const { rows, columns } = plane;
  const areCells = rows !== undefined && plane.rowCount > 1 && plane.length <= LONGEST_CELL && items.data.length > 1;
  const isPlaced = direction !== Direction.Read || items.address >= 0;
  if (!(columns || areCells) || !isPlaced || addressFor(array, count) < 0)
    return moveByLoops(array, selection, plane, items, count, direction);
  const down = rows && staged(rows, Kind.Integer);
  const across = columns && staged(columns, Kind.Integer);
  const others = staged(items, array.kind);
  if (others && !down === !rows && !across === !columns)
    moveByKernels(array, selection, plane, down?.address ?? 0, across?.address ?? 0, others, count, direction);
  else moveByLoops(array, selection, plane, items, count, direction);
  unstage(down, rows);
  unstage(across, columns);
  unstage(others, items);
}
