// Importing `./name.ts?wasm` assembles the WebAssembly text in that module's `TEXT`, and gives a function
// that returns its bytes.
import path from 'node:path';
import { build } from 'esbuild';
import loadWabt from 'wabt';

const SUFFIX = /\?wasm$/;

async function assemble(file) {
  const bundled = await build({ entryPoints: [file], bundle: true, format: 'esm', write: false });
  const { TEXT } = await import(`data:text/javascript,${encodeURIComponent(bundled.outputFiles[0].text)}`);
  const module = (await loadWabt()).parseWat(path.basename(file), new TextEncoder().encode(TEXT));
  module.validate();
  return Buffer.from(module.toBinary({}).buffer);
}

const inline = async (file) =>
  `export default () => Buffer.from('${(await assemble(file)).toString('base64')}', 'base64');`;

/** The file is named by its contents, so a server that is running never reads one of another build. */
const fromFile = (file) => `
  import { readFileSync } from 'node:fs';
  import { join } from 'node:path';
  import name from ${JSON.stringify(file.replace(/\.ts$/, '.wasm'))};
  export default () => readFileSync(join(__dirname, name));`;

const pluginWith = (sourceFor) => ({
  name: 'wasm',
  setup(plugin) {
    plugin.onResolve({ filter: SUFFIX }, (found) => ({
      path: path.resolve(found.resolveDir, found.path.replace(SUFFIX, '')),
      suffix: '?wasm',
    }));
    plugin.onLoad({ filter: /\.ts$/ }, async (found) =>
      found.suffix ? { contents: await sourceFor(found.path) } : undefined,
    );
    plugin.onResolve({ filter: /\.wasm$/ }, (found) => ({ path: found.path }));
    plugin.onLoad({ filter: /\.wasm$/ }, async (found) => ({
      contents: await assemble(found.path.replace(/\.wasm$/, '.ts')),
      loader: 'file',
    }));
  },
});

export const wasmForEsbuild = pluginWith(inline);
/** Puts each module in a file beside the bundles, so that it costs nothing until it is used. */
export const wasmFilesForEsbuild = pluginWith(fromFile);

export const wasmForVite = {
  name: 'wasm',
  enforce: 'pre',
  load: (id) => (SUFFIX.test(id) ? inline(id.replace(SUFFIX, '')) : undefined),
};
