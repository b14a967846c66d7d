// The passwords of workspaces and files. Hashing takes a good part of a second, so the storage thread never does it.
import { createHmac, randomBytes } from 'node:crypto';
import { hashSecret, hashSecretSync, secretMatchesSync } from '../../accounts/secrets.ts';

const MOST_REMEMBERED = 256;

/**
 * Digests of the latest passwords that matched, each with its hash, so that a program which opens a file
 * again and again pays once on each thread. A wrong password always pays in full.
 */
const matched = new Set<string>();
let digestKey: Buffer | undefined;

function digestOf(password: string, stored: string): string {
  digestKey ??= randomBytes(32);
  return createHmac('sha256', digestKey)
    .update(JSON.stringify([password, stored]))
    .digest('base64');
}

function remember(digest: string): void {
  matched.delete(digest);
  matched.add(digest);
  const [stalest] = matched;
  if (matched.size > MOST_REMEMBERED) matched.delete(stalest);
}

export function hashPassword(password: string): string {
  const stored = hashSecretSync(password);
  remember(digestOf(password, stored));
  return stored;
}

export const hashPasswordAsync = hashSecret;

export function passwordMatches(password: string, stored: string): boolean {
  if (password === '') return false;
  const digest = digestOf(password, stored);
  if (!matched.has(digest) && !secretMatchesSync(password, stored)) return false;
  remember(digest);
  return true;
}
