// Opens the database for a server. A full disk must not keep it down, since users have to sign on to make room.
import type { Database } from 'better-sqlite3';
import { MEGABYTE } from '../../accounts/account.ts';
import { installLibraryOne } from '../../libraries/public/library-one.ts';
import { Uploads } from '../../libraries/store/uploads.ts';
import { asUsageError, reasonFor } from '../../libraries/support/usage-error.ts';
import { outcomeOf, type StartupReport } from './calls.ts';
import { claimFolder, openDatabase, openInMemory } from './database.ts';
import { DiskSpace, isOutOfRoom } from './disk-space.ts';
import { noteStorageLimit } from './storage-limit.ts';
import { SystemStore } from './system-store.ts';
import { makeShrinkable, Vacuum } from './vacuum.ts';

export interface OpenStorage {
  readonly db: Database;
  readonly systemStore: SystemStore;
  readonly report: StartupReport;
  readonly space?: DiskSpace;
  beforeSession?(): void;
  close(): void;
}

export function startInMemory(): OpenStorage {
  const db = openInMemory();
  const systemStore = new SystemStore(db);
  const installing = outcomeOf(() => installLibraryOne(systemStore.store));
  return { db, systemStore, report: { recovered: 0, installing, postponed: [] }, close: () => db.close() };
}

/** Gives the number of workspaces that a crash had left, or undefined where there is no room to recover them. */
function recover(systemStore: SystemStore, space: DiskSpace): number | undefined {
  try {
    return space.attempt(() => systemStore.recover(), 'essential');
  } catch (error) {
    if (isOutOfRoom(error)) return undefined;
    throw asUsageError('Cannot use the database', error);
  }
}

export function startInFolder(folder: string, maxStorage: number | undefined): OpenStorage {
  const claim = claimFolder(folder);
  const db = openDatabase(folder);
  const postponed: StartupReport['postponed'][number][] = [];
  function orPostpone(what: string, action: () => void): void {
    try {
      action();
    } catch (error) {
      postponed.push({ what, reason: reasonFor(error) });
    }
  }
  orPostpone('the database cannot shrink until a later start rewrites it', () => makeShrinkable(db, folder));
  orPostpone('--max-storage could not be noted for other commands', () =>
    noteStorageLimit(folder, maxStorage),
  );

  const space = new DiskSpace(db, folder, (maxStorage ?? Infinity) * MEGABYTE);
  const systemStore = new SystemStore(db);
  const recovered = recover(systemStore, space);
  let mustRecover = recovered === undefined;
  if (mustRecover)
    postponed.push({ what: 'recovery is put off until users sign on', reason: 'the disk is full' });
  const installing = outcomeOf(() => installLibraryOne(systemStore.store));

  const uploads = new Uploads(db, () => undefined);
  const vacuum = new Vacuum(db, space, () => uploads.expire().length > 0 || systemStore.sweep());
  vacuum.start();
  return {
    ...{ db, systemStore, space },
    report: { recovered: recovered ?? 0, installing, postponed },
    // The first sign-on is the last chance, since recovery would take a live session for a crashed one. After
    // that each sign-on promotes its own account's checkpoint, and opening a file closes its own draft.
    beforeSession() {
      if (mustRecover) outcomeOf(() => recover(systemStore, space));
      mustRecover = false;
    },
    close() {
      vacuum.finish();
      db.close();
      claim.close();
    },
  };
}
