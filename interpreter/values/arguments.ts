// Checking and converting the arguments of primitives.
import { fail } from '../errors/errors.ts';
import {
  allocate,
  allocateToFill,
  type AplArray,
  asArray,
  chargeList,
  countOf,
  Kind,
  MAX_RANK,
  type Shape,
  type Value,
} from './array.ts';
import { countWork, inChunks } from './budget.ts';
import type { Settings } from './settings.ts';

export function numeric(value: Value): AplArray {
  const array = asArray(value);
  if (array.kind <= Kind.Float) return array;
  return array.data.length === 0 ? allocate(Kind.Integer, array.shape) : fail('DOMAIN');
}

/** The whole number that this is within fuzz of, or NaN. */
export function nearestWhole(number: number, settings: Settings): number {
  if ((number | 0) === number) return number | 0;
  const nearest = Math.round(number);
  return Math.abs(number - nearest) <= settings.dialect.wholeFuzz ? nearest + 0 : NaN;
}

export function whole(number: number, settings: Settings): number {
  if ((number | 0) === number) return number | 0;
  const nearest = nearestWhole(number, settings);
  return Number.isNaN(nearest) ? fail('DOMAIN') : nearest;
}

/** A scalar, or the item of any one-element array. */
export function singleNumber(value: Value): number {
  if (typeof value === 'number') return value;
  if (value.data.length !== 1) fail(value.shape.length > 1 ? 'RANK' : 'LENGTH');
  return numeric(value).data[0];
}

export function singleWhole(value: Value, settings: Settings): number {
  return whole(singleNumber(value), settings);
}

export function wholeWithin(value: Value, least: number, most: number, settings: Settings): number {
  const number = singleWhole(value, settings);
  return number >= least && number <= most ? number : fail('DOMAIN');
}

function fitIntegers(data: Float64Array): boolean {
  for (let at = 0; at < data.length; at++) if (!(Math.abs(data[at]) < 2 ** 31 - 1)) return false;
  return true;
}

function toIntegers(data: Float64Array, out: Int32Array, from: number, to: number, settings: Settings): void {
  for (let at = from; at < to; at++) {
    const item = data[at];
    out[at] = (item | 0) === item ? item : whole(item, settings);
  }
}

/** The same array with exactly whole items, of the integer kind unless one is too large for it. */
export function wholeArray(value: Value, settings: Settings): AplArray {
  const array = numeric(value);
  if (array.kind !== Kind.Float) return array;
  const data = array.data as Float64Array;
  const result = allocateToFill(fitIntegers(data) ? Kind.Integer : Kind.Float, array.shape);
  inChunks(data.length, (from, to) => {
    if (result.kind === Kind.Integer) toIntegers(data, result.data as Int32Array, from, to, settings);
    else for (let at = from; at < to; at++) result.data[at] = whole(data[at], settings);
  });
  return result;
}

export function booleanArray(value: Value, settings: Settings): AplArray {
  const array = wholeArray(value, settings);
  if (array.kind === Kind.Boolean) return array;
  const result = allocateToFill(Kind.Boolean, array.shape);
  // What is still of the float kind has an item that is too large for an integer.
  if (array.kind === Kind.Float) fail('DOMAIN');
  const [data, out] = [array.data as Int32Array, result.data as Uint8Array];
  let bits = 0;
  for (let at = 0; at < data.length; at++) bits |= out[at] = data[at];
  return bits >>> 1 === 0 ? result : fail('DOMAIN');
}

export function atMostVector(array: AplArray): AplArray {
  return array.shape.length > 1 && array.data.length !== 1 ? fail('RANK') : array;
}

/** The bytes for an item of a list: its slot, and the room that a growing list keeps in hand. */
const LIST_ITEM_BYTES = 12;

/** A short vector of whole numbers as a list, usually with an item for each axis of something. */
export function wholeList(value: Value, settings: Settings, most = MAX_RANK): number[] {
  if (typeof value === 'number') return [whole(value, settings)];
  const { data } = numeric(atMostVector(value));
  if (data.length > most) fail('LENGTH');
  if (data.length > MAX_RANK) chargeList(data.length, LIST_ITEM_BYTES);
  const list: number[] = [];
  for (let at = 0; at < data.length; at++) {
    list.push(whole(data[at], settings));
    countWork(4);
  }
  return list;
}

/** The axis in brackets, counted from 0. A scalar counts as having one. */
export function axisOf(axis: Value | undefined, rank: number, first: boolean, settings: Settings): number {
  const last = Math.max(rank - 1, 0);
  if (axis === undefined) return first ? 0 : last;
  const index = nearestWhole(singleNumber(axis), settings) - settings.origin;
  return index >= 0 && index <= last ? index : fail('INDEX');
}

/** An array seen as `outer` blocks, each of `length` cells along an axis, each cell of `inner` items. */
export interface AxisSplit {
  readonly outer: number;
  readonly length: number;
  readonly inner: number;
}

export function along(shape: Shape, axis: number): AxisSplit {
  return { outer: countOf(shape, 0, axis), length: shape[axis] ?? 1, inner: countOf(shape, axis + 1) };
}

export function withLength(shape: Shape, axis: number, length: number): Shape {
  if (shape.length === 1 && axis === 0) return [length];
  const changed = shape.slice();
  changed[axis] = length;
  return changed;
}

export const withoutAxis = (shape: Shape, axis: number): Shape => shape.toSpliced(axis, 1);
