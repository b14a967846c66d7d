import { expect, test } from 'vitest';
import { matches } from '../../interpreter/files/listing.ts';
import { parseFileName, parseWorkspaceName } from '../../interpreter/files/names.ts';

const parse = (text) => parseWorkspaceName(text, { account: 1001 });

test.each([
  ['', {}],
  ['mine', { name: 'MINE' }],
  ['259', { library: 259 }],
  ['259 NAME:KEY', { library: 259, name: 'NAME', password: 'KEY' }],
  ['LIB259:NAME -KEY', { library: 259, name: 'NAME', password: 'KEY' }],
  ['LIB001:NAME:KEY', { library: 1, name: 'NAME', password: 'KEY' }],
  ['SYS:NEWS', { library: 1, name: 'NEWS' }],
  ['WS40-SESAME ABC D', { name: 'WS40', password: 'SESAME', rest: ['ABC', 'D'] }],
  ['1001 MINE:SESAME X Q', { library: 1001, name: 'MINE', password: 'SESAME', rest: ['X', 'Q'] }],
  ['NAME[1002]', { library: 1002, name: 'NAME' }],
  ['[4,311]', { library: 4 * 2 ** 18 + 0o311 }],
  [
    'DSK:MYWORK.APL<157>[147,3216]',
    { device: 'DSK', name: 'MYWORK', extension: 'APL', protection: 0o157, library: 0o147003216 },
  ],
  ['A [1002] <7>', { name: 'A', library: 1002, protection: 7 }],
  ['DSK:A', { device: 'DSK', library: 1001, name: 'A' }],
  ['WS40,VAR', { name: 'WS40', extension: 'VAR' }],
  ['3 MTA1:WS35', { tapePosition: 3, device: 'MTA1', name: 'WS35' }],
  ['MTA:', { device: 'MTA0' }],
  ['>1002>NAME', { library: 1002, name: 'NAME' }],
  ['>udd>1002>name', { library: 1002, name: 'NAME' }],
  ['A:B', { name: 'A', password: 'B' }],
  ['A -', { name: 'A', password: '' }],
  ['-KEY', { password: 'KEY' }],
  ['CONTIN', { name: 'CONTINUE', startsUp: true }],
  ['A̲∆1', { name: 'A̲∆1' }],
  ['MY←DATA', { name: 'MY_DATA' }],
  ['DATA⌿V', { name: 'DATA', extension: 'CSV' }],
  ['A:B⌿V', { name: 'A', password: 'B⌿V' }],
])('%j is read', (text, parts) => {
  expect(parse(text)).toEqual({ rest: [], ...parts });
});

test.each([
  ['../../etc/passwd', 'PARAMETER'],
  ["A';DROP", 'PARAMETER'],
  ['A<8>', 'PARAMETER'],
  ['A*', 'PARAMETER'],
  ['DSK', 'PARAMETER'],
  ['A'.repeat(33), 'PARAMETER'],
  ['0 A', 'IMPROPER_LIBRARY'],
  ['99999999999999999999 A', 'IMPROPER_LIBRARY'],
  ['2 A[3]', 'IMPROPER_LIBRARY'],
  ['LIB1000:A', 'NO_DEVICE'],
  ['MTA8:A', 'NO_DEVICE'],
])('%j is refused', (text, kind) => {
  expect(() => parse(text)).toThrow(expect.objectContaining({ kind }));
});

test('switches follow a name and its password', () => {
  expect(parseFileName('a|i-key/bu /share')).toMatchObject({
    name: 'A',
    extension: 'ABI',
    password: 'KEY',
    switches: ['BU', 'SHARE'],
  });
});

test.each([
  ['*', '', true],
  ['A*B?', 'AXBBC', true],
  ['A*B?', 'AXB', false],
  ['?', 'A̲', true],
  ['*A'.repeat(15) + 'B', 'A'.repeat(32), false],
])('the wildcard %s on %j', (pattern, name, expected) => {
  expect(matches(pattern, name)).toBe(expected);
});
