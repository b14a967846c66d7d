// The least and the greatest item of an array of numbers or characters, which must have one.
// From MIN_IN_PLACE (16) integers or floats in the arena, a kernel takes LONGEST_ROW (65,536) at a time.
import { type AplArray, ITEM_BYTES, Kind, STORE_KINDS } from '../../values/array.ts';
import { addressFor } from './in-place.ts';
import { rangeOf } from './pieces.ts';
import { foldRow, LONGEST_ROW } from './rows.ts';

function extremeOf(array: AplArray, isGreatest: boolean): number {
  const kind = STORE_KINDS[array.kind];
  const address = kind === Kind.Boolean ? -1 : addressFor(array);
  if (address < 0) return rangeOf(array.kind, array.data)[Number(isGreatest)];
  let best = isGreatest ? -Infinity : Infinity;
  for (let at = 0, { length } = array.data; at < length; at += LONGEST_ROW) {
    const part = foldRow(
      isGreatest ? '⌈' : '⌊',
      kind,
      address + at * ITEM_BYTES[kind],
      Math.min(LONGEST_ROW, length - at),
    );
    best = isGreatest ? Math.max(best, part) : Math.min(best, part);
  }
  return best;
}

export const leastOf = (array: AplArray): number => extremeOf(array, false);
export const mostOf = (array: AplArray): number => extremeOf(array, true);

/** A bound on the magnitudes. */
export const magnitudeOf = (array: AplArray): number =>
  array.kind === Kind.Boolean ? 1 : Math.max(-leastOf(array), mostOf(array));
