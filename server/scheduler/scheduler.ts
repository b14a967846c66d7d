// The scheduler decides which job computes when. Every job starts in the short lane. One that is still running a
// moment later moves to the long lane, where jobs take turns, so that it never stands in the way of somebody's 2+2.
import type { Log } from '../support/log.ts';
import type { CoreMemory } from '../worker/core.ts';
import { Pool, type PoolLimits } from './pool.ts';
import { type Queue, Queues } from './queues.ts';
import { QuickLane, type QuickWorker } from './quick-lane.ts';
import { type Lane, Run } from './run.ts';
import type { SpawnWorker, Thread } from './thread.ts';

/** A job, as the scheduler sees it. */
export interface Schedulable {
  /** Where it is resident, if it is not swapped out. */
  readonly thread: Thread | undefined;
  readonly workspace: { readonly small: boolean };
  /** Its terminal is behind, so a turn would be wasted on it. */
  readonly congested: boolean;
  readonly supervisor: { interruptForCrowding(): void };
  runOn(thread: Thread): void;
  /** Called at each tick of a run that lasts longer than one. */
  supervise(now: number): void;
}

export interface SchedulerServices {
  readonly spawn: SpawnWorker;
  readonly spawnQuick: () => QuickWorker;
  readonly core: CoreMemory;
  readonly log: Log;
}

/** How often running jobs are looked at. */
const TICK_MS = 10;
/** Long enough that changing over costs next to nothing. */
const TURN_MS = 100;
/** Short jobs often wait for the disk or for a core, so threads are started for more of them than there are cores. */
const SHORT_JOBS_PER_CORE = 2;
/** Long jobs leave this share of the threads for short ones. */
const RESERVED_SHARE = 1 / 8;
/** The main thread's, and the quick thread's. */
const CORES_OF_QUICK_LANE = 2;
/** How long a short job waits on a full pool before somebody is interrupted for it. */
const CROWDED_MS = 250;

export class Scheduler {
  readonly pool: Pool;
  readonly quick: QuickLane;
  readonly core: CoreMemory;
  /** A job that is parked is both here and running. */
  private readonly waiting = new Queues<Schedulable>();
  private readonly running = new Map<Schedulable, Run>();
  private ticker: NodeJS.Timeout | undefined;
  private crowdedSince: number | undefined;

  constructor(
    private readonly limits: PoolLimits,
    { spawn, spawnQuick, core, log }: SchedulerServices,
  ) {
    this.core = core;
    this.pool = new Pool(limits, spawn, log, () => this.dispatch());
    this.quick = new QuickLane(spawnQuick, log);
  }

  /**
   * Whether a line that suits the quick lane should go there. A job keeps to its own thread only in a quiet pool: in
   * another it might wait for room, or keep the thread from being retired. While the lane is behind, cores to spare
   * take what they can.
   */
  admitsToQuickLane(job: Schedulable): boolean {
    if ((job.thread && !this.pool.hasSurplus) || this.waiting.has(job) || !this.quick.open()) return false;
    return !(this.quick.behind && this.waiting.short.size === 0 && this.limits.threads > CORES_OF_QUICK_LANE);
  }

  close(): void {
    this.pool.close();
    this.quick.close();
  }

  enqueue(job: Schedulable, lane: Lane): void {
    if (lane === 'short') this.waiting.long.delete(job);
    // To swap a large workspace in is not a short job, whatever is then done with it.
    const fitting = lane === 'short' && !job.workspace.small && !job.thread ? 'deferred' : lane;
    if (!this.waiting.has(job)) this.waiting[fitting].set(job, performance.now());
    this.dispatch();
  }

  /** Forgets a job that is neither waiting nor running any more. */
  remove(job: Schedulable): void {
    this.waiting.delete(job);
    this.running.delete(job);
  }

  private count(lane: Lane): number {
    let count = 0;
    for (const run of this.running.values()) if (run.lane === lane) count++;
    return count;
  }

  /**
   * How many jobs of a lane may run at once. While short jobs are queueing, long ones give up half of the cores,
   * and all while threads are started for them.
   */
  private widthOf(lane: Lane): number {
    const { threads } = this.limits;
    if (lane === 'short') return SHORT_JOBS_PER_CORE * threads;
    if (!this.waiting.holdShortJobs) return threads;
    return this.pool.starting > 0 ? 0 : Math.ceil(threads / 2);
  }

  /**
   * A job that is parked computes on until its primitive next looks up, which takes longer the more of them share
   * the cores. So none that may be long is started until enough have gone to sleep, or a crowd would
   * keep the main thread from its core.
   */
  private hasRoom(queue: Queue, job: Schedulable): boolean {
    if (queue === 'short')
      return this.count('short') < this.widthOf('short') || (job.workspace.small && this.pool.hasSpare);
    const now = performance.now();
    const awake = [...this.running.values()].filter((run) => run.mayBeLongAndAwake(now)).length;
    return (
      awake <= this.limits.threads && (queue === 'deferred' || this.count('long') < this.widthOf('long'))
    );
  }

  /** Starts every waiting job for which there is room and a thread, and wakes parked ones in their turn. */
  private dispatch(): void {
    for (const queue of this.waiting.order) {
      let threadless = false;
      for (const [job, queuedAt] of this.waiting[queue]) {
        if (!this.hasRoom(queue, job)) break;
        const parked = this.running.get(job);
        if (parked && !job.congested) {
          this.waiting.long.delete(job);
          parked.resume();
        } else if (!threadless && job.thread?.state !== 'busy')
          threadless = !this.start(job, queue, queuedAt);
        // Further along the long queue there may be parked jobs, which need no thread.
        if (threadless && queue !== 'long') break;
      }
    }
  }

  /** False where there is no thread for it. */
  private start(job: Schedulable, queue: Queue, queuedAt: number): boolean {
    if (queue === 'long' && this.running.size >= Math.floor(this.limits.maxThreads * (1 - RESERVED_SHARE)))
      return false;
    const thread = job.thread ?? (queue === 'short' ? this.pool.forShortJob() : this.pool.forLongJob());
    if (!thread) return false;
    this.waiting[queue].delete(job);
    const peersQueuedBy = queue === 'short' ? queuedAt + TICK_MS : -Infinity;
    this.running.set(job, new Run(queue, thread.controls, peersQueuedBy));
    this.ticker ??= setInterval(() => this.tick(), TICK_MS);
    job.runOn(thread);
    return true;
  }

  private tick(): void {
    const now = performance.now();
    for (const [job, run] of this.running) {
      if (now - run.since < TICK_MS) continue;
      job.supervise(now);
      if (run.lane === 'short' && run.provesLong(now)) this.moveToLongLane(run);
      if (run.lane === 'long' && run.cannotYield(now)) {
        run.park();
        this.waiting.long.set(job, now);
      }
    }
    this.takeTurns(now);
    this.dispatch();
    this.relieveCrowding(now);
    if (this.running.size > 0) return;
    clearInterval(this.ticker);
    this.ticker = undefined;
  }

  /** The jobs that were queued with it are deferred, since they are likely to be long too. */
  private moveToLongLane(run: Run): void {
    run.lane = 'long';
    this.pool.keepSpare();
    this.waiting.defer(run.peersQueuedBy);
  }

  /** Asks those who have run longest to yield, while the lane is over-full or others are waiting for it. */
  private takeTurns(now: number): void {
    const unasked = [...this.running.values()].filter((run) => run.lane === 'long' && !run.asked);
    const excess = unasked.length - this.widthOf('long');
    unasked
      .sort((one, other) => one.since - other.since)
      .forEach((run, place) => {
        const turnIsOver = now - run.since >= TURN_MS && place < excess + this.waiting.long.size;
        if (place < excess || turnIsOver) run.askToYield(now);
      });
  }

  /** Interrupts the oldest run when short jobs have waited too long on a pool that cannot grow. */
  private relieveCrowding(now: number): void {
    const crowded =
      this.waiting.holdShortJobs && this.count('short') === 0 && this.running.size >= this.limits.maxThreads;
    this.crowdedSince = crowded ? (this.crowdedSince ?? now) : undefined;
    if (now - (this.crowdedSince ?? now) < CROWDED_MS) return;
    this.crowdedSince = undefined;
    const [longest] = this.running.keys();
    longest.supervisor.interruptForCrowding();
  }
}
