import fc from 'fast-check';
import { expect, test } from 'vitest';
import { GLYPHS } from '../../interpreter/primitives/glyphs.ts';
import { index } from '../../interpreter/primitives/mixed/indexing.ts';
import { equal } from '../../interpreter/primitives/scalar/arithmetic.ts';
import { integers, isTextKind, Kind, numbers } from '../../interpreter/values/array.ts';
import {
  arrays,
  at,
  build,
  check,
  expectSame,
  finite,
  lengths,
  NUMERIC,
  range,
  SETTINGS,
  shapes,
  TEXT,
} from './plain.ts';

const ALL = [...NUMERIC, ...TEXT];
const monad = (glyph, axis?) => (right) => GLYPHS.get(glyph).monad(right, SETTINGS, axis);
const dyad = (glyph, axis?) => (left, right) => GLYPHS.get(glyph).dyad(left, right, SETTINGS, axis);
const withLeft = (glyph, left, axis?) => (right) => dyad(glyph, axis)(left, right);
const fillOf = ({ kind }) => (isTextKind(kind) ? 32 : 0);

const anyArray = shapes.chain((shape) => arrays(shape, ALL));
const withAxis = anyArray.chain((array) => fc.tuple(fc.constant(array), fc.nat(array.shape.length - 1)));

test('compression keeps the cells that the mask picks', () => {
  const cases = withAxis.chain(([array, axis]) =>
    fc.tuple(arrays([array.shape[axis]], [Kind.Boolean]), fc.constant(array), fc.constant(axis)),
  );
  const property = ([mask, array, axis]) => {
    const kept = range(mask.items.length).filter((place) => mask.items[place]);
    const plain = () =>
      build(array.shape.with(axis, kept.length), (indices) =>
        at(array, indices.with(axis, kept[indices[axis]])),
      );
    expectSame(dyad('/', axis + 1), plain, mask, array);
  };
  check(fc.property(cases, property));
});

test('reversal and rotation move items along an axis', () => {
  const property = ([array, axis], by) => {
    const length = array.shape[axis];
    const moved = (from) => () =>
      build(array.shape, (indices) => at(array, indices.with(axis, from(indices[axis]))));
    expectSame(
      monad('⌽', axis + 1),
      moved((place) => length - 1 - place),
      array,
    );
    expectSame(
      withLeft('⌽', by, axis + 1),
      moved((place) => (((place + by) % length) + length) % length),
      array,
    );
  };
  check(fc.property(withAxis, fc.integer({ min: -99, max: 99 }), property));
});

test('take and drop cut from either end', () => {
  const cases = anyArray.chain((array) =>
    fc.tuple(
      fc.constant(array),
      fc.tuple(...array.shape.map((length) => fc.integer({ min: -length - 2, max: length + 2 }))),
    ),
  );
  const property = ([array, counts]) => {
    const left = counts.length === 1 ? counts[0] : integers(counts);
    const taken = () =>
      build(counts.map(Math.abs), (indices) => {
        const from = indices.map((place, axis) =>
          counts[axis] < 0 ? place + array.shape[axis] + counts[axis] : place,
        );
        return from.every((place, axis) => place >= 0 && place < array.shape[axis])
          ? at(array, from)
          : fillOf(array);
      });
    const kept = array.shape.map((length, axis) => Math.max(0, length - Math.abs(counts[axis])));
    const dropped = () =>
      build(kept, (indices) =>
        at(
          array,
          indices.map((place, axis) => place + Math.max(counts[axis], 0)),
        ),
      );
    expectSame(withLeft('↑', left), taken, array);
    expectSame(withLeft('↓', left), dropped, array);
  };
  check(fc.property(cases, property));
});

test('transposition reverses the indices', () => {
  const plain = (array) => build(array.shape.toReversed(), (indices) => at(array, indices.toReversed()));
  check(fc.property(anyArray, (array) => expectSame(monad('⍉'), plain, array)));
});

test('catenation joins arrays of any numeric kinds', () => {
  const cases = shapes.chain((shape) =>
    fc
      .tuple(fc.nat(shape.length - 1), fc.nat(3))
      .chain(([axis, more]) => fc.tuple(arrays(shape), arrays(shape.with(axis, more)), fc.constant(axis))),
  );
  const property = ([a, b, axis]) => {
    const length = a.shape[axis];
    const plain = () =>
      build(a.shape.with(axis, length + b.shape[axis]), (indices) =>
        indices[axis] < length ? at(a, indices) : at(b, indices.with(axis, indices[axis] - length)),
      );
    expectSame(dyad(',', axis + 1), plain, a, b);
  };
  check(fc.property(cases, property));
});

test('indexing picks each combination of indices', () => {
  const cases = anyArray.chain((array) => {
    const listFor = (length) =>
      fc.option(fc.array(fc.nat(Math.max(length - 1, 0)), { maxLength: length && 4 }), { nil: undefined });
    return fc.tuple(fc.constant(array), fc.tuple(...array.shape.map(listFor)));
  });
  const property = ([array, given]) => {
    const lists = given.map((list, axis) => list ?? range(array.shape[axis]));
    const plain = () =>
      build(
        lists.map((list) => list.length),
        (indices) =>
          at(
            array,
            indices.map((place, axis) => lists[axis][place]),
          ),
      );
    expectSame(
      (value) =>
        index(
          value,
          given.map((list) => list && integers(list.map((place) => place + 1))),
          SETTINGS,
        ),
      plain,
      array,
    );
  };
  check(fc.property(cases, property));
});

test('index-of and membership find the first item that is equal within tolerance', () => {
  const firstOf = (among, item) => among.items.findIndex((each) => equal(each, item, SETTINGS));
  const property = (a, b) => {
    const firsts = b.items.map((item) => firstOf(a, item));
    expectSame(
      dyad('⍳'),
      () => ({ ...b, items: firsts.map((first) => first + 1 || a.items.length + 1) }),
      a,
      b,
    );
    expectSame(dyad('∊'), () => ({ ...b, items: firsts.map((first) => Number(first >= 0)) }), b, a);
  };
  const pairs = fc
    .tuple(lengths, lengths)
    .filter(([a, b]) => a * b < 1e6)
    .chain((both) => fc.tuple(...both.map((length) => arrays([length]))));
  check(
    fc.property(pairs, ([a, b]) => property(a, b)),
    300,
  );
});

test('grade is a stable sort, of items or of rows', () => {
  const gradable = shapes.filter((shape) => shape.length <= 2).chain((shape) => arrays(shape));
  const property = (array, down) => {
    const [rows, columns = 1] = array.shape;
    const compare = (a, b) =>
      range(columns)
        .map((k) => array.items[a * columns + k] - array.items[b * columns + k])
        .find(Boolean) ?? 0;
    const order = range(rows).sort((a, b) => (down ? compare(b, a) : compare(a, b)));
    expectSame(
      monad(down ? '⍒' : '⍋'),
      () => ({ shape: [rows], items: order.map((place) => place + 1) }),
      array,
    );
  };
  check(fc.property(gradable, fc.boolean(), property), 300);
});

test('matrix divide undoes a product, also past the size of the shared memory', () => {
  const cases = fc
    .tuple(fc.constantFrom(1, 2, 5, 33, 300), fc.nat(7))
    .chain(([columns, more]) => arrays([columns + more, columns], [Kind.Boolean]));
  const property = (noise) => {
    const [rows, columns] = noise.shape;
    const matrix = build(
      noise.shape,
      (indices) => at(noise, indices) + (indices[0] === indices[1] ? rows + 1 : 0),
    );
    const unknowns = range(columns).map((place) => place - 2.5);
    const sides = range(rows).map((row) =>
      unknowns.reduce((sum, x, column) => sum + x * at(matrix, [row, column]), 0),
    );
    const { data } = dyad('⌹')(numbers(sides), numbers(matrix.items, matrix.shape));
    expect(Math.max(...unknowns.map((x, place) => Math.abs(x - data[place])))).toBeLessThan(1e-9);
  };
  check(fc.property(cases, property), 15);
});

test('decode is a polynomial in each column', () => {
  const sides = fc.tuple(fc.nat(4), lengths);
  const cases = sides.chain(([digits, columns]) => fc.tuple(arrays([2, digits]), arrays([digits, columns])));
  const plain = (a, b) =>
    build([2, b.shape[1]], ([row, column]) =>
      range(b.shape[0]).reduce((sum, k) => finite(sum * at(a, [row, k]) + at(b, [k, column])), 0),
    );
  check(fc.property(cases, ([a, b]) => expectSame(dyad('⊥'), plain, a, b)));
});

test('a fixed field holds the number, rounded as on paper', () => {
  const property = (thousandths, places) => {
    const [size, step] = [Math.abs(thousandths), 10 ** (3 - places)];
    const units = String(Math.floor((size + step / 2) / step)).padStart(places + 1, '0');
    const sign = thousandths < 0 && Number(units) > 0 ? '¯' : '';
    const numeral = sign + (places > 0 ? `${units.slice(0, -places)}.${units.slice(-places)}` : units);
    const { data } = dyad('⍕')(integers([20, places]), thousandths / 1000);
    expect(String.fromCharCode(...data)).toBe(numeral.padStart(20));
  };
  const sizes = fc.oneof(fc.integer({ min: -2000, max: 2000 }), fc.integer({ min: -1e13, max: 1e13 }));
  check(fc.property(sizes, fc.nat(3), property), 2000);
});

test('encode gives each number the digits that it has alone', () => {
  const radices = fc.nat(4).chain((digits) => arrays([digits]));
  const alone = (a, number) => dyad('⊤')(numbers(a.items), number).data;
  const plain = (a, b) => build([...a.shape, ...b.shape], ([digit, item]) => alone(a, b.items[item])[digit]);
  const few = fc.integer({ min: 60, max: 70 }).chain((length) => arrays([length]));
  check(
    fc.property(radices, few, (a, b) => expectSame(dyad('⊤'), plain, a, b)),
    300,
  );
});

test('grade orders floats that differ only in their last digits', () => {
  const property = (steps, spread) => {
    const items = steps.map((step, place) => 1 + (place % spread) + step * 1e-12);
    const order = range(items.length).sort((a, b) => items[a] - items[b]);
    expect([...monad('⍋')(numbers(items)).data]).toEqual(order.map((place) => place + 1));
  };
  check(
    fc.property(
      fc.array(fc.nat(50), { minLength: 40, maxLength: 200 }),
      fc.integer({ min: 1, max: 30 }),
      property,
    ),
  );
});
