// An account's key has no case, and is stored only as a salted scrypt hash. Hashing runs on Node's own threads.
import { randomBytes, randomInt, scrypt, timingSafeEqual } from 'node:crypto';

/** About 16 MB and a twentieth of a second. Each hash records its own cost, so this can rise later. */
const COST = 2 ** 14;
const SALT_BYTES = 16;
const HASH_BYTES = 32;

export const LONGEST_KEY = 64;

/** Every terminal can type these, and none is mistaken for another. Ten of them make 49 bits. */
const ALPHABET = 'ABCDEFGHJKMNPQRSTUVWXYZ23456789';
const RANDOM_LENGTH = 10;

export const isKey = (key: string): boolean =>
  /^[^\p{C}\p{Z}]+$/u.test(key) && [...key].length <= LONGEST_KEY;

export const randomKey = (): string =>
  Array.from({ length: RANDOM_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');

function derive(key: string, salt: Buffer, cost: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(key.normalize().toUpperCase(), salt, HASH_BYTES, { cost, maxmem: 2048 * cost }, (error, hash) =>
      error ? reject(error) : resolve(hash),
    );
  });
}

export async function hashKey(key: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  const hash = await derive(key, salt, COST);
  return ['scrypt', COST, salt.toString('base64'), hash.toString('base64')].join('$');
}

/**
 * `stored` is null for an account with no key, and undefined for no account.
 * Every refusal takes the same time, so that it does not tell which numbers exist.
 */
export async function keyMatches(key: string, stored: string | null | undefined): Promise<boolean> {
  if (stored === null && key === '') return true;
  if (!stored) return hashKey(key).then(() => false);
  const [, cost, salt, hash] = stored.split('$');
  return timingSafeEqual(
    await derive(key, Buffer.from(salt, 'base64'), Number(cost)),
    Buffer.from(hash, 'base64'),
  );
}
