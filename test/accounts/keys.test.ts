import { expect, test } from 'vitest';
import { accountName, isAccountNumber } from '../../accounts/account.ts';
import { hashKey, isKey, keyMatches, randomKey } from '../../accounts/keys.ts';

test('a key has no case, and each hash has its own salt', async () => {
  const [one, other] = await Promise.all([hashKey('Sésame'), hashKey('Sésame')]);
  expect(one).not.toBe(other);
  expect(await keyMatches('SE\u0301SAME', one)).toBe(true);
  expect(await keyMatches('SESAME', one)).toBe(false);
  expect(await keyMatches('', one)).toBe(false);
});

test('an account without a key takes none, and a missing account takes nothing', async () => {
  expect(await keyMatches('', null)).toBe(true);
  expect(await keyMatches('ANY', null)).toBe(false);
  expect(await keyMatches('', undefined)).toBe(false);
});

test('a random key can be typed on any terminal', () => {
  const keys = Array.from({ length: 100 }, randomKey);
  expect(new Set(keys).size).toBe(100);
  for (const key of keys) expect(key).toMatch(/^[A-Z2-9]{10}$/);
});

test('what keys, names and numbers may be', () => {
  expect(['', 'A B', 'A\x1b', 'K'.repeat(65)].filter(isKey)).toEqual([]);
  expect(accountName(' Zoë Smith ')).toBe('ZOË SMITH');
  expect(['', 'A\x1b[2J', 'A\u202eB', 'N'.repeat(33)].filter(accountName)).toEqual([]);
  expect([999, 1000, 1001, 1001.5, 2 ** 36 - 1, 2 ** 36].filter(isAccountNumber)).toEqual([
    1001,
    2 ** 36 - 1,
  ]);
});
