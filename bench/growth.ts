// Through a real server: work whose cost should grow in step with its size. Each is done at two sizes.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { addUsers, extra, Server } from '../test/support/program.ts';

const ROUNDS = 3;

const loop = (count: number, command: string) => [
  '∇GROW;I',
  'I←0',
  `MORE:Z←⍎${command}`,
  `→MORE×⍳${count}>I←I+1∇`,
  'GROW',
];

const JOBS: [string, number[], (size: number) => string[]][] = [
  ['a group, growing at its end', [1000, 10_000], (size) => loop(size, "')GROUP G G M',⍕I")],
  ['a group, growing at its start', [1000, 10_000], (size) => loop(size, "')GROUP G M',(⍕I),' G'")],
  [
    'a group, typed a member a line',
    [1000, 10_000],
    (size) => Array.from({ length: size }, (_, at) => `)GROUP G G M${at}`),
  ],
  [
    'the lines of a function',
    [300, 3000],
    (size) => ['∇F', ...Array.from({ length: size }, (_, at) => `TOTAL←TOTAL+(${at}×RATE)÷1+⍴LIST`), '∇'],
  ],
];

const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-bench-'));
const server = await new Server(await addUsers(folder)).start();
try {
  const client = await server.signOn(extra(0));
  for (const [label, sizes, linesFor] of JOBS) {
    for (const size of sizes) {
      let best = Infinity;
      for (let round = 0; round < ROUNDS; round++) {
        await client.ask(')CLEAR');
        const start = performance.now();
        for (const line of linesFor(size)) {
          const reply = await client.ask(line);
          if (/ERROR|INCORRECT/.test(reply)) throw new Error(`${line}: ${reply}`);
        }
        best = Math.min(best, performance.now() - start);
      }
      console.log(`${label.padEnd(34)}${String(size).padStart(6)}${best.toFixed(0).padStart(8)} ms`);
    }
  }
} finally {
  await server.stop();
  fs.rmSync(folder, { recursive: true, force: true });
}
