// The primitives against their definitions, on both sides of each size at which a kernel changes method.
// The sizes are written out here, so that these tests still hold for kernels that are made another way.
import { describe, expect, test } from 'vitest';
import { GLYPHS, product } from '../../interpreter/primitives/glyphs.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../../interpreter/primitives/scalar/functions.ts';
import { isTextKind, Kind } from '../../interpreter/values/array.ts';
import {
  at,
  build,
  count,
  NUMERIC,
  randomFrom,
  range,
  SETTINGS,
  sharedError,
  TEXT,
  within,
} from './plain.ts';

/** A vector register's items; the longest run copied by a loop; the least that goes to a SIMD kernel. */
const [LANES, SHORT_RUN, SIMD] = [16, 24, 64];
/** What a SIMD kernel takes at once; the items between looks for ATTN; the longest run copied at once. */
const [PIECE, CHUNK, LONG_RUN] = [4096, 2 ** 16, 2 ** 20];

/** Just under, at, just over, and a multiple with a remainder. */
const around = (...sizes) => sizes.flatMap((size) => [size - 1, size, size + 1, 2 * size + 3]);
const IN_PIECES = [
  ...around(SIMD, SIMD + LANES, PIECE),
  ...[LANES, SIMD - 1, SIMD].map((more) => PIECE + more),
];
const IN_CHUNKS = around(CHUNK);

const monad = (glyph, axis?) => (right) => GLYPHS.get(glyph).monad(right, SETTINGS, axis);
const dyad = (glyph) => (left, right) => GLYPHS.get(glyph).dyad(left, right, SETTINGS);
const slash = (operator, glyph) => (right) =>
  GLYPHS.get(operator).operator(SCALAR_DYADS.get(glyph)).monad(right, SETTINGS);
const dot = (f, g) => (left, right) =>
  product(SCALAR_DYADS.get(f), SCALAR_DYADS.get(g)).dyad(left, right, SETTINGS);

const made = (kind, shape, itemAt) => ({ kind, shape, fresh: false, items: range(count(shape)).map(itemAt) });
const vector = (items) => ({ shape: [items.length], items });
const scalar = (item) => ({ shape: [], items: [item] });
const integers = (...items) => ({ kind: Kind.Integer, ...vector(items) });

/** Floats are eighths, so that their sums and products are exact in any order. */
function noise(kind, shape, seed = 1) {
  const random = randomFrom(seed + count(shape));
  const whole = (limit) => Math.floor(random() * limit);
  const itemAt = [() => whole(2), () => whole(41) - 20, () => (whole(321) - 160) / 8, () => 65 + whole(26)];
  return { ...made(kind, shape, itemAt[Math.min(kind, Kind.ByteText)]), fresh: random() < 0.5 };
}

/** An error on both sides would agree, and show nothing. */
const expectValue = (primitive, definition, ...operands) =>
  expect(sharedError(primitive, definition, ...operands)).toBeUndefined();

/** A long vector has one kind in turn, and a short one has each. */
const vectorsOf = (lengths, kinds = NUMERIC) =>
  lengths.flatMap((length, turn) =>
    (length > 3 * PIECE ? [kinds[turn % kinds.length]] : kinds).map((kind) => noise(kind, [length])),
  );

const eachPair = (glyph) => (a, b) => {
  const on = dyad(glyph);
  const { shape, items } = a.shape.length > 0 ? a : b;
  return {
    shape,
    items: items.map((_, place) => on(a.items[place] ?? a.items[0], b.items[place] ?? b.items[0])),
  };
};
const fold = (glyph, items) => {
  const on = dyad(glyph);
  return items.reduceRight((result, item) => on(item, result));
};
const reduction = (glyph) => (array) => scalar(fold(glyph, array.items));

/** The ends of a vector, and the places by the edges of pieces and lanes, counted from either end. */
const edgesOf = (length) =>
  [0, 1, LANES - 1, LANES, PIECE - 1, PIECE, PIECE + 1]
    .filter((place) => place < length)
    .flatMap((place) => [place, length - 1 - place]);

describe('scalar functions', () => {
  test.each([...SCALAR_MONADS.keys()].filter((glyph) => glyph !== '?'))('monadic %s', (glyph) => {
    const plain = ({ shape, items }) => ({ shape, items: items.map(monad(glyph)) });
    for (const array of vectorsOf(IN_PIECES)) expectValue(monad(glyph), plain, within(glyph, array));
  });

  test.each([...SCALAR_DYADS.keys()])('dyadic %s', (glyph) => {
    for (const [turn, array] of vectorsOf(IN_PIECES).entries()) {
      const otherKind = NUMERIC[Math.floor(turn / 3) % 3];
      const [a, b, single] = [array, noise(array.kind, array.shape, 2), noise(otherKind, [], turn)].map(
        (each) => within(glyph, each),
      );
      expectValue(dyad(glyph), eachPair(glyph), a, b);
      expectValue(dyad(glyph), eachPair(glyph), ...(turn % 2 ? [single, b] : [a, single]));
    }
  });

  test.each([...'+-×'])('%s goes on in floats from wherever an integer overflows', (glyph) => {
    const length = 2 * PIECE + 21;
    for (const place of edgesOf(length)) {
      const [a, b] = [1, 2].map((seed) => ({
        ...noise(Kind.Integer, [length], seed),
        fresh: place % 2 === 0,
      }));
      [a.items[place], b.items[place]] = [2 ** 31 - 1, glyph === '-' ? -2 : 2];
      expectValue(dyad(glyph), eachPair(glyph), a, b);
    }
  });

  test.each([
    ['+', 1e308, 1e308],
    ['×', 1e308, 2],
    ['÷', 1, 0],
  ])('%s finds one pair that it must refuse, wherever it is', (glyph, ...pair) => {
    const length = 2 * PIECE + 21;
    for (const place of edgesOf(length)) {
      const [a, b] = pair.map((item) => made(Kind.Float, [length], (each) => (each === place ? item : 1.5)));
      expect(sharedError(dyad(glyph), eachPair(glyph), a, b)).toBe('DOMAIN');
    }
  });
});

describe('operators', () => {
  // The last item is where a reduction starts, so a kernel sees one fewer.
  const FOLDED = [...IN_PIECES, SIMD + 2, PIECE + 2, ...IN_CHUNKS, CHUNK + 2];

  test.each([...'+-⌈⌊≠='])('%s/ of a vector', (glyph) => {
    for (const array of vectorsOf(FOLDED)) expectValue(slash('/', glyph), reduction(glyph), array);
  });

  test.each([
    ['∧', Kind.Boolean, 1, 0],
    ['∨', Kind.Boolean, 0, 1],
    ['⌈', Kind.Integer, -5, -3],
    ['⌊', Kind.Integer, 5, 3],
    ['⌈', Kind.Float, -5.5, -3.5],
    ['⌊', Kind.Float, 5.5, 3.5],
    ['×', Kind.Float, 1, 2.5],
    ['+', Kind.Integer, 2 ** 31 - 1, 7],
  ])('%s/ of kind %i finds the one item that differs', (glyph, kind, usual, odd) => {
    for (const length of [SIMD - 1, SIMD, SIMD + 1, PIECE + 1, 2 * PIECE + 21]) {
      for (const place of [-1, ...edgesOf(length)]) {
        const array = made(kind, [length], (each) => (each === place ? odd : usual));
        expectValue(slash('/', glyph), reduction(glyph), array);
      }
    }
  });

  test.each([...'+-⌈≠'])('%s⌿ of narrow and wide rows, and / of long ones', (glyph) => {
    const shapes = [...around(8, SIMD, PIECE).map((width) => [3, width]), [CHUNK + 2, 2]];
    for (const [turn, [rows, columns]] of shapes.entries()) {
      const array = noise(NUMERIC[turn % 3], [rows, columns]);
      const column = (place) => range(rows).map((row) => array.items[row * columns + place]);
      const row = (place) => array.items.slice(place * columns, (place + 1) * columns);
      const each = (length, line) => () => vector(range(length).map((place) => fold(glyph, line(place))));
      expectValue(slash('⌿', glyph), each(columns, column), array);
      expectValue(slash('/', glyph), each(rows, row), array);
    }
  });

  const running = (step) => (array) => {
    let result;
    return vector(
      array.items.map((item, place) => (result = place === 0 ? item : step(result, item, place))),
    );
  };

  test.each([
    ['+', NUMERIC, (sum, item) => sum + item],
    ['-', NUMERIC, (sum, item, place) => (place % 2 ? sum - item : sum + item)],
    ['⌈', NUMERIC, (most, item) => Math.max(most, item)],
    ['≠', [Kind.Boolean], (parity, item) => parity ^ item],
  ])('%s\\ runs on from chunk to chunk', (glyph, kinds, step) => {
    for (const array of vectorsOf([...IN_CHUNKS, CHUNK + 2], kinds))
      expectValue(slash('\\', glyph), running(step), array);
  });

  test('+\\ goes on in floats from a sum that overflows at the edge of a chunk', () => {
    const sums = running((sum, item) => sum + item);
    for (const place of [CHUNK - 1, CHUNK, CHUNK + 1, CHUNK + 2])
      expectValue(
        slash('\\', '+'),
        sums,
        made(Kind.Integer, [CHUNK + 9], (each) => (each === place ? 2 ** 31 - 1 : 1)),
      );
  });

  test.each([...'+×<'])('∘.%s with long rows, and with one column', (glyph) => {
    const on = dyad(glyph);
    const plain = (a, b) => ({
      shape: [...a.shape, ...b.shape],
      items: a.items.flatMap((left) => b.items.map((right) => on(left, right))),
    });
    for (const long of vectorsOf(around(SIMD, PIECE))) {
      expectValue(dot('∘', glyph), plain, noise(Kind.Integer, [3]), long);
      expectValue(dot('∘', glyph), plain, long, noise(long.kind, [1]));
    }
  });

  function expectInnerProduct([f, , g], [rows, length, columns], kinds) {
    const on = dyad(g);
    const plain = (a, b) =>
      build([rows, columns], ([row, column]) =>
        fold(
          f,
          range(length).map((k) => on(a.items[row * length + k], b.items[k * columns + column])),
        ),
      );
    const [a, b] = [noise(kinds[0], [rows, length]), noise(kinds[1], [length, columns], 2)];
    expectValue(dot(f, g), plain, a, b);
  }

  test('+.× in strips of 4, from 2,048 terms, and in blocks of 160', () => {
    const turned = (odd, other) => [0, 1, 2].map((axis) => [other, other, other].with(axis, odd));
    const sides = [
      ...around(4).flatMap((side) => turned(side, 30)),
      ...[31, 32, 33].map((length) => [8, length, 8]),
      ...around(160).flatMap((side) => turned(side, 5)),
      ...turned(6, 161),
    ];
    for (const [turn, each] of sides.entries())
      expectInnerProduct('+.×', each, [NUMERIC[Math.floor(turn / 3) % 3], NUMERIC[1 + (turn % 2)]]);
  });

  test.each([46340, 46341])('+.× of integers is exact on both sides of 2*31: %i', (item) => {
    const diagonal = made(Kind.Integer, [16, 16], (place) => (place % 17 === 0 ? item : 0));
    const squared = ({ shape, items }) => ({ shape, items: items.map((each) => each * each) });
    expectValue(dot('+', '×'), squared, diagonal, diagonal);
  });

  test.each(['+.×', '⌈.+', '-.×', '+.=', '≠.<'])('%s with long rows, and with many terms', (name) => {
    const sides = [
      ...around(SIMD, PIECE).map((columns) => [2, 3, columns]),
      [1, CHUNK + 1, 1],
      [1, CHUNK + 2, 2],
    ];
    for (const [turn, each] of [...sides, [1, 2 * CHUNK + 3, 1]].entries())
      expectInnerProduct(name, each, [NUMERIC[turn % 3], Kind.Integer]);
  });
});

describe.each([
  ['⍋', 1],
  ['⍒', -1],
])('%s', (glyph, sign) => {
  function expectOrder(array) {
    const [rows, columns = 1] = array.shape;
    const compare = (a, b) => {
      let difference = 0;
      for (let k = 0; k < columns && !difference; k++)
        difference = array.items[a * columns + k] - array.items[b * columns + k];
      return sign * difference;
    };
    const order = range(rows).sort(compare);
    expectValue(monad(glyph), () => vector(order.map((place) => place + 1)), array);
  }

  test('by insertion up to 32 items or rows, and then by radix', () => {
    vectorsOf([...around(32, SIMD, PIECE), ...IN_CHUNKS], [...NUMERIC, ...TEXT]).forEach(expectOrder);
    for (const rows of [...around(32), PIECE + 1])
      for (const kind of NUMERIC) expectOrder(noise(kind, [rows, 3]));
    expectOrder(noise(Kind.Float, [CHUNK + 1, 2]));
  });

  test.each([1, 10, 11, 12, 21, 22, 23, 31, 32])('of integers that span %i bits, 11 to a pass', (bits) => {
    const random = randomFrom(bits);
    for (const span of [2 ** bits - 1, Math.min(2 ** bits, 2 ** 32 - 1)]) {
      const least = -Math.ceil(span / 2);
      const array = made(Kind.Integer, [500], () => least + Math.floor(random() * span));
      [array.items[3], array.items[300]] = [least + span, least];
      expectOrder(array);
    }
  });

  // Insertion finishes the work until it has made four moves for each item, which runs of about 17 come to.
  test.each([2, 8, 14, 17, 20, 40, 2000])('of floats that share their leading bits in runs of %i', (run) => {
    const random = randomFrom(run);
    for (const side of [1, -1])
      expectOrder(
        made(Kind.Float, [2000], (place) => side * (1 + Math.floor(place / run) + random() * 1e-8)),
      );
  });
});

describe('⍳ and ∊', () => {
  /** `keyOf` is the same for items that are equal within the tolerance. */
  function expectFound(among, wanted, keyOf = (item) => item) {
    const firsts = new Map(among.items.map((item, place) => [keyOf(item), place + 1]).reverse());
    const places = wanted.items.map((item) => firsts.get(keyOf(item)));
    expectValue(
      dyad('⍳'),
      () => vector(places.map((place) => place ?? among.items.length + 1)),
      among,
      wanted,
    );
    expectValue(dyad('∊'), () => vector(places.map((place) => Number(place > 0))), wanted, among);
  }

  /** About half of the wanted items are there, and many more than once. */
  function expectAmong(kind, length, wantedLength, itemFor, keyOf?) {
    const random = randomFrom(length + wantedLength);
    const item = () => itemFor(Math.floor(random() * (length + 1)), random);
    expectFound(made(kind, [length], item), made(kind, [wantedLength], item), keyOf);
  }

  const LENGTHS = [
    ...around(6).flatMap((length) => around(6).map((wanted) => [length, wanted])),
    ...around(SIMD, PIECE).map((length) => [length, 500]),
    ...IN_CHUNKS.map((length) => [length, length]),
  ];

  test.each([
    ['close integers, by a table', Kind.Integer, (number) => number - 3],
    ['scattered integers, by hashing', Kind.Integer, (number) => Math.imul(number, 0x2545f491)],
    ['characters', Kind.WideText, (number) => 65 + 7 * number],
    ['floats that are whole', Kind.Float, (number) => 1000 * number],
  ])('of %s', (_, kind, itemFor) => {
    for (const [length, wanted] of LENGTHS) expectAmong(kind, length, wanted, itemFor);
  });

  test('of floats that are equal only within the tolerance', () => {
    const blurred = (number, random) => (number + 0.5) * (1 + (random() - 0.5) * 4e-14);
    for (const [length, wanted] of LENGTHS) expectAmong(Kind.Float, length, wanted, blurred, Math.floor);
  });

  // A table may be four times as long as both arguments, and at most 2*22 longer than the one searched.
  test.each([
    ...[799, 800, 801].map((span) => [span, 100]),
    ...[100, 101].map((more) => [2 ** 22 + more, LONG_RUN]),
  ])('of 100 integers that span %i', (span, wantedLength) => {
    const among = made(Kind.Integer, [100], (place) => Math.round((place * (span - 1)) / 99) - 7);
    const wanted = made(
      Kind.Integer,
      [wantedLength],
      (place) => among.items[(place * 33) % 100] + (place % 3) - 1,
    );
    [wanted.items[1], wanted.items[2], wanted.items[4], wanted.items[5]] = [-8, -7, span - 8, span - 7];
    expectFound(among, wanted);
  });
});

describe('selection and structure', () => {
  const ALL = [...NUMERIC, ...TEXT];
  const fillOf = ({ kind }) => (isTextKind(kind) ? 32 : 0);

  test('compression and expansion', () => {
    for (const array of vectorsOf([...IN_PIECES, CHUNK + 1], ALL)) {
      const mask = noise(Kind.Boolean, array.shape, 5);
      const kept = { kind: array.kind, ...vector(array.items.filter((_, place) => mask.items[place])) };
      const spread = vector(array.items.map((item, place) => (mask.items[place] ? item : fillOf(array))));
      expectValue(dyad('/'), () => kept, mask, array);
      expectValue(dyad('\\'), () => spread, mask, kept);
    }
  });

  test('compression of each row, and of whole rows', () => {
    for (const columns of around(SHORT_RUN, SIMD, PIECE)) {
      const [array, mask] = [noise(Kind.Float, [3, columns]), noise(Kind.Boolean, [columns])];
      const items = array.items.filter((_, place) => mask.items[place % columns]);
      expectValue(dyad('/'), () => ({ shape: [3, items.length / 3], items }), mask, array);
      const ends = { shape: [2, columns], items: array.items.toSpliced(columns, columns) };
      expectValue(dyad('⌿'), () => ends, integers(1, 0, 1), array);
    }
  });

  test.each([...around(SHORT_RUN), CHUNK + 1, ...around(LONG_RUN)])(
    'runs of %i items are copied whole',
    (run) => {
      const array = made(Kind.Integer, [run + 3], (place) => place);
      const { items } = array;
      const withLeft = (glyph, left) => (right) => dyad(glyph)(left, right);
      expectValue(withLeft('↓', 3), () => vector(items.slice(3)), array);
      expectValue(withLeft('⌽', 3), () => vector(items.slice(3).concat(0, 1, 2)), array);
      const exact = { ...array, ...vector(items.slice(3)) };
      expectValue(withLeft(',', 0.5), () => vector([0.5].concat(exact.items)), exact);
      expectValue(monad(','), () => exact, { ...exact, shape: [1, run] });
    },
  );

  test.each([...around(SHORT_RUN), ...IN_CHUNKS])('⍳ and ⍴ make %i items', (length) => {
    const counted = (itemAt) => () => vector(range(length).map(itemAt));
    expectValue(
      () => monad('⍳')(length),
      counted((place) => place + 1),
    );
    for (const items of [[7], [7, 8, 9]])
      expectValue(
        (right) => dyad('⍴')(length, right),
        counted((place) => items[place % items.length]),
        integers(...items),
      );
  });

  test('⍉ takes four rows at once', () => {
    const plain = (array) => build(array.shape.toReversed(), (indices) => at(array, indices.toReversed()));
    for (const columns of around(4))
      for (const shape of [
        [2, columns],
        [25, columns],
        [3, 2, columns],
      ])
        for (const kind of ALL) expectValue(monad('⍉'), plain, noise(kind, shape));
  });
});

describe('arithmetic on many numbers', () => {
  test.each([...around(SIMD, PIECE), CHUNK, CHUNK + 1])('⊤ and ⊥ of %i times of day', (length) => {
    const random = randomFrom(length);
    const times = made(Kind.Integer, [length], () => Math.floor(random() * 86400));
    const items = [3600, 60, 1].flatMap((unit) => times.items.map((time) => Math.floor(time / unit) % 60));
    const digits = { kind: Kind.Integer, shape: [3, length], items };
    expectValue(dyad('⊤'), () => digits, integers(24, 60, 60), times);
    expectValue(dyad('⊥'), () => times, integers(24, 60, 60), digits);
  });

  // With two columns, 26,880 rows just fill the memory that the kernels share.
  test.each([2, 3, 4, 5, ...around(LANES, 26_880)])('⌹ fits a line to %i points', (rows) => {
    const powers = made(Kind.Integer, [rows, 2], (place) => (place % 2 ? place >> 1 : 1));
    const squares = made(Kind.Float, [rows], (place) => place ** 2);
    const [last, scale] = [rows - 1, 1e6 / rows];
    // By least squares, the line through the squares of 0 to n is nx - n(n-1)÷6.
    const line = [(-last * (last - 1)) / 6, last];
    const misses = (left, right) => {
      const fitted = dyad('⌹')(left, right).data;
      return Math.round(scale * Math.hypot(fitted[0] - line[0], fitted[1] - line[1]));
    };
    expectValue(misses, () => scalar(0), squares, powers);
  });
});
