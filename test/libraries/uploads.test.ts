// Large files and workspaces from the command line, with a server's connection at work between their pieces.
import { afterEach, expect, onTestFinished, test, vi } from 'vitest';
import { LEASE_MS, Uploads } from '../../libraries/store/uploads.ts';
import { storageFor } from '../../libraries/store/user-storage.ts';
import { PIECE_BYTES } from '../../libraries/workspaces/workspaces.ts';
import { openDatabase } from '../../server/database/database.ts';
import { SystemStore } from '../../server/database/system-store.ts';
import { readStore } from '../../server/local/with-store.ts';
import { addUsers, scratchFolder, startServer, typeball } from '../support/server.ts';
import { inDatabase } from '../support/stored.ts';

const CALLER = { session: 1, account: 1001, operator: false, guest: false };
const TEXT = { library: 1001, name: 'DATA', extension: 'AAS' };
const WORKSPACE = { library: 1001, name: 'WORK', extension: 'APL' };
const OLD = Buffer.from('older');

/** The period is prime, so a piece in the wrong place shows. */
const large = (length = 3 * PIECE_BYTES + 5) => Buffer.from(new Uint8Array(length).map((_, at) => at % 251));

afterEach(() => void vi.useRealTimers());

async function rig() {
  const data = await addUsers(scratchFolder(), 0);
  const [shell, db] = [openDatabase(data), openDatabase(data)];
  onTestFinished(() => [shell, db].forEach((each) => each.close()));
  // Any wait for the write lock is then an error.
  db.pragma('busy_timeout = 0');
  const server = new SystemStore(db);
  server.store.putText(TEXT, OLD);
  const quotaOf = (number) => server.account(number);
  return {
    ...{ data, db, server },
    uploads: (between = () => {}) => new Uploads(shell, quotaOf, between),
    holds: (bytes) => Buffer.compare(server.store.getText(TEXT), bytes) === 0,
    contents: () => db.prepare('SELECT count(*) FROM contents').pluck().get(),
  };
}

test('between the pieces a server starts and writes, and sees only the older copy', async () => {
  const { server, uploads, holds } = await rig();
  let pauses = 0;
  uploads(() => {
    server.recover();
    while (server.sweep());
    server.setGreeting(`PAUSE ${++pauses}`);
    expect(holds(OLD)).toBe(true);
  }).putText(TEXT, large());
  expect(pauses).toBe(4);
  expect(holds(large())).toBe(true);
});

test.for([PIECE_BYTES, PIECE_BYTES + 1, 2 * PIECE_BYTES])(
  '%i bytes arrive whole, and are charged',
  async (size) => {
    const { server, uploads, holds } = await rig();
    const bytes = large(size);
    uploads().putText(TEXT, bytes);
    uploads().putWorkspace(CALLER, WORKSPACE, bytes, undefined, { replace: false, fromKeyboard: true });
    const loaded = storageFor(server.store, CALLER, () => {}).loadWorkspace(WORKSPACE, {
      password: '',
      fromKeyboard: true,
    });
    expect([holds(bytes), bytes.equals(loaded.bytes)]).toEqual([true, true]);
    expect(server.store.usage(1001).bytes / (2 * size)).toBeCloseTo(1, 1);
  },
);

test('a refusal at the last step keeps the older copy, and leaves nothing', async () => {
  const { server, uploads, holds, contents } = await rig();
  const lowerQuota = () => void server.changeAccount(1001, { bytes: PIECE_BYTES });
  expect(() => uploads(lowerQuota).putText(TEXT, large())).toThrow(/NO ROOM/);
  expect([holds(OLD), contents()]).toEqual([true, 1]);
});

test('an upload that has stalled past its lease is freed, and cannot go on', async () => {
  const { db, server, uploads, holds, contents } = await rig();
  const upkeep = new Uploads(db, () => undefined);
  vi.useFakeTimers({ toFake: ['Date'] });
  const stalling = uploads(() => {
    vi.advanceTimersByTime(LEASE_MS);
    expect(upkeep.expire()).toEqual([]);
    vi.advanceTimersByTime(1);
    expect(upkeep.expire()).toHaveLength(1);
    while (server.sweep());
  });
  expect(() => stalling.putText(TEXT, large())).toThrow(/held up/);
  expect([holds(OLD), contents()]).toEqual([true, 1]);
});

test('what a killed command left is freed by a running server, or by the next command', async () => {
  const server = await startServer();
  const leave = (db) =>
    db.exec(`INSERT INTO contents (state, bytes) VALUES ('live', -1);
             INSERT INTO uploads VALUES (last_insert_rowid(), 0)`);
  const count = (db) => db.prepare('SELECT count(*) FROM contents WHERE bytes = -1').pluck().get();
  inDatabase(server.data, leave);
  await expect.poll(() => inDatabase(server.data, count), { timeout: 20_000 }).toBe(0);
  await server.stop();
  inDatabase(server.data, leave);
  await typeball(['file', 'put', 1001, '-', 'NOTE', '--data', server.data], { input: 'text' });
  expect(inDatabase(server.data, count)).toBe(0);
});

test('a command that reads holds up no writer, and sees one moment', async () => {
  const { data, server } = await rig();
  const read = readStore(data, ({ store }) => {
    store.getText(TEXT);
    server.store.putText(TEXT, Buffer.from('newer'));
    while (server.sweep());
    return store.getText(TEXT);
  });
  expect(OLD.equals(read)).toBe(true);
});
