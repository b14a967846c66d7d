// Runs the built program. It needs no test runner, so benchmarks use it too.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import readline from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { withStore } from '../../server/local/with-store.ts';
import { Client } from './client.ts';

export const PROGRAM = path.resolve(process.env.TYPEBALL_DIST || 'dist', 'typeball.cjs');

/** Under `npm run coverage`, where each process that a test starts leaves its counts as it ends. */
const COUNTS = process.env.TYPEBALL_COVERAGE;
if (COUNTS) process.env.NODE_V8_COVERAGE = COUNTS;
const COUNTS_PATIENCE_MS = 15_000;

export const ALICE = { number: 1001, name: 'ALICE', key: 'ALICEKEY' };
export const BOB = { number: 1002, name: 'BOB', key: 'BOBSKEY1' };
export const CAROL = { number: 1003, name: 'CAROL', key: 'CAROLKEY' };
export const OPERATOR = { number: 314159, name: 'OPERATOR', key: 'OPERKEY1', operator: true };
export const USERS = [ALICE, BOB, CAROL, OPERATOR];

/** One of a hundred more accounts. They have no keys, and so sign on quickly. */
export const extra = (at: number) => ({ number: 2001 + at, name: 'EXTRA' });

/** What `scryptSync(key, 'salt', 32, { N: 16384, p: 5 })` gives, since each takes a third of a second. */
const HASHES = {
  ALICEKEY: 'M+V44zKN/jyZgNg8SZNZfirmmfXlEysV9wLcDnaMgZM=',
  BOBSKEY1: 'D0iph1C84VgBWSa+lbBxXBzj9MzqVfDWCXj4cNo3Vso=',
  CAROLKEY: '2/X6WU4FYIuUJUdC3R6tURGY9qsUyRdisoQ1v+dyDzw=',
  OPERKEY1: '84ksgpfWlhWzHpBp/osDz8c5i6CQA5VbLiUuBESYcDs=',
};
const withHash = (user) => ({ ...user, keyHash: `scrypt$16384$${btoa('salt')}$${HASHES[user.key]}$5` });

export async function addUsers(data: string, extras = 100) {
  const keyless = Array.from({ length: extras }, (_, at) => ({ ...extra(at), keyHash: null }));
  const accounts = [...USERS.map(withHash), ...keyless];
  withStore(data, (office) => office.addAccounts(accounts));
  return data;
}

/** The developer's own settings must not reach the program. */
const environment = (more) => ({
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith('TYPEBALL_'))),
  ...more,
});

/** Runs a subcommand to its end. */
export async function typeball(
  args: (string | number)[],
  { input = '' as string | Uint8Array, env = {} } = {},
) {
  const child = spawn(process.execPath, [PROGRAM, ...args.map(String)], { env: environment(env) });
  let [stdout, stderr] = ['', ''];
  child.stdout.setEncoding('utf8').on('data', (text) => (stdout += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (stderr += text));
  child.stdin.on('error', () => {}).end(input);
  const [status] = await once(child, 'close');
  return { status, stdout, stderr };
}

const ERROR_LEVEL = 50;

export class Server {
  /** By service: telnet, web, tls, raw. */
  ports: Record<string, number> = {};
  stdout = '';
  log = [];
  child;
  /** Resolves to its exit status. */
  exited;
  data;
  program = PROGRAM;
  nodeFlags: string[] = [];
  private flags;
  private env;
  private clients: Client[] = [];

  constructor(data: string, flags: string[] = [], env = {}) {
    [this.data, this.flags, this.env] = [data, flags, env];
  }

  get port() {
    return this.ports.telnet;
  }

  get errors() {
    return this.log.filter(({ level }) => level >= ERROR_LEVEL);
  }

  async start() {
    const args = [
      ...this.nodeFlags,
      this.program,
      'serve',
      '--data',
      this.data,
      '--port',
      '0',
      '--web-port',
      '0',
      ...this.flags,
    ];
    const child = (this.child = spawn(process.execPath, args, { env: environment(this.env) }));
    this.exited = once(child, 'close').then(([status]) => status);
    [this.stdout, this.ports] = ['', {}];
    child.stdout.setEncoding('utf8').on('data', (text) => (this.stdout += text));
    const listening = new Promise((resolve) => {
      readline.createInterface(child.stderr).on('line', (line) => {
        const entry = line.startsWith('{') ? JSON.parse(line) : { level: ERROR_LEVEL, msg: line };
        this.log.push(entry);
        if (entry.msg === 'listening') this.ports[entry.service] = entry.port;
        if (this.port) resolve(undefined);
      });
    });
    const started = Promise.all([listening, once(child.stdout, 'data')]).then(() => true);
    if (await Promise.race([started, this.exited.then(() => false)])) return this;
    throw new Error(`The server did not start: ${JSON.stringify(this.log)}`);
  }

  async stop(signal = 'SIGTERM') {
    this.child?.kill(signal);
    const status = await this.exited;
    if (signal === 'SIGKILL') for (const client of this.clients.splice(0)) client.drop();
    return status;
  }

  /** Ends it after a test: at once, unless it has counts to write. */
  async finish() {
    if (COUNTS) await Promise.race([this.stop(), sleep(COUNTS_PATIENCE_MS, undefined, { ref: false })]);
    await this.stop('SIGKILL');
  }

  async restart(signal = 'SIGTERM') {
    await this.stop(signal);
    return this.start();
  }

  /** A caller who has read nothing yet. `from` is another loopback address. */
  dial(from?: string) {
    const client = new Client(this.port, from);
    this.clients.push(client);
    return client;
  }

  /** A caller who has answered `terminal..` */
  async connect(designator = 'UTF8') {
    const client = this.dial();
    await client.next();
    await client.ask(designator);
    return client;
  }

  /** What the sign-on printed is the client's `greeting`. */
  async signOn({ number, key }: { number: number | string; key?: string }, designator = 'UTF8') {
    const client = await this.connect(designator);
    client.greeting = await client.ask(key ? `)${number}:${key}` : `)${number}`);
    if (!/^\d+\) /m.test(client.greeting)) throw new Error(`${number} could not sign on: ${client.greeting}`);
    return client;
  }
}
