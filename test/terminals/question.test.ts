import { expect, test } from 'vitest';
import { dial, GA } from './rig.ts';

async function answered(keys: string | number[], options = {}) {
  const call = await dial(options);
  await call.trickle(keys, 1);
  await call.session.hears('ready');
  return call;
}

test.each([
  [undefined, 'UTF8', 6],
  ['xterm-256color', 'UTF8', 6],
  ['dumb', 'TTY', 0],
  ['VT100', 'TTY', 0],
  ['ANSI', 'TTY', 0],
  ['tek4015', '4015', 2],
  ['DEC-LA36', 'LA36', 2],
  ['IBM-2741', '2741', 10],
  ['bit', 'BIT', 4],
])('an empty answer from a terminal of type %s gives %s', async (type, designator, code) => {
  const call = await answered('\r\n', { type });
  expect(call.terminal.kind).toMatchObject({ designator, code });
});

test('H, a wrong answer and ATTN all ask again, and the session hears nothing of them', async () => {
  const call = await answered('h\rwhat\r\x03key\r');
  const printed = await call.printed();
  expect(printed.match(/terminal\.\. /g)).toHaveLength(4);
  expect(printed).toMatch(/2741\/EBCD +a real 2741/);
  expect(call.terminal.kind.designator).toBe('KEY');
  expect([call.session.heard, call.session.entries, call.count(GA)]).toEqual([['ready'], [], 4]);
});

test.each([
  [')1001:secret\r', 'UTF8', ')1001:secret'],
  ['"1001>secret\r', 'KEY', ')1001:SECRET'],
  ['*1001>secret\r', 'BIT', ')1001:SECRET'],
])('the sign-on %j is masked, and answers the first read', async (keys, designator, text) => {
  const call = await answered(keys, { echo: true });
  expect(await call.line('')).toBe(text);
  expect(call.terminal.kind.designator).toBe(designator);
  expect(await call.printed()).toMatch(/1001.\*{6}\r\n$/);
  expect(call.count(GA)).toBe(1);
});

test.each([
  ['2741/CORR', 0x49],
  ['2741/EBCD', 0x16],
])('a real %s is known by its parenthesis', async (designator, parenthesis) => {
  const call = await answered([0x16, 0x1c, parenthesis, 0x7c, 0x02, 0x5b, 0x1f]);
  expect(call.terminal.kind.designator).toBe(designator);
  expect(await call.line('')).toBe(')1');
});

test('lines typed ahead are read in the code that the answer chose', async () => {
  const call = await dial();
  call.send('bit\r\n2^3\r\n');
  await call.session.hears('ready');
  expect(await call.line('')).toBe('2×3');
});

test('the default is typed out as the answer', async () => {
  const call = await answered('\r', { echo: true, type: 'vt100' });
  expect((await call.screen()).at(-2)).toBe('terminal.. TTY');
});

test('the 2741 says where its parenthesis is, and masks the key of someone who has not read that', async () => {
  const call = await answered('2741\r', { echo: true });
  await call.line(')1001:key\r');
  expect((await call.screen()).slice(-3, -1)).toEqual([expect.stringContaining(') is "'), '      ∧1001(***']);
});
