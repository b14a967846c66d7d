// Scalar functions on arrays.
// Methods:
// - a run of at least MIN_KERNEL_ITEMS (64) items: a SIMD kernel, for the commonest functions;
// - otherwise: a loop of its own for each function and kind, PIECE (4,096) items at a time.
// Results go over a fresh argument, and whole results stay integers until one does not fit.
import { collationOf } from '../../characters/codes.ts';
import { fail } from '../../errors/errors.ts';
import { numeric } from '../../values/arguments.ts';
import {
  allocate,
  allocateToFill,
  AplArray,
  asConstant,
  asValue,
  copyAs,
  type Data,
  Kind,
  kindOfNumber,
  sameShape,
  SCALAR,
  type Shape,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { PIECE } from '../simd/layout.ts';
import { applyInPieces, MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { specialise } from '../support/specialise.ts';
import {
  formFor,
  type OnNumber,
  type OnNumbers,
  resultKind,
  type ScalarDyad,
  scalarDyad,
  type ScalarMonad,
} from './functions.ts';

/** Where a loop leaves the result that did not fit, since it may have written over the argument. */
const misfit = new Float64Array(1);

// Each loop stops at a result that its store cannot hold. One subtraction finds an integer that
// overflowed, a fraction, NaN and an infinity alike.

const mapLoop = specialise(
  (on: OnNumber, b: Data, out: Data, from: number, to: number, settings: Settings, spill: Float64Array) => {
    for (let at = from; at < to; at++) {
      const result = on(b[at], settings);
      out[at] = result;
      if (out[at] - result !== 0) return ((spill[0] = result), at);
    }
    return to;
  },
);

// prettier-ignore
const zipLoop = specialise(
  (on: OnNumbers, a: Data, aAt: number, aStep: number, b: Data, bAt: number, bStep: number,
    out: Data, from: number, to: number, settings: Settings, spill: Float64Array) => {
    for (let at = from; at < to; at++, aAt += aStep, bAt += bStep) {
      const result = on(a[aAt], b[bAt], settings);
      out[at] = result;
      if (out[at] - result !== 0) return ((spill[0] = result), at);
    }
    return to;
  },
);

export const finite = (result: number): number => (result - result === 0 ? result : fail('DOMAIN'));

/** Copies `out` to floats and stores the result that did not fit, so that the loop can go on. */
function widened(out: AplArray, at: number): AplArray {
  const result = finite(misfit[0]);
  const floats = copyAs(Kind.Float, out);
  floats.data[at] = result;
  return floats;
}

export function applyMonad(monad: ScalarMonad, value: Value, settings: Settings): Value {
  if (typeof value === 'number') return finite(monad.on(value, settings));
  const b = numeric(value);
  const kind = resultKind(monad.yields, b.kind);
  let out = b.fresh && b.kind === kind ? b : allocateToFill(kind, b.shape);
  for (let from = 0, count = b.data.length; from < count;) {
    if (count - from >= MIN_KERNEL_ITEMS) {
      const run = { data: b.data, start: from, step: 1 };
      from += applyInPieces(
        monad.kernel,
        b.kind,
        undefined,
        run,
        out,
        from,
        count - from,
        settings.tolerance,
      );
    }
    const to = Math.min(count, from + PIECE);
    const loop = mapLoop((monad.id << 4) | (b.kind << 2) | out.kind);
    countWork(to - from);
    from = loop(monad.on, b.data, out.data, from, to, settings, misfit);
    if (from < to) out = widened(out, from++);
  }
  return out;
}

/**
 * Fills `out` from `start` to `end` with the function of items of `a` and `b`, each read from a place
 * of its own and by a step of 1 or 0. Gives back `out`, or the wider array that replaced it.
 */
// prettier-ignore
export function zip(
  dyad: ScalarDyad, a: AplArray, aAt: number, aStep: number, b: AplArray, bAt: number, bStep: number,
  out: AplArray, start: number, end: number, settings: Settings,
): AplArray {
  const on = formFor(dyad, wider(a.kind, b.kind));
  for (let from = start; from < end; ) {
    // A kernel that gives integers trusts its arguments to be whole.
    if (end - from >= MIN_KERNEL_ITEMS && out.kind >= resultKind(dyad.yields, wider(a.kind, b.kind))) {
      const left = { data: a.data, start: aAt + (from - start) * aStep, step: aStep };
      const right = { data: b.data, start: bAt + (from - start) * bStep, step: bStep };
      from += applyInPieces(dyad.glyph, wider(a.kind, b.kind), left, right, out, from, end - from, settings.tolerance);
    }
    const to = Math.min(end, from + PIECE);
    const loop = zipLoop((dyad.id << 6) | (a.kind << 4) | (b.kind << 2) | out.kind);
    const done = from - start;
    countWork(to - from);
    from = loop(on, a.data, aAt + done * aStep, aStep, b.data, bAt + done * bStep, bStep, out.data, from, to, settings, misfit);
    if (from < to) out = widened(out, from++);
  }
  return out;
}

/** Characters as integers that compare as the characters do. The view must not be written over. */
function asIntegers(array: AplArray, dyad: ScalarDyad): AplArray {
  const view = new AplArray(Kind.Integer, array.shape, array.data);
  view.fresh = false;
  if (dyad.characters === 'matching') return view;
  const places = copyAs(Kind.Integer, view);
  places.data.forEach((code, at) => (places.data[at] = collationOf(code)));
  return places;
}

/** Numbers to stand for two arguments, either of which may be characters. */
export function comparable(
  dyad: ScalarDyad,
  a: AplArray,
  b: AplArray,
  settings: Settings,
): [AplArray, AplArray] {
  const allowed = dyad.characters === 'matching' || (dyad.characters && settings.dialect.ordersCharacters);
  if (allowed && a.kind === Kind.Character && b.kind === a.kind)
    return [asIntegers(a, dyad), asIntegers(b, dyad)];
  if (dyad.characters !== 'matching' || a.kind === b.kind || wider(a.kind, b.kind) !== Kind.Character) {
    return [numeric(a), numeric(b)];
  }
  // No character is a number: zeros against ones.
  const ones = allocate(Kind.Boolean, b.shape);
  ones.data.fill(1);
  return [allocate(Kind.Boolean, a.shape), ones];
}

const SCALAR_ARRAYS = [new Uint8Array(1), new Int32Array(1), new Float64Array(1)].map((data, kind) =>
  asConstant(new AplArray(kind, SCALAR, data)),
);

/** A number as an array that lasts only until the next is asked for. */
function temporaryScalar(number: number): AplArray {
  const array = SCALAR_ARRAYS[kindOfNumber(number)];
  array.data[0] = number;
  return array;
}

/** The shape of the result. A one-element array goes with any other; of two such, the higher rank wins. */
function agreedShape(a: AplArray, b: AplArray): Shape {
  if (a.data.length === 1) return b.data.length === 1 && a.shape.length > b.shape.length ? a.shape : b.shape;
  if (b.data.length === 1 || sameShape(a.shape, b.shape)) return a.shape;
  return fail(a.shape.length === b.shape.length ? 'LENGTH' : 'RANK');
}

export function applyDyad(dyad: ScalarDyad, left: Value, right: Value, settings: Settings): Value {
  if (typeof left === 'number' && typeof right === 'number') return finite(dyad.on(left, right, settings));
  let a = typeof left === 'number' ? temporaryScalar(left) : left;
  let b = typeof right === 'number' ? temporaryScalar(right) : right;
  const shape = agreedShape(a, b);
  if (wider(a.kind, b.kind) > Kind.Float) [a, b] = comparable(dyad, a, b, settings);
  const kind = resultKind(dyad.yields, wider(a.kind, b.kind));
  let out: AplArray;
  if (a.fresh && a.kind === kind && sameShape(a.shape, shape)) out = a;
  else out = b.fresh && b.kind === kind && sameShape(b.shape, shape) ? b : allocateToFill(kind, shape);
  const aStep = a.data.length === 1 ? 0 : 1;
  const bStep = b.data.length === 1 ? 0 : 1;
  return asValue(zip(dyad, a, 0, aStep, b, 0, bStep, out, 0, out.data.length, settings));
}

/** Places that were counted from 0, as indices. */
export const fromOrigin = (places: Value, settings: Settings): Value =>
  settings.origin === 0 ? places : applyDyad(scalarDyad('+'), settings.origin, places, settings);
