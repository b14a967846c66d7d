// Damage, a full disk, and backups.
import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { ALICE, BOB, scratchFolder, startServer, typeball } from '../support/server.ts';
import { checkpointed, inDatabase } from '../support/stored.ts';

function damage(db, name) {
  const where = 'WHERE content = (SELECT content FROM catalog WHERE name = ? AND library = 1001)';
  const data = db.prepare(`SELECT data FROM records ${where}`).pluck().get(name);
  data[data.length >> 1] ^= 1;
  db.prepare(`UPDATE records SET data = ? ${where}`).run(data, name);
}

test('a damaged workspace is reported, and the active one is kept', async () => {
  const server = await startServer();
  const alice = await server.signOn(ALICE);
  await alice.setUp('X←1', ')SAVE WORK', ')CONTINUE HOLD');
  inDatabase(server.data, (db) => ['WORK', 'CONTINUE'].forEach((name) => damage(db, name)));
  expect(await alice.ask(')1001:ALICEKEY')).toMatch(
    /49 FILE CONTAINS A DAMAGED WS\nYOUR WORK IS IN CONTINUE.*\nCLEAR WS$/,
  );
  expect(await alice.askAll('X←2', ')LOAD WORK')).toMatch(/^49 FILE CONTAINS A DAMAGED WS/);
  expect(await alice.ask('X')).toBe('2');
});

test('on a full disk a save gives 41, and the older copy and checkpoint are kept', async () => {
  const server = await startServer(['--max-storage', '6'], { troubled: true });
  const alice = await server.signOn(ALICE);
  await alice.setUp('SMALL←42', ')SAVE WORK');
  await checkpointed(server.data, 1001, 'SMALL');
  alice.type('M←0.5+⍳2E6');
  while (!/CANNOT BE CHECKPOINTED/.test(await alice.next()));
  expect(await alice.ask(')SAVE')).toMatch(/^41 NO ROOM/);
  expect(await server.stop()).toBe(0);
  expect(await alice.rest()).toMatch(/NOT SAVED: CONTINUE HOLDS YOUR LAST CHECKPOINT/);
  await server.start();
  const line = await server.signOn(ALICE);
  expect(await line.ask(')VARS')).toBe('SMALL');
  expect(await line.askAll(')LOAD WORK', ')VARS')).toBe('SMALL');
  expect(await line.askAll('M←0.5+⍳1E5', ')SAVE')).toMatch(/PGS/);
});

test('writes that share a commit succeed or fail each on its own', async () => {
  const server = await startServer();
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await typeball(['account', 'set', 1002, '--storage', 1, '--data', server.data]);
  for (const user of [alice, bob]) await user.setUp(')CREATE 300 F', "Z←⎕ASS '1 F/DA'");
  await alice.setUp('∇FILL N', 'Z←N ⍈[N] 1', '→0<N←N-1∇');
  await bob.setUp('∇TRY N', "Z←∊'(2E5⍴0.5) ⍈[1] 1'", '→0<N←N-1∇');
  const [filled, tried] = await Promise.all([alice.ask('FILL 300'), bob.ask('TRY 50')]);
  expect(filled).toBe('');
  expect(tried).toMatch(/41 ∊ NO ROOM/);
  expect(await alice.askAll('∇Z←SUM N', 'Z←0', 'Z←Z+⍇[N] 1', '→2×0<N←N-1∇', 'SUM 300')).toBe('45150');
});

test('a backup of a running server restores accounts, workspaces, files and unsaved work', async () => {
  const server = await startServer();
  const [file, data] = [path.join(scratchFolder(), 'monday.db'), scratchFolder()];
  const alice = await server.signOn(ALICE);
  await alice.setUp('X←1', ')SAVE WORK', ')CREATE 5 F', "Z←⎕ASS '1 F/DA'", 'Z←42 ⍈[1] 1', 'UNSAVED←7');
  await checkpointed(server.data, 1001, 'UNSAVED');
  expect(await typeball(['backup', file, '--data', server.data])).toMatchObject({ status: 0, stderr: '' });
  expect((await typeball(['backup', file, '--data', server.data])).stderr).toMatch(/exists already/);
  expect((await typeball(['restore', file, '--data', server.data])).stderr).toMatch(/already running/);

  await typeball(['account', 'add', 7777, '--name', 'DISPLACED', '--data', data]);
  const { stdout } = await typeball(['restore', file, '--data', data]);
  const aside = new Sqlite(/is now (.*)\.$/m.exec(stdout)[1]);
  expect(aside.prepare('SELECT name FROM accounts').pluck().all()).toEqual(['DISPLACED']);
  aside.close();
  const line = await (await startServer([], { data })).signOn(ALICE);
  expect(await line.ask('UNSAVED')).toBe('7');
  expect(await line.askAll(')LOAD WORK', "Z←⎕ASS '1 F/DI'", 'X,⍇[1] 1')).toBe('1 42');
});

test('restore refuses what is not a sound backup, and leaves the database as it was', async () => {
  const server = await startServer();
  await (await server.signOn(ALICE)).setUp('X←1', ')SAVE WORK', ')OFF');
  await server.stop();
  const folder = scratchFolder();
  const good = path.join(folder, 'good');
  await typeball(['backup', good, '--data', server.data]);
  const made = (name, bytes, change?) => {
    const file = path.join(folder, name);
    fs.writeFileSync(file, bytes);
    const db = change && new Sqlite(file);
    change?.(db);
    db?.close();
    return file;
  };
  const whole = fs.readFileSync(good);
  const damaged = made('damaged', whole, (db) => damage(db, 'WORK'));
  const before = fs.readFileSync(path.join(server.data, 'typeball.db'));
  for (const [file, complaint] of [
    [path.join(folder, 'missing'), /no such file/],
    [folder, /not a file/],
    [made('empty', ''), /not a Typeball backup/],
    [made('text', 'Dear operator,\n'.repeat(100)), /not a database/],
    [made('cut', whole.subarray(0, whole.length / 2)), /damaged/],
    [made('foreign', '', (db) => db.exec('CREATE TABLE t (x)')), /not a Typeball backup/],
    [made('newer', whole, (db) => db.exec('UPDATE versions SET version = 999')), /newer release/],
    [made('marked', whole, (db) => db.pragma('user_version = 1')), /newer release/],
    [damaged, /WORK.* in library 1001 is damaged/],
  ]) {
    const { status, stderr } = await typeball(['restore', file, '--data', server.data]);
    expect([status, stderr.trim().split('\n').length], file).toEqual([1, 1]);
    expect(stderr).toMatch(complaint);
  }
  expect(fs.readdirSync(server.data).sort()).toEqual(['reserve', 'server.lock', 'typeball.db']);
  expect(fs.readFileSync(path.join(server.data, 'typeball.db')).equals(before)).toBe(true);
  expect((await typeball(['restore', damaged, '--force', '--data', server.data])).status).toBe(0);
});
