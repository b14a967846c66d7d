// Installs and builds where that is needed, so that `npm start` and `npm test` work on a fresh clone.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { BUILD_STAMP, ROOT, sourceFingerprint } from './sources.js';
import { SQLITE_IS_PREBUILT, SQLITE_PACKAGE } from './sqlite.js';

const textOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);
const jsonOf = (file) => JSON.parse(textOf(path.join(ROOT, file)) ?? '{}');

function run(command, args, options) {
  const { status } = spawnSync(command, args, { cwd: ROOT, stdio: 'inherit', ...options });
  if (status !== 0) process.exit(status ?? 1);
}

/** An optional package is one for some other kind of machine. */
function hasLockedVersions() {
  return Object.entries(jsonOf('package-lock.json').packages).every(
    ([folder, { version, optional }]) =>
      folder === '' || optional || jsonOf(`${folder}/package.json`).version === version,
  );
}

/** It does not after an install that was cut short, or a change to another release of Node. */
function sqliteLoads() {
  const probe = `new (require('./node_modules/${SQLITE_PACKAGE}'))(':memory:')`;
  return spawnSync(process.execPath, ['-e', probe], { cwd: ROOT, stdio: 'ignore' }).status === 0;
}

if (Number.parseInt(process.versions.node) < 20) {
  console.error(`Typeball needs Node 20 or later, and this is ${process.version}.`);
  process.exit(1);
}

if (!hasLockedVersions() || !sqliteLoads()) {
  console.error('Installing packages.');
  if (!SQLITE_IS_PREBUILT) console.error('SQLite may have to be compiled, which takes about two minutes.');
  const flags = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  // The scripts would only compile the release of SQLite that this Node does not use.
  if (SQLITE_IS_PREBUILT) flags.push('--ignore-scripts');
  run('npm', ['ci', ...flags], { shell: process.platform === 'win32' });
}

// `npm ci` may end by building, so this is asked afterwards.
if (textOf(BUILD_STAMP) !== sourceFingerprint()) run(process.execPath, ['scripts/build.js']);
