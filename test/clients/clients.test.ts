// Real clients, each on a pseudo-terminal from util-linux's `script`, against the built server.
import { execFileSync, spawn } from 'node:child_process';
import path from 'node:path';
import headless from '@xterm/headless';
import { expect, onTestFinished, test } from 'vitest';
import { PENDING_PER_TERMINAL } from '../../server/support/connection-limits.ts';
import { ALICE, Client, scratchFolder, startServer } from '../support/server.ts';
import { LEFT, until } from '../terminals/rig.ts';

const COLUMNS = 72;

function run(command: string) {
  const child = spawn('script', ['-qefc', `stty cols ${COLUMNS} rows 24; exec ${command}`, '/dev/null'], {
    env: { ...process.env, TERM: 'xterm', LC_ALL: 'C.UTF-8' },
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const screen = new headless.Terminal({ cols: COLUMNS, rows: 24, allowProposedApi: true });
  child.stdout.on('data', (bytes) => screen.write(bytes));
  const text = () => {
    const { active } = screen.buffer;
    const rows = Array.from({ length: active.baseY + active.cursorY + 1 }, (_, y) =>
      active.getLine(y).translateToString(true),
    );
    return rows.join('\n');
  };
  const shows = (pattern: RegExp) => until(() => expect(text()).toMatch(pattern));
  const type = (keys: string) => child.stdin.write(keys);
  return {
    text,
    shows,
    type,
    /** Waits for the answer and then the prompt. */
    ask: (keys: string, answer: string) => (type(keys), shows(new RegExp(`${answer}\\s*\\n {6}$`))),
  };
}

function tlsFlags() {
  const folder = scratchFolder();
  const [cert, key] = [path.join(folder, 'cert.pem'), path.join(folder, 'key.pem')];
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
  execFileSync('openssl', [...request.split(' '), '-out', cert, '-keyout', key], { stdio: 'ignore' });
  return ['--tls-port', '0', '--tls-cert', cert, '--tls-key', key];
}

test('the Synch and Are You There of inetutils telnet spare the next line', async () => {
  const client = run(`inetutils-telnet 127.0.0.1 ${(await startServer()).port}`);
  await client.shows(/terminal\.\. $/);
  await client.ask(`)1001:${ALICE.key}\r`, 'CLEAR WS');
  for (const command of ['synch', 'ayt']) {
    client.type('\x1d');
    await client.shows(/telnet> $/);
    client.type(`send ${command}\r`);
    await client.shows(new RegExp(`send ${command}\\s*\\n`));
  }
  await client.shows(/\[YES\]/);
  await client.ask('111+222\r', '\\n333');
});

test('a TLS caller is no longer counted among the handshakes', async () => {
  const server = await startServer(['--max-per-address', '1', ...tlsFlags()]);
  const client = run(`openssl s_client -quiet -connect 127.0.0.1:${server.ports.tls}`);
  await client.shows(/terminal\.\. $/);
  const silent = Array.from({ length: 10 }, () => new Client(server.ports.tls));
  await until(() => expect(silent.filter(({ closed }) => !closed)).toHaveLength(PENDING_PER_TERMINAL));
  await client.ask(`)1001:${ALICE.key}\r`, 'CLEAR WS');
});

// The last two edit and echo for themselves, so their Ctrl-C has to be quoted and sent as a line.
test.each([
  { name: 'inetutils telnet', command: ({ telnet }) => `inetutils-telnet 127.0.0.1 ${telnet}` },
  { name: 'busybox telnet', command: ({ telnet }) => `busybox telnet 127.0.0.1 ${telnet}` },
  { name: 'plink', command: ({ telnet }) => `plink -telnet -P ${telnet} 127.0.0.1` },
  { name: 'nc', command: ({ raw }) => `nc 127.0.0.1 ${raw}`, byLines: true },
  {
    name: 'openssl',
    command: ({ tls }) => `openssl s_client -quiet -connect 127.0.0.1:${tls}`,
    byLines: true,
  },
])('$name signs on, types ⍝, edits and interrupts', async ({ command, byLines }) => {
  const server = await startServer(['--raw-port', '0', ...tlsFlags()]);
  const client = run(command(server.ports));
  const attention = byLines ? '\x16\x03\x04' : '\x03';
  await client.shows(/terminal\.\. $/);
  await client.ask('\r', '');
  await client.ask(`)1001:${ALICE.key}\r`, 'CLEAR WS');
  await client.ask('+/`i100 ⍝ GAUSS\r', '\\n5050');
  await client.ask('6×8\x7f7\r', '\\n42');
  if (!byLines) {
    expect(client.text()).not.toContain(ALICE.key);
    await client.ask(`13${LEFT}2\r`, ' 123\\n123');
    await client.ask('⎕PW\r', `\\n${COLUMNS}`);
  }

  client.type('∇FLOOD\r⍳20\r→1\r∇\rFLOOD\r');
  await client.shows(/(1 2 3 .* 20\n){100}/);
  await client.ask(attention, 'FLOOD\\[\\d\\][^]{0,80}');
  await client.ask('7×7\r', '\\n49');
  client.type(')OFF\r');
  await client.shows(/CONNECTED/);
});
