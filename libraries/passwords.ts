// The passwords of workspaces and files. Hashing takes some 50 ms, so the storage thread never does it.
import { randomBytes, scrypt, scryptSync, timingSafeEqual } from 'node:crypto';

/** Kept with each hash, so that a later release can raise it. */
const COST = 2 ** 14;
const SALT_BYTES = 16;
const HASH_BYTES = 32;

const spelled = (salt: Buffer, hash: Buffer): string =>
  ['scrypt', COST, salt.toString('base64'), hash.toString('base64')].join('$');

export function hashPassword(password: string): string {
  const salt = randomBytes(SALT_BYTES);
  return spelled(salt, scryptSync(password, salt, HASH_BYTES, { N: COST }));
}

export function hashPasswordAsync(password: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  return new Promise((resolve, reject) => {
    scrypt(password, salt, HASH_BYTES, { N: COST }, (error, hash) =>
      error ? reject(error) : resolve(spelled(salt, hash)),
    );
  });
}

export function passwordMatches(password: string, stored: string): boolean {
  const [, cost, salt, hash] = stored.split('$');
  if (password === '') return false;
  const tried = scryptSync(password, Buffer.from(salt, 'base64'), HASH_BYTES, { N: Number(cost) });
  return timingSafeEqual(tried, Buffer.from(hash, 'base64'));
}
