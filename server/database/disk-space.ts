// Keeps the database usable on a full disk and at --max-storage.
//
// A commit goes to the write-ahead log, which can be reused only once it has been copied into the database.
// So growth needs its room twice, and even a drop needs some. The database is therefore stopped short of
// the disk's end, and a write that finds no room is tried once more, with the log emptied and the reserve lent.
import { statfsSync } from 'node:fs';
import type { Database } from 'better-sqlite3';
import { codeOf } from '../../libraries/support/usage-error.ts';
import { retryWritesWith } from '../../libraries/tables/tables.ts';
import { Reserve, RESERVE_BYTES, sizeOf } from './reserve.ts';

/**
 * How far a write may grow a database that is full. An `ordinary` one may not. The `final` save of a session may
 * use headroom that all sessions share. An `essential` one stores a few rows at most, and is always let through.
 */
export type Priority = 'ordinary' | 'final' | 'essential';

export const HEADROOM_BYTES = 2 ** 20;

/** The most pages that SQLite allows. */
const MOST_PAGES = 2 ** 32 - 2;

/** SQLite calls a host's quota, and no room for the log's index, I/O errors. */
const NO_ROOM = /^SQLITE_(FULL|IOERR_(WRITE|SHMSIZE))$/;

/** The store hands on SQLite's error as the cause of its own. */
const sqliteCodeOf = (error: unknown): string =>
  codeOf(error instanceof Error ? (error.cause ?? error) : error);

export const isOutOfRoom = (error: unknown): boolean => NO_ROOM.test(sqliteCodeOf(error));

export const pragmaNumber = (db: Database, name: string): number => Number(db.pragma(name, { simple: true }));

/** The room on the folder's disk, or Infinity where the file system does not say. */
export function freeBytes(folder: string): number {
  try {
    const { blocks, bavail, bsize } = statfsSync(folder);
    return blocks > 0 ? bavail * bsize : Infinity;
  } catch {
    return Infinity;
  }
}

/** Copies the write-ahead log back and cuts it to nothing. False where there is no room, or a backup is reading it. */
export function emptyLog(db: Database): boolean {
  const timeout = pragmaNumber(db, 'busy_timeout');
  db.pragma('busy_timeout = 0');
  try {
    return pragmaNumber(db, 'wal_checkpoint(TRUNCATE)') === 0;
  } catch (error) {
    if (isOutOfRoom(error)) return false;
    throw error;
  } finally {
    db.pragma(`busy_timeout = ${timeout}`);
  }
}

export class DiskSpace {
  private readonly reserve: Reserve;
  private priority: Priority = 'ordinary';
  private retries = 0;
  private retrying = false;

  /** `limit` is the most bytes that the database may have. */
  constructor(
    private readonly db: Database,
    private readonly folder: string,
    private readonly limit = Infinity,
  ) {
    this.reserve = new Reserve(folder);
    retryWritesWith(db, (write) => this.attempt(write));
    this.limitGrowth('ordinary');
  }

  /** Catches up with what other programs have done to the disk. */
  refresh(): void {
    this.reserve.take();
    this.limitGrowth('ordinary');
  }

  /**
   * Runs a write, and once more if it finds no room. The action is one transaction, or else writes only through
   * `Tables`, which retries each of its own.
   */
  attempt<Result>(action: () => Result, priority = this.priority): Result {
    const { retries, priority: outer } = this;
    this.priority = priority;
    try {
      return action();
    } catch (error) {
      if (!isOutOfRoom(error) || this.db.inTransaction || this.retrying || this.retries !== retries)
        throw error;
      this.retries++;
      if (sqliteCodeOf(error) === 'SQLITE_FULL' && freeBytes(this.folder) > RESERVE_BYTES)
        return this.retry(action);
      return this.reserve.lend(() => {
        // A log that cannot be emptied would keep whatever it was lent.
        if (!emptyLog(this.db) && priority === 'ordinary') throw error;
        return this.retry(action);
      });
    } finally {
      this.priority = outer;
    }
  }

  private retry<Result>(action: () => Result): Result {
    this.limitGrowth(this.priority);
    this.retrying = true;
    try {
      return action();
    } finally {
      this.retrying = false;
      this.settle();
    }
  }

  /** Goes back to the ordinary limit. It never throws: a write that was committed must not be reported as failed. */
  private settle(): void {
    try {
      emptyLog(this.db);
      this.limitGrowth('ordinary');
    } catch {
      // The next write meets the same fault, and reports it.
    }
  }

  /** Sets the size past which SQLite reports a full disk. It can still reuse the pages that are free in the file. */
  private limitGrowth(priority: Priority): void {
    const { db } = this;
    const pageBytes = pragmaNumber(db, 'page_size');
    const headroom = priority === 'ordinary' ? 0 : HEADROOM_BYTES;
    const spare = freeBytes(this.folder) - this.reserve.missing + headroom;
    const most = Math.min(this.limit + headroom, sizeOf(db.name) + spare / 2);
    const least = pragmaNumber(db, 'page_count') * pageBytes + (priority === 'essential' ? headroom : 0);
    db.pragma(`max_page_count = ${Math.min(MOST_PAGES, Math.floor(Math.max(most, least) / pageBytes))}`);
  }
}
