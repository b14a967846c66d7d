// What an earlier release stored must open. Each file in test/fixtures is a backup that the release of that
// name wrote while Bob was signed on. Never write one again: add one for a release that changes a format.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ALICE, BOB, OPERATOR, scratchFolder, startServer, typeball } from '../support/server.ts';

const fixture = (release) => path.resolve('test/fixtures', `${release}.db`);

function serve(release) {
  const data = scratchFolder();
  fs.copyFileSync(fixture(release), path.join(data, 'typeball.db'));
  return startServer([], { data });
}

/** Lines, and what the last of them prints. */
const ALICES = [
  [['KEPT'], '1'],
  [[')LOAD WORK', ')SI'], 'STUCK[2] *'],
  [['OOPS←1', '→2'], '109'],
  [['B,(,I),⍴I'], '1 0 1 1 2 3 4 5 6 2 3'],
  [['F=0.1 ¯2.5E20'], '1 1'],
  [['C'], 'Zoë ⍴ 😀'],
  [["HIDDEN,(MEAN 2 4 9),⍴⎕CR 'HIDDEN'"], '7 5 0 0'],
  [[')GRP DATA'], /^B +I +F +C$/],
  [[')LOAD SAFE'], /WS LOCKED/],
  [[')LOAD SAFE:SESAME', 'X'], '42'],
  [[')LOAD 20 SHOWN'], /\nHELLO$/],
  [[')LOAD OLD', 'X,⍳2'], '0  1  2  0  1'],
  [[')LOAD NESTED', ')DIALECT'], /GENERAL/],
  [['X'], '0:⍴2\n1 2\n1:⍴3\n0 1 2'],
  [[')CLEAR', "Z←⎕ASS '1 COUNT/DI'", ',⍇[3] 1'], '1.5 1.5 1.5 1.5'],
  [["Z←⎕ASS '2 NOTES/AS'", '⍇[2] 2'], 'DEAR DIARY'],
  [["Z←⎕ASS '3 SERIES/IS'", '⍇ 3'], '1 2 3'],
  [["Z←⎕ASS '4 WORDS/BU'", '⍇[1] 4'], '11 22'],
];

test('a database of 1.0.0 is served, with all that it held', async () => {
  const server = await serve('1.0.0');
  const alice = await server.signOn(ALICE);
  expect(alice.greeting).toMatch(/^OPR: WELCOME TO 1\.0\.0\n/);
  for (const [lines, printed] of ALICES) {
    const answer = expect.soft(await alice.askAll(...lines), lines.at(-1));
    if (typeof printed === 'string') answer.toBe(printed);
    else answer.toMatch(printed);
  }
  expect(await (await server.signOn(BOB)).ask('UNSAVED')).toBe('99');
  expect((await server.signOn(OPERATOR)).greeting).toMatch(/MORE SPACE PLEASE/);
  expect(await (await server.connect()).ask(')1003:CAROLKEY')).toBe('NUMBER LOCKED OUT');
});

test('a database of 1.1.0 is served, with all that it held', async () => {
  const server = await serve('1.1.0');
  const alice = await server.signOn(ALICE);
  expect(alice.greeting).toMatch(/AS CONTINUE1 CONTINUE2\nTHIS IS CONTINUE, WHICH WAS HW\n/);
  expect(await alice.ask('SCORE')).toBe('99');
  expect(await alice.ask(')SAVE HW')).toMatch(/PGS$/);
  expect(await alice.askAll(')LOAD CONTINUE1', 'EARLIER')).toBe('1');
  expect(await alice.askAll(')LOAD SAFE:SESAME', 'X')).toBe('42');
  expect(await alice.askAll(')LOAD 1 MAILBOX', 'LATEST 1')).toMatch(/\[1003\].*FROM 1\.1\.0/);

  // Bob's checkpoint carries on from his CONTINUE, which was Carol's workspace.
  const bob = await server.signOn(BOB);
  expect(await bob.ask('UNSAVED')).toBe('99');
  expect(await bob.ask(')LIB')).toBe('DSK:\nCONTINUE\nKEEP');
  expect(await bob.ask('TIDY')).toMatch(/USER 1003 IS ABOUT TO DROP YOUR KEEP/);
});

test.each(['1.0.0', '1.1.0'])('a backup of %s is restored', async (release) => {
  expect(await typeball(['restore', fixture(release), '--data', scratchFolder()])).toMatchObject({
    status: 0,
    stderr: '',
  });
});
