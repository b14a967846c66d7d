// Scalar functions on arrays.
// Methods:
// - a result of one item: the function itself;
// - a SIMD kernel, if the function has one for these kinds: for at least MIN_STAGED (48) items, and, after a
//   thread's first COLD_RUNS (500), for any number where the result is in the arena. A square, a square root
//   and a residue by one number have kernels of their own, and so has a relation by bounds.ts;
// - otherwise: a loop of its own for each function and kind. It also takes over where a kernel stops, for
//   AFTER_MISFIT (16) items, and twice as many each time after that.
// Results go over a fresh argument, and whole results stay integers until one does not fit.
import { fail } from '../../errors/errors.ts';
import { canMoveIn, moveIn } from '../../values/arena.ts';
import { numeric } from '../../values/arguments.ts';
import {
  allocate,
  allocateToFill,
  AplArray,
  asConstant,
  asValue,
  copyAs,
  type Data,
  isText,
  isTextKind,
  ITEM_SHIFTS,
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
import { checkShapes } from '../../values/shapes.ts';
import { applyKernel, family, type Family } from '../simd/scalars.ts';
import { collated } from '../support/collation.ts';
import { specialise } from '../support/specialise.ts';
import { bounded, MIN_BOUNDED } from './bounds.ts';
import {
  formFor,
  type OnNumber,
  type OnNumbers,
  resultKind,
  SCALAR_DYADS,
  SCALAR_MONADS,
  type ScalarDyad,
  scalarDyad,
  type ScalarMonad,
} from './functions.ts';

/** With fewer items than this, copying through the scratch space costs more than a kernel saves. */
const MIN_STAGED = 48;
/** So many shorter runs are left to the loops, so that a small script need not load the kernels. */
const COLD_RUNS = 500;
const AFTER_MISFIT = 16;
/** The most items that a loop does between two looks for ATTN. */
const LONGEST_LOOP = 4096;

const MONAD_KERNELS = Array.from(SCALAR_MONADS.values(), ({ kernel }) => family(kernel));
const DYAD_KERNELS = Array.from(SCALAR_DYADS.values(), ({ glyph }) => family(glyph));
const [SQUARE, ROOT] = ['square', 'root'].map(family);
const [MODULO, LOW_BITS, FRACTION] = ['modulo', 'low bits', 'fraction'].map(family);
const [POWER, RESIDUE] = ['*', '|'].map(scalarDyad);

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

/** Brings a named array into the arena, since it is likely to be used again. */
export function settle(array: AplArray): void {
  if (canMoveIn(array) && array.data.length > 1) moveIn(array, ITEM_SHIFTS[array.kind]);
}

let coldRuns = COLD_RUNS;

const suitsKernel = (out: AplArray, count: number): boolean =>
  count >= MIN_STAGED || (count > 1 && out.block !== undefined && (coldRuns === 0 || --coldRuns === 0));

export function applyMonad(monad: ScalarMonad, value: Value, settings: Settings): Value {
  if (typeof value === 'number') return finite(monad.on(value, settings));
  const b = numeric(value);
  const kind = resultKind(monad.yields, b.kind);
  settle(b);
  let out = b.fresh && b.kind === kind ? b : allocateToFill(kind, b.shape);
  for (let from = 0, count = b.data.length, stretch = AFTER_MISFIT / 2; from < count;) {
    // prettier-ignore
    const done = suitsKernel(out, count - from)
      ? applyKernel(MONAD_KERNELS[monad.id], 0, Kind.Boolean, 0, b, b.kind, from, out, from, count - from, settings.tolerance)
      : -1;
    if (done > 0 && (from += done) === count) break;
    stretch = done < 0 ? LONGEST_LOOP : Math.min(2 * stretch, LONGEST_LOOP);
    const to = Math.min(count, from + stretch);
    const loop = mapLoop((monad.id << 4) | (b.kind << 2) | out.kind);
    countWork(to - from);
    from = loop(monad.on, b.data, out.data, from, to, settings, misfit);
    if (from < to) out = widened(out, from++);
  }
  return out;
}

/** The kernels that suit a function, given those of its arguments that are known. */
export function kernelsFor(
  dyad: ScalarDyad,
  a: Value | undefined,
  b: Value | undefined,
  gives: Kind,
): Family {
  if (dyad === POWER && typeof b === 'number' && (b === 2 || b === 0.5)) return b === 2 ? SQUARE : ROOT;
  if (dyad === RESIDUE && typeof a === 'number' && a > 0 && gives === Kind.Integer)
    return a & (a - 1) ? MODULO : LOW_BITS;
  return dyad === RESIDUE && a === 1 ? FRACTION : DYAD_KERNELS[dyad.id];
}

/** Like `applyKernel`, with the kernels that suit the function and its arguments. */
// prettier-ignore
function applyKernelOf(
  dyad: ScalarDyad, a: Value, aKind: Kind, aAt: number, b: Value, bKind: Kind, bAt: number,
  out: AplArray, start: number, count: number, settings: Settings,
): number {
  if (count >= MIN_BOUNDED && wider(aKind, bKind) === Kind.Float) {
    const [single, many, at] = typeof a === 'number' ? [a, b, bAt] : [b, a, aAt];
    const bounds = typeof single === 'number' && bounded(dyad.glyph, single, many === b, settings);
    if (bounds)
      return applyKernel(bounds.kernels, bounds.least, Kind.Float, 0, many, many === b ? bKind : aKind, at, out, start, count, bounds.most);
  }
  return applyKernel(kernelsFor(dyad, a, b, out.kind), a, aKind, aAt, b, bKind, bAt, out, start, count, settings.tolerance);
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
  const kind = wider(a.kind, b.kind);
  if (aStep > 0) settle(a);
  if (bStep > 0) settle(b);
  for (let from = start, stretch = AFTER_MISFIT / 2; from < end; ) {
    let done = -1;
    // A kernel that gives integers trusts its arguments to be whole.
    if (suitsKernel(out, end - from) && aStep + bStep > 0 && out.kind >= resultKind(dyad.yields, kind)) {
      const left = aStep === 0 ? a.data[aAt] : a;
      const right = bStep === 0 ? b.data[bAt] : b;
      done = applyKernelOf(dyad, left, a.kind, aAt + from - start, right, b.kind, bAt + from - start, out, from, end - from, settings);
      if (done > 0 && (from += done) === end) break;
    }
    stretch = done < 0 ? LONGEST_LOOP : Math.min(2 * stretch, LONGEST_LOOP);
    const to = Math.min(end, from + stretch);
    const loop = zipLoop((dyad.id << 8) | (a.kind << 5) | (b.kind << 2) | out.kind);
    const past = from - start;
    countWork(to - from);
    from = loop(formFor(dyad, kind), a.data, aAt + past * aStep, aStep, b.data, bAt + past * bStep, bStep, out.data, from, to, settings, misfit);
    if (from < to) out = widened(out, from++);
  }
  return out;
}

/** Numbers to stand for two arguments, either of which may be characters. Two texts to be matched stay as they are. */
export function comparable(
  dyad: ScalarDyad,
  a: AplArray,
  b: AplArray,
  settings: Settings,
): [AplArray, AplArray] {
  const allowed = dyad.characters === 'matching' || (dyad.characters && settings.dialect.ordersCharacters);
  if (allowed && isText(a) && isText(b))
    return dyad.characters === 'matching' ? [a, b] : [collated(a), collated(b)];
  if (dyad.characters !== 'matching' || !isTextKind(wider(a.kind, b.kind))) {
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

/** A value as an array. That for a number lasts only until the next is asked for. */
function asOperand(value: Value): AplArray {
  if (typeof value !== 'number') return value;
  const array = SCALAR_ARRAYS[kindOfNumber(value)];
  array.data[0] = value;
  return array;
}

/** The shape of the result. A one-element array goes with any other; of two such, the higher rank wins. */
function agreedShape(a: Shape, aCount: number, b: Shape, bCount: number): Shape {
  if (aCount === 1) return bCount === 1 && a.length > b.length ? a : b;
  if (bCount !== 1) checkShapes(a, b);
  return a;
}

/** An argument that the result can be written over, or else a new array. */
function resultFor(a: Value, b: Value, kind: Kind, shape: Shape): AplArray {
  if (typeof a !== 'number' && a.fresh && a.kind === kind && sameShape(a.shape, shape)) return a;
  if (typeof b !== 'number' && b.fresh && b.kind === kind && sameShape(b.shape, shape)) return b;
  return allocateToFill(kind, shape);
}

/** The one item of a result, as `zip` would store it. */
function onlyItem(result: number, out: AplArray): Value {
  out.data[0] = result;
  if (out.data[0] === result) return asValue(out);
  misfit[0] = result;
  return asValue(widened(out, 0));
}

/** Fills the rest of a whole result. */
// prettier-ignore
function finish(dyad: ScalarDyad, a: AplArray, b: AplArray, out: AplArray, done: number, settings: Settings): AplArray {
  const aStep = a.data.length === 1 ? 0 : 1;
  const bStep = b.data.length === 1 ? 0 : 1;
  return zip(dyad, a, done * aStep, aStep, b, done * bStep, bStep, out, done, out.data.length, settings);
}

export function applyDyad(dyad: ScalarDyad, left: Value, right: Value, settings: Settings): Value {
  if (typeof left === 'number' && typeof right === 'number') return finite(dyad.on(left, right, settings));
  // An argument of one item is taken as a number. Each is looked at once, since this is most of the work on a
  // short vector.
  let a = left;
  let aKind: Kind;
  let aShape = SCALAR;
  let aCount = 1;
  if (typeof left === 'number') aKind = kindOfNumber(left);
  else {
    aKind = left.kind;
    aShape = left.shape;
    aCount = left.data.length;
    if (aCount === 1) a = left.data[0];
    else if (left.block === undefined) settle(left);
  }
  let b = right;
  let bKind: Kind;
  let bShape = SCALAR;
  let bCount = 1;
  if (typeof right === 'number') bKind = kindOfNumber(right);
  else {
    bKind = right.kind;
    bShape = right.shape;
    bCount = right.data.length;
    if (bCount === 1) b = right.data[0];
    else if (right.block === undefined) settle(right);
  }
  const shape = agreedShape(aShape, aCount, bShape, bCount);
  const kind = wider(aKind, bKind);
  if (isTextKind(kind) && (aCount === 0 || bCount === 0) && settings.dialect.isLenient)
    return allocate(resultKind(dyad.yields, Kind.Integer), shape);
  if (kind > Kind.Float && !(isTextKind(aKind) && isTextKind(bKind) && dyad.characters === 'matching'))
    return applyDyad(dyad, ...comparable(dyad, asOperand(left), asOperand(right), settings), settings);
  const gives = resultKind(dyad.yields, kind);
  const out = resultFor(left, right, gives, shape);
  if (typeof a === 'number' && typeof b === 'number')
    return onlyItem(finite(formFor(dyad, kind)(a, b, settings)), out);
  const count = aCount === 1 ? bCount : aCount;
  // prettier-ignore
  const done = suitsKernel(out, count)
    ? applyKernelOf(dyad, a, aKind, 0, b, bKind, 0, out, 0, count, settings)
    : 0;
  return done === count
    ? out
    : finish(dyad, asOperand(left), asOperand(right), out, Math.max(done, 0), settings);
}

/** Places that were counted from 0, as indices. */
export const fromOrigin = (places: Value, settings: Settings): Value =>
  settings.origin === 0 ? places : applyDyad(scalarDyad('+'), settings.origin, places, settings);
