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
/**
 * A job is long once it has been seen computing at this many ticks. The clock alone will not do: on an
 * overloaded machine 2+2 would seem long, and more threads would be started, which loads it further.
 */
const LONG_PULSES = 2;
/** Where a job is waiting for the disk or its terminal, it gives no pulse. */
const LONG_WAIT_MS = 50;
/** Nor does it while it hashes a password, or reads a large workspace in. */
const LONG_SILENCE_MS = 500;
/** A job that has been seen computing this often since it was asked to yield is well inside a primitive. */
const DEMOTION_PULSES = 3;
/** Long enough that changing over costs next to nothing. */
const TURN_MS = 100;
/** A job that has not yielded by now is inside a primitive, or is waiting for its terminal. */
const YIELD_MS = 50;
/** Short jobs often wait for the disk, so more of them run than there are cores. */
const SHORT_JOBS_PER_CORE = 2;
/** Long jobs leave this share of the threads for short ones. */
const RESERVED_SHARE = 1 / 8;
/** How long a rush lasts after its last sign. The eldest job is served at least this often, so none starves. */
const RUSH_MS = 500;
/** How long a short job waits on a full pool before somebody is interrupted for it. */
const CROWDED_MS = 250;

interface Run {
  /** A job that is `stuck` counts against neither lane, and another takes its place. */
  lane: Lane | 'stuck';
  readonly thread: Thread;
  readonly startedAt: number;
  /** When it was asked to yield. */
  asked: { readonly at: number; readonly pulses: number } | undefined;
}

function isLong({ thread: { controls }, startedAt }: Run, now: number): boolean {
  return (
    controls.pulses >= LONG_PULSES || now - startedAt >= (controls.waiting ? LONG_WAIT_MS : LONG_SILENCE_MS)
  );
}

export class Scheduler {
  readonly pool: Pool;
  readonly core: Core;
  private readonly waiting = { short: new Set<Job>(), long: new Set<Job>() };
  private readonly running = new Map<Job, Run>();
  private ticker: NodeJS.Timeout | undefined;
  /** When a short job last turned out to be long. */
  private lengthenedAt = -Infinity;
  private eldestServedAt = -Infinity;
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
      while (this.waiting[lane].size > 0 && this.hasRoom(lane)) {
        const job = this.nextIn(lane);
        const thread = job && (job.thread ?? this.pool.vacancy());
        if (job && !thread && lane === 'short') return;
        if (!job || !thread) break;
        this.start(job, lane, thread);
      }
    }
  }

  /**
   * When many start long jobs together, each takes a thread for good, and the next must be started. Those who
   * typed after them would wait for all those starts, so in such a rush the newest job goes first.
   */
  private nextIn(lane: Lane): Job | undefined {
    const now = performance.now();
    const inRush =
      lane === 'short' && now - this.lengthenedAt < RUSH_MS && now - this.eldestServedAt < RUSH_MS;
    for (const job of inRush ? [...this.waiting.short].reverse() : this.waiting[lane]) {
      if (job.thread?.state !== 'busy') return job;
    }
    return undefined;
  }

  private start(job: Job, lane: Lane, thread: Thread): void {
    const [eldest] = this.waiting.short;
    const startedAt = performance.now();
    if (job === eldest) this.eldestServedAt = startedAt;
    this.waiting[lane].delete(job);
    this.running.set(job, { lane, thread, startedAt, asked: undefined });
    this.ticker ??= setInterval(() => this.tick(), TICK_MS);
    job.runOn(thread);
  }

  private tick(): void {
    const now = performance.now();
    const before = this.count('short');
    for (const [job, run] of this.running) {
      if (now - run.startedAt < TICK_MS) continue;
      job.supervise(now);
      const { thread, asked } = run;
      if (run.lane === 'short' && isLong(run, now)) [run.lane, this.lengthenedAt] = ['long', now];
      if (asked && now - asked.at >= YIELD_MS) run.lane = 'stuck';
      if (asked && run.lane === 'stuck' && thread.controls.pulses >= asked.pulses + DEMOTION_PULSES)
        thread.demote();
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
    const unasked = [...this.running.values()].filter(({ lane, asked }) => lane === 'long' && !asked);
    const excess = unasked.length - threads;
    // Those who are stuck count as waiting, so that the first to be stuck does not keep a higher priority.
    const rivals = this.waiting.long.size + this.count('stuck');
    unasked.forEach((run, place) => {
      const turnIsOver = now - run.startedAt >= TURN_MS && place < excess + rivals;
      if (place >= excess && !turnIsOver) return;
      run.asked = { at: now, pulses: run.thread.controls.pulses };
      run.thread.controls.raise('yield');
    });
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
