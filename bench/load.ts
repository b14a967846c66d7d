// Response time and memory with many users signed on, each typing a short line every so many seconds.
//
//   npm run bench:load -- [--users 100,1000,5000] [--every 10] [--lines mixed|sums] [--seconds 30]
//                         [--scenes idle,loops,primitives] [--profile FOLDER]
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { columns } from '../server/support/columns.ts';
import type { Client } from '../test/support/client.ts';
import { addUsers, extra, Server } from '../test/support/program.ts';

const WARM_UP_SECONDS = 10;
const ONSET_SECONDS = 5;
const SIGNING_ON_AT_ONCE = 50;
const MOST_USERS = 9000;
const LOOPERS = 8;
/** Several times as many as the pool lets compute at once. */
const HOGS = Math.min(8 * os.availableParallelism(), 48);

/** What each user has in their workspace, and then the lines that they type with their answers. */
const WORKSPACE = ['∇Z←MEAN V', 'Z←(+/V)÷⍴V∇', 'V←⍳100 ⋄ M←5 5⍴V'];
const LINES = {
  sums: [['2+2', '4']],
  mixed: [
    ['2+2', '4'],
    ['X←MEAN V', ''],
    ['+/,M+.×M', '22375'],
    ['V[1]←⌈/V', ''],
  ],
};

const SCENES = {
  idle: { others: 0, setUp: [], line: '' },
  loops: { others: LOOPERS, setUp: ['∇SPIN', '→1,N←N+1∇', 'N←0'], line: 'SPIN' },
  primitives: { others: HOGS, setUp: ['M←600 600⍴1.5'], line: '⍴M+.!M+1' },
};

const { values: options } = parseArgs({
  options: {
    users: { type: 'string', default: '100,1000,5000' },
    every: { type: 'string', default: '10' },
    lines: { type: 'string', default: 'mixed' },
    seconds: { type: 'string', default: '30' },
    scenes: { type: 'string', default: Object.keys(SCENES).join() },
    profile: { type: 'string' },
  },
});

const thinkMs = 1000 * Number(options.every);
const lines = LINES[options.lines];
if (!(thinkMs >= 100)) throw new Error('--every takes a number of seconds, from 0.1.');
if (!lines) throw new Error(`--lines takes ${Object.keys(LINES).join(' or ')}.`);

const kilobytesOf = (server: Server) =>
  Number(execFileSync('ps', ['-o', 'rss=', '-p', `${server.child.pid}`]));

/** Only Linux tells it finely enough. */
function cpuMillisecondsOf(server: Server) {
  if (process.platform !== 'linux') return NaN;
  const fields = fs.readFileSync(`/proc/${server.child.pid}/stat`, 'utf8').split(') ')[1].split(' ');
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

async function signOnAll(server: Server, first: number, count: number, setUp: string[]) {
  const clients: Client[] = [];
  let next = 0;
  const signOnSome = async () => {
    while (next < count) {
      const client = await server.signOn(extra(first + next++));
      await client.askAll(...setUp);
      clients.push(client);
    }
  };
  await Promise.all(Array.from({ length: SIGNING_ON_AT_ONCE }, signOnSome));
  return clients;
}

/** Each time runs from when the line was due, so a stall is charged to everyone whom it held up. */
async function typeFor(seconds: number, users: Client[]) {
  const times: number[] = [];
  const start = performance.now();
  const typing = users.map(async (user, at) => {
    for (let due = Math.random() * thinkMs, turn = at; due < 1000 * seconds; due += thinkMs) {
      await sleep(Math.max(0, start + due - performance.now()));
      const [line, answer] = lines[turn++ % lines.length];
      const sent = Math.min(performance.now(), start + due);
      const printed = await user.ask(line);
      times.push(performance.now() - sent);
      if (printed !== answer) throw new Error(`${line} gave ${printed}`);
    }
  });
  await Promise.all(typing);
  return times.sort((one, other) => one - other);
}

/** The others all start in one instant. The seconds in which the pool grows for them are reported apart. */
async function play(scene: keyof typeof SCENES, server: Server, users: Client[]) {
  const { others, setUp, line } = SCENES[scene];
  const busy = await signOnAll(server, users.length, others, setUp);
  for (const other of busy) other.type(line);
  const onset = others > 0 ? await typeFor(ONSET_SECONDS, users) : [];
  const cpuBefore = cpuMillisecondsOf(server);
  const times = await typeFor(Number(options.seconds), users);
  const [kilobytes, cpu] = [kilobytesOf(server), cpuMillisecondsOf(server) - cpuBefore];
  if (busy.some((other) => other.unlocked))
    throw new Error(`In "${scene}", a long computation ended too soon.`);

  const stopping = performance.now();
  for (const other of [...busy, ...(scene === 'primitives' ? busy : [])]) other.attention();
  await Promise.all(busy.map((other) => other.next()));
  const stopped = performance.now() - stopping;
  await Promise.all(busy.map((other) => other.ask(')OFF')));

  const at = (share: number) => times[Math.ceil(share * times.length) - 1].toFixed(1);
  return [
    ...[users.length, others > 0 ? `${others} ${scene}` : 'nobody', times.length, at(0.5), at(0.99), at(1)],
    ...[
      Math.round(kilobytes / 1024),
      others > 0 ? '' : (cpu / times.length).toFixed(2),
      onset.at(-1)?.toFixed(0) ?? '',
      others > 0 ? stopped.toFixed(0) : '',
    ],
  ];
}

async function measure(count: number) {
  if (!(count >= 1 && count <= MOST_USERS)) throw new Error(`--users takes numbers from 1 to ${MOST_USERS}.`);
  const data = await addUsers(
    fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-load-')),
    count + HOGS + LOOPERS,
  );
  const server = new Server(data);
  if (options.profile) server.nodeFlags = ['--cpu-prof', `--cpu-prof-dir=${options.profile}`];
  try {
    await server.start();
    await (await server.signOn(extra(0))).askAll(...WORKSPACE, ')OFF');
    const empty = kilobytesOf(server);
    const users = await signOnAll(server, 0, count, WORKSPACE);
    await typeFor(WARM_UP_SECONDS, users);
    const full = kilobytesOf(server);
    const rows = [];
    for (const scene of options.scenes.split(',')) rows.push(await play(scene, server, users));
    const stopping = performance.now();
    await server.stop();
    if (server.errors.length > 0) throw new Error(JSON.stringify(server.errors[0]));
    const [megabytes, seconds] = [
      (kilobytes) => Math.round(kilobytes / 1024),
      (performance.now() - stopping) / 1000,
    ];
    return {
      rows,
      memory: [
        count,
        megabytes(empty),
        megabytes(full),
        Math.round((full - empty) / count),
        seconds.toFixed(1),
      ],
    };
  } finally {
    await server.stop('SIGKILL');
    fs.rmSync(data, { recursive: true });
  }
}

console.log(`${os.availableParallelism()} cores, ${os.cpus()[0].model}, Node ${process.version}\n`);
const results = [];
for (const count of options.users.split(',')) results.push(await measure(Number(count)));
const TIMES = [
  'users',
  'beside',
  'lines',
  'p50 ms',
  'p99 ms',
  'worst ms',
  'MB',
  'CPU ms a line',
  'worst at onset',
  'ATTN ms',
];
const MEMORY = ['users', 'MB with none', 'MB with all', 'KB a user', 'shutdown s'];
console.log(
  columns(
    TIMES,
    results.flatMap(({ rows }) => rows),
  ).join('\n'),
  '\n',
);
console.log(
  columns(
    MEMORY,
    results.map(({ memory }) => memory),
  ).join('\n'),
);
