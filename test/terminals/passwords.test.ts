// The passwords of workspaces and files, as they are typed.
import { expect, test } from 'vitest';
import { COMMANDS } from '../../interpreter/commands/table.ts';
import { dial, PROMPT, UP } from './rig.ts';

const screen = (designator = 'UTF8') => dial({ designator, echo: true, width: 80 });

test.each([
  ')SAVE W:zyzzy',
  ' ) sav w-zyzzy',
  ')LOAD 259 W<055> -zyzzy',
  ')LO LIB259:W:zyzzy',
  ')LOAD LIB259:W -zyzzy',
  ')COPY W[1002]:zyzzy X Y',
  ')PC W -zyzzy X',
  ')WS :zyzzy',
  ')PASSWORD zyzzy',
  ')CREATE 1E3 DSK:F-zyzzy 16',
  ')LAOD W:zyzzy',
  ')A 7 AL:zyzzy',
])('%j is masked, entered whole, and not recalled', async (line) => {
  const call = await screen();
  expect(await call.line(`${line}\r`)).toBe(line);
  expect(await call.line(`${UP}\r`)).toBe('');
  expect((await call.screen())[0]).toBe(PROMPT + line.replace('zyzzy', '*****'));
  expect(call.received).not.toMatch(/[yz]/);
});

test('no command whose syntax has a password is recalled with one', async () => {
  const call = await screen();
  const names = COMMANDS.filter(({ syntax }) => /password|:key/.test(syntax)).map(({ name }) => name);
  expect(names).toContain('PCOPY');
  for (const name of names) await call.line(`)${name} W:zyzzy\r`);
  expect(await call.line(`${UP}\r`)).toBe('');
});

test.each([
  ')LOAD LIB259:W',
  ')SAVE MTA0:W',
  ')PASSWORD -',
  ')MSG 2 RE: TWO-THIRDS',
  ')TERMINAL UTF-8',
  'A-B',
])('%j has no password, and is shown and recalled', async (line) => {
  const call = await screen();
  await call.line(`${line}\r`);
  expect((await call.screen())[0]).toBe(PROMPT + line);
  expect(await call.line(`${UP}\r`)).toBe(line);
});

test('Tab lists nothing for a password, and a backquote in one still gives a glyph', async () => {
  const call = await screen();
  call.session.names = ['ZYX', 'ZYW'];
  call.terminal.read({ prompt: PROMPT });
  await call.trickle(')COPY W:`rZY\t', 1);
  expect(await call.printed()).not.toContain('ZY');
  call.send('\r');
  expect(await call.session.nextEntry()).toEqual({ kind: 'line', text: ')COPY W:⍴ZY ' });
});

test('on paper it is masked, and is not typed again after a bad overstrike', async () => {
  const call = await screen('KEY');
  expect(await call.enter('"copy w>zzz xO\bR\r')).toEqual({ kind: 'badCharacter', text: ')COPY W:' });
  expect(await call.printed()).toContain('"copy w>PPP x');
});
