// Which locks an interpreter has in the queue at each moment, with its pauses answered one at a time.
import { describe, expect, test } from 'vitest';
import { countWork, POLL_INTERVAL } from '../../interpreter/values/budget.ts';
import { localLibraries } from '../../libraries/store/local.ts';
import { TestUser } from '../support/user.ts';

function sharer(options = {}) {
  const libraries = localLibraries();
  const user = new TestUser({ libraries, ...options });
  user.setUp(')CREATE 10 F', "C←⎕ASS '1 F/DA/SHARE'", 'Z←0⍈[1]1', 'Z←0⍈[2]1', 'Z←0⍈[3]1');
  return { user, libraries, held: () => libraries.locks.statusOf(1).held };
}

/** Each transfer of the line takes `step` ms. Gives them in order, with `[` and `]` where the lock comes and goes. */
function trace(line, step = 0, options = {}) {
  const { user, held } = sharer(options);
  const { storage } = user.host;
  const { unlock } = storage;
  let seen = '';
  let isHeld = false;
  for (const [method, letter] of Object.entries({ readRecord: 'r', writeRecord: 'w' })) {
    const transfer = storage[method];
    storage[method] = (access, number, record) => {
      seen += `${access.locked && held() > 0 && !isHeld ? '[' : ''}${letter}${number}`;
      isHeld ||= access.locked;
      user.time += step;
      return transfer(access, number, record);
    };
  }
  storage.unlock = (locks) => {
    if (isHeld) seen += ']';
    isHeld = false;
    unlock(locks);
  };
  user.setUp('∇R N', 'Z←⍇[N]1∇', '∇W N', 'Z←0⍈[N]1∇');
  expect(user.typeAll(line.split('\n'))).toBe('');
  expect(held()).toBe(0);
  return seen;
}

describe('the automatic lock', () => {
  test.each([
    ['lasts until the keyboard unlocks', 'R 1 ⋄ W 1 ⋄ R 2\nW 2', 0, '[r1w1r2][w2]'],
    ['outlasts a command that needs no reply', 'R 1 ⋄ Z←⌶23 ⋄ W 1', 0, '[r1w1]'],
    ['ends at ⎕DEQ', 'R 1 ⋄ Z←⎕DEQ 1 ⋄ R 2 ⋄ Z←⎕DEQ ⍳0 ⋄ R 3', 0, '[r1][r2][r3]'],
    ['ends at ⎕CLS', 'R 1 ⋄ Z←⎕CLS 1 ⋄ R 2', 0, '[r1][r2]'],
    ['outlasts another channel', "R 1 ⋄ Z←⍇[2]⎕ASS '2 F/DI' ⋄ Z←⎕DAS 2 ⋄ W 1", 0, '[r1r2w1]'],
    ['is not for /DI', "Z←⍇[2]⎕ASS '2 F/DI'", 0, 'r2'],
    ['is not for a line that uses ⎕ENQ', 'R 1 ⋄ Z←⎕ENQ 1 5 ⋄ W 1 ⋄ Z←⎕DEQ 1 5 ⋄ R 2\nR 3', 0, '[r1]w1r2[r3]'],
    ['is not for one who holds a lock', 'Z←⎕ENQ 1 5\nR 1\nZ←⎕DEQ 1', 0, 'r1'],
    ['is renewed where a loop starts again', 'R 1 ⋄ R 2 ⋄ W 2 ⋄ R 3 ⋄ W 1 ⋄ R 1', 500, '[r1r2w2r3w1][r1]'],
    ['is renewed between writes alone', 'W 1 ⋄ W 2 ⋄ W 3', 500, '[w1w2][w3]'],
    ['is renewed between updates', 'R 1 ⋄ R 2 ⋄ W 1 ⋄ W 2 ⋄ R 3', 3000, '[r1r2w1w2][r3]'],
    ['is renewed in a slow poll', 'R 1 ⋄ R 2 ⋄ R 2', 3000, '[r1r2][r2]'],
    ['is asked for again when it may have lapsed', 'R 1 ⋄ W 1', 30_000, '[r1][w1]'],
  ])('%s', (_, line, step, expected) => expect(trace(line, step)).toBe(expected));

  test('is renewed in a quick poll', () =>
    expect(trace(Array(101).fill('R 1').join('⋄'))).toBe(`[${'r1'.repeat(100)}][r1]`));

  test('outlasts turns and swaps', () => expect(trace('R 1 ⋄ W 1', 0, { restless: true })).toBe('[r1w1]'));
});

describe.each(['APLSF', 'GENERAL'])('in %s, an interrupt just after a grant', (dialect) => {
  // The instruction converts its argument again, and every so often that brings a look for ATTN.
  test.each([
    ['⎕ENQ', 'Z←⎕ENQ M'],
    ['a write', 'Z←(70000⍴0.5)⍈[1]2'],
  ])('leaves no lock of %s', (_, line) => {
    const { user, libraries, held } = sharer({ dialect });
    user.setUp("Z←⎕ASS '2 B/BU/SHARE'", 'M←⍉2 1000⍴(1000⍴1),(2*32)+⍳1000');

    const pause = user.interpreter.run({ kind: 'line', text: line });
    const code = libraries.answerLock(user.host.user, pause.request);
    expect(held()).toBeGreaterThan(0);
    user.signalAfter(0, 'interrupt');
    // The first call starts the count afresh, and the second leaves it a hundred items short of a look.
    countWork(POLL_INTERVAL);
    countWork(POLL_INTERVAL - 100);
    user.answer({ kind: 'reply', code });
    expect(user.printed).toMatch(/ATTENTION|INTERRUPT/i);
    expect(held()).toBe(0);
  });
});

test("a read that queues behind another sharer of the file's lock keeps the reader's own share", () => {
  const { user, libraries, held } = sharer();
  const other = new TestUser({ libraries, port: 2 });
  other.setUp("C←⎕ASS '1 F/DA/SHARE'");
  for (const each of [user, other]) expect(each.type('⎕ENQ 1 0 1')).toBe('0\n');
  expect(user.type('⍇[1]1')).toBe('0\n');
  expect(held()).toBe(1);
});

test.each(['⍇[1]1', '⍇[9]1', '0⍈[1]1'])('%s finds that an open file has been dropped', (line) => {
  const { user } = sharer();
  user.setUp(')DROP F.ADA');
  expect(user.type(line)).toMatch(/NOT FOUND/);
});
