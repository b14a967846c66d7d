// Runs `npm test` under Node 24, whichever Node runs this. Its arguments go to vitest.
//
// Each Node needs its own release of SQLite, so the tests run in a copy of the checkout that has its own
// node_modules. Both the copy and Node are kept for the next time, in the folder that TYPEBALL_NODE24 names.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { ROOT } from './sources.js';

const VERSION = '24.21.0';

const folder = path.resolve(ROOT, process.env.TYPEBALL_NODE24 || 'dist-node24');
const runtime = path.join(folder, 'runtime');
const copy = path.join(folder, 'checkout');
const nodePackage = path.join(runtime, 'node_modules/node');

/** What npm tells a script about this checkout would lead the inner npm back to it. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(TYPEBALL_DIST|npm_config_local_prefix|npm_package_)/.test(name),
  ),
);

function npm(args, cwd) {
  const { status } = spawnSync('npm', args, { cwd, env, stdio: 'inherit' });
  if (status !== 0) process.exit(status ?? 1);
}

const isInstalled = () =>
  spawnSync(path.join(nodePackage, 'bin/node'), ['--version']).stdout?.toString().trim() === `v${VERSION}`;

function installNode() {
  rmSync(runtime, { recursive: true, force: true });
  mkdirSync(runtime, { recursive: true });
  const manifest = { private: true, dependencies: { node: VERSION }, allowScripts: { node: true } };
  writeFileSync(path.join(runtime, 'package.json'), JSON.stringify(manifest));
  npm(['install', '--no-audit', '--no-fund', '--loglevel=error'], runtime);
}

/** As the files are now, committed or not. */
function copyCheckout() {
  mkdirSync(copy, { recursive: true });
  for (const name of readdirSync(copy).filter((name) => name !== 'node_modules'))
    rmSync(path.join(copy, name), { recursive: true });
  const listing = ['ls-files', '-z', '--cached', '--others', '--exclude-standard'];
  for (const file of execFileSync('git', listing, { cwd: ROOT, encoding: 'utf8' }).split('\0')) {
    if (file !== '' && existsSync(path.join(ROOT, file)))
      cpSync(path.join(ROOT, file), path.join(copy, file), { recursive: true });
  }
}

if (!isInstalled()) installNode();
copyCheckout();
env.PATH = path.join(nodePackage, 'bin') + path.delimiter + env.PATH;
const running = execFileSync('node', ['--version'], { env, encoding: 'utf8' }).trim();
if (running !== `v${VERSION}`) throw new Error(`The tests would run under Node ${running}.`);
console.log(`Testing under Node ${running}, in ${copy}`);
npm(['test', '--', ...process.argv.slice(2)], copy);
