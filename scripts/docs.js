// Writes the pages of the manual that are made from the source of )HELP.
import { writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build } from 'esbuild';
import { ROOT } from './sources.js';
import { wasmForEsbuild } from './wasm.js';

const PROGRAM = `
  import { COMMAND_GROUPS } from './interpreter/commands/table.ts';
  import { pagesOf } from './interpreter/help/markdown.ts';
  export default pagesOf(COMMAND_GROUPS);`;

// Node 20 cannot import TypeScript.
const { outputFiles } = await build({
  stdin: { contents: PROGRAM, resolveDir: ROOT },
  bundle: true,
  format: 'esm',
  plugins: [wasmForEsbuild],
  write: false,
});
const { default: pages } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
for (const [file, text] of Object.entries(pages)) await writeFile(path.join(ROOT, file), text);
