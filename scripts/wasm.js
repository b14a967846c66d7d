// Importing `./name.ts?wasm` assembles the WebAssembly text in that module's `TEXT`, and gives it in base64.
import path from 'node:path';
import { build } from 'esbuild';
import loadWabt from 'wabt';

const SUFFIX = /\?wasm$/;

async function assemble(file) {
  const bundled = await build({ entryPoints: [file], bundle: true, format: 'esm', write: false });
  const { TEXT } = await import(`data:text/javascript,${encodeURIComponent(bundled.outputFiles[0].text)}`);
  const module = (await loadWabt()).parseWat(path.basename(file), new TextEncoder().encode(TEXT));
  module.validate();
  return `export default '${Buffer.from(module.toBinary({}).buffer).toString('base64')}';`;
}

export const wasmForEsbuild = {
  name: 'wasm',
  setup(plugin) {
    plugin.onResolve({ filter: SUFFIX }, (found) => ({
      path: path.resolve(found.resolveDir, found.path.replace(SUFFIX, '')),
      suffix: '?wasm',
    }));
    plugin.onLoad({ filter: /\.ts$/ }, async (found) =>
      found.suffix ? { contents: await assemble(found.path) } : undefined,
    );
  },
};

export const wasmForVite = {
  name: 'wasm',
  enforce: 'pre',
  load: (id) => (SUFFIX.test(id) ? assemble(id.replace(SUFFIX, '')) : undefined),
};
