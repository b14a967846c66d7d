import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { addUsers, ALICE, BOB, scratchFolder, startServer, typeball } from '../support/server.ts';
import { lines, scratchFile } from './rig.ts';

function shellAt(data) {
  const as = (account) => ['--account', account, '--data', data];
  return {
    data,
    import: (input, name, ...flags) =>
      typeball(['import', '-', '--name', name, ...as(1001), ...flags], { input }),
    export: (name, ...flags) => typeball(['export', name, ...as(1001), ...flags]),
    stored: async () =>
      (await typeball(['file', 'list', 1001, '--data', data])).stdout.match(/^\w+(?=\.)/gm) ?? [],
  };
}

const newShell = async () => shellAt(await addUsers(scratchFolder(), 0));
const refusal = (text) => ({ status: 1, stderr: expect.stringContaining(text) });

test.each(['apl', 'atf'])(
  'a workspace goes from one user to another as %s while the server runs',
  async (format) => {
    const server = await startServer();
    const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
    for (const line of [
      ')DIALECT APL360',
      '∇R←F',
      'R←V×2',
      '∇',
      '∇G',
      "'SECRET'",
      '⍫',
      'V←⍳3',
      "⎕LX←'F'",
      ')SAVE W',
    ])
      await alice.setUp(line);

    const file = path.join(scratchFolder(), 'my work');
    const exported = await shellAt(server.data).export('W', '--out', file, '--format', format);
    expect(exported).toEqual({ status: 0, stdout: '', stderr: 'Locked, and so left out: G\n' });
    expect(await typeball(['run', file])).toEqual({ status: 0, stdout: '', stderr: '' });
    expect(await typeball(['import', file, '--account', 1002, '--data', server.data])).toEqual({
      status: 0,
      stdout: 'Stored MYWORK for account 1002, in APL360: 1 function, 1 variable, 0 groups.\n',
      stderr: '',
    });
    expect(await bob.ask(')LOAD MYWORK')).toMatch(/^SAVED.*\n2 {2}4 {2}6$/);
  },
);

describe('import', () => {
  test('replaces a workspace only when told to', async () => {
    const shell = await newShell();
    await shell.import('A←1', 'W');
    expect(await shell.import('A←2', 'w')).toMatchObject(refusal('--force replaces it'));
    expect(await shell.import('A←3\n÷0', 'W', '--force')).toMatchObject(
      refusal('standard input:2: 15 DOMAIN'),
    );
    expect((await shell.export('W')).stdout).toContain('A←1');
    await shell.import('A←4', 'W', '--force');
    expect((await shell.export('W')).stdout).toContain('A←4');
  });

  test.each([
    ['an error after a )SAVE', lines('A←1', ')SAVE OTHER', 'B'), ':3: 11 VALUE ERROR'],
    ['an open definition', lines('A←1', '∇F'), ':2: the definition that begins here'],
    ['input', lines('A←⎕', '5'), ':1: this line asks for input'],
    ['an endless loop', lines('∇F', '→1', '∇', 'F'), 'more than the --time-limit of 1 s'],
    ['a long delay', '⎕DL 1000', 'more than the --time-limit of 1 s'],
    ['a file', ')CREATE 10 DATA', 'AN IMPORT USES NO FILES'],
    ['nothing', '\n', 'is empty'],
  ])('stores nothing for %s', async (_, source, reason) => {
    const shell = await newShell();
    const outcome = await shell.import(source, 'W', ...(reason.includes('limit') ? ['--time-limit', 1] : []));
    expect(outcome).toMatchObject(refusal(reason));
    expect(outcome.stderr).toMatch(/Nothing was stored.\n$/);
    expect(await shell.stored()).toEqual([]);
  });

  test('lets a file copy from stored workspaces, and passes over its own )SAVE', async () => {
    const shell = await newShell();
    await shell.import('A_41', 'BASE', '--terminal', 'TTY');
    const { stderr } = await shell.import(lines(')COPY BASE', 'B←A+1', ')SAVE OTHER', ')OFF'), 'W');
    expect(stderr).toContain(')SAVE was passed over');
    expect((await shell.export('W')).stdout).toContain('B←42');
    expect(await shell.stored()).toEqual(['BASE', 'W']);
  });

  test("keeps to the account's terms", async () => {
    const shell = await newShell();
    await typeball([
      'account',
      'set',
      1001,
      '--data',
      shell.data,
      '--memory',
      1,
      '--workspaces',
      1,
      '--dialect',
      'APL360',
    ]);
    expect(await shell.import('A←2E5⍴0.5', 'W')).toMatchObject(refusal('needs 2 MB of memory'));
    expect(await shell.import('A←1', '1002 W')).toMatchObject(refusal("not this account's to use"));
    expect((await shell.import('A←1', 'W')).stdout).toContain('in APL360');
    expect(await shell.import('A←1', 'X')).toMatchObject(refusal('as many workspaces as it may'));
  });

  test('says what is wrong with its arguments', async () => {
    const shell = await newShell();
    expect(await shell.import('1', 'NO GOOD')).toMatchObject(refusal('cannot be the name of a workspace'));
    expect(await shell.import('1', 'W', '--account', 4242)).toMatchObject(
      refusal('There is no account 4242.'),
    );
    expect(await shellAt(scratchFolder()).import('1', 'W')).toMatchObject(refusal('no Typeball database'));
  });
});

describe('export', () => {
  test('needs the key, and does not write it', async () => {
    const shell = await newShell();
    await shell.import('A←1', 'W:SESAME');
    expect(await shell.export('W')).toMatchObject(refusal('it has a key'));
    const { stdout } = await shell.export('W:SESAME');
    expect([stdout.includes('A←1'), stdout.includes('SESAME')]).toEqual([true, false]);
  });

  test("shows another's workspace only as far as its protection allows", async () => {
    const shell = await newShell();
    const source = lines('∇F', "'SECRET'", '∇');
    await Promise.all([shell.import(source, 'RUN<066>'), shell.import(source, 'PRIVATE<077>')]);
    const { stdout, stderr } = await shell.export('1001 RUN', '--account', 1002);
    expect([stdout.includes('SECRET'), stderr]).toEqual([false, 'Locked, and so left out: F\n']);
    expect(await shell.export('1001 PRIVATE', '--account', 1002)).toMatchObject(
      refusal('protection forbids'),
    );
  });

  test('leaves an earlier file alone when it fails, and takes the format from the name', async () => {
    const shell = await newShell();
    const file = scratchFile('w.atf', 'earlier');
    expect(await shell.export('W', '--out', file)).toMatchObject(refusal('no such workspace'));
    expect(fs.readFileSync(file, 'latin1')).toBe('earlier');
    await shell.import('A←1', 'W');
    await shell.export('W', '--out', file);
    expect(fs.readFileSync(file, 'latin1')).toMatch(/^XAA\xbd1 +\d{8}\r$/m);
    expect(fs.readdirSync(path.dirname(file))).toEqual(['w.atf']);
  });
});
