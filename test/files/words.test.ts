import fc from 'fast-check';
import { expect, test } from 'vitest';
import { doubleOf, floatOf, singleOf } from '../../interpreter/files/floats.ts';
import { bytesOfWords, WORD, wordsOfBytes } from '../../interpreter/files/words.ts';

const SEED = { seed: 1979, numRuns: 2000 };
const inRange = fc
  .tuple(fc.double({ min: 2 ** -129, max: 1.7e38, noNaN: true }), fc.boolean())
  .map(([magnitude, negative]) => (negative ? -magnitude : magnitude));

test('any words come back from their bytes', () => {
  const words = fc.array(fc.integer({ min: 0, max: WORD - 1 }));
  fc.assert(
    fc.property(
      words,
      (list) => void expect([...wordsOfBytes(bytesOfWords(Float64Array.from(list)))]).toEqual(list),
    ),
    SEED,
  );
});

test('double precision loses nothing, and single keeps 27 bits', () => {
  fc.assert(
    fc.property(inRange, (number) => {
      expect(floatOf(...doubleOf(number))).toBe(number);
      expect(Math.abs(floatOf(singleOf(number)) / number - 1)).toBeLessThanOrEqual(2 ** -27);
    }),
    SEED,
  );
});

test.each([
  [0.5, 0o200400000000],
  [1, 0o201400000000],
  [-1, 0o576400000000],
  [153, 0o210462000000],
  [-153, 0o567316000000],
  [1 - 2 ** -40, 0o201400000000],
  [1e-40, 0],
])('%d has the bits that a PDP-10 gave it', (number, word) => {
  expect(singleOf(number)).toBe(word);
});
