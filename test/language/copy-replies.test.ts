import { expect, test } from 'vitest';
import { TestUser } from '../support/user.ts';

test.each([
  ['APL360', ')COPY OLD B', /^OBJECT NOT FOUND\n$/],
  ['APL360', ')COPY OLD A B', /^SAVED.*\nOBJECT NOT FOUND\n$/],
  ['APL360', ')PCOPY OLD', /^SAVED.*\n$/],
  ['APLSF', ')PCOPY OLD', /^SAVED.*\nNOT COPIED: A\n$/],
])('in %s, the reply to %s', (dialect, command, reply) => {
  const user = new TestUser({ dialect });
  for (const line of ['A←1', ')SAVE OLD']) user.type(line);
  expect(user.type(command)).toMatch(reply);
});
