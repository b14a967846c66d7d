import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { fail } from '../../interpreter/errors/errors.ts';
import { FILE_PAGE } from '../../libraries/files/pages.ts';
import { REEL_BYTES } from '../../libraries/files/reels.ts';
import { checkLibraries } from '../../libraries/store/check.ts';
import { MAX_FILES } from '../../libraries/tables/catalog.ts';
import { PIECE_BYTES } from '../../libraries/workspaces/workspaces.ts';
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
  textIn,
  TYPED,
  USERS,
  writeText,
} from './community.ts';

const large = (fill) => Buffer.alloc(2.5 * PIECE_BYTES, fill);
const holds = (user, place, bytes) => Buffer.compare(user.loadWorkspace(place, TYPED).bytes, bytes) === 0;
const count = (db, table) => db.prepare(`SELECT count(*) FROM ${table}`).pluck().get();
const CALLER = { session: USERS.owner.port, account: HOME };
const TEXT = at('T.AAS');

describe('workspaces', () => {
  test('a large one comes back whole, and the older copy is freed', () => {
    const { db, owner } = community();
    save(owner, at('W'), large('old'));
    save(owner, at('W'), large('newer'));
    expect(holds(owner, at('W'), large('newer'))).toBe(true);
    expect([count(db, 'contents'), count(db, 'records')]).toEqual([1, 3]);
  });

  test('a load that has begun gets the version that it began with', () => {
    const { owner, store } = community();
    const reader = { session: 99, account: USERS.stranger.account };
    save(owner, at('W'), large('a'));
    const { handle } = store.openWorkspace(reader, at('W'), false);
    save(owner, at('W'), large('b'));
    expect(store.readPiece(reader, handle, 2)[0]).toBe('a'.charCodeAt(0));
  });

  test('a save from another process is charged, and leaves the older copy to its readers', () => {
    const { db, owner, store } = community({ bytes: 3 * PIECE_BYTES });
    const put = (name) =>
      community({ db, bytes: 3 * PIECE_BYTES }).store.putWorkspace(CALLER, at(name), large('b'), undefined, {
        replace: true,
      });
    save(owner, at('W'), large('a'));
    const { handle } = store.openWorkspace(CALLER, at('W'), false);
    put('W');
    expect(store.readPiece(CALLER, handle, 2)[0]).toBe('a'.charCodeAt(0));
    expect(holds(owner, at('W'), large('b'))).toBe(true);
    expect(outcome(() => put('V'))).toBe('NO_ROOM');
  });

  test('a crash in the middle of a save leaves the older copy, and nothing else', () => {
    const { db, owner, store } = community();
    save(owner, at('W'));
    const before = everything(db);
    store.stagePiece(CALLER, 0, new Uint8Array(PIECE_BYTES));
    community({ db }).store.recover();
    expect(everything(db)).toEqual(before);
  });

  test('a full disk gives error 41 and keeps the older copy', () => {
    const { db, owner } = community();
    save(owner, at('W'), Buffer.from('old'));
    db.pragma('max_page_count = 400');
    expect(outcome(() => save(owner, at('W'), large('new')))).toBe('NO_ROOM');
    expect(holds(owner, at('W'), Buffer.from('old'))).toBe(true);
    expect(count(db, 'contents')).toBe(1);
  });

  test('a name is replaced only on request, and keeps its protection', () => {
    const { owner } = community();
    save(owner, at('W'), undefined, { protection: 0o057 });
    expect(outcome(() => save(owner, at('W'), undefined, { replace: false }))).toBe('NOT_SAVED');
    save(owner, at('W'));
    expect(owner.list(HOME, true)[0].protection).toBe(0o057);
    save(owner, at('W'), undefined, { protection: 0o555 });
    expect(outcome(() => save(owner, at('W')))).toBe('PROTECTION');
  });

  test('CONTINUE is saved past every quota, privately, with its password', () => {
    const { owner, stranger, store } = community({ workspaces: 0, bytes: 0 });
    save(owner, at('CONTINUE'), large('x'), { password: 'KEY' });
    const tried = (user, password) =>
      outcome(() => user.loadWorkspace(at('CONTINUE'), { ...TYPED, password }));
    expect([tried(owner, 'KEY'), tried(owner, ''), tried(stranger, 'KEY')]).toEqual([
      'ok',
      'WS_LOCKED',
      'PROTECTION',
    ]);
    expect(store.usage(HOME)).toEqual({ workspaces: 0, bytes: 0 });
  });

  test('CONTINUE cannot be displaced by a file, nor renamed into the quota', () => {
    const { owner } = community();
    expect(outcome(() => createDirect(owner, at('CONTINUE')))).toBe('FILE_EXISTS');
    expect(outcome(() => writeText(owner, at('CONTINUE'), 'x'))).toBe('PROTECTION');
    save(owner, at('CONTINUE'));
    expect(outcome(() => owner.rename(at('CONTINUE'), at('FREE')))).toBe('RENAME');
  });
});

describe('quotas', () => {
  test('public workspaces count; CONTINUE and one autosave do not', () => {
    const { owner } = community({ workspaces: 2 });
    const places = [at('A'), at('B', 259), at('C'), at('CONTINUE'), at('X.TMP'), at('Y.TMP'), at('A')];
    expect(places.map((place) => outcome(() => save(owner, place)))).toEqual([
      'ok',
      'ok',
      'WS_QUOTA',
      'ok',
      'ok',
      'WS_QUOTA',
      'ok',
    ]);
  });

  test('what is replaced makes room for what replaces it', () => {
    const { owner } = community({ bytes: 3 * PIECE_BYTES });
    save(owner, at('W'), large('a'));
    save(owner, at('W'), large('b'));
    expect(outcome(() => save(owner, at('V'), large('c')))).toBe('NO_ROOM');
    owner.drop([at('W')], true);
    writeText(owner, TEXT, large('a'));
    writeText(owner, TEXT, large('b'));
    expect(readText(owner, TEXT)[0]).toBe('b');
  });

  test("a write counts against the file's owner, and one that is refused leaves nothing", () => {
    const { db, owner, stranger, store } = community({ bytes: 2000 });
    createDirect(owner, at('D.ADA'), { protection: 0o022 });
    const file = open(stranger, at('D.ADA'), 'direct', 'share');
    stranger.writeRecord(file, 1, record(1000));
    const before = everything(db);
    expect(outcome(() => stranger.writeRecord(file, 2, record(1000)))).toBe('NO_ROOM');
    expect(everything(db)).toEqual(before);
    expect(store.usage(USERS.stranger.account).bytes).toBe(0);
    stranger.writeRecord(file, 1, undefined);
    expect(stranger.writeRecord(file, 2, record(1000))).toBe(2);
  });

  test('the number of files is limited', () => {
    const { owner } = community();
    for (let made = 0; made < MAX_FILES; made++) createDirect(owner, at(`F${made}.ADA`));
    expect(outcome(() => createDirect(owner, at('MORE.ADA')))).toBe('NO_ROOM');
  });

  test('a reel has an end', () => {
    const { owner } = community();
    const half = new Uint8Array(REEL_BYTES / 2);
    owner.writeReel(0, 0, [half]);
    expect(outcome(() => owner.writeReel(0, 1, [half]))).toBe('END_OF_TAPE');
    expect(owner.reel(0).length).toBe(1);
  });
});

describe('files', () => {
  test.each([
    ['write', 'new'],
    ['append', 'oldnew'],
  ])('what is done in %s mode shows only when it is closed, to those who open it after', (mode, after) => {
    const { owner, member } = community();
    writeText(owner, TEXT, 'old', { protection: 0o022 });
    const writer = open(owner, TEXT, 'ascii', mode);
    owner.writeBytes(writer, undefined, Buffer.from('new'));
    const reader = open(member, TEXT, 'ascii', 'read');
    expect(outcome(() => open(member, TEXT, 'ascii', 'append'))).toBe('FILE_BUSY');
    owner.close(writer.handle);
    expect([textIn(member, reader), readText(member, TEXT)]).toEqual(['old', after]);
  });

  test.each(['write', 'append'])('what was done in %s mode outlasts a crash and a dropped line', (mode) => {
    for (const crash of [true, false]) {
      const { db, owner, store } = community();
      writeText(owner, TEXT, '');
      owner.writeBytes(open(owner, TEXT, 'ascii', mode), undefined, Buffer.from('new'));
      const later = crash ? community({ db }) : { owner, store };
      if (crash) later.store.recover();
      else later.store.release(USERS.owner.port);
      expect(readText(later.owner, TEXT)).toBe('new');
      writeText(later.owner, TEXT, 'again');
    }
  });

  test.each([
    ['update', 'update', 'FILE_BUSY'],
    ['update', 'share', 'FILE_BUSY'],
    ['update', 'inspect', 'FILE_BUSY'],
    ['share', 'update', 'FILE_BUSY'],
    ['share', 'share', 'ok'],
    ['share', 'inspect', 'ok'],
    ['inspect', 'update', 'ok'],
  ])('open to %s by one user, then to %s by another: %s', (first, second, expected) => {
    const { owner, member } = community();
    createDirect(owner, at('D.ADA'), { protection: 0o022 });
    const { handle } = open(owner, at('D.ADA'), 'direct', first);
    expect(outcome(() => open(member, at('D.ADA'), 'direct', second))).toBe(expected);
    owner.close(handle);
    expect(outcome(() => open(member, at('D.ADA'), 'direct', second))).toBe('ok');
  });

  test('a user who may only read cannot take a file for themselves', () => {
    const { owner, member } = community();
    createDirect(owner, at('D.ADA'), { protection: 0o055 });
    expect(open(member, at('D.ADA'), 'direct', 'update').writable).toBe(false);
    expect(owner.writeRecord(open(owner, at('D.ADA'), 'direct', 'update'), 1, record())).toBe(1);
  });

  test('a file that another user has open cannot be renamed', () => {
    const { owner, member } = community();
    writeText(owner, TEXT, 'x', { protection: 0o055 });
    const { handle } = open(member, TEXT, 'ascii', 'read');
    expect(outcome(() => owner.rename(TEXT, at('U.AAS')))).toBe('RENAME');
    member.close(handle);
    owner.rename(TEXT, at('U.AAS'));
    expect(outcome(() => readText(member, TEXT))).toBe('FILE_NOT_FOUND');
  });

  test('an owner can protect or drop a file while another is rewriting it', () => {
    const { owner, member } = community();
    const rewriting = () => {
      writeText(owner, TEXT, 'x', { protection: 0o022 });
      return open(member, TEXT, 'ascii', 'write');
    };
    const first = rewriting();
    owner.rename(TEXT, TEXT, 0o077);
    member.close(first.handle);
    expect(outcome(() => readText(member, TEXT))).toBe('PROTECTION');
    const second = rewriting();
    owner.drop([TEXT], true);
    expect(outcome(() => member.writeBytes(second, undefined, Buffer.from('y')))).toBe('FILE_NOT_FOUND');
    member.close(second.handle);
    expect(owner.list(HOME, true)).toEqual([]);
  });

  test('bytes written anywhere read as they would from memory', () => {
    const span = 4 * FILE_PAGE;
    const write = fc.tuple(
      fc.nat(span / 2),
      fc.integer({ min: 1, max: span / 2 }),
      fc.integer({ min: 1, max: 255 }),
    );
    fc.assert(
      fc.property(fc.array(write, { maxLength: 6 }), fc.nat(span), (writes, from) => {
        const { db, owner } = community();
        const file = open(owner, at('B.ABI'), 'binary', 'update');
        const model = Buffer.alloc(Math.max(0, ...writes.map(([offset, length]) => offset + length)));
        for (const [offset, length, fill] of writes) {
          owner.writeBytes(file, offset, Buffer.alloc(length, fill));
          model.fill(fill, offset, offset + length);
        }
        expect(Buffer.compare(owner.readBytes(file, from, span), model.subarray(from))).toBe(0);
        expect(checkLibraries(db, () => {})).toEqual([]);
      }),
      { seed: 7, numRuns: 100 },
    );
  });
});

describe('upkeep', () => {
  const release = (text) => ({
    workspaces: ['NEWS', 'PLOT'].map((name) => ({ name, bytes: Buffer.from(text) })),
    files: [{ name: 'MAIL', extension: 'ADA', records: 9, protection: 0o033 }],
  });

  test("library 1 is updated, but for its files and the operator's own versions", () => {
    const { db, store, operator, stranger } = community();
    store.install(release('first'));
    const before = everything(db);
    store.install(release('first'));
    expect(everything(db)).toEqual(before);

    save(operator, at('NEWS', 1), Buffer.from('local'));
    const mail = open(stranger, at('MAIL.ADA', 1), 'direct', 'share');
    stranger.writeRecord(mail, 1, record(5));
    store.install(release('second'));
    expect(holds(stranger, at('PLOT', 1), Buffer.from('second'))).toBe(true);
    expect(holds(stranger, at('NEWS', 1), Buffer.from('local'))).toBe(true);
    expect(stranger.readRecord(mail, 1)).toHaveLength(5);
  });

  test("text put in library 1 is the installation's, which has no account", () => {
    const { store, stranger } = community();
    store.putText(at('T.AAS', 1), Buffer.from('x'), 0o055);
    expect(readText(stranger, at('T.AAS', 1))).toBe('x');
  });

  test('removing an account removes all that it owns, and only that', () => {
    const { db, owner, member, store } = community();
    save(owner, at('CONTINUE'));
    save(owner, at('MINE', 9));
    save(member, at('THEIRS', 9));
    open(owner, TEXT, 'ascii', 'write');
    store.removeAccount(HOME);
    while (store.sweep());
    expect(member.list(9, true).map(({ name }) => name)).toEqual(['THEIRS']);
    expect([count(db, 'catalog'), count(db, 'contents'), count(db, 'records')]).toEqual([1, 1, 1]);
  });

  test('the check finds a missing piece and a damaged workspace', () => {
    const { db, owner } = community();
    save(owner, at('BAD', 9), Uint8Array.of(0));
    save(owner, at('CUT', 9), large('x'));
    save(owner, at('GOOD', 9));
    db.exec('DELETE FROM records WHERE number = 1');
    expect(checkLibraries(db, ([first]) => first || fail('DAMAGED'))).toEqual([
      'BAD.APL in library 9 is damaged',
      'CUT.APL in library 9 is not whole',
    ]);
  });
});
