// Locked updates through a real server, beside bare commits; and what a read costs in a small file and a large one.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { valueToBytes } from '../interpreter/stored/values.ts';
import { withStore } from '../server/local/with-store.ts';
import { addUsers, ALICE, extra, Server } from '../test/support/program.ts';

const ROUNDS = 5;
/** Not counted: each of the server's threads compiles its own copy of the interpreter as it warms up. */
const WARM_UP_ROUNDS = 2;
const USERS = 8;
const READS = 10_000;
const SIZES = [1000, 1_000_000];

const median = (figures: number[]) => figures.toSorted((a, b) => a - b)[figures.length >> 1];
const report = (label: string, figure: string) => console.log(label.padEnd(52) + figure);

async function seconds(work: () => unknown) {
  const start = performance.now();
  await work();
  return (performance.now() - start) / 1000;
}

/** The same durability as the server's, and the same work: read a row, add one, commit. */
function bareCommits(folder: string) {
  const db = new Sqlite(path.join(folder, 'bare.db'));
  for (const pragma of ['journal_mode = WAL', 'synchronous = FULL', 'fullfsync = ON']) db.pragma(pragma);
  db.exec('CREATE TABLE counter (value); INSERT INTO counter VALUES (0)');
  const [read, write] = [
    db.prepare('SELECT value FROM counter').pluck(),
    db.prepare('UPDATE counter SET value = ?'),
  ];
  return (updates: number) => {
    for (let done = 0; done < updates; done++) write.run(Number(read.get()) + 1);
  };
}

/** Through the store, in one transaction: a million commits would take the whole run. */
function fillFiles(folder: string) {
  const caller = { session: 0, account: ALICE.number, operator: false, guest: false };
  withStore(folder, (systemStore) => {
    const { store } = systemStore;
    systemStore.changeAccount(ALICE.number, { bytes: 2 ** 30 });
    for (const capacity of SIZES) {
      const place = { library: ALICE.number, name: `F${capacity}`, extension: 'ADA' };
      store.createDirect(caller, place, { capacity, blocking: 16, fromKeyboard: false }, undefined);
      const { handle } = store.open(caller, { place, kind: 'direct', mode: 'update', create: false }) as {
        handle: number;
      };
      for (let number = 1; number <= capacity; number++) {
        store.writeRecord(caller, { handle, locked: false }, number, {
          bytes: valueToBytes(number),
          words: 4,
        });
      }
    }
  });
}

async function expectAnswer(user, line: string, expected: number) {
  const answer = await user.ask(line);
  if (answer !== String(expected)) throw new Error(`${line} gave ${answer}, not ${expected}`);
}

async function measureUpdates(server: Server, alice, folder: string) {
  const users = [alice];
  for (let at = 1; at < USERS; at++) users.push(await server.signOn(extra(at)));
  await alice.ask(`)CREATE ${USERS} COUNT<022>`);
  for (const [at, user] of users.entries()) {
    await user.askAll("⎕ASS '1 COUNT[1001]/DA/SHARE'", `0 ⍈[${at + 1}] 1`);
    await user.askAll('∇R ADD N;Z', 'Z←⎕ENQ 1,R', 'Z←(1+⍇[R] 1) ⍈[R] 1', 'Z←⎕DEQ 1,R', '→0<N←N-1', '∇');
  }
  const locked = (count: number, records: number) => (updates: number) =>
    Promise.all(
      users.slice(0, count).map((user, at) => user.ask(`${1 + (at % records)} ADD ${updates / count}`)),
    );
  const bare = bareCommits(folder);
  const contenders = [
    ['bare better-sqlite3 commits', bare],
    ['locked updates, one user', locked(1, 1)],
    ['locked updates, eight users on a record each', locked(USERS, USERS)],
    ['locked updates, eight users on one record', locked(USERS, 1)],
  ] as const;

  // A commit costs more while SQLite's log is still growing to its thousand pages, as the server's has done.
  bare(1100);
  // As many as bare commits do in a second, so that a slow disk does not make the run long.
  const updates = USERS * Math.min(1000, Math.ceil(100 / (await seconds(() => bare(100))) / USERS));
  // In turn, so that a slow spell of the disk falls on all of them.
  const rates = contenders.map((): number[] => []);
  for (let round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
    for (const [at, [, work]] of contenders.entries()) {
      const rate = updates / (await seconds(() => work(updates)));
      if (round >= 0) rates[at].push(rate);
    }
  }
  const total = users.map((_, at) => `(⍇[${at + 1}] 1)`).join('+');
  await expectAnswer(alice, total, (contenders.length - 1) * (WARM_UP_ROUNDS + ROUNDS) * updates);
  contenders.forEach(([label], at) => {
    const share = at === 0 ? '' : `  (${Math.round((100 * median(rates[at])) / median(rates[0]))}% of bare)`;
    report(label, `${median(rates[at]).toFixed(0)} a second${share}`);
  });
}

async function measureReads(alice) {
  await alice.askAll('∇Z←N READ SIZE;I', 'Z←0', 'Z←Z+I=⍇[I←?SIZE] 2', '→2×0<N←N-1', '∇');
  const times = SIZES.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, size] of SIZES.entries()) {
      await alice.ask(`⎕ASS '2 F${size}/DI'`);
      times[at].push(await seconds(() => expectAnswer(alice, `${READS} READ ${size}`, READS)));
    }
  }
  SIZES.forEach((size, at) => {
    report(
      `a random read among ${size.toLocaleString('en')} records`,
      `${((1e6 * median(times[at])) / READS).toFixed(0)} µs`,
    );
  });
}

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-bench-'));
const server = new Server(folder);
try {
  await addUsers(folder, USERS);
  fillFiles(folder);
  await server.start();
  const alice = await server.signOn(ALICE);
  await measureUpdates(server, alice, folder);
  await measureReads(alice);
} finally {
  await server.stop('SIGKILL');
  fs.rmSync(folder, { recursive: true, force: true });
}
