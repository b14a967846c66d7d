// A line that leaves the revision alone may keep its workspace's old image, so it must really have changed nothing.
import { expect, test } from 'vitest';
import { TestUser } from '../support/user.ts';

const SET_UP = ['V←⍳5', '∇F', 'V←V,1∇'];

test.each([
  ...['2+2', '+/V', '', '⍝ A REMARK', 'V[2]', 'UNSET', '1 2+V', "'OPEN"].map((line) => [[line]]),
  ...['V←1', 'V[1]←9', 'F', '?9', "⍎'V←1'", "∊'1 2+V'", '⎕IO←0', ')ERASE V', '∇G', '2+2 ⋄ V←1'].map(
    (line) => [[line]],
  ),
  [['1+⎕', '2']],
  [['∇F', '[1] V←2']],
  [[')MON', 'CONTINUE']],
])('after %j, the image is the same unless the revision has grown', (lines) => {
  const user = new TestUser();
  user.setUp(...SET_UP);
  user.typeAll(lines.slice(0, -1));
  const [{ revision }, before] = [user.interpreter, user.interpreter.snapshot().workspace];
  user.type(lines.at(-1));
  const isSame = Buffer.from(user.interpreter.snapshot().workspace).equals(before);
  expect(isSame || user.interpreter.revision > revision).toBe(true);
});
