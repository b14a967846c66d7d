// Thresholds that only whole statements reach: indexing, growth in place, reuse of stores, and nested arrays.
import { describe, expect, test } from 'vitest';
import { TestUser } from '../support/user.ts';

const CHUNK = 2 ** 16;
const around = (size) => [size - 1, size, size + 1, 2 * size + 3];

/** Each claim is an expression that is 1 where it holds. */
function expectTrue(dialect, setUp, claims) {
  const user = new TestUser({ dialect, memory: 2 ** 29 });
  user.setUp('⎕IO←1', ...setUp);
  for (const claim of claims) expect(user.type(claim), claim).toBe('1\n');
  expect(user.faults).toEqual([]);
}

describe.each(['APLSF', 'GENERAL'])('%s', (dialect) => {
  test.each([...around(24), ...around(CHUNK)])('indexing and assigning %i items', (length) => {
    expectTrue(
      dialect,
      [`N←${length}`, 'V←0.5+⍳N', 'I←(N+1)-⍳N', 'M←(2,N)⍴⍳2×N', 'W←N⍴0', 'W[I]←V'],
      ['∧/V[I]=I+0.5', '∧/M[2;]=N+⍳N', '∧/M[2;I]=N+I', '∧/W=I+0.5'],
    );
  });

  test('a vector that grows an item at a time keeps them all, and so does a copy taken on the way', () => {
    const grow = ['∇GROW N', 'R←R,1+⍴R', '→(N>⍴R)/1', '∇'];
    expectTrue(
      dialect,
      [...grow, 'R←⍳0', 'GROW 1000', 'C←R', 'GROW 4200', 'R←R,0.5'],
      ['∧/C=⍳1000', '∧/R=(⍳4200),0.5'],
    );
  });

  // A thread keeps 4 stores of a size and 64 sizes, and only until its machine pauses.
  test.each([3, 4, 5, 11].flatMap((alike) => [63, 64, 65, 131].map((sizes) => [alike, sizes])))(
    'stores given up, %i alike in %i sizes, come back clean and to one array each',
    (alike, sizes) => {
      const names = Array.from({ length: alike }, (_, at) => `A${at}`);
      const churn = [
        '∇Z←CHURN N',
        'Z←1',
        `MORE:${names.map((name, at) => `${name}←${at}+⍳N+99`).join(' ⋄ ')}`,
        ...names.map((name, at) => `Z←Z∧∧/${name}=${at}+⍳N+99`),
        names.map((name) => `${name}←0`).join(' ⋄ '),
        'Z←Z∧0=+/(N+99)⍴0×N',
        '→(0<N←N-1)/MORE',
        '∇',
      ];
      expectTrue(dialect, churn, [`CHURN ${sizes}`]);
    },
  );
});

test('a store of more than 128 MB is not kept, and those beside it are unharmed', () => {
  const sum = (length) => `${length}=+/(${length}⍴0.25)+${length}⍴0.75`;
  expectTrue('APLSF', [], [`(${sum(2 ** 24 + 1)})∧(${sum(2 ** 24)})∧${sum(100)}`]);
});

describe('nested arrays', () => {
  test.each([...around(64), CHUNK + 1])('of %i items', (length) => {
    expectTrue(
      'GENERAL',
      [`N←${length}`, 'X←(⊂1 2)¨+⍳N'],
      ['N=⍴X', '(⊃[2]⌽X)≡(⌽⍳N)∘.+1 2', '(⊃[2]X)≡(⍳N)∘.+1 2', '(X∊1↓X)≡1<⍳N', '(,⊃X⍳⌽X)≡⌽⍳N'],
    );
  });

  test.each(around(4))(
    'cost the same when %i items are added at once as when they are made whole',
    (more) => {
      const bytesAfter = (...lines) => {
        const user = new TestUser({ dialect: 'GENERAL' });
        user.setUp('P←⊂1 2 3', `Q←${more}⍴P,(⊂4 5),⊂6 7`, ...lines);
        expect(user.type("X≡'A',P,Q")).toBe('1\n');
        return user.interpreter.status().bytes;
      };
      expect(bytesAfter("X←'A',P", 'X←X,Q')).toBe(bytesAfter("X←⌽⌽'A',P,Q"));
    },
  );

  test.each([0x27ff, 0x2800, 0x2801])(
    'hold the character %i, whether or not its scalar is shared',
    (code) => {
      expectTrue(
        'GENERAL',
        [`X←1,⎕UCS ${code} ${code}`],
        [`(⎕UCS 1↓X)≡${code} ${code}`, `(X∊⎕UCS ${code})≡0 1 1`],
      );
    },
  );
});

// A statement of more than 100 nodes gets no shortcut, and any gets one only once it has been read.
test.each([48, 49, 50, 51, 103])('a statement with %i additions gives the same each time', (additions) => {
  const claim = `${additions + 3}=F 3`;
  expectTrue('GENERAL', ['∇Z←F X', `Z←${'1+'.repeat(additions)}X`, '∇'], [claim, claim, claim]);
});
