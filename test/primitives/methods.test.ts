// The operators and the mixed functions against their definitions, on shapes that cross the sizes at which they
// change method.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GLYPHS, product } from '../../interpreter/primitives/glyphs.ts';
import { checkFits, index, scatter, select } from '../../interpreter/primitives/mixed/indexing.ts';
import { formFor, scalarDyad } from '../../interpreter/primitives/scalar/functions.ts';
import { allocate, asArray, isTextKind, Kind } from '../../interpreter/values/array.ts';
import {
  arrays,
  at,
  build,
  check,
  count,
  expectSame,
  finite,
  inArena,
  NUMERIC,
  randomFrom,
  range,
  SETTINGS,
  TEXT,
} from './plain.ts';

const ALL = [...NUMERIC, ...TEXT];
const monad = (glyph, axis?) => (right) => GLYPHS.get(glyph).monad(right, SETTINGS, axis);
const dyad = (glyph, axis?) => (left, right) => GLYPHS.get(glyph).dyad(left, right, SETTINGS, axis);
const slash = (operator, glyph, axis) => (right) =>
  GLYPHS.get(operator).operator(scalarDyad(glyph)).monad(right, SETTINGS, axis);
const dot = (f, g) => (left, right) => product(f && scalarDyad(f), scalarDyad(g)).dyad(left, right, SETTINGS);
const onNumbers = (glyph) => (a, b) => finite(formFor(scalarDyad(glyph), Kind.Float)(a, b, SETTINGS));
const fold = (glyph, items) => items.reduceRight((result, item) => onNumbers(glyph)(item, result));
const fillOf = ({ kind }) => (isTextKind(kind) ? 32 : 0);
const integers = (shape, itemAt) => ({ kind: Kind.Integer, shape, items: range(count(shape)).map(itemAt) });

const near = (...sizes) => fc.constantFrom(...sizes.flatMap((size) => [size - 1, size, size + 1]));
const sides = fc.oneof(fc.integer({ min: 1, max: 9 }), near(16, 24, 32, 48, 64, 128, 256));
const shapes = fc.oneof(
  fc.tuple(fc.oneof(sides, near(512, 1024))),
  fc.tuple(fc.integer({ min: 1, max: 9 }), sides),
  fc.tuple(sides, fc.integer({ min: 1, max: 9 })),
  fc.tuple(near(32, 64), near(32, 64)),
  fc.tuple(near(1024, 2048), fc.integer({ min: 1, max: 4 })),
  fc.tuple(near(256), near(2, 16)),
  fc.tuple(near(16), near(256)),
  fc.tuple(near(2), sides, near(2, 8)),
  fc.tuple(near(2), near(3), sides),
  fc.tuple(near(4, 8), near(12, 2048)),
  fc.tuple(near(8, 16), near(3, 12), near(3, 12)),
  fc.tuple(near(2, 4), near(2), near(2, 5), near(2, 8)),
);
/** An array, one of its axes, and a source of random fractions. */
const withAxis = (kinds, glyphs?) =>
  shapes.chain((shape) =>
    fc.tuple(arrays(shape, kinds, glyphs), fc.nat(shape.length - 1), fc.nat().map(randomFrom)),
  );
const below = (limit, random) => Math.floor(random() * limit);
const lineOf = (array, axis, indices) =>
  range(array.shape[axis]).map((place) => at(array, indices.toSpliced(axis, 0, place)));

describe('inner product', () => {
  const lengths = fc.oneof(
    fc.tuple(near(4), near(16), near(4, 8)),
    fc.tuple(near(2, 4), near(3, 32), near(16, 32, 64)),
    fc.tuple(near(4), near(64, 160, 320), near(2, 8)),
    fc.tuple(near(160), near(3), near(4, 8)),
    fc.tuple(near(4), near(3), near(160, 320)),
    fc.tuple(near(256, 1024), near(2, 16), fc.constant(1)),
    fc.tuple(near(16), near(3), near(16)),
    fc.tuple(near(2), near(128, 2048, 4096), fc.constant(1)),
    fc.tuple(near(3, 8), near(4, 8, 32), fc.integer({ min: 1, max: 23 })),
    fc.tuple(near(32), near(32), near(32)),
    fc.tuple(near(9), near(16), near(256)),
    fc.tuple(near(3, 16), near(255), near(16)),
    fc.tuple(near(420), near(10), near(3)),
    fc.tuple(near(8, 140), near(32), fc.constant(1)),
  );

  function expectProduct(f, g, a, b) {
    const on = onNumbers(g);
    const plain = () =>
      build([a.shape[0], b.shape[1]], ([row, column]) =>
        fold(
          f,
          range(b.shape[0]).map((k) => on(at(a, [row, k]), at(b, [k, column]))),
        ),
      );
    expectSame(dot(f, g), plain, a, b);
  }

  function checkProducts(folds, pairs, kinds, runs, domain = '') {
    const cases = lengths.chain(([rows, length, columns]) =>
      fc.tuple(arrays([rows, length], kinds, domain), arrays([length, columns], kinds, domain)),
    );
    const property = (f, g, [a, b]) => expectProduct(f, g, a, b);
    check(fc.property(fc.constantFrom(...folds), fc.constantFrom(...pairs), cases, property), runs);
  }

  test('of arithmetic', () => checkProducts('+⌈⌊', '+-×⌈⌊', NUMERIC, 400));
  test('of sums of products', () => checkProducts('+', '×', NUMERIC, 150));
  test('of relations', () => checkProducts('+∧∨', '<≤=≥>≠', NUMERIC, 200));
  test('of integers that are truth values', () => checkProducts('+∧∨≠', '∧∨', [Kind.Integer], 50, '∧'));
  test('of characters', () => checkProducts('+∧∨≠=⌈', '=≠', TEXT, 200));
  test('of Booleans', () => checkProducts('+∧∨⌈⌊=≠<', '∧∨⍲⍱⌈⌊×<≤=≥>≠', [Kind.Boolean], 400));

  test.each([
    ['⌊', '+', 2 ** 30 - 1, Kind.Integer],
    ['⌊', '+', 2 ** 30, Kind.Float],
    ['⌈', '×', 46340, Kind.Integer],
    ['⌈', '×', 46341, Kind.Float],
    ['+', '⌈', 2 ** 28 - 1, Kind.Integer],
    ['+', '⌈', 2 ** 28, Kind.Float],
  ])('%s.%s of %i is of kind %i', (f, g, item, kind) => {
    const square = allocate(Kind.Integer, [8, 8]);
    square.data.fill(item);
    const result = dot(f, g)(square, square);
    expect([result.kind, result.data[63]]).toEqual([kind, fold(f, Array(8).fill(onNumbers(g)(item, item)))]);
  });

  test.each([255, 256])('counts %i matches', (length) => {
    const ones = (shape) => ({ ...integers(shape, () => 1), kind: Kind.Boolean });
    expectProduct('+', '=', ones([2, length]), ones([length, 17]));
  });

  test('gives no negative zero', () => {
    const [zeros, negatives] = [0, -1.5].map((item) => {
      const square = allocate(Kind.Float, [8, 8]);
      square.data.fill(item);
      return square;
    });
    expect(dot('⌈', '×')(zeros, negatives).data[0]).toBe(0);
  });
});

test('an outer product pairs each item with each', () => {
  const lengths = fc.oneof(
    fc.tuple(near(2, 8), sides),
    fc.tuple(near(16, 256, 1024), near(2, 10, 16)),
    fc.tuple(near(16), near(128, 512)),
  );
  const cases = fc
    .tuple(fc.constantFrom(...'+-×÷|⌈=≠<∧'), lengths)
    .chain(([glyph, both]) =>
      fc.tuple(fc.constant(glyph), ...both.map((length) => arrays([length], NUMERIC, glyph))),
    );
  const property = ([glyph, a, b]) => {
    const plain = () =>
      build([...a.shape, ...b.shape], ([row, column]) => onNumbers(glyph)(a.items[row], b.items[column]));
    expectSame(dot(undefined, glyph), plain, a, b);
  };
  check(fc.property(cases, property), 300);
});

test.each([255, 256, 257])('integers that span %i are matched exactly', (span) => {
  const [a, b] = [91, 97].map((length) =>
    integers([length], (place) => ((place * place) % 3 ? -200 : span - 200)),
  );
  b.items[5] = -199;
  const plain = () => build([91, 97], ([row, column]) => Number(a.items[row] === b.items[column]));
  expectSame(dot(undefined, '='), plain, a, b);
});

test.each([...'+-×÷⌈⌊∧∨≠=<'])('%s/ reduces each line', (glyph) => {
  const property = ([array, axis]) => {
    const plain = () =>
      build(array.shape.toSpliced(axis, 1), (indices) => fold(glyph, lineOf(array, axis, indices)));
    expectSame(slash('/', glyph, axis + 1), plain, array);
  };
  check(fc.property(withAxis(NUMERIC, glyph), property), 80);
});

test.each([
  ...[...'+⌈⌊'].map((glyph) => [glyph, NUMERIC]),
  ['×', [Kind.Float]],
  ...[...'∧∨'].map((glyph) => [glyph, [Kind.Integer]]),
  ...[...'+∧∨⌈⌊≠='].map((glyph) => [glyph, [Kind.Boolean]]),
])('%s\\ runs along each line of kinds %j', (glyph, kinds) => {
  const property = ([array, axis]) => {
    const step = count(array.shape.slice(axis + 1));
    const plain = () => {
      const items = [];
      for (const [place, item] of array.items.entries()) {
        const isFirst = Math.floor(place / step) % array.shape[axis] === 0;
        items.push(isFirst ? item : onNumbers(glyph)(items[place - step], item));
      }
      return { shape: array.shape, items };
    };
    expectSame(slash('\\', glyph, axis + 1), plain, array);
  };
  check(fc.property(withAxis(kinds, glyph), property), 80);
});

test.each([...'<≤>≥≠⍲'])('%s\\ reduces each prefix', (glyph) => {
  const property = (array, axis) => {
    const prefix = (indices) => lineOf(array, axis, indices.toSpliced(axis, 1)).slice(0, indices[axis] + 1);
    const plain = () => build(array.shape, (indices) => fold(glyph, prefix(indices)));
    expectSame(slash('\\', glyph, axis + 1), plain, array);
  };
  const cases = sides.chain((length) =>
    arrays([3, Math.min(length, 129)], [Kind.Boolean, ...NUMERIC], glyph),
  );
  check(fc.property(cases, fc.nat(1), property), 40);
});

describe('structure', () => {
  const holds = (property, runs = 120) =>
    check(
      fc.property(withAxis(ALL), (given) => property(...given)),
      runs,
    );

  test('take and drop', () =>
    holds((array, _, random) => {
      const counts = integers(
        [array.shape.length],
        (axis) => below(2 * array.shape[axis] + 5, random) - array.shape[axis] - 2,
      );
      const cut = (shape, starts) => () =>
        build(shape, (indices) => {
          const from = indices.map((place, axis) => place + starts[axis]);
          return from.every((place, axis) => place >= 0 && place < array.shape[axis])
            ? at(array, from)
            : fillOf(array);
        });
      const starts = counts.items.map((each, axis) => (each < 0 ? array.shape[axis] + each : 0));
      expectSame(dyad('↑'), cut(counts.items.map(Math.abs), starts), counts, array);
      const kept = counts.items.map((each, axis) => Math.max(0, array.shape[axis] - Math.abs(each)));
      expectSame(
        dyad('↓'),
        cut(
          kept,
          counts.items.map((each) => Math.max(each, 0)),
        ),
        counts,
        array,
      );
    }));

  test('reversal, and rotation by one amount or many', () =>
    holds((array, axis, random) => {
      const length = array.shape[axis];
      const moved = (from) => () =>
        build(array.shape, (indices) => at(array, indices.with(axis, from(indices))));
      expectSame(
        monad('⌽', axis + 1),
        moved((indices) => length - 1 - indices[axis]),
        array,
      );
      const amounts = integers(
        random() < 0.5 ? [] : array.shape.toSpliced(axis, 1),
        () => below(4 * length, random) - 2 * length,
      );
      const amountAt = (indices) => at(amounts, amounts.shape.length > 0 ? indices.toSpliced(axis, 1) : []);
      expectSame(
        dyad('⌽', axis + 1),
        moved((indices) => (indices[axis] + amountAt(indices) + 2 * length) % length),
        amounts,
        array,
      );
    }));

  test('transposition', () =>
    holds((array) => {
      const plain = () => build(array.shape.toReversed(), (indices) => at(array, indices.toReversed()));
      expectSame(monad('⍉'), plain, array);
    }));

  test('transposition by any order of the axes, and diagonals', () =>
    holds((array, _, random) => {
      const keys = array.shape.map(() => below(array.shape.length + 1, random));
      const targets = keys.map((key) => new Set(keys.filter((other) => other < key)).size);
      const shape = range(new Set(keys).size).map((axis) =>
        Math.min(...array.shape.filter((_, own) => targets[own] === axis)),
      );
      const plain = () =>
        build(shape, (indices) =>
          at(
            array,
            targets.map((axis) => indices[axis]),
          ),
        );
      expectSame(
        dyad('⍉'),
        plain,
        integers([targets.length], (axis) => targets[axis] + 1),
        array,
      );
    }, 200));

  test('catenation of a scalar, a cell or a like array', () =>
    holds((array, axis, random) => {
      const shape = [[], array.shape.toSpliced(axis, 1), array.shape][below(3, random)];
      const kind = isTextKind(array.kind) ? array.kind : below(3, random);
      const more = { ...integers(shape, () => below(kind ? 99 : 2, random)), kind };
      const added = shape === array.shape ? shape[axis] : 1;
      const inMore = (indices) =>
        at(more, shape === array.shape ? indices : shape.length > 0 ? indices.toSpliced(axis, 1) : []);
      const plain = () =>
        build(array.shape.with(axis, added + array.shape[axis]), (indices) =>
          indices[axis] < added ? inMore(indices) : at(array, indices.with(axis, indices[axis] - added)),
        );
      expectSame(dyad(',', axis + 1), plain, more, array);
    }));

  test('reshape', () =>
    holds(({ kind, items }, _, random) => {
      const given = { kind, shape: [1 + below(Math.min(items.length, 40), random)] };
      const plain = () => ({
        shape: [items.length],
        items: items.map((_, place) => items[place % given.shape[0]]),
      });
      expectSame((right) => dyad('⍴')(items.length, right), plain, {
        ...given,
        items: items.slice(0, given.shape[0]),
      });
    }));

  test('compression and expansion', () =>
    holds((array, axis, random) => {
      const density = [0.02, 0.15, 0.3, 0.5, 0.98][below(5, random)];
      const mask = { ...integers([array.shape[axis]], () => Number(random() < density)), kind: Kind.Boolean };
      const places = range(array.shape[axis]).filter((place) => mask.items[place]);
      const kept = build(array.shape.with(axis, places.length), (indices) =>
        at(array, indices.with(axis, places[indices[axis]])),
      );
      expectSame(dyad('/', axis + 1), () => kept, mask, array);
      const spread = build(array.shape, (indices) =>
        mask.items[indices[axis]] ? at(array, indices) : fillOf(array),
      );
      expectSame(dyad('\\', axis + 1), () => spread, mask, { ...kept, kind: array.kind });
    }));

  /** For each axis, all of it or a list; and the places in the array that they pick, in order. */
  function someIndices({ shape }, random) {
    const lists = shape.map((length) =>
      random() < 0.4
        ? undefined
        : integers(
            [random() < 0.2 ? 1 : below(shape.length === 1 ? 2 * length : Math.min(2 * length, 70), random)],
            () => 1 + below(length, random),
          ),
    );
    for (const list of lists) if (list && random() < 0.3) list.kind = Kind.Float;
    const places = integers(shape, (place) => place);
    const picked = build(
      lists.map((list, axis) => list?.shape[0] ?? shape[axis]),
      (indices) =>
        at(
          places,
          indices.map((place, axis) => (lists[axis] ? lists[axis].items[place] - 1 : place)),
        ),
    );
    const among = (values) => lists.map((list) => list && values.shift());
    return { given: lists.filter(Boolean), among, picked };
  }

  test('indexing', () =>
    holds((array, _, random) => {
      const { given, among, picked } = someIndices(array, random);
      const plain = () => ({ ...picked, items: picked.items.map((place) => array.items[place]) });
      expectSame((value, ...lists) => index(value, among(lists), SETTINGS), plain, array, ...given);
    }));

  test('indexed assignment, in which the last of repeated indices wins', () =>
    holds((array, _, random) => {
      const { given, among, picked } = someIndices(array, random);
      const kind = isTextKind(array.kind) ? array.kind : below(array.kind + 1, random);
      const values = {
        ...integers(random() < 0.4 ? [] : picked.shape, () => below(kind ? 99 : 2, random)),
        kind,
      };
      const items = array.items.slice();
      picked.items.forEach((place, turn) => (items[place] = values.items[turn % values.items.length]));
      const assign = (target, value, ...lists) => {
        const selection = select(target.shape, among(lists), SETTINGS);
        checkFits(selection, asArray(value));
        scatter(target, selection, asArray(value), true);
        return target;
      };
      expectSame(assign, () => ({ ...array, items }), { ...array, fresh: true }, values, ...given);
    }));

  test.each([3, 15, 16, 17, 31, 32, 33, 63, 64, 65, 100, 2 ** 16 + 2])(
    'one index out of range is found among %i',
    (length) => {
      const tryIndex = (place, wrong) => () => {
        const list = allocate(Kind.Integer, [length]);
        list.data.fill(9)[place] = wrong;
        return index(allocate(Kind.Integer, [9]), [list], SETTINGS);
      };
      for (const place of range(length).slice(length > 100 ? -9 : 0))
        for (const wrong of [0, 10, -(2 ** 31)])
          for (const action of [tryIndex(place, wrong), () => inArena(tryIndex(place, wrong))])
            expect(action).toThrow(expect.objectContaining({ kind: 'INDEX' }));
    },
  );
});

describe('kernels run on from one chunk to the next', () => {
  const LENGTH = 2 ** 16 + 70;
  const random = randomFrom(7);
  const pairs = integers([LENGTH, 2], (place) => place);
  const list = integers([LENGTH], () => 1 + below(LENGTH, random));
  const mask = { ...integers([LENGTH], () => below(2, random)), kind: Kind.Boolean };
  /** The kernels are for arrays in the arena, so this does without the turn that `expectSame` gives to others. */
  function expectItems(primitive, items, ...operands) {
    const { data } = inArena(() => {
      const values = operands.map((operand) => {
        const array = allocate(operand.kind, operand.shape);
        array.data.set(operand.items);
        return array;
      });
      return asArray(primitive(...values));
    });
    expect([data.length, items.findIndex((item, place) => item !== data[place])]).toEqual([items.length, -1]);
  }

  test('in reversal', () => expectItems(monad('⌽'), list.items.toReversed(), list));
  test('in rotation of rows', () =>
    expectItems(
      (right) => dyad('⌽')(1, right),
      pairs.items.map((item) => item ^ 1),
      pairs,
    ));
  test('in reversal of rows', () =>
    expectItems(
      monad('⌽'),
      pairs.items.map((item) => item ^ 1),
      pairs,
    ));
  test('in a column', () =>
    expectItems(
      (matrix) => index(matrix, [undefined, 2], SETTINGS),
      range(LENGTH).map((row) => 2 * row + 1),
      pairs,
    ));
  test('in indexing', () =>
    expectItems(
      (items) => index(items, [items], SETTINGS),
      list.items.map((item) => list.items[item - 1]),
      list,
    ));
  test('in indexing rows', () =>
    expectItems(
      (matrix, rows) => index(matrix, [rows, undefined], SETTINGS),
      list.items.flatMap((row) => [2 * row - 2, 2 * row - 1]),
      pairs,
      list,
    ));
  test('in compression of rows', () =>
    expectItems(
      dyad('⌿'),
      pairs.items.filter((item) => mask.items[item >> 1]),
      mask,
      pairs,
    ));
  test('in indexing columns', () =>
    expectItems(
      (matrix, columns) => index(matrix, [undefined, columns], SETTINGS),
      [0, LENGTH].flatMap((start) => list.items.map((column) => start + column - 1)),
      { ...pairs, shape: [2, LENGTH] },
      list,
    ));
  test('in rotation of each row', () =>
    expectItems(
      dyad('⌽'),
      pairs.items.map((item) => item ^ (list.items[item >> 1] & 1)),
      list,
      pairs,
    ));
  test('in sums of rows', () =>
    expectItems(
      slash('/', '+', 2),
      range(LENGTH).map((row) => 4 * row + 1),
      pairs,
    ));
  test('in scans of rows', () =>
    expectItems(
      slash('\\', '+', 2),
      pairs.items.map((item) => (item & 1 ? 2 * item - 1 : item)),
      pairs,
    ));
  test('in an outer product', () =>
    expectItems(
      dot(undefined, '-'),
      list.items.flatMap((item) => range(7).map((less) => item - less)),
      list,
      integers([7], (place) => place),
    ));
  test.each(ALL)('in compression of a vector of kind %i', (kind) => {
    const items = list.items.map((item) => item % (kind === Kind.Boolean ? 2 : 256));
    expectItems(
      dyad('/'),
      items.filter((_, place) => mask.items[place]),
      mask,
      { ...list, kind, items },
    );
  });
  test.each(ALL)('in a transpose of kind %i', (kind) => {
    const items = list.items.slice(0, 239 * 273).map((item) => item % (kind === Kind.Boolean ? 2 : 256));
    const matrix = { kind, shape: [239, 273], items };
    expectItems(monad('⍉'), build([273, 239], ([row, column]) => at(matrix, [column, row])).items, matrix);
  });
  test('in a search', () =>
    expectItems((among) => dyad('⍳')(among, 2 * LENGTH - 3), [2 * LENGTH - 2], {
      ...pairs,
      shape: [2 * LENGTH],
    }));
});

test('an outer relation of large whole floats heeds a wide tolerance', () => {
  const floats = allocate(Kind.Float, [20]);
  floats.data.set(range(20).map((place) => 1e9 + place));
  const matches = (tolerance) =>
    product(undefined, scalarDyad('='))
      .dyad(floats, floats, { ...SETTINGS, tolerance })
      .data.slice(0, 3);
  expect([[...matches(1e-13)], [...matches(1.5e-9)]]).toEqual([
    [1, 0, 0],
    [1, 1, 0],
  ]);
});
