// A full disk, --max-storage, and giving space back. A real disk is filled only where a tmpfs may be mounted.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, onTestFinished, test } from 'vitest';
import { databaseIn } from '../../server/database/database.ts';
import { withoutReport } from '../support/reports.ts';
import { addUsers, ALICE, BOB, scratchFolder, startServer, typeball } from '../support/server.ts';
import { checkpointed, inDatabase } from '../support/stored.ts';

const MB = 2 ** 20;
const FIXTURE = path.resolve('test/fixtures/1.0.0.db');
const SOON = { timeout: 20_000, interval: 100 };

const sizeOf = (data) => fs.statSync(databaseIn(data)).size;

function smallDisk(skip) {
  const disk = scratchFolder();
  const { status } = spawnSync('mount', ['-t', 'tmpfs', '-o', 'size=20m', 'tmpfs', disk]);
  if (status !== 0) skip('a tmpfs cannot be mounted here');
  onTestFinished(() => void spawnSync('umount', ['-l', disk]));
  const filler = path.join(disk, 'filler');
  return {
    data: path.join(disk, 'data'),
    fill: () => expect(() => fs.appendFileSync(filler, Buffer.alloc(32 * MB))).toThrow(/ENOSPC/),
    free: (bytes) => fs.truncateSync(filler, fs.statSync(filler).size - bytes),
  };
}

/**
 * The notice that a checkpoint has failed may come inside a reply, or with a prompt of its own. So a reply is all
 * that comes before the echo of a marker, less the notice.
 */
async function replyTo(user, line) {
  const turns = [await user.ask(line), await user.ask("'MARKER'")];
  while (!turns.at(-1).includes('MARKER')) turns.push(await user.next());
  return turns
    .join('\n')
    .replace(/^.*(CANNOT BE CHECKPOINTED|MARKER).*$\n?/gm, '')
    .trim();
}

async function ask(user, ...lines) {
  let reply;
  for (const [at, line] of lines.entries()) {
    if (at > 0) withoutReport(lines[at - 1], reply);
    reply = await replyTo(user, line);
  }
  return reply;
}

const setUp = async (user, ...lines) => withoutReport(lines.at(-1), await ask(user, ...lines));

/** Appends records to LOG until not even a small one fits. Gives the number that were acknowledged. */
async function fillWithRecords(user) {
  await setUp(user, 'N←0', ')CREATE 100000 LOG', "C←⎕ASS 'LOG/DA'");
  await user.setUp('∇ADD SIZE;Z', "Z←(SIZE⍴'X') ⎕APPEND C", 'N←N+1', '→1∇');
  for (const size of [2e5, 1e4, 100]) {
    expect(await ask(user, `ADD ${size}`)).toMatch(/41 NO ROOM/);
    await setUp(user, '→');
  }
  return Number(await ask(user, 'N'));
}

async function fillCrashAndGoOn(server) {
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await bob.setUp('UNSAVED←7');
  await checkpointed(server.data, 1002, 'UNSAVED');
  await setUp(alice, 'X←5', ')SAVE W');
  const written = await fillWithRecords(alice);
  await server.restart('SIGKILL');

  const records = "SELECT count(*) FROM records JOIN catalog USING (content) WHERE name = 'LOG'";
  expect(inDatabase(server.data, (db) => db.prepare(records).pluck().get())).toBe(written);
  expect(await ask(await server.signOn(BOB), 'UNSAVED')).toBe('7');
  const again = await server.signOn(ALICE);
  expect(await ask(again, ')LOAD W', 'X')).toBe('5');
  expect(await ask(again, 'X←0.5+⍳1E5', ')SAVE BIG')).toMatch(/41 NO ROOM/);
  expect(await ask(again, ')DROP LOG.ADA', ')SAVE BIG')).toMatch(/PGS/);
  for (let reply = await again.ask(')OFF HOLD'); !reply.includes('CONNECTED');) reply = await again.next();
  expect(server.log.map(({ msg }) => msg)).not.toContain('a sign-off could not be written');
}

test('at --max-storage the server restarts, and users sign on, drop and go on', async () => {
  await fillCrashAndGoOn(await startServer(['--max-storage', '3'], { troubled: true }));
});

test('on a disk that users have filled, likewise', async ({ skip }) => {
  await fillCrashAndGoOn(
    await startServer([], { data: await addUsers(smallDisk(skip).data), troubled: true }),
  );
});

test('a database far over its limit still lets many sign on and off', async () => {
  const server = await startServer();
  await (await server.signOn(ALICE)).setUp('X←0.5+⍳4E5', ')SAVE BIG', ')OFF');
  const users = await Promise.all(
    Array.from({ length: 60 }, (_, at) => server.signOn({ number: 2001 + at })),
  );
  await Promise.all(users.map((user, at) => user.ask(`MINE←${at}`)));
  for (const at of users.keys()) await checkpointed(server.data, 2001 + at, 'MINE');
  await server.stop('SIGKILL');
  inDatabase(server.data, (db) => db.exec('VACUUM'));

  const limited = await startServer(['--max-storage', '1'], { data: server.data });
  expect(limited.log.find(({ workspaces }) => workspaces)?.workspaces).toBe(60);
  expect(await (await limited.signOn({ number: 2060 })).askAll('MINE', ')OFF HOLD')).toMatch(/CONNECTED/);
  expect(await (await limited.signOn(ALICE)).askAll(')DROP BIG', ')LIB')).toBe('DSK:');
});

test('when another program fills the disk, the reserve is lent and taken again', async ({ skip }) => {
  const { data, fill } = smallDisk(skip);
  const server = await startServer([], { data: await addUsers(data), troubled: true });
  await (await server.signOn(ALICE)).setUp('X←0.5+⍳1E5', ')SAVE W1', ')SAVE W2', ')SAVE W3', ')OFF');
  await server.stop();
  fill();
  expect((await typeball(['file', 'list', 1001, '--data', data])).stdout).toMatch(/W3/);
  const backup = path.join(scratchFolder(), 'backup.db');
  expect(await typeball(['backup', backup, '--data', data])).toMatchObject({ status: 0, stderr: '' });
  await server.start();
  const alice = await server.signOn(ALICE);
  for (const [name, left] of Object.entries({ W1: 'W2\nW3', W2: 'W3' })) {
    fill();
    expect(await ask(alice, `)DROP ${name}`, ')LIB')).toBe(`DSK:\n${left}`);
    expect(fs.statSync(path.join(data, 'reserve')).size).toBeGreaterThan(7 * MB);
  }
  // A file that is closed takes its name, and a dropped line keeps its work.
  await setUp(alice, "'KEPT' ⍈ ⎕ASS 'NOTE/AS'");
  fill();
  await setUp(alice, '⎕DAS ⍳0', 'LAST←9');
  expect((await typeball(['file', 'get', 1001, 'NOTE', '--data', data])).stdout).toBe('KEPT\n');
  fill();
  await server.restart();
  expect(await ask(await server.signOn(ALICE), 'LAST')).toBe('9');
});

test('writes do not use up the reserve while a backup holds the log', async ({ skip }) => {
  const { data, fill } = smallDisk(skip);
  const server = await startServer([], { data: await addUsers(data), troubled: true });
  const alice = await server.signOn(ALICE);
  await alice.setUp(')SAVE W', ')CREATE 1 F', "C←⎕ASS 'F/DA'", '∇CHURN;Z', 'Z←(?1E4⍴1E9) ⍈[1] C', '→1∇');
  await setUp(alice, 'Z←(?1E4⍴1E9) ⍈[1] C');
  const backup = new Sqlite(databaseIn(data));
  onTestFinished(() => void backup.close());
  backup.exec('BEGIN; SELECT count(*) FROM records');
  fill();
  expect(await ask(alice, 'CHURN')).toMatch(/41 NO ROOM/);
  expect(fs.statSync(path.join(data, 'reserve')).size).toBeGreaterThan(7 * MB);
  expect(await ask(alice, ')DROP W', ')LIB')).toBe('DSK:');
});

test('a recovery that cannot be written is put off, and loses no checkpoint', async ({ skip }) => {
  const { data, fill, free } = smallDisk(skip);
  const server = await startServer([], { data: await addUsers(data), troubled: true });
  await (await server.signOn(BOB)).setUp('UNSAVED←7');
  await checkpointed(data, 1002, 'UNSAVED');
  await server.stop('SIGKILL');
  inDatabase(data, (db) => db.pragma('wal_checkpoint(TRUNCATE)'));
  fs.rmSync(path.join(data, 'reserve'));
  fill();
  // Room for the log's index, and for nothing else.
  free(32 * 1024);
  await server.start();
  expect(server.log.map(({ msg }) => msg)).toContain('recovery is put off until users sign on');
  await server.signOn(ALICE);
  expect(await (await server.connect()).ask(')1002:BOBSKEY1')).toMatch(/NO ROOM/);
  free(MB);
  expect(await ask(await server.signOn(BOB), 'UNSAVED')).toBe('7');
});

test('a database of 1.0.0 on a full disk says what it needs, and starts with little room', async ({
  skip,
}) => {
  const { data, fill, free } = smallDisk(skip);
  fs.mkdirSync(data);
  fs.copyFileSync(FIXTURE, databaseIn(data));
  fill();
  const { status, stderr } = await typeball(['serve', '--data', data, '--port', 0, '--no-web']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/the disk is full; free 8 MB/)]);
  expect(fs.readFileSync(databaseIn(data)).equals(fs.readFileSync(FIXTURE))).toBe(true);
  free(MB);
  const server = await startServer([], { data, troubled: true });
  expect(await ask(await server.signOn(BOB), 'UNSAVED')).toBe('99');
  expect(server.log.map(({ msg }) => msg).join()).toMatch(/cannot shrink until a later start/);
});

test.for(['new', '1.0.0'])('a %s database shrinks after a drop, while the server runs', async (kind) => {
  const data = kind === 'new' ? await addUsers(scratchFolder()) : scratchFolder();
  if (kind !== 'new') fs.copyFileSync(FIXTURE, databaseIn(data));
  const server = await startServer([], { data });
  const alice = await server.signOn(ALICE);
  await alice.setUp(')CLEAR', 'X←0.5+⍳2E6', ')SAVE BIG', 'X←⍳9', ')SAVE AFTER');
  expect(sizeOf(data)).toBeGreaterThan(10 * MB);
  await alice.setUp(')DROP BIG');
  await expect.poll(() => sizeOf(data), SOON).toBeLessThan(3 * MB);
  expect(await alice.askAll(')LOAD AFTER', '+/X')).toBe('45');
  expect(inDatabase(data, (db) => db.pragma('integrity_check', { simple: true }))).toBe('ok');
});

test("the server's limit binds commands that were not told of it, and their own comes first", async () => {
  const server = await startServer(['--max-storage', '4']);
  const run = (args, input = '', env = {}) => typeball([...args, '--data', server.data], { input, env });
  const [workspace, text] = ['X←0.5+⍳1E6\n', 'A LINE\n'.repeat(1e6)];
  const importing = ['import', '-', '--name', 'BIG', '--account', 1001];
  const putting = ['file', 'put', 1001, '-', 'TEXT'];
  const refused = { status: 1, stderr: expect.stringMatching(/is full/) };

  expect(await run(importing, workspace)).toMatchObject(refused);
  expect(await run(putting, text)).toMatchObject(refused);
  expect(sizeOf(server.data)).toBeLessThanOrEqual(4 * MB);
  // What they had written is free again.
  expect((await run(putting, text.slice(0, 2 * MB))).status).toBe(0);
  expect((await run([...importing, '--max-storage', 20], workspace)).status).toBe(0);
  await server.stop();
  expect(await run(['account', 'add', '10001-19999', '--name', 'N'.repeat(32), '--no-key'])).toMatchObject(
    refused,
  );
  const backup = path.join(scratchFolder(), 'backup.db');
  await run(['backup', backup]);
  expect((await run(['restore', backup])).stderr).toMatch(/holds 1[01] MB, and --max-storage is 4;/);

  await startServer([], { data: server.data });
  expect(await run(putting, text, { TYPEBALL_MAX_STORAGE: '4' })).toMatchObject(refused);
  expect((await run(putting, text)).status).toBe(0);
});
