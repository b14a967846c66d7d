import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder, startServer, typeball } from '../support/server.ts';
import { inDatabase } from '../support/stored.ts';

async function expectComplaint(args, sentence, env = {}) {
  const { status, stdout, stderr } = await typeball(args, { env });
  expect(stderr).toMatch(sentence);
  expect({ status, stdout, lines: stderr.trim().split('\n').length }).toEqual({
    status: 1,
    stdout: '',
    lines: 1,
  });
}

const signOnsIn = (text) => [...text.matchAll(/\)(\d+):(\w+)/g)].map(([, number, key]) => ({ number, key }));

test('every subcommand has help with an example, and there is a version', async () => {
  const helpOf = async (words) => {
    const { stdout } = await typeball([...words, '--help']);
    expect(stdout, words.join(' ')).toMatch(new RegExp(`Examples?:\\n +typeball ${words.join(' ')}`));
    const listed = [...(/^Commands:\n([^]*?)\n\n/m.exec(stdout)?.[1] ?? '').matchAll(/^ {2}(\w+)/gm)];
    const below = await Promise.all(
      listed.filter(([, word]) => word !== 'help').map(([, word]) => helpOf([...words, word])),
    );
    return [words.join(' '), ...below.flat()];
  };
  expect(await helpOf([])).toEqual(
    expect.arrayContaining(['serve', 'run', 'account add', 'backup', 'restore']),
  );
  expect((await typeball(['--version'])).stdout.trim()).toBe(
    JSON.parse(fs.readFileSync('package.json', 'utf8')).version,
  );
});

test('the first start makes two accounts and prints their keys, once', async () => {
  const server = await startServer([], { data: path.join(scratchFolder(), 'new', 'data') });
  expect(server.stdout).toContain(`telnet 127.0.0.1 ${server.port}`);
  const [user, operator] = signOnsIn(server.stdout);
  expect([user.number, operator.number]).toEqual(['1001', '314159']);
  expect(await (await server.signOn(user)).ask(')STATUS')).toMatch(/INCORRECT COMMAND/);
  expect(await (await server.signOn(operator)).ask(')STATUS')).toMatch(/2 ON/);
  await server.restart();
  expect(signOnsIn(server.stdout)).toEqual([]);

  const [reset] = signOnsIn(
    (await typeball(['account', 'set', 1001, '--new-key', '--data', server.data])).stdout,
  );
  expect(await (await server.connect()).ask(`)1001:${user.key}`)).toBe('NUMBER NOT IN SYSTEM');
  await server.signOn(reset);
});

test('a server that cannot start says why in one sentence', async () => {
  const server = await startServer();
  const serve = (data, ...flags) => ['serve', '--data', data, '--port', 0, '--web-port', 0, ...flags];
  const [fresh, newer, foreign] = [scratchFolder(), scratchFolder(), scratchFolder()];
  await typeball(['account', 'add', 1001, '--name', 'A', '--data', newer]);
  inDatabase(newer, (db) => db.exec("INSERT INTO versions VALUES ('something new', 1)"));
  fs.writeFileSync(path.join(foreign, 'typeball.db'), 'Not a database at all.\n'.repeat(50));

  await expectComplaint(serve(fresh, '--port', server.port), /port \d+ \(--port\): the port is in use/);
  await expectComplaint(serve(fresh, '--web-port', server.port), /--web-port.*in use/);
  await expectComplaint(serve(server.data), /already running/);
  await expectComplaint(serve(path.join(foreign, 'typeball.db', 'data')), /Cannot write to the data folder/);
  await expectComplaint(serve(newer), /newer release/);
  await expectComplaint(serve(foreign), /not a database/);
  await expectComplaint(serve(fresh, '--terminal', 'VT9'), /no terminal called VT9/);
  await expectComplaint(serve(fresh, '--tls-port', 0), /needs both/);
  await expectComplaint(serve(fresh, '--web-origin', 'example'), /not a web origin/);
  expect(inDatabase(fresh, (db) => db.prepare('SELECT * FROM accounts').all())).toEqual([]);
});

test('options come from the environment too', async () => {
  const server = await startServer([], {
    env: { TYPEBALL_TERMINAL: 'TTY', TYPEBALL_GUESTS: '1', TYPEBALL_NO_WEB: '1' },
  });
  const guest = server.dial();
  await guest.next();
  expect(guest.prompt).toBe('      ');
  expect(await guest.askAll(')GUEST', '-.IO2')).toBe('.NG1 .NG2');
  expect(await guest.ask(')TERMINAL UTF8')).toBe('WAS TTY');
  expect(await guest.ask('-⍳2')).toBe('¯1 ¯2');
  expect(Object.keys(server.ports)).toEqual(['telnet']);
});

test('a class gets its accounts at once, each with its own key, or none does', async () => {
  const server = await startServer();
  const names = path.join(scratchFolder(), 'class.txt');
  fs.writeFileSync(names, '\ufeffAda Lovelace\r\n\r\nKen\r\n');
  const account = (...args) => ['account', ...args, '--data', server.data];
  const { stdout } = await typeball(account('add', 3001, '--names', names, '--dialect', 'APL360'));
  const [ada, ken] = signOnsIn(stdout);
  expect(ada.key).not.toBe(ken.key);
  expect((await server.signOn(ada)).greeting).toMatch(/ADA LOVELACE/);
  expect(await (await server.signOn(ken)).ask('⍳2')).toBe('1  2');
  expect(signOnsIn((await typeball(account('add', '4001-4005', '--name', 'PUPIL'))).stdout)).toHaveLength(5);

  const before = await typeball(account('list'));
  await expectComplaint(account('add', '2999-3001', '--name', 'X'), /account 3001 already/);
  await expectComplaint(account('add', '5001-5003', '--names', names), /3 numbers but 2 names/);
  await expectComplaint(account('add', 5001), /needs a name/);
  await expectComplaint(account('add', 5001, '--name', 'X', '--key', 'A B'), /no blanks/);
  await expectComplaint(account('set', 4001, 314159, '--no-key'), /operator must have a key/);
  await expectComplaint(account('remove', 4001, 9999), /no account 9999/);
  await expectComplaint(['account', 'list', '--data', names + '.missing'], /no Typeball database/);
  const pupils = ({ stdout }) => stdout.split('\n').filter((line) => !/ADA|KEN/.test(line));
  expect(pupils(await typeball(account('list')))).toEqual(pupils(before));
});
