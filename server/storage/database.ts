// The data folder: one SQLite database, and the lock that keeps a second server out.
import { chmodSync, existsSync, mkdirSync } from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { codeOf, complain, trying } from '../complaint.ts';
import { migrate } from './migrations.ts';

export const databaseIn = (folder: string): string => path.join(folder, 'typeball.db');

/** The server and the command line take turns to write, and no transaction is nearly this long. */
const BUSY_MS = 10_000;
/** The write-ahead log is cut back to this after a large save. */
const LOG_BYTES = 16 * 2 ** 20;

const cannotWrite = (folder: string): string => `Cannot write to the data folder ${path.resolve(folder)}`;

function makeFolder(folder: string): void {
  trying(cannotWrite(folder), () => mkdirSync(folder, { recursive: true, mode: 0o700 }));
}

export function requireDatabase(folder: string): void {
  if (!existsSync(databaseIn(folder)))
    complain(`There is no Typeball database in ${path.resolve(folder)}; name the folder with --data.`);
}

/** Makes it if need be, and brings its tables up to date. A commit is on the disk when it returns. */
export function openDatabase(folder: string): Database {
  const file = databaseIn(folder);
  makeFolder(folder);
  const isNew = !existsSync(file);
  return trying(isNew ? cannotWrite(folder) : `Cannot use the database ${path.resolve(file)}`, () => {
    const db = new Sqlite(file, { timeout: BUSY_MS });
    if (isNew) chmodSync(file, 0o600);
    db.pragma('synchronous = FULL');
    // Only macOS needs these: its ordinary fsync leaves data in the drive's cache.
    db.pragma('fullfsync = ON');
    db.pragma('checkpoint_fullfsync = ON');
    migrate(db, path.resolve(file));
    db.pragma('journal_mode = WAL');
    db.pragma(`journal_size_limit = ${LOG_BYTES}`);
    return db;
  });
}

export function passingDatabase(): Database {
  const db = new Sqlite(':memory:');
  migrate(db, 'The database');
  return db;
}

/** Past this size SQLite reports a full disk. */
export function limitDatabase(db: Database, bytes: number): void {
  db.pragma(`max_page_count = ${Math.ceil(bytes / Number(db.pragma('page_size', { simple: true })))}`);
}

/** Holds the folder until it is closed. The system lets go of the lock however the process ends. */
export function claimFolder(folder: string): { close(): void } {
  makeFolder(folder);
  return trying(cannotWrite(folder), () => {
    const lock = new Sqlite(path.join(folder, 'server.lock'), { timeout: 0 });
    try {
      lock.pragma('journal_mode = MEMORY');
      return lock.exec('BEGIN EXCLUSIVE');
    } catch (error) {
      if (codeOf(error) !== 'SQLITE_BUSY') throw error;
      return complain(`A Typeball server is already running on the data folder ${path.resolve(folder)}.`);
    }
  });
}
