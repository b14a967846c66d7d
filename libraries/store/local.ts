// The libraries on one thread, for `typeball run` and for tests.
import Sqlite, { type Database } from 'better-sqlite3';
import type { User } from '../../interpreter/host/host.ts';
import { LOCK_CODES, type LockRequest, type Storage } from '../../interpreter/host/storage.ts';
import { LockQueue } from '../locks/lock-queue.ts';
import type { QuotaOf } from '../tables/contents.ts';
import { LIBRARY_MIGRATIONS } from '../tables/schema.ts';
import { CHECKPOINT_MIGRATIONS } from '../workspaces/checkpoints.ts';
import { Store } from './store.ts';
import { storageFor } from './user-storage.ts';

/** A store and its lock queue. A user's port serves as their session. */
export interface LocalLibraries {
  readonly store: Store;
  readonly locks: LockQueue;
  storageFor(user: User): Storage;
  /** Answers a `lock` pause at once: with one thread nobody could end a wait, so it would be a deadlock. */
  answerLock(user: User, request: LockRequest): number;
}

const NO_QUOTA: QuotaOf = () => ({ workspaces: Infinity, bytes: Infinity });

export function memoryDatabase(): Database {
  const db = new Sqlite(':memory:');
  for (const migration of [...LIBRARY_MIGRATIONS, ...CHECKPOINT_MIGRATIONS]) db.exec(migration);
  return db;
}

export function localLibraries(db = memoryDatabase(), quotaOf = NO_QUOTA): LocalLibraries {
  const store = new Store(db, quotaOf);
  const locks = new LockQueue();
  return {
    store,
    locks,
    storageFor: ({ port, account, operator, guest }) =>
      storageFor(store, { session: port, account, operator, guest }, (held) => locks.release(port, held)),
    answerLock: ({ port }, request) => locks.attempt(port, request) ?? LOCK_CODES.deadlock,
  };
}
