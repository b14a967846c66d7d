// Bundles the program into dist/, or into the folder that TYPEBALL_DIST names.
import { spawnSync } from 'node:child_process';
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUILD_STAMP, DIST, ROOT, sourceFingerprint } from './sources.js';
import { wasmFilesForEsbuild } from './wasm.js';

/** The launcher, and a bundle for each kind of thread. CommonJS, because Node starts it sooner. */
const ENTRY_POINTS = {
  typeball: 'server/launcher.ts',
  program: 'server/main.ts',
  worker: 'server/worker/main.ts',
  quick: 'server/worker/quick-main.ts',
  storage: 'server/database/main.ts',
};

/** A server that is running may start a thread at any moment, so it must never see half a file. */
async function replace(file, contents) {
  const draft = `${file}.${process.pid}`;
  await writeFile(draft, contents, { mode: 0o755 });
  await rename(draft, file);
}

/** The launcher evaluates the program as one function, and tells its cache by the first line. */
const wrapped = (text, hash) => `// ${hash}\n(function (require, __dirname) {\n${text}})`;

/** A source map names files from the project's root, wherever the build is put. Each `;` skips a line. */
function adjustedMap(text, linesAbove) {
  const map = JSON.parse(text);
  const fromRoot = (source) => path.relative(ROOT, path.resolve(DIST, source)).replaceAll(path.sep, '/');
  const mappings = ';'.repeat(linesAbove) + map.mappings;
  return JSON.stringify({ ...map, sources: map.sources.map(fromRoot), mappings });
}

/** The file to write for one of esbuild's outputs, and its contents. */
function written({ path: file, contents, text, hash }) {
  const name = path.basename(file);
  if (name === 'program.cjs') return [path.join(DIST, 'program.js'), wrapped(text, hash)];
  if (name === 'program.cjs.map') return [path.join(DIST, 'program.js.map'), adjustedMap(text, 2)];
  return [file, name.endsWith('.map') ? adjustedMap(text, 0) : contents];
}

const fingerprint = sourceFingerprint();
const { version } = JSON.parse(await readFile(path.join(ROOT, 'package.json'), 'utf8'));

// No minifying and no keepNames: interpreter/primitives/support/specialise.ts copies functions by their source.
const { outputFiles } = await build({
  absWorkingDir: ROOT,
  entryPoints: ENTRY_POINTS,
  outdir: DIST,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  packages: 'external',
  alias: { 'better-sqlite3': './libraries/support/sqlite.ts' },
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  loader: { '.apl': 'text' },
  plugins: [wasmFilesForEsbuild],
  define: { TYPEBALL_VERSION: JSON.stringify(version) },
  // No bundle names its map, so Node never loads one. The log does, when it has a stack to write.
  sourcemap: 'external',
  sourcesContent: false,
  write: false,
}).catch(() => process.exit(1));

await mkdir(DIST, { recursive: true });
await Promise.all(outputFiles.map((file) => replace(...written(file))));
if (existsSync(path.join(ROOT, 'scripts/build-page.js'))) {
  const { buildPage } = await import('./build-page.js');
  await buildPage(path.join(DIST, 'web'));
}
// The first run leaves the cache of compiled code that later ones start from. It is never shipped.
spawnSync(process.execPath, [path.join(DIST, 'typeball.cjs'), 'run'], { input: '2+2' });
await writeFile(BUILD_STAMP, fingerprint);
