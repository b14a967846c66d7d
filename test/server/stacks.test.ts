// A stack in the log names lines of the source, whichever thread it comes from.
import fs from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { addUsers, OPERATOR, PROGRAM, scratchFolder, Server } from '../support/server.ts';
import { inDatabase } from '../support/stored.ts';

/** The build, away from its source as in a package, in a folder whose name means something in a pattern. */
function installed(keeps = (file: string) => file !== '') {
  const folder = path.join(scratchFolder(), 'type ball (1.0+)');
  fs.cpSync(path.dirname(PROGRAM), path.join(folder, 'dist'), { recursive: true, filter: keeps });
  fs.symlinkSync(path.resolve('node_modules'), path.join(folder, 'node_modules'));
  return path.join(folder, 'dist', path.basename(PROGRAM));
}

function refuseWrites(db) {
  const tables = db.prepare(
    "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'sqlite%'",
  );
  for (const name of tables.pluck().all())
    db.exec(
      `CREATE TRIGGER refuse_${name} BEFORE INSERT ON ${name} BEGIN SELECT RAISE(ABORT, 'REFUSED'); END`,
    );
}

/** The stack that is logged when the write for a line fails: the storage thread's, and then its caller's. */
async function stackOf(line: string, program: string) {
  const server = new Server(await addUsers(scratchFolder(), 0));
  server.program = program;
  onTestFinished(() => server.finish());
  const operator = await (await server.start()).signOn(OPERATOR);
  inDatabase(server.data, refuseWrites);
  expect(await operator.ask(line)).toMatch(/SYSTEM ERROR/);
  const logged = () => server.errors.find(({ error }) => error?.stack.includes('REFUSED'))?.error.stack;
  await expect.poll(logged, { timeout: 20_000 }).toBeTypeOf('string');
  return logged();
}

const linesOf = (file: string) => fs.readFileSync(file, 'utf8').split('\n');

/** The source from each place that a stack names to the end of its line. */
const sourceAt = (stack: string) =>
  [...stack.matchAll(/[( ]([\w/-]+\.ts):(\d+):(\d+)/g)].map(([, file, line, column]) =>
    linesOf(file)[Number(line) - 1].slice(Number(column) - 1),
  );

test.each([
  ['a worker', ')SAVE WORK', () => PROGRAM],
  ['the main thread', ')HI NEWS', () => PROGRAM],
  ['a worker, in an installed copy', ')SAVE WORK', installed],
])('a failed write names the source on the storage thread and on %s', async (_, line, program) => {
  const stack = await stackOf(line, program());
  const source = sourceAt(stack);
  expect(source[0]).toMatch(/^(run|get)\(/);
  expect(source).toContainEqual(expect.stringMatching(/^new Error\(`On the storage thread/));
  expect(stack).not.toMatch(/(program\.js|worker\.cjs|storage\.cjs):\d/);
});

test('without the maps, a stack is logged as it is', async () => {
  const program = installed((file) => !file.endsWith('.map'));
  expect(await stackOf(')SAVE WORK', program)).toMatch(/storage\.cjs:\d+:\d+[^]*worker\.cjs:\d+:\d+/);
});
