import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { PROGRAM, scratchFolder } from '../support/server.ts';

function installation() {
  const folder = scratchFolder();
  const [launcher, program, cache] = ['typeball.cjs', 'program.js', 'program.cache'].map((name) =>
    path.join(folder, name),
  );
  fs.copyFileSync(PROGRAM, launcher);
  return {
    cache,
    install: (word) => fs.writeFileSync(program, `// ${word}\n(function () { console.log('${word}') })`),
    run: () => execFileSync(process.execPath, [launcher, 'run'], { encoding: 'utf8' }),
  };
}

test('the cache of one build is never used for another', () => {
  const { install, run, cache } = installation();
  install('old');
  expect(run()).toBe('old\n');
  const { ino } = fs.statSync(cache);
  expect([run(), fs.statSync(cache).ino]).toEqual(['old\n', ino]);
  install('new');
  expect(run()).toBe('new\n');
});

test('a cache that V8 will not take is made again', () => {
  const { install, run, cache } = installation();
  install('one');
  fs.writeFileSync(cache, `// one\n${'from another release of Node'.repeat(9)}`);
  expect(run()).toBe('one\n');
  expect(fs.readFileSync(cache, 'latin1')).not.toContain('another release');
});

test('it runs where no cache can be written', () => {
  const { install, run, cache } = installation();
  install('one');
  fs.mkdirSync(cache);
  expect(run()).toBe('one\n');
});
