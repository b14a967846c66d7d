// Saving and loading 50 MB through a real server, beside writing and reading a plain file as durably.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { addUsers, ALICE, Server } from '../../test/support/program.ts';

const BYTES = 50e6;

async function bestOfThree(work: () => unknown) {
  let best = Infinity;
  for (let round = 0; round < 3; round++) {
    const start = performance.now();
    await work();
    best = Math.min(best, performance.now() - start);
  }
  return Math.round(best);
}

export async function reportStoring() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-bench-'));
  const server = await new Server(await addUsers(folder, 0)).start();
  try {
    const alice = await server.signOn(ALICE);
    const expecting = (line: string, reply: RegExp) => async () => {
      const printed = await alice.ask(line);
      if (!reply.test(printed)) throw new Error(`${line} gave ${printed}`);
    };
    await alice.ask(`X←÷⍳${BYTES / 8}`);
    const [file, bytes] = [path.join(folder, 'plain'), Buffer.alloc(BYTES, 1)];
    const save = await bestOfThree(expecting(')SAVE BIG', /PGS/));
    const load = await bestOfThree(expecting(')LOAD BIG', /^SAVED/));
    await expecting(`X[${BYTES / 8}]×⍴X`, /^1$/)();
    const write = await bestOfThree(() => fs.writeFileSync(file, bytes, { flush: true }));
    const read = await bestOfThree(() => fs.readFileSync(file));
    console.log(
      `\n50 MB: )SAVE ${save} ms (a plain file, synced: ${write}); )LOAD ${load} ms (a plain file: ${read})`,
    );
  } finally {
    await server.stop('SIGKILL');
    fs.rmSync(folder, { recursive: true });
  }
}
