// Arrays as a shape and a list, and the primitives as their definitions read, to check the fast paths against.
import fc from 'fast-check';
import { expect } from 'vitest';
import { APLSF } from '../../interpreter/dialects/dialects.ts';
import { clearSettings } from '../../interpreter/dialects/settings.ts';
import { AplError } from '../../interpreter/errors/errors.ts';
import { sweep, withArena } from '../../interpreter/values/arena.ts';
import { allocate, asArray, asValue, Kind } from '../../interpreter/values/array.ts';
import { recycle } from '../../interpreter/values/store-pool.ts';

export const SETTINGS = clearSettings(APLSF);

/** How the comparisons have come out since the last `check` began. */
const tally = { values: 0, errors: 0 };

/** A property that nearly always compares one error with another shows little, so that fails too. */
export function check(property, numRuns = 150) {
  Object.assign(tally, { values: 0, errors: 0 });
  fc.assert(property, { seed: 2741, numRuns });
  expect(tally.errors, 'cases that gave an error').toBeLessThanOrEqual(tally.values);
}

export const count = (shape) => shape.reduce((product, length) => product * length, 1);
export const range = (length) => Array.from({ length }, (_, at) => at);

/** An array whose item at each list of indices is `itemAt` of that list. */
export function build(shape, itemAt) {
  const indicesOf = (place) =>
    shape.map((length, axis) => Math.floor(place / count(shape.slice(axis + 1))) % length);
  return { shape, items: range(count(shape)).map((place) => itemAt(indicesOf(place))) };
}

export const at = ({ shape, items }, indices) =>
  items[indices.reduce((place, index, axis) => place * shape[axis] + index, 0)];

export function finite(number) {
  if (!Number.isFinite(number)) throw new AplError('DOMAIN');
  return number;
}

const EDGES = [0, 1, -1, 2 ** 31 - 1, -(2 ** 31), 46341];
const FLOAT_EDGES = [0, 1, 2, 1 + 1e-14, 1 - 1e-14, 3 - 2e-13, -0.5, 2 ** 31, 1e308, -1e308, 5e-324];

export const randomFrom = (seed) => () => (seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) / 2 ** 32;

/** Items come from a small generator, since fast-check is slow to make thousands. Some arrays have rare extremes. */
function itemsOf(kind, length, seed, wild) {
  const random = randomFrom(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  return range(length).map(() => {
    if (kind === Kind.Boolean) return Number(random() < [0.5, 0.001, 0.999][wild % 3]);
    // The last two wide codes end in the bytes of other characters.
    if (kind === Kind.WideText) return pick([32, 65, 66, 0xff, 0x2374, 0x141]);
    if (kind === Kind.ByteText) return pick([32, 65, 66, 0x74, 0xff]);
    if (random() < wild / length) return pick(kind === Kind.Float ? FLOAT_EDGES : EDGES);
    if (kind === Kind.Integer || wild === 2) return 1 + Math.floor(random() * 9) - (wild % 2) * 5;
    return random() < 0.5 ? random() * 8 - 2 : pick([1, 2, 3]) * (1 + pick([0, 5e-14, -5e-14, 2e-13]));
  });
}

export const NUMERIC = [Kind.Boolean, Kind.Integer, Kind.Float];
export const TEXT = [Kind.ByteText, Kind.WideText];

const truth = (item) => Number(item >= 1);
const positive = (item) => Math.min(Math.abs(item), 9) || 1;

/** For each scalar function that refuses many numbers, what brings an item into its domain. */
const DOMAINS = {
  ...Object.fromEntries([...'~∧∨⍲⍱'].map((glyph) => [glyph, truth])),
  ...Object.fromEntries([...'÷*!'].map((glyph) => [glyph, positive])),
  '⍟': (item) => 1 + positive(item),
  '○': (item) => 1 + (Math.floor(positive(item)) % 3),
};

/** The array, changed so that these functions take its items. */
export function within(glyphs, array) {
  const domain = [...glyphs].map((glyph) => DOMAINS[glyph]).findLast(Boolean);
  if (!domain) return array;
  const items = array.items.map(domain);
  return { ...array, items, kind: Math.max(array.kind, Number(items.some((item) => item > 1))) };
}

/** Most are within the domain of the scalar functions that `glyphs` names. */
export const arrays = (shape, kinds = NUMERIC, glyphs = '') =>
  fc
    .record({ kind: fc.constantFrom(...kinds), seed: fc.nat(), wild: fc.nat(3), fresh: fc.boolean() })
    .map(({ kind, seed, wild, fresh }) =>
      within(seed % 6 === 5 ? '' : glyphs, {
        kind,
        shape,
        fresh,
        items: itemsOf(kind, count(shape), seed, wild),
      }),
    );

/** On both sides of each length at which another path takes over. */
export const lengths = fc.oneof(
  fc.nat(9),
  fc.integer({ min: 30, max: 100 }),
  fc.integer({ min: 4090, max: 8300 }),
);
export const shapes = fc.oneof(
  lengths.map((length) => [length]),
  fc.array(fc.nat(4), { minLength: 2, maxLength: 4 }),
  fc.tuple(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 60, max: 90 })),
  fc.tuple(fc.integer({ min: 60, max: 90 }), fc.integer({ min: 1, max: 5 })),
);

function valueOf({ kind, shape, items, fresh }) {
  const array = allocate(kind, shape);
  array.data.set(items);
  array.fresh = fresh;
  return asValue(array);
}

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof AplError) return { error: error.kind };
    throw error;
  }
}

/** Leaves stores full of rubbish for the next result of this size, as a running program would. */
function litter(shape) {
  for (const array of NUMERIC.map((kind) => allocate(kind, shape))) {
    array.data.fill(77);
    recycle(array);
  }
}

/**
 * The primitive gives what the definition does, and changes no argument that something else holds.
 * Gives the kind of the error, if both fail.
 */
export function sharedError(primitive, definition, ...operands) {
  // One in four is tried with ordinary stores, as when the arena is full.
  if (count(operands.map(({ items }) => items.length + 1)) % 4 === 1)
    return compare(primitive, definition, operands);
  return inArena(() => compare(primitive, definition, operands));
}

/** A user who holds nothing. */
const TENANT = { heldBytes: () => 0, pendingValues: () => [], accountsForArrays: () => true, depth: () => 0 };

/** Acts with the arena open, after freeing all that earlier cases left in it. */
export const inArena = (action) => withArena(TENANT, () => (sweep(), action()));

function compare(primitive, definition, operands) {
  const expected = outcome(() => definition(...operands));
  if (expected.shape) litter(expected.shape);
  const values = operands.map(valueOf);
  const got = outcome(() => {
    const { shape, data } = asArray(primitive(...values));
    return { shape, items: data };
  });
  const place = expected.items?.findIndex((item, place) => item !== got.items?.[place]);
  const summary = ({ error, shape, items }) => ({
    error,
    shape,
    count: items?.length,
    [place]: items?.[place],
  });
  const given = operands.map(({ kind, shape }) => `${Kind[kind]} [${shape}]`).join(' and ');
  expect(summary(got), given).toEqual(summary(expected));
  tally[expected.error ? 'errors' : 'values']++;
  operands.forEach(({ fresh, items }, which) => {
    if (!fresh) expect(asArray(values[which]).data.every((item, place) => item === items[place])).toBe(true);
  });
  return expected.error;
}

/** The same, for a property, which fails if it gives anything. */
export const expectSame = (primitive, definition, ...operands) =>
  void sharedError(primitive, definition, ...operands);
