// The quick ways of writing numbers, against JavaScript's own and against the printer.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { APL360, APLSF } from '../../interpreter/dialects/dialects.ts';
import { format } from '../../interpreter/display/format.ts';
import { numbers } from '../../interpreter/values/array.ts';
import { decimalOf } from '../../interpreter/values/numerals.ts';
import { ravelledText } from '../../interpreter/values/text.ts';
import { randomFrom, range, SETTINGS } from './plain.ts';

test('a number is rounded to the digits that toExponential gives', () => {
  const random = randomFrom(2741);
  const whole = (limit) => Math.floor(random() * limit);
  const mantissas = [
    () => random(),
    () => whole(1000),
    () => `${whole(1e6)}5`,
    () => `${whole(99)}000000${whole(3)}`,
    () => '9'.repeat(1 + whole(17)),
    () => 1,
  ];
  const wrong = range(60000).flatMap((turn) => {
    const [number, precision] = [
      Number(`${Number(mantissas[turn % 6]()).toFixed(17)}e${whole(60) - 35}`),
      1 + whole(15),
    ];
    const [mantissa, exponent] = number.toExponential(precision - 1).split('e');
    const { digits, exponent: found } = decimalOf(number, precision);
    const isRight =
      digits === (mantissa.replace('.', '').replace(/0+$/, '') || '0') && found === Number(exponent);
    return isRight ? [] : [[number, precision]];
  });
  expect(wrong).toEqual([]);
});

const EDGES = range(10).flatMap((power) => [10 ** power, 10 ** power - 1, -(10 ** power), 1 - 10 ** power]);
const items = fc.oneof(
  { weight: 30, arbitrary: fc.oneof(fc.integer(), fc.constantFrom(...EDGES, -(2 ** 31))) },
  fc.constantFrom(0.5, 2 ** 31),
);

test('⍕ writes integers as the layout spells them, in vectors and in columns', () => {
  const property = (list, dialect, digits, least) => {
    const { layout } = dialect;
    const shown = (array) => ravelledText(format(array, { ...SETTINGS, dialect, digits }));
    expect(shown(numbers(list, undefined, least))).toBe(
      list.map((item) => layout.numeral(item, digits)).join(layout.gap),
    );
    const matrix = numbers(list, [1, list.length], least);
    const columns = layout.columns(matrix, digits);
    expect(shown(matrix)).toBe(list.map((item) => columns.cell(item)).join(''));
  };
  const lists = fc.oneof(fc.array(items), fc.array(fc.nat(1)));
  fc.assert(
    fc.property(lists, fc.constantFrom(APLSF, APL360), fc.integer({ min: 5, max: 16 }), fc.nat(2), property),
    { seed: 2741, numRuns: 1000 },
  );
});

test('⍕ runs on from one chunk to the next', () => {
  const list = range(2 ** 16 + 3);
  expect(ravelledText(format(numbers(list), SETTINGS)) === list.join(' ')).toBe(true);
});
