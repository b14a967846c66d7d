import { describe, expect, test } from 'vitest';
import { ALICE, BOB, startServer } from '../support/server.ts';
import { librariesWithOne, SETTINGS, visitorTo } from './library.ts';

function board(setting?) {
  const libraries = librariesWithOne();
  const at = (port, more) => visitorTo('MAILBOX', setting, { libraries, port, ...more });
  return { alice: at(1, {}), bob: at(2, { account: 1002 }), at };
}

/** Writes as anyone can, without MAILBOX's functions. */
const forge = (user, value) => user.ask("C←⎕ASS 'LIB1:MAIL/DA/SHARE'", `Z←(${value}) ⎕APPEND C`, 'Z←⎕DAS C');

describe.each(Object.keys(SETTINGS))('%s', (setting) => {
  test('what one posts, another lists and reads', () => {
    const { alice, bob } = board(setting);
    expect(bob.ask('LATEST 5')).toBe('Nothing has been posted yet.');
    const long = `${'word '.repeat(14)}${'x'.repeat(70)}`;
    expect(alice.ask('POST', 'Alice', 'Sums', 'Try +/⍳10, café Привет 日本語', long, '', 'y')).toMatch(
      /Posted as message 1\.$/,
    );
    expect(alice.ask('POST', 'Again', '', 'Y')).toMatch(/Posted as message 2\.$/);
    expect(bob.ask('LATEST 1')).toBe('    2 1979-07-12 Alice (1001)        Again');
    expect(bob.ask('READ 1 3').split('\n')).toEqual([
      '',
      '    1 1979-07-12 Alice (1001)        Sums',
      '      Try +/⍳10, café Привет 日本語',
      `      ${'word '.repeat(13).trim()}`,
      '      word',
      `      ${'x'.repeat(66)}`,
      '      xxxx',
      '',
      'There is no message 3.',
    ]);
    expect(bob.ask('+/,⎕CHS ⍳0')).toBe('0');
  });

  test('no control character reaches a reader, whatever is in the file', () => {
    const { alice, bob } = board(setting);
    const raw = "'\x07\x1b[2J\x9b\x85\u202e\u2066\u2028\u200f\x7f'";
    const records = ['⎕AV', '⌽⎕AV', `⎕CTRL,${raw}`, `'OK',NEWLINE,${raw}`, '⍳5', "''", '2 3 4⍴⎕CTRL', '1.5'];
    for (const record of records) forge(alice, record);
    const shown = bob.typeAll(['LATEST 99', 'READ 1 2 3 4 5 6 7 8']);
    expect(shown).not.toMatch(/[^\P{C}\n]|[\u2028\u2029]/u);
    expect(shown).toContain('    4 OK\n      ??[2J???????\n');
    expect(shown).toContain('    5 (not a message)');
    expect(shown).toContain('    8 (not a message)');
    expect(bob.isAtRest).toBe(true);
  });
});

test('nothing is posted unless the writer says so, and a long message is not cut in silence', () => {
  const { alice } = board();
  expect(alice.ask('POST', 'A', 'Subject', 'text', '', 'no')).toMatch(/Nothing was posted\.$/);
  expect(alice.ask('POST', 'Subject', 'x'.repeat(2000))).toContain('That line is left out');
  expect(alice.ask('', 'n', 'LATEST 1')).toMatch(/Nothing has been posted yet\.$/);
});

test('a message cannot be changed or removed, and an oversized record is passed over', () => {
  const { alice, bob } = board();
  alice.ask("N←APPEND 'MINE'");
  expect(bob.ask("(0 75⍴0)⍈[1]⎕ASS 'LIB1:MAIL/DA/SHARE'")).toContain('PROTECTION FAILURE');
  expect(bob.ask(')DROP 1 MAIL.ADA')).toContain('IMPROPER LIBRARY REFERENCE');
  forge(bob, "4100⍴'X'");
  expect(alice.ask('LATEST 9')).toBe('    1 MINE');
});

test('trouble with the file is told in a line, and leaves no channel or lock behind', () => {
  const { alice, at } = board();
  const operator = at(3, { account: 314159, operator: true });
  operator.ask(')DROP 1 MAIL.ADA');
  expect(alice.ask('LATEST 1')).toBe('The board cannot be used: WS NOT FOUND');
  operator.ask(')CREATE 1 LIB1:MAIL<044>', "N←APPEND 'ONLY'");
  expect(alice.ask('POST', 'A', 'B', '', 'Y')).toMatch(/The board is full\. Please tell the operator\.$/);
  expect(alice.ask('+/,⎕CHS ⍳0')).toBe('0');
  expect(operator.ask('⎕ENQ (⎕ASS BOARD),1')).toBe('0');
  operator.ask('(0 75⍴0)⍈[1]⎕ASS BOARD', 'Z←⎕DAS ⍳0');
  expect(alice.ask('LATEST 1')).toBe('Nothing has been posted yet.');
  alice.typeAll(Array(12).fill("C←⎕ASS 'OTHER/AS'"));
  expect(alice.ask('READ 1')).toContain('The board cannot be used: CHANNEL NOT ASSIGNED');
  expect(alice.isAtRest).toBe(true);
});

test('writers who post at once each get a number of their own', async () => {
  const server = await startServer();
  const writers = await Promise.all([ALICE, BOB].map((user) => server.signOn(user)));
  const many = ['∇Z←MANY', 'Z←⍳0', "Z←Z,APPEND 'HELLO'", '→(20>⍴Z)/2∇'];
  for (const writer of writers) await writer.askAll(')LOAD 1 MAILBOX', ...many);
  const numbers = (await Promise.all(writers.map((writer) => writer.ask('MANY')))).join(' ').match(/\d+/g);
  expect(numbers.map(Number).sort((a, b) => a - b)).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
});
