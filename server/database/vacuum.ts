// Gives the space of what was dropped back to the disk, in steps short enough for users' writes to get in between.
import Sqlite, { type Database } from 'better-sqlite3';
import { AplError } from '../../interpreter/errors/errors.ts';
import { failUsage } from '../../libraries/support/usage-error.ts';
import { type DiskSpace, emptyLog, freeBytes, pragmaNumber } from './disk-space.ts';
import { RESERVE_BYTES } from './reserve.ts';

/** The value of SQLite's `auto_vacuum` that lets a file be cut short a little at a time. */
const INCREMENTAL = 2;

/** A megabyte. So many free pages are also left in the file, for the next writes. */
const STEP_PAGES = 256;
const LOOK_EVERY_MS = 1000;
/** Between steps, so that the command line can get the write lock too. */
const PAUSE_MS = 10;
/** The longest that it delays the server's end. */
const LAST_MS = 1000;

const canShrink = (db: Database): boolean => pragmaNumber(db, 'auto_vacuum') === INCREMENTAL;

/** A database of 1.0.0 has to be rewritten once. That is one transaction, so a failure changes nothing. */
export function makeShrinkable(db: Database, folder: string): void {
  if (canShrink(db)) return;
  const pages = pragmaNumber(db, 'page_count') - pragmaNumber(db, 'freelist_count');
  // SQLite builds a temporary copy, and then writes all of it to the log.
  const needed = 2 * pages * pragmaNumber(db, 'page_size') + RESERVE_BYTES;
  if (freeBytes(folder) < needed) failUsage(`It needs ${Math.ceil(needed / 2 ** 20)} MB free on the disk.`);
  try {
    db.pragma(`auto_vacuum = ${INCREMENTAL}`);
    db.exec('VACUUM');
  } finally {
    emptyLog(db);
  }
}

export class Vacuum {
  /** Free pages at the last look. Those freed since are likely to be used again at once, by a checkpoint. */
  private idle = 0;
  /** Pages still to be given back. */
  private due = 0;

  /** `sweep` frees some contents that nothing refers to, and is false where there was nothing. */
  constructor(
    private readonly db: Database,
    private readonly space: DiskSpace,
    private readonly sweep: () => boolean,
  ) {}

  start(): void {
    const isBusy = this.tryStep(() => {
      this.space.refresh();
      if (this.due === 0) this.look();
      return this.step();
    });
    setTimeout(() => this.start(), isBusy ? PAUSE_MS : LOOK_EVERY_MS).unref();
  }

  /** Gives back what it can in a moment, for a server that is stopping. */
  finish(): void {
    this.due = Infinity;
    const end = performance.now() + LAST_MS;
    while (performance.now() < end && this.tryStep(() => this.step()));
  }

  private get surplus(): number {
    return canShrink(this.db) ? Math.max(0, pragmaNumber(this.db, 'freelist_count') - STEP_PAGES) : 0;
  }

  private look(): void {
    const { surplus } = this;
    [this.due, this.idle] = [Math.min(this.idle, surplus), surplus];
  }

  /** False where there was nothing to do. */
  private step(): boolean {
    const { db, space } = this;
    if (space.attempt(this.sweep, 'essential')) {
      this.idle = 0;
      return true;
    }
    if (this.due === 0) return false;
    const pages = Math.min(this.due, this.surplus, STEP_PAGES);
    if (pages > 0) space.attempt(() => db.exec(`PRAGMA incremental_vacuum(${pages})`), 'essential');
    this.due = pages < STEP_PAGES ? 0 : this.due - pages;
    if (this.due > 0) return true;
    // The file is cut only when the log is copied back.
    space.attempt(() => db.pragma('wal_checkpoint(PASSIVE)'), 'essential');
    return false;
  }

  /** What the disk or another writer prevents now is done at a later look. */
  private tryStep(step: () => boolean): boolean {
    try {
      return step();
    } catch (error) {
      if (error instanceof Sqlite.SqliteError || error instanceof AplError || 'syscall' in Object(error))
        return false;
      throw error;
    }
  }
}
