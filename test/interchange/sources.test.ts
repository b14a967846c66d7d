import { describe, expect, test } from 'vitest';
import { tidySource } from '../../libraries/formats/source/reader.ts';
import { afterTyping, lines } from './rig.ts';

describe('a listing', () => {
  const BODY = ['[1]   R←0', '[2]  L:R←R+X', '[3]   →(0<X←X-1)/L'];

  test.each([
    ['as the editor shows it', ['    ∇ R←SUM X', ...BODY, '    ∇']],
    ['below the request that showed it', ['      ∇SUM[⎕]∇', '    ∇ R←SUM X', ...BODY, '    ∇']],
    ['from APL2', ['    ∇', '[0]   R←SUM X', ...BODY, '    ∇ 1994-03-01 12.00.00 (GMT)']],
    ['with no opening del', ['[0]   R←SUM X', ...BODY, '∇']],
    [
      'with tabs, blank lines and a page break',
      ['\t∇R←SUM X', '', BODY[0], '', `\f${BODY[1]}`, `\t${BODY[2]}`, '\t∇'],
    ],
  ])('is read %s', (_, listing) => expect(afterTyping(lines(...listing)).type('SUM 4')).toBe('10\n'));

  test('keeps the place of an empty line', () => {
    expect(afterTyping(lines('∇F', '[1] →4', '[2]', "[3] 'NO'", "[4] 'YES'", '∇')).type('F')).toBe('YES\n');
  });

  test('is refused where a folded line would be lost', () => {
    expect(() => afterTyping(lines('∇F', '[1] 1+', '      2', '[2] 3', '∇'))).toThrow(
      /^test.apl:4: .* folded/,
    );
  });

  test('leaves alone requests to the editor, and what is quoted', () => {
    const source = lines('∇F', '1', '[1] 2', '∇', '∇F[⎕]∇', '∇F[1] 3∇', "A←'", '[0] =\u0338', "[1]'");
    expect(tidySource(source, 'f')).toBe(source);
  });
});

test('≠ that was decomposed is put together again', () => {
  expect(afterTyping('A←1=\u03382').type('A')).toBe('1\n');
});

test('only a first line can name the interpreter', () => {
  expect(tidySource(lines('#!/usr/bin/env -S typeball run', '#!/3'), 'f')).toBe(lines('', '#!/3'));
});

test('mnemonics are decoded, also across the lines of a quotation', () => {
  const source = lines('#!/bin/typeball', 'A_2 3.RO.IO6 " a.log', "B_'one", "a.log'#2");
  expect(tidySource(source, 'f', true)).toBe(lines('', 'A←2 3⍴⍳6 ⍝ a.log', "B←'one", "a.log'×2"));
});

test.each([
  ['∇R←A F B;R;T;B ; T;⎕IO;⎕IO ⍝ a;T', '∇R←A F B;T;⎕IO ⍝ a;T'],
  ['∇F;T;T∇', '∇F;T∇'],
  ['∇F;t;T;F', '∇F;t;T;F'],
])('a header %s loses only its repeated locals', (header, kept) => {
  expect(tidySource(header, 'f')).toBe(lines(kept));
});

describe("GNU APL's dump", () => {
  const dump = (...body) =>
    lines(
      '#!/usr/local/bin/apl --script',
      ' ⍝⍝⍝⍝',
      '⍝',
      '⍝ demo 2024-01-02  03:04:05 (GMT+1)',
      ' ⍝⍝⍝⍝',
      '',
      ...body,
    );

  test('has its settings taken where they exist here', () => {
    const settings = ['⎕CT←9.9999999999999982E¯14', '⎕FC←(,⎕UCS 46 44 8902 48 95 175)', '⎕IO←0', '⎕L←0'];
    settings.push("⎕LX←' ' ⍝ proto 1", '  ⎕LX←0⍴⎕LX ⍝ proto 2', '⎕PP←34', "⎕PR←,' '", '⎕PS←0 0', '⎕PW←10000');
    settings.push('⎕R←0', '⎕RL←16807', '⎕TZ←-6', '⎕X←0');
    expect(afterTyping(dump(...settings)).type('⎕IO,⎕PP,⎕PW,⎕RL,⍴⎕LX')).toBe('0 18 390 16807 0\n');
  });

  test.each([
    ['  ⎕PW ← 999 ⍝ wide', '⎕PW', '390'],
    ['⎕pp←99 # all', '⎕PP', '18'],
    ['a←1 ⋄ ⎕PW←1E4 ⋄ ⎕TZ ← 2 ⋄ b←2', 'A,B,⎕PW', '1 2 390'],
    ["⎕FC←'⋄' ⋄ a←'⎕PW←999'", 'A', '⎕PW←999'],
    ['a←\'⍬ "q" #\n⍪\'⍪"!" # note', 'A', '⍬ "q" #\n⍪!'],
    ["a←⍎'\"it\"⍪''#'' # note'", 'A', 'it#'],
    ["t←'(⍴⍬)⍪4'", '⍎T', '0 4'],
  ])('may have %j', (line, expression, shown) => {
    expect(afterTyping(dump(line)).type(expression)).toBe(`${shown}\n`);
  });

  test('has its large arrays filled', () => {
    const user = afterTyping(
      dump(
        ...['m←2 3⍴0 ⍝ prolog ≡1', '  (,m)[⍳4]←1 2 3 4', '  (,m)[4+⍳2]←5.5 ¯6'],
        ...['t←5⍴0 ⍝ prolog ≡1', "  (t)[⍳3]←'a''',(,⎕UCS 10)", "  (t)[3+⍳2]←'bc'"],
        ...['s←1 2⍴0 ⍝ prolog ≡1', "  (,s)[⍳2]←'ok'"],
      ),
    );
    expect(user.typeAll(['(⍴M),,M', 'T', '⍴S', 'S'])).toBe("2 3 1 2 3 4 5.5 ¯6\na'\nbc\n1 2\nok\n");
  });

  test.each([
    ['#!/usr/bin/apl --script', 'a←⍴⍬'],
    ['a←1⍴0 ⍝ prolog ≡1', '  (a)[⍳1]←0'],
    ['a←0', "⎕FC←'.,'", '⎕X←0'],
  ])('is known without its banner by %s', (...body) => {
    expect(afterTyping(lines(...body)).type('A')).toBe('0\n');
  });

  test('has its functions defined, locked or not', () => {
    const user = afterTyping(
      dump('∇z←f x', ' →3', '', ' z←(⍴"a"),⍴⍬⍪x⋆2 # it\'s', '∇', '∇z←g', ' z←"it\'s"', '⍫'),
    );
    expect(user.typeAll(['F 1 2', 'G', "⍴⎕CR 'G'"])).toBe("1 2\nit's\n0 0\n");
  });

  test.each([
    ['a nested array', ['n←00 00', "    ((⎕IO+0)⊃n)←'ab'"], 'test.apl:8: n is a nested or mixed array'],
    ['names that differ only in case', ['∇z←Go x;y', '∇', 'go←1'], 'test.apl:9: Go and go are one name'],
  ])('is refused for %s', (_, body, complaint) =>
    expect(() => afterTyping(dump(...body))).toThrow(complaint),
  );
});
