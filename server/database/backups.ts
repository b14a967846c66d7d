// Backup and restore. A backup is a copy of the database, which takes its name only when it is whole.
import fs from 'node:fs';
import path from 'node:path';
import Sqlite, { type Database } from 'better-sqlite3';
import { MEGABYTE } from '../../accounts/account.ts';
import { checkStored } from '../../interpreter/stored/workspace.ts';
import { checkLibraries } from '../../libraries/store/check.ts';
import { failUsage, tryingAsync } from '../../libraries/support/usage-error.ts';
import { renameIfFree, syncFolder, withTemporaryFile } from './atomic-write.ts';
import {
  claimFolder,
  COMPANIONS,
  databaseIn,
  openAsItIs,
  refuseDataFile,
  requireDatabase,
} from './database.ts';
import { HEADROOM_BYTES } from './disk-space.ts';
import { isTypeballs, migrate } from './migrations.ts';
import { sizeOf } from './reserve.ts';
import { storageLimit } from './storage-limit.ts';
import { SystemStore } from './system-store.ts';

/** A copy has keys' hashes in it. */
const PRIVATE_MODE = 0o600;

function using<Result>(db: Database, action: (db: Database) => Result): Result {
  try {
    return action(db);
  } finally {
    db.close();
  }
}

/** It reads in one transaction, which holds up no writer. */
function copy(source: Database, draft: string): void {
  source.prepare('VACUUM INTO ?').run(path.resolve(draft));
}

export async function backUp(folder: string, file: string, replace: boolean): Promise<void> {
  requireDatabase(folder);
  const refuse = (): never => failUsage(`${file} exists already; --force replaces it.`);
  await tryingAsync(`Cannot back up to ${file}`, async () => {
    refuseDataFile(folder, file);
    if (!replace && fs.existsSync(file)) refuse();
    await withTemporaryFile({
      folder: path.dirname(file),
      mode: PRIVATE_MODE,
      write: (draft) => using(openAsItIs(folder), (db) => copy(db, draft)),
      publish(draft) {
        if (replace) fs.renameSync(draft, file);
        else if (!renameIfFree(draft, file)) refuse();
      },
    });
    syncFolder(path.dirname(file));
  });
}

/** Brings a copy up to date, as a server would on starting, and gives a line for each damaged thing in it. */
function faultsIn(db: Database, name: string): string[] {
  migrate(db, name);
  new SystemStore(db).recover();
  return checkLibraries(db, checkStored);
}

/** False where the file system has no hard links. */
function tryLink(file: string, name: string): boolean {
  try {
    fs.linkSync(file, name);
    return true;
  } catch {
    return false;
  }
}

/** Makes the draft the live database, and gives the old one's new name, if any. A failure puts everything back. */
function swapIn(draft: string, live: string): string | undefined {
  const aside = `${live}.before-${new Date().toISOString().replace(/\D/g, '')}`;
  const present = COMPANIONS.filter((suffix) => fs.existsSync(live + suffix));
  const undo: (() => void)[] = [];
  function move(from: string, to: string): void {
    fs.renameSync(from, to);
    undo.unshift(() => fs.renameSync(to, from));
  }
  try {
    // A database that is one file is replaced in one step, so that not even a power cut leaves none.
    if (present.length === 1 && tryLink(live, aside)) {
      undo.unshift(() => fs.rmSync(aside, { force: true }));
      fs.renameSync(draft, live);
      undo[0] = () => fs.renameSync(aside, live);
    } else {
      for (const suffix of present) move(live + suffix, aside + suffix);
      move(draft, live);
    }
    syncFolder(path.dirname(live));
  } catch (error) {
    try {
      for (const step of undo) step();
    } catch {
      failUsage(`The restore failed, and so did undoing it: the database that was there is now ${aside}.`);
    }
    throw error;
  }
  return present.includes('') ? aside : undefined;
}

export interface RestoreOptions {
  readonly data: string;
  /** Accepts a backup that has damaged things in it, or is over the limit. */
  readonly force?: boolean;
  readonly maxStorage?: number;
}

export interface Restored {
  readonly faults: readonly string[];
  readonly setAside: string | undefined;
}

/** Makes the draft a database that is ready to serve, and gives its faults. */
function prepare(draft: string, file: string, { data, force, maxStorage }: RestoreOptions): string[] {
  using(new Sqlite(file, { readonly: true }), (source) => {
    if (!isTypeballs(source)) failUsage(`${file} is not a Typeball backup.`);
    if (source.pragma('integrity_check', { simple: true }) !== 'ok')
      failUsage(`Cannot restore ${file}: it is damaged.`);
    copy(source, draft);
  });
  const [bytes, limit] = [sizeOf(draft), storageLimit(data, maxStorage)];
  if (bytes > limit + HEADROOM_BYTES && !force) {
    const sizes = `${Math.ceil(bytes / MEGABYTE)} MB, and --max-storage is ${limit / MEGABYTE}`;
    failUsage(`${file} holds ${sizes}; --force restores it all the same.`);
  }
  const faults = using(new Sqlite(draft), (db) => faultsIn(db, file));
  const others = faults.length > 1 ? `, with ${faults.length - 1} more` : '';
  if (faults.length > 0 && !force)
    failUsage(`In ${file}, ${faults[0]}${others}; --force restores it as it is.`);
  return faults;
}

export function restore(file: string, options: RestoreOptions): Promise<Restored> {
  return tryingAsync(`Cannot restore ${file}`, async () => {
    if (!fs.statSync(file).isFile()) failUsage(`${file} is not a file.`);
    const claim = claimFolder(options.data);
    try {
      let faults: string[] = [];
      return await withTemporaryFile({
        folder: options.data,
        mode: PRIVATE_MODE,
        write: (draft) => (faults = prepare(draft, file, options)),
        publish: (draft) => ({ faults, setAside: swapIn(draft, databaseIn(options.data)) }),
      });
    } finally {
      claim.close();
    }
  });
}
