import { describe, expect, test } from 'vitest';
import { decodeSource } from '../../libraries/formats/encodings/decode.ts';

const decoded = (bytes, encoding?) => decodeSource(Buffer.from(bytes), 'f', encoding);
const legacy = (text) => Buffer.from(text, 'latin1');
const little = (text) => Buffer.from(text, 'utf16le');

const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'marked UTF-8': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': little,
  'UTF-16BE': (text) => little(text).swap16(),
  'marked UTF-16LE': (text) => little(`\ufeff${text}`),
  'marked UTF-16BE': (text) => little(`\ufeff${text}`).swap16(),
};

describe.each(Object.entries(ENCODINGS))('%s', (_, encode) => {
  test.each(['2+2', '⍴⍳5', "A←'é😀'\n\n⌽A\n", '名前,値\n東京都,大阪府京都府\n'])(
    'reads %j with any line ends',
    (text) => {
      for (const end of ['\n', '\r\n', '\r']) expect(decoded(encode(text.replaceAll('\n', end)))).toBe(text);
    },
  );
});

test.each([
  ['an empty file', '', ''],
  ["DOS's end of file", 'A\r\n\x1a', 'A\n'],
  ['a return that was doubled', 'A\r\r\nB', 'A\nB'],
  ['a NUL in UTF-8', "A←'\0'\n", "A←'\0'\n"],
])('takes %s', (_, given, text) => expect(decoded(given)).toBe(text));

describe('a legacy code page', () => {
  test.each([
    [
      'letters on which the Windows pages agree',
      'caf\xe9 M\xfcller \x93Stra\xdfe\x94 \x805',
      'café Müller “Straße” €5',
    ],
    ['APL with only the glyphs of Latin-1', '6\xf7\xaf3\xd72', '6÷¯3×2'],
    ["APL2's page", 'A\xbd2 3\xe6\xec6 \xe4 caf\x82', 'A←2 3⍴⍳6 ⍝ café'],
  ])('is read for %s', (_, bytes, text) => expect(decoded(legacy(bytes))).toBe(text));

  test.each([
    ['French or Czech', 'cr\xe8me'],
    ['Cyrillic', '\xcf\xf0\xe8\xe2\xe5\xf2'],
    ['from a Macintosh', 'caf\x8e'],
    ['from DOS', 'M\x81ller'],
  ])('is named where the text may be %s', (_, bytes) => {
    expect(() => decoded(legacy(`one\r\n${bytes}`))).toThrow(
      /^f:2: this is not UTF-8.*\n.*--encoding windows-1252/,
    );
  });

  test('is shown as each page reads it', () => {
    expect(() => decoded(legacy('cr\xe8me'))).toThrow(/1252 +reads +crème\n.*1250 +reads +crčme/);
  });

  test('can be given, but a mark overrules it', () => {
    expect(decoded(legacy('\xcf\xf0\xe8'), 'windows-1251')).toBe('При');
    expect(decoded('\ufeffé', 'windows-1251')).toBe('é');
    expect(() => decoded('A', 'klingon')).toThrow('the encoding klingon is not known');
  });
});

test.each([
  [
    'UTF-8 with a stray byte',
    Buffer.concat([Buffer.from('A←1\n'), legacy('\xe9\n')]),
    'f:2: this line is not UTF-8',
  ],
  ['UTF-16 that is cut short', little('\ufeffA\nB').subarray(0, -1), 'f:2: this line is not UTF-16LE'],
  ['UTF-32', legacy('\xff\xfe\0\0A\0\0\0'), 'utf-32 is not known'],
  ['a picture', legacy('\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\x01\0'), 'f is not a text file'],
])('refuses %s', (_, bytes, complaint) => expect(() => decoded(bytes)).toThrow(complaint));
