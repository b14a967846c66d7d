import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkStored } from '../../interpreter/stored/workspace.ts';
import { TestUser } from '../support/user.ts';

const check = (property, numRuns) => fc.assert(property, { seed: 1968, numRuns });

const SET_UP = [
  ...['V←3 1 2', 'M←2 3⍴⍳6', "T←'AB C'", 'E←0 2⍴0', 'X←.5 ¯2 1E300', 'B←1 0 1'],
  ...['∇Z←F Y', 'Z←Y,Y∇', '∇Z←P G Q;V', 'V←P', 'L:Z←V,⍴Q∇', '∇Z←N', 'V[1]←Z←⍴V←V,1∇', '∇NONE∇'],
];
const VALUES = [
  'V',
  'M',
  'T',
  'E',
  'X',
  'B',
  'N',
  '0',
  '1',
  '2',
  '¯1',
  '.5',
  '1E18',
  '2 2',
  "''",
  "'F'",
  "'1+V'",
  '(⍳0)',
  '⎕IO',
  '⎕LC',
];
const FUNCTIONS = [
  ...'+-×÷*⍟⌈⌊|!○~?∧∨⍲⍱<≤=≥>≠⍴,⍳∊↑↓⌽⊖⍉/⌿\\⍀⍋⍒⊥⊤⌹⍕⍎$⌶',
  '+/',
  '×\\',
  '⌈⌿',
  '+.×',
  '∘.=',
  ',[1]',
  ',[.5]',
  '⌽[2]',
  'F',
  'G',
];
const SYSTEM = [
  '⎕CR',
  '⎕FX',
  '⎕EX',
  '⎕NC',
  '⎕NL',
  '⎕FI',
  '⎕VI',
  '⎕SIGNAL',
  '⎕BREAK',
  '⎕DL',
  '⌶APL',
  '⎕TRAP←',
  '⎕PP←',
  '⎕IO←',
  '⎕RL←',
  '⎕LX←',
];
const PUNCTUATION = [
  ..."()[];:←→⋄∇⍫⎕⍞.∘'¯⍝",
  'V←',
  'V[1]←',
  'M[;1]←',
  'T∆F←',
  'S∆G←',
  'NONE',
  'Q',
  ')SI',
  ')ERASE',
  ')CLEAR',
  '[1⎕3]',
];

const from = (words) => fc.constantFrom(...words);
const { expression } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 2 },
    from(VALUES),
    from(VALUES),
    tie('expression').map((inner) => `(${inner})`),
  ),
  expression: fc.oneof(
    { maxDepth: 4 },
    tie('atom'),
    fc
      .tuple(from([...FUNCTIONS, ...SYSTEM, 'V←', 'V[1]←']), tie('expression'))
      .map((parts) => parts.join(' ')),
    fc.tuple(tie('atom'), from(FUNCTIONS), tie('expression')).map((parts) => parts.join(' ')),
    fc.tuple(tie('atom'), tie('expression')).map(([array, index]) => `${array}[${index}]`),
  ),
}));
const soup = fc
  .array(fc.oneof(from(VALUES), from(FUNCTIONS), from(SYSTEM), from(PUNCTUATION), from(PUNCTUATION)), {
    maxLength: 7,
  })
  .map((words) => words.join(' '));
const sessions = fc.array(fc.oneof(expression, expression, soup), { minLength: 8, maxLength: 16 });

/** Gives all that is printed. A loop without end is stopped, and an open quotation given up. */
function work(user, lines) {
  user.setUp(...SET_UP);
  return lines.map((line) => {
    user.signalAfter(300);
    return user.type(line) + (user.prompt === '' ? user.answer({ kind: 'attention' }) : '');
  });
}

describe.each(['APLSF', 'APL360'])('%s', (dialect) => {
  test('any string of tokens gives a value or an APL error', () => {
    const property = (lines) => {
      const user = new TestUser({ dialect, memory: 1 << 20 });
      const printed = work(user, lines).join('');
      expect(user.faults).toEqual([]);
      expect(printed).not.toMatch(/NaN|Infinity|undefined|¯0(?![.\d])/);
    };
    check(fc.property(sessions, property), 600);
  });

  test('stored and reopened at every stop, a workspace behaves the same', () => {
    const property = (lines) => {
      const [steady, restless] = [false, true].map((restless) =>
        work(new TestUser({ dialect, restless }), lines),
      );
      expect(restless).toEqual(steady);
    };
    check(fc.property(sessions, property), 120);
  });
});

test('a statement gives the same inside a function, where the short cuts are, as it does typed', () => {
  const number = from([
    '0',
    '1',
    '2',
    '¯3',
    '.5',
    '2147483647',
    '1E308',
    '1.00000000000001',
    'A',
    'V[2]',
    'V[A]',
  ]);
  const sum = fc
    .array(fc.tuple(number, from([...'+-×÷<≤=≥>≠|⌈∧'])), { maxLength: 3 })
    .chain((pairs) => number.map((last) => pairs.flat().join('') + last));
  const property = (target, right) => {
    const [vectors, scalars] = [right.replace(/V\[2\]|V\[A\]|[¯\d.E]+|A/g, '(,$&)'), right].map((text) => {
      const user = new TestUser();
      user.setUp(
        ')ECHO OFF',
        'A←3',
        'V←W←4 5 6',
        '∇F',
        `${target}←${text}`,
        'A,V,W∇',
        "⎕TRAP←'→0,⍴⎕←2↑⎕ERROR'",
      );
      return user.typeAll(['F', 'A←3 ⋄ V←W+0 ⋄ F']);
    });
    expect(scalars).toBe(vectors);
  };
  check(fc.property(from(['A', 'V[1]', 'V[A]']), sum, property), 300);
});

describe('identities', () => {
  const shape = fc.array(fc.nat(4), { minLength: 1, maxLength: 3 }).map((lengths) => lengths.join(' '));
  const items = fc
    .array(fc.integer({ min: 0, max: 40 }), { minLength: 1, maxLength: 12 })
    .map((list) => `${list.join(' ')}-9`);

  test.each([
    ['A', '(⍴A)⍴,A'],
    ['A', '⌽⌽A'],
    ['A', '⍉⍉A'],
    ['A', '(-K)⌽K⌽A'],
    ['A', '(⍴A)↑(K+⍴A)↑A'],
    ['×/⍴A', "''⍴⍴,A"],
    ['V', '((K⌊⍴V)↑V),K↓V'],
    ['V', 'V[V⍳V]'],
    ['V', '(V[⍋V])[⍋⍋V]'],
    ['V×V>K', '(V>K)\\(V>K)/V'],
    ['+/V', "''⍴¯1↑+\\V"],
    ['V+.×V', '+/(2⍴⎕IO)⍉V∘.×V'],
    ['A∊V', '∨/A∘.=V'],
    ['|A', '10⊥(3⍴10)⊤|A'],
    ['~A>K', 'A≤K'],
    ['⌈A÷4', '-⌊-A÷4'],
    ['V', ',⍎⍕V'],
    ['V', '⎕FI ⍕V'],
  ])('%s is %s', (left, right) => {
    const property = (lengths, list, k, origin) => {
      const user = new TestUser();
      const set = user.typeAll([
        `⎕IO←${origin}`,
        `V←,${list}`,
        `A←${lengths}⍴V`,
        `K←${k}`,
        `L←${left}`,
        `R←${right}`,
      ]);
      expect(set).toBe('');
      expect(user.type('(⍴⍴R),(⍴R),,R')).toBe(user.type('(⍴⍴L),(⍴L),,L'));
    };
    check(fc.property(shape, items, fc.nat(5), fc.nat(1), property), 25);
  });
});

describe('the stored form', () => {
  const user = new TestUser();
  user.setUp(...SET_UP, ')GROUP ALL V F', '∇H', '1+⎕∇', "2,⍎'H'");
  const { workspace } = user.interpreter.snapshot();

  test('is refused where any bit of it is wrong, or any part is missing', () => {
    expect(() => checkStored(workspace)).not.toThrow();
    const place = fc.nat(workspace.length - 1);
    const flipped = fc
      .tuple(place, fc.nat(7))
      .map(([at, bit]) => workspace.with(at, workspace[at] ^ (1 << bit)));
    const damaged = fc.oneof(
      flipped,
      place.map((at) => workspace.slice(0, at)),
      fc.uint8Array(),
    );
    check(
      fc.property(damaged, (bytes) => void expect(() => checkStored(bytes)).toThrow('DAMAGED WS')),
      1000,
    );
  });
});
