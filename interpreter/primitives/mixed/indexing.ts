// Indexing, to read and to assign.
// Methods:
// - scalar indices find their item at once, and a vector, or one row or column of a matrix, needs no
//   selection;
// - lines of at least LONG_LINE (24) items: each is gathered, scattered, copied or filled by itself, by a
//   kernel if the arrays are in the arena;
// - at least LONG_LINE shorter rows of a matrix in the arena: a kernel gathers them;
// - other short lines: one loop does many of them.
import { fail } from '../../errors/errors.ts';
import { whole, wholeArray } from '../../values/arguments.ts';
import {
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  countOf,
  type Data,
  ITEM_BYTES,
  Kind,
  kindOfCode,
  sameShape,
  SCALAR,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { addressFor, arenaKernel, kernelsByWidth } from '../simd/in-place.ts';
import { MIN_KERNEL_ITEMS, rangeOf } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { copyItems, copyRows, sourceAddress } from '../simd/runs.ts';

/** An index for each axis; undefined stands for all of the axis. */
export type Indices = readonly (Value | undefined)[];

/** The items that checked indices pick out. */
export interface Selection {
  readonly shape: Shape;
  /** For each axis, the indices along it; undefined for all of it. They count from `origin`. */
  readonly lists: readonly (Data | undefined)[];
  /** The arrays whose items are the first and the last of those lists. */
  readonly firstList: AplArray | undefined;
  readonly lastList: AplArray | undefined;
  readonly within: Shape;
  readonly origin: number;
}

const LONG_LINE = 24;
/** Short lines between two looks for ATTN. */
const LINES_AT_ONCE = 2048;

const [GATHER, SCATTER, STRIDED] = ['gather', 'scatter', 'strided'].map(kernelsByWidth);
const GATHER_CELLS = arenaKernel('gather cells');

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
    const [least, most] = rangeOf(list.kind, list.data);
    if (least < origin || most >= length + origin) fail('INDEX');
  } else
    for (let at = 0; at < data.length; at++)
      if (data[at] < origin || data[at] >= length + origin) fail('INDEX');
  return list;
}

export function select(within: Shape, indices: Indices, settings: Settings): Selection {
  if (indices.length !== within.length) fail('RANK');
  const { origin } = settings;
  if (within.length === 1 && indices[0] !== undefined) {
    const only = checkedList(indices[0], within[0], settings);
    return { shape: only.shape, lists: [only.data], firstList: only, lastList: only, within, origin };
  }
  const shape: number[] = [];
  const lists = new Array<Data | undefined>(within.length);
  let firstList: AplArray | undefined;
  let list: AplArray | undefined;
  for (let axis = 0; axis < within.length; axis++) {
    const index = indices[axis];
    list = index === undefined ? undefined : checkedList(index, within[axis], settings);
    if (axis === 0) firstList = list;
    lists[axis] = list?.data;
    if (list) for (let at = 0; at < list.shape.length; at++) shape.push(list.shape[at]);
    else shape.push(within[axis]);
  }
  return { shape, lists, firstList, lastList: list, within, origin };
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

/** The address of a list that a kernel can take, or ¯1. */
const listAddress = (list: AplArray): number =>
  list.kind === Kind.Integer && list.data.length >= LONG_LINE ? addressFor(list) : -1;

/** Stores from `place` on the items at `base` plus each of the list. */
function gatherLine(array: AplArray, base: number, list: AplArray, out: AplArray, place: number): void {
  const { kind } = array;
  const { length } = list.data;
  const indices = listAddress(list);
  const address = indices < 0 ? -1 : sourceAddress(array, out, out.data.length);
  const bytes = ITEM_BYTES[kind];
  for (let from = 0; from < length; from += POLL_INTERVAL) {
    const to = Math.min(length, from + POLL_INTERVAL);
    if (address < 0)
      gatherLoop((list.kind << 3) | kind)(array.data, base, list.data, from, to, out.data, place);
    else
      GATHER[kind]()(
        address + base * bytes,
        indices + 4 * from,
        to - from,
        out.address + (place + from) * bytes,
      );
    countWork(to - from);
  }
}

function rowOf(matrix: AplArray, row: number): AplArray {
  const width = matrix.shape[1];
  const out = allocateToFill(matrix.kind, [width]);
  copyItems(matrix, row * width, out, 0, width);
  return out;
}

function columnOf(matrix: AplArray, column: number): AplArray {
  const rows = matrix.shape[0];
  const width = matrix.shape[1];
  const out = allocateToFill(matrix.kind, [rows]);
  const address = sourceAddress(matrix, out, rows);
  if (address < 0) copyRows(matrix, column, width, out, 0, 1, rows, 1);
  const bytes = ITEM_BYTES[matrix.kind];
  for (let row = 0; row < rows && address >= 0; row += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, rows - row);
    const from = address + (row * width + column) * bytes;
    STRIDED[matrix.kind]()(from, 0, out.address + row * bytes, 0, 1, some * bytes, width * bytes);
    countWork(some);
  }
  return out;
}

/** Gathers into `out` the rows of a matrix that the list picks. False where a kernel cannot. */
function gatheredRows(matrix: AplArray, list: AplArray, origin: number, out: AplArray): boolean {
  const indices = listAddress(list);
  const address = indices < 0 ? -1 : sourceAddress(matrix, out, out.data.length);
  if (address < 0) return false;
  const width = matrix.shape[1];
  const bytes = width * ITEM_BYTES[matrix.kind];
  for (let from = 0; from < list.data.length; from += LINES_AT_ONCE) {
    const some = Math.min(LINES_AT_ONCE, list.data.length - from);
    GATHER_CELLS()(address - origin * bytes, indices + 4 * from, some, out.address + from * bytes, bytes);
    countWork(some * width);
  }
  return true;
}

function gather(array: AplArray, selection: Selection): AplArray {
  const out = allocateToFill(array.kind, selection.shape);
  const plane = planeOf(selection);
  const { rowCount, columns, length, origin } = plane;
  const { firstList, lastList, within } = selection;
  const isOfShortRows = within.length === 2 && !lastList && length > 1 && length < LONG_LINE;
  if (isOfShortRows && firstList && gatheredRows(array, firstList, origin, out)) return out;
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
      else if (lastList) gatherLine(array, base + startOf(row, plane) - origin, lastList, out, place);
      else copyItems(array, base + startOf(row, plane), out, place, length);
      place += some * length;
      countWork(some * length);
    }
  }
  return out;
}

/** An index along an axis of this length, counted from 0. */
function checkedIndex(index: number, length: number, settings: Settings): number {
  const at = whole(index, settings) - settings.origin;
  return at < 0 || at >= length ? fail('INDEX') : at;
}

/** Where the item is, if every index is a number; otherwise ¯1. */
export function offsetOf(shape: Shape, indices: Indices, settings: Settings): number {
  if (indices.length !== shape.length) fail('RANK');
  let offset = 0;
  for (let axis = 0; axis < shape.length; axis++) {
    const index = indices[axis];
    if (typeof index !== 'number') return -1;
    offset = offset * shape[axis] + checkedIndex(index, shape[axis], settings);
  }
  return offset;
}

export function index(value: Value, indices: Indices, settings: Settings): Value {
  const array = asArray(value);
  const offset = offsetOf(array.shape, indices, settings);
  if (offset >= 0 && array.kind <= Kind.Float) return array.data[offset];
  if (offset >= 0) {
    const item = allocateToFill(kindOfCode(array.data[offset]), SCALAR);
    item.data[0] = array.data[offset];
    return item;
  }
  if (indices.length === 2) {
    const row = indices[0];
    const column = indices[1];
    if (typeof row === 'number' && column === undefined)
      return rowOf(array, checkedIndex(row, array.shape[0], settings));
    if (row === undefined && typeof column === 'number')
      return columnOf(array, checkedIndex(column, array.shape[1], settings));
  }
  const only = indices.length === 1 ? indices[0] : undefined;
  if (only === undefined) return asValue(gather(array, select(array.shape, indices, settings)));
  const list = checkedList(only, array.data.length, settings);
  const out = allocateToFill(array.kind, list.shape);
  gatherLine(array, 0 - settings.origin, list, out, 0);
  return asValue(out);
}

export const withoutOnes = (shape: Shape): Shape => shape.filter((length) => length !== 1);

export function checkFits({ shape }: Selection, items: AplArray): void {
  if (items.data.length === 1 || sameShape(shape, items.shape)) return;
  const [wanted, given] = [withoutOnes(shape), withoutOnes(items.shape)];
  if (!sameShape(wanted, given)) fail(shape.length === items.shape.length ? 'LENGTH' : 'RANK');
}

/** Stores the items from `place` on, or the only one, at `base` plus each of the list. It never polls. */
function scatterLine(target: AplArray, base: number, list: AplArray, items: AplArray, place: number): void {
  const step = items.data.length === 1 ? 0 : 1;
  const { kind } = target;
  const address = addressFor(target, list.data.length);
  const indices = address < 0 ? -1 : listAddress(list);
  const bytes = ITEM_BYTES[kind];
  let source = -1;
  if (indices >= 0 && step === 0) {
    // The first copy serves for the rest, being of the target's kind.
    target.data[base + list.data[0]] = items.data[0];
    source = address + (base + list.data[0]) * bytes;
  } else if (indices >= 0 && items.kind === kind && addressFor(items) >= 0)
    source = items.address + place * bytes;
  if (source >= 0) SCATTER[kind]()(address + base * bytes, indices, list.data.length, source, step * bytes);
  else
    scatterLoop((list.kind << 6) | (items.kind << 3) | kind)(
      target.data,
      base,
      list.data,
      items.data,
      place,
      step,
    );
}

/** Writes into `target`, whose kind must hold the items. If `interruptible`, ATTN can stop it half done. */
export function scatter(
  target: AplArray,
  selection: Selection,
  items: AplArray,
  interruptible: boolean,
): void {
  const { lastList, within } = selection;
  if (within.length === 1 && lastList && lastList.data.length > 0)
    return scatterLine(target, 0 - selection.origin, lastList, items, 0);
  const plane = planeOf(selection);
  const { rowCount, columns, length, origin } = plane;
  const key = (listKey(columns) << 2) | (items.kind << 3) | target.kind;
  const step = items.data.length === 1 ? 0 : 1;
  const batch = length < LONG_LINE ? LINES_AT_ONCE : 1;
  for (let number = 0, place = 0, count = countOf(selection.shape); place < count; number++) {
    const base = baseOf(number, selection);
    for (let row = 0; row < rowCount; row += batch) {
      const some = Math.min(batch, rowCount - row);
      const start = base + startOf(row, plane);
      if (batch > 1) scatterRowsLoop(key)(target.data, base, plane, row, row + some, items.data, place, step);
      else if (lastList) scatterLine(target, start - origin, lastList, items, place);
      else if (step === 0) target.data.fill(items.data[0], start, start + length);
      else target.data.set(items.data.subarray(place, place + length), start);
      place += some * length;
      if (interruptible) countWork(some * length);
    }
  }
}
