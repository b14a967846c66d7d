// The lock queue of a server, whose workers also take free locks from a table in shared memory. Nobody waits for a
// lock that is held there, so the queue need not know of it until somebody else asks for its slot, its holder asks
// for more, or its holder's run ends. Then the queue takes it over as a claim like any other.
import type { Lock, LockRequest } from '../../interpreter/host/storage.ts';
import type { LockNote } from './direct-locks.ts';
import { LockQueue, MAX_LOCKS } from './lock-queue.ts';
import { LockTable, slotOf, SLOTS } from './lock-table.ts';

export class SharedLockQueue extends LockQueue {
  readonly table = new LockTable();
  private readonly running = new Map<number, LockNote>();
  /** For each slot, how many of the queue's lines and requests keep it closed. */
  private readonly uses = new Int32Array(SLOTS);

  startRun(session: number, note: LockNote): void {
    this.running.set(session, note);
    this.noteRoom(session);
  }

  endRun(session: number): void {
    this.takeOver(session);
    this.running.delete(session);
  }

  override request(session: number, request: LockRequest, answer: (code: number) => void): void {
    this.takeOver(session);
    for (const lock of request.locks) this.lineOpened(lock);
    super.request(session, request, answer);
    for (const lock of request.locks) this.lineClosed(lock);
  }

  override attempt(session: number, request: LockRequest): number | undefined {
    const code = super.attempt(session, request);
    this.noteRoom(session);
    return code;
  }

  override statusOf(session: number): { held: number; waiting: boolean } {
    const { held, waiting } = super.statusOf(session);
    return { held: held + (this.directLockOf(session) ? 1 : 0), waiting };
  }

  protected override lineOpened(lock: Lock): void {
    const holder = this.uses[slotOf(lock)]++ === 0 ? this.table.close(lock) : undefined;
    const held = holder && this.running.get(holder)?.directLock;
    if (!held) return;
    super.request(
      holder,
      { action: 'enqueue', locks: [{ shared: false, lapses: false, ...held }] },
      () => {},
    );
  }

  protected override lineClosed(lock: Lock): void {
    if (--this.uses[slotOf(lock)] === 0) this.table.open(lock);
  }

  private directLockOf(session: number): Lock | undefined {
    const lock = this.running.get(session)?.directLock;
    return lock && this.table.holderOf(lock) === session ? lock : undefined;
  }

  private takeOver(session: number): void {
    const lock = this.directLockOf(session);
    if (!lock) return;
    this.lineOpened(lock);
    this.lineClosed(lock);
  }

  private noteRoom(session: number): void {
    const note = this.running.get(session);
    if (note) note.hasRoomForLock = this.statusOf(session).held < MAX_LOCKS;
  }
}
