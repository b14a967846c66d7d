// The pool of worker threads: which one a job gets, and when one is started or ended.
import type { Log } from '../support/log.ts';
import { type SpawnWorker, Thread, type ThreadOwner } from './thread.ts';

export interface PoolLimits {
  /** How many long computations run at once. */
  readonly threads: number;
  readonly maxThreads: number;
}

/** One to work and one to spare. */
const FEWEST_THREADS = 2;
/** Up to this many threads for each core, a thread is started rather than a workspace swapped that is in use. */
const THREADS_PER_CORE = 8;
/** A thread that a short job took this recently is not given to a long one. */
const IN_DEMAND_MS = 100;
const RETIRE_AFTER_MS = 20_000;
/** A machine that could not start a thread is given a moment before it is asked again. */
const RESTART_AFTER_MS = 1000;
const SWEEP_EVERY_MS = 1000;

const isIdle = (thread: Thread): boolean => thread.state === 'idle';
/** Its resident's image is up to date, so taking the thread loses nothing. */
const isClean = (thread: Thread): boolean => !thread.resident?.workspace.stale;
/** It can be taken at once, and its resident can be swapped back in at next to no cost. */
const isCheap = ({ resident }: Thread): boolean =>
  !resident || (resident.workspace.small && !resident.workspace.stale && !resident.queued);

const least = (threads: readonly Thread[], measure: (thread: Thread) => number): Thread | undefined =>
  threads.toSorted((one, other) => measure(one) - measure(other))[0];

/** What it would cost to take the thread from its resident. */
const costOf = ({ resident }: Thread): number => resident?.workspace.bytes ?? 0;

export class Pool implements ThreadOwner {
  private threads: Thread[] = [];
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_EVERY_MS).unref();
  private noStartBefore = 0;

  /** `changed` is called whenever a job that is waiting might now get a thread. */
  constructor(
    private readonly limits: PoolLimits,
    private readonly spawn: SpawnWorker,
    private readonly log: Log,
    private readonly changed: () => void,
  ) {
    this.sweep();
  }

  get size(): number {
    return this.threads.length;
  }

  get starting(): number {
    return this.threads.filter(({ state }) => state === 'starting').length;
  }

  /** It has threads that would be retired if they were left idle. */
  get hasSurplus(): boolean {
    return this.size > FEWEST_THREADS;
  }

  /** A short job could have a thread at no cost. */
  get hasSpare(): boolean {
    return this.threads.some((thread) => isIdle(thread) && isCheap(thread));
  }

  /**
   * A thread for a short job: the one that has done most, since its code is compiled best. The job does not
   * wait for a thread to start if a small workspace can be swapped out instead.
   */
  forShortJob(): Thread | undefined {
    const idle = this.threads.filter(isIdle);
    const cheap = least(idle.filter(isCheap), ({ requests }) => -requests);
    if (cheap) {
      cheap.demandedAt = performance.now();
      return cheap;
    }
    const small = idle.filter(({ resident }) => resident?.workspace.small);
    if (small.length === 0) return this.atAnyCost(idle);
    if (!this.atSoftLimit) this.start(1);
    return this.vacate(small, ({ requests }) => -requests);
  }

  /** A thread for a long job. It leaves alone those that short jobs are using, unless there can be no more. */
  forLongJob(): Thread | undefined {
    const lately = performance.now() - IN_DEMAND_MS;
    const isInDemand = (thread: Thread): boolean => isCheap(thread) && thread.demandedAt > lately;
    const idle = this.threads.filter(
      (thread) => isIdle(thread) && (this.size >= this.limits.maxThreads || !isInDemand(thread)),
    );
    return least(idle.filter(isCheap), ({ requests }) => requests) ?? this.atAnyCost(idle);
  }

  /** Starts a thread if the next short job would find none. */
  keepSpare(): void {
    if (this.atSoftLimit ? !this.threads.some(isIdle) : !this.hasSpare) this.start(1);
  }

  freed(): void {
    this.changed();
  }

  faulted(error: unknown): void {
    this.log.error({ error }, 'a fault in the interpreter');
  }

  died(thread: Thread, cause: unknown): void {
    this.log.error({ error: cause }, 'a worker thread died');
    if (thread.state === 'starting') this.noStartBefore = performance.now() + RESTART_AFTER_MS;
    this.threads = this.threads.filter((other) => other !== thread);
    thread.resident?.threadDied();
    this.changed();
  }

  close(): void {
    clearInterval(this.sweeper);
    this.noStartBefore = Infinity;
    for (const thread of this.threads.splice(0)) thread.retire();
  }

  private get atSoftLimit(): boolean {
    return this.size >= Math.min(THREADS_PER_CORE * this.limits.threads, this.limits.maxThreads);
  }

  /** Starts threads or, past the soft limit, swaps out the smallest resident however large it is. */
  private atAnyCost(idle: readonly Thread[]): Thread | undefined {
    if (this.atSoftLimit && idle.length > 0) return this.vacate(idle, costOf);
    this.start(this.limits.threads);
    return undefined;
  }

  /** The cheapest of these whose resident can be swapped out now. Where there is none, it starts a capture. */
  private vacate(idle: readonly Thread[], cost: (thread: Thread) => number): Thread | undefined {
    const clean = least(idle.filter(isClean), cost);
    if (!clean && !this.threads.some(({ resident }) => resident?.capturing && resident.workspace.small))
      least(idle, cost)?.resident?.capture();
    return clean;
  }

  private start(atOnce: number): void {
    const { maxThreads } = this.limits;
    if (this.size >= maxThreads || this.starting >= atOnce || performance.now() < this.noStartBefore) return;
    this.threads.push(new Thread(this, this.spawn));
  }

  /** Retires threads that have long been idle, and makes up the fewest that there should be. */
  private sweep(): void {
    const now = performance.now();
    for (const thread of this.threads.filter(isIdle).reverse()) {
      const unwanted = thread.bloated || this.hasSurplus;
      if (!unwanted || now - thread.since < RETIRE_AFTER_MS || thread.resident?.queued) continue;
      if (isClean(thread)) {
        this.threads = this.threads.filter((other) => other !== thread);
        thread.retire();
      } else thread.resident?.capture();
    }
    for (let missing = FEWEST_THREADS - this.size; missing > 0; missing--) this.start(FEWEST_THREADS);
    this.changed();
  }
}
