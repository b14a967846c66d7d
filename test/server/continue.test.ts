import { expect, test } from 'vitest';
import { redial, working } from '../support/dropped-lines.ts';
import { ALICE, BOB } from '../support/server.ts';
import { checkpointed, inDatabase } from '../support/stored.ts';

test('a dropped line saves CONTINUE, which is loaded once after it and not after )OFF', async () => {
  const { server, alice } = await working('X←42');
  alice.drop();
  const line = await redial(server);
  expect(line.greeting).toMatch(/\nSAVED /);
  expect(await line.ask('X')).toBe('42');
  expect(await line.askAll('X←43', ')OFF HOLD', ')1001:ALICEKEY')).toMatch(/CLEAR WS$/);
  expect(await line.askAll(')LOAD CONTINUE', 'X')).toBe('42');
});

test('a drop in an endless loop is as ATTN and )CONTINUE', async () => {
  const { server, alice } = await working('∇SPIN', "'BEGUN'", '→2,N←N+1∇', 'N←0');
  alice.type('SPIN');
  await alice.sees('BEGUN');
  alice.drop();
  const line = await redial(server);
  expect(await line.ask(')SI')).toBe('SPIN[2] *');
  expect(await line.ask('N>0')).toBe('1');
});

test('a drop inside a huge primitive keeps a large workspace whole', async () => {
  const { server, alice } = await working('M←2000 2000⍴1.5');
  alice.type("⍴M+.*M+0×+/⍴⎕←'BEGUN'");
  await alice.sees('BEGUN');
  alice.drop();
  expect(await (await redial(server)).ask('+/,M')).toBe('6000000');
});

test('a locked workspace is saved with its lock, and is not loaded', async () => {
  const { server, alice } = await working('X←42', ')SAVE MINE:SESAME');
  alice.drop();
  const line = await redial(server);
  expect(line.greeting).toMatch(/TYPE \)LOAD CONTINUE:password\nCLEAR WS$/);
  expect(await line.ask(')LOAD CONTINUE')).toMatch(/WS LOCKED/);
  expect(await line.askAll(')LOAD CONTINUE:SESAME', 'X')).toBe('42');
});

test('an empty workspace never replaces CONTINUE', async () => {
  const { server, alice } = await working('X←42', ')SAVE CONTINUE', ')CLEAR');
  alice.drop();
  expect(await (await redial(server)).askAll(')LOAD CONTINUE', 'X')).toBe('42');
});

test('a checkpoint leaves CONTINUE alone, and )OFF discards it', async () => {
  const { server, alice } = await working('X←42', ')SAVE CONTINUE', 'LATER←X←43');
  await checkpointed(server.data, 1001, 'LATER');
  await alice.setUp(')OFF');
  await server.restart('SIGKILL');
  const line = await server.signOn(ALICE);
  expect(line.greeting).toMatch(/CLEAR WS$/);
  expect(await line.askAll(')LOAD CONTINUE', 'X')).toBe('42');
});

test('after a crash, an older checkpoint does not replace a CONTINUE saved since', async () => {
  const { server, alice } = await working('EARLY←1');
  await checkpointed(server.data, 1001, 'EARLY');
  await alice.setUp('EARLY←2', ')SAVE CONTINUE');
  await server.restart('SIGKILL');
  expect(await (await server.signOn(ALICE)).ask('EARLY')).toBe('2');
});

test('a crash loses neither a large workspace nor the work of a loop that never ends', async () => {
  const { server, alice } = await working('∇SPIN', "⍎'MADE','INLOOP←7'", '→2∇');
  const bob = await server.signOn(BOB);
  alice.type('SPIN');
  await bob.setUp('LARGE←0.5+⍳1E6');
  await checkpointed(server.data, 1001, 'MADEINLOOP');
  await checkpointed(server.data, 1002, 'LARGE');
  await server.restart('SIGKILL');
  expect(await (await server.signOn(ALICE)).ask('MADEINLOOP')).toBe('7');
  expect(await (await server.signOn(BOB)).ask('∧/LARGE=0.5+⍳1E6')).toBe('1');
});

test('a line is checkpointed although the next never ends', async () => {
  const { server, alice } = await working('BEFORE←42');
  alice.type('⍴M+.*M←3000 3000⍴1.5');
  await checkpointed(server.data, 1001, 'BEFORE');
  expect(alice.unlocked).toBe(false);
});

test('checkpoints leave nothing behind in the database', async () => {
  const { server, alice } = await working('FIRST←0.5+⍳1E6');
  await checkpointed(server.data, 1001, 'FIRST');
  await alice.setUp(')CLEAR', 'SECOND←1');
  await checkpointed(server.data, 1001, 'SECOND');
  await alice.setUp(')OFF');
  const orphans = 'SELECT count(*) FROM records WHERE content NOT IN (SELECT content FROM catalog)';
  await expect
    .poll(() => inDatabase(server.data, (db) => db.prepare(orphans).pluck().get()), { timeout: 20_000 })
    .toBe(0);
});

test('SIGTERM warns everyone, saves what they were doing, and exits', async () => {
  const { server, alice } = await working('∇Z←HALF X', 'Z←X÷2');
  const [bob, caller] = [await server.signOn(BOB), await server.connect()];
  await bob.setUp('∇SPIN', "'BEGUN'", '→2∇');
  bob.type('SPIN');
  await bob.sees('BEGUN');
  expect(await server.stop('SIGTERM')).toBe(0);
  for (const line of [alice, bob, caller]) expect(await line.rest()).toMatch(/GOING DOWN NOW/);
  await server.start();
  expect(await (await server.signOn(ALICE)).ask('HALF 9')).toBe('4.5');
  expect(await (await server.signOn(BOB)).ask(')SI')).toBe('SPIN[2] *');
});
