// What an earlier release stored must open. Each file in test/fixtures is a backup that the release of that
// name wrote while Bob was signed on. Never write one again: add one for a release that changes a format.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ALICE, BOB, OPERATOR, scratchFolder, startServer, typeball } from '../support/server.ts';

const FIXTURE = path.resolve('test/fixtures/1.0.0.db');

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
  const data = scratchFolder();
  fs.copyFileSync(FIXTURE, path.join(data, 'typeball.db'));
  const server = await startServer([], { data });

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

test('a backup of 1.0.0 is restored', async () => {
  expect(await typeball(['restore', FIXTURE, '--data', scratchFolder()])).toMatchObject({
    status: 0,
    stderr: '',
  });
});
