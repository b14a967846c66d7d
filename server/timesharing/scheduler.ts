// Who computes when. Every job starts in the short lane. One that is still running a moment later moves to
// the long lane, where jobs take turns, so that it never stands in the way of somebody's 2+2.
import type { Log } from '../log.ts';
import type { StorageThread } from '../storage/thread.ts';
import type { Core } from '../worker/core.ts';
import type { Job } from './job.ts';
import { Pool, type PoolLimits } from './pool.ts';
import type { Thread } from './thread.ts';

export type Lane = 'short' | 'long';

/** How often running jobs are looked at. */
const TICK_MS = 10;
/** Nearly every line that people type is done in far less. */
const SHORT_MS = 10;
/** Long enough that changing over costs next to nothing. */
const TURN_MS = 100;
/** A job that has not yielded by now is inside a primitive, or is waiting for its terminal. */
const YIELD_MS = 50;
/** Short jobs often wait for the disk, so more of them run than there are cores. */
const SHORT_JOBS_PER_CORE = 2;
/** Long jobs leave this share of the threads for short ones. */
const RESERVED_SHARE = 1 / 8;
/** How long a short job waits on a full pool before somebody is interrupted for it. */
const CROWDED_MS = 250;

interface Run {
  /** A job that is `stuck` counts against neither lane, and another takes its place. */
  lane: Lane | 'stuck';
  readonly thread: Thread;
  readonly startedAt: number;
  askedAt: number | undefined;
}

export class Scheduler {
  readonly pool: Pool;
  readonly core: Core;
  private readonly waiting = { short: new Set<Job>(), long: new Set<Job>() };
  private readonly running = new Map<Job, Run>();
  private ticker: NodeJS.Timeout | undefined;
  private crowdedSince: number | undefined;

  constructor(
    private readonly limits: PoolLimits,
    services: { readonly storage: StorageThread; readonly core: Core; readonly log: Log },
  ) {
    this.core = services.core;
    this.pool = new Pool(limits, services, () => this.dispatch());
  }

  isWaiting(job: Job): boolean {
    return this.waiting.short.has(job) || this.waiting.long.has(job);
  }

  enqueue(job: Job, lane: Lane): void {
    if (lane === 'short') this.waiting.long.delete(job);
    if (!this.isWaiting(job)) this.waiting[lane].add(job);
    this.dispatch();
  }

  /** It is neither waiting nor running any more. */
  remove(job: Job): void {
    this.waiting.short.delete(job);
    this.waiting.long.delete(job);
    this.running.delete(job);
  }

  private count(lane: Run['lane']): number {
    let count = 0;
    for (const run of this.running.values()) if (run.lane === lane) count++;
    return count;
  }

  private hasRoom(lane: Lane): boolean {
    const { threads, maxThreads } = this.limits;
    if (lane === 'short') return this.count('short') < SHORT_JOBS_PER_CORE * threads;
    return this.count('long') < threads && this.running.size < Math.floor(maxThreads * (1 - RESERVED_SHARE));
  }

  private dispatch(): void {
    for (const lane of ['short', 'long'] as const) {
      for (const job of this.waiting[lane]) {
        if (!this.hasRoom(lane)) break;
        if (job.thread?.state === 'busy') continue;
        const thread = job.thread ?? this.pool.vacancy();
        if (!thread && lane === 'short') return;
        if (!thread) break;
        this.waiting[lane].delete(job);
        this.running.set(job, { lane, thread, startedAt: performance.now(), askedAt: undefined });
        this.ticker ??= setInterval(() => this.tick(), TICK_MS);
        job.runOn(thread);
      }
    }
  }

  private tick(): void {
    const now = performance.now();
    const before = this.count('short');
    for (const [job, run] of this.running) {
      if (now - run.startedAt < SHORT_MS) continue;
      job.supervise(now);
      if (run.lane === 'short') run.lane = 'long';
      if (run.lane === 'long' && run.askedAt !== undefined && now - run.askedAt >= YIELD_MS)
        run.lane = 'stuck';
    }
    this.takeTurns(now);
    this.dispatch();
    // A thread has just been taken for a long time, so see that the next short job will find another.
    if (this.count('short') < before) this.pool.vacancy();
    this.relieveCrowding(now);
    if (this.running.size > 0) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  /** Asks those who have run longest to yield, while the lane is over-full or others are waiting for it. */
  private takeTurns(now: number): void {
    const { threads } = this.limits;
    const runs = [...this.running.values()];
    const unasked = runs.filter(({ lane, askedAt }) => lane === 'long' && askedAt === undefined);
    const excess = unasked.length - threads;
    unasked.forEach((run, place) => {
      const turnIsOver = now - run.startedAt >= TURN_MS && place < excess + this.waiting.long.size;
      if (place >= excess && !turnIsOver) return;
      run.askedAt = now;
      run.thread.controls.raise('yield');
    });
    for (const { lane, thread } of runs) if (lane === 'stuck' && !thread.controls.waiting) thread.demote();
  }

  private relieveCrowding(now: number): void {
    const crowded =
      this.waiting.short.size > 0 && this.count('short') === 0 && this.running.size >= this.limits.maxThreads;
    this.crowdedSince = crowded ? (this.crowdedSince ?? now) : undefined;
    if (now - (this.crowdedSince ?? now) < CROWDED_MS) return;
    this.crowdedSince = undefined;
    const [longest] = this.running.keys();
    longest?.makeWay();
  }
}
