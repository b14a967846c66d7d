// The main thread's end of one worker.
import { Worker } from 'node:worker_threads';
import type { StorageChannel } from '../database/calls.ts';
import { builtFile } from '../support/installation.ts';
import { Controls } from '../worker/controls.ts';
import type { CoreMemory } from '../worker/core.ts';
import { engineLimit, HEAP_EXCEEDED } from '../worker/heap.ts';
import type { WorkerMessage, WorkerOptions, WorkerRequest } from '../worker/protocol.ts';
import type { Job } from './job.ts';

/** Arrays lie outside the heap, so a small nursery costs little speed and saves much memory. */
const NURSERY_MEGABYTES = 6;

export interface ThreadOwner {
  /** It has finished starting, or has finished an request. */
  freed(thread: Thread): void;
  faulted(error: unknown): void;
  died(thread: Thread, cause: unknown): void;
}

export class Thread {
  readonly controls = new Controls();
  state: 'starting' | 'idle' | 'busy' | 'ended' = 'starting';
  /** When it last changed its state. */
  since = performance.now();
  requests = 0;
  /** When a short job last came to it. */
  demandedAt = -Infinity;
  resident: Job | undefined;
  /** It has held a large workspace, and gives that memory back only by ending. */
  bloated = false;
  private readonly worker: Worker;

  constructor(
    private readonly owner: ThreadOwner,
    channel: StorageChannel,
    core: CoreMemory,
    heapMegabytes: number,
  ) {
    this.worker = new Worker(builtFile('worker.cjs'), {
      workerData: {
        channel,
        controls: this.controls.buffer,
        core: core.buffer,
        heapMegabytes,
      } satisfies WorkerOptions,
      transferList: [channel.port],
      resourceLimits: {
        maxOldGenerationSizeMb: engineLimit(heapMegabytes, Math.ceil(core.limit / 1024)),
        maxYoungGenerationSizeMb: NURSERY_MEGABYTES,
      },
    });
    let cause: unknown;
    this.worker
      .on('message', (report: WorkerMessage) => this.received(report))
      .on('error', (error) => (cause = error))
      .on('exit', (status) =>
        this.exited(status === HEAP_EXCEEDED ? new Error('Its heap grew past --thread-heap.') : cause),
      );
  }

  send(request: WorkerRequest): void {
    this.become('busy');
    this.requests++;
    this.worker.postMessage(request);
  }

  /** Ends it as a fault would. */
  kill(): void {
    void this.worker.terminate();
  }

  retire(): void {
    this.resident?.swappedOut();
    this.resident = undefined;
    this.become('ended');
    this.kill();
  }

  private received(report: WorkerMessage): void {
    if (this.state === 'ended') return;
    if (report.kind === 'fault') return this.owner.faulted(report.error);
    if (report.kind === 'printed' || report.kind === 'attempt' || report.kind === 'unlock')
      return this.resident?.progressed(report);
    this.become('idle');
    if (report.kind !== 'ready') this.resident?.finished(report, this);
    this.owner.freed(this);
  }

  private exited(cause: unknown): void {
    if (this.state === 'ended') return;
    this.owner.died(this, cause ?? new Error('The thread would not stop, and was ended.'));
    this.become('ended');
  }

  private become(state: Thread['state']): void {
    this.state = state;
    this.since = performance.now();
  }
}
