// Builds the browser's terminal: the page, xterm.js and the APL font, with nothing left to fetch.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const SOURCE = fileURLToPath(new URL('../server/network/web/page', import.meta.url));
const FONT = '@fontsource/dejavu-mono';
const BUNDLED = ['@xterm/xterm', '@xterm/addon-fit', FONT];

const inPackage = (name, file) =>
  path.join(path.dirname(createRequire(import.meta.url).resolve(`${name}/package.json`)), file);

export async function buildPage(outDir) {
  await build({
    entryPoints: ['page.ts', 'page.css'].map((file) => path.join(SOURCE, file)),
    outdir: outDir,
    bundle: true,
    minify: true,
    format: 'esm',
    target: ['es2022', 'chrome100', 'firefox100', 'safari15.4'],
    external: ['*.woff2'],
    logLevel: 'warning',
  });
  for (const file of ['index.html', 'icon.svg'])
    await copyFile(path.join(SOURCE, file), path.join(outDir, file));
  await copyFile(inPackage(FONT, 'files/dejavu-mono-latin-400-normal.woff2'), path.join(outDir, 'apl.woff2'));

  const licenses = BUNDLED.map(
    async (name) => `${name}\n\n${await readFile(inPackage(name, 'LICENSE'), 'utf8')}`,
  );
  await writeFile(path.join(outDir, 'licenses.txt'), (await Promise.all(licenses)).join('\n\n'));
}
