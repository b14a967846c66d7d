// The worker threads: which one a job gets, and when one is started or ended.
import type { Log } from '../log.ts';
import type { StorageThread } from '../storage/thread.ts';
import type { Core } from '../worker/core.ts';
import { Thread, type ThreadOwner } from './thread.ts';

export interface PoolLimits {
  /** How many long computations run at once. */
  readonly threads: number;
  readonly maxThreads: number;
  /** In megabytes. */
  readonly threadHeap: number;
}

/** One to work and one to spare. */
const FEWEST_THREADS = 2;
/** Up to this many threads for each core, a thread is started rather than a workspace swapped that is in use. */
const THREADS_PER_CORE = 8;
/** Short jobs keep to the first few threads, so that the rest fall idle and end. */
const FAVOURED_THREADS = 4;
const RETIRE_AFTER_MS = 20_000;
const RETIRE_DEMOTED_AFTER_MS = 1000;
/** A machine that could not start a thread is given a moment before it is asked again. */
const RESTART_AFTER_MS = 1000;
const SWEEP_EVERY_MS = 1000;

const isIdle = (thread: Thread): boolean => thread.state === 'idle';
const isClean = (thread: Thread): boolean => !thread.resident?.stale;
const isCheap = ({ resident, demoted }: Thread): boolean => !demoted && (resident?.cheapToSwap ?? true);

const least = (threads: readonly Thread[], measure: (thread: Thread) => number): Thread | undefined =>
  threads.toSorted((one, other) => measure(one) - measure(other))[0];

/** What it would cost to take the thread from its resident. A demoted one comes last. */
const costOf = ({ resident, demoted }: Thread): number => (resident?.bytes ?? 0) + (demoted ? 2 ** 40 : 0);

export class Pool implements ThreadOwner {
  private threads: Thread[] = [];
  private readonly sweeper = setInterval(() => this.sweep(), SWEEP_EVERY_MS).unref();
  private noStartBefore = 0;

  constructor(
    private readonly limits: PoolLimits,
    private readonly services: { readonly storage: StorageThread; readonly core: Core; readonly log: Log },
    private readonly changed: () => void,
  ) {
    this.sweep();
  }

  get size(): number {
    return this.threads.length;
  }

  /** A thread that can take a workspace now. Where there is none, one is on its way if that is possible. */
  vacancy(): Thread | undefined {
    const idle = this.threads.filter(isIdle);
    const cheap = idle.filter(isCheap).slice(0, FAVOURED_THREADS);
    if (cheap.length > 0) return least(cheap, ({ resident, since }) => (resident ? since : 0));
    const ample = this.size >= Math.min(THREADS_PER_CORE * this.limits.threads, this.limits.maxThreads);
    if (!ample || idle.length === 0) return void this.start();
    const clean = least(idle.filter(isClean), costOf);
    if (!clean && !this.threads.some(({ resident }) => resident?.capturing && resident.small))
      least(idle, costOf)?.resident?.capture();
    return clean;
  }

  freed(): void {
    this.changed();
  }

  faulted(error: unknown): void {
    this.services.log.error({ error }, 'a fault in the interpreter');
  }

  died(thread: Thread, cause: unknown): void {
    this.services.log.error({ error: cause }, 'a worker thread died');
    if (thread.state === 'starting') this.noStartBefore = performance.now() + RESTART_AFTER_MS;
    this.threads = this.threads.filter((other) => other !== thread);
    thread.resident?.lost();
    this.changed();
  }

  close(): void {
    clearInterval(this.sweeper);
    this.noStartBefore = Infinity;
    for (const thread of this.threads.splice(0)) thread.retire();
  }

  private start(): void {
    const { threads, maxThreads, threadHeap } = this.limits;
    const starting = this.threads.filter(({ state }) => state === 'starting').length;
    if (this.size >= maxThreads || starting >= threads || performance.now() < this.noStartBefore) return;
    const { storage, core } = this.services;
    this.threads.push(new Thread(this, storage.newHatch(), core, threadHeap));
  }

  private sweep(): void {
    const now = performance.now();
    for (const thread of this.threads.filter(isIdle).reverse()) {
      const unwanted = thread.demoted || thread.bloated || this.size > FEWEST_THREADS;
      const patience = thread.demoted ? RETIRE_DEMOTED_AFTER_MS : RETIRE_AFTER_MS;
      if (!unwanted || now - thread.since < patience || thread.resident?.queued) continue;
      if (isClean(thread)) {
        this.threads = this.threads.filter((other) => other !== thread);
        thread.retire();
      } else thread.resident?.capture();
    }
    for (let missing = FEWEST_THREADS - this.size; missing > 0; missing--) this.start();
    this.changed();
  }
}
