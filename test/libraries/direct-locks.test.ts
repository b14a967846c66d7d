// Locks that workers take from the table in shared memory, against a plain queue that is told of everything.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LOCK_CODES, type LockRequest } from '../../interpreter/host/storage.ts';
import { DirectLocks } from '../../libraries/locks/direct-locks.ts';
import { LockQueue, MAX_LOCKS } from '../../libraries/locks/lock-queue.ts';
import { SLOTS } from '../../libraries/locks/lock-table.ts';
import { SharedLockQueue } from '../../libraries/locks/shared-lock-queue.ts';
import { Controls } from '../../server/worker/controls.ts';

const claimsOf = (numbers: number[], shared = false) =>
  numbers.map((lock) => ({ file: 7, lock, shared, lapses: false }));
const enqueue = (numbers: number[], shared = false): LockRequest => ({
  action: 'enqueue',
  locks: claimsOf(numbers, shared),
});

/** A session on a thread. It does what a worker's host and its supervisor do between them. */
class Runner {
  /** How often the queue was asked or told. */
  messages = 0;
  private readonly note = new Controls();
  private readonly direct: DirectLocks;

  constructor(
    private readonly queue: SharedLockQueue,
    private readonly session: number,
  ) {
    this.direct = new DirectLocks(queue.table, this.note, session);
    queue.startRun(session, this.note);
  }

  attempt(request: LockRequest): number | undefined {
    if (this.direct.take(request)) return LOCK_CODES.done;
    this.messages++;
    const code = this.queue.attempt(this.session, request);
    this.direct.handedOver();
    return code;
  }

  release(numbers: number[]): void {
    const locks = this.direct.release(claimsOf(numbers));
    if (locks.length > 0) this.messages++;
    this.queue.release(this.session, locks);
  }

  /** Ends the run, and begins another. */
  pause(): void {
    this.queue.endRun(this.session);
    this.note.reset(0);
    this.direct.handedOver();
    this.queue.startRun(this.session, this.note);
  }
}

test('a free lock is taken and given back without the queue, even after it has been fought over', () => {
  const queue = new SharedLockQueue();
  const [alice, bob] = [new Runner(queue, 1), new Runner(queue, 2)];
  expect([alice.attempt(enqueue([1])), bob.attempt(enqueue([1]))]).toEqual([LOCK_CODES.done, undefined]);
  alice.release([1]);
  bob.messages = 0;
  for (const lock of [1, 2, 1]) {
    expect(bob.attempt(enqueue([lock]))).toBe(LOCK_CODES.done);
    bob.release([lock]);
  }
  expect(bob.messages).toBe(0);
});

test('a lock in the table counts towards the quota', () => {
  const alice = new Runner(new SharedLockQueue(), 1);
  alice.attempt(enqueue(Array.from({ length: MAX_LOCKS - 1 }, (_, at) => at)));
  const codes = [0, 1, 2].map((more) => alice.attempt(enqueue([MAX_LOCKS + more])));
  expect(codes).toEqual([LOCK_CODES.done, LOCK_CODES.overQuota, LOCK_CODES.overQuota]);
});

test('every code, grant and count is that of the plain queue', () => {
  // Two that share a slot, one with a slot of its own, and one too large for the note.
  const numbers = fc.uniqueArray(fc.constantFrom(1, 1 + SLOTS, 2, 2 ** 32 + 2), {
    minLength: 1,
    maxLength: 2,
  });
  const step = fc.record({
    session: fc.integer({ min: 1, max: 3 }),
    action: fc.constantFrom('attempt', 'attempt', 'share', 'release', 'release', 'wait', 'pause', 'leave'),
    numbers,
  });
  const property = fc.property(fc.array(step, { maxLength: 60, size: 'max' }), (steps) => {
    const [shared, plain] = [new SharedLockQueue(), new LockQueue()];
    const runners = [1, 2, 3].map((session) => new Runner(shared, session));
    const [got, wanted]: unknown[][] = [[], []];
    for (const { session, action, numbers } of steps) {
      if (plain.statusOf(session).waiting && action !== 'leave') continue;
      const [runner, request] = [runners[session - 1], enqueue(numbers, action === 'share')];
      if (action === 'attempt' || action === 'share') {
        got.push(runner.attempt(request));
        wanted.push(plain.attempt(session, request));
      } else if (action === 'release') {
        runner.release(numbers);
        plain.release(session, request.locks);
      } else runner.pause();
      if (action === 'leave') for (const queue of [shared, plain]) queue.releaseAll(session);
      if (action === 'wait') {
        shared.request(session, request, (code) => got.push([session, code]));
        plain.request(session, request, (code) => wanted.push([session, code]));
      }
      got.push([1, 2, 3].map((each) => shared.statusOf(each)));
      wanted.push([1, 2, 3].map((each) => plain.statusOf(each)));
    }
    expect(got).toEqual(wanted);
  });
  fc.assert(property, { seed: 2741, numRuns: 500 });
});
