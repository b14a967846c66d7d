// Checking indices, and finding the items that they pick out.
// From MIN_IN_PLACE (16) indices in the arena, a kernel checks them.
import { fail } from '../../errors/errors.ts';
import { whole, wholeArray } from '../../values/arguments.ts';
import { type AplArray, countOf, Kind, type Shape, type Value } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { addressFor } from '../simd/in-place.ts';
import { FURTHEST } from '../simd/indices.ts';
import { MIN_KERNEL_ITEMS, rangeOf } from '../simd/pieces.ts';
import { asIntegersIfWhole } from '../simd/whole-floats.ts';

/** An index for each axis; undefined stands for all of the axis. */
export type Indices = readonly (Value | undefined)[];

/** The items that checked indices pick out. */
export interface Selection {
  readonly shape: Shape;
  /** The array's shape. */
  readonly within: Shape;
  /** For each axis, the indices along it; undefined for all of it. They count from `origin`. */
  readonly lists: readonly (AplArray | undefined)[];
  readonly origin: number;
}

/** The last two axes of a selection. A vector has one row. */
export interface Plane {
  readonly rows: AplArray | undefined;
  readonly rowCount: number;
  /** The items in a row of the array. */
  readonly width: number;
  readonly columns: AplArray | undefined;
  readonly length: number;
  readonly origin: number;
}

function areWithin(list: AplArray, origin: number, length: number): boolean {
  if (list.kind === Kind.Boolean && origin === 0 && length >= 2) return true;
  const address = list.kind === Kind.Integer ? addressFor(list) : -1;
  const { data } = list;
  if (address >= 0) {
    for (let at = 0; at < data.length; at += POLL_INTERVAL) {
      // The kernel takes at least four, so it may go over some again.
      const from = Math.min(at, data.length - 4);
      const some = Math.min(POLL_INTERVAL, data.length - from);
      if (FURTHEST()(address + 4 * from, 4 * some, origin) >>> 0 >= length) return false;
      countWork(some);
    }
    return true;
  }
  if (data.length >= MIN_KERNEL_ITEMS) {
    const [least, most] = rangeOf(list.kind, data);
    return least >= origin && most < length + origin;
  }
  for (let at = 0; at < data.length; at++) if (data[at] < origin || data[at] >= length + origin) return false;
  return true;
}

/** The indices along an axis of this length, once they are seen to be whole and within it. */
export function checkedList(index: Value, length: number, settings: Settings): AplArray {
  const list = wholeArray(typeof index === 'number' ? index : asIntegersIfWhole(index), settings);
  return areWithin(list, settings.origin, length) ? list : fail('INDEX');
}

/** An index along an axis of this length, counted from 0. */
export function checkedIndex(index: number, length: number, settings: Settings): number {
  const at = whole(index, settings) - settings.origin;
  return at < 0 || at >= length ? fail('INDEX') : at;
}

export function select(lengths: Shape, indices: Indices, settings: Settings): Selection {
  if (indices.length !== lengths.length) fail('RANK');
  const { origin } = settings;
  if (lengths.length === 1 && indices[0] !== undefined) {
    const only = checkedList(indices[0], lengths[0], settings);
    return { shape: only.shape, within: lengths, lists: [only], origin };
  }
  const shape: number[] = [];
  const lists = new Array<AplArray | undefined>(lengths.length);
  for (let axis = 0; axis < lengths.length; axis++) {
    const index = indices[axis];
    const list = (lists[axis] =
      index === undefined ? undefined : checkedList(index, lengths[axis], settings));
    if (list) for (let at = 0; at < list.shape.length; at++) shape.push(list.shape[at]);
    else shape.push(lengths[axis]);
  }
  return { shape, within: lengths, lists, origin };
}

/** The same items, of an array in which neighbouring axes are one if all of each is taken. */
export function withWholeAxesJoined(selection: Selection): Selection {
  const within: number[] = [];
  const lists: (AplArray | undefined)[] = [];
  for (let axis = 0; axis < selection.within.length; axis++) {
    const list = selection.lists[axis];
    if (axis > 0 && !list && !selection.lists[axis - 1]) within[within.length - 1] *= selection.within[axis];
    else {
      within.push(selection.within[axis]);
      lists.push(list);
    }
  }
  return { shape: selection.shape, within, lists, origin: selection.origin };
}

export function planeOf({ lists, within, origin }: Selection): Plane {
  const last = within.length - 1;
  const rows = last > 0 ? lists[last - 1] : undefined;
  const rowCount = last > 0 ? (rows?.data.length ?? within[last - 1]) : 1;
  const columns = lists[last];
  return {
    rows,
    rowCount,
    width: within[last],
    columns,
    length: columns?.data.length ?? within[last],
    origin,
  };
}

/** Where in the array the plane of a selection with this number begins. */
export function baseOf(number: number, { lists, within, origin }: Selection): number {
  let base = 0;
  for (let axis = within.length - 3; axis >= 0; axis--) {
    const list = lists[axis]?.data;
    const length = list?.length ?? within[axis];
    const at = number % length;
    base += (list ? list[at] - origin : at) * countOf(within, axis + 1);
    number = (number - at) / length;
  }
  return base;
}

/** Where in its plane a row begins. */
export const startOf = (row: number, { rows, width, origin }: Plane): number =>
  (rows ? rows.data[row] - origin : row) * width;
