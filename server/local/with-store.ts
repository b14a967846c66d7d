// The data folder's database, as a subcommand uses it. A server may be running there.
import path from 'node:path';
import type { Database } from 'better-sqlite3';
import { AplError } from '../../interpreter/errors/errors.ts';
import { Uploads } from '../../libraries/store/uploads.ts';
import { asUsageError } from '../../libraries/support/usage-error.ts';
import { databaseIn, openDatabase } from '../database/database.ts';
import { DiskSpace } from '../database/disk-space.ts';
import { storageLimit } from '../database/storage-limit.ts';
import { SystemStore } from '../database/system-store.ts';
import { sleep } from './streams.ts';

export interface StorageSettings {
  readonly data: string;
  /** In megabytes. Without it, the server's own limit holds. */
  readonly maxStorage?: number;
}

/** A wait for the lock counts in a piece's time, and is no reason to rest as long again. */
const LONGEST_PAUSE_MS = 100;

/** A refusal by the libraries is left for the caller to put into words. */
function withDatabase<Result>(
  { data, maxStorage }: StorageSettings,
  action: (db: Database, space: DiskSpace) => Result,
): Result {
  const db = openDatabase(data);
  try {
    return action(db, new DiskSpace(db, data, storageLimit(data, maxStorage)));
  } catch (error) {
    if (error instanceof AplError) throw error;
    throw asUsageError(`Cannot use the database ${path.resolve(databaseIn(data))}`, error);
  } finally {
    db.close();
  }
}

/** Runs the action as one transaction, which may be tried twice. A server waits for it, so it should be short. */
export function withStore<Result>(
  data: string,
  action: (systemStore: SystemStore) => Result,
  { maxStorage, essential = false }: { maxStorage?: number; essential?: boolean } = {},
): Result {
  return withDatabase({ data, maxStorage }, (db, space) => {
    const transaction = db.transaction(() => action(new SystemStore(db)));
    return space.attempt(() => transaction.immediate(), essential ? 'essential' : 'ordinary');
  });
}

/** Reads the database as it stands at one moment, and holds up no writer. */
export function readStore<Result>(data: string, action: (systemStore: SystemStore) => Result): Result {
  return withDatabase({ data }, (db) => {
    db.pragma('query_only = ON');
    return db.transaction(() => action(new SystemStore(db))).deferred();
  });
}

/** An upload rests after each piece for as long as that took, since SQLite has no queue and a server only polls. */
export function withUploads(settings: StorageSettings, action: (uploads: Uploads) => void): void {
  withDatabase(settings, (db) => {
    const systemStore = new SystemStore(db);
    const pause = (milliseconds: number): void => sleep(Math.min(milliseconds, LONGEST_PAUSE_MS));
    action(new Uploads(db, (number) => systemStore.account(number), pause));
  });
}
