// Salted scrypt hashes, for accounts' keys and for the passwords of workspaces and files.
//
// A hash is stored as `scrypt$N$salt$hash$p`, with r = 8. Release 1.0 left out p, which was 1.
import {
  createHmac,
  randomBytes,
  scrypt,
  type ScryptOptions,
  scryptSync,
  timingSafeEqual,
} from 'node:crypto';

/** As in RFC 7914: memory grows with N, and time with N × p. */
interface Cost {
  readonly N: number;
  readonly p: number;
}

/** One of the mixes that OWASP holds equal to N = 2^17. It takes 16 MB where that takes 128. */
const COST: Cost = { N: 2 ** 14, p: 5 };
const SALT_BYTES = 16;
const HASH_BYTES = 32;

const workOf = ({ N, p }: Cost): number => N * p;
/** Twice the memory that it needs, since Node's own ceiling is 32 MB. */
const optionsFor = ({ N, p }: Cost): ScryptOptions => ({ N, p, maxmem: 2048 * (N + p) });

function parse(stored: string): { cost: Cost; salt: Buffer; hash: Buffer } {
  const [, N, salt, hash, p = 1] = stored.split('$');
  const cost = { N: Number(N), p: Number(p) };
  return { cost, salt: Buffer.from(salt, 'base64'), hash: Buffer.from(hash, 'base64') };
}

const format = (salt: Buffer, hash: Buffer): string =>
  ['scrypt', COST.N, salt.toString('base64'), hash.toString('base64'), COST.p].join('$');

function derive(secret: string, salt: Buffer, cost: Cost): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(secret, salt, HASH_BYTES, optionsFor(cost), (error, hash) =>
      error ? reject(error) : resolve(hash),
    );
  });
}

/** Whether a new hash would be harder to guess from. */
export const isOutdated = (stored: string): boolean => workOf(parse(stored).cost) < workOf(COST);

/** Runs on Node's own threads. */
export async function hashSecret(secret: string): Promise<string> {
  const salt = randomBytes(SALT_BYTES);
  return format(salt, await derive(secret, salt, COST));
}

/** A refusal takes the same time whether the hash is new, old or missing. */
export async function secretMatches(secret: string, stored: string | undefined): Promise<boolean> {
  let workLeft = workOf(COST);
  if (stored) {
    const { cost, salt, hash } = parse(stored);
    if (timingSafeEqual(await derive(secret, salt, cost), hash)) return true;
    workLeft -= workOf(cost);
  }
  if (workLeft > 0)
    await derive(secret, Buffer.alloc(SALT_BYTES), { N: COST.N, p: Math.ceil(workLeft / COST.N) });
  return false;
}

/** It blocks for a good part of a second, so only a thread that works for one user may call it. */
export function hashSecretSync(secret: string): string {
  const salt = randomBytes(SALT_BYTES);
  return format(salt, scryptSync(secret, salt, HASH_BYTES, optionsFor(COST)));
}

function secretMatchesSync(secret: string, stored: string): boolean {
  const { cost, salt, hash } = parse(stored);
  return timingSafeEqual(scryptSync(secret, salt, HASH_BYTES, optionsFor(cost)), hash);
}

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

/** Hashes the password of a workspace or file. It blocks, so the storage thread never calls it. */
export function hashPassword(password: string): string {
  const stored = hashSecretSync(password);
  remember(digestOf(password, stored));
  return stored;
}

/** It blocks as `hashPassword` does, unless this password has matched lately. */
export function passwordMatches(password: string, stored: string): boolean {
  if (password === '') return false;
  const digest = digestOf(password, stored);
  if (!matched.has(digest) && !secretMatchesSync(password, stored)) return false;
  remember(digest);
  return true;
}
