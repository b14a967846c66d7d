// Files shared between users of a real server.
import { expect, test } from 'vitest';
import { ALICE, BOB, CAROL, extra, startServer } from '../support/server.ts';

/** Each has the file on channel 1, with 0 in its first record. */
async function sharers(server, others, protection = '022') {
  const users = [await server.signOn(ALICE)];
  for (const other of others) users.push(await server.signOn(other));
  await users[0].ask(`)CREATE 10 COUNT<${protection}>`);
  for (const user of users) await user.setUp("⎕ASS '1 COUNT[1001]/DA/SHARE'");
  await users[0].ask('0 ⍈[1] 1');
  return users;
}

/** Types a line that will wait. What it prints first shows that it has begun. */
async function begin(user, line) {
  user.type(`'BEGUN' ⋄ ${line}`);
  await user.sees('BEGUN');
}

test.each([
  ['a numbered lock', 7],
  ["the file's own lock", 0],
])('eight connections add to one record under %s, and no update is lost', async (_, lock) => {
  const server = await startServer();
  const users = await sharers(server, [...Array(7).keys()].map(extra));
  const add = [
    '∇ADD N',
    `CODES←CODES∨0≠⎕ENQ 1 ${lock}`,
    'Z←(1+⍇[1] 1) ⍈[1] 1',
    `CODES←CODES∨0≠⎕DEQ 1 ${lock}`,
    '→0<N←N-1',
    '∇',
  ];
  for (const user of users) await user.setUp(...add, 'CODES←0');
  expect(await Promise.all(users.map((user) => user.ask('ADD 50 ⋄ CODES')))).toEqual(users.map(() => '0'));
  await server.restart('SIGKILL');
  expect(await (await server.signOn(ALICE)).ask("⍇[1] ⎕ASS 'COUNT/DI'")).toBe('400');
});

test("the file's own lock holds off reads and writes that take no lock, and then lets them go", async () => {
  const [alice, bob, carol] = await sharers(await startServer(), [BOB, CAROL]);
  await alice.setUp('⎕ENQ 1');
  await begin(bob, '⍇[1] 1');
  await begin(carol, "'LATE' ⍈[2] 1");
  expect(await alice.askAll('42 ⍈[1] 1', '⍴⍇[2] 1')).toBe('0 75');
  await alice.setUp('⎕DEQ 1 0');
  expect([await bob.next(), await carol.next()]).toEqual(['BEGUN\n42', 'BEGUN\nLATE']);

  expect(await alice.ask('⎕ENQ 1 0 1')).toBe('0');
  expect(await bob.ask('⍇[1] 1')).toBe('42');
  await begin(bob, '43 ⍈[1] 1');
  bob.attention();
  expect(await bob.next()).toMatch(/18 ATTENTION SIGNALED/);
  await alice.setUp('⎕DEQ ⍳0');
  expect(await bob.ask('⍇[1] 1')).toBe('42');
  expect(await carol.ask('⎕ENQ 1')).toBe('0');
});

test('closing, )CLEAR, )LOAD, signing off and a dropped line each free the locks', async () => {
  const ways = ['⎕CLS 1', '⎕DAS 1', ')CLEAR', ')LOAD 9 EMPTY', ')OFF', 'drop'];
  const [alice, ...holders] = await sharers(
    await startServer(),
    ways.map((_, at) => extra(at)),
  );
  await alice.setUp(')SAVE 9 EMPTY');
  for (const [at, way] of ways.entries()) {
    expect(await holders[at].ask('⎕ENQ 2 2⍴1 0,1 5')).toBe('0');
    await begin(alice, '⎕ENQ 2 2⍴1 0,1 5');
    if (way === 'drop') holders[at].drop();
    else holders[at].type(way);
    expect(await alice.next(), way).toBe('BEGUN\n0');
    await alice.setUp('⎕DEQ 1');
  }
});

test("a dead worker frees its user's files, and keeps what was written to them", async () => {
  const [alice, bob] = await sharers(await startServer(['--thread-heap', '32'], { troubled: true }), [BOB]);
  await alice.setUp(')CREATE 1 SOLO<022>', "7 ⍈ ⎕ASS 'SOLO'", "'SO FAR' ⍈ ⎕ASS 'LOG<055>/AS'", '⎕ENQ 1');
  await alice.setUp('∇Z←DEEP N', 'Z←1+DEEP N+1∇');
  await begin(bob, '⍇[1] 1');
  expect(await alice.ask('DEEP 1')).toMatch(/^2 SYSTEM ERROR/);
  expect(await bob.next()).toBe('BEGUN\n0');
  expect(await bob.ask("(⍇ ⎕ASS 'SOLO[1001]') ⋄ ⌶RSEG 'LOG[1001]'")).toBe('7\nSO FAR');
});

test("a reader's lock lapses for a writer", async () => {
  const [alice, bob] = await sharers(await startServer(), [BOB], '055');
  expect(await bob.ask('⎕ENQ 2 2⍴1 0,1 5')).toBe('0');
  expect(await alice.ask('(⎕ENQ 1 5),1 ⍈[1] 1')).toBe('0 1');
  expect(await bob.ask('(⎕DEQ 1 5),⍇[1] 1')).toBe('20 1');
});

test('a sequential file that was being written at a crash is kept', async () => {
  const server = await startServer();
  await (await server.signOn(ALICE)).setUp("'SO FAR' ⍈ ⎕ASS 'LOG/AS'");
  await server.restart('SIGKILL');
  expect(await (await server.signOn(ALICE)).ask("⌶RSEG 'LOG'")).toBe('SO FAR');
});
