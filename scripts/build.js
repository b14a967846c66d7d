// Bundles the program into dist/, or into the folder that TYPEBALL_DIST names.
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { existsSync } from 'node:fs';
import path from 'node:path';
import { build } from 'esbuild';
import { BUILD_STAMP, DIST, ROOT, sourceFingerprint } from './sources.js';
import { wasmForEsbuild } from './wasm.js';

/** A bundle for each kind of thread. CommonJS, because Node starts it sooner. */
const ENTRY_POINTS = {
  typeball: 'server/main.ts',
  worker: 'server/worker/main.ts',
  storage: 'server/storage/main.ts',
};

/** A server that is running may start a thread at any moment, so it must never see half a file. */
async function replace(file, contents) {
  const draft = `${file}.${process.pid}`;
  await writeFile(draft, contents, { mode: 0o755 });
  await rename(draft, file);
}

const fingerprint = sourceFingerprint();
const { version } = JSON.parse(await readFile(path.join(ROOT, 'package.json'), 'utf8'));

// No minifying and no keepNames: interpreter/primitives/specialise.ts copies functions by their source.
const { outputFiles } = await build({
  absWorkingDir: ROOT,
  entryPoints: ENTRY_POINTS,
  outdir: DIST,
  outExtension: { '.js': '.cjs' },
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  supported: { 'dynamic-import': false },
  loader: { '.apl': 'text' },
  plugins: [wasmForEsbuild],
  define: { TYPEBALL_VERSION: JSON.stringify(version) },
  write: false,
}).catch(() => process.exit(1));

await mkdir(DIST, { recursive: true });
await Promise.all(outputFiles.map((file) => replace(file.path, file.contents)));
if (existsSync(path.join(ROOT, 'scripts/build-page.js'))) {
  const { buildPage } = await import('./build-page.js');
  await buildPage(path.join(DIST, 'web'));
}
await writeFile(BUILD_STAMP, fingerprint);
