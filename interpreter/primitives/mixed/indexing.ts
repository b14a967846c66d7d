// Indexing, to read and to assign.
// Methods:
// - scalar indices find their item at once, and a vector needs no selection;
// - lines of at least LONG_LINE (24) items: each is gathered, scattered, copied or filled by itself;
// - shorter lines: one loop does many of them.
import { fail } from '../../errors/errors.ts';
import { whole, wholeArray } from '../../values/arguments.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  copyRun,
  countOf,
  type Data,
  Kind,
  sameShape,
  SCALAR,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { MIN_KERNEL_ITEMS, rangeOf } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';

/** An index for each axis; undefined stands for all of the axis. */
export type Indices = readonly (Value | undefined)[];

/** The items that checked indices pick out. */
export interface Selection {
  readonly shape: Shape;
  /** For each axis, the indices along it; undefined for all of it. They count from `origin`. */
  readonly lists: readonly (Data | undefined)[];
  readonly within: Shape;
  readonly origin: number;
}

const LONG_LINE = 24;
/** Short lines between two looks for ATTN. */
const LINES_AT_ONCE = 2048;

const gatherLoop = specialise(
  (data: Data, base: number, list: Data, from: number, to: number, out: Data, place: number) => {
    for (let at = from; at < to; at++) out[place + at] = data[base + list[at]];
  },
);

const scatterLoop = specialise(
  (data: Data, base: number, list: Data, items: Data, place: number, step: number) => {
    for (let at = 0; at < list.length; at++) data[base + list[at]] = items[(place + at) * step];
  },
);

/** The last two axes of a selection. A vector has one row. */
interface Plane {
  readonly rows: Data | undefined;
  readonly rowCount: number;
  /** The items in a row of the array. */
  readonly width: number;
  readonly columns: Data | undefined;
  readonly length: number;
  readonly origin: number;
}

const gatherRowsLoop = specialise(
  (data: Data, base: number, plane: Plane, from: number, to: number, out: Data, place: number) => {
    const { rows, width, columns, length, origin } = plane;
    for (let row = from; row < to; row++) {
      const start = base + (rows ? rows[row] - origin : row) * width;
      if (columns) for (let at = 0; at < length; at++) out[place++] = data[start + columns[at] - origin];
      else for (let at = 0; at < length; at++) out[place++] = data[start + at];
    }
  },
);

const scatterRowsLoop = specialise(
  (
    data: Data,
    base: number,
    plane: Plane,
    from: number,
    to: number,
    items: Data,
    place: number,
    step: number,
  ) => {
    const { rows, width, columns, length, origin } = plane;
    for (let row = from; row < to; row++) {
      const start = base + (rows ? rows[row] - origin : row) * width;
      for (let at = 0; at < length; at++)
        data[start + (columns ? columns[at] - origin : at)] = items[place++ * step];
    }
  },
);

/** The indices along an axis of this length, once they are seen to be whole and within it. */
function checkedList(index: Value, length: number, settings: Settings): AplArray {
  const list = wholeArray(index, settings);
  const { data } = list;
  const { origin } = settings;
  if (data.length >= MIN_KERNEL_ITEMS) {
    const [least, most] = rangeOf(list.kind, data);
    if (least < origin || most >= length + origin) fail('INDEX');
  } else
    for (let at = 0; at < data.length; at++)
      if (data[at] < origin || data[at] >= length + origin) fail('INDEX');
  return list;
}

export function select(within: Shape, indices: Indices, settings: Settings): Selection {
  if (indices.length !== within.length) fail('RANK');
  const shape: number[] = [];
  const lists = new Array<Data | undefined>(within.length);
  for (let axis = 0; axis < within.length; axis++) {
    const index = indices[axis];
    const list = index === undefined ? undefined : checkedList(index, within[axis], settings);
    lists[axis] = list?.data;
    if (list) for (let at = 0; at < list.shape.length; at++) shape.push(list.shape[at]);
    else shape.push(within[axis]);
  }
  return { shape, lists, within, origin: settings.origin };
}

function planeOf({ lists, within, origin }: Selection): Plane {
  const last = within.length - 1;
  const rows = last > 0 ? lists[last - 1] : undefined;
  const rowCount = last > 0 ? (rows?.length ?? within[last - 1]) : 1;
  const columns = lists[last];
  return { rows, rowCount, width: within[last], columns, length: columns?.length ?? within[last], origin };
}

/** Where in the array the plane of a selection with this number begins. */
function baseOf(number: number, { lists, within, origin }: Selection): number {
  let base = 0;
  for (let axis = within.length - 3; axis >= 0; axis--) {
    const list = lists[axis];
    const length = list?.length ?? within[axis];
    const at = number % length;
    base += (list ? list[at] - origin : at) * countOf(within, axis + 1);
    number = (number - at) / length;
  }
  return base;
}

const startOf = (row: number, { rows, width, origin }: Plane): number =>
  (rows ? rows[row] - origin : row) * width;

const listKey = (list: Data | undefined): number => (list ? list.BYTES_PER_ELEMENT << 4 : 0);

/** Stores from `place` on the items at `base` plus each of the list. */
function gatherLine({ kind, data }: AplArray, base: number, list: Data, out: Data, place: number): void {
  for (let from = 0; from < list.length; from += POLL_INTERVAL) {
    const to = Math.min(list.length, from + POLL_INTERVAL);
    gatherLoop(listKey(list) | kind)(data, base, list, from, to, out, place);
    countWork(to - from);
  }
}

function gather(array: AplArray, selection: Selection): AplArray {
  const out = allocateToFill(array.kind, selection.shape);
  const plane = planeOf(selection);
  const { rowCount, columns, length, origin } = plane;
  const batch = length < LONG_LINE ? LINES_AT_ONCE : 1;
  for (let number = 0, place = 0; place < out.data.length; number++) {
    const base = baseOf(number, selection);
    for (let row = 0; row < rowCount; row += batch) {
      const some = Math.min(batch, rowCount - row);
      if (batch > 1)
        gatherRowsLoop(listKey(columns) | array.kind)(
          array.data,
          base,
          plane,
          row,
          row + some,
          out.data,
          place,
        );
      else if (columns) gatherLine(array, base + startOf(row, plane) - origin, columns, out.data, place);
      else copyRun(array.data, base + startOf(row, plane), out.data, place, length);
      place += some * length;
      countWork(some * length);
    }
  }
  return out;
}

/** Where the item is, if every index is a number; otherwise ¯1. */
export function offsetOf(shape: Shape, indices: Indices, settings: Settings): number {
  if (indices.length !== shape.length) fail('RANK');
  let offset = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const index = indices[axis];
    if (typeof index !== 'number') return -1;
    const at = whole(index, settings) - settings.origin;
    if (at < 0 || at >= shape[axis]) fail('INDEX');
    offset = offset * shape[axis] + at;
  }
  return offset;
}

export function index(value: Value, indices: Indices, settings: Settings): Value {
  const array = asArray(value);
  const offset = offsetOf(array.shape, indices, settings);
  if (offset >= 0 && array.kind <= Kind.Float) return array.data[offset];
  if (offset >= 0) {
    const item = allocateToFill(array.kind, SCALAR);
    item.data[0] = array.data[offset];
    return item;
  }
  const only = indices.length === 1 ? indices[0] : undefined;
  if (only === undefined) return asValue(gather(array, select(array.shape, indices, settings)));
  const list = checkedList(only, array.data.length, settings);
  const out = allocateToFill(array.kind, list.shape);
  gatherLine(array, 0 - settings.origin, list.data, out.data, 0);
  return asValue(out);
}

export const withoutOnes = (shape: Shape): Shape => shape.filter((length) => length !== 1);

export function checkFits({ shape }: Selection, items: AplArray): void {
  if (items.data.length === 1 || sameShape(shape, items.shape)) return;
  const [wanted, given] = [withoutOnes(shape), withoutOnes(items.shape)];
  if (!sameShape(wanted, given)) fail(shape.length === items.shape.length ? 'LENGTH' : 'RANK');
}

/** Writes into `target`, whose kind must hold the items. If `interruptible`, ATTN can stop it half done. */
export function scatter(
  target: AplArray,
  selection: Selection,
  items: AplArray,
  interruptible: boolean,
): void {
  const plane = planeOf(selection);
  const { rowCount, columns, length, origin } = plane;
  const { data } = target;
  const key = listKey(columns) | (items.kind << 2) | target.kind;
  const step = items.data.length === 1 ? 0 : 1;
  const batch = length < LONG_LINE ? LINES_AT_ONCE : 1;
  for (let number = 0, place = 0, count = countOf(selection.shape); place < count; number++) {
    const base = baseOf(number, selection);
    for (let row = 0; row < rowCount; row += batch) {
      const some = Math.min(batch, rowCount - row);
      const start = base + startOf(row, plane);
      if (batch > 1) scatterRowsLoop(key)(data, base, plane, row, row + some, items.data, place, step);
      else if (columns) scatterLoop(key)(data, start - origin, columns, items.data, place, step);
      else if (step === 0) data.fill(items.data[0], start, start + length);
      else data.set(items.data.subarray(place, place + length), start);
      place += some * length;
      if (interruptible) countWork(some * length);
    }
  }
}
