// The jobs that wait for a thread or a turn, with the time at which each joined.

/**
 * When many start long jobs together, each takes a thread for good and the next must be started. So those that
 * were queued with one that proved long are `deferred`: they wait for new threads, and later lines pass them.
 */
const QUEUES = ['short', 'deferred', 'long'] as const;
export type Queue = (typeof QUEUES)[number];

/** After this long the deferred go first, so that short jobs cannot starve them. */
const LONGEST_DEFERRAL_MS = 200;
const DEFERRED_FIRST: readonly Queue[] = ['deferred', 'short', 'long'];

export class Queues<Job> {
  readonly short = new Map<Job, number>();
  readonly deferred = new Map<Job, number>();
  readonly long = new Map<Job, number>();

  /** The order in which to serve them now. */
  get order(): readonly Queue[] {
    const [deferredSince = Infinity] = this.deferred.values();
    return performance.now() - deferredSince > LONGEST_DEFERRAL_MS ? DEFERRED_FIRST : QUEUES;
  }

  /** Some job is waiting that has yet to prove long. */
  get holdShortJobs(): boolean {
    return this.short.size + this.deferred.size > 0;
  }

  has(job: Job): boolean {
    return this.short.has(job) || this.deferred.has(job) || this.long.has(job);
  }

  delete(job: Job): void {
    for (const queue of QUEUES) this[queue].delete(job);
  }

  /** Defers the short jobs that had joined by this time. */
  defer(queuedBy: number): void {
    for (const [job, queuedAt] of this.short) {
      if (queuedAt > queuedBy) break;
      this.short.delete(job);
      this.deferred.set(job, queuedAt);
    }
  }
}
