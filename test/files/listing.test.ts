import { expect, test } from 'vitest';
import { TestUser } from '../support/user.ts';

const DATE = String.raw`\d\d?-[A-Z]{3}-\d\d`;

function withNotes() {
  const user = new TestUser();
  user.setUp("'NOTES' ⌶WSEG 'ONE'");
  return user;
}

test.each([
  ['A', DATE],
  ['C', DATE],
  ['T', String.raw`\d\d?:\d\d:\d\d`],
])(')LIB /%s adds its column', (letter, column) => {
  expect(withNotes().type(`)LIB *.*/${letter}/N`)).toMatch(new RegExp(`^NOTES.AAS +${column}\n$`));
});

test('the monitor lists the files with their total, and its own commands', () => {
  const user = withNotes();
  user.setUp(')MON');
  expect(user.type('DIR')).toMatch(
    new RegExp(`\nNOTES.AAS +1 +<\\d{3}> +${DATE}\nTOTAL OF 1 BLOCK IN 1 FILE\n$`),
  );
  expect(user.type('HELP')).toMatch(/^DIRECTORY \[NAME\] +LIST YOUR WORKSPACES AND FILES$/m);
});
