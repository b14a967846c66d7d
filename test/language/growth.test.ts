// Things that grow a piece at a time. bench/growth.ts times them.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { SMALL_BYTES } from '../../server/worker/protocol.ts';
import { TestUser } from '../support/user.ts';

const bytesOf = (user: TestUser) => user.interpreter.status().bytes;

test('a group has each member once, in the order that they entered, and its own name stands for the old ones', () => {
  const user = new TestUser();
  const list = fc.array(fc.constantFrom('G', 'G', 'A', 'B', 'C', 'D', 'E'), { maxLength: 4 });
  fc.assert(
    fc.property(fc.array(list, { minLength: 1, maxLength: 6 }), (lists) => {
      user.setUp(')CLEAR', ')GROUP G');
      const empty = bytesOf(user);
      let members = [];
      for (const listed of lists) {
        user.setUp(`)GROUP G ${listed.join(' ')}`);
        const old = listed.includes('G') ? members : [];
        members = [...new Set([...old, ...listed.filter((name) => name !== 'G')])];
      }
      if (members.length > 0) expect(user.type(')GRP G').trim().split(/\s+/)).toEqual(members);
      user.setUp(')GROUP G');
      expect(bytesOf(user)).toBe(empty);
    }),
    { seed: 1979 },
  );
});

const LINES = Array.from({ length: 300 }, (_, at) => `TOTAL←TOTAL+${at}×RATE`);

test('a long open definition makes a workspace too large to store after every line, until it is closed', () => {
  const user = new TestUser();
  user.setUp(')ERASE F');
  const empty = bytesOf(user);
  user.setUp('∇F', ...LINES);
  expect(bytesOf(user)).toBeGreaterThan(SMALL_BYTES);
  user.setUp('∇', ')ERASE F');
  expect(bytesOf(user)).toBe(empty);
});

test('an open definition cannot outgrow the workspace, and can still be closed', () => {
  const user = new TestUser({ memory: SMALL_BYTES });
  expect(user.typeAll(['∇F', ...LINES])).toMatch(/WS FULL/);
  expect(user.typeAll(['∇', ')FNS'])).toBe('F\n');
});
