import { expect, test } from 'vitest';
import { ALICE, BOB, CAROL, extra, OPERATOR, startServer, typeball } from '../support/server.ts';

const CRAMPED = ['--threads', '1', '--max-threads', '2'];
/** Minutes of work in one primitive. */
const HUGE = "⍴M+.*M←2000 2000⍴1.5,⍴⎕←'BEGUN'";

const crowd = (server, count) =>
  Promise.all(Array.from({ length: count }, (_, at) => server.signOn(extra(at))));

test('a user who is swapped out notices nothing', async () => {
  const server = await startServer(CRAMPED);
  const [alice, others] = [await server.signOn(ALICE), await crowd(server, 4)];
  const ask = async (line) => {
    for (const other of others) await other.setUp('X←⍳10');
    return alice.ask(line);
  };
  for (const line of [
    ')CREATE 5 F',
    "Z←⎕ASS '1 F/DA/SHARE'",
    'Z←⎕ENQ 1 7',
    'BIG←⍳1E5',
    '∇Z←ADD N',
    'Z←N+⎕+OOPS∇',
  ])
    await ask(line);
  expect(await ask('100×ADD 1')).toMatch(/VALUE ERROR/);
  for (const line of ['OOPS←20', '→1']) await ask(line);
  expect(await ask('(+/BIG=⍳1E5)+300')).toBe('10032100');
  expect(await ask('42 ⍈[1] 1')).toBe('42');
  expect(await ask('⎕DEQ 1 7')).toBe('0');
});

test('more loops than threads all advance, and a short line goes ahead of them', async () => {
  const server = await startServer(['--threads', '1', '--max-threads', '4']);
  const [alice, loopers] = [await server.signOn(ALICE), await crowd(server, 8)];
  for (const looper of loopers) {
    await looper.setUp('∇SPIN;N', 'N←0', '→2+1E6≤N←N+1', "'FAR'", '→4∇');
    looper.type('SPIN');
  }
  expect(await alice.ask('2+2')).toBe('4');
  for (const looper of loopers) await looper.sees('FAR');
  for (const looper of loopers) looper.attention();
  for (const looper of loopers) expect(await looper.next()).toMatch(/SPIN\[4\]/);
});

test('a compiled recursion takes its turn and ATTN', async () => {
  const server = await startServer(CRAMPED);
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await bob.setUp('∇Z←FIB N', '→(2>Z←N)/0', 'Z←(FIB N-1)+FIB N-2∇');
  expect(await bob.ask('FIB 30')).toBe('832040');
  bob.type("FIB 90+0×+/⍴⎕←'BEGUN'");
  await bob.sees('BEGUN');
  expect(await alice.ask('2+2')).toBe('4');
  bob.attention();
  expect(await bob.next()).toMatch(/FIB\[[12]\]/);
});

test('users inside huge primitives keep nobody waiting, and two ATTNs stop each', async () => {
  const server = await startServer(['--threads', '1']);
  const [alice, hogs] = [await server.signOn(ALICE), await crowd(server, 3)];
  for (const hog of hogs) hog.type(HUGE);
  for (const hog of hogs) await hog.sees('BEGUN');
  expect(await alice.ask('2+2')).toBe('4');
  for (const hog of hogs) {
    hog.attention();
    hog.attention();
    expect(await hog.next()).toMatch(/18 ATTENTION SIGNALED/);
  }
});

test('when every thread is inside a primitive, the longest is interrupted', async () => {
  const server = await startServer(CRAMPED);
  const [alice, hogs] = [await server.signOn(ALICE), await crowd(server, 2)];
  for (const hog of hogs) {
    hog.type(HUGE);
    await hog.sees('BEGUN');
  }
  expect(await alice.ask('2+2')).toBe('4');
  expect(await hogs[0].next()).toMatch(/TOO MANY USERS ARE IN LONG OPERATIONS[^]*ATTENTION/);
  expect(hogs[1].unlocked).toBe(false);
});

test('a client that stops reading pauses its own program, and loses nothing', async () => {
  const server = await startServer(CRAMPED);
  const [alice, operator] = [await server.signOn(ALICE), await server.signOn(OPERATOR)];
  await alice.setUp('∇TALK', "(⍕N),100⍴'.'", '→2E5≥N←N+1∇', 'N←1');
  alice.socket.pause();
  alice.type('TALK');
  await operator.askUntil(')STATUS', /ALICE +PRINTING/);
  alice.socket.resume();
  const lines = (await alice.next()).split('\n');
  expect(lines.length).toBe(200_000);
  expect(lines.findIndex((line, at) => Number.parseInt(line) !== at + 1)).toBe(-1);
});

test('ATTN stops a display that the terminal is not taking', async () => {
  const server = await startServer();
  const [alice, operator] = [await server.signOn(ALICE), await server.signOn(OPERATOR)];
  await alice.setUp(')SPEED 134');
  alice.type('⍳1E6');
  await operator.askUntil(')STATUS', /ALICE +PRINTING/);
  alice.attention();
  expect((await alice.next()).length).toBeLessThan(1000);
  expect(await alice.ask(')SPEED 0')).toMatch(/WAS 134$/);
});

test('ATTN ends a delay, a wait for input, and a loop that only waits', async () => {
  const server = await startServer();
  const alice = await server.signOn(ALICE);
  await alice.setUp('X←⍞');
  alice.attention();
  expect(await alice.next()).toMatch(/ATTENTION/);
  // Here ⌶23 counts the users, which only the main thread can.
  await alice.setUp(')CLEAR', ')DIALECT APL360');
  for (const [name, line] of [
    ['NAP', 'Z←⎕DL 1E12'],
    ['POLL', '→2,⎕DL 0'],
    ['COUNT', '→2,⌶23'],
  ]) {
    await alice.setUp(`∇${name}`, "'BEGUN'", `${line}∇`);
    alice.type(name);
    await alice.sees('BEGUN');
    alice.attention();
    expect(await alice.next()).toContain(`${name}[2]`);
  }
});

test('the CPU limit stops each line, even one that traps it', async () => {
  const server = await startServer();
  await typeball(['account', 'set', 1001, '--cpu', 1, '--data', server.data]);
  const alice = await server.signOn(ALICE);
  expect(await alice.askAll('∇SPIN', '→1∇', 'SPIN')).toMatch(/^CPU LIMIT EXCEEDED\n[^]*SPIN\[1\]/);
  expect(await alice.askAll('→', '+/⍳1E5')).toBe('5000050000');
  expect(await alice.askAll("⎕TRAP←'→1'", 'SPIN')).toMatch(/^CPU LIMIT EXCEEDED/);
});

test('all workspaces together are limited, and the memory comes back', async () => {
  const server = await startServer(['--max-core', '40']);
  const [alice, bob, carol] = [
    await server.signOn(ALICE),
    await server.signOn(BOB),
    await server.signOn(CAROL),
  ];
  const fill = '⍴M←3E6⍴0.5';
  expect(await alice.ask(fill)).toBe('3000000');
  expect(await bob.ask(fill)).toMatch(/^53 NOT ENOUGH CORE AVAILABLE/);
  expect(await bob.ask('2+2')).toBe('4');
  await alice.setUp(')ERASE M');
  expect(await bob.ask(fill)).toBe('3000000');
  await bob.setUp(')OFF');
  expect(await carol.ask(fill)).toBe('3000000');
});

test('when a worker dies only its user knows, and goes on from the last line, without their locks', async () => {
  const server = await startServer(['--thread-heap', '32'], { troubled: true });
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await alice.setUp(
    ')CREATE 5 F<022>',
    "Z←⎕ASS '1 F/DA/SHARE'",
    'Z←⎕ENQ 1 7',
    'KEEP←42',
    '∇Z←DEEP N',
    'Z←1+DEEP N+1∇',
  );
  await bob.setUp('MINE←7', "Z←⎕ASS '1 F[1001]/DA/SHARE'");
  bob.type('⎕ENQ 1 7');
  expect(await alice.ask('DEEP 1')).toMatch(/^2 SYSTEM ERROR/);
  expect(await alice.ask('KEEP')).toBe('42');
  expect(await bob.next()).toBe('0');
  expect(await bob.ask('MINE')).toBe('7');
  expect(server.errors.map(({ msg }) => msg)).toEqual(['a worker thread died', 'a session lost its thread']);
});

test('many users who type at once each get their own answers, and keep their work', async () => {
  const server = await startServer(CRAMPED);
  const users = await crowd(server, 40);
  await Promise.all(
    users.map(async (user, at) => {
      await user.setUp(`X←${at}`);
      // Every tenth line needs too much memory for the quick thread.
      for (let round = 1; round <= 50; round++)
        expect(await user.ask(`+X←X+×+/⍳${round % 10 === 0 ? 1e6 : 3}`)).toBe(String(at + round));
    }),
  );
  await server.restart();
  for (const at of [0, 39]) expect(await (await server.signOn(extra(at))).ask('X')).toBe(String(at + 50));
});
