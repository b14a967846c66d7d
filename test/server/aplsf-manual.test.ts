// What DEC's manual says of sign-on, the monitor and sharing, on a real server.
import { expect, test } from 'vitest';
import { AttentionRun } from '../../server/sessions/attention-run.ts';
import { ALICE, BOB, startServer } from '../support/server.ts';

const AGAIN = [')OFF HOLD', `)1001:${ALICE.key}`];

test('CONTIN is loaded at every sign-on until it is dropped', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  await alice.setUp("⎕LX←'''HELLO'''", ')SAVE CONTIN', ')CLEAR');
  expect(await alice.askAll(...AGAIN)).toMatch(/SAVED .*\nHELLO$/);
  await alice.setUp('X←2', ')SAVE', 'X←3');
  expect(await alice.askAll(...AGAIN, 'X')).toBe('2');
  await alice.setUp(')DROP CONTIN', ')SAVE CONTINUE');
  expect(await alice.askAll(...AGAIN)).toMatch(/CLEAR WS$/);
});

test('the first workspace has a CPU time that is not negative', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  expect(await alice.ask(')TIME')).toMatch(/CPU TIME \d+:\d\d:\d\d$/);
});

test('/DI waits for a /DA file, until it is closed or ATTN comes', async () => {
  const server = await startServer();
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await alice.setUp(')CREATE 3 F<055>', "1⍈[1]⎕ASS '1 F'");
  await bob.setUp("⎕ASS '1 F[1001]/DI'");
  bob.type('⍇[1]1+0×⎕←77');
  await bob.sees('77');
  bob.attention();
  expect(await bob.next()).toContain('ATTENTION');
  bob.type('⍇[1]1+0×⎕←88');
  await bob.sees('88');
  await alice.setUp('2⍈[1]1', '⎕CLS 1');
  expect(await bob.next()).toMatch(/\b2$/);
});

test("a /BU file is one user's, and a reader cannot change records as words", async () => {
  const server = await startServer();
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await alice.setUp("5⍈⎕ASS '1 F<055>/BU'", ')CREATE 3 D<055>', "5⍈[1]⎕ASS '2 D'", '⎕CLS 2');
  expect(await bob.ask("⍇⎕ASS '1 F[1001]/BS'")).toMatch(/^32 /);
  await alice.setUp('⎕CLS 1');
  expect(await bob.ask('⍇1')).toBe('5');
  expect(await bob.ask("6⍈[1]⎕ASS 'D.ADA[1001]/BU'")).toMatch(/^31 /);
});

test('five Ctrl-Cs go to the monitor, and the function is still there', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  await alice.setUp('∇SPIN', "'BEGUN'", '→2∇');
  alice.type('SPIN');
  await alice.sees('BEGUN');
  alice.socket.write('\x03'.repeat(5));
  expect(await alice.next()).toMatch(/MONITOR:$/);
  expect(await alice.askAll('CONTINUE', ')SI')).toMatch(/^SPIN\[\d\] \*$/);
});

test('ATTNs that are far apart, or have a line between them, make no run', () => {
  const run = new AttentionRun();
  for (let at = 1; at <= 9; at++) run.add(at * 3000);
  run.end();
  for (let at = 0; at < 4; at++) run.add(27_000);
  expect(run.takeRequest()).toBe(false);
  run.add(27_000);
  expect([run.takeRequest(), run.takeRequest()]).toEqual([true, false]);
});

test('the monitor speaks ASCII to an ASCII/APL terminal', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  await alice.ask(')TERMINAL KEY');
  expect(await alice.ask('"mon')).toBe('MONITOR:');
  expect(await alice.ask('TRANSLATE [0,10]')).toBe('PS:[0,10] (IS) PS:<8>');
  await alice.ask('CONTINUE');
  expect(await alice.ask('I3')).toBe('1 2 3');
});

test('each dialect has its own error for a library that does not exist', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  expect(await alice.ask(')COPY W[5,5]')).toBe('39 NO SUCH DIRECTORY');
  expect(await alice.askAll(')DIALECT APL360', ')LOAD 777777 W')).toBe('IMPROPER LIBRARY REFERENCE');
});
