// Backups, restores and exports that overlap, are interrupted, or fail part of the way.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { writeAtomically } from '../../server/database/atomic-write.ts';
import { backUp, restore } from '../../server/database/backups.ts';
import { databaseIn } from '../../server/database/database.ts';
import { addUsers, PROGRAM, scratchFolder, typeball } from '../support/server.ts';

afterEach(() => void vi.restoreAllMocks());

const failure = (code) => Object.assign(new Error(code), { code });

function withoutHardLinks() {
  vi.spyOn(fs, 'linkSync').mockImplementation(() => {
    throw failure('EPERM');
  });
}

async function folders() {
  const [data, backups] = [await addUsers(scratchFolder(), 0), scratchFolder()];
  return { data, backups, file: path.join(backups, 'nightly.db') };
}

// Each has written its draft before the other gives its own the name.
test('two backups at once both leave a good one', async () => {
  const { data, backups, file } = await folders();
  await Promise.all([backUp(data, file, true), backUp(data, file, true)]);
  expect(fs.readdirSync(backups)).toEqual(['nightly.db']);
  expect(await restore(file, { data: scratchFolder() })).toEqual({ faults: [], setAside: undefined });
});

test.for([true, false])('without --force only one of two succeeds (hard links: %s)', async (links) => {
  const { data, backups, file } = await folders();
  if (!links) withoutHardLinks();
  const [first, second] = await Promise.allSettled([backUp(data, file, false), backUp(data, file, false)]);
  expect(first.status).toBe('fulfilled');
  expect(second).toMatchObject({ reason: { message: expect.stringMatching(/exists already/) } });
  expect(fs.readdirSync(backups)).toEqual(['nightly.db']);
  expect((await restore(file, { data: scratchFolder() })).faults).toEqual([]);
});

test.skipIf(process.platform === 'win32').for([
  ['SIGINT', 'backup', '--force'],
  ['SIGTERM', 'export', 'BIG', '--account', '1001', '--out'],
] as const)('%s during %s leaves the older file, and no draft', async ([signal, ...words]) => {
  const { data, backups, file } = await folders();
  const input = `X←0.5+⍳${words[0] === 'backup' ? '6E6' : '2E5'}\n`;
  await typeball(['import', '-', '--name', 'BIG', '--account', 1001, '--data', data], { input });
  fs.writeFileSync(file, 'older');
  const child = spawn(process.execPath, [PROGRAM, ...words, file, '--data', data], { stdio: 'ignore' });
  const ended = once(child, 'exit');
  while (fs.readdirSync(backups).length === 1 && child.exitCode === null) await nextTurn();
  child.kill(signal);
  expect(await ended).toEqual([null, signal]);
  expect(fs.readdirSync(backups)).toEqual(['nightly.db']);
  expect(fs.readFileSync(file, 'utf8')).toBe('older');
});

test('a draft that a kill left is removed once it is a day old', async () => {
  const { data, backups, file } = await folders();
  const [stale, fresh] = ['0', '1'].map((digit) => `typeball-${digit.repeat(16)}.partial`);
  for (const name of [stale, fresh, 'mine.partial']) fs.writeFileSync(path.join(backups, name), '');
  for (const name of [stale, 'mine.partial']) fs.utimesSync(path.join(backups, name), 0, 0);
  await backUp(data, file, false);
  expect(fs.readdirSync(backups).sort()).toEqual(['mine.partial', 'nightly.db', fresh]);
});

test('nothing is synced through a descriptor that is open for reading, which Windows refuses', async () => {
  const { data, backups, file } = await folders();
  const { platform } = process;
  Object.defineProperty(process, 'platform', { value: 'win32' });
  onTestFinished(() => void Object.defineProperty(process, 'platform', { value: platform }));
  // Writing nothing fails on such a descriptor.
  const sync = vi
    .spyOn(fs, 'fsyncSync')
    .mockImplementation((descriptor) => void fs.writeSync(descriptor, ''));
  await backUp(data, file, false);
  await restore(file, { data });
  await writeAtomically(path.join(backups, 'export.apl'), (descriptor) => fs.writeSync(descriptor, 'X←1'));
  expect(sync).toHaveBeenCalledTimes(3);
});

test.for([
  ['one file', [''], true],
  ['one file, and no hard links', [''], false],
  ['with a log', ['', '-wal', '-shm'], true],
] as const)('a restore that fails at any step leaves the old database: %s', async ([, suffixes, links]) => {
  const { data: source, file } = await folders();
  await backUp(source, file, false);
  for (const step of ['openSync', 'fsyncSync', 'renameSync'] as const) {
    const real = fs[step] as (...given: unknown[]) => unknown;
    let failures = 0;
    for (; ; failures++) {
      const data = scratchFolder();
      for (const suffix of suffixes) fs.writeFileSync(databaseIn(data) + suffix, `old${suffix}`);
      if (!links) withoutHardLinks();
      let calls = 0;
      vi.spyOn(fs, step).mockImplementation((...given: unknown[]) => {
        if (calls++ === failures) throw failure('EIO');
        return real(...given);
      });
      const [outcome] = await Promise.allSettled([restore(file, { data })]);
      vi.restoreAllMocks();
      const old = outcome.status === 'fulfilled' ? outcome.value.setAside : databaseIn(data);
      for (const suffix of suffixes) expect(fs.readFileSync(old + suffix, 'utf8')).toBe(`old${suffix}`);
      if (outcome.status === 'fulfilled') break;
      // With server.lock.
      expect(fs.readdirSync(data)).toHaveLength(suffixes.length + 1);
    }
    expect(failures, step).toBeGreaterThan(0);
  }
});

test('a file that cannot be written whole leaves the older one', async () => {
  const folder = scratchFolder();
  const file = path.join(folder, 'report.txt');
  fs.writeFileSync(file, 'older');
  const writing = writeAtomically(file, (descriptor) => {
    fs.writeSync(descriptor, 'half');
    throw failure('ENOSPC');
  });
  await expect(writing).rejects.toThrow('ENOSPC');
  expect([fs.readdirSync(folder), fs.readFileSync(file, 'utf8')]).toEqual([['report.txt'], 'older']);
});

test('no command writes its output over the database', async () => {
  const { data } = await folders();
  await typeball(['file', 'put', 1001, '-', 'NOTE', '--data', data], { input: 'text' });
  for (const words of [
    ['backup', '--force'],
    ['export', 'W', '--account', 1001, '--out'],
    ['file', 'get', 1001, 'NOTE'],
  ])
    expect((await typeball([...words, databaseIn(data), '--data', data])).stderr).toMatch(
      /the database itself/,
    );
});
