// Same, membership, index-of, complement-of, grade and interval.
import { fail } from '../../../errors/errors.ts';
import { DefinedScalar, DerivedScalar } from '../../../machine/program-scalars.ts';
import { compress } from '../../../primitives/mixed/compress.ts';
import { grade } from '../../../primitives/mixed/grade.ts';
import * as classic from '../../../primitives/mixed/search.ts';
import { interval as count, ravel } from '../../../primitives/mixed/shape.ts';
import type { Dyad, Monad } from '../../../primitives/primitive.ts';
import { equal } from '../../../primitives/scalar/arithmetic.ts';
import { axisOf, whole, wholeList } from '../../../values/arguments.ts';
import {
  type AplArray,
  asArray,
  asValue,
  emptyVector,
  integers,
  isText,
  sameShape,
  shapeOf,
  sizeOf,
  type Value,
} from '../../../values/array.ts';
import { charge, countWork } from '../../../values/budget.ts';
import {
  conceal,
  isCharacter,
  isGeneral,
  isScalar,
  isUnit,
  itemAt,
  NestedArray,
  POSITION,
  tabulate,
} from '../../../values/nested.ts';
import type { Settings } from '../../../values/settings.ts';
import { coordinatesOf } from '../../../values/shapes.ts';
import { placesFor, plainIndices, rearranged } from './places.ts';

function sameScalars(a: Value, b: Value, settings: Settings): boolean {
  if (typeof a === 'number') return typeof b === 'number' && equal(a, b, settings);
  if (a instanceof DerivedScalar && b instanceof DerivedScalar)
    return a.operator === b.operator && a.operands.every((part, at) => same(part, b.operands[at], settings));
  if (a instanceof DefinedScalar && b instanceof DefinedScalar)
    return !a.definition.locked && !b.definition.locked && a.lines.join('\n') === b.lines.join('\n');
  return isCharacter(a) && isCharacter(b) && a.data[0] === b.data[0];
}

export function same(a: Value, b: Value, settings: Settings): boolean {
  countWork(4);
  if (a === b) return true;
  if (isScalar(a) || isScalar(b)) return sameScalars(a, b, settings);
  if (!sameShape(shapeOf(a), shapeOf(b))) return false;
  for (let at = 0; at < sizeOf(a); at++) if (!same(itemAt(a, at), itemAt(b, at), settings)) return false;
  return true;
}

/**
 * The scale for hashing numbers. Numbers are told apart by the cell that their logarithm lies in. The offset
 * keeps 1 from its edge.
 */
const CELLS_PER_UNIT = 1e7;
const CELL_OFFSET = 1 / Math.PI;
/** A fraction of a cell that is more than the error of a logarithm. */
const ROUNDING = 1e-5;
const ENTRY_BYTES = 80;

/**
 * A hash that is equal for items that are the same. NaN if a number is within `margin` of another cell, and
 * so may not be.
 */
function hashOf(item: Value, margin: number): number {
  if (typeof item === 'number') {
    if (item === 0) return 0;
    const place = Math.log(Math.abs(item)) * CELLS_PER_UNIT + CELL_OFFSET;
    return Math.abs(place - Math.round(place)) < margin ? NaN : 3 * Math.floor(place) + Math.sign(item);
  }
  if (isScalar(item)) return isText(item) ? item.data[0] : 0;
  let hash = item.data.length;
  countWork(hash);
  for (let at = 0; at < item.data.length; at++) {
    const part = hashOf(itemAt(item, at), margin);
    if (Number.isNaN(part)) return part;
    hash = (Math.imul(hash, 1009) + part) | 0;
  }
  return hash;
}

/** For each wanted item, its first offset in the ravel; or the number of items, if it has none. */
function find(among: Value, wanted: Value, settings: Settings): AplArray {
  const absent = sizeOf(among);
  if (!isGeneral(among) && !isGeneral(wanted)) {
    // The ravel of a fresh array would be the array itself, in another shape.
    if (typeof among !== 'number') among.fresh = false;
    return asArray(classic.indexOf(ravel(among), wanted, { ...settings, origin: 0 }));
  }
  const buckets = new Map<number, number[]>();
  charge(ENTRY_BYTES * absent);
  for (let at = 0; at < absent; at++) {
    const hash = hashOf(itemAt(among, at), 0);
    if (!buckets.get(hash)?.push(at)) buckets.set(hash, [at]);
    countWork(16);
  }
  const everywhere = placesFor([absent], (at) => at).data;
  const margin = 2 * settings.tolerance * CELLS_PER_UNIT + ROUNDING;
  return placesFor(shapeOf(wanted), (at) => {
    const item = itemAt(wanted, at);
    const hash = hashOf(item, margin);
    for (const place of Number.isNaN(hash) ? everywhere : (buckets.get(hash) ?? []))
      if (same(itemAt(among, place), item, settings)) return place;
    return absent;
  });
}

export const member: Dyad = (left, right, settings) => {
  if (!isGeneral(left) && !isGeneral(right)) return classic.member(left, right, settings);
  const { shape, data } = find(right, left, settings);
  return asValue(placesFor(shape, (at) => Number(data[at] < sizeOf(right))));
};

export const indexOf: Dyad = (left, right, settings) => {
  const { shape, data } = find(left, right, settings);
  return tabulate(shape, (at) =>
    data[at] === sizeOf(left)
      ? POSITION
      : integers(coordinatesOf(data[at], shapeOf(left)).map((each) => each + settings.origin)),
  );
};

export const complement: Dyad = (left, right, settings) => {
  const { data } = find(left, right, settings);
  const mask = placesFor([data.length], (at) => Number(data[at] === sizeOf(left)));
  return rearranged(right, (array) => compress(mask, ravel(array), 0, settings));
};

/** Grade up or down. θ comes first in both directions. The order of a scalar is its one index. */
export const grading =
  (descending: boolean): Monad =>
  (right, settings, index) => {
    if (isUnit(right))
      return typeof right === 'number' || right === POSITION ? conceal(emptyVector()) : fail('DOMAIN');
    const axis = axisOf(
      index === undefined ? index : plainIndices(index),
      shapeOf(right).length,
      false,
      settings,
    );
    const first = descending ? Number.MAX_VALUE : -Number.MAX_VALUE;
    const keys =
      right instanceof NestedArray
        ? tabulate(right.shape, (at) => (right.items[at] === POSITION ? first : right.items[at]))
        : right;
    if (isGeneral(keys)) fail('DOMAIN');
    const { shape, data } = asArray(grade(keys, axis, descending, { ...settings, origin: 0 }));
    return placesFor(shape, (at) => data[at] + settings.origin);
  };

/**
 * Monadic ⍳: of a vector, every index to an array of that shape. A negative length counts downwards (3.K).
 */
export const interval: Monad = (right, settings) => {
  const { origin } = settings;
  if (typeof right === 'number') {
    const length = whole(right, settings);
    return length >= 0 ? count(length, settings) : placesFor([-length], (at) => origin - at);
  }
  if (shapeOf(right).length > 1) fail('RANK');
  const lengths = wholeList(right, settings);
  const shape = lengths.map(Math.abs);
  return tabulate(shape, (at) =>
    integers(coordinatesOf(at, shape).map((each, axis) => origin + each * Math.sign(lengths[axis]))),
  );
};
