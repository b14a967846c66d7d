import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { addUsers, ALICE, BOB, scratchFolder, startServer, typeball } from '../support/server.ts';

const file = (data, args, input = '') => typeball(['file', ...args, '--data', data], { input });

function hostFile(name, contents) {
  const whole = path.join(scratchFolder(), name);
  fs.writeFileSync(whole, contents);
  return whole;
}

test("a spreadsheet's CSV is read in APL, and APL's report comes back, while the server runs", async () => {
  const server = await startServer();
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  const csv = hostFile('Café prices.csv', Buffer.from('\ufeffCafé,Thé\r\n3,14.5\r\n', 'utf16le'));
  expect((await file(server.data, ['put', 1001, csv])).stdout).toBe(
    'CAFEPRICES.CSV in account 1001 has 2 lines.\n',
  );

  expect(await alice.ask("⍇[5] C←⎕ASS 'CAFEPRICES.CSV/AS'")).toBe('Café,Thé');
  expect(await bob.ask("⌶RSEG '>1001>CAFEPRICES.CSV'")).toMatch(/^31 PROTECTION FAILURE/);
  await file(server.data, ['put', 1001, '-', 'cafeprices.csv', '--protection', '055'], 'later\n');
  expect(await alice.askAll('L←⍇[5] C', "L[L⍳',']←' '", '+/⎕FI L')).toBe('17.5');
  expect(await bob.ask("⌶RSEG '>1001>CAFEPRICES.CSV'")).toBe('later');

  await alice.setUp("(2 2⍴'⍳⍴AB') ⍈ ⎕ASS 'REPORT/AS'", '⎕DAS ⍳0');
  expect((await file(server.data, ['get', 1001, 'report'])).stdout).toBe('⍳⍴\nAB\n');
  expect((await file(server.data, ['list', 1001])).stdout).toMatch(
    /^NAME .*\nCAFEPRICES.CSV +ascii +\d+ +<055> .*\nREPORT.AAS +ascii +\d+ +<077> .*\n$/,
  );

  await file(server.data, ['put', 1001, hostFile('twice.apl', '#!/usr/bin/apl\n∇Z←TWICE X\n[1] Z←2×X\n∇\n')]);
  expect(await alice.askAll(')INPUT TWICE', 'TWICE 21')).toBe('42');
  await file(server.data, ['put', 1001, '-', 'OLD', '--terminal', 'TTY'], 'A_2#.IO3\n');
  expect(await alice.ask("⌶RSEG 'OLD'")).toBe('A←2×⍳3');
});

test('what cannot be done is said in a sentence, and changes nothing', async () => {
  const data = await addUsers(scratchFolder(), 0);
  await typeball(['account', 'set', 1001, '--storage', 1, '--data', data]);
  await file(data, ['put', 1001, '-', 'KEPT'], 'kept');
  const refusals = [
    [
      ['put', 1001, '-', 'KEPT'],
      'x'.repeat(2 ** 20),
      "Cannot store KEPT.AAS: the account's quota or the disk is full.",
    ],
    [
      ['put', 1001, '-', 'KEPT'],
      Buffer.from([0x89, 0x50, 0, 0, 0, 0xff]),
      'standard input is not a text file.',
    ],
    [
      ['put', 1001, '-', 'KEPT'],
      'a good line\nand one\0 that is not\n',
      'standard input:2: this line holds a NUL',
    ],
    [['put', 1001, '-', 'CONTINUE.APL'], 'x', 'Cannot store CONTINUE.APL: that name belongs'],
    [['put', 1001, '-', '../X'], 'x', '"../X" cannot be the name of a file in APL'],
    [['put', 1001, '-', 'X[1002]'], 'x', '"X[1002]" cannot be the name of a file in APL'],
    [['put', 1001, '-'], 'x', 'Standard input has no name'],
    [['put', 1001, path.join(data, 'absent')], '', 'absent: there is no such file or folder.'],
    [['get', 1001, 'ABSENT'], '', 'Cannot read ABSENT.AAS: there is no such file'],
    [['list', 7777], '', 'There is no account 7777.'],
  ];
  for (const [args, input, sentence] of refusals) {
    expect(await file(data, args, input)).toEqual({
      status: 1,
      stdout: '',
      stderr: expect.stringContaining(sentence),
    });
  }
  const copy = path.join(scratchFolder(), 'copy.txt');
  await file(data, ['get', 1001, 'KEPT', copy]);
  expect(fs.readFileSync(copy, 'utf8')).toBe('kept');
});
