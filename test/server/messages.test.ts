import { expect, test } from 'vitest';
import { ALICE, BOB, extra, OPERATOR, startServer } from '../support/server.ts';

async function two() {
  const server = await startServer();
  return { server, alice: await server.signOn(ALICE), bob: await server.signOn(BOB) };
}

test(')MSG locks the keyboard until a reply, an ATTN, or the sign-off of the other', async () => {
  const { alice, bob } = await two();
  const send = async () => {
    alice.type(')MSG 2 Lunch?');
    expect(await bob.next()).toBe('001:R Lunch?');
    await alice.sees('SENT');
    expect(await bob.ask('2+2')).toBe('4');
    expect(alice.unlocked).toBe(false);
  };
  await send();
  expect(await bob.ask(')MSGN 1 YES')).toBe('SENT');
  expect(await alice.next()).toBe('SENT\n002: YES');
  await send();
  alice.attention();
  expect(await alice.next()).toBe('SENT');
  await send();
  await bob.setUp(')OFF');
  expect(await alice.next()).toBe('SENT\n002 HAS SIGNED OFF');
  expect(await alice.ask('2+2')).toBe('4');
});

test('a message to nobody comes back, and a bad one is refused', async () => {
  const { alice } = await two();
  expect(await alice.ask(')MSG 1000 MESSAGE')).toBe('001:R MESSAGE\nSENT');
  expect(await alice.ask(')MSG BOB HELLO')).toMatch(/^22 INCORRECT PARAMETER/);
  expect(await alice.ask(')MSGN 2')).toMatch(/^22 INCORRECT PARAMETER/);
  expect(await alice.ask(`)MSGN 2 ${'X'.repeat(261)}`)).toMatch(/^46 MESSAGE TOO LONG/);
});

test('a message carries no control characters', async () => {
  const { alice, bob } = await two();
  await alice.setUp(`⍎')MSGN 2 A',⎕AV[257+27 7 8],'B\u202eC'`);
  expect(await bob.next()).toBe('001: ABC');
});

test("⎕GAG refuses users' messages, but not the operator's or an awaited reply", async () => {
  const { server, alice, bob } = await two();
  await bob.setUp('⎕GAG←0');
  expect(await alice.ask(')MSG 2 HELLO')).toBe('MESSAGE LOST: PORT 002 REFUSES MESSAGES');
  const operator = await server.signOn(OPERATOR);
  await operator.setUp(')MSGN 2 LISTEN');
  expect(await bob.next()).toBe('OPR: LISTEN');
  bob.type(')MSG 1 WELL?');
  await alice.next();
  await alice.setUp(')MSGN 2 WELL');
  expect(await bob.next()).toBe('SENT\n001: WELL');
});

test('a flood is cut short, from one sender or from many', async () => {
  const { server, alice } = await two();
  const flood = async (at) => {
    const sender = await server.signOn(extra(at));
    return sender.askAll('∇FLOOD N', "⍎')MSGN 1 BUY NOW'", '→0<N←N-1∇', 'FLOOD 200');
  };
  const count = (answers) => answers.join('\n').match(/^SENT$/gm).length;
  const first = await flood(0);
  expect(first).toMatch(/MESSAGE LOST: TOO MANY MESSAGES/);
  expect(count([first])).toBeLessThan(50);
  expect(count([first, ...(await Promise.all([1, 2, 3, 4, 5, 6, 7].map(flood)))])).toBeLessThan(100);
  alice.type('6×7');
  while ((await alice.next()) !== '42');
});

test('a caller can write to the operator before signing on, but only a few times', async () => {
  const server = await startServer();
  const [operator, caller] = [await server.signOn(OPERATOR), await server.connect()];
  caller.type(')OPR I LOST MY KEY');
  expect(await operator.next()).toBe('002:R I LOST MY KEY');
  await operator.setUp(')MSGN 2 COME AND SEE ME');
  expect(await caller.next()).toBe('SENT\nOPR: COME AND SEE ME');
  caller.type(')OPR WHERE?');
  await caller.sees('SENT');
  caller.attention();
  await caller.next();
  expect(await caller.ask(')OPRN THREE')).toBe('SENT');
  expect(await (await server.connect()).ask(')OPRN FOUR')).toMatch(/^MESSAGE LOST: TOO MANY/);
  expect(await caller.ask(')1001:ALICEKEY')).toMatch(/^002\)/);
});

test('a message for an absent operator is kept, over a restart, and shown once', async () => {
  const { server, alice } = await two();
  expect(await alice.ask(')OPRN MORE SPACE PLEASE')).toBe('SENT');
  alice.type(')OPR ANYONE?');
  await alice.sees('THE OPERATOR IS AWAY');
  await server.restart('SIGKILL');
  const operator = await server.signOn(OPERATOR);
  expect(operator.greeting).toMatch(/FROM 1001 ALICE\n001: MORE SPACE PLEASE\n.*\n001:R ANYONE\?\n/);
  const again = await operator.askAll(')OFF HOLD', ')314159:OPERKEY1');
  expect(again).toMatch(/ OPERATOR\n[^]*CLEAR WS$/);
  expect(again).not.toMatch(/ALICE/);
});

test('only what an operator types bears OPR:', async () => {
  const server = await startServer();
  const [alice, operator] = [await server.signOn(ALICE), await server.signOn(OPERATOR)];
  for (const [line, heard] of [
    [')MSGN 1 TYPED', 'OPR: TYPED'],
    [')E SEND 1 TYPED', 'OPR: TYPED'],
    ["⍎')MSGN 1 EXECUTED'", '002: EXECUTED'],
    ["⌶E 'SEND 1 EXECUTED'", '002: EXECUTED'],
    ["⌶APL ')MSGN 1 FED'", '002: FED'],
  ]) {
    await operator.setUp(line);
    expect(await alice.next(), line).toBe(heard);
  }
});
