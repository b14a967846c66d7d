import { expect, test } from 'vitest';
import { networkOf } from '../../server/support/addresses.ts';
import { ALICE, BOB, extra, OPERATOR, startServer, typeball } from '../support/server.ts';

test('the greeting has the port, the time and the name', async () => {
  const server = await startServer();
  const alice = await server.signOn({ ...ALICE, key: 'aliceKey' });
  expect(alice.greeting).toMatch(
    /^001\) \d\d\.\d\d\.\d\d \d\d\/\d\d\/\d\d ALICE\n[^]*\)HELP.*\)KEYS[^]*\nCLEAR WS$/,
  );
  expect(alice.prompt).toBe('      ');
  expect(await alice.ask(')1002:BOBSKEY1')).toBe('ALREADY SIGNED ON');
});

test('every trouble report', async () => {
  const server = await startServer();
  await server.signOn(ALICE);
  await typeball(['account', 'lock', 1001, 1002, '--data', server.data]);
  const caller = await server.connect();
  for (const [line, report] of [
    ['', ''],
    ['2+2', 'INCORRECT SIGN-ON'],
    [')LOAD 1 NEWS', 'INCORRECT SIGN-ON'],
    [')GUEST', 'INCORRECT SIGN-ON'],
    [')1001:ALICEKEY', 'NUMBER IN USE'],
    [')1002:BOBSKEY1', 'NUMBER LOCKED OUT'],
    [')1002:WRONG', 'NUMBER NOT IN SYSTEM'],
    [')1003', 'NUMBER NOT IN SYSTEM'],
    [')1000', 'NUMBER NOT IN SYSTEM'],
    [`)${'9'.repeat(400)}:KEY`, 'NUMBER NOT IN SYSTEM'],
  ]) {
    expect(await caller.ask(line), line).toBe(report);
  }
  caller.attention();
  await caller.next();
  expect(await caller.ask(')1003:CAROLKEY')).toMatch(/^002\) .* CAROL/);
});

test("a stranger's wrong keys do not keep the owner out, even from the same address", async () => {
  const server = await startServer();
  const strangers = await Promise.all(Array.from({ length: 12 }, () => server.connect()));
  await Promise.all(strangers.map((stranger, at) => stranger.ask(`)1001:GUESS${at}`)));
  for (const stranger of strangers) stranger.type(')1001:AGAIN');
  expect((await server.signOn(ALICE)).greeting).toMatch(/ALICE/);
});

test('a port is the lowest that is free', async () => {
  const server = await startServer();
  const [alice] = [await server.signOn(ALICE), await server.signOn(BOB)];
  await alice.setUp(')OFF');
  const operator = await server.signOn(OPERATOR);
  expect(await operator.ask(')PORTS')).toBe('  1 OPE\n  2 BOB');
  expect(await operator.ask(')PORT bob')).toBe('  2 BOB');
  expect(await operator.askAll(')DIALECT APL360', '⌶23')).toBe('2');
});

test('of many who sign on to one account at once, one gets in', async () => {
  const server = await startServer();
  const callers = await Promise.all(Array.from({ length: 8 }, () => server.connect()));
  const answers = await Promise.all(callers.map((caller) => caller.ask(')2001')));
  expect(answers.filter((answer) => answer.startsWith('NUMBER IN USE'))).toHaveLength(7);
});

test('a sign-off can set a key or remove it, and HOLD keeps the line', async () => {
  const server = await startServer();
  const line = await server.signOn(ALICE);
  expect(await line.ask(')OFF HOLD :newkey')).toMatch(/CONNECTED/);
  expect(await line.ask(')1001:ALICEKEY')).toBe('NUMBER NOT IN SYSTEM');
  expect(await line.ask(')1001:NEWKEY')).toMatch(/ALICE/);
  expect(await line.ask(`)OFF HOLD :${'K'.repeat(65)}`)).toMatch(/INCORRECT PARAMETER/);
  expect(await line.ask(`⍎')OFF HOLD :SNEAKY'`)).toMatch(/INCORRECT COMMAND/);
  await line.setUp(')CONTINUE HOLD :');
  expect(await line.ask(')1001')).toMatch(/ALICE/);

  await line.setUp(')OFF HOLD', ')314159:OPERKEY1');
  expect(await line.ask(')OFF :')).toMatch(/INCORRECT PARAMETER/);
  await line.setUp(')OFF');
  expect(line.closed).toBe(true);
});

test('connect time to date carries over', async () => {
  const server = await startServer();
  const line = await server.signOn(ALICE);
  await line.setUp('Z←⎕DL 1.1', ')OFF HOLD', ')1001:ALICEKEY');
  const seconds = (text) => text.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
  const [now, toDate] = [...(await line.ask(')OFF')).matchAll(/CONNECTED (\S+)/g)].map(([, time]) =>
    seconds(time),
  );
  expect(toDate).toBeGreaterThan(now);
});

test('a caller who does not sign on is cut off, and one who does is not', async () => {
  const server = await startServer(['--sign-on-timeout', '3']);
  const user = await server.signOn(extra(0));
  expect(await server.dial().rest()).toMatch(/NOT SIGNED ON IN TIME/);
  expect(await user.ask('2+2')).toBe('4');
});

test('connections are limited in all and for each address', async () => {
  for (const [flag, refusal] of [
    ['--max-connections', /ALL LINES ARE BUSY/],
    ['--max-per-address', /TOO MANY CONNECTIONS FROM YOUR ADDRESS/],
  ]) {
    const server = await startServer([flag, '2']);
    const [first] = [await server.signOn(extra(0)), await server.connect()];
    expect(await server.dial().rest()).toMatch(refusal);
    await first.setUp(')OFF');
    await expect.poll(() => server.log.map(({ msg }) => msg), { timeout: 20_000 }).toContain('disconnected');
    await server.signOn(extra(0));
  }
});

test('an IPv6 caller is counted by their /64', () => {
  expect(networkOf('2001:db8:0:1:a:b:c:d')).toBe('2001:db8:0:1::/64');
  expect(networkOf('2001:db8::1')).toBe('2001:db8:0:0::/64');
  expect(networkOf('192.0.2.7')).toBe('192.0.2.7');
});

test('too many sign-ons at once are turned away, and can try again', async () => {
  const server = await startServer(['--max-sign-ons', '1']);
  const callers = await Promise.all(Array.from({ length: 6 }, () => server.connect()));
  const answers = await Promise.all(callers.map((caller) => caller.ask(')1001:ALICEKEY')));
  const turnedAway = answers.indexOf('TOO MANY ARE SIGNING ON; TRY AGAIN');
  expect(turnedAway).not.toBe(-1);
  expect(await callers[turnedAway].ask(')1002:BOBSKEY1')).toMatch(/BOB/);
});

test('guests are counted, and each has a port and a workspace', async () => {
  const server = await startServer(['--guests', '2']);
  const [one, other] = [await server.signOn({ number: 'GUEST' }), await server.signOn({ number: 'guest' })];
  const third = await server.connect();
  expect(await third.ask(')GUEST')).toBe('NO ROOM FOR ANOTHER GUEST');
  await one.setUp('X←1');
  expect(await other.ask('X')).toMatch(/VALUE ERROR/);
  one.drop();
  expect(await third.askUntil(')GUEST', /^001/)).toMatch(/CLEAR WS$/);
});

test('the log tells of sign-ons and operator commands, and holds no key and nothing typed', async () => {
  const server = await startServer();
  const operator = await server.connect();
  for (const line of [')314159:BADSECRET', ')77665544'])
    expect(await operator.ask(line)).toBe('NUMBER NOT IN SYSTEM');
  await operator.setUp(')314159:OPERKEY1', "X←'SECRETTEXT'", ')HI SECRETNEWS');
  await operator.setUp(')ADD 3001 ERIN:SECRETKEY 5', ')MSGN 1 SECRETMAIL', ')OFF :SECRETNEW');
  expect(await server.stop()).toBe(0);
  expect(JSON.stringify(server.log) + server.stdout).not.toMatch(/SECRET|OPERKEY|77665544/);
  for (const entry of [
    { msg: 'connected', address: '127.0.0.1' },
    { msg: 'sign-on refused', report: 'NUMBER NOT IN SYSTEM' },
    { msg: 'signed on', account: 314159, port: 1 },
    { msg: 'operator command', operator: 314159, command: 'ADD', account: 3001 },
    { msg: 'signed off', reason: 'off' },
  ]) {
    expect(server.log).toContainEqual(expect.objectContaining(entry));
  }
});
