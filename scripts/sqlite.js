// The release of better-sqlite3 that suits this Node, as libraries/support/sqlite.ts chooses it for the program.

/** Release 13 has its binaries in its package, so there is nothing to download or compile. */
export const SQLITE_IS_PREBUILT = Number.parseInt(process.versions.node) >= 22;
export const SQLITE_PACKAGE = SQLITE_IS_PREBUILT ? 'better-sqlite3-13' : 'better-sqlite3';
