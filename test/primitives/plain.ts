// Arrays as a shape and a list, and the primitives as their definitions read, to check the fast paths against.
import fc from 'fast-check';
import { expect } from 'vitest';
import { APLSF } from '../../interpreter/dialects/dialects.ts';
import { clearSettings } from '../../interpreter/dialects/settings.ts';
import { AplError } from '../../interpreter/errors/errors.ts';
import { allocate, asArray, asValue, Kind } from '../../interpreter/values/array.ts';
import { recycle } from '../../interpreter/values/store-pool.ts';

export const SETTINGS = clearSettings(APLSF);
export const check = (property, numRuns = 150) => fc.assert(property, { seed: 2741, numRuns });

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

/** Items come from a small generator, since fast-check is slow to make thousands. Some arrays have rare extremes. */
function itemsOf(kind, length, seed, wild) {
  const random = () => (seed = (Math.imul(seed, 1103515245) + 12345) >>> 0) / 2 ** 32;
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  return range(length).map(() => {
    if (kind === Kind.Boolean) return Number(random() < [0.5, 0.001, 0.999][wild % 3]);
    if (kind === Kind.Character) return pick([32, 65, 66, 67, 0x2374]);
    if (random() < wild / length) return pick(kind === Kind.Float ? FLOAT_EDGES : EDGES);
    if (kind === Kind.Integer || wild === 2) return 1 + Math.floor(random() * 9) - (wild % 2) * 5;
    return random() < 0.5 ? random() * 8 - 2 : pick([1, 2, 3]) * (1 + pick([0, 5e-14, -5e-14, 2e-13]));
  });
}

export const NUMERIC = [Kind.Boolean, Kind.Integer, Kind.Float];

export const arrays = (shape, kinds = NUMERIC) =>
  fc
    .record({ kind: fc.constantFrom(...kinds), seed: fc.nat(), wild: fc.nat(3), fresh: fc.boolean() })
    .map(({ kind, seed, wild, fresh }) => ({
      kind,
      shape,
      fresh,
      items: itemsOf(kind, count(shape), seed, wild),
    }));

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
    const { shape, items } = action();
    return { shape, items: items.map((item) => item + 0).join(' ') };
  } catch (error) {
    if (error instanceof AplError) return error.kind;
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

/** The primitive gives what the definition does, and changes no argument that something else holds. */
export function expectSame(primitive, definition, ...operands) {
  const expected = outcome(() => definition(...operands));
  if (expected.shape) litter(expected.shape);
  const values = operands.map(valueOf);
  const got = outcome(() => {
    const { shape, data } = asArray(primitive(...values));
    return { shape, items: [...data] };
  });
  expect(got).toEqual(expected);
  operands.forEach(({ fresh, items }, which) => {
    if (!fresh) expect(asArray(values[which]).data.every((item, place) => item === items[place])).toBe(true);
  });
}
