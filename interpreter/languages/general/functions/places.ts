// The classic primitives move numbers. To move anything else they are given the places of its items,
// counted from 1, and the items are then fetched; the 0 that they pad with becomes θ.
import { fail } from '../../../errors/errors.ts';
import { wholeList } from '../../../values/arguments.ts';
import {
  allocate,
  type AplArray,
  asArray,
  asValue,
  Kind,
  type Shape,
  shapeOf,
  sizeOf,
  type Value,
} from '../../../values/array.ts';
import { inChunks } from '../../../values/budget.ts';
import { NameArray } from '../../../values/name-arrays.ts';
import { isGeneral, itemAt, NestedArray, POSITION, tabulate } from '../../../values/nested.ts';
import type { Settings } from '../../../values/settings.ts';

export function placesFor(shape: Shape, place = (at: number): number => at + 1): AplArray {
  const places = allocate(Kind.Integer, shape);
  inChunks(places.data.length, (from, to) => {
    for (let at = from; at < to; at++) places.data[at] = place(at);
  });
  return places;
}

export function gather(source: Value, places: Value): Value {
  const { shape, data } = asArray(places);
  if (source instanceof NameArray && source.within && shape.length > 0) {
    const picked = placesFor(shape, (at) => data[at] && source.data[data[at] - 1]);
    return new NameArray(source.name, source.within, picked);
  }
  if (isGeneral(source) || data.includes(0))
    return tabulate(shape, (at) => (data[at] === 0 ? POSITION : itemAt(source, data[at] - 1)));
  const array = asArray(source);
  const out = allocate(array.kind, shape);
  inChunks(data.length, (from, to) => {
    for (let at = from; at < to; at++) out.data[at] = array.data[data[at] - 1];
  });
  return asValue(out);
}

/**
 * Rearranges the items of any array. `move` is a classic primitive that only rearranges its argument, or if
 * it `pads`, may add to it.
 */
export function rearranged(value: Value, move: (array: Value) => Value, pads = false): Value {
  if (!pads && !isGeneral(value)) return move(value);
  return gather(value, move(asValue(placesFor(shapeOf(value)))));
}

/**
 * Indices as plain numbers. An index to a vector may be the conceal of a one-element vector, as `⍳⍴V` gives
 * them.
 */
export function plainIndices(value: Value): Value {
  if (!(value instanceof NestedArray)) return value;
  const plain = tabulate(value.shape, (at) =>
    sizeOf(value.items[at]) === 1 ? itemAt(value.items[at], 0) : fail('DOMAIN'),
  );
  return isGeneral(plain) ? fail('DOMAIN') : plain;
}

export const allAxes = (rank: number): number[] => Array.from({ length: rank }, (_, axis) => axis);
export const otherAxes = (axes: readonly number[], rank: number): number[] =>
  allAxes(rank).filter((axis) => !axes.includes(axis));

/** The axes, from 0, that a function index names, each at most once. Elided, it names all. */
export function axesOf(index: Value | undefined, rank: number, settings: Settings): number[] {
  if (index === undefined) return allAxes(rank);
  const axes = wholeList(plainIndices(index), settings).map((axis) => axis - settings.origin);
  const isProper = axes.every((axis, at) => axis >= 0 && axis < rank && axes.indexOf(axis) === at);
  return isProper ? axes : fail('INDEX');
}
