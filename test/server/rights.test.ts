// Each action, tried by each kind of user on what is Alice's.
import { expect, test } from 'vitest';
import { ALICE, BOB, OPERATOR, startServer } from '../support/server.ts';

const GUEST = { number: 'GUEST' };

const IMPROPER = /^0 (⍎ )?IMPROPER LIBRARY REFERENCE/;
const PROTECTED = /^31 (⍎ )?PROTECTION FAILURE/;
const INCORRECT = /^21 (⍎ )?INCORRECT COMMAND/;

const MOMENT = String.raw`\d+:\d\d:\d\d \d+-[A-Z]{3}-\d\d`;
const SILENT = /^$/;
const LOADED = new RegExp(`^SAVED +${MOMENT} \\d+P$`);
const SAVED = new RegExp(`^ ?${MOMENT} \\d+ PGS\\b.*$`);
const DROPPED = new RegExp(`^ ?${MOMENT}$`);
const SHOWN = /^LIB20:\nSHOWN\nSPARE$/;
const ALICES = /^DSK:.*\nCONTINUE\nOPEN\nSECRET\nSPARE$/;
const PORTS = /^ +1 ALI(\n +2 (BOB|GUE|OPE))?$/;

// prettier-ignore
const ACTIONS = [
  // line                  owner      stranger   guest      operator
  [')LOAD 1001 OPEN',      LOADED,    LOADED,    PROTECTED, LOADED],
  [')COPY 1001 OPEN X',    LOADED,    LOADED,    PROTECTED, LOADED],
  [')LOAD 1001 SECRET',    LOADED,    PROTECTED, PROTECTED, LOADED],
  [`⍎')LOAD 1001 SECRET'`, LOADED,    PROTECTED, PROTECTED, PROTECTED],
  [')LOAD 1001 CONTINUE',  LOADED,    PROTECTED, PROTECTED, PROTECTED],
  [')LOAD 20 SHOWN',       LOADED,    LOADED,    LOADED,    LOADED],
  [')LIB 20',              SHOWN,     SHOWN,     SHOWN,     SHOWN],
  [')LIB 1001',            ALICES,    IMPROPER,  IMPROPER,  ALICES],
  [')SAVE 1001 GIFT',      SAVED,     IMPROPER,  IMPROPER,  SAVED],
  [')SAVE 21 NEW',         SAVED,     SAVED,     IMPROPER,  SAVED],
  [')SAVE 1 NEW',          IMPROPER,  IMPROPER,  IMPROPER,  SAVED],
  [')SAVE MINE',           SAVED,     SAVED,     IMPROPER,  SAVED],
  [')DROP 1001 SPARE',     DROPPED,   IMPROPER,  IMPROPER,  DROPPED],
  [')DROP 20 SPARE',       DROPPED,   IMPROPER,  IMPROPER,  DROPPED],
  [`⍎')DROP 22 SPARE'`,    DROPPED,   IMPROPER,  IMPROPER,  IMPROPER],
  [')PORTS',               PORTS,     PORTS,     PORTS,     PORTS],
  [')MSGN 1 HELLO',        /^001: HELLO\nSENT$/, /^SENT$/, /^SENT$/, /^SENT$/],
  ...[
    [')ADD 3001 ERIN 1',   SILENT],
    [')LOCK 3001',         SILENT],
    [')UNLOCK 3001',       SILENT],
    [')DELETE 3001',       SILENT],
    [')HI NEWS',           SILENT],
    [')PA NEWS',           SILENT],
    [')HIPA NEWS',         SILENT],
    [')STATUS',            /\b1001 +ALICE [^]*\n2 ON, /],
    [')BOUNCE 1',          SILENT],
    [')WATCH ON',          /^WAS OFF$/],
    [')SHUTDOWN 600',      /^PA!: SYSTEM GOING DOWN IN 600 MINUTES;.*$/],
  ].flatMap(([line, answer]) => [
    [`⍎'${line}'`,         INCORRECT, INCORRECT, INCORRECT, INCORRECT],
    [line,                 INCORRECT, INCORRECT, INCORRECT, answer],
  ]),
];

test.each([
  ['the owner', ALICE, 1],
  ['a stranger', BOB, 2],
  ['a guest', GUEST, 3],
  ['the operator', OPERATOR, 4],
])('%s', async (_, user, column) => {
  const server = await startServer(['--guests', '1']);
  const alice = await server.signOn(ALICE);
  await alice.setUp('X←1', ')SAVE OPEN', ')SAVE SECRET<077>', ')SAVE CONTINUE', ')SAVE 20 SHOWN');
  await alice.setUp(')SAVE SPARE', ')SAVE 20 SPARE', ')SAVE 22 SPARE');
  const client = user === ALICE ? alice : await server.signOn(user);
  for (const row of ACTIONS) expect.soft(await client.ask(row[0]), row[0]).toMatch(row[column]);
});

test('a guest keeps nothing, and has no key to change', async () => {
  const server = await startServer(['--guests', '1']);
  const guest = await server.signOn(GUEST);
  await guest.setUp('X←1');
  expect(await guest.ask(')CREATE 10 DATA')).toMatch(IMPROPER);
  expect(await guest.ask(')OFF :KEY')).toMatch(INCORRECT);
  expect(await guest.ask('⍴⍳2E7')).toMatch(/WS FULL/);
  await server.restart();
  expect((await server.signOn(GUEST)).greeting).toMatch(/CLEAR WS$/);
});
