// Installs the last commit outside the checkout, from `npm pack`'s tarball and from a git URL, and tries each.
//
// Compiling SQLite takes minutes and would happen at every step, so the checkout's own build is offered to
// better-sqlite3's installer as a prebuilt one. `--compile` withholds it.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
} from 'node:fs';
import net from 'node:net';
import os from 'node:os';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { pathToFileURL } from 'node:url';
import { ROOT } from './sources.js';

/** For a server to start, answer and stop on a busy machine. */
const PATIENCE_MS = 120_000;
const PAGE_FILES = ['page.js', 'page.css', 'apl.woff2', 'icon.svg', 'licenses.txt'];
const ADDON = path.join(ROOT, 'node_modules/better-sqlite3');
const BINARY = 'build/Release/better_sqlite3.node';
const QUIETLY = ['--no-audit', '--no-fund', '--loglevel=error'];

const scratch = mkdtempSync(path.join(os.tmpdir(), 'typeball-package-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** Neither the developer's settings nor the checkout's programs may help an installation along. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(TYPEBALL_|npm_config_local_prefix|npm_package_)/.test(name),
  ),
);
env.PATH = env.PATH.split(path.delimiter)
  .filter((folder) => !folder.startsWith(ROOT))
  .join(path.delimiter);

const run = (program, args, options) =>
  execFileSync(program, args, {
    cwd: scratch,
    env,
    encoding: 'utf8',
    stdio: ['pipe', 'pipe', 'inherit'],
    ...options,
  });

function offerSqlite() {
  const { version } = JSON.parse(readFileSync(path.join(ADDON, 'package.json'), 'utf8'));
  const name = `better-sqlite3-v${version}-node-v${process.versions.modules}-${process.platform}-${process.arch}`;
  run('tar', ['-czf', `${name}.tar.gz`, '-C', ADDON, BINARY]);
  env.npm_config_better_sqlite3_local_prebuilds = scratch;
}

/** Packing builds, so it is done in the clone, with the checkout's tools. */
function packed(clone) {
  symlinkSync(path.join(ROOT, 'node_modules'), path.join(clone, 'node_modules'));
  const printed = run('npm', ['pack', '--pack-destination', scratch, ...QUIETLY], { cwd: clone });
  return path.join(scratch, printed.trim().split('\n').at(-1));
}

async function checkPage(url) {
  assert.match(await (await fetch(url)).text(), /<title>.*Typeball/);
  for (const file of PAGE_FILES) assert.equal((await fetch(url + file)).status, 200, file);
}

async function checkSession(port, signOn) {
  const socket = net.connect(port, '127.0.0.1');
  socket.write(
    ['UTF8', signOn, '6×7', ')LIB 1', ')COPY 1 PLOTFORMAT', "'PLOT IS ';⎕NC 'PLOT'", ')OFF', ''].join('\r\n'),
  );
  assert.match(await text(socket), /\b42\r\n[^]*NEWS[^]*SAVED[^]*PLOT IS 3/);
}

async function checkServer(program, data) {
  const args = ['serve', '--data', data, '--port', '0', '--web-port', '0', '--log-level', 'warn'];
  const options = {
    cwd: scratch,
    env,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: PATIENCE_MS,
    killSignal: 'SIGKILL',
  };
  const server = spawn(program, args, options);
  const exited = once(server, 'exit');
  try {
    const welcome = String(await Promise.race([once(server.stdout, 'data'), exited]));
    const told = (pattern) =>
      pattern.exec(welcome)?.[1] ?? assert.fail(`The server did not start: ${welcome}`);
    await checkPage(told(/(http:\S+)/));
    await checkSession(Number(told(/telnet \S+ (\d+)/)), told(/(\)1001:\S+)/));
  } finally {
    server.kill('SIGTERM');
  }
  assert.deepEqual(await exited, [0, null], 'the server stops cleanly');
}

/** Each is installed as docs/installing.md says. */
async function check(name, specifier, version, flags) {
  const project = path.join(scratch, name);
  mkdirSync(project);
  run('npm', ['install', '--prefix', project, ...flags, '--prefer-offline', ...QUIETLY, specifier]);
  const program = path.join(project, flags.includes('--global') ? 'bin' : 'node_modules/.bin', 'typeball');
  const installed = readdirSync(path.dirname(realpathSync(program)));
  assert.ok(!installed.includes('program.cache'), "V8's cache is not shipped");
  for (const bundle of ['program.js', 'worker.cjs', 'quick.cjs', 'storage.cjs'])
    assert.ok(installed.includes(`${bundle}.map`), `${bundle} has its source map`);
  assert.equal(run(program, ['--version']).trim(), version);
  assert.equal(run(program, ['run'], { input: '+/⍳100' }), '5050\n');
  await checkServer(program, path.join(project, 'data'));
  console.log(`Installed from ${name}: it runs, and serves the page and library 1.`);
}

if (!process.argv.includes('--compile') && existsSync(path.join(ADDON, BINARY))) offerSqlite();
const clone = path.join(scratch, 'clone');
run('git', ['clone', '--quiet', ROOT, clone]);
const { version } = JSON.parse(readFileSync(path.join(clone, 'package.json'), 'utf8'));
await check('git', `git+${pathToFileURL(clone)}`, version, []);
await check('git-globally', `git+${pathToFileURL(clone)}`, version, ['--global', '--install-links']);
await check('tarball', packed(clone), version, ['--global']);
