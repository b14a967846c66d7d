// Reductions and outer products with at least MIN_ROWS (256) rows of 2 to MOST_COLUMNS (16) items, in the arena. A band of BAND
// (1,024) rows is transposed, so that the kernels of the scalar functions can work along its columns.
// Each method gives up where an integer overflows, and a plainer one starts again.
import { allocateToFill, type AplArray, ITEM_BYTES, Kind } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { zip } from '../scalar/extension.ts';
import { type ScalarDyad } from '../scalar/functions.ts';
import { addressFor, kernelsByWidth } from '../simd/in-place.ts';
import { discard } from '../support/discard.ts';

const MIN_ROWS = 256;
const MOST_COLUMNS = 16;
const BAND = 1024;
const STRIDED = kernelsByWidth('strided');

export const areShortRows = (rows: number, columns: number): boolean =>
  rows >= MIN_ROWS && columns >= 2 && columns <= MOST_COLUMNS;

/** Whether the function acts on its own results as it does on items of this kind. */
const keepsForm = (dyad: ScalarDyad, kind: Kind): boolean =>
  dyad.yields === 'boolean' ? kind === Kind.Boolean : dyad.associative === true;

/** Transposes a matrix that begins at `from` into the target at `to`. They are of one kind. */
function transpose(
  source: AplArray,
  from: number,
  rows: number,
  columns: number,
  target: AplArray,
  to: number,
): void {
  const bytes = ITEM_BYTES[source.kind];
  const [start, place] = [source.address + from * bytes, target.address + to * bytes];
  STRIDED[source.kind]()(start, bytes, place, rows * bytes, columns, rows * bytes, columns * bytes);
}

/** Works on each band, with an array of this kind that can hold one. False if the work gave up. */
function inBands(
  rows: number,
  columns: number,
  kind: Kind,
  work: (top: number, height: number, band: AplArray) => boolean,
): boolean {
  const band = allocateToFill(kind, [Math.min(rows, BAND) * columns]);
  let isDone = band.address >= 0;
  for (let top = 0; top < rows && isDone; top += BAND) isDone = work(top, Math.min(BAND, rows - top), band);
  discard(band);
  return isDone;
}

/** Folds the `columns` runs of a band into `out` from `top`, from the right. */
// prettier-ignore
function foldBand(
  dyad: ScalarDyad, band: AplArray, height: number, columns: number, out: AplArray, top: number, settings: Settings,
): boolean {
  let at = (columns - 2) * height;
  let result = zip(dyad, band, at, 1, band, at + height, 1, out, top, top + height, settings);
  for (at -= height; at >= 0 && result === out; at -= height)
    result = zip(dyad, band, at, 1, out, top, 1, out, top, top + height, settings);
  return result === out;
}

export function reduceRows(
  dyad: ScalarDyad,
  array: AplArray,
  columns: number,
  out: AplArray,
  settings: Settings,
): boolean {
  if (!keepsForm(dyad, array.kind) || addressFor(array) < 0) return false;
  return inBands(out.data.length, columns, array.kind, (top, height, band) => {
    transpose(array, top * columns, height, columns, band, 0);
    return foldBand(dyad, band, height, columns, out, top, settings);
  });
}

/** Fills each run of `into` with the function of a run of `a` and an item of `b`. */
// prettier-ignore
function pairRuns(
  dyad: ScalarDyad, a: AplArray, start: number, height: number, b: AplArray, into: AplArray, settings: Settings,
): boolean {
  for (let run = 0, at = 0; run < b.data.length; run++, at += height)
    if (zip(dyad, a, start, 1, b, run, 0, into, at, at + height, settings) !== into) return false;
  return true;
}

export function outerRows(
  dyad: ScalarDyad,
  a: AplArray,
  b: AplArray,
  out: AplArray,
  settings: Settings,
): boolean {
  const columns = b.data.length;
  if (out.address < 0 || addressFor(a) < 0) return false;
  return inBands(a.data.length, columns, out.kind, (top, height, band) => {
    if (!pairRuns(dyad, a, top, height, b, band, settings)) return false;
    transpose(band, 0, columns, height, out, top * columns);
    return true;
  });
}
