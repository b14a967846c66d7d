// What a build is made from, so that a stale one can be told from a fresh one.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const DIST = path.resolve(ROOT, process.env.TYPEBALL_DIST || 'dist');
export const BUILD_STAMP = path.join(DIST, '.fingerprint');

const SOURCES = [
  'interpreter',
  'accounts',
  'libraries',
  'server',
  'scripts',
  'package.json',
  'package-lock.json',
];

function filesOf(source) {
  if (!statSync(path.join(ROOT, source)).isDirectory()) return [source];
  return readdirSync(path.join(ROOT, source))
    .sort()
    .flatMap((name) => filesOf(path.join(source, name)));
}

/** Of contents, since a checkout or a copy changes the times of files. */
export function sourceFingerprint() {
  const hash = createHash('sha256');
  for (const file of SOURCES.flatMap(filesOf)) hash.update(file).update(readFileSync(path.join(ROOT, file)));
  return hash.digest('hex');
}
