// A run is a job's time on a thread, from an answer to the next pause.
import type { Controls } from '../worker/controls.ts';
import type { Queue } from './queues.ts';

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

/** A parked job that is not asleep by now may never be, and nobody is kept waiting for it. */
const SLEEP_MS = 500;

export class Run {
  /** When it began, or last went on after being parked. */
  since = performance.now();
  private askedAt: number | undefined;

  /** A primitive cannot be swapped half done, so its job is `parked`: it sleeps on its thread until its next turn. */
  lane: Lane | 'parked';

  constructor(
    private readonly queue: Queue,
    private readonly controls: Controls,
    /** Jobs that were queued before this time are deferred if this one proves long. */
    readonly peersQueuedBy: number,
  ) {
    this.lane = queue === 'long' ? 'long' : 'short';
  }

  /** It has been asked to yield in this turn. */
  get asked(): boolean {
    return this.askedAt !== undefined;
  }

  provesLong(now: number): boolean {
    const { heartbeats, waiting } = this.controls;
    return heartbeats >= LONG_HEARTBEATS || now - this.since >= (waiting ? LONG_WAIT_MS : LONG_SILENCE_MS);
  }

  /** It is taking a core, and is not just a short job that will soon have done. */
  mayBeLongAndAwake(now: number): boolean {
    if (this.controls.waiting) return false;
    if (this.lane === 'parked') return now - (this.askedAt ?? now) < SLEEP_MS;
    return this.lane === 'long' || this.queue === 'deferred';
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
