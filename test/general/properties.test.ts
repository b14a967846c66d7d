import fc from 'fast-check';
import { expect, test } from 'vitest';
import { workspaceFromBytes } from '../../interpreter/stored/workspace.ts';
import { VOCABULARY } from '../../interpreter/vocabulary.ts';
import { expressionFor } from '../../libraries/formats/statements/general-expressions.ts';
import { arrays, generalUser, scalars, SEEDED } from './arbitraries.ts';

const SETUP = [
  "A←1 2 3 ⋄ B←2 2⍴1,'X',θ,⊂4 5 ⋄ (W←1↓A)←",
  "F←∇'Z←(L←1) _[I←0] R;;B ⋄ B←L ⋄ Z←B,R'",
  "G←∇'L _ (R←);1 ⋄ ⊥''L'''",
  "N←∇'A←⌽A ⋄ A'",
  "P←∆F,∆- ⋄ Q←(∆N),∇'1⍵0⌷A' ⋄ M←1,∆N",
];
const OPERANDS = [
  'A',
  'B',
  'W',
  'X',
  'M',
  'θ',
  '0',
  '1',
  '2',
  '¯1',
  '1 0',
  '2 2',
  '.5',
  "'A'",
  "'1+1'",
  "''",
  '⎕IO',
];
const FUNCTIONS = [...'FGNPQ+-×=⌈~?⍴,⊂⊃⌷↑↓/\\⌽⊖⍉⍳∊≡⍋∇⊥⊤∃⍵⍕⍎⌹$', '⎕NC', '⎕DL'];
const OTHERS = [...'←←→¨¨∆∆/⌿⍀.∘_()[];:⋄', '∘.', '[0]', '[1 0]', '[⍳0]', 'X←', '⎕←'];

const [operands, functions] = [OPERANDS, FUNCTIONS].map((words) => fc.constantFrom(...words));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.join(' '));

/** Tokens at random are nearly all syntax errors, so half the lines are well formed. */
const { expression } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 3 },
    operands,
    operands,
    joined('(', tie('expression'), ')'),
    joined('∆', functions),
    joined(operands, '[', tie('expression'), ']'),
  ),
  derived: fc.oneof(
    { maxDepth: 2 },
    functions,
    functions,
    joined('¨', tie('derived')),
    joined('∘.', functions),
    joined(functions, fc.constantFrom(...'/\\⍀', '.,', '[0]', '[1 0]')),
  ),
  expression: fc.oneof(
    { maxDepth: 4 },
    tie('operand'),
    joined(tie('derived'), tie('expression')),
    joined(tie('operand'), tie('derived'), tie('expression')),
    joined('(', operands, fc.constantFrom(...',⌷↑⌽\\⍴←'), operands, ')←', tie('expression')),
    joined(tie('derived'), operands, '←'),
  ),
}));
const tokens = fc.array(fc.constantFrom(...OPERANDS, ...FUNCTIONS, ...OTHERS), {
  minLength: 1,
  maxLength: 9,
});
const lines = fc
  .oneof(
    tokens.map((words) => words.join(' ')),
    expression,
  )
  .map((line) => `${line.startsWith('∇') ? '⌷' : ''}${line}`);

function prepared(options) {
  const user = generalUser(options);
  expect(user.typeAll(SETUP)).toBe('');
  return user;
}

/** A line may loop for ever. */
function attempt(user, line) {
  user.signalAfter(300);
  return user.type(line);
}

const reopened = (user) => workspaceFromBytes(user.interpreter.snapshot().workspace, VOCABULARY).workspace;

test('any string of tokens gives a value or an APL error', () => {
  fc.assert(
    fc.property(fc.array(lines, { minLength: 8, maxLength: 8 }), (typed) => {
      const user = prepared();
      for (const line of typed) attempt(user, line);
      expect(user.faults).toEqual([]);
    }),
    { ...SEEDED, numRuns: 250 },
  );
});

test('stored and reopened at every line, a workspace behaves the same', () => {
  const finite = lines.filter((line) => !line.includes('→'));
  fc.assert(
    fc.property(fc.array(finite, { minLength: 4, maxLength: 4 }), (typed) => {
      const [steady, restless] = [prepared(), prepared({ restless: true })];
      expect(restless.typeAll([...typed, ')SIV'])).toBe(steady.typeAll([...typed, ')SIV']));
      expect(restless.faults).toEqual([]);
    }),
    { ...SEEDED, numRuns: 50 },
  );
});

test('functions that were set aside are paid for until they are given up', () => {
  const user = generalUser();
  user.setUp("F←∇'_ N;X ⋄ X←⍳1E5 ⋄ ¨G N,N'", "G←∇'_ N;Y ⋄ Y←1E5⍴1.5 ⋄ ÷N' ⋄ P←3⍴∆F");
  const bytes = () => user.interpreter.status().bytes;
  expect(user.type('P 1 1 0')).toContain('DOMAIN ERROR');
  user.setUp('→');
  const before = bytes();
  expect(user.type('P 0 1 1')).toContain('DOMAIN ERROR');
  expect(bytes() - before).toBeGreaterThan(3 * 12e5);
  expect(reopened(user).names.bytes - before).toBeGreaterThan(3 * 12e5);
  user.setUp('→');
  expect(bytes()).toBe(before);
});

test('calls within operators are limited by the workspace, not by the engine', () => {
  const user = generalUser({ memory: 1 << 27 });
  user.setUp("F←∇'Z←L _ N ⋄ →(0=Z←N)/0 ⋄ Z←1+0¨_ N-1'");
  expect(user.type('0 F 10000')).toBe('10000\n');
  expect(user.type('0 F ¯1')).toContain('WS FULL');
  expect(user.type('→') + user.type(')SI')).toBe('');
});

const programs = fc.constantFrom(
  '(∆+)',
  '(∆¨+.×)',
  '(∆⌽[1])',
  '(∆F)',
  '(∆F/[0])',
  '(∆∘.P)',
  '(∆N)',
  '(∆D)',
  '(∆⎕NC)',
);
const leaves = fc.oneof(
  scalars,
  programs,
  fc.constantFrom("''''", '(⎕UCS 10)', '(⎕UCS 818)', '(÷3)', '1E¯300', '⎕AV[1]'),
);

test('expressionFor gives an expression that makes the value again', () => {
  const user = prepared();
  user.setUp('∇D X;Y', "'⋄' ⋄ →3 ⍝ TWO", 'Y', '∇');
  fc.assert(
    fc.property(arrays({ leaves }), ({ text }) => {
      expect(user.type(`X←⊂,⊂${text}`)).toBe('');
      const expression = expressionFor(reopened(user).names.get('X').value);
      expect(user.type(`(∆X)≡${expression}`)).toBe('1\n');
    }),
    SEEDED,
  );
});

test('and one that names a subarray again', () => {
  const user = prepared();
  for (const names of ['4↑⌽A', '0 0⍉B', 'A,1⌷A', '⊂A,B', '0↑A', '(⊂1 0)⌷B']) {
    user.setUp(`(X←${names})←`);
    expect(user.type(`(Y←${expressionFor(reopened(user).names.get('X').value)})←`)).toBe('');
    expect(user.type('X≡Y'), names).toBe('1\n');
  }
});
