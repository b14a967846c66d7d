// What a job needs of the session that owns it.
import type { Pause } from '../../interpreter/host/pause.ts';
import type { Lock, LockRequest } from '../../interpreter/host/storage.ts';
import type { LockNote } from '../../libraries/locks/direct-locks.ts';
import type { Output, SessionContext } from '../worker/protocol.ts';

export interface JobOutput {
  /** The terminal has more than it can print, until `Job.drained` is called. */
  readonly congested: boolean;
  print(output: Output): void;
  /** Shows a message from the system, on a line of its own. */
  notify(message: string): void;
}

export interface JobLocks {
  startRun(note: LockNote): void;
  endRun(): void;
  /** Gives the request's code, or undefined where it would have to wait. */
  attempt(request: LockRequest): number | undefined;
  release(locks: readonly Lock[]): void;
  /** False where the job held no automatic file locks. */
  releaseAutomatic(): boolean;
}

export interface JobOwner {
  readonly output: JobOutput;
  readonly locks: JobLocks;
  /** The milliseconds allowed for each line that is typed, or 0 for no limit. */
  readonly cpuLimit: number;
  context(): SessionContext;
  /** The interpreter has stopped, and waits for `Job.answer`. */
  paused(pause: Pause, lastOutput: Output): void;
  /** The workspace has changed, or has a new image. */
  workspaceChanged(): void;
  /** The job's thread died, and the job waits for `Job.restart`. */
  threadDied(): void;
}
