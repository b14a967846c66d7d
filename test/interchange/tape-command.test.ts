import { expect, test } from 'vitest';
import { readStore } from '../../server/local/with-store.ts';
import { addUsers, ALICE, BOB, scratchFolder, startServer, typeball } from '../support/server.ts';
import { scratchFile } from './rig.ts';
import { tape, variable, whole } from './tape-writer.ts';

const objects = { V: variable(whole(4, 5)) };
const TAPE = tape(
  { library: 6, name: 'GAME', objects },
  { library: 1, name: 'NEWS', date: '03/29/13' },
  { library: 2222, name: 'DIARY' },
  { library: 6, name: 'SECRET', key: 1234 },
);

function shellAt(data: string, bytes: Buffer = TAPE, name = 'dump') {
  const file = scratchFile(name, bytes);
  const requester = { session: 0, account: 1001, operator: false, guest: false };
  return {
    import: (...flags) => typeball(['import', file, '--account', 1001, '--data', data, ...flags]),
    stored: (library: number) =>
      readStore(data, ({ store }) => store.list(requester, library, true)).map(({ name }) => name),
  };
}

const newShell = async (bytes?: Buffer, name?: string) =>
  shellAt(await addUsers(scratchFolder(), 0), bytes, name);
const refusal = (words: RegExp) => ({ status: 1, stdout: '', stderr: expect.stringMatching(words) });

test('--list needs no account, and a tape can come from standard input', async () => {
  const { stdout } = await typeball(['import', '-', '--list', '--only', '6', '--only', 'news'], {
    input: TAPE,
  });
  expect(
    stdout
      .trim()
      .split(/\s*\n\s*/)
      .map((line) => line.replace(/ +/g, ' ')),
  ).toEqual([
    'LIBRARY NAME FUNCTIONS VARIABLES GROUPS SAVED',
    '1 NEWS 0 0 0 12.34.56 03/29/13',
    '6 GAME 0 1 0 12.34.56 07/21/68',
    '6 SECRET 0 0 0 12.34.56 07/21/68',
    '3 workspaces.',
  ]);
  expect(await typeball(['import', '-'], { input: TAPE })).toMatchObject(
    refusal(/required option '--account/),
  );
});

test('where source is expected, a tape is named as one', async () => {
  expect(await typeball(['run', scratchFile('dump', TAPE)])).toMatchObject(
    refusal(/is a tape.*--format aws/),
  );
});

test('the public libraries are stored while the server runs, with their dates', async () => {
  const server = await startServer();
  const { status, stdout, stderr } = await shellAt(server.data).import();
  expect(status).toBe(0);
  expect(stdout).toMatch(/^1\/2 +6 GAME: .*\n2\/2 +6 SECRET: .*\nStored 2 workspaces .*; passed over 2\.\n$/);
  expect(stderr).toMatch(/over library 1 .*\n.*over library 2222 .*private.*\n6 SECRET had a key/);
  const [alice, bob] = [await server.signOn(ALICE), await server.signOn(BOB)];
  expect(await bob.ask(')LOAD 6 GAME')).toBe('SAVED 12.34.56 07/21/68');
  expect(await bob.ask('V')).toBe('4  5');
  expect(await bob.ask(')LOAD 6 SECRET')).toMatch(/PROTECTION/);
  expect(await alice.ask(')LOAD 6 SECRET')).toMatch(/^SAVED/);
});

test('libraries are renumbered, and one workspace is picked or renamed', async () => {
  const shell = await newShell();
  await shell.import('--library', '1=360', '--library', '2222=1001', '--only', '1', '--only', '2222 diary');
  await shell.import('--only', '6 GAME', '--name', 'MINE');
  expect([360, 1001, 6].map(shell.stored)).toEqual([['NEWS'], ['DIARY', 'MINE'], []]);
});

test('if one workspace cannot be stored, none is', async () => {
  const shell = await newShell();
  await shell.import('--only', '6 SECRET');
  expect(await shell.import()).toMatchObject(refusal(/6 SECRET: .*--force.*Nothing was stored/));
  expect(await shell.import('--library', '2222=1002', '--force')).toMatchObject(refusal(/1002 DIARY/));
  expect(shell.stored(6)).toEqual(['SECRET']);
  expect((await shell.import('--force')).status).toBe(0);
  expect(shell.stored(6)).toEqual(['GAME', 'SECRET']);
});

test("a tape's CONTINUE never replaces the account's", async () => {
  const shell = await newShell(tape({ library: 2222, name: 'CONTINUE' }));
  expect(await shell.import('--library', '2222=1001')).toMatchObject(refusal(/CONTINUE.*--name/));
});

test.each([
  [/no workspace 6 CHESS/, TAPE, ['--only', '6 CHESS']],
  [/no library 9/, TAPE, ['--library', '9=10']],
  [/as in 1=360/, TAPE, ['--library', '1:360']],
  [/would both become 6 SAMPLE/, tape({ library: 5 }, { library: 6 }), ['--library', '5=6']],
  [/dump\.aws is cut short.*Nothing was stored/, TAPE.subarray(0, -500), []],
  [/dump\.aws is not a tape/, Buffer.from('A←1\n'), []],
])('refuses with %s', async (words, bytes, flags) => {
  const shell = await newShell(bytes, 'dump.aws');
  expect(await shell.import(...flags)).toMatchObject(refusal(words));
  expect(shell.stored(6)).toEqual([]);
});
