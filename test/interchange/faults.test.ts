import { expect, test } from 'vitest';
import { contentsOf } from '../../libraries/formats/statements/contents.ts';
import { faultsIn } from '../../libraries/formats/statements/faults.ts';
import { afterTyping, lines, storedOf } from './rig.ts';

function faultsFor(line) {
  const user = afterTyping(lines('∇Z←A G B', 'Z←A', '∇', '∇Z←F X;Y', 'Z←0', line, '∇'));
  const faults = faultsIn(contentsOf({ bytes: storedOf(user), runOnly: false }, user.host), user.host);
  return faults.map(({ definition, line }) => `${definition.header.name}[${line}]`);
}

test.each([
  ...[
    'Z←⊃X',
    'Z←⍴¨X',
    'Z←{⍵}X',
    ':While X',
    'L: :EndIf',
    'Z←⎕NOSUCH X',
    '⎕ML←1',
    'Z←X≡Y',
    'Z←X Y',
    "Z←'AB' 'C'",
  ],
  ...['(Y Z)←X', 'Z←G/X', 'Z←↑X', 'Z←X~Y', 'Z←1 ⋄ Z←∪X', 'Z←(X', 'Z←LATER ⊂X'],
])('%s cannot run', (line) => expect(faultsFor(line)).toEqual(['F[2]']));

test.each([
  ...[
    "Z←'⊂¨{⎕EA' ⍝ :If ⊃",
    'L:→L×X G Y',
    'Z←LATER X',
    'Z←P Q R S',
    'Z←NONE',
    'Z←⎕FX X ⋄ Y 1',
    "'A';X",
    'Z←X∘.×⍬⍪Y',
  ],
])('%s may run', (line) => expect(faultsFor(line)).toEqual([]));

test('the GENERAL dialect has its own glyphs', () => {
  const general = (line) => {
    const user = afterTyping(lines('∇Z←F X', line, '∇'));
    user.type(')DIALECT GENERAL');
    return faultsIn(contentsOf({ bytes: storedOf(user), runOnly: false }, user.host), user.host).length;
  };
  expect([general('Z←⊃⊂X'), general('Z←⎕EA X')]).toEqual([0, 1]);
});
