// A run is a job's time on a thread, from an answer to the next pause.
import type { Controls } from '../worker/controls.ts';

export type Lane = 'short' | 'long';

/**
 * A job is long once it has been seen computing at this many ticks. The clock alone will not do: on an
 * overloaded machine 2+2 would seem long, and more threads would be started, which loads it further.
 */
const LONG_HEARTBEATS = 4;
/** Where a job is waiting for the disk or its terminal, it gives no heartbeat. */
const LONG_WAIT_MS = 50;
/** Nor does it while it hashes a password, or reads a large workspace in. */
const LONG_SILENCE_MS = 500;
/** A job that has not yielded by now is inside a primitive, or is waiting for its terminal. */
const YIELD_MS = 10;

export class Run {
  /** When it began, or last went on after being parked. */
  since = performance.now();
  private askedAt: number | undefined;

  constructor(
    /** A primitive cannot be swapped half done, so its job is `parked`: it sleeps on its thread until its next turn. */
    public lane: Lane | 'parked',
    private readonly controls: Controls,
    /** Jobs that were queued before this time are deferred if this one proves long. */
    readonly peersQueuedBy: number,
  ) {}

  /** It has been asked to yield in this turn. */
  get asked(): boolean {
    return this.askedAt !== undefined;
  }

  provesLong(now: number): boolean {
    const { heartbeats, waiting } = this.controls;
    return heartbeats >= LONG_HEARTBEATS || now - this.since >= (waiting ? LONG_WAIT_MS : LONG_SILENCE_MS);
  }

  askToYield(now: number): void {
    this.askedAt = now;
    this.controls.raise('yield');
  }

  cannotYield(now: number): boolean {
    return now - (this.askedAt ?? now) >= YIELD_MS;
  }

  park(): void {
    this.lane = 'parked';
    this.controls.raise('park');
  }

  resume(): void {
    [this.lane, this.since, this.askedAt] = ['long', performance.now(), undefined];
    this.controls.unpark();
  }
}
