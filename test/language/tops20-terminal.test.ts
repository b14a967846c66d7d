// What TOPS20 does differently on a terminal without APL's characters, and at a prompt.
import { expect, test } from 'vitest';
import { encodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { TestUser } from '../support/user.ts';

function atTty() {
  const user = new TestUser({ dialect: 'TOPS20' });
  user.host.terminal = { code: 0, hasAplCharacters: false, width: undefined };
  return (line) => encodeMnemonics(user.type(line), 'KEYWORD');
}

test('the caret is ^, under the mnemonic that failed', () => {
  expect(atTty()('⍴⍳¯1').split('\n')).toEqual([' 15 DOMAIN ERROR', '       .RO.IO.NG1', '          ^', '']);
});

test('a listing has a blank after a mnemonic function, and spells the high minus', () => {
  const type = atTty();
  type('∇F');
  type('Y←3 4⍴⌽X×¯2');
  expect(type('[1⎕]')).toBe('[1]    Y_ 3 4 .RO .RV X#.NG2\n');
});

test('⎕ prompts on the line that ⍞ began, counts in ⎕LC, and is left in silence', () => {
  const user = new TestUser({ dialect: 'TOPS20' });
  for (const line of ['∇ASK', "⍞←'AGE? '", 'X←⎕∇']) user.type(line);
  expect(user.type('ASK') + user.prompt).toBe('AGE? ⎕:\n      ');
  user.type('⎕LC');
  expect(user.type('X')).toBe('0 2\n');
  user.type('ASK');
  expect(user.type('→')).toBe('');
  expect(user.type(')SI')).toBe('ASK[2] *\n');
});
