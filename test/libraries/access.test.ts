import { describe, expect, test } from 'vitest';
import {
  at,
  community,
  createDirect,
  everything,
  HOME,
  open,
  outcome,
  readText,
  record,
  save,
  TYPED,
  USERS,
  writeText,
} from './community.ts';

const [OK, LIB, PROT] = ['ok', 'IMPROPER_LIBRARY', 'PROTECTION'];
const EXECUTED = { password: '', fromKeyboard: false };

function furnished() {
  const world = community();
  const { owner, store } = world;
  save(owner, at('OPEN'));
  save(owner, at('TEAM'), undefined, { protection: 0o057 });
  save(owner, at('ANY'), undefined, { protection: 0 });
  save(owner, at('CONTINUE'), undefined, { protection: 0 });
  save(owner, at('A01.TMP'), undefined, { protection: 0 });
  save(owner, at('SHOW', 259));
  writeText(owner, at('DIARY.AAS'), 'x');
  writeText(owner, at('NOTICE.AAS', 259), 'x', { protection: 0o022 });
  store.install({
    workspaces: [{ name: 'NEWS', bytes: Uint8Array.of(1) }],
    files: [{ name: 'MAIL', extension: 'ADA', records: 9, protection: 0o033 }],
  });
  return world;
}

const load =
  (place, access = TYPED) =>
  (user) =>
    user.loadWorkspace(place, access);
const post = (user) => user.writeRecord(open(user, at('MAIL.ADA', 1), 'direct', 'share'), 1, record());

// prettier-ignore
const ACTIONS = [
  //                                                                                  owner member stranger guest operator
  ['load a workspace',             load(at('OPEN')),                                   [OK,   OK,   OK,   PROT, OK]],
  ["load the project's",           load(at('TEAM')),                                   [OK,   OK,   PROT, PROT, OK]],
  ["load the project's by ⍎",      load(at('TEAM'), EXECUTED),                         [OK,   OK,   PROT, PROT, PROT]],
  ['load CONTINUE',                load(at('CONTINUE')),                               [OK,   PROT, PROT, PROT, PROT]],
  ['load an autosave',             load(at('A01.TMP')),                                [OK,   PROT, PROT, PROT, PROT]],
  ['load a public one',            load(at('SHOW', 259)),                              [OK,   OK,   OK,   OK,   OK]],
  ['load from no library',         load(at('X', 7777)),                                [LIB,  LIB,  LIB,  LIB,  LIB]],
  ['save a new name',              (user) => save(user, at('NEW')),                    [OK,   LIB,  LIB,  LIB,  OK]],
  ['save over an unprotected one', (user) => save(user, at('ANY')),                    [OK,   LIB,  LIB,  LIB,  OK]],
  ['save over one by ⍎',           (user) => save(user, at('ANY'), undefined, EXECUTED), [OK, LIB,  LIB,  LIB,  LIB]],
  ['save a new public one',        (user) => save(user, at('NEW', 259)),               [OK,   OK,   OK,   LIB,  OK]],
  ['save over a public one',       (user) => save(user, at('SHOW', 259)),              [OK,   LIB,  LIB,  LIB,  OK]],
  ['save in library 1',            (user) => save(user, at('NEW', 1)),                 [LIB,  LIB,  LIB,  LIB,  OK]],
  ['drop',                         (user) => user.drop([at('ANY')], true),             [OK,   LIB,  LIB,  LIB,  OK]],
  ['drop by ⍎',                    (user) => user.drop([at('ANY')], false),            [OK,   LIB,  LIB,  LIB,  LIB]],
  ['drop a public one',            (user) => user.drop([at('SHOW', 259)], true),       [OK,   LIB,  LIB,  LIB,  OK]],
  ['drop from library 1',          (user) => user.drop([at('NEWS', 1)], true),         [LIB,  LIB,  LIB,  LIB,  OK]],
  ['list',                         (user) => user.list(HOME, true),                    [OK,   LIB,  LIB,  LIB,  OK]],
  ['list by ⍎',                    (user) => user.list(HOME, false),                   [OK,   LIB,  LIB,  LIB,  LIB]],
  ['list a public library',        (user) => user.list(259, true),                     [OK,   OK,   OK,   OK,   OK]],
  ['rename a workspace',           (user) => user.rename(at('ANY'), at('B')),          [OK,   PROT, PROT, PROT, PROT]],
  [')CREATE',                      (user) => createDirect(user, at('NEW.ADA')),        [OK,   LIB,  LIB,  LIB,  OK]],
  ['write a new file',             (user) => writeText(user, at('NEW.AAS'), 'x'),      [OK,   PROT, PROT, PROT, PROT]],
  ['read a file',                  (user) => readText(user, at('DIARY.AAS')),          [OK,   PROT, PROT, PROT, PROT]],
  ['read a public file',           (user) => readText(user, at('NOTICE.AAS', 259)),    [OK,   OK,   OK,   OK,   OK]],
  ['write a public file',          (user) => writeText(user, at('NOTICE.AAS', 259), 'y'), [OK, OK,  OK,   PROT, OK]],
  ["update library 1's file",      post,                                               [OK,   OK,   OK,   PROT, OK]],
  ['write a tape',                 (user) => user.writeReel(0, 0, [Uint8Array.of(1)]), [OK,   OK,   OK,   'DEVICE_BUSY', OK]],
];

test.each(ACTIONS)('%s', (_, action, expected) => {
  const outcomes = Object.keys(USERS).map((kind) => {
    const world = furnished();
    const before = everything(world.db);
    const result = outcome(() => action(world[kind]));
    if (result !== OK) expect(everything(world.db)).toEqual(before);
    return result;
  });
  expect(outcomes).toEqual(expected);
});

describe('each digit of a protection code allows its own action and those after it', () => {
  const [text, direct] = [at('T.AAS'), at('D.ADA')];
  const writeRecord = (number) => (user) =>
    user.writeRecord(open(user, direct, 'direct', 'share'), number, record());
  test.each([
    ['change the protection', 0, (user) => user.rename(text, text, 0o777)],
    ['rename', 1, (user) => user.rename(text, at('U.AAS'))],
    ['write', 2, (user) => writeText(user, text, 'y')],
    ['update', 3, writeRecord(1)],
    ['append a line', 4, (user) => writeText(user, text, 'y', { mode: 'append' })],
    ['append a record', 4, writeRecord(undefined)],
    ['read', 5, (user) => readText(user, text)],
    ['execute', 6, load(at('W'))],
  ])('%s', (_, most, action) => {
    for (let digit = 0; digit <= 7; digit++) {
      for (const [kind, protection] of Object.entries({ member: 8 * digit + 7, stranger: 0o70 + digit })) {
        const world = community();
        writeText(world.owner, text, 'x', { protection });
        createDirect(world.owner, direct, { protection });
        save(world.owner, at('W'), undefined, { protection });
        expect(
          outcome(() => action(world[kind])),
          `${kind} at ${digit}`,
        ).toBe(digit <= most ? OK : PROT);
      }
    }
  });
});

test('protection 6 loads a workspace only to be run', () => {
  const { owner, member, stranger } = community();
  save(owner, at('W'), undefined, { protection: 0o056 });
  expect([owner, member, stranger].map((user) => user.loadWorkspace(at('W'), TYPED).runOnly)).toEqual([
    false,
    false,
    true,
  ]);
});

test("writing another's file changes neither its owner nor its protection", () => {
  const { owner, stranger, store } = community();
  writeText(owner, at('T.AAS'), 'x', { protection: 0o022 });
  writeText(stranger, at('T.AAS'), 'y', { protection: 0o777 });
  expect(owner.list(HOME, false)).toMatchObject([{ protection: 0o022, own: true }]);
  expect(store.usage(USERS.stranger.account).bytes).toBe(0);
});

test('a public library does not show what the user could not open', () => {
  const { owner, stranger } = community();
  save(owner, at('SHOW', 9));
  save(owner, at('HIDDEN', 9), undefined, { protection: 0o077 });
  expect(stranger.list(9, true).map(({ name }) => name)).toEqual(['SHOW']);
  expect(owner.list(9, true).map(({ name }) => name)).toEqual(['HIDDEN', 'SHOW']);
});

test('a password is needed by everyone, stored only as a hash, and not needed to drop', () => {
  const { db, owner, operator } = community();
  save(owner, at('W'), undefined, { password: 'SESAME' });
  const tried = (user, password) => outcome(() => user.loadWorkspace(at('W'), { ...TYPED, password }));
  expect([tried(owner, ''), tried(operator, 'WRONG'), tried(owner, 'SESAME')]).toEqual([
    'WS_LOCKED',
    'WS_LOCKED',
    OK,
  ]);
  expect(db.serialize().includes('SESAME')).toBe(false);
  owner.drop([at('W')], false);
  expect(tried(owner, 'SESAME')).toBe('WS_NOT_FOUND');
});

test("one user cannot use another's handle", () => {
  const { owner, stranger } = community();
  writeText(owner, at('T.AAS'), 'x');
  const file = open(owner, at('T.AAS'), 'ascii', 'read');
  expect(outcome(() => stranger.readBytes(file, 0, 1))).toBe('IO');
});
