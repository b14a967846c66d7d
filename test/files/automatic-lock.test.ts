// The automatic file lock of section 7.8.1, between users of a real server.
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { LONGEST_HOLD_MS } from '../../interpreter/host/storage.ts';
import { ALICE, BOB, CAROL, startServer } from '../support/server.ts';

/** Each has two files on channels 1 and 2, with 0 in their first two records, and SPIN to compute for so many ms. */
async function sharers(others, { flags = [], protection = '022' } = {}) {
  const server = await startServer(flags);
  const users = [await server.signOn(ALICE)];
  for (const other of others) users.push(await server.signOn(other));
  await users[0].setUp(`)CREATE 10 ONE<${protection}>`, `)CREATE 10 TWO<${protection}>`);
  for (const user of users) {
    await user.setUp("⎕ASS '1 ONE[1001]/DA/SHARE'", "⎕ASS '2 TWO[1001]/DA/SHARE'");
    await user.setUp('∇SPIN MS', 'MS←MS+⎕AI[3]', '→2×MS>⎕AI[3]', '∇');
  }
  await users[0].ask('0⍈[1]1 ⋄ 0⍈[2]1 ⋄ 0⍈[1]2 ⋄ 0⍈[2]2');
  return users;
}

/** Returns once the user has read record 1 into X, and so holds the lock. */
async function hold(user, rest) {
  user.type(`X←⍇[1]1 ⋄ 'HELD' ⋄ ${rest}`);
  while (!user.unlocked && !user.printed.includes('HELD')) await sleep(10);
}

/** The answer, unless it has to wait for a lock to lapse, which would let anyone in at last. */
const promptly = (answer) =>
  Promise.race([answer, sleep(LONGEST_HOLD_MS * 0.7, 'STILL WAITING', { ref: false })]);

test.each([
  ['/DA/SHARE', 'ONE[1001]/DA/SHARE'],
  ['/BU/SHARE', 'WORDS<022>[1001]/BU/SHARE'],
])('three users who type an update of a %s file lose none', async (_, name) => {
  const users = await sharers([BOB, CAROL]);
  for (const user of users) await user.setUp(`C←⎕ASS '${name}'`, '0⍈[1]C');
  await Promise.all(users.map((user) => user.setUp(...Array(60).fill('(1+⍇[1]C)⍈[1]C'))));
  expect(await users[0].ask('⍇[1]C')).toBe('180');
});

test('functions that loop lose no update, though they take turns on one thread', async () => {
  const users = await sharers([BOB, CAROL], { flags: ['--threads', '1'] });
  for (const user of users) await user.setUp('∇ADD N', 'X←⍇[1]1', 'SPIN 60', 'Z←(X+1)⍈[1]1', '→0<N←N-1∇');
  await Promise.all(users.map((user) => user.ask('ADD 8')));
  expect(await users[0].ask('⍇[1]1')).toBe('24');
});

test('a loop that never waits lets another in between its updates', async () => {
  const [alice, bob] = await sharers([BOB]);
  await alice.setUp('∇ADD', 'Z←(1+⍇[1]1)⍈[1]1', 'N←N+1', '→0=⍇[2]1∇', 'N←0');
  await hold(alice, 'ADD');
  expect(await promptly(bob.ask('Z←(1E6+⍇[1]1)⍈[1]1 ⋄ 1⍈[2]1'))).toBe('1');
  await alice.next();
  expect(await alice.ask('(⍇[1]1)-N')).toBe('1000000');
});

test('a program that polls a record lets its writer in', async () => {
  const [alice, bob] = await sharers([BOB]);
  await alice.setUp('∇Z←POLL', '→0=Z←⍇[2]1∇');
  await hold(alice, 'POLL');
  expect(await promptly(bob.ask('7⍈[2]1'))).toBe('7');
  expect(await alice.next()).toBe('HELD\n7');
});

test.each([
  ['⎕DL', '⎕DL 600'],
  ['⎕', '⎕'],
  ['a lock', '⎕ENQ 2 9'],
  ["another file's own lock", '⍇[1]2'],
  ['a reply', "⍎')MSG 3 HELLO'"],
  ['its terminal, between lines', 'TALK'],
  ['its terminal, within a line', "1E4 100⍴'X'"],
])('a holder who waits for %s gives the lock up', async (_, wait) => {
  const [alice, bob, carol] = await sharers([BOB, CAROL]);
  await carol.setUp('⎕ENQ 2 2⍴2 0 2 9');
  await alice.setUp('∇TALK', "100⍴'X'", '→1∇', ')SPEED 9600');
  await hold(alice, wait);
  expect(await promptly(bob.ask('5⍈[1]1'))).toBe('5');
});

test('a lock that is granted to a user whose terminal is behind goes on to the next, and is asked for again', async () => {
  const [alice, bob, carol] = await sharers([BOB, CAROL]);
  await carol.setUp('⎕ENQ 1');
  await alice.setUp(')SPEED 300');
  alice.type("'GO',100⍴'X' ⋄ Z←(1+⍇[1]1)⍈[1]1");
  await alice.sees('GO');
  await carol.setUp('⎕DEQ 1');
  expect(await bob.ask('(10+⍇[1]1)⍈[1]1')).toBe('10');
  await hold(bob, 'SPIN 3000 ⋄ (X+10)⍈[1]1');
  await Promise.all([alice.next(), bob.next()]);
  expect(await bob.ask('⍇[1]1')).toBe('21');
});

test('two files that are taken in opposite orders give no deadlock and no error', async () => {
  const [alice, bob] = await sharers([BOB]);
  const both = ['∇A BOTH B;N', 'N←10', 'Z←⍇[1]A', 'SPIN 5', 'Z←(⍇[1]B)⍈[2]A', 'Z←⎕DL 0', '→2×0<N←N-1∇'];
  for (const user of [alice, bob]) await user.setUp(...both);
  expect(await promptly(Promise.all([alice.ask('1 BOTH 2'), bob.ask('2 BOTH 1')]))).toEqual(['', '']);
});

test("⎕ENQ is not refused because the other lock's holder waits for the automatic one", async () => {
  const [alice, bob] = await sharers([BOB]);
  await bob.setUp('⎕ENQ 2 9');
  await hold(alice, 'SPIN 300 ⋄ ⎕ENQ 2 9');
  expect(await bob.ask('(⎕DEQ 2 9),⍇[1]1')).toBe('0 0');
  expect(await alice.next()).toBe('HELD\n0');
});

test('ATTN ends a wait for the lock, and a dropped line frees it', async () => {
  const [alice, bob, carol] = await sharers([BOB, CAROL]);
  await hold(alice, 'SPIN 1E6');
  bob.type("'BEGUN' ⋄ 1⍈[1]1");
  await bob.sees('BEGUN');
  bob.attention();
  expect(await bob.next()).toMatch(/18 ATTENTION SIGNALED/);
  alice.drop();
  expect(await promptly(carol.ask('⍇[1]1'))).toBe('0');
});

test('a user who may only read neither holds up a writer nor waits for one', async () => {
  const [alice, bob] = await sharers([BOB], { protection: '055' });
  await hold(bob, 'SPIN 1E6');
  alice.type("Z←5⍈[1]1 ⋄ 'WRITTEN' ⋄ SPIN 1E6");
  expect(await promptly(alice.sees('WRITTEN'))).toBeUndefined();
  bob.attention();
  await bob.next();
  expect(await promptly(bob.ask('⍇[1]1'))).toBe('5');
});
