// The built program, run as its users run it: through its command line, on loopback, in a scratch folder.
//
//   const server = await startServer();            // stopped, and its folder removed, when the test ends
//   const alice = await server.signOn(ALICE);
//   expect(await alice.ask('2+2')).toBe('4');
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { addUsers, Server } from './program.ts';

export * from './client.ts';
export * from './program.ts';

export function scratchFolder() {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'typeball-test-'));
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/**
 * With the accounts of USERS, unless `data` names a folder. The test fails if the server logs an error,
 * unless it is `troubled`.
 */
export async function startServer(flags: string[] = [], { data = '', troubled = false, env = {} } = {}) {
  const server = new Server(data || (await addUsers(scratchFolder())), flags, env);
  onTestFinished(async () => {
    await server.finish();
    if (!troubled) expect(server.errors).toEqual([]);
  });
  return server.start();
}
