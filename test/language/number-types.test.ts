// TOPS20's error numbers, and what becomes of its typed numbers in the other dialects.
import { expect, test } from 'vitest';
import { GLYPHS } from '../../interpreter/primitives/glyphs.ts';
import { TestUser } from '../support/user.ts';

const ERRORS = {
  'RANGE ERROR': [
    ...[
      '~0 3',
      '0∨¯1',
      '∧/1 2',
      '1 3∘.⍲1',
      '0 2/5 6',
      '1 3⍀2 2⍴1',
      '?¯4',
      '?1.5',
      '3?2',
      '¯4*.25',
      '¯2○3',
      '9○0',
    ],
    ...['0⍉⍳2', '⎕PP←99', '⎕CT←¯1', '⎕AUS←3', '⎕GAG←2', '⎕RL←¯5', '⌶2', '1+1E999'],
  ],
  'DOMAIN ERROR': [
    ...[
      '~.25',
      "~'A'",
      '.5/1',
      '¯2?3',
      '9*999',
      '5○1E5',
      '⎕IO←3',
      '⎕PP←1.5',
      '⌽[1.5]2 2⍴1',
      '¯2!4',
      '5 ¯2⍕1',
    ],
  ],
  'LENGTH ERROR': [
    '(2 2⍴1)[1]',
    'V[1;1]←V←⍳2',
    '⍳2 2⍴1',
    '(2 2⍴1)?9',
    '3⍴⍳0',
    '1 1↓7',
    '4 0⍕⍳0',
    '⎕SIGNAL ⍳0',
  ],
  'INDEX ERROR': ['×⌿3'],
  'SYNTAX ERROR': ['3¯4', '(⍳2)[1 2][1]', "'ZE9.2'$1", "'X1'$1"],
};

test.each(Object.entries(ERRORS))('%s', (words, lines) => {
  const user = new TestUser({ dialect: 'TOPS20' });
  for (const line of lines) expect(user.type(line), line).toContain(words);
});

test.each(['⍋7', '5⍳5', '(2 2⍴1),,9', "(⍳0)+'A'", "⍎2 1⍴'2'", 'L:2'])('APL360 still refuses %s', (line) => {
  expect(new TestUser({ dialect: 'APL360' }).type(line)).toContain('ERROR');
});

test('a function is compiled anew for the dialect that it runs in', () => {
  const user = new TestUser();
  user.setUp('∇Z←F', 'Z←⌊1-1E¯9∇');
  expect([user.type('F'), user.type(')DIALECT TOPS20'), user.type('F')]).toEqual([
    '0\n',
    'WAS APLSF\n',
    '1\n',
  ]);
});

const FUNCTIONS = [...GLYPHS].filter(([, { effect, monad, dyad }]) => effect === 'none' && (monad ?? dyad));
const USES = [
  ...FUNCTIONS.flatMap(([glyph]) => [`${glyph}X`, `X${glyph}X`, `X${glyph}1 2`, `1 2${glyph}X`]),
  ...[
    'X',
    '+/X',
    'X∘.+X',
    '(⍳3)[X]',
    'X⊥1 1',
    '⊂X',
    '(⊂X),⊂1 2',
    'X≡2',
    '⍎X',
    '⎕PP←X',
    '⎕←X;X',
    '→X',
    '⎕UCS 33×X',
  ],
];

test.each(['APLSF', 'APL360', 'GENERAL'])(
  'in %s, a fraction that is whole is a number like any other',
  (dialect) => {
    const [typed, plain] = ['2.0', '2'].map((constant) => {
      const user = new TestUser({ dialect: 'TOPS20' });
      user.typeAll([`X←${constant}`, `)DIALECT ${dialect}`]);
      // Such a number still makes arrays of floats, which APL360 sets out more widely.
      return USES.map((line) => [line, user.type(line).replace(/\s+/g, ' '), user.faults]);
    });
    expect(typed).toEqual(plain);
  },
);

test('where there is no ¯, TOPS20 shows a minus in values, and folds them by it', () => {
  const user = new TestUser({ dialect: 'TOPS20' });
  user.host.terminal.hasAplCharacters = false;
  user.setUp('⎕PW←30', '⎕PP←2', '∇F', '¯7∇');
  expect(user.type('¯3 ¯2E¯9')).toBe('-3 -2.0E-9 \n');
  expect(user.type('2 1⍴¯4 5')).toBe(' -4\n  5\n');
  expect(user.type('5 1⍕¯1.5')).toBe(' -1.5\n');
  expect(user.type('10⍴¯1')).toBe(`${Array(10).fill('-1').join(' ')}\n`);
  expect(user.type('∇F[⎕]∇')).toContain('¯7');
});
