import { configDefaults, defineConfig } from 'vitest/config';
import { SQLITE_PACKAGE } from './scripts/sqlite.js';
import { wasmForVite } from './scripts/wasm.js';

/** These need programs other than Node, so they run only when they are named. */
const ON_REQUEST = ['test/clients', 'test/browser'];
const unnamed = ON_REQUEST.filter((folder) => !process.argv.some((argument) => argument.includes(folder)));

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
    include: ['test/**/*.test.ts'],
    exclude: [...configDefaults.exclude, ...unnamed.map((folder) => `${folder}/**`)],
    // Many tests start a real server, perhaps on a small and busy machine.
    testTimeout: 60_000,
    hookTimeout: 60_000,
  },
});
