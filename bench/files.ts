// Locked updates through a real server, beside bare commits; and what a read costs in a small file and a large one.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { valueToBytes } from '../interpreter/stored/values.ts';
import { withOffice } from '../server/cli/with-office.ts';
import { addUsers, ALICE, extra, Server } from '../test/support/program.ts';

const ROUNDS = 5;
const UPDATES = 800;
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
  return () => {
    for (let done = 0; done < UPDATES; done++) write.run(Number(read.get()) + 1);
  };
}

/** Through the store, in one transaction: a million commits would take the whole run. */
function fillFiles(folder: string) {
  const caller = { session: 0, account: ALICE.number, operator: false, guest: false };
  withOffice(folder, (office) => {
    const { store } = office;
    office.changeAccount(ALICE.number, { bytes: 2 ** 30 });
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
  for (let at = 0; at < 7; at++) users.push(await server.signOn(extra(at)));
  await alice.ask(')CREATE 1 COUNT<022>');
  for (const user of users) {
    await user.askAll("⎕ASS '1 COUNT[1001]/DA/SHARE'", '0 ⍈[1] 1');
    await user.askAll('∇ADD N;Z', 'Z←⎕ENQ 1 1', 'Z←(1+⍇[1] 1) ⍈[1] 1', 'Z←⎕DEQ 1 1', '→0<N←N-1', '∇');
  }
  const locked = (count: number) => () =>
    Promise.all(users.slice(0, count).map((user) => user.ask(`ADD ${UPDATES / count}`)));
  const contenders = [
    ['bare better-sqlite3 commits', bareCommits(folder)],
    ['locked updates, one user', locked(1)],
    ['locked updates, eight users on one record', locked(8)],
  ] as const;

  // In turn, so that a slow spell of the disk falls on all of them.
  const rates = contenders.map((): number[] => []);
  for (let round = 0; round < ROUNDS; round++) {
    for (const [at, [, work]] of contenders.entries()) rates[at].push(UPDATES / (await seconds(work)));
  }
  await expectAnswer(alice, '⍇[1] 1', 2 * ROUNDS * UPDATES);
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
  await addUsers(folder, 7);
  fillFiles(folder);
  await server.start();
  const alice = await server.signOn(ALICE);
  await measureUpdates(server, alice, folder);
  await measureReads(alice);
} finally {
  await server.stop('SIGKILL');
  fs.rmSync(folder, { recursive: true, force: true });
}
