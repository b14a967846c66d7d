// Reduction.
// A vector is reduced by fold.ts. Methods for other arrays, of which the first that applies is used:
// - rows, of at least MIN_IN_PLACE (16) items in all, in the arena: one kernel for many of them;
// - many short rows: the method of short-rows.ts;
// - down a tall matrix in the arena, where the order makes no difference: its rows are taken in groups of about
//   GROUP_ITEMS (1,024) items, as wider cells;
// - floats in the arena, in cells of under NARROW_CELL (12) items: a kernel that runs down four columns at once;
// - along another axis, in the arena or with cells of at least WIDE_CELL (8) items: the methods of cells.ts;
// - other lines of up to MIN_KERNEL_ITEMS (64): one loop for many lines;
// - otherwise: each line is folded by itself.
// Integers that a logical function is to take become Booleans first.
import { fail } from '../../errors/errors.ts';
import { along, type AxisSplit, withoutAxis } from '../../values/arguments.ts';
import {
  allocate,
  allocateToFill,
  type AplArray,
  asValue,
  copyAs,
  copyRun,
  type Data,
  Kind,
  kindOfNumber,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { comparable, zip } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad, scalarDyad } from '../scalar/functions.ts';
import { addressFor } from '../simd/in-place.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { magnitudeOf } from '../simd/extremes.ts';
import { foldColumns, foldRows } from '../simd/rows.ts';
import { narrowedFor } from '../scalar/truths.ts';
import { discard } from '../support/discard.ts';
import { reduceCells, reducedInPlace } from './cells.ts';
import { fold, store } from './fold.ts';
import { areShortRows, reduceRows } from './short-rows.ts';

const PLUS = scalarDyad('+');

/** Makes the results from `from` up to `to`, and stops at one that fails or that `out` cannot hold. */
// prettier-ignore
const linesLoop = specialise(
  (on: OnNumbers, data: Data, out: Data, from: number, to: number, length: number, inner: number, settings: Settings) => {
    const span = (length - 1) * inner;
    for (let item = from % inner, first = (from - item) * length + item; from < to; from++, first++) {
      let result = data[first + span];
      for (let at = first + span - inner; at >= first; at -= inner) {
        result = on(data[at], result, settings);
        if (result - result !== 0) return from;
      }
      out[from] = result;
      if (out[from] !== result) return from;
      if (++item < inner) continue;
      item = 0;
      first += span;
    }
    return to;
  },
);

export function identities(dyad: ScalarDyad, shape: Shape, settings: Settings): Value {
  if (shape.includes(0)) return allocate(Kind.Boolean, shape);
  const identity = (dyad.identity ?? fail('DOMAIN'))(settings);
  if (shape.length === 0) return identity;
  const out = allocate(kindOfNumber(identity), shape);
  out.data.fill(identity);
  return asValue(out);
}

/** Numbers that reduce as these items do. After the first step, characters meet truth values. */
function reducible(dyad: ScalarDyad, array: AplArray, length: number, settings: Settings): AplArray {
  if (array.kind <= Kind.Float) return narrowedFor(dyad, array, settings);
  if (length > 2 && dyad.characters !== 'matching') fail('DOMAIN');
  const codes = copyAs(Kind.Integer, comparable(dyad, array, array, settings)[0]);
  codes.data.forEach((code, at) => (codes.data[at] = code + 2));
  return codes;
}

/** From this many items in a cell, whole cells at a time beat striding through them. */
const WIDE_CELL = 8;
const NARROW_CELL = 12;
/** Short lines between two looks for ATTN. */
const LINES_AT_ONCE = 1024;

// prettier-ignore
function reduceLines(
  dyad: ScalarDyad, array: AplArray, { length, inner }: AxisSplit, out: AplArray, settings: Settings,
): AplArray {
  const on = formFor(dyad, array.kind);
  for (let at = 0, count = out.data.length; at < count; ) {
    if (length <= MIN_KERNEL_ITEMS) {
      const to = Math.min(count, at + LINES_AT_ONCE);
      const loop = linesLoop((dyad.id << 4) | (array.kind << 2) | out.kind);
      countWork((to - at) * length);
      at = loop(on, array.data, out.data, at, to, length, inner, settings);
      if (at === to) continue;
    }
    const item = at % inner;
    out = store(out, at, fold(dyad, array, (at - item) * length + item, inner, length, settings));
    at++;
  }
  return out;
}

// prettier-ignore
function reduceAcrossCells(dyad: ScalarDyad, array: AplArray, cells: AxisSplit, out: AplArray, settings: Settings): AplArray {
  if (reducedInPlace(dyad, array, cells, out, settings)) return out;
  return (cells.inner >= WIDE_CELL ? reduceCells : reduceLines)(dyad, array, cells, out, settings);
}

const GROUP_ITEMS = 1024;
const MIN_GROUPS = 4;

/** Whether `length` of these items reduce to the same, with no overflow, in any order. */
function isOrderFree(dyad: ScalarDyad, array: AplArray, length: number): boolean {
  const { kind } = array;
  if (dyad.yields === 'selects') return true;
  if (kind === Kind.Boolean) return dyad.associative === true || dyad.characters === 'matching';
  if (dyad !== PLUS || kind === Kind.Float) return false;
  return magnitudeOf(array) * length < 2 ** 31;
}

// prettier-ignore
function reduceInGroups(
  dyad: ScalarDyad, array: AplArray, { inner }: AxisSplit, out: AplArray, settings: Settings,
): AplArray {
  const rows = Math.floor(GROUP_ITEMS / inner);
  const size = rows * inner;
  const groups = Math.floor(array.data.length / size);
  const partial = allocateToFill(out.kind, [size]);
  reduceAcrossCells(dyad, array, { outer: 1, length: groups, inner: size }, partial, settings);
  zip(dyad, array, groups * size, 1, partial, 0, 1, partial, 0, array.data.length - groups * size, settings);
  reduceAcrossCells(dyad, partial, { outer: 1, length: rows, inner }, out, settings);
  discard(partial);
  return out;
}

export function reduce(dyad: ScalarDyad, value: Value, axis: number, settings: Settings): Value {
  if (typeof value === 'number' || value.shape.length === 0) return value;
  const { shape } = value;
  if (shape.length === 1 && shape[0] > 1)
    return fold(dyad, reducible(dyad, value, shape[0], settings), 0, 1, shape[0], settings);
  if (shape.length === 1 && shape[0] === 1 && value.kind <= Kind.Float) return value.data[0];
  const cells = along(shape, axis);
  const { outer, length, inner } = cells;
  const resultShape = shape.length === 2 ? [shape[1 - axis]] : withoutAxis(shape, axis);
  if (value.data.length === 0) return identities(dyad, resultShape, settings);
  if (length === 1) {
    const only = allocate(value.kind, resultShape);
    copyRun(value.data, 0, only.data, 0, only.data.length);
    return asValue(only);
  }
  const array = reducible(dyad, value, length, settings);
  const out = allocateToFill(resultKind(dyad.yields, array.kind), resultShape);
  const from = out.address < 0 ? -1 : addressFor(array);
  if (inner === 1) {
    if (from >= 0 && !Number.isNaN(foldRows(dyad.glyph, array.kind, from, outer, length, out.address)))
      return out;
    if (areShortRows(outer, length) && reduceRows(dyad, array, length, out, settings)) return out;
    return reduceLines(dyad, array, cells, out, settings);
  }
  const isTall = outer === 1 && 4 * inner <= GROUP_ITEMS && length * inner >= MIN_GROUPS * GROUP_ITEMS;
  if (isTall && from >= 0 && isOrderFree(dyad, array, length))
    return reduceInGroups(dyad, array, cells, out, settings);
  const areNarrow = from >= 0 && array.kind === Kind.Float && inner < NARROW_CELL && outer < length;
  if (areNarrow && foldColumns(dyad.glyph, from, cells, out.address)) return out;
  return reduceAcrossCells(dyad, array, cells, out, settings);
}
