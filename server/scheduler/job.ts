// A job is one user's interpreter, wherever it is: running, resident on an idle thread, or swapped out to an image.
// It queues what its session asks for, and hands it to a thread when the scheduler gives it one.
import type { Answer } from '../../interpreter/host/pause.ts';
import { kilobytesOf } from '../worker/core.ts';
import type { Paused, Progress, Result, Task, WorkspaceLoad } from '../worker/protocol.ts';
import { Backpressure } from './backpressure.ts';
import { CpuMeter } from './cpu-meter.ts';
import type { JobOwner } from './owner.ts';
import type { Schedulable, Scheduler } from './scheduler.ts';
import { StopSignals } from './stop-signals.ts';
import type { Resident, Thread } from './thread.ts';
import { WorkspaceTracker } from './workspace-tracker.ts';

/** Garbage of this size is worth a new thread to be rid of. */
const BLOATED_BYTES = 8 * 2 ** 20;

export class Job implements Schedulable, Resident {
  /** Where it is resident. */
  thread: Thread | undefined;
  readonly workspace: WorkspaceTracker;
  readonly cpu = new CpuMeter();
  readonly signals = new StopSignals();
  private readonly backpressure: Backpressure;
  private tasks: Task[] = [];
  /** What its thread is doing for it. */
  private doing: Task['kind'] | 'capture' | undefined;
  private captureWanted = false;
  private captureStartedAt = 0;
  private onCompletions: ((names: readonly string[]) => void) | undefined;

  /** `load` says how its first thread is to make the workspace. */
  constructor(
    private readonly scheduler: Scheduler,
    private readonly owner: JobOwner,
    private load: WorkspaceLoad | undefined,
  ) {
    this.workspace = new WorkspaceTracker(scheduler.core, () => owner.workspaceChanged());
    this.backpressure = new Backpressure(owner.output, owner.locks);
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
    return this.owner.output.congested;
  }

  // The path of a line, in order: from the session to a thread, and back.

  /** Answers the interpreter's pause, so that it runs on. */
  answer(answer: Answer): void {
    this.tasks.push({ kind: 'run', answer });
    this.proceed();
  }

  /** Starts a capture that is wanted, or else asks the scheduler for a thread for the next task. */
  private proceed(): void {
    if (this.doing) return;
    if (this.captureWanted && this.thread) {
      [this.doing, this.captureStartedAt] = ['capture', performance.now()];
      return this.thread.send({ kind: 'capture' });
    }
    const [task] = this.tasks;
    if (!task) return;
    if (task.kind === 'run' && this.congested) {
      this.tasks[0] = { kind: 'run', answer: this.backpressure.holdBack(task.answer) };
      return;
    }
    const takesTurns = task.kind === 'run' && task.answer.kind === 'resume' && !this.load;
    this.scheduler.enqueue(this, takesTurns && !this.signals.pending ? 'long' : 'short');
  }

  runOn(thread: Thread): void {
    const { controls } = thread;
    const { image, kilobytes } = this.workspace;
    const [task] = this.tasks.splice(0, 1);
    let { load } = this;
    if (thread !== this.thread) {
      thread.resident?.swappedOut();
      [thread.resident, this.thread] = [this, thread];
      load ??= image && { kind: 'reopen', snapshot: image.snapshot };
    }
    [this.load, this.doing] = [undefined, task.kind];
    controls.reset(kilobytes);
    this.backpressure.attach(controls);
    if (task.kind === 'run') {
      this.signals.attach(controls);
      this.cpu.startRun(controls);
    }
    thread.send({ ...task, load, context: this.owner.context() });
  }

  progressed(progress: Progress): void {
    const { locks } = this.owner;
    if (progress.kind === 'printed') this.backpressure.print(progress);
    else if (progress.kind === 'unlock') locks.release(progress.locks);
    else this.thread?.controls.giveLockReply(locks.attempt(progress.request));
  }

  finished(result: Result, thread: Thread): void {
    this.doing = undefined;
    this.backpressure.detach();
    if (result.kind !== 'captured') this.scheduler.remove(this);
    if (result.kind === 'paused') return this.paused(result, thread);
    if (result.kind === 'completed') this.giveCompletions(result.names);
    else {
      this.captureWanted = false;
      this.workspace.keepImage(result.snapshot, performance.now() - this.captureStartedAt);
    }
    this.proceed();
  }

  private paused({ output, pause, status, cpu, snapshot }: Paused, thread: Thread): void {
    const { granted } = thread.controls;
    this.signals.detach();
    this.cpu.endRun(cpu);
    thread.bloated ||= granted > kilobytesOf(BLOATED_BYTES);
    this.workspace.update(status, granted);
    if (snapshot) {
      this.captureWanted = false;
      this.workspace.keepImage(snapshot, 0);
    } else this.workspace.markStale();
    this.proceed();
    this.owner.paused(pause, output);
  }

  // What else the session may ask.

  /** The user has typed a line, so ATTNs and CPU time are counted afresh. */
  newLine(): void {
    this.signals.newLine();
    this.cpu.newLine();
  }

  /** The names that begin with a prefix, for the line editor. There are none while the job computes. */
  complete(prefix: string): Promise<readonly string[]> {
    if (this.computing || this.onCompletions) return Promise.resolve([]);
    return new Promise((resolve) => {
      this.onCompletions = resolve;
      this.tasks.push({ kind: 'complete', prefix });
      this.proceed();
    });
  }

  private giveCompletions(names: readonly string[]): void {
    this.onCompletions?.(names);
    this.onCompletions = undefined;
  }

  /** Brings the image up to date: now, or when the line that is running has ended. */
  capture(): void {
    if (!this.workspace.stale || this.capturing) return;
    this.captureWanted = true;
    if (this.running) this.thread?.controls.raise('yield');
    else this.proceed();
  }

  /** The user's ATTN, which also drops the output that they have not yet seen. */
  attention(): void {
    if (this.running) this.thread?.controls.countAttention();
    this.signals.attention();
    this.proceed();
  }

  /** Suspends the running function at the end of its line. */
  suspend(): void {
    this.signals.raise('attention');
    this.proceed();
  }

  /** The terminal has caught up. */
  drained(): void {
    this.backpressure.drained();
    this.proceed();
  }

  restart(load: WorkspaceLoad): void {
    this.load = load;
    this.answer({ kind: 'resume' });
  }

  /** Ends the job. It must not be busy. */
  discard(): void {
    this.scheduler.remove(this);
    this.workspace.releaseCore();
    if (this.thread) this.thread.resident = undefined;
    this.thread = undefined;
  }

  // What else the scheduler and the pool may tell it.

  supervise(now: number): void {
    const { thread, signals, workspace } = this;
    if (!thread || !this.running) return;
    thread.controls.raise('flush');
    if (!workspace.stale) workspace.markStale();
    this.backpressure.supervise();
    if (!thread.controls.waiting) this.enforceCpuLimit();
    if (signals.ignoredTooLong(now)) thread.kill();
  }

  /** The interrupt is raised again and again, since it may be trapped. The user is told once. */
  private enforceCpuLimit(): void {
    const state = this.cpu.checkLimit(this.owner.cpuLimit);
    if (state !== 'within') this.signals.raise('interrupt');
    if (state === 'exceeded') this.owner.output.notify('CPU LIMIT EXCEEDED');
  }

  interruptForCrowding(): void {
    if (!this.signals.interrupting)
      this.owner.output.notify('INTERRUPTED: TOO MANY USERS ARE IN LONG OPERATIONS');
    this.signals.raise('interrupt');
  }

  swappedOut(): void {
    this.thread = undefined;
  }

  threadDied(): void {
    const granted = this.running ? this.thread?.controls.granted : undefined;
    this.thread = undefined;
    // An idle thread took nothing with it that the image does not have.
    if (!this.doing && !this.workspace.stale) return;
    this.scheduler.remove(this);
    this.workspace.revertToImage(granted);
    this.signals.detach();
    this.backpressure.detach();
    this.cpu.endRun(0);
    [this.doing, this.tasks, this.captureWanted] = [undefined, [], false];
    this.giveCompletions([]);
    this.owner.threadDied();
  }
}
