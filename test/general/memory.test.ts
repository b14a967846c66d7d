// What nested arrays are charged, by the rates in docs/general.md.
import { expect, test } from 'vitest';
import { localLibraries } from '../../libraries/store/local.ts';
import { TestUser } from '../support/user.ts';

const MEGABYTE = 2 ** 20;
const [ARRAY, SLOT, PART] = [128, 24, 224];
const PAIR = ARRAY + 2 * 4;

const userWith = (options = {}) => new TestUser({ dialect: 'GENERAL', ...options });

test.each([
  ['X←⊂[1]1000 2⍴⍳7', 1000, 1000],
  ['X←1000⍴⊂3 4', 1000, 1],
  ['X←1000⍴⊂[1]10 2⍴⍳7', 1000, 10],
  ['X←9⍴⊂3 4 ⋄ X←X,X[1]', 10, 1],
  ['X←9⍴⊂3 4 ⋄ X←X,⊂5 6', 10, 2],
  ['X←⊂[1]10 2⍴⍳7 ⋄ X←X,X', 20, 10],
  ['X←9⍴⊂3 4 ⋄ X[2]←⊂5 6', 9, 2],
  ['X←⊂[1]10 2⍴⍳7 ⋄ X[2]←X[1]', 10, 9],
  ['X←⊂[1]10 2⍴⍳7 ⋄ X[2]←X[2]', 10, 10],
])('%s has %i pairs, %i of them different, before a swap and after', (line, pairs, different) => {
  const user = userWith();
  user.setUp('X←0');
  const before = user.interpreter.status().bytes;
  expect(user.type(line)).toBe('');
  const charged = user.interpreter.status().bytes - before;
  user.swap();
  const expected = ARRAY + pairs * (SLOT + PAIR) + different * PART;
  expect([charged, user.interpreter.status().bytes - before]).toEqual([expected, expected]);
});

test('making too many small arrays stops before they are all made', () => {
  const user = userWith({ memory: 16 * MEGABYTE });
  user.setUp('M←300000 2⍴0 1');
  // This would come at about the 130,000th pair, and under 30,000 fill the workspace.
  user.signalAfter(16, 'interrupt');
  expect(user.type('X←⊂[1]M')).toMatch(/^WS FULL/);
});

test("a workspace that fitted at release 1.0's rates loads and works, within those rates", () => {
  const libraries = localLibraries();
  const roomy = userWith({ libraries, memory: 64 * MEGABYTE });
  // At 160 bytes a pair, 20,000 fit in 4 MB and 30,000 do not.
  roomy.setUp('X←⊂[1]20000 2⍴⍳7', ')SAVE FITTED', 'X←⊂[1]30000 2⍴⍳7', ')SAVE LARGE');
  const user = userWith({ libraries, memory: 4 * MEGABYTE, restless: true });
  expect(user.type(')LOAD LARGE')).toMatch(/WS FULL/);
  expect(user.type(')LOAD FITTED')).toMatch(/^SAVED/);
  expect(user.type('⍴X')).toBe('20000\n');
  expect(user.type('Y←2E6⍴1')).toMatch(/^WS FULL/);
  user.setUp(')ERASE X');
  expect(user.type('X←⊂[1]20000 2⍴⍳7')).toMatch(/^WS FULL/);
});
