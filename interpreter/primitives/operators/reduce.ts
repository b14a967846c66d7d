// Reduction.
// Methods:
// - `∧` or `∨` on more than SHORT_LINE (24) adjacent Booleans, and so `⌊` or `⌈`: a search for the first item
//   that decides;
// - more than MIN_KERNEL_ITEMS (64) adjacent items: a SIMD kernel, if the function has one. `≠` and `=` count
//   the ones among Booleans;
// - down a tall matrix in the arena, where the order makes no difference: its rows are taken in groups of about
//   GROUP_ITEMS (1,024) items, as wider cells;
// - along another axis, with cells of at least WIDE_CELL (8) items: whole cells are combined at once;
// - many short rows: the method of short-rows.ts;
// - other lines of up to MIN_KERNEL_ITEMS: one loop for many lines;
// - otherwise: a loop of its own for each function and kind.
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
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { comparable, finite, zip } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad, scalarDyad } from '../scalar/functions.ts';
import { addressFor } from '../simd/in-place.ts';
import { LANES } from '../simd/layout.ts';
import { findInLine } from '../simd/lines.ts';
import { foldInPieces, MIN_KERNEL_ITEMS, rangeOf } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import { discard } from './discard.ts';
import { areShortRows, reduceRows } from './short-rows.ts';

const SHORT_LINE = 24;
const PLUS = scalarDyad('+');

const foldLoop = specialise(
  (
    on: OnNumbers,
    data: Data,
    at: number,
    step: number,
    count: number,
    result: number,
    settings: Settings,
  ) => {
    for (; count > 0; count--, at -= step) {
      result = on(data[at], result, settings);
      if (result - result !== 0) break;
    }
    return result;
  },
);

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

/** Reduces adjacent Booleans by a search or a count. Undefined where neither serves. */
// prettier-ignore
function foldBooleans({ glyph }: ScalarDyad, array: AplArray, start: number, count: number, settings: Settings): number | undefined {
  if (glyph === '∨' || glyph === '⌈') return Number(findInLine(1, array, start, count) < count);
  if (glyph === '∧' || glyph === '⌊') return Number(findInLine(0, array, start, count) === count);
  if (glyph !== '≠' && glyph !== '=') return undefined;
  return (fold(PLUS, array, start, 1, count, settings) + (glyph === '=' ? count + 1 : 0)) % 2;
}

/** Reduces `count` items, `step` apart, from right to left. There must be at least one. */
// prettier-ignore
export function fold(
  dyad: ScalarDyad, array: AplArray, start: number, step: number, count: number, settings: Settings,
): number {
  const isLongMask = array.kind === Kind.Boolean && step === 1 && count > SHORT_LINE;
  const truth = isLongMask ? foldBooleans(dyad, array, start, count, settings) : undefined;
  if (truth !== undefined) return truth;
  const loop = foldLoop((dyad.id << 2) | array.kind);
  const on = formFor(dyad, array.kind);
  let result = array.data[start + (count - 1) * step];
  let left = count - 1;
  const folded = step === 1 && left >= MIN_KERNEL_ITEMS ? foldInPieces(dyad.glyph, array, start, left, result) : undefined;
  if (folded !== undefined) [result, left] = [finite(folded) + 0, left % LANES];
  for (; left > 0; left -= POLL_INTERVAL) {
    const some = Math.min(left, POLL_INTERVAL);
    result = finite(loop(on, array.data, start + (left - 1) * step, step, some, result, settings));
    countWork(some);
  }
  return result;
}

/** Stores a result, in a wider array if this one cannot hold it. */
export function store(out: AplArray, at: number, result: number): AplArray {
  out.data[at] = result;
  if (out.data[at] === result) return out;
  const floats = copyAs(Kind.Float, out);
  floats.data[at] = finite(result);
  return floats;
}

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
  if (array.kind <= Kind.Float) return array;
  if (length > 2 && dyad.characters !== 'matching') fail('DOMAIN');
  const codes = copyAs(Kind.Integer, comparable(dyad, array, array, settings)[0]);
  codes.data.forEach((code, at) => (codes.data[at] = code + 2));
  return codes;
}

/** From this many items in a cell, whole cells at a time beat striding through them. */
const WIDE_CELL = 8;
/** Short lines between two looks for ATTN. */
const LINES_AT_ONCE = 1024;

// prettier-ignore
function reduceCells(
  dyad: ScalarDyad, array: AplArray, { outer, length, inner }: AxisSplit, out: AplArray, settings: Settings,
): AplArray {
  for (let block = 0; block < outer; block++) {
    const start = block * inner;
    const end = start + inner;
    let at = ((block + 1) * length - 2) * inner;
    out = zip(dyad, array, at, 1, array, at + inner, 1, out, start, end, settings);
    for (at -= inner; at >= start * length; at -= inner) {
      out = zip(dyad, array, at, 1, out, start, 1, out, start, end, settings);
    }
  }
  return out;
}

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

const GROUP_ITEMS = 1024;
const MIN_GROUPS = 4;

/** Whether `length` of these items reduce to the same, with no overflow, in any order. */
function isOrderFree(dyad: ScalarDyad, { kind, data }: AplArray, length: number): boolean {
  if (dyad.yields === 'selects') return true;
  if (kind === Kind.Boolean) return dyad.associative === true || dyad.characters === 'matching';
  if (dyad !== PLUS || kind === Kind.Float) return false;
  const [least, most] = rangeOf(kind, data);
  return Math.max(-least, most) * length < 2 ** 31;
}

// prettier-ignore
function reduceInGroups(
  dyad: ScalarDyad, array: AplArray, { inner }: AxisSplit, out: AplArray, settings: Settings,
): AplArray {
  const rows = Math.floor(GROUP_ITEMS / inner);
  const size = rows * inner;
  const groups = Math.floor(array.data.length / size);
  const partial = allocateToFill(out.kind, [size]);
  reduceCells(dyad, array, { outer: 1, length: groups, inner: size }, partial, settings);
  zip(dyad, array, groups * size, 1, partial, 0, 1, partial, 0, array.data.length - groups * size, settings);
  reduceLines(dyad, partial, { outer: 1, length: rows, inner }, out, settings);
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
  if (inner === 1 && areShortRows(outer, length) && reduceRows(dyad, array, length, out, settings))
    return out;
  const isTall =
    outer === 1 && inner > 1 && 4 * inner <= GROUP_ITEMS && length * inner >= MIN_GROUPS * GROUP_ITEMS;
  if (isTall && addressFor(array) >= 0 && isOrderFree(dyad, array, length))
    return reduceInGroups(dyad, array, cells, out, settings);
  return (inner >= WIDE_CELL ? reduceCells : reduceLines)(dyad, array, cells, out, settings);
}
