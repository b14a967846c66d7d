// Every primitive function and operator, by its glyph.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import { format, formatBy } from '../display/format.ts';
import { fail } from '../errors/errors.ts';
import { axisOf, singleWhole } from '../values/arguments.ts';
import { AplArray, Kind, shapeOf, type Value } from '../values/array.ts';
import { catenate } from './mixed/catenate.ts';
import { compress, expand } from './mixed/compress.ts';
import { divide, invert } from './mixed/domino.ts';
import { grade } from './mixed/grade.ts';
import { decode, encode } from './mixed/radix.ts';
import { drop, reverse, take, transpose, transposeBy } from './mixed/rearrange.ts';
import { rotate } from './mixed/rotate.ts';
import { indexOf, member } from './mixed/search.ts';
import { interval, ravel, reshape, shape } from './mixed/shape.ts';
import { innerProduct, outerProduct } from './operators/products.ts';
import { reduce } from './operators/reduce.ts';
import { scan } from './operators/scan.ts';
import type { Dyad, Monad, Primitive } from './primitive.ts';
import { applyDyad, applyMonad, fromOrigin } from './scalar/extension.ts';
import { SCALAR_DYADS, SCALAR_MONADS, type ScalarDyad } from './scalar/functions.ts';
import { asIntegersIfWhole } from './support/work-arrays.ts';

/** Which axis a function works along when none is given. */
type End = 'first' | 'last';

function monadAlong(
  end: End,
  apply: (right: Value, axis: number, settings: WorkspaceSettings) => Value,
): Monad {
  return (right, settings, axis) =>
    apply(right, axisOf(axis, shapeOf(right).length, end === 'first', settings), settings);
}

function dyadAlong(
  end: End,
  apply: (left: Value, right: Value, axis: number, settings: WorkspaceSettings) => Value,
): Dyad {
  return (left, right, settings, axis) =>
    apply(left, right, axisOf(axis, shapeOf(right).length, end === 'first', settings), settings);
}

function deal(left: Value, right: Value, settings: WorkspaceSettings): Value {
  const [count, limit] = [singleWhole(left, settings), singleWhole(right, settings)];
  if (count < 0 || count > limit || limit > Number.MAX_SAFE_INTEGER) fail('DOMAIN');
  const hand = new AplArray(Kind.Float, [count], settings.dialect.random.deal(settings, count, limit));
  return fromOrigin(asIntegersIfWhole(hand), settings);
}

const MIXED: Record<string, Primitive> = {
  '⍴': { monad: shape, dyad: reshape },
  ',': { monad: ravel, dyad: catenate, axis: 'dyad' },
  '⍳': { monad: interval, dyad: indexOf },
  '∊': { dyad: member },
  '↑': { dyad: take },
  '↓': { dyad: drop },
  '⌽': { monad: monadAlong('last', reverse), dyad: dyadAlong('last', rotate), axis: 'both' },
  '⊖': { monad: monadAlong('first', reverse), dyad: dyadAlong('first', rotate), axis: 'both' },
  '⍉': { monad: transpose, dyad: transposeBy },
  '/': { dyad: dyadAlong('last', compress), axis: 'dyad' },
  '⌿': { dyad: dyadAlong('first', compress), axis: 'dyad' },
  '\\': { dyad: dyadAlong('last', expand), axis: 'dyad' },
  '⍀': { dyad: dyadAlong('first', expand), axis: 'dyad' },
  '⍋': {
    monad: monadAlong('last', (right, axis, settings) => grade(right, axis, false, settings)),
    axis: 'monad',
  },
  '⍒': {
    monad: monadAlong('last', (right, axis, settings) => grade(right, axis, true, settings)),
    axis: 'monad',
  },
  '⊥': { dyad: decode },
  '⊤': { dyad: encode },
  '⌹': { monad: invert, dyad: divide },
  '⍕': { monad: format, dyad: formatBy },
  '?': { dyad: deal },
};

function primitiveFor(glyph: string): Primitive {
  const monad = SCALAR_MONADS.get(glyph);
  const dyad = SCALAR_DYADS.get(glyph);
  return {
    monad: monad && ((right, settings) => applyMonad(monad, right, settings)),
    dyad: dyad && ((left, right, settings) => applyDyad(dyad, left, right, settings)),
    ...MIXED[glyph],
  };
}

export const PRIMITIVES: ReadonlyMap<string, Primitive> = new Map(
  [...SCALAR_MONADS.keys(), ...SCALAR_DYADS.keys(), ...Object.keys(MIXED)].map((glyph) => [
    glyph,
    primitiveFor(glyph),
  ]),
);

const slash =
  (end: End, operator: typeof reduce) =>
  (operand: ScalarDyad): Primitive => ({
    monad: monadAlong(end, (right, axis, settings) => operator(operand, right, axis, settings)),
    axis: 'monad',
  });

/** The operators that follow one function. */
export const SLASHES: ReadonlyMap<string, (operand: ScalarDyad) => Primitive> = new Map([
  ['/', slash('last', reduce)],
  ['⌿', slash('first', reduce)],
  ['\\', slash('last', scan)],
  ['⍀', slash('first', scan)],
]);

/** `f.g`, or without `f`, `∘.g`. */
export function product(f: ScalarDyad | undefined, g: ScalarDyad): Primitive {
  if (!f) return { dyad: (left, right, settings) => outerProduct(g, left, right, settings) };
  return { dyad: (left, right, settings) => innerProduct(f, g, left, right, settings) };
}
