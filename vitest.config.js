import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import path from 'node:path';
import { defineConfig } from 'vitest/config';
import { ROOT } from './scripts/sources.js';
import { SQLITE_PACKAGE } from './scripts/sqlite.js';
import { wasmForVite } from './scripts/wasm.js';

/** These need programs other than Node, so they run only when they are named. */
const ON_REQUEST = ['test/clients', 'test/browser'];
const unnamed = ON_REQUEST.filter((folder) => !process.argv.some((argument) => argument.includes(folder)));

const files = readdirSync(path.join(ROOT, 'test'), { recursive: true })
  .map((file) => `test/${file.replaceAll(path.sep, '/')}`)
  .filter((file) => file.endsWith('.test.ts') && !unnamed.some((folder) => file.startsWith(folder)));

/** What a test file mentions if it starts the built program, or any other. */
const STARTS_PROCESSES = /\b(startServer|typeball\(|PROGRAM\b|new Server\(|dropped-lines|child_process)/;
const startsProcesses = (file) => STARTS_PROCESSES.test(readFileSync(path.join(ROOT, file), 'utf8'));

/** These start none, but would take `npm run test:quick` past a minute. */
const SLOW = [
  'files/transcripts',
  'interchange/round-trip',
  'language/properties',
  'general/properties',
  'sessions/checkpoints',
  'files/limits',
  'general/thresholds',
  'help/help',
  'language/fusion',
  'language/hot',
  'language/routines',
  'libraries/locks',
  'primitives/arena',
  'primitives/methods',
  'primitives/mixed',
  'primitives/scalar',
  'primitives/scalar-kernels',
  'primitives/thresholds',
  'scheduler/scheduler',
];
const isQuick = (file) => !startsProcesses(file) && !SLOW.some((name) => file === `test/${name}.test.ts`);

/** As in the build, importing APL source gives its text. */
const aplAsText = {
  name: 'apl-as-text',
  transform: (source, file) =>
    file.endsWith('.apl') ? `export default ${JSON.stringify(source)};` : undefined,
};

export default defineConfig({
  plugins: [aplAsText, wasmForVite],
  resolve: { alias: { 'better-sqlite3': SQLITE_PACKAGE } },
  test: {
    projects: [
      { extends: true, test: { name: 'quick', include: files.filter(isQuick) } },
      { extends: true, test: { name: 'slow', include: files.filter((file) => !isQuick(file)) } },
    ],
    // Vitest would leave one core idle, which on two is half.
    maxWorkers: availableParallelism(),
    // Loading the interpreter afresh for each file takes longer than most files' tests.
    isolate: false,
    // Many tests start a real server, perhaps on a small and busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
    expect: { requireAssertions: true },
    // scripts/coverage.js adds what the built program did, and writes the reports.
    coverage: {
      include: ['{interpreter,accounts,libraries,server}/**/*.ts'],
      exclude: ['**/*.d.ts', 'server/network/web/page/**'],
      reporter: ['json'],
      reportOnFailure: true,
    },
  },
});
