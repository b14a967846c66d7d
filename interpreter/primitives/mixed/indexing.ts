// Indexing, to read and to assign.
// Fast paths: scalar indices find their item at once. To read one row or column of a matrix, or items of a
// vector, needs no selection. The rest is done by moving.ts.
import { fail } from '../../errors/errors.ts';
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
import { addressFor } from '../simd/in-place.ts';
import { GATHER } from '../simd/indices.ts';
import { copyItems, sourceAddress } from '../simd/runs.ts';
import { specialise } from '../support/specialise.ts';
import { copyPlane } from './boxes.ts';
import { Direction, moveSelected } from './moving.ts';
import { checkedIndex, checkedList, type Indices, select, type Selection } from './selection.ts';

export { type Indices, select };

const gatherLoop = specialise(
  (data: Data, list: Data, origin: number, out: Data, from: number, to: number) => {
    for (let at = from; at < to; at++) out[at] = data[list[at] - origin];
  },
);

const scatterLoop = specialise((data: Data, list: Data, origin: number, items: Data, step: number) => {
  for (let at = 0; at < list.length; at++) data[list[at] - origin] = items[at * step];
});

function itemsOf(vector: AplArray, list: AplArray, origin: number): AplArray {
  const { kind } = vector;
  const out = allocateToFill(kind, list.shape);
  const count = list.data.length;
  const indices = list.kind === Kind.Integer ? addressFor(list) : -1;
  const address = indices < 0 ? -1 : sourceAddress(vector, out, count);
  const bytes = ITEM_BYTES[kind];
  for (let from = 0; from < count; from += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, count - from);
    if (address < 0)
      gatherLoop((list.kind << 3) | kind)(vector.data, list.data, origin, out.data, from, from + some);
    else
      GATHER[kind]()(
        address - origin * bytes,
        0,
        1,
        0,
        indices + 4 * from,
        some,
        out.address + from * bytes,
        0,
      );
    countWork(some);
  }
  return out;
}

function rowOf(matrix: AplArray, row: number): AplArray {
  const width = matrix.shape[1];
  const out = allocateToFill(matrix.kind, [width]);
  copyItems(matrix, row * width, out, 0, width);
  return out;
}

function columnOf(matrix: AplArray, column: number): AplArray {
  const rows = matrix.shape[0];
  const out = allocateToFill(matrix.kind, [rows]);
  copyPlane(matrix, column, 0, matrix.shape[1], out, 0, 0, 1, rows);
  return out;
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
  const first = indices[0];
  if (indices.length === 2) {
    const column = indices[1];
    if (typeof first === 'number' && column === undefined)
      return rowOf(array, checkedIndex(first, array.shape[0], settings));
    if (first === undefined && typeof column === 'number')
      return columnOf(array, checkedIndex(column, array.shape[1], settings));
  }
  if (indices.length === 1 && typeof first === 'object')
    return asValue(itemsOf(array, checkedList(first, array.data.length, settings), settings.origin));
  const selection = select(array.shape, indices, settings);
  const out = allocateToFill(array.kind, selection.shape);
  moveSelected(array, selection, out, out.data.length, Direction.Read);
  return asValue(out);
}

export const withoutOnes = (shape: Shape): Shape => shape.filter((length) => length !== 1);

export function checkFits({ shape }: Selection, items: AplArray): void {
  if (items.data.length === 1 || sameShape(shape, items.shape)) return;
  const [wanted, given] = [withoutOnes(shape), withoutOnes(items.shape)];
  if (!sameShape(wanted, given)) fail(shape.length === items.shape.length ? 'LENGTH' : 'RANK');
}

/** Up to this many items of a vector are written by a plain loop. */
const FEW_ITEMS = 32;

/** Writes into `target`, whose kind must hold the items. If `interruptible`, ATTN can stop it half done. */
export function scatter(
  target: AplArray,
  selection: Selection,
  items: AplArray,
  interruptible: boolean,
): void {
  const { lists, shape, origin } = selection;
  const list = lists.length === 1 ? lists[0] : undefined;
  if (!list || list.data.length > FEW_ITEMS)
    return moveSelected(
      target,
      selection,
      items,
      countOf(shape),
      interruptible ? Direction.Write : Direction.WriteAtOnce,
    );
  const loop = scatterLoop((list.kind << 6) | (items.kind << 3) | target.kind);
  loop(target.data, list.data, origin, items.data, items.data.length === 1 ? 0 : 1);
}
