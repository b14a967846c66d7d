// What the command line says of files that have faults, and what it keeps of them.
import { describe, expect, test } from 'vitest';
import { addUsers, scratchFolder, typeball } from '../support/server.ts';
import { cards, lines, scratchFile } from './rig.ts';

async function imported(file, contents, ...flags) {
  const account = ['--account', 1001, '--data', await addUsers(scratchFolder(), 0)];
  const outcome = await typeball([
    'import',
    scratchFile(file, contents),
    '--name',
    'W',
    ...account,
    ...flags,
  ]);
  const { stdout } = await typeball(['export', 'W', ...account]);
  const kept = stdout.split('\n').filter((line) => /^[^⍝)⎕]/.test(line));
  return {
    ...outcome,
    kept,
    places: Array.from(outcome.stderr.matchAll(/\.a\w+:(\d+):/g), ([, line]) => Number(line)),
  };
}

describe('import --keep-going', () => {
  test('keeps no part of a faulty function, and no suspension', async () => {
    const source = lines(
      ...['∇F;A', '÷0', '∇', 'F', 'A←1'],
      ...['∇F', 'B←≢2', 'B←3', '∇'],
      ...['∇(G OP)X', 'C←4', '∇'],
      ...['∇H', 'L:1', 'L:2', '∇', 'D←⎕', 'E←5'],
      ...['∇J', '[1] 1+', '  2', '[2] K←6', '[3] K←7', '∇', '∇M', '8'],
    );
    expect(await imported('a.apl', source, '--keep-going')).toMatchObject({
      status: 1,
      places: [4, 7, 10, 16, 17, 22, 25],
      kept: ['∇F;A', '  ÷0', '∇', 'A←1', 'E←5'],
    });
  });

  test('passes the bad objects of a transfer file', async () => {
    const file = cards(
      'XAA←1',
      'XAN←1 (2 3)',
      '?',
      "XFF ⎕FX 'F' 'L:1' 'L:2'",
      "XFG ⎕FX 'G;⎕ML' 'C←1'",
      'XAB←2',
      ' AD←1',
    );
    expect(await imported('a.atf', file, '--keep-going')).toMatchObject({
      status: 1,
      places: [2, 3, 4, 5, 7],
      kept: ['A←1', 'B←2'],
    });
  });

  test('reports a faulty function that has an empty line, and keeps the line in a sound one', async () => {
    const file = cards(
      "XFF ⎕FX 'F' '' 'L:1' 'L:2'",
      "XFG ⎕FX 'G;⎕ML' '' 'C←1'",
      "XFH ⎕FX 'H' '' '7'",
      'XAB←2',
    );
    expect(await imported('a.atf', file, '--keep-going')).toMatchObject({
      status: 1,
      places: [1, 2],
      stdout: expect.stringContaining('1 function, 1 variable'),
      kept: expect.arrayContaining(["⍙TEXT←3 1⍴'H 7'", 'B←2']),
    });
  });

  test("keeps nothing of a dump's nested array, or of a second spelling", async () => {
    const dump = lines(
      ...['#!/bin/apl --script', 'n←00 00', "  ((⎕IO+0)⊃n)←'ab'", "  ((⎕IO+1)⊃n)←'cd'", 'a←1'],
      ...['A←2⍴0 ⍝ prolog ≡1', '  (A)[⍳2]←5 6', '∇A', 'b←1', '∇', 'c←3'],
    );
    expect(await imported('a.apl', dump, '--keep-going')).toMatchObject({
      places: [3, 6, 8],
      kept: ['A←1', 'C←3'],
    });
  });

  test('ends each endless line', async () => {
    const source = lines('⎕DL 99', 'A←1', '⎕DL 99', 'B←2');
    const outcome = await imported('a.apl', source, '--keep-going', '--time-limit', 9);
    expect(outcome).toMatchObject({
      status: 1,
      kept: ['A←1', 'B←2'],
      stderr: expect.stringContaining('--time-limit'),
    });
  });

  test('has status 0 where nothing fails, and warns of what cannot run', async () => {
    const { status, stderr } = await imported(
      'a.apl',
      lines('∇F', '⊂1', '∇', '∇G', '⊃2', '⍫'),
      '--keep-going',
    );
    expect([status, stderr.match(/warning: .*/g)]).toEqual([
      0,
      ['warning: F cannot run here: line 1 gives a SYNTAX ERROR, at ⊂.', 'warning: G cannot run here.'],
    ]);
  });
});

test('a .aplf file is one function, whose lines keep their numbers', async () => {
  expect(await imported('Up.aplf', ' r←Up n\r\n →3\r\n\r\n r←n+1\r\n\r\n')).toMatchObject({
    status: 0,
    kept: ['∇R←UP N', '  →3', '  ⍝', '  R←N+1', '∇'],
  });
  expect(await imported('Up.aplf', 'Up←{⍵+1}')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('braces'),
  });
});

test("a .aplf file's lines of locals join its header", async () => {
  const file = lines(' r←Up n;a ⍝ one more', ' ⍝ note', ' ;t;u ⍝ work', ' ;v', ' r←t←n+1');
  expect(await imported('Up.aplf', file)).toMatchObject({
    status: 0,
    kept: ['∇R←UP N;A;T;U;V ⍝ one more', '  ⍝ note', '  ⍝;t;u ⍝ work', '  ⍝;v', '  R←T←N+1', '∇'],
  });
});

test('an optional argument is not called a function in braces', async () => {
  const { status, stderr } = await imported('Up.aplf', lines(' r←{by} Up n', ' r←n+1'));
  expect([status, stderr.includes('braces')]).toEqual([1, false]);
});

describe('run', () => {
  const errorsOf = async (input, ...flags) => (await typeball(['run', ...flags], { input })).stderr;

  test('goes on after a faulty definition without running it', async () => {
    const input = lines('∇1 2', "'BODY'", '∇', "⎕NC 'F'");
    expect(await typeball(['run', '--keep-going'], { input })).toMatchObject({ status: 1, stdout: '0\n' });
  });

  test('takes a transfer file from a pipe', async () => {
    expect(await errorsOf(cards('XAA←1', 'XQ'))).toContain('standard input:2: an object in a transfer file');
  });

  test('names a workspace that it cannot find, and not its key', async () => {
    const errors = await errorsOf(lines(')LOAD TOOLS:SESAME', ')PCOPY LIB7:KIT -SESAME F'), '--keep-going');
    expect(errors.match(/\).*/g)).toEqual([')LOAD TOOLS', ')PCOPY LIB7:KIT F']);
  });

  test.each([
    ...['N_12', "T_'A'", '+/.io4', '6%3', '" A NOTE'].map((line) => [line, true]),
    ...['NO_SUCH', '1 2+.=1 2 3', "'.IO'+1", 'A←1\nA_1'].map((line) => [line, false]),
  ])('after %j, suggests mnemonics: %s', async (input, suggests) => {
    const errors = await errorsOf(input);
    expect([errors.includes('ERROR'), errors.includes('--terminal TTY')]).toEqual([true, suggests]);
  });
});
