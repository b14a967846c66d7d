import { expect, test } from 'vitest';
import { ALICE, BOB, OPERATOR, startServer, typeball } from '../support/server.ts';

async function running() {
  const server = await startServer();
  return { server, operator: await server.signOn(OPERATOR), alice: await server.signOn(ALICE) };
}

test(')ADD makes an account, and adds to the quota of one that exists', async () => {
  const { server, operator } = await running();
  expect(await operator.ask(')ADD 3001 erin:ErinsKey 1')).toBe('');
  const erin = await server.signOn({ number: 3001, key: 'ERINSKEY' });
  await erin.setUp('X←1', ')SAVE ONE');
  expect(await erin.ask(')SAVE TWO')).toMatch(/^41 /);
  await operator.setUp(')ADD 3001 FRAN 1');
  expect(await erin.ask(')SAVE TWO')).toMatch(/PGS/);
  expect(await erin.ask(')PORTS FRA')).toBe('  3 FRA');
  expect(await erin.askAll(')OFF HOLD', ')3001:ERINSKEY')).toMatch(/FRAN/);
});

test('what the commands on accounts refuse', async () => {
  const { operator } = await running();
  for (const [line, report] of [
    [')ADD 1000 NOBODY 1', /^0 IMPROPER/],
    [')ADD 3001 ERIN', /^22 /],
    [')DELETE 1001', /^27 NUMBER IN USE/],
    [')DELETE 9999', /^0 IMPROPER/],
    [')LOCK 9999', /^0 IMPROPER/],
    [')UNLOCK ALICE', /^22 /],
    [')BOUNCE 77', /^22 /],
    [')SHUTDOWN', /^22 /],
    [')WATCH MAYBE', /^22 /],
  ]) {
    expect(await operator.ask(line), line).toMatch(report);
  }
});

test(')DELETE takes all that an account stored, so the next to have its number finds nothing', async () => {
  const { server, operator, alice } = await running();
  await alice.setUp('X←1', ')SAVE DIARY', ')SAVE 20 SHOWN', ')CONTINUE');
  await operator.setUp(')DELETE 1001', ')ADD 1001 NEWCOMER 5');
  const newcomer = await server.signOn({ number: 1001 });
  expect(newcomer.greeting).toMatch(/CLEAR WS$/);
  for (const name of ['DIARY', 'CONTINUE', '20 SHOWN'])
    expect(await newcomer.ask(`)LOAD ${name}`)).toMatch(/WS NOT FOUND/);
});

test(')LOCK bars the next sign-on, until )UNLOCK', async () => {
  const { operator, alice } = await running();
  await operator.setUp(')LOCK 1001');
  expect(await alice.askAll(')OFF HOLD', ')1001:ALICEKEY')).toBe('NUMBER LOCKED OUT');
  await operator.setUp(')UNLOCK 1001');
  expect(await alice.ask(')1001:ALICEKEY')).toMatch(/ALICE/);
});

test(')PA suspends a function, which can go on; )HI lasts until it is cleared', async () => {
  const { server, operator, alice } = await running();
  await alice.setUp('∇WAIT', "'BEGUN'", 'Z←⎕DL 1E9', "'ENDED'∇");
  alice.type('WAIT');
  await alice.sees('BEGUN');
  await operator.askUntil(')STATUS', /ALICE +DELAY/);
  expect(await operator.ask(')HIPA DOWN AT TEN')).toBe('');
  expect(await alice.next()).toMatch(/PA!: DOWN AT TEN\n[^]*WAIT\[2\]/);
  expect(await alice.ask('→3')).toBe('ENDED');

  await server.restart();
  const line = await server.signOn(OPERATOR);
  expect(line.greeting).toMatch(/^OPR: DOWN AT TEN\n001\)/);
  expect(await line.askAll(')HI', ')OFF HOLD', ')314159:OPERKEY1')).toMatch(/^001\)/);
});

test('sign-ons and sign-offs show only after )WATCH ON', async () => {
  const { server, operator, alice } = await running();
  expect(await operator.ask(')WATCH ON')).toBe('WAS OFF');
  await server.signOn(BOB);
  expect(await operator.next()).toMatch(/^003\) .* BOB 1002 ON$/);
  await alice.setUp(')OFF');
  expect(await operator.next()).toMatch(/^002\) .* ALICE 1001 OFF$/);
  expect(await operator.ask(')WATCH OFF')).toBe('WAS ON');
  await server.signOn(ALICE);
  expect(await operator.ask('2+2')).toBe('4');
});

test(')STATUS shows who is doing what, with what memory and locks', async () => {
  const { operator, alice } = await running();
  await alice.setUp(
    ')CREATE 5 F',
    "Z←⎕ASS '1 F/DA/SHARE'",
    'Z←⎕ENQ 1 7',
    'M←131072⍴0.5',
    ')WSID WORK',
    '∇SPIN',
    '→1∇',
  );
  alice.type('SPIN');
  const status = await operator.askUntil(')STATUS', /SPIN\[1\]/);
  expect(status).toMatch(
    /\n002 +1001 +ALICE +(RUNNING|READY) +\S+ +\S+ +10\d\d +1 +WORK +SPIN\[1\] +127\.0\.0\.1\n2 ON/,
  );
});

test(')BOUNCE saves CONTINUE, with an open definition closed', async () => {
  const { server, operator, alice } = await running();
  await alice.setUp('∇Z←HALF X', 'Z←X÷2');
  expect(await operator.ask(')BOUNCE 2')).toBe('');
  expect(await alice.rest()).toMatch(/SIGNED OFF/);
  expect(await (await server.signOn(ALICE)).ask('HALF 9')).toBe('4.5');
});

test('an operator can bounce themselves', async () => {
  const { operator, alice } = await running();
  operator.type(')BOUNCE 1');
  await operator.rest();
  expect(await alice.ask(')PORTS')).toBe('  2 ALI');
});

test(')SHUTDOWN warns, can be called off, and in the end saves everyone and exits', async () => {
  const { server, operator, alice } = await running();
  await alice.setUp('KEEP←42');
  await operator.setUp(')SHUTDOWN 30');
  expect(await alice.next()).toMatch(/^PA!: SYSTEM GOING DOWN IN 30 MINUTES/);
  expect((await server.signOn(BOB)).greeting).toMatch(/^OPR: SYSTEM GOING DOWN IN/);
  await operator.setUp(')SHUTDOWN OFF');
  expect(await alice.next()).toMatch(/CANCELLED/);
  operator.type(')SHUTDOWN 0');
  expect(await alice.rest()).toMatch(/GOING DOWN NOW/);
  expect(await server.exited).toBe(0);
  await server.start();
  expect(await (await server.signOn(ALICE)).ask('KEEP')).toBe('42');
});

test('what `typeball account` does reaches a user who is signed on', async () => {
  const { server, alice } = await running();
  const account = (...args) => typeball(['account', ...args, '--data', server.data]);
  await account('set', 1001, '--operator', '--memory', 1);
  await alice.askUntil(')STATUS', /THREADS/);
  expect(await alice.ask('⍴1E6⍴0.5')).toMatch(/WS FULL/);
  await account('set', 1001, '--no-operator');
  await alice.askUntil(')STATUS', /INCORRECT COMMAND/);
  await alice.setUp('X←1');
  await account('remove', 1001);
  expect(await alice.rest()).toMatch(/ACCOUNT HAS BEEN REMOVED/);
  await account('add', 1001, '--name', 'NEWCOMER', '--no-key', '--dialect', 'apl360');
  expect(await (await server.signOn({ number: 1001 })).ask(')LOAD CONTINUE')).toMatch(/^WS NOT FOUND/);
});
