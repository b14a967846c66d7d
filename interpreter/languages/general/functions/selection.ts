// The select functions: indexing, take, drop, compress, expand, reverse, rotate and transpose.
import { fail } from '../../../errors/errors.ts';
import { GLYPHS } from '../../../primitives/glyphs.ts';
import { stepsOf } from '../../../primitives/mixed/boxes.ts';
import { index, type Indices, offsetOf, select } from '../../../primitives/mixed/indexing.ts';
import * as classic from '../../../primitives/mixed/rearrange.ts';
import type { Dyad, Monad } from '../../../primitives/primitive.ts';
import { numeric, whole, wholeList } from '../../../values/arguments.ts';
import {
  asValue,
  countOf,
  integers,
  type Shape,
  shapeOf,
  sizeOf,
  type Value,
} from '../../../values/array.ts';
import { isGeneral, isUnit, itemAt, NestedArray, POSITION } from '../../../values/nested.ts';
import type { Settings } from '../../../values/settings.ts';
import { allAxes, axesOf, gather, otherAxes, placesFor, plainIndices, rearranged } from './places.ts';
import { permuted, withAxesLast } from './structure.ts';

/** The place, from 1, of the item that one index picks. θ, even as one coordinate, picks θ, whose place is 0. */
function placeOf(index: Value, shape: Shape, settings: Settings): number {
  if (index === POSITION) return 0;
  if (index instanceof NestedArray && index.items.includes(POSITION)) {
    if (index.shape.length !== 1 || index.items.length !== shape.length) fail('RANK');
    // The other coordinates must still be in range.
    index.items.forEach((item, axis) =>
      item === POSITION || typeof item === 'number' ? placeOf(item, [shape[axis]], settings) : fail('DOMAIN'),
    );
    return 0;
  }
  const coordinates = typeof index === 'number' ? [index] : numeric(index).data;
  // A unit array is taken for a vector by a scalar index.
  const lengths = typeof index === 'number' && shape.length === 0 ? [1] : shape;
  if (shapeOf(index).length > 1 || coordinates.length !== lengths.length) fail('RANK');
  let offset = 0;
  for (let axis = 0; axis < lengths.length; axis++) {
    const at = whole(coordinates[axis], settings) - settings.origin;
    offset = at >= 0 && at < lengths[axis] ? offset * lengths[axis] + at : fail('INDEX');
  }
  return offset + 1;
}

export function unitPlaces(indices: Value, shape: Shape, settings: Settings): Value {
  if (isUnit(indices)) return placeOf(itemAt(indices, 0), shape, settings);
  return placesFor(shapeOf(indices), (at) => placeOf(itemAt(indices, at), shape, settings));
}

/**
 * Dyadic ⌷. The axes of the left operand take the places of those indexed; or if they are not as many, of the
 * first.
 */
export const unitIndex: Dyad = (left, right, settings, functionIndex) => {
  const shape = shapeOf(right);
  if (functionIndex === undefined) return gather(right, unitPlaces(left, shape, settings));
  const axes = axesOf(functionIndex, shape.length, settings);
  // I22, except where I21 says otherwise.
  if (axes.length === 0 && (shape.length > 0 || isUnit(left))) return right;
  const cell = axes.map((axis) => shape[axis]);
  const kept = otherAxes(axes, shape.length).map((axis) => shape[axis]);
  const { data, shape: picked } = numeric(unitPlaces(left, cell, settings));
  const size = countOf(cell);
  const places = placesFor(
    [...kept, ...picked],
    (at) => data[at % data.length] && Math.floor(at / data.length) * size + data[at % data.length],
  );
  const targets =
    picked.length === axes.length ? axes : picked.map((_, at) => Math.min(kept.length, ...axes) + at);
  const result = gather(withAxesLast(right, axes), places);
  return permuted(result, [...otherAxes(targets, places.shape.length), ...targets]);
};

const plain = (indices: Indices): Indices =>
  indices.map((each) => (each === undefined ? each : plainIndices(each)));

export function bracketPlaces(shape: Shape, given: Indices, settings: Settings): Value {
  const indices = plain(given);
  const offset = offsetOf(shape, indices, settings);
  if (offset >= 0) return offset + 1;
  const selection = select(shape, indices, settings);
  const steps = stepsOf(shape);
  const places = placesFor(selection.shape, (at) => {
    let place = 1;
    for (let axis = shape.length - 1; axis >= 0; axis--) {
      const list = selection.lists[axis]?.data;
      const length = list?.length ?? shape[axis];
      place += steps[axis] * (list ? list[at % length] - settings.origin : at % length);
      at = Math.floor(at / length);
    }
    return place;
  });
  return asValue(places);
}

export function bracketIndex(value: Value, indices: Indices, settings: Settings): Value {
  if (!isGeneral(value)) return index(value, plain(indices), settings);
  return gather(value, bracketPlaces(value.shape, indices, settings));
}

/** A count for every axis: those that the index leaves out get `neutral` of their length. */
function countsFor(
  left: Value,
  shape: Shape,
  index: Value | undefined,
  neutral: (length: number) => number,
  settings: Settings,
): number[] {
  const counts = wholeList(plainIndices(left), settings);
  if (index === undefined) return counts;
  const axes = axesOf(index, shape.length, settings);
  if (axes.length !== counts.length) fail('LENGTH');
  return shape.map((length, axis) => counts[axes.indexOf(axis)] ?? neutral(length));
}

export const take: Dyad = (left, right, settings, index) => {
  const shape = shapeOf(right);
  const counts = countsFor(left, shape, index, (length) => length, settings);
  const pads = counts.some((count, axis) => Math.abs(count) > (shape[axis] ?? 1));
  return rearranged(right, (array) => classic.take(integers(counts), array, settings), pads);
};

export const drop: Dyad = (left, right, settings, index) => {
  const counts = countsFor(left, shapeOf(right), index, () => 0, settings);
  return rearranged(right, (array) => classic.drop(integers(counts), array, settings));
};

export const reverse: Monad = (right, settings, index) => {
  const axes = axesOf(index, shapeOf(right).length, settings);
  return rearranged(right, (array) => axes.reduce((result, axis) => classic.reverse(result, axis), array));
};

/** Extends to general arrays a classic function whose left argument and axis only control it. */
export function controlled(glyph: string, pads = false): Dyad {
  const dyad = GLYPHS.get(glyph)?.dyad ?? fail('SYSTEM');
  return (left, right, settings, index) => {
    const [control, axis] = [plainIndices(left), index === undefined ? index : plainIndices(index)];
    return rearranged(right, (array) => dyad(control, array, settings, axis), pads);
  };
}

/**
 * Expand. Along several axes the left operand has as many, and its ones take the items along those in
 * row-major order.
 */
export function expand(glyph: string): Dyad {
  const alongOne = controlled(glyph, true);
  return (left, right, settings, index) => {
    if (index === undefined || sizeOf(index) < 2) return alongOne(left, right, settings, index);
    const shape = shapeOf(right);
    const axes = axesOf(index, shape.length, settings);
    const mask = shapeOf(left).length === axes.length ? plainIndices(left) : fail('RANK');
    const others = otherAxes(axes, shape.length);
    const kept = others.map((axis) => shape[axis]);
    const size = countOf(axes.map((axis) => shape[axis]));
    const { data: bits } = numeric(mask);
    let taken = 0;
    const { data: within } = placesFor([bits.length], (at) => {
      const bit = whole(bits[at], settings);
      return bit === 0 ? 0 : bit === 1 ? ++taken : fail('DOMAIN');
    });
    if (taken !== size) fail('LENGTH');
    const places = placesFor(
      [...kept, ...shapeOf(mask)],
      (at) =>
        within[at % within.length] && Math.floor(at / within.length) * size + within[at % within.length],
    );
    return permuted(gather(withAxesLast(right, axes), places), [...others, ...axes]);
  };
}

export const transpose: Monad = (right) => permuted(right, allAxes(shapeOf(right).length).reverse());

export const reverseFirst: Monad = (right, settings, index) =>
  sizeOf(right) <= 1 && index === undefined ? right : reverse(right, settings, index ?? settings.origin);
