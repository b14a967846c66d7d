// What a crash makes of a checkpoint that was taken shortly before a save.
import { expect, test } from 'vitest';
import { localLibraries, memoryDatabase } from '../../libraries/store/local.ts';
import { Checkpoints } from '../../libraries/workspaces/checkpoints.ts';
import { TestUser } from '../support/user.ts';

/** Gives Alice's library, where she typed this line between her last checkpoint and the crash. */
function libraryAfter(line) {
  const db = memoryDatabase();
  const alice = new TestUser({ libraries: localLibraries(db) });
  alice.typeAll(['PRECIOUS←7', ')SAVE CONTINUE', ')CLEAR', 'DRAFT←1']);
  const checkpoints = new Checkpoints(db);
  const { workspace: lastPiece } = alice.interpreter.snapshot();
  checkpoints.write(1001, {
    staged: undefined,
    lastPiece,
    hash: undefined,
    lineage: {},
    takenAt: Date.now(),
  });
  alice.type(line);
  checkpoints.promote(1001);
  return alice.type(')LIB').split('\n').slice(1, -1);
}

test('one whose workspace has been saved since is not the only copy, and displaces nothing', () => {
  expect(libraryAfter(')SAVE HW')).toEqual(['CONTINUE', 'HW']);
});

test.each([
  ['another workspace was saved', "⌶APL ')SAVE HW'", ['CONTINUE', 'CONTINUE1', 'HW']],
  ['the save has been dropped', "⍎')SAVE HW' ⋄ ⍎')DROP HW'", ['CONTINUE', 'CONTINUE1']],
])('one is kept where %s', (_, line, library) => {
  expect(libraryAfter(line)).toEqual(library);
});
