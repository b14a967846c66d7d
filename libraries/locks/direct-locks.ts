// A worker's end of the lock table. In a run it may hold one lock at a time there, of the plainest kind.
import type { Lock, LockRequest } from '../../interpreter/host/storage.ts';
import type { LockTable } from './lock-table.ts';

/** What a worker and the queue both see of a run. */
export interface LockNote {
  /** The lock that the worker last tried to take from the table, since a slot does not say which it has. */
  directLock: Lock;
  /** Set by the queue: the session is within its quota of locks. */
  hasRoomForLock: boolean;
}

/** The note holds 32-bit numbers. */
const fitsNote = ({ file, lock }: Lock): boolean => Math.max(file, lock) < 2 ** 31;

export class DirectLocks {
  private held: Lock | undefined;
  /** The queue has closed a slot that this run held, and may have yet to read the note. */
  private noteInUse = false;

  constructor(
    private readonly table: LockTable,
    private readonly note: LockNote,
    private readonly session: number,
  ) {}

  /** False where the queue must be asked. */
  take({ action, locks }: LockRequest): boolean {
    const [lock] = locks;
    if (action !== 'enqueue' || locks.length !== 1 || this.held || this.noteInUse) return false;
    const { shared, lapses, automatic } = locks[0];
    if (shared || lapses || automatic || !fitsNote(lock) || !this.note.hasRoomForLock) return false;
    this.note.directLock = lock;
    if (this.table.take(this.session, lock)) this.held = lock;
    return this.held !== undefined;
  }

  /** Gives those that the queue must release. */
  release(locks: readonly Lock[]): readonly Lock[] {
    const { held } = this;
    const others = locks.filter(({ file, lock }) => file !== held?.file || lock !== held.lock);
    if (!held || others.length === locks.length) return locks;
    this.held = undefined;
    this.noteInUse = !this.table.giveBack(this.session, held);
    return this.noteInUse ? locks : others;
  }

  /** The queue has answered a request, or the run has ended. Either way it has taken over what was held here. */
  handedOver(): void {
    this.held = undefined;
    this.noteInUse = false;
  }
}
