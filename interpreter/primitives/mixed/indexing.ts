// Indexing, to read and to assign.
// Fast paths, at any size: scalar indices find their item at once; a line is gathered or scattered by one
// loop.
import { fail } from '../../errors/errors.ts';
import { whole, wholeArray } from '../../values/arguments.ts';
import {
  allocateIntegers,
  allocateToFill,
  type AplArray,
  asArray,
  asValue,
  copyRun,
  type Data,
  Kind,
  sameShape,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { specialise } from '../support/specialise.ts';
import { stepsOf } from './rearrange.ts';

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

const withinLoop = specialise((list: Data, least: number, limit: number) => {
  for (let at = 0; at < list.length; at++) if (list[at] < least || list[at] >= limit) return false;
  return true;
});

const gatherLoop = specialise(
  (data: Data, base: number, list: Data, from: number, to: number, out: Data, place: number) => {
    for (let at = from; at < to; at++) out[place + at] = data[base + list[at]];
  },
);

const scatterLoop = specialise(
  (
    data: Data,
    base: number,
    list: Data,
    from: number,
    to: number,
    items: Data,
    place: number,
    step: number,
  ) => {
    for (let at = from; at < to; at++) data[base + list[at]] = items[(place + at) * step];
  },
);

export function select(within: Shape, indices: Indices, settings: Settings): Selection {
  if (indices.length !== within.length) fail('RANK');
  const { origin } = settings;
  const shape: number[] = [];
  const lists = indices.map((index, axis) => {
    if (index === undefined) return void shape.push(within[axis]);
    const list = wholeArray(index, settings);
    if (!withinLoop(list.kind)(list.data, origin, within[axis] + origin)) fail('INDEX');
    shape.push(...list.shape);
    return list.data;
  });
  return { shape, lists, within, origin };
}

/** Calls `visit` for each line along the last axis, with its place in the array and in the selection. */
function forEachLine(
  { shape, lists, within, origin }: Selection,
  visit: (base: number, place: number) => void,
): void {
  if (shape.includes(0)) return;
  const steps = stepsOf(within);
  const last = within.length - 1;
  const lengthOf = (axis: number): number => lists[axis]?.length ?? within[axis];
  let place = 0;
  const descend = (axis: number, base: number): void => {
    if (axis === last) {
      visit(base, place);
      place += lengthOf(last);
      return;
    }
    const list = lists[axis];
    for (let at = 0; at < lengthOf(axis); at++)
      descend(axis + 1, base + (list ? list[at] - origin : at) * steps[axis]);
  };
  descend(0, 0);
}

const listKey = (list: Data): number => list.BYTES_PER_ELEMENT << 4;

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
  const selection = select(array.shape, indices, settings);
  const out = allocateToFill(array.kind, selection.shape);
  const list = selection.lists[indices.length - 1];
  const length = list?.length ?? array.shape[indices.length - 1];
  forEachLine(selection, (base, place) => {
    for (let from = 0; from < length; from += POLL_INTERVAL) {
      const to = Math.min(length, from + POLL_INTERVAL);
      if (list)
        gatherLoop(listKey(list) | array.kind)(
          array.data,
          base - selection.origin,
          list,
          from,
          to,
          out.data,
          place,
        );
      else copyRun(array.data, base + from, out.data, place + from, to - from);
      countWork(to - from);
    }
  });
  return asValue(out);
}

export const withoutOnes = (shape: Shape): Shape => shape.filter((length) => length !== 1);

export function checkFits({ shape }: Selection, items: AplArray): void {
  if (items.data.length === 1) return;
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
  const { lists, within, origin } = selection;
  const list =
    lists[lists.length - 1] ?? allocateIntegers(within[within.length - 1]).map((_, at) => at + origin);
  const loop = scatterLoop(listKey(list) | (items.kind << 2) | target.kind);
  const step = items.data.length === 1 ? 0 : 1;
  forEachLine(selection, (base, place) => {
    loop(target.data, base - origin, list, 0, list.length, items.data, place, step);
    if (interruptible) countWork(list.length);
  });
}
