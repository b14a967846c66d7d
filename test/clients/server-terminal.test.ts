// The server itself on a pseudo-terminal from util-linux's `script`.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { Client, PROGRAM, scratchFolder } from '../support/server.ts';
import { until } from '../terminals/rig.ts';

async function serveInWindow() {
  const folder = scratchFolder();
  const serve = `"${process.execPath}" "${PROGRAM}" serve --port 0 --no-web`;
  // The shell outlives the terminal, to note the server's status.
  const command = `trap : HUP; sh -c 'echo $$ >pid; exec ${serve}'; echo $? >status`;
  const window = spawn('script', ['-qefc', command, '/dev/null'], {
    cwd: folder,
    env: { ...process.env, SHELL: '/bin/sh' },
  });
  const noted = (name: string) =>
    until(() => Number(/^(\d+)\n/.exec(fs.readFileSync(path.join(folder, name), 'utf8'))[1]));
  let shown = '';
  window.stdout.on('data', (text) => (shown += text));
  const pid = await noted('pid');
  onTestFinished(() => {
    if (!fs.existsSync(path.join(folder, 'status'))) process.kill(pid, 'SIGKILL');
    window.kill('SIGKILL');
  });
  const port = await until(() => Number(/telnet \S+ (\d+)\s/.exec(shown)[1]));
  return { window, pid, port, status: () => noted('status'), shown: () => shown };
}

test('closing its terminal stops it with status 0', async () => {
  const { window, pid, status } = await serveInWindow();
  window.kill('SIGKILL');
  await once(window, 'exit');
  process.kill(pid, 'SIGHUP');
  expect(await status()).toBe(0);
});

test('Ctrl-S holds back its log, but neither its callers nor its end', async () => {
  const { window, pid, port, status, shown } = await serveInWindow();
  const call = async () => {
    const client = new Client(port);
    await client.next();
    client.drop();
  };
  window.stdin.write('\x13');
  for (let count = 0; count < 20; count++) await call();
  window.stdin.write('\x11');
  await until(() => expect(shown().match(/disconnected/g)).toHaveLength(20));
  window.stdin.write('\x13');
  for (let count = 0; count < 20; count++) await call();
  process.kill(pid, 'SIGTERM');
  expect(await status()).toBe(0);
  expect(shown()).not.toContain('stopped');
});
