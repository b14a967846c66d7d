// What is stored comes back whole, on both sides of each size at which the store cuts it up.
import { expect, test } from 'vitest';
import { FILE_PAGE } from '../../libraries/files/pages.ts';
import { checkLibraries } from '../../libraries/store/check.ts';
import { PIECE_BYTES } from '../../libraries/workspaces/workspaces.ts';
import { TestUser } from '../support/user.ts';
import { at, community, open, save, TYPED } from './community.ts';

const around = (size) => [size - 1, size, size + 1, 2 * size + 3];

/** The period is prime, so a piece in the wrong place shows. */
const pattern = (length) => Buffer.from(new Uint8Array(length).map((_, place) => 1 + (place % 251)));

const rowsIn = (db) =>
  ['contents', 'records'].map((table) => db.prepare(`SELECT count(*) FROM ${table}`).pluck().get());

// One sweep frees four pieces.
test.each([...around(PIECE_BYTES), ...around(4 * PIECE_BYTES)])(
  'a workspace of %i bytes is saved in pieces, and freed when it is replaced',
  (length) => {
    const { db, owner, store } = community();
    const bytes = pattern(length);
    save(owner, at('W'), bytes);
    expect(bytes.equals(owner.loadWorkspace(at('W'), TYPED).bytes)).toBe(true);
    save(owner, at('W'));
    while (store.sweep());
    expect(rowsIn(db)).toEqual([1, 1]);
  },
);

test.each([0, 1, ...around(FILE_PAGE)])('bytes written from %i on end by the edge of a page', (offset) => {
  for (const end of around(3 * FILE_PAGE)) {
    const { db, owner } = community();
    const file = open(owner, at('B.ABI'), 'binary', 'update');
    const whole = Buffer.concat([Buffer.alloc(offset), pattern(end - offset)]);
    owner.writeBytes(file, offset, whole.subarray(offset));
    for (const from of [0, ...around(FILE_PAGE)])
      expect(whole.subarray(from).equals(owner.readBytes(file, from, end)), `${from} to ${end}`).toBe(true);
    expect(checkLibraries(db, () => {})).toEqual([]);
  }
});

// One sweep frees 2,000 records, and their sizes are read 10,000 at a time.
test.each([...around(2000), 9999, 10_000, 10_001])(
  'a file of %i records is surveyed, and freed',
  (records) => {
    const { db, libraries, store } = community();
    const user = new TestUser({ libraries, account: at('F').library });
    user.setUp(
      `)CREATE ${records} F`,
      "C←⎕ASS 'F/DA'",
      '∇FILL N;Z',
      'Z←N ⍈[N] C',
      '→0<N←N-1∇',
      `FILL ${records}`,
    );
    expect(user.type(`∧/(⎕FCM C)[;1]=⍳${records}`)).toBe('1\n');
    user.setUp('⎕DAS C', ')DROP F.ADA');
    while (store.sweep());
    expect(rowsIn(db)).toEqual([0, 0]);
  },
);
