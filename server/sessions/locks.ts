// The lock queue, as one session's job uses it.
import type { SharedLockQueue } from '../../libraries/locks/shared-lock-queue.ts';
import type { JobLocks } from '../scheduler/owner.ts';

export const locksOf = (session: number, queue: SharedLockQueue): JobLocks => ({
  startRun: (note) => queue.startRun(session, note),
  endRun: () => queue.endRun(session),
  attempt: (request) => queue.attempt(session, request),
  release: (held) => queue.release(session, held),
  releaseAutomatic: () => queue.releaseAutomatic(session),
});
