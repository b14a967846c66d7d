import { expect, test } from 'vitest';
import { installLibraryOne } from '../../libraries/public/library-one.ts';
import { localLibraries, memoryDatabase } from '../../libraries/store/local.ts';
import { open, record } from '../libraries/community.ts';
import { TestUser } from '../support/user.ts';

const cramped = () =>
  new TestUser({ libraries: localLibraries(memoryDatabase(), () => ({ workspaces: 9, bytes: 2000 })) });
const NO_ROOM = '41 NO ROOM ON THIS FILE STRUCTURE OR QUOTA EXCEEDED\n';

test(')OUTPUT goes back to the terminal when its file is full, and keeps what it had', () => {
  const user = cramped();
  expect(user.typeAll([')OUTPUT LOG/TTY', 'SET←⌶28'])).toBe('');
  expect(user.type("30 80⍴'X'")).toBe(NO_ROOM + `${'X'.repeat(80)}\n`.repeat(30));
  expect(user.type('SET,⌶28')).toBe('1 0\n');
  expect(user.type("1 ⌶RSEG 'LOG'")).toBe('      SET_.IB28\n\n');
});

test('a segment that does not fit leaves the older one', () => {
  const user = cramped();
  user.setUp("'S' ⌶WSEG 'OLD'");
  expect(user.type("'S' ⌶WSEG 3000⍴'X'")).toContain(NO_ROOM);
  expect(user.type("⌶RSEG 'S'")).toBe('OLD\n');
});

test.each(['AS', 'IS', 'BS'])(
  'a first write of a /%s file that does not fit leaves the older file',
  (type) => {
    const user = cramped();
    user.setUp(`Z←42 ⍈ ⎕ASS '1 F/${type}'`, '⎕CLS 1');
    expect(user.type('(⍳1000) ⍈ 1')).toContain(NO_ROOM);
    user.setUp('⎕CLS 1');
    expect(user.type('⍇ 1')).toBe('42\n');
  },
);

test('dropping a file while it is being rewritten does not give its room back twice', () => {
  const user = cramped();
  const write = 'Z←(150⍴2) ⍈ 1,0,1';
  expect(user.typeAll(["Z←⎕ASS '1 F/BS'", write, write, 'Z←⎕CLS 1', write, write])).toBe('');
  user.setUp(')DROP F.ABI');
  expect(user.type(write)).toContain(NO_ROOM);
});

test('⎕FCM gives every record of a file that is surveyed in parts', () => {
  const user = new TestUser();
  user.setUp(')CREATE 1E6 F', '∇FILL N', 'Z←N ⍈[3×N] 12', '→0<N←N-1', '∇', "⎕ASS 'F'", 'FILL 10001');
  expect(user.type('+/(⎕FCM 12)[;1]=3×⍳10001')).toBe('10001\n');
});

test('⎕FCM needs room in proportion to the file', () => {
  const user = new TestUser({ memory: 8 * 2 ** 20 });
  user.setUp(')CREATE 1E6 F', "⎕ASS 'F'");
  const place = { library: 1001, name: 'F', extension: 'ADA' };
  const file = open(user.host.storage, place, 'direct', 'share');
  for (let count = 0; count < 100_000; count++) user.host.storage.writeRecord(file, undefined, record());
  expect(user.type('⍴⎕FCM 12')).toBe('100000 2\n');
});

test('a guest is refused every way of storing', () => {
  const guest = new TestUser({ guest: true });
  const lines = [
    ')CREATE 1 F',
    "1 ⍈ ⎕ASS 'F/AS'",
    "1 ⍈ ⎕ASS 'LIB9:F/BU'",
    ')OUTPUT LPT:',
    "'S' ⌶WSEG 'X'",
    ')SAVE MTA0:W',
    ')SAVE 9 W',
  ];
  expect(lines.map((line) => parseInt(guest.type(line)))).toEqual([0, 31, 31, 31, 31, 20, 0]);
});

test('library 1 loads in APL360 for those who speak it, and otherwise in APLSF', () => {
  const libraries = localLibraries();
  installLibraryOne(libraries.store);
  const replies = ['APL360', 'APLSF', 'GENERAL'].map((dialect) => {
    const user = new TestUser({ dialect, libraries });
    user.setUp(')LOAD 1 WSFNS');
    return user.typeAll([')WSID', '⎕RL']);
  });
  expect(replies).toEqual(['1 WSFNS\n16807\n', 'LIB1:WSFNS\n0\n', 'LIB1:WSFNS\n0\n']);
});

test(")OUTPUT's copy of what is typed holds no key or password", () => {
  const user = new TestUser();
  user.setUp(')OUTPUT LOG', ')1001 SESAME', ')WSID A.DSK:SESAME', ')WSID DSK:B-SESAME', ')OUTPUT');
  const copy = user.type(')E TYPE LOG');
  expect(copy).toContain(')WSID DSK:B');
  expect(copy).not.toContain('SESAME');
});
