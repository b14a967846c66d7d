// The release of better-sqlite3 that suits this Node. The build gives this to every import of that package.
//
// Release 13 crashes on Node 20. Release 12, when compiled for Node 24.19 or later, aborts the process as a
// statement is garbage-collected. scripts/sqlite.js makes the same choice for tests and benchmarks.
import type Sqlite from 'better-sqlite3';

const name = Number.parseInt(process.versions.node) >= 22 ? 'better-sqlite3-13' : 'better-sqlite3';

// eslint-disable-next-line @typescript-eslint/no-require-imports -- an import cannot choose
export default require(name) as typeof Sqlite;
