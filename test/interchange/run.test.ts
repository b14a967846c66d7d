import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { describe, expect, onTestFinished, test } from 'vitest';
import { exportBanner } from '../../libraries/formats/source/reader.ts';
import { PROGRAM, typeball } from '../support/server.ts';
import { lines, scratchFile } from './rig.ts';

const piped = (input, ...flags) => typeball(['run', ...flags], { input });
const gives = (stdout) => ({ status: 0, stdout, stderr: '' });

function started() {
  const child = spawn(process.execPath, [PROGRAM, 'run']);
  onTestFinished(() => void child.kill('SIGKILL'));
  child.stdout.setEncoding('utf8');
  return child;
}

test('prints results only', async () => {
  const source = lines(
    '#!/usr/bin/env -S typeball run',
    '∇R←F X',
    'R←X×2',
    '∇',
    'F ⍳3',
    ')OFF',
    "'NOT REACHED'",
  );
  expect(await typeball(['run', scratchFile('a.apl', source)])).toEqual(gives('2 4 6\n'));
  expect(await piped('⍳3', '--dialect', 'apl360')).toEqual(gives('1  2  3\n'));
  expect(await piped('')).toEqual(gives(''));
});

test("passes over the replies to an export's settings, and no others", async () => {
  const source = lines(')DIALECT APL360', ')DIALECT', 'A←1', ')VARS');
  expect(await piped(source)).toEqual(gives('WAS APLSF\nAPL360\nA\n'));
  expect(await piped(`${exportBanner('W')}\n${source}`)).toEqual(gives('APL360\nA\n'));
});

test.each([[['--dialect']], [['--dialect', 'APL3']], [['a.apl', 'b.apl']], [['--fast']]])(
  'refuses %j',
  async (flags) => {
    expect(await piped('1', ...flags)).toMatchObject({
      status: 1,
      stdout: '',
      stderr: expect.stringMatching(/^error: /),
    });
  },
);

test('decodes a file and a pipe alike', async () => {
  const bytes = Buffer.from('\ufeff⍳2\r\n⍳3', 'utf16le').swap16();
  expect(await typeball(['run', scratchFile('a.apl', bytes)])).toEqual(gives('1 2\n1 2 3\n'));
  expect(await piped(bytes, '-')).toEqual(gives('1 2\n1 2 3\n'));
  expect(await piped(Buffer.from("'cr\xe8me'", 'latin1'), '--encoding', 'latin1')).toEqual(gives('crème\n'));
});

test('reads and writes mnemonics', async () => {
  expect(await piped(lines('A_.IO3', '1-A', '.BXTT'), '--terminal', 'tty')).toEqual(
    gives('0 .NG1 .NG2\n0\n'),
  );
});

test('has library 1, and workspaces that last as long as it does', async () => {
  const { status, stdout } = await piped(lines('A←7', ')SAVE W', ')LOAD 1 NEWS', "⎕QCO 'W'", 'A'));
  expect([status, stdout.slice(-3)]).toEqual([0, '\n7\n']);
});

describe('an error', () => {
  const source = lines('1', '∇F', '2', 'NOSUCH', '∇', 'F', '3');

  test('has its file and line, and ends the run', async () => {
    const file = scratchFile('a.apl', source);
    const stderr = `${file}:6: 11 VALUE ERROR\nF[2] NOSUCH\n     ∧\n`;
    expect(await typeball(['run', file])).toEqual({ status: 1, stdout: '1\n2\n', stderr });
  });

  test('is passed with --keep-going', async () => {
    expect(await piped(source, '--keep-going')).toMatchObject({ status: 1, stdout: '1\n2\n3\n' });
  });

  test('is none where it is trapped, or is under ⌶APL', async () => {
    expect(await piped(lines("⎕TRAP←'→0'", '∇F', '÷0', '∇', 'F', "A←⌶APL '÷0'", '5'))).toEqual(gives('5\n'));
  });

  test.each([
    [lines('1', '∇F', '2'), '2: the definition that begins here is never closed'],
    [lines('∇F', "A←'B", '2', '∇'), '2: the quotation that begins here is never closed'],
    [lines('1', 'A←⍞'), '2: this line asks for input, and there is none'],
    [lines('1', '1 '.repeat(20_000)), '2: 48 INPUT LINE TOO LONG'],
    [Buffer.from(`${'1\n'.repeat(40_000)}'cr\xe8me'`, 'latin1'), '40001: this is not UTF-8'],
  ])('%#: is reported for input that is unfinished or unreadable', async (input, message) => {
    const { status, stderr } = await piped(input);
    expect([status, stderr]).toEqual([1, expect.stringContaining(`standard input:${message}`)]);
  });

  test('is a sentence where there is no file', async () => {
    const stderr = 'Cannot read missing.apl: there is no such file or folder.\n';
    expect(await typeball(['run', 'missing.apl'])).toEqual({ status: 1, stdout: '', stderr });
  });
});

describe('⎕ and ⍞', () => {
  test('read standard input', async () => {
    const file = scratchFile('a.apl', lines('1+⎕', '⌽⍞'));
    expect(await typeball(['run', file], { input: "2×3\r\n[0] don't" })).toEqual(gives("7\nt'nod ]0[\n"));
  });

  test('take the lines that follow, where the program is standard input too', async () => {
    expect(await piped(lines('⌽⍞', "don't", '1+⎕', '2', '4'))).toEqual(gives("t'nod\n3\n4\n"));
  });
});

describe('in a pipeline', () => {
  test('answers each line as it comes', async () => {
    const child = started();
    for (const number of [1, 2]) {
      child.stdin.write(`${number}×10\n`);
      expect(await once(child.stdout, 'data')).toEqual([`${number}0\n`]);
    }
  });

  test('ends quietly when its reader leaves', async () => {
    const child = started();
    let stderr = '';
    child.stderr.on('data', (text) => (stderr += text));
    child.stdin.end(lines('∇F', '⍳9', '→1', '∇', 'F'));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([(await once(child, 'close'))[0], stderr]).toEqual([141, '']);
  });

  test('is ended by Ctrl-C, with its results so far printed', async () => {
    const child = started();
    child.stdin.end(lines('∇F', '42', '→2', '∇', 'F'));
    expect(await once(child.stdout, 'data')).toEqual(['42\n']);
    child.kill('SIGINT');
    expect(await once(child, 'close')).toEqual([null, 'SIGINT']);
  });
});
