import crypto from 'node:crypto';
import { syncBuiltinESMExports } from 'node:module';
import { expect, onTestFinished, test, vi } from 'vitest';
import { keyMatches } from '../../accounts/keys.ts';
import {
  hashPassword,
  hashSecret,
  hashSecretSync,
  isOutdated,
  passwordMatches,
  secretMatches,
} from '../../accounts/secrets.ts';
import { withStore } from '../../server/local/with-store.ts';
import { Authenticator } from '../../server/sessions/authenticator.ts';
import { addUsers, ALICE, scratchFolder, startServer } from '../support/server.ts';

const base64 = (text: string, encoding?: 'hex') => Buffer.from(text, encoding).toString('base64');

/** RFC 7914, section 12, cut to 32 bytes. The first has the cost and the form of release 1.0. */
const PLEASELETMEIN = `scrypt$16384$${base64('SodiumChloride')}$${base64('7023bdcb3afd7348461c06cd81fd38ebfda8fbba904f8e3ea9b543f6545da1f2', 'hex')}`;
const PASSWORD = `scrypt$1024$${base64('NaCl')}$${base64('fdbabe1c9d3472007856e7190d01e9fe7c6ad7cbc8237830e77376634b373162', 'hex')}$16`;

/** As release 1.0 stored a key. */
const oldHashOf = (key: string) =>
  `scrypt$16384$${base64('salt')}$${crypto.scryptSync(key, 'salt', 32).toString('base64')}`;

/** Gives a function that tells how much work, as N × p, was done since it last told. */
function meterOf(name: 'scrypt' | 'scryptSync') {
  const spy = vi.spyOn(crypto, name);
  syncBuiltinESMExports();
  onTestFinished(() => {
    spy.mockRestore();
    syncBuiltinESMExports();
  });
  return () => spy.mock.calls.splice(0).reduce((sum, [, , , { N, p }]) => sum + N * p, 0);
}

const OWASP_WORK = 2 ** 14 * 5;

test('a hash is checked at the cost that it records', async () => {
  expect(await secretMatches('pleaseletmein', PLEASELETMEIN)).toBe(true);
  expect(await secretMatches('password', PASSWORD)).toBe(true);
  expect(passwordMatches('pleaseletmein', PLEASELETMEIN)).toBe(true);
  expect(passwordMatches('password', PLEASELETMEIN)).toBe(false);
});

test("a new hash has OWASP's N = 2^14, r = 8, p = 5", async () => {
  for (const stored of [await hashSecret('OPEN'), hashSecretSync('OPEN')]) {
    const [, , salt, hash] = stored.split('$');
    const expected = crypto.scryptSync('OPEN', Buffer.from(salt, 'base64'), 32, { N: 2 ** 14, r: 8, p: 5 });
    expect([hash, isOutdated(stored)]).toEqual([expected.toString('base64'), false]);
  }
});

test('refusing takes the same work for a new hash, an old one, no key and no account', async () => {
  const hashes = [await hashSecret('RIGHT'), PLEASELETMEIN, null, undefined];
  const work = meterOf('scrypt');
  for (const stored of hashes)
    expect([await keyMatches('WRONG', stored), work()]).toEqual([false, OWASP_WORK]);
});

test('a password that has matched is not hashed again, and fits no other hash', () => {
  const [stored, other] = [hashSecretSync('OPEN'), hashPassword('SHUT')];
  const work = meterOf('scryptSync');
  expect([passwordMatches('OPEN', stored), work()]).toEqual([true, OWASP_WORK]);
  expect([passwordMatches('OPEN', stored), work()]).toEqual([true, 0]);
  expect([passwordMatches('SHUT', stored), work()]).toEqual([false, OWASP_WORK]);
  expect([passwordMatches('SHUT', other), work()]).toEqual([true, 0]);
});

async function withOldKey() {
  const [data, keyHash] = [await addUsers(scratchFolder(), 0), oldHashOf(ALICE.key)];
  withStore(data, (office) => office.changeAccount(ALICE.number, { keyHash }));
  return { data, keyHash, stored: () => withStore(data, (office) => office.account(ALICE.number).keyHash) };
}

test('an old hash is replaced at the first sign-on with the right key', async () => {
  const { data, keyHash, stored } = await withOldKey();
  const server = await startServer([], { data });
  await expect(server.signOn({ ...ALICE, key: 'WRONG' })).rejects.toThrow('NUMBER NOT IN SYSTEM');
  expect(stored()).toBe(keyHash);
  await (await server.signOn({ ...ALICE, key: ALICE.key.toLowerCase() })).setUp(')OFF');
  const renewed = stored();
  expect(isOutdated(renewed)).toBe(false);
  await server.signOn(ALICE);
  expect(stored()).toBe(renewed);
});

/** The sign-on of ALICE, with `before` run just ahead of the write of her new hash. */
function checkKey(data: string, before: () => void) {
  const office = {
    account: async (number) => withStore(data, (real) => real.account(number)),
    async replaceKeyHash(number, old, hash) {
      before();
      withStore(data, (real) => real.replaceKeyHash(number, old, hash));
    },
  };
  return new Authenticator(office as never, 10).check({ ...ALICE, network: 'here', abandoned: () => false });
}

test('a key that is changed during a sign-on is not put back', async () => {
  const { data, stored } = await withOldKey();
  const keyHash = oldHashOf('ANOTHER');
  await checkKey(data, () => withStore(data, (office) => office.changeAccount(ALICE.number, { keyHash })));
  expect(stored()).toBe(keyHash);
});

test('a new hash that cannot be written does not refuse the sign-on', async () => {
  const { data, keyHash, stored } = await withOldKey();
  const account = await checkKey(data, () => {
    throw new Error('database or disk is full');
  });
  expect([account, stored()]).toMatchObject([{ number: ALICE.number }, keyHash]);
});
