import fs from 'node:fs';
import path from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, test } from 'vitest';
import { valueToBytes } from '../../interpreter/stored/values.ts';
import { textVector } from '../../interpreter/values/text.ts';
import { installLibraryOne } from '../../libraries/public/library-one.ts';
import { localLibraries, memoryDatabase } from '../../libraries/store/local.ts';
import { RECORD_OVERHEAD } from '../../libraries/tables/contents.ts';
import { ALICE, BOB, scratchFolder, startServer } from '../support/server.ts';
import { librariesWithOne, SETTINGS, Visitor, visitorTo } from './library.ts';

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
    expect(bob.ask('LATEST 1')).toBe('    2 [1001] 1979-07-12 Alice        Again');
    expect(bob.ask('READ 1 3').split('\n')).toEqual([
      '',
      '    1 [1001] 1979-07-12 Alice        Sums',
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
    expect(shown).toContain('    4 [1001] OK\n      ??[2J???????\n');
    expect(shown).toContain('    5 [1001] (not a message)');
    expect(shown).toContain('    8 [1001] (not a message)');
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
  alice.setUp("N←APPEND 'MINE'");
  expect(bob.ask("(0 75⍴0)⍈[1]⎕ASS 'LIB1:MAIL/DA/SHARE'")).toContain('PROTECTION FAILURE');
  expect(bob.ask(')DROP 1 MAIL.ADA')).toContain('IMPROPER LIBRARY REFERENCE');
  forge(bob, "4100⍴'X'");
  expect(alice.ask('LATEST 9')).toBe('    1 [1001] MINE');
});

test('trouble with the file is told in a line, and leaves no channel or lock behind', () => {
  const { alice, at } = board();
  const operator = at(3, { account: 314159, operator: true });
  operator.setUp(')DROP 1 MAIL.ADA');
  expect(alice.ask('LATEST 1')).toBe('The board cannot be used: WS NOT FOUND');
  operator.setUp(')CREATE 1 LIB1:MAIL<044>', "N←APPEND 'ONLY'");
  expect(alice.ask('POST', 'A', 'B', '', 'Y')).toMatch(/The board is full\. Please tell the operator\.$/);
  expect(alice.ask('+/,⎕CHS ⍳0')).toBe('0');
  expect(operator.ask('⎕ENQ (⎕ASS BOARD),1')).toBe('0');
  operator.setUp('(0 75⍴0)⍈[1]⎕ASS BOARD', 'Z←⎕DAS ⍳0');
  expect(alice.ask('LATEST 1')).toBe('Nothing has been posted yet.');
  alice.setUp(...Array(12).fill("C←⎕ASS 'OTHER/AS'"));
  expect(alice.ask('READ 1')).toContain('The board cannot be used: CHANNEL NOT ASSIGNED');
  expect(alice.isAtRest).toBe(true);
});

test('writers who post at once each get a number of their own', async () => {
  const server = await startServer();
  const writers = await Promise.all([ALICE, BOB].map((user) => server.signOn(user)));
  const many = ['∇Z←MANY', 'Z←⍳0', "Z←Z,APPEND 'HELLO'", '→(20>⍴Z)/2∇'];
  for (const writer of writers) await writer.setUp(')LOAD 1 MAILBOX', ...many);
  const numbers = (await Promise.all(writers.map((writer) => writer.ask('MANY')))).join(' ').match(/\d+/g);
  expect(numbers.map(Number).sort((a, b) => a - b)).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
});

describe('the sender', () => {
  test('is the account that the store saw, whatever the text says', () => {
    const { alice, bob } = board();
    forge(alice, "'2026-01-02 OPERATOR (314159)   A NOTICE'");
    forge(alice, "'[314159] 2026-01-02 OPERATOR'");
    forge(bob, "'FROM (1001)'");
    expect(bob.ask('LATEST 3').split('\n')).toEqual([
      '    1 [1001] 2026-01-02 OPERATOR (314159)   A NOTICE',
      '    2 [1001] [314159] 2026-01-02 OPERATOR',
      '    3 [1002] FROM (1001)',
    ]);
    expect(bob.ask('(2 2⍴3 1 4 0) ⎕FCM ⎕ASS BOARD')).toMatch(/^ *1002 +1001\n +0 +0$/);
  });

  test('hides none of a heading from READ', () => {
    const { alice } = board();
    forge(alice, "(63⍴'X'),'END'");
    expect(alice.ask('READ 1')).toContain(`\n      ${'X'.repeat(63)}END`);
  });

  test('is not noted in a file of a user, and is no question for a sequential one', () => {
    const { alice } = board();
    expect(alice.ask(')CREATE 1 MAIL', "Z←1 ⍈ C←⎕ASS 'MAIL'", '1 ⎕FCM C')).toBe('0');
    expect(alice.ask("1 ⎕FCM ⎕ASS 'MAIL/AS'")).toMatch(/^69 /);
  });

  test('is marked unknown for what 1.0.0 stored, whose own functions go on working', async () => {
    const data = scratchFolder();
    const file = path.join(data, 'typeball.db');
    fs.copyFileSync('test/fixtures/1.0.0.db', file);
    // Before the migration, a message is put in as 1.0.0 did it, and Bob is given that release's MAILBOX.
    const db = new Sqlite(file);
    const bytes = valueToBytes(textVector('2026-01-02 AL (1001)   OLD'));
    const content = db.prepare("SELECT content FROM catalog WHERE name = 'MAIL'").pluck().get();
    db.prepare('INSERT INTO records VALUES (?, 1, 11, ?)').run(content, bytes);
    db.prepare('UPDATE contents SET bytes = bytes + ? WHERE id = ?').run(
      RECORD_OVERHEAD + bytes.length,
      content,
    );
    db.exec("UPDATE catalog SET library = 1002, owner = 1002 WHERE name = 'MAILBOX'");
    db.close();

    const server = await startServer([], { data });
    const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
    expect(await bob.askAll(')LOAD MAILBOX', "APPEND 'NEW'")).toBe('2');
    expect(await bob.ask('LATEST 2')).toBe('    1 2026-01-02 AL (1001)   OLD\n    2 NEW');
    expect(await alice.askAll(')LOAD 1 MAILBOX', 'LATEST 2')).toBe(
      '    1 [?] 2026-01-02 AL (1001)   OLD\n    2 [1002] NEW',
    );
  });
});

describe("a writer's share", () => {
  /** Appends until it is refused, and gives how many records were taken. */
  function fill(user, size) {
    user.setUp('∇FILL SIZE', "Z←(SIZE⍴'X') ⎕APPEND C", 'N←N+1', '→1∇', 'N←0', 'C←⎕ASS BOARD');
    expect(user.ask(`FILL ${size}`)).toMatch(/^41 NO ROOM/);
    return Number(user.ask('→', 'N'));
  }
  const post = (user) => user.ask('POST', 'NAME', 'SUBJECT', '', 'Y');

  test('is a twentieth of the records', () => {
    const { alice, bob } = board();
    expect(fill(alice, 1)).toBe(10_000 / 20);
    expect(post(alice)).toMatch(/Your share of the board is used up/);
    expect(post(bob)).toMatch(/Posted as message 501\.$/);
  });

  test('is 3 MB', () => {
    const { alice, bob } = board();
    // A character is stored in four bytes.
    expect(fill(alice, 250_000)).toBe(3);
    expect(post(bob)).toMatch(/Posted as message 4\.$/);
  });

  test('holds on a board that an operator has made afresh, and comes back as messages are removed', () => {
    const db = memoryDatabase();
    const libraries = localLibraries(db);
    installLibraryOne(libraries.store);
    const alice = visitorTo('MAILBOX', undefined, { libraries });
    const operator = new Visitor({ libraries, port: 2, account: 314159, operator: true });
    alice.setUp("APPEND 'GONE'");
    operator.setUp(')DROP 1 MAIL.ADA', ')CREATE 40 LIB1:MAIL<044>');
    expect(db.prepare('SELECT * FROM writers').all()).toEqual([]);
    expect(fill(alice, 1)).toBe(40 / 20);
    operator.setUp("(0 75⍴0)⍈[1]C←⎕ASS 'LIB1:MAIL/DA/SHARE'", "'EDITED'⍈[2]C");
    expect(alice.ask("N←APPEND 'AGAIN'", 'LATEST 9')).toBe('    2 [314159] EDITED\n    3 [1001] AGAIN');
  });
});
