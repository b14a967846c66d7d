import { execSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { OPERATOR, scratchFolder, startServer } from '../support/server.ts';

test("the package leaves out V8's cache, and any draft of it", () => {
  const folder = scratchFolder();
  const { name, version, files } = JSON.parse(fs.readFileSync('package.json', 'utf8'));
  fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify({ name, version, files }));
  fs.mkdirSync(path.join(folder, 'dist'));
  for (const file of ['program.js', 'program.cache', 'program.cache.123'])
    fs.writeFileSync(path.join(folder, 'dist', file), '');
  const printed = execSync('npm pack --dry-run --json --offline .', { cwd: folder, stdio: 'pipe' });
  expect(String(printed).match(/dist\/[\w.]+/g)).toEqual(['dist/program.js']);
});

test('Compose restarts the server only after a failure, which )SHUTDOWN is not', async () => {
  expect(/^ +restart: (.*)$/m.exec(fs.readFileSync('docker-compose.yml', 'utf8'))?.[1]).toBe('on-failure');
  const server = await startServer();
  await (await server.signOn(OPERATOR)).setUp(')SHUTDOWN 0');
  expect(await server.exited).toBe(0);
});
