import fc from 'fast-check';
import { expect, test } from 'vitest';
import { TestUser } from '../support/user.ts';

test.each([
  ["'ZYX'⍋'XQYPZ'", '5 3 1 2 4'],
  ["'ZYX'⍒'XQYPZ'", '2 4 1 3 5'],
  ["'BAB'⍋'AB'", '2 1'],
  ["(2 2⍴'abAB')⍋4 2⍴'ABabAaaB'", '3 2 4 1'],
  ["'AB'⍋2 2 2⍴'AABBAABA'", '2 1'],
  ["''⍋'BA'", '1 2'],
  ["⍴'AB'⍋''", '0'],
  ["+/(⍳40)='AB'⍒40 0⍴''", '40'],
  ["⎕IO←0 ⋄ '⍴😀'⍋'😀⍴'", '1 0'],
  ["1 2⍋'AB'", '15 DOMAIN ERROR'],
  ["'AB'⍋1 2", '15 DOMAIN ERROR'],
  ["'A'⍋'AB'", '9 RANK ERROR'],
  ["'AB'⍋'A'", '9 RANK ERROR'],
])('%s', (line, shown) => expect(new TestUser().type(line).split('\n')[0]).toBe(shown));

test('grades rows as a stable sort by their places does', () => {
  const user = new TestUser();
  const word = fc.string({ unit: fc.constantFrom(...'ABCDE'), minLength: 3, maxLength: 3 });
  const property = fc.property(fc.array(word, { minLength: 1, maxLength: 200, size: 'max' }), (words) => {
    const keys = words.map((each) =>
      [...each].reduce((key, letter) => 4 * key + (('DBA'.indexOf(letter) + 4) % 4), 0),
    );
    const order = (sign) => [...keys.keys()].sort((a, b) => sign * (keys[a] - keys[b])).map((at) => at + 1);
    user.setUp(`M←${words.length} 3⍴'${words.join('')}'`);
    expect(user.type(`∧/(('DBA'⍋M),'DBA'⍒M)=${[...order(1), ...order(-1)].join(' ')}`)).toBe('1\n');
  });
  fc.assert(property, { seed: 16, numRuns: 30 });
});

test('gives the same in a loop that is hot', () => {
  const user = new TestUser();
  user.setUp('∇Z←F N', 'Z←0 0 0', "L:Z←Z+'CAB'⍋'ABC'⍪''", '→(0<N←N-1)/L', '∇');
  expect(user.type('F 2000')).toBe('6000 2000 4000\n');
});
