import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROGRAM, scratchFolder } from '../support/server.ts';

/**
 * Its program prints a word. `disguise` changes the word but not the build's line or the length, which is all
 * that V8 looks at, so the old word is printed exactly when the cache is used.
 */
function installation() {
  const folder = scratchFolder();
  const [launcher, program, cache] = ['typeball.cjs', 'program.js', 'program.cache'].map((name) =>
    path.join(folder, name),
  );
  fs.copyFileSync(PROGRAM, launcher);
  const install = (word, build = word) =>
    fs.writeFileSync(program, `// ${build}\n(function () { console.log('${word}') })`);
  const run = ({ node = process.execPath, flags = [], env = {} } = {}) =>
    execFileSync(node, [...flags, launcher, 'run'], {
      encoding: 'utf8',
      env: { ...process.env, ...env },
    }).trim();
  function disguise(options = {}) {
    fs.rmSync(cache, { force: true });
    install('cached', 'build');
    run(options);
    install('source', 'build');
  }
  return { folder, cache, install, run, disguise };
}

test('the cache is used, and is not written again', () => {
  const { disguise, run, cache } = installation();
  disguise();
  const { ino } = fs.statSync(cache);
  expect([run(), fs.statSync(cache).ino]).toEqual(['cached', ino]);
});

test('the cache of one build is never used for another', () => {
  const { install, run } = installation();
  install('old');
  expect(run()).toBe('old');
  install('new');
  expect(run()).toBe('new');
});

test('the cache is used only by the file of Node that made it', () => {
  const { disguise, run, folder } = installation();
  const node = path.join(folder, path.basename(process.execPath));
  fs.copyFileSync(process.execPath, node);
  disguise();
  expect(run({ node })).toBe('source');

  disguise({ node });
  expect(run({ node })).toBe('cached');
  fs.utimesSync(node, 0, 0);
  expect(run({ node })).toBe('source');
});

test.each([
  { flags: ['--no-deprecation'] },
  { flags: ['--no-opt'] },
  { env: { NODE_OPTIONS: '--no-warnings' } },
])('the cache is not used with %j', (options) => {
  const { disguise, run } = installation();
  disguise();
  expect(run(options)).toBe('source');
});

const changedAt = (bytes: Buffer, at: number) => bytes.map((byte, place) => byte ^ Number(place === at));

test.each<[string, (bytes: Buffer) => Uint8Array]>([
  ['is empty', (bytes) => bytes.subarray(0, 0)],
  ['has only its first line', (bytes) => bytes.subarray(0, bytes.indexOf('\n') + 1)],
  ['lacks its last byte', (bytes) => bytes.subarray(0, -1)],
  ['lacks its second half', (bytes) => bytes.subarray(0, (bytes.indexOf('\n') + 1 + bytes.length) / 2)],
  ['has a wrong bit', (bytes) => changedAt(bytes, bytes.indexOf('cached'))],
  ['is all zeros after its first line', (bytes) => bytes.fill(0, bytes.indexOf('\n') + 1)],
])('a cache that %s is made again', (_, damage) => {
  const { disguise, install, run, cache } = installation();
  disguise();
  fs.writeFileSync(cache, damage(fs.readFileSync(cache)));
  expect(run()).toBe('source');
  install('latest', 'build');
  expect(run()).toBe('source');
});

test('it runs where no cache can be written', () => {
  const { install, run, cache } = installation();
  install('one');
  fs.mkdirSync(cache);
  expect(run()).toBe('one');
});
