import { expect, test } from 'vitest';
import { valueFromBytes, valueToBytes } from '../../interpreter/stored/values.ts';
import { characters } from '../../interpreter/values/text.ts';
import { TestUser } from '../support/user.ts';

test.each([
  ['APLSF', '0'],
  ['TOPS20', '0'],
  ['APL360', '2'],
])('in %s, a reply of two blanks to ⍞ has length %s', (dialect, length) => {
  const user = new TestUser({ dialect });
  expect(user.typeAll(['⍴⍞', '  ']).trim()).toBe(length);
});

test('a return and a line feed that release 1.0 stored from ⎕AV[102 100] open as the true ones', () => {
  const stored = valueToBytes(characters([0xf0000 + 101, 0xf0000 + 99, 0xf0000 + 100]));
  expect([...valueFromBytes(stored).data]).toEqual([13, 10, 0xf0000 + 100]);
});
