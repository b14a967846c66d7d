// One user's interpreter, wherever it is: running, resident on an idle thread, or swapped out to a snapshot.
import type { Answer } from '../../interpreter/host/pause.ts';
import { LOCK_CODES } from '../../interpreter/host/storage.ts';
import type { Snapshot, Status } from '../../interpreter/interpreter.ts';
import { kilobytesOf } from '../worker/core.ts';
import {
  type Paused,
  type Progress,
  type Result,
  SMALL_BYTES,
  type Task,
  type WorkspaceLoad,
} from '../worker/protocol.ts';
import type { Image, JobOwner } from './owner.ts';
import type { Scheduler } from './scheduler.ts';
import { StopSignals } from './stop-signals.ts';
import type { Thread } from './thread.ts';

/** Garbage of this size is worth a new thread to be rid of. */
const BLOATED_BYTES = 8 * 2 ** 20;

export class Job {
  /** Where it is resident. */
  thread: Thread | undefined;
  image: Image | undefined;
  status: Status | undefined;
  /** It has run since its image was taken. */
  stale = false;
  cpu = 0;
  readonly signals = new StopSignals();
  /** What its thread is doing. */
  private doing: Task['kind'] | 'capture' | undefined;
  private tasks: Task[] = [];
  private captureWanted = false;
  private completed: ((names: readonly string[]) => void) | undefined;
  /** Its share of the machine's core, while it is not running. */
  private kilobytes = 0;
  /** Characters printed for which the worker has not been let go on. */
  private owed = 0;
  private orderedAt = 0;
  /** The interpreter compares this count, to learn that its automatic file locks have gone. */
  private revocations = 0;

  constructor(
    private readonly scheduler: Scheduler,
    private readonly owner: JobOwner,
    private load: WorkspaceLoad | undefined,
  ) {}

  get bytes(): number {
    return this.status?.bytes ?? 0;
  }

  get small(): boolean {
    return this.bytes <= SMALL_BYTES;
  }

  get running(): boolean {
    return this.doing === 'run';
  }

  get capturing(): boolean {
    return this.doing === 'capture';
  }

  get queued(): boolean {
    return this.tasks.length > 0;
  }

  /** It is running, or will be without anyone's answering it. */
  get computing(): boolean {
    return this.running || this.tasks.some(({ kind }) => kind === 'run');
  }

  get busy(): boolean {
    return this.doing !== undefined || this.queued;
  }

  get congested(): boolean {
    return this.owner.congested;
  }

  get cheapToSwap(): boolean {
    return this.small && !this.stale && !this.queued;
  }

  /** With that of the run in progress. */
  get cpuSoFar(): number {
    const waited = this.running ? this.thread?.controls.waited : undefined;
    return this.cpu + (waited === undefined ? 0 : Math.max(0, performance.now() - this.orderedAt - waited));
  }

  answer(answer: Answer): void {
    this.tasks.push({ kind: 'run', answer });
    this.proceed();
  }

  complete(prefix: string): Promise<readonly string[]> {
    if (this.computing || this.completed) return Promise.resolve([]);
    return new Promise((resolve) => {
      this.completed = resolve;
      this.tasks.push({ kind: 'complete', prefix });
      this.proceed();
    });
  }

  /** Brings the image up to date: now, or when the line that is running has ended. */
  capture(): void {
    if (!this.stale || this.capturing) return;
    this.captureWanted = true;
    if (this.running) this.thread?.controls.raise('yield');
    else this.proceed();
  }

  /** The user's ATTN, which also drops what they have not yet seen. */
  attention(): void {
    if (this.running) this.thread?.controls.countAttention();
    this.signals.attention();
    this.proceed();
  }

  /** Suspends it at the end of the line. */
  suspend(): void {
    this.signals.raise('attention');
    this.proceed();
  }

  /** Somebody else needs its thread. */
  interruptForCrowding(): void {
    if (!this.signals.interrupting) this.owner.notify('INTERRUPTED: TOO MANY USERS ARE IN LONG OPERATIONS');
    this.signals.raise('interrupt');
  }

  drained(): void {
    if (this.running) this.thread?.controls.printed(this.owed);
    this.owed = 0;
    this.proceed();
  }

  restart(load: WorkspaceLoad): void {
    this.load = load;
    this.answer({ kind: 'resume' });
  }

  /** Not while its thread is busy. */
  discard(): void {
    this.scheduler.remove(this);
    this.hold(0);
    if (this.thread) this.thread.resident = undefined;
    this.thread = undefined;
  }

  // What follows is for the scheduler and the threads.

  runOn(thread: Thread): void {
    const [task] = this.tasks.splice(0, 1);
    let { load } = this;
    if (thread !== this.thread) {
      thread.resident?.swappedOut();
      [thread.resident, this.thread] = [this, thread];
      load ??= this.image && { kind: 'reopen', snapshot: this.image.snapshot };
    }
    [this.load, this.doing, this.owed, this.orderedAt] = [undefined, task.kind, 0, performance.now()];
    thread.controls.reset(this.kilobytes);
    thread.controls.revocations = this.revocations;
    if (task.kind === 'run') this.signals.attach(thread.controls);
    thread.send({ ...task, load, context: this.owner.context() });
  }

  swappedOut(): void {
    this.thread = undefined;
  }

  /** Called often while it runs long. */
  supervise(now: number): void {
    const { thread, signals, owner } = this;
    if (!thread || !this.running) return;
    thread.controls.raise('flush');
    if (!this.stale) this.markStale();
    if (owner.congested && (thread.controls.outputBlocked || thread.controls.isRaised('park')))
      this.revokeLocks();
    if (!thread.controls.waiting && signals.exceeds(owner.cpuLimit, this.cpuSoFar))
      owner.notify('CPU LIMIT EXCEEDED');
    if (signals.ignoredTooLong(now)) thread.kill();
  }

  progressed(progress: Progress): void {
    if (progress.kind === 'unlock') return this.owner.unlock(progress.locks);
    const controls = this.thread?.controls;
    if (progress.kind === 'attempt') return controls?.giveLockReply(this.owner.attemptLock(progress.request));
    const { output, characters, attentions } = progress;
    this.owner.print(
      attentions === controls?.attentions ? output : output.filter((item) => typeof item !== 'string'),
    );
    if (!this.owner.congested) return controls?.printed(characters);
    this.owed += characters;
    controls?.raise('yield');
  }

  finished(result: Result, thread: Thread): void {
    this.doing = undefined;
    if (result.kind !== 'captured') this.scheduler.remove(this);
    if (result.kind === 'paused') return this.paused(result, thread);
    if (result.kind === 'captured') this.keep(result.snapshot, performance.now() - this.orderedAt);
    else this.answerCompletion(result.names);
    this.proceed();
  }

  lost(): void {
    const { thread } = this;
    this.thread = undefined;
    // An idle thread took nothing with it that the image does not have.
    if (!this.doing && !this.stale) return;
    if (this.running && thread) this.kilobytes = thread.controls.granted;
    this.scheduler.remove(this);
    this.signals.detach();
    [this.doing, this.tasks, this.stale, this.captureWanted] = [undefined, [], false, false];
    this.answerCompletion([]);
    this.owner.lost();
  }

  private paused({ output, pause, status, cpu, snapshot }: Paused, thread: Thread): void {
    this.signals.detach();
    this.cpu += cpu;
    this.status = status;
    this.kilobytes = thread.controls.granted;
    thread.bloated ||= this.kilobytes > kilobytesOf(BLOATED_BYTES);
    this.hold(kilobytesOf(status.bytes));
    if (snapshot) this.keep(snapshot, 0);
    else this.markStale();
    this.proceed();
    this.owner.paused(pause, output);
  }

  private markStale(): void {
    this.stale = true;
    this.owner.changed();
  }

  private keep(snapshot: Snapshot, cost: number): void {
    if (this.status) this.image = { snapshot, status: this.status, takenAt: Date.now(), cost };
    this.stale = this.captureWanted = false;
    this.owner.changed();
  }

  private hold(kilobytes: number): void {
    this.scheduler.core.adjust(kilobytes - this.kilobytes);
    this.kilobytes = kilobytes;
  }

  private answerCompletion(names: readonly string[]): void {
    this.completed?.(names);
    this.completed = undefined;
  }

  /** Others must not wait for a file while its holder waits for a terminal. False where it held none. */
  private revokeLocks(): boolean {
    if (!this.owner.revokeAutomaticLocks()) return false;
    this.revocations++;
    if (this.running && this.thread) this.thread.controls.revocations = this.revocations;
    return true;
  }

  /** A grant that is revoked before it was heard of is no answer, so the interpreter will ask again. */
  private waitForTerminal(answer: Answer): void {
    const isGrant = answer.kind === 'reply' && answer.code === LOCK_CODES.done;
    if (this.revokeLocks() && isGrant) this.tasks[0] = { kind: 'run', answer: { kind: 'resume' } };
  }

  private proceed(): void {
    if (this.doing) return;
    if (this.captureWanted && this.thread) {
      [this.doing, this.orderedAt] = ['capture', performance.now()];
      return this.thread.send({ kind: 'capture' });
    }
    const [task] = this.tasks;
    if (!task) return;
    if (task.kind === 'run' && this.owner.congested) return this.waitForTerminal(task.answer);
    const takesTurns = task.kind === 'run' && task.answer.kind === 'resume' && !this.load;
    this.scheduler.enqueue(this, takesTurns && !this.signals.pending ? 'long' : 'short');
  }
}
