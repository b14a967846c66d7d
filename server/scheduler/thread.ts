// The main thread's end of one worker thread: it sends requests, and routes what comes back to the resident job.
import { Controls } from '../worker/controls.ts';
import { kilobytesOf } from '../worker/core.ts';
import { HEAP_EXCEEDED } from '../worker/heap.ts';
import type { Progress, Result, WorkerMessage, WorkerRequest } from '../worker/protocol.ts';
import type { WorkspaceTracker } from './workspace-tracker.ts';

/** As much of Node's Worker as a Thread uses. */
export interface WorkerHandle {
  postMessage(request: WorkerRequest): void;
  terminate(): unknown;
  on(event: 'message', listener: (message: WorkerMessage) => void): this;
  on(event: 'error', listener: (error: unknown) => void): this;
  on(event: 'exit', listener: (status: number) => void): this;
}

export type SpawnWorker = (controls: Controls) => WorkerHandle;

/** The job whose workspace is on a thread, as the thread and the pool see it. */
export interface Resident {
  readonly workspace: Pick<WorkspaceTracker, 'bytes' | 'small' | 'stale'>;
  readonly supervisor: { progressed(progress: Progress, controls: Controls): void };
  /** It has a task that has not yet been sent to the thread. */
  readonly queued: boolean;
  readonly capturing: boolean;
  /** Brings its image up to date, after which it can be swapped out. */
  capture(): void;
  finished(result: Result, thread: Thread): void;
  /** The thread has gone to another job, or has been retired. */
  swappedOut(): void;
  threadDied(): void;
}

export interface ThreadOwner {
  /** A thread has finished starting, or has finished a request. */
  freed(): void;
  /** The interpreter met a bug of its own, and went on. */
  faulted(error: unknown): void;
  died(thread: Thread, cause: unknown): void;
}

/** Garbage of this size is worth a new thread to be rid of. */
const BLOATED_BYTES = 8 * 2 ** 20;

export class Thread {
  readonly controls = new Controls();
  state: 'starting' | 'idle' | 'busy' | 'ended' = 'starting';
  /** When it last changed its state. */
  since = performance.now();
  /** The milliseconds that its last request took. */
  lastRequestMs = 0;
  /** How many requests it has had. The more, the better V8 has compiled its code. */
  requests = 0;
  /** When a short job last came to it. */
  demandedAt = -Infinity;
  resident: Resident | undefined;
  /** It has held a large workspace, and gives that memory back only by ending. */
  bloated = false;
  private readonly worker: WorkerHandle;

  constructor(
    private readonly owner: ThreadOwner,
    spawn: SpawnWorker,
  ) {
    let cause: unknown;
    this.worker = spawn(this.controls)
      .on('message', (message) => this.received(message))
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

  /** Ends it as a crash would, so that its resident is recovered. */
  kill(): void {
    this.worker.terminate();
  }

  /** Ends it in good order. Its resident must have an image that is up to date. */
  retire(): void {
    this.resident?.swappedOut();
    this.resident = undefined;
    this.become('ended');
    this.kill();
  }

  private received(message: WorkerMessage): void {
    if (this.state === 'ended') return;
    if (message.kind === 'fault') return this.owner.faulted(message.error);
    if (message.kind === 'printed' || message.kind === 'attempt' || message.kind === 'unlock')
      return this.resident?.supervisor.progressed(message, this.controls);
    this.lastRequestMs = performance.now() - this.since;
    this.become('idle');
    this.bloated ||= this.controls.granted > kilobytesOf(BLOATED_BYTES);
    if (message.kind !== 'ready') this.resident?.finished(message, this);
    this.owner.freed();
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
