// The terminals again, now with the real sessions and interpreter behind them.
import { expect, test } from 'vitest';
import { ALICE, BOB, startServer } from '../support/server.ts';

test('a paste of 1,000 lines loses nothing', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  alice.type(['S←⍳0', ...Array.from({ length: 1000 }, (_, at) => `S←S,\t${at + 1}`)].join('\r\n'));
  for (let line = 0; line <= 1000; line++) await alice.next();
  expect(await alice.ask('∧/S=⍳1000')).toBe('1');
});

test('a client that stops reading delays nobody else, and its ATTN is heard', async () => {
  const server = await startServer();
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await alice.setUp('∇FLOOD', "1000 100⍴'X'", '→1', '∇');
  alice.type('FLOOD');
  await alice.sees('XXX');
  alice.socket.pause();
  expect(await bob.ask('6×7')).toBe('42');
  alice.attention();
  alice.socket.resume();
  expect((await alice.next()).slice(-100)).toMatch(/FLOOD\[\d\]/);
});

test('one workspace can be worked on from every keyboard in turn', async () => {
  const alice = await (await startServer(['--terminal', 'TTY'])).dial();
  await alice.next();
  await alice.ask(`)1001:${ALICE.key}`);
  await alice.setUp('.ZA_.RV.IO3', ')TERMINAL KEY');
  expect(await alice.ask('_a\bF')).toBe('@3 @2 @1');
  await alice.ask('"terminal bit');
  expect(await alice.ask('Ltt^F\ba')).toBe('12 8 4');
  await alice.ask('*terminal 2741');
  expect(await alice.ask('KO\bPK,KzK')).toBe('⍟Z');
});

test('a bad overstrike has the line typed again up to it', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  await alice.ask(')TERMINAL 2741');
  expect(await alice.ask('2-O\bR3')).toContain('CHARACTER ERROR');
  expect(alice.prompt).toBe('      2+');
  expect(await alice.ask('5')).toBe('7');
});

test('a line with bad UTF-8 in it is not joined to the next', async () => {
  const alice = await (await startServer()).signOn(ALICE);
  alice.socket.write(Buffer.from("A:'caf\xe9'\r\n", 'latin1'));
  expect(await alice.next()).toContain('CHARACTER ERROR');
  expect(await alice.ask('2+2')).toBe('4');
});

test('character editing and the escape from ⍞ work in mnemonics', async () => {
  const alice = await (await startServer()).signOn(ALICE, 'TTY');
  await alice.setUp('.DLZ_F', 'Z_.RO.IO3', '[1.BX9]', '/  1', '.RV', '.DL');
  expect(await alice.ask('F')).toBe('3 2 1');
  await alice.setUp('A_1', 'A_.QQ', '.OU');
  expect(await alice.ask('A')).toBe('1');
});
