// What a job gives to the session that owns it, and asks of it.
import type { Pause } from '../../interpreter/host/pause.ts';
import type { Lock, LockRequest } from '../../interpreter/host/storage.ts';
import type { Snapshot, Status } from '../../interpreter/interpreter.ts';
import type { Output, SessionContext } from '../worker/protocol.ts';

/** A workspace as it stood at one moment. */
export interface Image {
  readonly snapshot: Snapshot;
  readonly status: Status;
  readonly takenAt: number;
  /** The milliseconds that it took to capture. */
  readonly cost: number;
}

export interface JobOwner {
  /** The terminal has more than it can print. `Job.drained` ends that. */
  readonly congested: boolean;
  /** For each line that is typed, or 0 for none. */
  readonly cpuLimit: number;
  context(): SessionContext;
  print(output: Output): void;
  notify(message: string): void;
  attemptLock(request: LockRequest): number | undefined;
  unlock(locks: readonly Lock[]): void;
  /** False where the job held none. */
  revokeAutomaticLocks(): boolean;
  paused(pause: Pause, lastOutput: Output): void;
  /** The workspace has changed, or has a new image. */
  changed(): void;
  /** Its thread died. The job waits for `restart`. */
  lost(): void;
}
