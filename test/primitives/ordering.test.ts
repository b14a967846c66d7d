// Search, grade and encode against their definitions, across the sizes at which they change method.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { collationOf } from '../../interpreter/characters/codes.ts';
import { GLYPHS } from '../../interpreter/primitives/glyphs.ts';
import { allocate, isTextKind, Kind } from '../../interpreter/values/array.ts';
import {
  build,
  check,
  count,
  expectSame,
  inArena,
  NUMERIC,
  randomFrom,
  range,
  SETTINGS,
  TEXT,
} from './plain.ts';

const made = (kind, shape, itemAt) => ({ kind, shape, items: range(count(shape)).map(itemAt) });
const near = (...sizes) => fc.constantFrom(...sizes.flatMap((size) => [size - 1, size, size + 1]));
const sides = fc.oneof(fc.integer({ min: 1, max: 13 }), near(16, 32, 64, 128, 256));
const randoms = fc.nat().map(randomFrom);
const below = (limit, random) => Math.floor(random() * limit);
const LIMITS = { [Kind.Boolean]: 2, [Kind.ByteText]: 256 };

function expectFound(among, wanted, settings = SETTINGS) {
  const areEqual = (a, b) => Math.abs(a - b) <= settings.tolerance * Math.max(Math.abs(a), Math.abs(b));
  const firsts = wanted.items.map((item) => among.items.findIndex((other) => areEqual(item, other)));
  const places = firsts.map((first) => settings.origin + (first < 0 ? among.items.length : first));
  const dyad = (glyph) => (left, right) => GLYPHS.get(glyph).dyad(left, right, settings);
  expectSame(dyad('⍳'), () => ({ ...wanted, items: places }), among, wanted);
  expectSame(
    dyad('∊'),
    () => ({ ...wanted, items: firsts.map((first) => Number(first >= 0)) }),
    wanted,
    among,
  );
}

test.each([[NUMERIC], [TEXT]])('index-of and membership of whole items of kinds %j', (kinds) => {
  const property = (lengths, pair, spread, origin, random) => {
    const least = kinds === TEXT ? 0 : -3;
    const item = (kind) =>
      LIMITS[kind] ? below(LIMITS[kind], random) : spread * (least + below(lengths[0] + 9, random));
    const [among, wanted] = pair.map((kind, side) => made(kind, [lengths[side]], () => item(kind)));
    expectFound(among, wanted, { ...SETTINGS, origin });
  };
  const kind = fc.constantFrom(...kinds);
  check(
    fc.property(
      fc.tuple(sides, sides),
      fc.tuple(kind, kind),
      fc.constantFrom(1, 3, 64, 999),
      fc.nat(1),
      randoms,
      property,
    ),
    500,
  );
});

test('index-of and membership of floats heed the tolerance', () => {
  const property = (length, wantedLength, tolerance, scale, random) => {
    const item = () =>
      (below(length + 3, random) - 2) * scale * (1 + (below(7, random) - 3) * 0.4 * (tolerance || 1e-15));
    const [among, wanted] = [length, wantedLength].map((each) => made(Kind.Float, [each], item));
    expectFound(among, wanted, { ...SETTINGS, tolerance });
  };
  const scales = fc.constantFrom(1, 0.25, 0.1, 1e300, 1e-300);
  check(fc.property(sides, sides, fc.constantFrom(0, 1e-13, 1e-9), scales, randoms, property), 500);
});

test.each([3, 2 ** 16 - 1, 2 ** 16, 2 ** 16 + 5, 2 ** 16 + 6])('one float is found at place %i', (place) => {
  const found = inArena(() => {
    const among = allocate(Kind.Float, [2 ** 16 + 6]);
    among.data[place] = 0.3;
    return GLYPHS.get('⍳').dyad(among, 0.1 + 0.2, SETTINGS);
  });
  expect(found).toBe(place + 1);
});

// Their chains are so long that the kernels stop part of the way, and must go on from there.
test('floats that nearly all hash alike are told apart', () => {
  const among = made(Kind.Float, [3001], (place) => 1 + place * 2 ** -51);
  expectFound(among, { ...among, items: among.items.toReversed() });
});

function expectGraded(array, down, axis = 2) {
  const [rows, columns = 1] = array.shape;
  const [lines, lineStep, length, step] =
    axis === 1 ? [columns, 1, rows, columns] : [rows, columns, columns, 1];
  const keys = isTextKind(array.kind) ? array.items.map(collationOf) : array.items;
  const compare = (a, b) =>
    range(length)
      .map((at) => keys[a * lineStep + at * step] - keys[b * lineStep + at * step])
      .find(Boolean) ?? 0;
  const order = range(lines).sort((a, b) => (down ? -1 : 1) * compare(a, b));
  const grade = (right) =>
    GLYPHS.get(down ? '⍒' : '⍋').monad(right, SETTINGS, array.shape.length === 2 ? axis : undefined);
  expectSame(grade, () => made(Kind.Integer, [lines], (place) => order[place] + 1), array);
}

function itemsOf(kind, bits, divisor, random) {
  if (LIMITS[kind]) return () => below(Math.min(LIMITS[kind], 2 ** bits), random);
  if (kind === Kind.WideText) return () => [65, 0x2374, 0x141, 32, 0x1f600][below(5, random)];
  return () => (below(2 ** bits, random) - 2 ** (bits - 1)) / (kind === Kind.Float ? divisor : 1) + 0;
}

const kinds = fc.constantFrom(Kind.Integer, Kind.Integer, Kind.Float, ...NUMERIC, ...TEXT);
const bits = fc.integer({ min: 1, max: 32 });

test('grade of a vector is a stable sort, in one pass or many', () => {
  const property = (length, kind, bits, divisor, down, random) =>
    expectGraded(made(kind, [length], itemsOf(kind, bits, divisor, random)), down);
  const lengths = fc.oneof(sides, sides, near(1024, 2048));
  check(fc.property(lengths, kinds, bits, fc.constantFrom(1, 7), fc.boolean(), randoms, property), 600);
});

test('floats are graded whatever the range of their exponents', () => {
  const property = (length, least, span, signs, down, random) => {
    const size = () =>
      (1 + below(3, random) / 2 + below(9, random) * 2 ** -(20 + below(30, random))) *
      2 ** Math.min(1020, least + below(span, random));
    expectGraded(
      made(Kind.Float, [length], () => signs[below(signs.length, random)] * size()),
      down,
    );
  };
  const signs = fc.constantFrom([1], [-1], [1, -1], [1, 0, -1, -0]);
  check(
    fc.property(
      fc.oneof({ weight: 9, arbitrary: near(129, 300) }, near(2 ** 14)),
      fc.constantFrom(-1074, -1040, -9, 0, 1000),
      fc.constantFrom(1, 40, 2100),
      signs,
      fc.boolean(),
      randoms,
      property,
    ),
    300,
  );
});

test('grade of a matrix is a stable sort of its lines, however many items fit a key', () => {
  const property = (lines, length, kind, bits, down, isByColumns, random) => {
    // Few different items make lines that begin alike.
    const choices = range(3).map(itemsOf(kind, bits, 1, random));
    const shape = isByColumns ? [length, lines] : [lines, length];
    expectGraded(
      made(kind, shape, () => choices[random() < 0.8 ? 0 : below(3, random)]),
      down,
      isByColumns ? 1 : 2,
    );
  };
  check(
    fc.property(
      near(32, 128, 200),
      near(2, 6, 30),
      kinds,
      bits,
      fc.boolean(),
      fc.boolean(),
      randoms,
      property,
    ),
    200,
  );
});

test('encode gives the digits of integers', () => {
  const radices = fc.array(fc.constantFrom(1, 2, 3, 10, 16, 49, 46341, 2 ** 30, 2 ** 31 - 1), {
    minLength: 1,
    maxLength: 4,
  });
  const property = (positive, isOpen, isSigned, length, kind, random) => {
    const system = isOpen ? [0, ...positive] : positive;
    const extremes = [2 ** 31 - 1, isSigned ? -(2 ** 31) : 0];
    const sign = () => (isSigned && random() < 0.5 ? -1 : 1);
    const numbers = made(
      kind,
      [length],
      (place) => extremes[place] ?? sign() * below(2 ** below(32, random), random) + 0,
    );
    const plain = () =>
      build([system.length, length], ([digit, place]) => {
        const rest = system
          .slice(digit + 1)
          .reduce((number, radix) => Math.floor(number / radix), numbers.items[place]);
        return system[digit] === 0 ? rest : rest - system[digit] * Math.floor(rest / system[digit]);
      });
    const encode = (left, right) => GLYPHS.get('⊤').dyad(left, right, SETTINGS);
    expectSame(
      encode,
      plain,
      made(Kind.Integer, [system.length], (place) => system[place]),
      numbers,
    );
  };
  const kinds = fc.constantFrom(Kind.Integer, Kind.Float);
  check(fc.property(radices, fc.boolean(), fc.boolean(), near(8, 11, 64), kinds, randoms, property), 300);
});
