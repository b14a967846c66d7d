import { describe, expect, test } from 'vitest';
import { applyMarks } from '../../interpreter/editor/characters.ts';
import { ParityOrUtf8Code } from '../../server/terminals/codes/parity.ts';
import { TestUser } from '../support/user.ts';
import { dial } from './rig.ts';

const ones = (byte) => byte.toString(2).replaceAll('0', '').length;
const TOP_BITS = { mark: () => 1, even: (byte) => ones(byte) % 2, odd: (byte) => 1 - (ones(byte) % 2) };

function decoded(bytes) {
  const code = new ParityOrUtf8Code();
  return [...bytes].map((byte) => code.decode(byte)).join('');
}

describe.each(Object.entries(TOP_BITS))('with %s parity', (_, topBit) => {
  const sent = (text) => [...Buffer.from(text)].map((byte) => byte | (topBit(byte) << 7));

  test.each(['H\r', 'tty\r\n', ')77:B1\r', 'B1+C2\r', '\r\n'])('%j is read', (text) => {
    expect(decoded(sent(text))).toBe(text);
  });

  test('a sign-on at the question gives TTY, whose ATTN is heard', async () => {
    const call = await dial();
    call.send(sent(')10\r\n'));
    await call.session.hears('ready');
    expect(call.terminal.kind.designator).toBe('TTY');
    expect(await call.line([])).toBe(')10');
    expect(await call.line(sent('B1.RO2\r'))).toBe('B1⍴2');
    call.send(sent('\x03'));
    await call.session.hears('attention');
  });
});

test('without parity a TTY takes UTF-8, and a stray byte is no letter', () => {
  for (const text of ['⍳3\r', '×2\r', 'é\r', '😀\r']) expect(decoded(Buffer.from(text))).toBe(text);
  expect(decoded(Buffer.from(')1001\r\xe9\r', 'latin1'))).toBe(')1001\r\ufffd\r');
});

test.each([
  ['àèìòù ÀÈÌÒÙ ỳǹẁ', 'line', '⍺∊⍳○↓ ⍺∊⍳○↓ ↑⊤⍵'],
  ['i\u03004', 'line', '⍳4'],
  ["'lì'è'sì' ⍝ così", 'line', "'lì'∊'sì' ⍝ così"],
  ['‘lì’,ì2', 'line', '‘lì’,⍳2'],
  ["giù',ì2", 'quotation', "giù',⍳2"],
  [')MSG 3 ciò', 'line', ')MSG 3 ciò'],
  [')HELP ì', 'line', ')HELP ⍳'],
  ['I ì9', 'request', 'I ⍳9'],
  ['L già', 'request', 'L già'],
  ['é', 'line', 'é'],
  ['già', undefined, 'già'],
] as const)('with a dead key, %s as %s is %s', async (keys, apl, line) => {
  const call = await dial({ designator: 'UTF8', echo: true });
  expect(await call.line(`${keys}\r`, { apl })).toBe(line);
});

describe.each(['2741', 'KEY'])('on %s', (designator) => {
  test.each([
    ['/', 'ABCDFG'],
    ['\b/', 'ABCEFG'],
    ['\b\b\b/  /', 'ACDFG'],
    ['\b\b2', 'AB  CDEFG'],
    [`${'\b'.repeat(9)}/`, 'BCDEFG'],
    ['\b\b', 'ABCDEFG'],
  ])('the marks %j, begun under E, leave %s', async (keys, left) => {
    const call = await dial({ designator, echo: true });
    const text = 'ABCDEFG';
    const marks = await call.line(`${keys}\r`, { prompt: `${text}\n    `, marking: text });
    expect(applyMarks({ stage: 'marking', text, column: 4 }, marks as string, 80).text).toBe(left);
  });

  test('LINEFEED alone rubs a line out', async () => {
    const call = await dial({ designator });
    expect(await call.enter('\r')).toEqual({ kind: 'line', text: '' });
    expect(await call.enter('\0\n')).toEqual({ kind: 'line', text: '', rubbedOut: true });
  });
});

test.each([
  ['APL360', '2\n'],
  ['APLSF', '1\n2\n'],
])('in %s, a function whose first line is rubbed out prints %j', (dialect, printed) => {
  const user = new TestUser({ dialect });
  for (const line of ['∇F', '1', '2', '[1]']) user.type(line);
  user.answer({ kind: 'line', text: '', rubbedOut: true });
  for (const line of ['', '∇']) user.type(line);
  expect(user.type('F')).toBe(printed);
});
