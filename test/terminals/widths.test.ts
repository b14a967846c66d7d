import { expect, test } from 'vitest';
import { columnAfter, withCaretsAligned } from '../../server/terminals/glyphs/widths.ts';
import { dial } from './rig.ts';

const WIDTHS: [string, number][] = [
  ['🇯🇵', 2],
  ['🇯🇵🇮🇹', 4],
  ['🇯', 1],
  ['🎲語', 4],
  ['e\u0301', 1],
];

test.each(WIDTHS)('%s takes %i columns, and a caret allows for that', async (text, columns) => {
  expect(columnAfter(text)).toBe(columns);
  const report = (blanks) => `ERROR\n'${text}'÷2\n${' '.repeat(blanks + 2)}∧\n`;
  expect(withCaretsAligned(report([...text].length))).toBe(report(columns));
  const call = await dial({ designator: 'UTF8' });
  call.terminal.print(report([...text].length));
  expect((await call.printed()).replaceAll('\r', '')).toBe(report(columns));
});

test('a mark to the right of a flag is under its own character', async () => {
  const call = await dial({ designator: 'UTF8' });
  const marking = '🇯🇵AB';
  expect(await call.line('  /\r', { prompt: `${marking}\n`, marking })).toBe('  /');
});
