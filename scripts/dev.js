// Runs the server on loopback, and builds and restarts it when the source changes: `npm run dev [-- OPTIONS]`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { DIST, ROOT, sourceFingerprint } from './sources.js';

const LOOK_EVERY_MS = 500;
/** The last `--host` wins, so neither an option nor the environment opens the server to the network. */
const SERVE = [path.join(DIST, 'typeball.cjs'), 'serve', ...process.argv.slice(2), '--host', '127.0.0.1'];

const say = (text) => console.error(`[dev] ${text}`);

function start(args) {
  const child = spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'inherit', 'inherit'] });
  return { child, exited: once(child, 'exit').then(([status]) => status) };
}

/** The server saves everyone's work as CONTINUE, and has let go of its ports when this returns. */
async function stop(server) {
  server?.child.kill('SIGTERM');
  await server?.exited;
}

/** Undefined while an editor or git is between removing a file and writing it. */
function fingerprint() {
  try {
    return sourceFingerprint();
  } catch (error) {
    if (error.code !== 'ENOENT') throw error;
  }
}

let stopping = false;
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => (stopping = true));
// npm passes a signal only to its shell, which may die of it and leave this running unseen.
const parent = process.ppid;

let built, server;
// Contents are compared, since a watcher loses track of files that an editor or git replaces.
for (; !stopping && process.ppid === parent; await sleep(LOOK_EVERY_MS)) {
  const current = fingerprint();
  if (current === undefined || current === built) continue;
  built = current;
  say('Building.');
  if ((await start(['scripts/build.js']).exited) !== 0) {
    say('The build failed. Waiting for a change.');
    continue;
  }
  await stop(server);
  if (!stopping) server = start(SERVE);
}
await stop(server);
