// A table in shared memory, through which a worker takes a free lock and gives it back without a word to the queue.
// Each lock hashes to a slot. A slot is free, has the session that took its lock, or is closed: the queue has
// business with some lock of that slot, and so must be asked.
import type { Lock } from '../../interpreter/host/storage.ts';

export const SLOTS = 4096;
const [FREE, CLOSED] = [0, -1];

/** Neighbouring records of a file have slots of their own. */
export const slotOf = ({ file, lock }: Lock): number =>
  (Math.imul(file, 0x9e3779b1) + (lock | 0)) & (SLOTS - 1);

export class LockTable {
  private readonly slots: Int32Array;

  constructor(readonly buffer = new SharedArrayBuffer(SLOTS * Int32Array.BYTES_PER_ELEMENT)) {
    this.slots = new Int32Array(buffer);
  }

  take(session: number, lock: Lock): boolean {
    return Atomics.compareExchange(this.slots, slotOf(lock), FREE, session) === FREE;
  }

  /** False where the queue has taken the lock over meanwhile, and so must be told. */
  giveBack(session: number, lock: Lock): boolean {
    return Atomics.compareExchange(this.slots, slotOf(lock), session, FREE) === session;
  }

  holderOf(lock: Lock): number | undefined {
    const holder = Atomics.load(this.slots, slotOf(lock));
    return holder > FREE ? holder : undefined;
  }

  /** For the queue. Gives the session that had the slot, if one had. */
  close(lock: Lock): number | undefined {
    const holder = Atomics.exchange(this.slots, slotOf(lock), CLOSED);
    return holder > FREE ? holder : undefined;
  }

  open(lock: Lock): void {
    Atomics.store(this.slots, slotOf(lock), FREE);
  }
}
