import fc from 'fast-check';
import { describe, test } from 'vitest';
import { GLYPHS, product } from '../../interpreter/primitives/glyphs.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../../interpreter/primitives/scalar/functions.ts';
import { Kind } from '../../interpreter/values/array.ts';
import { arrays, at, build, check, expectSame, finite, NUMERIC, range, SETTINGS, shapes } from './plain.ts';

const apply = (dyad, a, b) => finite(dyad.on(a, b, SETTINGS));
const foldRight = (dyad, items) =>
  items.length > 0
    ? items.reduceRight((result, item) => apply(dyad, item, result))
    : finite(dyad.identity?.(SETTINGS) ?? NaN);

const withAxis = (glyph, kinds?) =>
  shapes.chain((shape) => fc.tuple(arrays(shape, kinds, glyph), fc.nat(shape.length - 1)));
const lineOf = (array, axis, indices, length) =>
  range(length).map((index) => at(array, indices.with(axis, index)));

describe.each([...SCALAR_MONADS].filter(([glyph]) => glyph !== '?'))('monadic %s', (glyph, monad) => {
  test('is the function of each item', () => {
    const plain = ({ shape, items }) => ({
      shape,
      items: items.map((item) => finite(monad.on(item, SETTINGS))),
    });
    const fast = (right) => GLYPHS.get(glyph).monad(right, SETTINGS);
    check(
      fc.property(
        shapes.chain((shape) => arrays(shape, NUMERIC, glyph)),
        (right) => expectSame(fast, plain, right),
      ),
      60,
    );
  });
});

describe.each([...SCALAR_DYADS])('dyadic %s', (glyph, dyad) => {
  const fast = (left, right) => GLYPHS.get(glyph).dyad(left, right, SETTINGS);
  const plain = (left, right) => {
    const itemOf = ({ shape, items }, place) => items[shape.length === 0 ? 0 : place];
    const { shape, items } = left.shape.length === 0 ? right : left;
    return { shape, items: items.map((_, place) => apply(dyad, itemOf(left, place), itemOf(right, place))) };
  };

  test('is the function of each pair of items', () => {
    const pairs = shapes.chain((shape) =>
      fc
        .constantFrom([shape, shape], [[], shape], [shape, []])
        .chain(([a, b]) => fc.tuple(arrays(a, NUMERIC, glyph), arrays(b, NUMERIC, glyph))),
    );
    check(
      fc.property(pairs, ([left, right]) => expectSame(fast, plain, left, right)),
      100,
    );
  });

  test('takes one array on both sides', () => {
    const held = shapes
      .chain((shape) => arrays(shape, NUMERIC, glyph))
      .map((array) => ({ ...array, fresh: false }));
    check(
      fc.property(held, (array) =>
        expectSame(
          (x) => fast(x, x),
          (x) => plain(x, x),
          array,
        ),
      ),
      20,
    );
  });

  test('reduces from the right along any axis', () => {
    const property = ([array, axis]) =>
      expectSame(
        (right) =>
          GLYPHS.get('/')
            .operator(dyad)
            .monad(right, SETTINGS, axis + 1),
        ({ shape }) =>
          build(shape.toSpliced(axis, 1), (indices) =>
            foldRight(dyad, lineOf(array, axis, indices.toSpliced(axis, 0, 0), shape[axis])),
          ),
        array,
      );
    // Logarithms of logarithms soon fall below 0, which is an error.
    const cases = withAxis(glyph).filter(([{ shape }, axis]) => glyph !== '⍟' || shape[axis] <= 4);
    check(fc.property(cases, property), 80);
  });

  // A running sum or product of floats rounds in another order, so those are left out.
  test('scans as the reductions of the beginnings', () => {
    const kinds = '+-×'.includes(glyph)
      ? [Kind.Boolean, ...(glyph === '×' ? [] : [Kind.Integer])]
      : undefined;
    const property = ([array, axis]) => {
      fc.pre(array.items.length < 500);
      expectSame(
        (right) =>
          GLYPHS.get('\\')
            .operator(dyad)
            .monad(right, SETTINGS, axis + 1),
        ({ shape }) =>
          build(shape, (indices) => foldRight(dyad, lineOf(array, axis, indices, indices[axis] + 1))),
        array,
      );
    };
    check(fc.property(withAxis(glyph, kinds), property), 40);
  });

  test('makes an outer product', () => {
    const vectors = fc
      .oneof(fc.nat(3), fc.integer({ min: 64, max: 70 }))
      .chain((length) => arrays([length], NUMERIC, glyph));
    const outer = (a, b) => build([...a.shape, ...b.shape], ([i, j]) => apply(dyad, a.items[i], b.items[j]));
    const made = (a, b) => product(undefined, dyad).dyad(a, b, SETTINGS);
    check(
      fc.property(vectors, vectors, (left, right) => expectSame(made, outer, left, right)),
      25,
    );
  });
});

describe.each(['+.×', '∧.=', '∨.∧', '∨.<', '+.=', '⌈.+', '-.×', '×.*', '+.÷', '≠.∧'])('%s', (name) => {
  const [f, g] = name.split('.').map((glyph) => SCALAR_DYADS.get(glyph));
  const plain = (a, b) =>
    build([a.shape[0], b.shape[1]], ([row, column]) =>
      foldRight(
        f,
        range(a.shape[1]).map((k) => apply(g, at(a, [row, k]), at(b, [k, column]))),
      ),
    );
  const fast = (a, b) => product(f, g).dyad(a, b, SETTINGS);

  test('is the reduction of each row with each column', () => {
    const sides = fc.tuple(fc.nat(9), fc.nat(9), fc.oneof(fc.nat(9), fc.integer({ min: 64, max: 70 })));
    const pairs = sides.chain(([rows, length, columns]) =>
      fc.tuple(arrays([rows, length], NUMERIC, name[2]), arrays([length, columns], NUMERIC, name[2])),
    );
    check(
      fc.property(pairs, ([a, b]) => expectSame(fast, plain, a, b)),
      80,
    );
  });

  if (name !== '+.×') return;
  test('is so across the edges of its blocks', () => {
    const sides = fc.constantFrom([163, 5, 6], [5, 325, 7], [6, 5, 322], [161, 161, 5]);
    const pairs = sides.chain(([rows, length, columns]) =>
      fc.tuple(arrays([rows, length], NUMERIC, name[2]), arrays([length, columns], NUMERIC, name[2])),
    );
    check(
      fc.property(pairs, ([a, b]) => expectSame(fast, plain, a, b)),
      25,
    );
  });
});
