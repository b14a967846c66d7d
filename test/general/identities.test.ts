// The identities I1 to I22 of "A Generalization of APL". Both sides must be the same, and look the same.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { arrays, axesIn, generalUser, scalars, SEEDED, shapes, vectorOf } from './arbitraries.ts';

const texts = (options) => arrays(options).map(({ text }) => text);
const any = texts({});
const filled = texts({ least: 1 });
const units = any.map((text) => `⊂${text}`);
const lengths = fc.integer({ min: 0, max: 5 });
const vectors = texts({ shape: lengths.map((length) => [length]) });
/** Proper indices to an array, in an array of any shape. */
const indicesTo = (name) =>
  fc
    .tuple(shapes(1), fc.array(fc.nat(30), { minLength: 1, maxLength: 5 }))
    .map(([shape, picks]) => `(⎕IO+(×/⍴${name})|${vectorOf(shape)}⍴${vectorOf(picks)})⌷,⍳⍴${name}`);
const withAxes = arrays({ least: 1 }).chain(({ text, shape }) =>
  axesIn(shape.length).map((axes) => ({ R: text, FI: `⎕IO+${vectorOf(axes)}` })),
);
const uniform = fc.tuple(shapes(1), shapes(1), filled).chain(([outer, cell, items]) =>
  axesIn(outer.length + cell.length)
    .filter((axes) => axes.length >= cell.length)
    .map((axes) => ({
      R: `${vectorOf(outer)}⍴(⊂${vectorOf(cell)})¨⍴(⊂,${items}),⊂⌽,${items}`,
      FI: `⎕IO+${vectorOf(axes.slice(0, cell.length))}`,
    })),
);
const expansions = fc.array(fc.nat(1), { maxLength: 6 }).chain((mask) =>
  fc.record({
    L: fc.constant(vectorOf(mask)),
    R: texts({ shape: fc.constant([mask.filter(Boolean).length]) }),
  }),
);

const IDENTITIES = [
  [1, ',L', '⍴L⍴R', fc.record({ L: shapes().map(vectorOf), R: filled })],
  [2, 'R', '(⍴R)⍴R', fc.record({ R: any })],
  [3, '⍴L', '⍴L⌷R', fc.record({ R: filled, L: indicesTo('R') })],
  [4, ',S', '⍴⍳S', fc.record({ S: lengths })],
  [5, 'V', ',V', fc.record({ V: vectors })],
  [6, 'R', 'L/L\\R', expansions],
  [7, '⍳0', '⍴⊂R', fc.record({ R: any })],
  [8, 'U', '⊂U', fc.record({ U: units })],
  // Concealing a unit array does nothing, so revealing then goes one level too far.
  [
    9,
    'R',
    '⊃⊂R',
    fc.record({ R: fc.oneof(scalars, texts({ shape: shapes().filter(({ length }) => length > 0) })) }),
  ],
  [10, 'U', '⊂⊃U', fc.record({ U: units })],
  [11, 'S', '⊃S', fc.record({ S: scalars })],
  [12, 'U', '(⊂⍳0)⌷U', fc.record({ U: units })],
  [13, 'J⌷K⌷L', '(J⌷K)⌷L', fc.record({ L: filled, K: indicesTo('L'), J: indicesTo('K') })],
  [14, 'R', '(R⍳R)⌷R', fc.record({ R: any })],
  [15, 'R', '(⍳⍴⍴R)⍉R', fc.record({ R: any })],
  [16, 'R', '(⍳⍴R)⌷R', fc.record({ R: any })],
  [17, 'R', '⍴⍳R', fc.record({ R: shapes().map(vectorOf) })],
  [18, '⊂R', '⊂[⍳⍴⍴R]R', fc.record({ R: any })],
  [19, 'R', '⊃[FI]⊂[FI]R', withAxes],
  [20, 'R', '⊂[FI]⊃[FI]R', uniform],
  [21, 'L⌷R', 'L⌷[⍳⍴⍴R]R', fc.record({ R: filled, L: indicesTo('R') })],
  [22, 'R', '(⊂⍳0)⌷[⍳0]R', fc.record({ R: any })],
];

describe.each([0, 1])('in origin %i', (origin) => {
  test.each(IDENTITIES)('I%i: %s is %s', (_, left, right, operands) => {
    const user = generalUser();
    user.setUp(`⎕IO←${origin}`);
    fc.assert(
      fc.property(operands, (given) => {
        for (const [name, text] of Object.entries(given)) expect(user.type(`${name}←${text}`)).toBe('');
        expect(user.type(`(${left})≡${right}`)).toBe('1\n');
        expect(user.type(right)).toBe(user.type(left));
      }),
      { ...SEEDED, numRuns: 40 },
    );
    expect(user.faults).toEqual([]);
  });
});
