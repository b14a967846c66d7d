// The kernels of the scalar functions against the functions themselves: every bit and the kind, for each
// mixture of kinds, wherever the arrays lie.
import { beforeAll, describe, expect, test } from 'vitest';
import { APL360 } from '../../interpreter/dialects/dialects.ts';
import { applyDyad, applyMonad, zip } from '../../interpreter/primitives/scalar/extension.ts';
import {
  formFor,
  resultKind,
  SCALAR_DYADS,
  SCALAR_MONADS,
} from '../../interpreter/primitives/scalar/functions.ts';
import {
  allocate,
  allocateData,
  AplArray,
  isTextKind,
  Kind,
  kindOfNumber,
} from '../../interpreter/values/array.ts';
import { inArena, NUMERIC, randomFrom, range, SETTINGS, TEXT } from './plain.ts';

/** Around a vector and four of them for each kind; the least that is staged; a staged piece. */
const LENGTHS = [
  1, 2, 3, 4, 5, 7, 8, 9, 15, 16, 17, 31, 32, 33, 47, 48, 49, 63, 64, 65, 83, 2047, 2048, 2049,
];
const CHUNK = 2 ** 16;
const ALL_SETTINGS = [
  SETTINGS,
  { ...SETTINGS, tolerance: 0 },
  { ...SETTINGS, tolerance: 1e-5, dialect: APL360 },
];

// prettier-ignore
const INTEGERS = [0, 1, -1, 2, 3, -7, 8, 10000, 46340, 46341, -46341, 65536, 2 ** 30, 2 ** 31 - 1, -(2 ** 31), 1 - 2 ** 31];
// prettier-ignore
const FLOATS = [
  ...INTEGERS, -0, 0.5, -0.5, 1.5, 1 + 1e-14, 1 - 1e-14, 3 - 2e-13, -3 - 2e-13, 1e-20, -1e-20, 2 ** 31, 2 ** 31 - 0.5,
  -(2 ** 31) - 0.5, 2 ** 52 - 1, 1 - 2 ** 52, 2 ** 52 + 1, 2 ** 53, 1e15 + 0.5, 1e308, -1e308, 5e-324,
];

/** Makes the items of arrays. Each array has one style, so that many get through a kernel whole. */
function source(seed) {
  const random = randomFrom(seed);
  const whole = (limit) => Math.floor(random() * limit);
  const pick = (choices) => choices[whole(choices.length)];
  const common = [() => whole(2), () => 1 + whole(9), () => whole(2001) - 1000, () => 1 + whole(2 ** 31 - 1)];
  const styles = [
    [() => whole(2)],
    [...common, () => whole(2 ** 32) - 2 ** 31, () => pick(INTEGERS)],
    [
      ...common,
      () => random() * 8 - 4,
      () => random() * 100,
      () => pick([1, 2, -2]) * (1 + pick([0, 5e-14, -5e-14, 2e-13, 9e-6])),
      () => whole(2 ** 26) * whole(2 ** 27) * pick([1, -1]) + whole(9),
      () => pick(FLOATS),
    ],
    [() => pick([32, 65, 66, 0x74, 0xff])],
    [() => pick([32, 65, 66, 0xff, 0x141, 0x2374])],
  ];
  function items(kind, length) {
    const list = range(length).map(pick(styles[kind]));
    if ((kind === Kind.Integer || kind === Kind.Float) && whole(3) === 0)
      list[whole(length)] = pick(kind === Kind.Float ? FLOATS : INTEGERS);
    return list;
  }
  /** An array in the arena or outside it, fresh or not. */
  function array(kind, list) {
    const shape = [list.length];
    const made = whole(4)
      ? allocate(kind, shape)
      : new AplArray(kind, shape, allocateData(kind, list.length));
    made.data.set(list);
    made.fresh = whole(2) === 0;
    return made;
  }
  return { whole, pick, items, array };
}

/** Describes the first way in which a result is not these items, stored as `least` if they all fit. */
function difference(action, items, least) {
  let result;
  try {
    result = action();
  } catch (error) {
    return error.kind === 'DOMAIN' && !items.every(Number.isFinite) ? undefined : String(error);
  }
  const misfit = least === Kind.Float ? 0 : items.findIndex((item) => (item | 0) !== item);
  const kind = misfit < 0 ? least : Kind.Float;
  if (result.kind !== kind || result.data.length !== items.length) return `kind ${result.kind}, not ${kind}`;
  // A negative zero that was stored as an integer has lost its sign.
  const stored = (item, place) => (misfit < 0 || place < misfit ? item + 0 : item);
  const place = items.findIndex(
    (item, at) => !Number.isFinite(item) || !Object.is(result.data[at], stored(item, at)),
  );
  return place < 0 ? undefined : `item ${place} is ${result.data[place]}, not ${items[place]}`;
}

const isUnchanged = (value, items) =>
  typeof value === 'number' || value.fresh || items.every((item, at) => Object.is(item, value.data[at]));

function dyadicFault(dyad, { pick, items, array }, kinds, length, single, number?) {
  const settings = pick(ALL_SETTINGS);
  const lists = kinds.map((kind, side) => items(kind, side === single ? 1 : length));
  if (number !== undefined) lists[single] = [number];
  const values = kinds.map((kind, side) =>
    side === single && !isTextKind(kind) && (number !== undefined || pick([true, false]))
      ? lists[side][0]
      : array(kind, lists[side]),
  );
  const kind = Math.max(...values.map((value) => value.kind ?? kindOfNumber(value)));
  const on = formFor(dyad, kind);
  const pair = (at) => lists.map((list) => list[at] ?? list[0]);
  const expected = range(length).map((at) => on(...pair(at), settings));
  const fault =
    difference(() => applyDyad(dyad, ...values, settings), expected, resultKind(dyad.yields, kind)) ??
    (values.every((value, side) => isUnchanged(value, lists[side])) ? undefined : 'an argument changed');
  return fault && `kinds ${kinds}, length ${length}, single ${single}: ${fault}`;
}

// The first 500 short runs never reach a kernel.
beforeAll(() =>
  inArena(() =>
    range(500).forEach(() => applyMonad(SCALAR_MONADS.get('-'), allocate(Kind.Float, [2]), SETTINGS)),
  ),
);

const PAIRS = NUMERIC.flatMap((a) => NUMERIC.map((b) => [a, b]));

describe.each([...SCALAR_DYADS].filter(([glyph]) => !'⍟!○'.includes(glyph)))('dyadic %s', (glyph, dyad) => {
  test('has the bits and the kind of the function of each pair', () => {
    const from = source(dyad.id);
    const pairs =
      dyad.characters === 'matching'
        ? [...PAIRS, ...TEXT.flatMap((left) => TEXT.map((right) => [left, right]))]
        : PAIRS;
    const faults = pairs.flatMap((kinds) =>
      LENGTHS.flatMap((length) =>
        (length < 100 ? [-1, -1, -1, 0, 0, 1, 1] : [-1, 0, 1]).map((single) =>
          inArena(() => dyadicFault(dyad, from, kinds, length, single)),
        ),
      ),
    );
    for (const length of [CHUNK, CHUNK + 1])
      faults.push(inArena(() => dyadicFault(dyad, from, from.pick(pairs), length, -1)));
    expect(faults.filter(Boolean)).toEqual([]);
  });

  test('reads and writes only the items that it is given', () => {
    const { items, array, whole } = source(dyad.id);
    for (const [kind, length] of NUMERIC.flatMap((kind) => LENGTHS.map((length) => [kind, length])))
      inArena(() => {
        const lists = [0, 1].map(() =>
          items(Kind.Boolean, length + 9).map((item) => item || +(glyph === '÷')),
        );
        const [a, b] = lists.map((list) => array(kind, list));
        const [aAt, bAt, start] = [whole(9), whole(9), whole(9)];
        const out = array(resultKind(dyad.yields, kind), Array(length + 9).fill(7));
        const expected = range(length + 9).map((at) =>
          at < start || at >= start + length
            ? 7
            : dyad.on(lists[0][at - start + aAt], lists[1][at - start + bAt], SETTINGS),
        );
        expect(zip(dyad, a, aAt, 1, b, bAt, 1, out, start, start + length, SETTINGS).data.join()).toBe(
          expected.join(),
        );
      });
  });
});

test.each([
  ['|', 0, [...FLOATS, ...Array(20).fill(1), 7, 1000003, 2 ** 31 - 2, 2 ** 40 + 1]],
  ['*', 1, [2, 0.5]],
])('%s with each number that has a kernel of its own', (glyph, single, numbers) => {
  const from = source(5);
  const faults = numbers.flatMap((number) =>
    range(numbers.length > 2 ? 90 : 600).map((turn) => {
      const kinds = [NUMERIC[turn % 3], NUMERIC[turn % 3]];
      const length = from.pick(LENGTHS.slice(0, -2));
      return inArena(() => dyadicFault(SCALAR_DYADS.get(glyph), from, kinds, length, single, number));
    }),
  );
  expect(faults.filter(Boolean)).toEqual([]);
});

test.each([...'<≤=≥>≠'])(
  '%s with one number is right for the floats at the edges of its tolerance',
  (glyph) => {
    const { array, pick } = source(6);
    const dyad = SCALAR_DYADS.get(glyph);
    const tolerances = [0, 1e-17, 2 ** -53, 1e-13, 1e-8];
    const faults = tolerances.flatMap((tolerance) =>
      [...FLOATS, 1e-200, -1e200, 0.1, -1 / 3].map((number) =>
        inArena(() => {
          const settings = { ...SETTINGS, tolerance };
          const edges = [number, -number, number * (1 - tolerance), number / (1 - tolerance)];
          const near = edges.flatMap((edge) => range(17).map((step) => edge * (1 + (step - 8) * 2 ** -53)));
          const items = [...near, ...FLOATS].filter(Number.isFinite);
          const list = range(pick([511, 512, 513, 1027])).map((at) => items[at % items.length]);
          const order = pick([(a, b) => [a, b], (a, b) => [b, a]]);
          const expected = list.map((item) => dyad.on(...order(item, number), settings));
          const action = () => applyDyad(dyad, ...order(array(Kind.Float, list), number), settings);
          return difference(action, expected, Kind.Boolean);
        }),
      ),
    );
    expect(faults.filter(Boolean)).toEqual([]);
  },
);

test.each([...SCALAR_MONADS].filter(([glyph]) => !'?!'.includes(glyph)))('monadic %s', (_, monad) => {
  const { pick, items, array } = source(monad.id);
  const lengths = [...range(6).flatMap(() => LENGTHS), CHUNK + 1];
  const faults = NUMERIC.flatMap((kind) =>
    lengths.map((length) =>
      inArena(() => {
        const [list, settings] = [items(kind, length), pick(ALL_SETTINGS)];
        const expected = list.map((item) => monad.on(item, settings));
        const action = () => applyMonad(monad, array(kind, list), settings);
        return difference(action, expected, resultKind(monad.yields, kind));
      }),
    ),
  );
  expect(faults.filter(Boolean)).toEqual([]);
});
