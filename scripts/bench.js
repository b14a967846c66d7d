// Runs a benchmark that is written in TypeScript: `node scripts/bench.js FILE [ARGUMENTS]`.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';
import { ROOT } from './sources.js';
import { SQLITE_PACKAGE } from './sqlite.js';
import { wasmForEsbuild } from './wasm.js';

const [entry] = process.argv.splice(2, 1);
// Under node_modules, so that the bundle finds the packages that it leaves out.
const outfile = path.join(ROOT, 'node_modules/.cache/bench', `${entry.replace(/\W+/g, '-')}.mjs`);

await build({
  entryPoints: [entry],
  outfile,
  bundle: true,
  packages: 'external',
  alias: { 'better-sqlite3': SQLITE_PACKAGE },
  platform: 'node',
  format: 'esm',
  loader: { '.apl': 'text' },
  plugins: [wasmForEsbuild],
});
await import(pathToFileURL(outfile).href);
