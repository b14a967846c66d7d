import { expect, test } from 'vitest';
import { TransferSource } from '../../libraries/formats/atf/reader.ts';
import { linesIn, TextSource } from '../../libraries/formats/source/reader.ts';
import { cards } from './rig.ts';

/** Each warning as its line and its two spellings. */
function warningsFrom(open) {
  const warnings: string[] = [];
  const source = open((sentence) =>
    warnings.push(/:(\d+): warning: (\S+) and (\S+) /.exec(sentence).slice(1).join(' ')),
  );
  while (source.next());
  source.finish();
  return warnings;
}

const warningsFor = (text) =>
  warningsFrom((warn) => new TextSource('f', linesIn(text.replaceAll(' | ', '\n')), false, warn));

test.each([
  ['two variables', 'sum←1 | Sum←2 | SUM←3', 'sum Sum'],
  ['two in one line', '1+(a←2)×A←3', 'a A'],
  ['two functions', '∇go | 1 | ∇ | ∇GO | 2 | ∇', 'go GO'],
  ['a function and a variable', '∇z←top x | z←x | ∇ | TOP←1', 'top TOP'],
  ['two arguments', '∇z←a f A | ∇', 'a A'],
  ['a function and its result', '∇sum←SUM x | ∇', 'SUM sum'],
  ['a label and a local', '∇f;l | L:1 | ∇', 'l L'],
  ['a local and a later global', '∇z←f k | z←K | ∇ | K←1', 'k K'],
  ['a local and a global that the file never sets', '∇z←f k | z←k+K | ∇', 'k K'],
  ['a local and a function that it hides', '∇z←G | z←1 | ∇ | ∇z←f g | z←G | ∇', 'g G'],
  ['a local and what a callee reads', 'K←1 | ∇f;k | g | ∇ | ∇g | h | ∇ | ∇h | K | ∇', 'k K'],
  ["a local and its caller's", '∇f;K | g | ∇ | ∇g;k | K | ∇', 'k K'],
  ['globals that functions set', '∇f | t←1 | ∇ | ∇g | T←2 | ∇', 't T'],
  ['names in a listing', 'N←1 |     ∇ f;n | [1]   N |     ∇', 'n N'],
  ['names that were cleared away since', '∇f | t←1 | ∇ | T←2 | )CLEAR', 't T'],
])('warns once of %s', (_, text, warning) => {
  expect(warningsFor(text).map((each) => each.split(' ').slice(1).sort())).toEqual([
    warning.split(' ').sort(),
  ]);
});

test('gives the line at which they meet', () => {
  expect(warningsFor('K←1 | ∇f;k | 2 | K | ∇')).toEqual(['4 k K']);
});

test.each([
  ['locals of two functions', '∇z←f x | z←x | ∇ | ∇Z←G X | Z←f X | ∇'],
  ['a local and a global that it never hides', 'X←1 | ∇z←f x | z←x | ∇ | f X'],
  ['one name that is written in two ways', 'Total←1 | TOTAL+total | ∇Z←F X | z←x | ∇ | f 1'],
  ["a callee that sets its caller's local", 'T←1 | ∇f;t | g | ∇ | ∇g | t←2 | ∇'],
  ['quotes, comments, exponents and system names', "E3←IO←A←1 | ∇f;e3;io;a | 1E3,⎕IO,'A←1 | A' ⍝ A | ∇"],
  ['a name that was erased', 'a←1 | )ERASE a | A←2'],
  ['another workspace', 'a←1 | )CLEAR | A←2'],
  ['a request to the editor', '∇F | 1 | ∇ | ∇f[⎕]∇'],
])('is silent about %s', (_, text) => expect(warningsFor(text)).toEqual([]));

test('warns before a call, which may never end', () => {
  const warnings: string[] = [];
  const source = new TextSource('f', linesIn('N←1\n∇f;n\nN\n∇\nf\n'), false, (each) => warnings.push(each));
  for (let line = 0; line < 5; line++) source.next();
  expect(warnings).toEqual(['f:3: warning: n and N are one name here, since case does not count.']);
});

test('warns of a transfer file, with the number of the record', () => {
  const bytes = Buffer.from(cards("XFF ⎕FX 'Z←F w' 'Z←W'", 'XAW←2'));
  expect(warningsFrom((warn) => new TransferSource('f', bytes, warn))).toEqual(['1 w W']);
});
