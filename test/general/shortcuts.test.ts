// Each fast path of the dialect, against the plain way to the same result.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { arrays, generalUser, scalars, SEEDED } from './arbitraries.ts';

const RESET = "A←2 ⋄ B←0.5 ⋄ V←1 0 3 ⋄ U←V←V+0 ⋄ X←0.5 1 2 ⋄ X←X+0 ⋄ C←'C' ⋄ F←∆- ⋄ R←0 ⋄ ⎕RL←7";
const STATE = '⎕←(⊂A),(⊂B),(⊂V),(⊂U),(⊂X),(⊂C),(⊂∆F),(⊂∆W),R,⎕RL';

const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map((words) => words.join(' '));
const targets = fc.constantFrom(...'AABBBVCFWL');
const vectors = fc.constantFrom(...'VXXXAC');
const { operand, term } = fc.letrec((tie) => ({
  operand: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...'AAABB011234L', '¯1', '1E308'),
    fc.constantFrom(...'AABB01VCFWN'),
    joined('(', tie('term'), ')'),
    joined(vectors, '[', tie('term'), ']'),
  ),
  term: fc.oneof(
    { maxDepth: 3 },
    tie('operand'),
    joined(tie('operand'), fc.constantFrom(...'++--××÷*⍟|⌈⌊○!<≤=≥>≠∧∨⍲⍱?~'), tie('term')),
    joined(fc.constantFrom(...'+-×÷*⍟|⌈⌊○!?~'), tie('term')),
    joined(tie('operand'), '⌷', vectors),
    joined(targets, '←', tie('term')),
  ),
}));
const statements = fc.oneof(
  joined(targets, '←', term),
  joined(vectors, '[', term, ']←', term),
  fc.constantFrom(...'VXXAC').chain((name) => joined(name, '←', name, ',', term)),
  joined('→', term),
  joined('→', operand, fc.constantFrom(...'/⍴↑↓'), term),
);

test('a statement on single numbers does what it does when it is read', () => {
  const outcome = (user, statement) => {
    user.setUp(`G←∇'${statement} ⋄ R←1 ⋄ L:R←R+2'`);
    // A statement has no shortcut until it has been read once.
    return [1, 2].map(() => {
      user.setUp(')ERASE A B C V W', RESET, '(W←0⌷V)←');
      user.signalAfter(20);
      const printed = user.type('G').split('\n')[0];
      return printed + user.type(STATE) + user.type('→');
    });
  };
  const [quick, plain] = [generalUser(), generalUser()];
  fc.assert(
    fc.property(statements, (statement) => {
      // An expression with no value changes nothing, but has no shortcut.
      expect(outcome(quick, statement)).toEqual(outcome(plain, `${statement}()`));
      expect(quick.faults).toEqual([]);
    }),
    { ...SEEDED, numRuns: 300 },
  );
});

const items = fc.oneof(
  scalars,
  fc.constant('(∆+)'),
  arrays({ depth: 1 }).map(({ text }) => `(⊂${text})`),
);

test('an array that is extended or amended is the one that is made from its items', () => {
  const user = generalUser();
  const summary = (name) => {
    const { bytes, holds, depth } = user.interpreter.machine.workspace.names.get(name).value;
    return holds && { holds, depth, bytes };
  };
  fc.assert(
    fc.property(fc.array(items, { minLength: 2, maxLength: 4 }), items, (list, item) => {
      const rest = list.slice(1).join(',');
      for (const [made, wanted] of [
        [`X←(∆X),${item}`, `⌽${item},⌽${list.join(',')}`],
        [`X[0]←${item}`, `⌽⌽${item},${rest}`],
      ]) {
        expect(user.typeAll([`X←${list.join(',')}`, made, `Y←${wanted}`, '(∆X)≡∆Y'])).toBe('1\n');
        expect(summary('X')).toEqual(summary('Y'));
      }
    }),
    SEEDED,
  );
});

test('membership and index-of agree with same', () => {
  const user = generalUser();
  // Two numbers that are equal, though they hash differently.
  const astride = ['(*1E¯14+1E¯7×1-÷○1)', '(*¯1E¯14+1E¯7×1-÷○1)'];
  const leaves = fc.oneof(scalars, fc.constantFrom('(0.1+0.2)', '0.3', '1E9', '(1E9+1E¯6)', ...astride));
  fc.assert(
    fc.property(arrays({ leaves, depth: 1 }), arrays({ leaves, depth: 1 }), (left, right) => {
      user.setUp(`L←,${left.text} ⋄ R←,${right.text} ⋄ M←R∘.≡L`);
      expect(user.type('(R∊L)≡∨/[1]M')).toBe('1\n');
      expect(user.type('(,⊃θ~L⍳R)≡(R∊L)/+/[1]∧\\[1]~M')).toBe('1\n');
    }),
    SEEDED,
  );
});
