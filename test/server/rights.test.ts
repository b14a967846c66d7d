// Each action, tried by each kind of user on what is Alice's.
import { expect, test } from 'vitest';
import { ALICE, BOB, OPERATOR, startServer } from '../support/server.ts';

const GUEST = { number: 'GUEST' };

const DONE = /^(?!\d+ (⍎ )?[A-Z]{4})/;
const IMPROPER = /^0 (⍎ )?IMPROPER LIBRARY REFERENCE/;
const PROTECTED = /^31 (⍎ )?PROTECTION FAILURE/;
const INCORRECT = /^21 (⍎ )?INCORRECT COMMAND/;

// prettier-ignore
const ACTIONS = [
  // line                              owner      stranger   guest      operator
  [')LOAD 1001 OPEN',                  DONE,      DONE,      PROTECTED, DONE],
  [')COPY 1001 OPEN X',                DONE,      DONE,      PROTECTED, DONE],
  [')LOAD 1001 SECRET',                DONE,      PROTECTED, PROTECTED, DONE],
  [`⍎')LOAD 1001 SECRET'`,             DONE,      PROTECTED, PROTECTED, PROTECTED],
  [')LOAD 1001 CONTINUE',              DONE,      PROTECTED, PROTECTED, PROTECTED],
  [')LOAD 20 SHOWN',                   DONE,      DONE,      DONE,      DONE],
  [')LIB 20',                          DONE,      DONE,      DONE,      DONE],
  [')LIB 1001',                        DONE,      IMPROPER,  IMPROPER,  DONE],
  [')SAVE 1001 GIFT',                 DONE,      IMPROPER,  IMPROPER,  DONE],
  [')SAVE 21 NEW',                    DONE,      DONE,      IMPROPER,  DONE],
  [')SAVE 1 NEW',                     IMPROPER,  IMPROPER,  IMPROPER,  DONE],
  [')SAVE MINE',                      DONE,      DONE,      IMPROPER,  DONE],
  [')DROP 1001 SPARE',                DONE,      IMPROPER,  IMPROPER,  DONE],
  [')DROP 20 SPARE',                  DONE,      IMPROPER,  IMPROPER,  DONE],
  [`⍎')DROP 22 SPARE'`,               DONE,      IMPROPER,  IMPROPER,  IMPROPER],
  [')PORTS',                           DONE,      DONE,      DONE,      DONE],
  [')MSGN 99 HELLO',                   DONE,      DONE,      DONE,      DONE],
  ...[')ADD 3001 ERIN 1', ')LOCK 3001', ')UNLOCK 3001', ')DELETE 3001', ')HI NEWS', ')PA NEWS', ')HIPA NEWS',
      ')WATCH ON', ')STATUS', ')SHUTDOWN 600'].flatMap((line) => [
    [line,                             INCORRECT, INCORRECT, INCORRECT, DONE],
    [`⍎'${line}'`,                     INCORRECT, INCORRECT, INCORRECT, INCORRECT],
  ]),
  [')BOUNCE 1',                        INCORRECT, INCORRECT, INCORRECT, DONE],
];

test.each([
  ['the owner', ALICE, 1],
  ['a stranger', BOB, 2],
  ['a guest', GUEST, 3],
  ['the operator', OPERATOR, 4],
])('%s', async (_, user, column) => {
  const server = await startServer(['--guests', '1']);
  const alice = await server.signOn(ALICE);
  await alice.askAll('X←1', ')SAVE OPEN', ')SAVE SECRET<077>', ')SAVE CONTINUE', ')SAVE 20 SHOWN');
  await alice.askAll(')SAVE SPARE', ')SAVE 20 SPARE', ')SAVE 22 SPARE');
  const client = user === ALICE ? alice : await server.signOn(user);
  for (const row of ACTIONS) expect.soft(await client.ask(row[0]), row[0]).toMatch(row[column]);
});

test('a guest keeps nothing, and has no key to change', async () => {
  const server = await startServer(['--guests', '1']);
  const guest = await server.signOn(GUEST);
  await guest.ask('X←1');
  expect(await guest.ask(')CREATE 10 DATA')).not.toMatch(DONE);
  expect(await guest.ask(')OFF :KEY')).toMatch(INCORRECT);
  expect(await guest.ask('⍴⍳2E7')).toMatch(/WS FULL/);
  await server.restart();
  expect((await server.signOn(GUEST)).greeting).toMatch(/CLEAR WS$/);
});
