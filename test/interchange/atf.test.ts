import { expect, test } from 'vitest';
import { encodeApl2 } from '../../libraries/formats/encodings/apl2-page.ts';
import { formatOf } from '../../libraries/formats/formats.ts';
import { TestUser } from '../support/user.ts';
import { afterTyping, cards, exported, sourceOf, storedOf } from './rig.ts';

const file = (...records) => Buffer.from(encodeApl2(cards(...records)));
const read = (...records) => afterTyping(file(...records), 'atf');

test('records have 80 columns, a count, and the bytes of the code page', () => {
  const user = new TestUser();
  user.setUp('V←⍳30', '∇R←F X', "R←X∧X∊'''' ⋄ →0", '∇', "W←'A',⎕UCS 10");
  expect(exported(storedOf(user), 'atf').toString('latin1')).toBe(
    cards(
      "* TYPEBALL:')DIALECT APLSF'",
      'XA\x90IO\xbd1',
      'XA\x90CT\xbd1E\xfd13',
      'XA\x90PP\xbd10',
      "* TYPEBALL:'\x90PW\xbd120'",
      "* TYPEBALL:'\x90RL\xbd0'",
      "XFF \x90FX 'R\xbdF X' 'R\xbdX^X\xee'''''''' \xd8 \xb80'",
      ' AV\xbd30\xe61 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25',
      'X 26 27 28 29 30',
      'XAW\xbd2\xe6\x90UCS 65 10',
    ),
  );
});

test.each([
  ['XAa←2 2⍴1 ¯2 3.5 1E¯3', '(⍴A),,A', '2 2 1 ¯2 3.5 0.001'],
  ["XAA←'IT''S'", 'A', "IT'S"],
  ["XAA←3⍴'A',(⎕UCS 10),'B'", '⎕UCS A', '65 10 66'],
  ['XAA←1-⎕IO-⍳3', 'A', '1 2 3'],
  ['XNA 2 2 2 1 2 3 ¯4', '(⍴A),,A', '2 2 1 2 3 ¯4'],
  ['XNA 0 7', '(⍴⍴A),A', '0 7'],
  ['XNA 1 0', '⍴A', '0'],
  ['XCA 2 2 3  A B', "'<',(,A),'>'", '< A B  >'],
  ['XCA 1 3 A\r\n', '⎕UCS A', '65 13 10'],
  ["XFf ⎕FX 'z←f x' ' →3' '' ' z←x⍪⍬'", 'F 1 2', '1 2'],
  ['XFF 2 2 4 Z←F Z←42', 'F', '42'],
  ['XA⎕PW←1000', '⎕PW', '390'],
  ["XAA←'⎕AF 9',(⎕AF 0 189),'Z'", '⎕UCS A', '9109 65 70 32 57 0 8592 90'],
  ['XAA←2 1⍴⎕AF 65 128', '(⍴A),,⎕UCS A', '2 1 65 199'],
  ['XAA←⎕AF 1 2⍴65 66', '(⍴A),,⎕UCS A', '1 2 65 66'],
  ["XFF ⎕FX 'Z←F' ('Z←''',(⎕AF 230),''',⎕AF 66')", 'F', '⍴B'],
  ["XFF ⎕FX 'Z←A F B;Z;B;T;T' 'Z←A-B'", '5 F 3', '2'],
])('reads %j', (record, expression, shown) => {
  const others = ['* a comment', '*(1994 3 1 12 0 0 0)', "XA⎕FC←'.,*0_¯'", 'XC⎕PR 1 1  ', "XA⎕LX←''"];
  expect(read(...others, record).type(expression)).toBe(`${shown}\n`);
});

test('joins records without trimming them', () => {
  expect(read(" AA←'X", "XY'").type('⍴A')).toBe('68\n');
});

const SAMPLE = cards('* sample', 'XAA←⍳3');

test.each([
  ['with line feeds', encodeApl2(SAMPLE.replaceAll('\r', ''))],
  ['with no line ends', encodeApl2(SAMPLE.replaceAll('\r\n', ''))],
  ["with DOS's end of file", encodeApl2(`${SAMPLE}\x1a`)],
  ['in UTF-8', Buffer.from(cards('XAA←⍳3'))],
])('recognises and reads a file %s', (_, bytes) => {
  expect(formatOf(Buffer.from(bytes), 'sample.txt')).toBe('atf');
  expect(afterTyping(bytes, 'atf').type('A')).toBe('1 2 3\n');
});

test('takes records that have lost their counts, but only by the name of the file', () => {
  const bytes = Buffer.from('XAA←⍳3\nXAB←4\n');
  expect([formatOf(bytes, 'a.apl'), formatOf(bytes, 'A.ATF')]).toEqual(['apl', 'atf']);
  expect(afterTyping(bytes, 'atf').type('A,B')).toBe('1 2 3 4\n');
});

test.each([
  ['XAN←1 (2 3)', 'N is a nested or mixed array'],
  ["XAN←'AB' 'CD'", 'N is a nested or mixed array'],
  ['XNN 1 3 1 2', 'the items of N do not fit its shape'],
  ['XCN 1 999999999999 A', 'the items of N do not fit its shape'],
  ['XCN', 'this object does not begin with its name'],
  ["XFOP ⎕FX 'Z←(F OP)X' 'Z←F X'", 'the header of OP is not'],
  ["XFF ⎕FX 'F' '⍸1'", 'CHARACTER ERROR ⍸'],
  ["XFF ⎕FX 'F' 'A", 'the lines of this object are not all text'],
  ['XAa←2', 'A and a are one name'],
  ['XQ', 'an object in a transfer file is of kind'],
  ['?', 'a record of a transfer file begins with'],
  [' AB←1 2', 'the file ends in the middle'],
])('refuses %j', (record, reason) => expect(() => read('XAA←1', record)).toThrow(`test.atf:2: ${reason}`));

test('an empty file has no lines', () => {
  expect(sourceOf(Buffer.alloc(0), 'atf').next()).toBeUndefined();
});

test.each([
  ['padded', encodeApl2('XAA←1 2 3'.padEnd(80) + '\r\n')],
  ['padded, in UTF-8', Buffer.from('XAA←1 2 3'.padEnd(72) + '\n')],
  ['padded too far', Buffer.from(['XAB←1', 'XAA←1 2 3'].map((record) => `${record.padEnd(82)}\n`).join(''))],
  ['trimmed', encodeApl2('XAA←1 2 3\n')],
  ['with a function', Buffer.from("XFA ⎕FX 'Z←A' 'Z←⍳3'\n")],
  ['with a setting', Buffer.from('XA⎕IO←1\nXAA←1 2 3\n')],
  ['with a shaped array', Buffer.from('* note\nXNA 1 3 1 2 3\n')],
  ['in UTF-16', Buffer.from("\ufeffXFA ⎕FX 'Z←A' 'Z←⍳3'\n", 'utf16le')],
])('recognises records with no counts: %s', (_, bytes) => {
  expect(formatOf(Buffer.from(bytes), 'standard input')).toBe('atf');
  expect(afterTyping(bytes, 'atf').type('A')).toBe('1 2 3\n');
});

test.each(['XAXIS←1 2\nXAXIS\n', ' AB←1\n AB\n', '*1\n', `${'XAB←1'.padEnd(80)}\n${'XAB+1'.padEnd(80)}\n`])(
  'takes %j for source',
  (text) => expect(formatOf(Buffer.from(text), 'standard input')).toBe('apl'),
);

test.each([
  ['\r\n', encodeApl2],
  ['\n', encodeApl2],
  ['\r\n', Buffer.from],
])('reads a first object that holds %j', (end, encode) => {
  const bytes = Buffer.from(encode(cards(`XCA 1 ${end.length + 2} P${end}Q`, 'XAB←5')));
  expect(formatOf(bytes, 'standard input')).toBe('atf');
  expect(afterTyping(bytes, 'atf').type('B,⎕UCS A')).toBe(`5 80 ${[...Buffer.from(end)].join(' ')} 81\n`);
});

test.each([0, 1, 2 ** 31 - 2, 2 ** 31 - 1, 2 ** 34, -5])(
  'offers others the link %d only if they can take it',
  (link) => {
    const [user, numeral] = [new TestUser(), String(link).replace('-', '¯')];
    user.setUp(`⎕RL←${numeral}`);
    const bytes = exported(storedOf(user), 'atf');
    expect(bytes.includes('XA\x90RL', 0, 'latin1')).toBe(link === 1 || link === 2 ** 31 - 2);
    expect(afterTyping(bytes, 'atf').type(`⎕RL-${numeral}`)).toBe('0\n');
  },
);

test('names EBCDIC', () => {
  const bytes = Buffer.from(`\xe7\xc1${'\x40'.repeat(70)}${'\xf0'.repeat(8)}`, 'latin1');
  expect(() => afterTyping(bytes, formatOf(bytes, 'sample'))).toThrow('in EBCDIC');
});
