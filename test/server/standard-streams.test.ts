// The server starts, serves and stops, whatever has become of its standard output and error.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { BackgroundWriter, BACKLOG_BYTES } from '../../server/support/standard-streams.ts';
import { Client, PROGRAM, scratchFolder, startServer, typeball } from '../support/server.ts';
import { until } from '../terminals/rig.ts';

const { O_RDWR, O_NONBLOCK } = fs.constants;

function open(file: string, flags: number | string) {
  const descriptor = fs.openSync(file, flags);
  onTestFinished(() => fs.closeSync(descriptor));
  return descriptor;
}

function namedPipe() {
  const file = path.join(scratchFolder(), 'pipe');
  execFileSync('mkfifo', [file]);
  return file;
}

function fullPipe() {
  const file = namedPipe();
  const filler = open(file, O_RDWR | O_NONBLOCK);
  expect(() => {
    for (;;) fs.writeSync(filler, '-'.repeat(64));
  }).toThrow('EAGAIN');
  return open(file, O_RDWR);
}

describe.runIf(process.platform === 'linux')('on Linux', () => {
  const TROUBLES = {
    'a full pipe': fullPipe,
    'a full disk': () => open('/dev/full', 'w'),
    'a closed pipe': () => 'pipe' as const,
  };

  test.each(Object.keys(TROUBLES).flatMap((trouble) => [1, 2].map((stream) => [stream, trouble] as const)))(
    'with descriptor %i on %s, the server answers and exits with 0',
    async (stream, trouble) => {
      const stdio = ['ignore', 'pipe', 'pipe'].with(stream, TROUBLES[trouble]());
      const args = [PROGRAM, 'serve', '--data', scratchFolder(), '--port', '0', '--no-web'];
      const server = spawn(process.execPath, args, { stdio });
      onTestFinished(() => void server.kill('SIGKILL'));
      const exited = once(server, 'exit');
      server.stdio[stream]?.destroy();
      let told = '';
      server.stdio[3 - stream].on('data', (text) => (told += text));
      const [, port] = await until(() => /(?:telnet \S+ |"port":)(\d+)\D/.exec(told).slice());

      const client = new Client(Number(port));
      await client.next();
      expect(client.prompt).toBe('terminal.. ');
      server.kill('SIGTERM');
      expect(await exited).toEqual([0, null]);
    },
  );

  test('a backlog is written in order once there is room, and what did not fit is counted', async () => {
    const pipe = open(namedPipe(), O_RDWR | O_NONBLOCK);
    const writer = new BackgroundWriter(pipe);
    const recovered = new Promise((resolve) => (writer.onRecovery = resolve));
    const lines = Array.from({ length: 4096 + 3 }, (_, at) => String(at).padEnd(BACKLOG_BYTES / 4096));
    for (const line of lines) writer.write(line);
    let read = '';
    const chunk = Buffer.alloc(BACKLOG_BYTES);
    await until(() => {
      read += chunk.toString('latin1', 0, fs.readSync(pipe, chunk));
      expect(read.length).toBe(BACKLOG_BYTES);
    });
    expect(read === lines.slice(0, 4096).join('')).toBe(true);
    expect(await recovered).toBe(3);
  });
});

describe('an empty setting', () => {
  test('in a variable is no setting', async () => {
    const names = ['HOST', 'NO_WEB', 'GUESTS', 'TLS_PORT', 'LOG_LEVEL', 'TERMINAL', 'MAX_STORAGE'];
    const env = Object.fromEntries(names.map((name) => [`TYPEBALL_${name}`, '']));
    // Were the empty host taken, the empty numbers would be too, and refused before anything listened.
    const server = await startServer([], { env });
    const listening = server.log.filter(({ msg }) => msg === 'listening');
    expect(listening.map(({ service, host }) => `${service} ${host}`)).toEqual([
      'web 127.0.0.1',
      'telnet 127.0.0.1',
    ]);
  });

  test('of --host is refused', async () => {
    const { status, stderr } = await typeball(['serve', '--host', '', '--port', 'none']);
    expect([status, stderr]).toEqual([1, expect.stringContaining('Give an address')]);
  });
});
