// Accounts' keys: making, hashing and checking them. A key has no case, and is stored only as a hash.
import { randomInt } from 'node:crypto';
import { hashSecret, secretMatches } from './secrets.ts';

export const LONGEST_KEY = 64;

/** Every terminal can type these, and none is mistaken for another. Ten of them make 49 bits. */
const ALPHABET = 'ABCDEFGHJKMNPQRSTUVWXYZ23456789';
const RANDOM_LENGTH = 10;

export const isKey = (key: string): boolean =>
  /^[^\p{C}\p{Z}]+$/u.test(key) && [...key].length <= LONGEST_KEY;

export const randomKey = (): string =>
  Array.from({ length: RANDOM_LENGTH }, () => ALPHABET[randomInt(ALPHABET.length)]).join('');

const folded = (key: string): string => key.normalize().toUpperCase();

export const hashKey = (key: string): Promise<string> => hashSecret(folded(key));

/**
 * `stored` is null for an account with no key, and undefined for no account.
 * Every refusal takes the same time, so that it does not tell which numbers exist.
 */
export async function keyMatches(key: string, stored: string | null | undefined): Promise<boolean> {
  return (stored === null && key === '') || secretMatches(folded(key), stored ?? undefined);
}
