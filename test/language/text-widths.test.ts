// Text is held in one byte a character or in four. Only the room that it takes may show which.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valueFromBytes, valueToBytes } from '../../interpreter/stored/values.ts';
import { copyAs, Kind } from '../../interpreter/values/array.ts';
import { textVector } from '../../interpreter/values/text.ts';
import { TestUser } from '../support/user.ts';

const MODES = [{}, { restless: true }, { hotAfter: 1 }, { dialect: 'GENERAL' }];

test.each([
  ['A', 1],
  ['ÿ', 1],
  ['Ā', 4],
  ['⍴', 4],
])('%s takes %i bytes, also when it has been stored', (character, bytes) => {
  const user = new TestUser({ restless: true });
  user.setUp(`T←0⍴'${character}'`);
  const before = user.interpreter.status().bytes;
  user.setUp(`T←100000⍴'${character}'`, 'T←T');
  expect(user.interpreter.status().bytes - before).toBe(100000 * bytes);
});

test('the stored form is the same for both widths, and has four bytes a character', () => {
  const narrow = textVector('CAFÉ ÿ');
  const bytes = valueToBytes(narrow);
  expect(narrow.kind).toBe(Kind.ByteText);
  expect(bytes).toEqual(valueToBytes(copyAs(Kind.WideText, narrow)));
  expect([...new Int32Array(bytes.slice(-24).buffer)]).toEqual([67, 65, 70, 201, 32, 255]);
  expect(valueFromBytes(bytes)).toMatchObject({ kind: Kind.ByteText, data: narrow.data });
});

test.each(MODES)('a wide character widens the text that it is put in, with %j', (mode) => {
  const user = new TestUser(mode);
  user.setUp('∇PUT C;I', 'I←0', 'L:I←I+1', 'T[I]←C[I]', 'U←U,C[I]', '→(I<⍴C)/L', '∇');
  user.setUp('⎕IO←1', "T←20⍴'.'", "U←''", "PUT 'ABCD'", "PUT 'AÿB⍴Ł'");
  expect(user.type('T,U')).toBe('AÿB⍴Ł...............ABCDAÿB⍴Ł\n');
});

// The workspace has 16 MB.
test.each([{}, { dialect: 'GENERAL' }])('text that fits when wide can be widened, with %j', (mode) => {
  const user = new TestUser(mode);
  user.setUp('⎕IO←1', "T←4000000⍴'AB'", "T[2]←'⍴'");
  expect(user.type('3↑T')).toBe('A⍴A\n');
});

test('primitives give the same for narrow text as for the same text held wide', () => {
  const user = new TestUser();
  // prettier-ignore
  const expressions = [
    'A=⌽A', "A≠'Ł'", "A='ÿ'", 'A∘.=B', 'A⍳B', 'B∊A', "A⍳'ŁA'", "A∊'Łÿ'", 'A,B', '⍋A', 'A<⌽A', '⎕UCS A',
    '(9 5⍴A)∧.=5 9⍴B', '(300 3⍴A)+.≠3⍴B', '=/A', "'A2,X1,A1'$(2 2⍴A)", '99↑A',
  ];
  const texts = fc.string({ unit: fc.constantFrom(...'AB tÿ'), minLength: 2, maxLength: 90, size: 'max' });
  const answers = (a, b) => {
    user.setUp(`A←${a}`, `B←${b}`);
    return expressions.map((expression) => user.type(`0 0⍴R←${expression}`) + user.type('R'));
  };
  const wide = (text) => `1↓'⍴${text}'`;
  fc.assert(
    fc.property(texts, texts, (a, b) => {
      const expected = answers(wide(a), wide(b));
      expect(expected.join()).not.toContain('ERROR');
      expect(answers(`'${a}'`, `'${b}'`)).toEqual(expected);
      expect(answers(`'${a}'`, wide(b))).toEqual(expected);
      expect(answers(wide(a), `'${b}'`)).toEqual(expected);
    }),
    { seed: 2741, numRuns: 12 },
  );
});
