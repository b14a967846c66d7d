// The data folder: one SQLite database, and the lock that keeps a second server out.
import { chmodSync, existsSync, mkdirSync, realpathSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf, failUsage, reasonFor, trying } from '../../libraries/support/usage-error.ts';
import { isOutOfRoom } from './disk-space.ts';
import { migrate } from './migrations.ts';
import { Reserve, RESERVE_BYTES } from './reserve.ts';

export const databaseIn = (folder: string): string => path.join(folder, 'typeball.db');

/** The endings of a database's name, and of what SQLite keeps beside it. */
export const COMPANIONS = ['', '-wal', '-shm', '-journal'];

/** The server and the command line take turns to write, and no transaction is nearly this long. */
const BUSY_MS = 10_000;
/** The write-ahead log is cut back to this after a large write. The reserve must be able to take in what it holds. */
const LOG_BYTES = 6 * 2 ** 20;

const cannotWrite = (folder: string): string => `Cannot write to the data folder ${path.resolve(folder)}`;

function makeFolder(folder: string): void {
  trying(cannotWrite(folder), () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
}

export function requireDatabase(folder: string): void {
  if (!existsSync(databaseIn(folder)))
    failUsage(`There is no Typeball database in ${path.resolve(folder)}; name the folder with --data.`);
}

/** A slip in naming a file to write must not cost the database. */
export function refuseDataFile(folder: string, file: string): void {
  if (!existsSync(file)) return;
  const [real, live] = [realpathSync(file), realpathSync(databaseIn(folder))];
  if (COMPANIONS.some((suffix) => real === live + suffix)) failUsage(`${file} is the database itself.`);
}

/** Opens the file. Even reading needs room, for the log's index, so on a full disk this borrows the reserve. */
function connect(folder: string, prepare: (db: Database) => void): Database {
  function attempt(): Database {
    const db = new Sqlite(databaseIn(folder), { timeout: BUSY_MS });
    try {
      prepare(db);
      db.prepare('SELECT 1 FROM sqlite_schema').get();
      return db;
    } catch (error) {
      db.close();
      throw error;
    }
  }
  try {
    return attempt();
  } catch (error) {
    if (!isOutOfRoom(error)) throw error;
  }
  try {
    return new Reserve(folder).lend(attempt);
  } catch (error) {
    if (!isOutOfRoom(error)) throw error;
    const advice = `free ${RESERVE_BYTES / 2 ** 20} MB on it and try again`;
    return failUsage(`Cannot open ${path.resolve(databaseIn(folder))}: ${reasonFor(error)}; ${advice}.`);
  }
}

/** Opens or makes the database, and brings its tables up to date. A commit is on the disk when it returns. */
export function openDatabase(folder: string): Database {
  const file = databaseIn(folder);
  makeFolder(folder);
  const isNew = !existsSync(file);
  return trying(isNew ? cannotWrite(folder) : `Cannot use the database ${path.resolve(file)}`, () =>
    connect(folder, (db) => {
      if (isNew) chmodSync(file, 0o600);
      db.pragma('synchronous = FULL');
      // Only macOS needs these: its ordinary fsync leaves data in the drive's cache.
      db.pragma('fullfsync = ON');
      db.pragma('checkpoint_fullfsync = ON');
      migrate(db, path.resolve(file));
      db.pragma('journal_mode = WAL');
      db.pragma(`journal_size_limit = ${LOG_BYTES}`);
    }),
  );
}

/** Opens it with no migration, so that a backup made before an upgrade suits the release that wrote it. */
export const openAsItIs = (folder: string): Database => connect(folder, () => {});

export function openInMemory(): Database {
  const db = new Sqlite(':memory:');
  migrate(db, 'The database');
  return db;
}

/** Locks the folder against other servers until `close`, or until the process ends in any way. */
export function claimFolder(folder: string): { close(): void } {
  makeFolder(folder);
  return trying(cannotWrite(folder), () => {
    const lock = new Sqlite(path.join(folder, 'server.lock'), { timeout: 0 });
    try {
      lock.pragma('journal_mode = MEMORY');
      return lock.exec('BEGIN EXCLUSIVE');
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY') throw error;
      return failUsage(`A Typeball server is already running on the data folder ${path.resolve(folder)}.`);
    }
  });
}
