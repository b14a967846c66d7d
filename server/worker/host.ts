// The Host that an interpreter has on a worker thread: its way to the terminal, the store, locks and memory.
import { receiveMessageOnPort } from 'node:worker_threads';
import type { Moment } from '../../interpreter/dialects/replies.ts';
import type { Host, Preferences, Signal, TerminalFacts, Usage, User } from '../../interpreter/host/host.ts';
import { type Lock, LOCK_CODES, type LockRequest, type Storage } from '../../interpreter/host/storage.ts';
import { DirectLocks } from '../../libraries/locks/direct-locks.ts';
import type { LockTable } from '../../libraries/locks/lock-table.ts';
import type { Store } from '../../libraries/store/store.ts';
import { storageFor } from '../../libraries/store/user-storage.ts';
import { type Outcome, remote, resultOf, type StorageChannel } from '../database/calls.ts';
import { Backoff } from '../support/backoff.ts';
import { momentOf } from '../support/clock.ts';
import type { Controls } from './controls.ts';
import { type CoreMemory, kilobytesOf } from './core.ts';
import { OutputBuffer } from './output-buffer.ts';
import type { SessionContext, WorkerMessage } from './protocol.ts';
import { spinWait } from './spin-wait.ts';

/** What a worker has for as long as it lives, whichever workspace is resident. */
export interface WorkerServices {
  readonly controls: Controls;
  readonly core: CoreMemory;
  readonly locks: LockTable;
  readonly store: Store;
  readonly report: (report: WorkerMessage) => void;
  /** Ends the thread if its heap is too large. Due as a workspace grows, and now and then in a long run. */
  readonly checkHeap: () => void;
}

/** The Store, through a channel. Each call blocks until the storage thread has answered. */
export function remoteStore({ port, replied }: StorageChannel, controls: Controls): Store {
  return remote((call) => {
    port.postMessage(call);
    // The word may have been set late for the call before, so only the message itself counts.
    for (;;) {
      controls.wait(() => spinWait(replied, 0, call.method));
      Atomics.store(replied, 0, 0);
      const received = receiveMessageOnPort(port);
      if (received) return resultOf(received.message as Outcome);
    }
  });
}

export class WorkerHost implements Host {
  readonly alert: Int32Array;
  /** A workspace that is being swapped in holds its memory already, and cannot be refused it. */
  loading = true;
  readonly output = new OutputBuffer();
  private startedAt = 0;
  /** The CPU time of the last request, while none is in hand. */
  private finalCpu: number | undefined = 0;
  private access: Storage | undefined;
  private readonly attempts = new Backoff();
  private readonly direct: DirectLocks;

  constructor(
    private readonly thread: WorkerServices,
    private context: SessionContext,
  ) {
    this.alert = thread.controls.words;
    this.direct = new DirectLocks(thread.locks, thread.controls, context.session);
  }

  /** Called before each request. */
  begin(context: SessionContext): void {
    this.context = context;
    this.access = undefined;
    this.direct.handedOver();
    this.startedAt = performance.now();
    this.finalCpu = undefined;
  }

  /** Called after each request, so that the wait for the next is not counted. Gives its CPU time. */
  end(): number {
    return (this.finalCpu = this.cpu);
  }

  get user(): User {
    return this.context.user;
  }

  get terminal(): TerminalFacts {
    return this.context.terminal;
  }

  get storage(): Storage {
    const { account, operator, guest } = this.user;
    const requester = { session: this.context.session, account, operator, guest };
    return (this.access ??= storageFor(this.thread.store, requester, (locks) => this.unlock(locks)));
  }

  /** The CPU time of this request. Node has no such clock for one thread, so it is the time spent not waiting. */
  get cpu(): number {
    return this.finalCpu ?? Math.max(0, performance.now() - this.startedAt - this.thread.controls.waited);
  }

  takeSignal(withinLine: boolean): Signal | undefined {
    const { controls } = this.thread;
    if (controls.take('flush')) {
      controls.countHeartbeat(withinLine);
      this.thread.checkHeap();
      this.flush();
    }
    return controls.takeSignal(withinLine);
  }

  get lockRevocations(): number {
    return this.thread.controls.revocations;
  }

  attemptLock(request: LockRequest, insist: boolean): number | undefined {
    const { controls, report } = this.thread;
    if (this.direct.take(request)) return LOCK_CODES.done;
    if (!insist && !this.attempts.isDue()) return undefined;
    const code = controls.awaitLockReply(() => report({ kind: 'attempt', request }));
    this.direct.handedOver();
    this.attempts.record(code !== undefined);
    return code;
  }

  print(text: string): void {
    this.output.add(text);
    if (this.output.full) this.flush();
  }

  prefer(preferences: Preferences): void {
    this.output.add(preferences);
  }

  reserve(bytes: number): boolean {
    const { controls, core } = this.thread;
    const more = kilobytesOf(bytes) - controls.granted;
    if (more <= 0 || this.loading) return true;
    this.thread.checkHeap();
    if (!core.take(more)) return false;
    controls.granted += more;
    return true;
  }

  now(): number {
    return Date.now();
  }

  momentOf(time: number): Moment {
    return momentOf(time);
  }

  usage(): Usage {
    const { usage } = this.context;
    return { ...usage, cpu: usage.cpu + this.cpu };
  }

  fault(error: unknown): void {
    this.thread.report({ kind: 'fault', error });
  }

  private unlock(given: readonly Lock[]): void {
    const locks = this.direct.release(given);
    if (locks.length > 0) this.thread.report({ kind: 'unlock', locks });
  }

  private flush(): void {
    if (this.output.empty) return;
    const { controls, report } = this.thread;
    const { characters } = this.output;
    report({ kind: 'printed', output: this.output.take(), characters, attentions: controls.attentions });
    controls.sent(characters);
  }
}
