// A job is one user's interpreter, wherever it is: running, resident on an idle thread, or swapped out to an image.
// It queues what its session asks for, and hands it to the quick lane, or to a thread when the scheduler gives it one.
import type { Answer } from '../../interpreter/host/pause.ts';
import type { Snapshot } from '../../interpreter/interpreter.ts';
import { Backoff } from '../support/backoff.ts';
import type { Result, RunEnd, Task, WorkspaceLoad } from '../worker/protocol.ts';
import type { JobOwner } from './owner.ts';
import type { Schedulable, Scheduler } from './scheduler.ts';
import { Supervisor } from './supervisor.ts';
import { Tasks } from './tasks.ts';
import type { Resident, Thread } from './thread.ts';
import { WorkspaceTracker } from './workspace-tracker.ts';

export class Job implements Schedulable, Resident {
  /** Where it is resident. */
  thread: Thread | undefined;
  readonly workspace: WorkspaceTracker;
  readonly supervisor: Supervisor;
  private readonly tasks = new Tasks();
  /** A user whose lines are given up in the quick lane is sent there less and less often. */
  private readonly quickTries = new Backoff();
  /** What a thread is doing for it. */
  private doing: Task['kind'] | 'capture' | 'quick' | undefined;

  /** `load` says how its first thread is to make the workspace. */
  constructor(
    private readonly scheduler: Scheduler,
    private readonly owner: JobOwner,
    private load: WorkspaceLoad | undefined,
  ) {
    this.workspace = new WorkspaceTracker(scheduler.core, () => owner.workspaceChanged());
    this.supervisor = new Supervisor(owner);
  }

  get running(): boolean {
    return this.doing === 'run';
  }

  get capturing(): boolean {
    return this.doing === 'capture';
  }

  get queued(): boolean {
    return this.tasks.first !== undefined;
  }

  /** It is running, or will be without anyone's answering it. */
  get computing(): boolean {
    return this.running || this.tasks.includeRun;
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
    this.tasks.addRun(answer);
    this.proceed();
  }

  /** Starts a capture that is wanted, or else finds a thread for the next task. */
  private proceed(): void {
    const { signals, backpressure } = this.supervisor;
    const task = this.tasks.first;
    if (this.doing) return;
    if (this.workspace.imageWanted && this.thread) {
      this.doing = 'capture';
      return this.thread.send({ kind: 'capture' });
    }
    if (task?.kind !== 'run') return task && this.scheduler.enqueue(this, 'short');
    if (this.congested) return this.tasks.replaceFirst(backpressure.holdBack(task.answer));
    if (signals.pending || this.load) this.scheduler.enqueue(this, 'short');
    else if (task.answer.kind === 'resume') this.scheduler.enqueue(this, 'long');
    else if (!this.tryQuickLane(task.answer)) this.scheduler.enqueue(this, 'short');
  }

  /** The task stays queued meanwhile, in case it is given up. False where it is not for the quick lane. */
  private tryQuickLane(answer: Answer): boolean {
    const { scheduler, workspace } = this;
    const snapshot = workspace.small && !workspace.stale ? workspace.image?.snapshot : undefined;
    if (answer.kind !== 'line' || !snapshot || !scheduler.admitsToQuickLane(this)) return false;
    if (!this.quickTries.isDue()) return false;
    this.doing = 'quick';
    this.leaveThread();
    scheduler.quick.add({ snapshot, answer, context: this.owner.context() }, (outcome) => {
      this.doing = undefined;
      this.quickTries.record(outcome !== undefined);
      if (!outcome) return scheduler.enqueue(this, 'short');
      const { workspace: bytes = snapshot.workspace, session } = outcome;
      this.tasks.takeFirst();
      this.paused(outcome, { workspace: bytes, session }, workspace.kilobytes);
    });
    return true;
  }

  runOn(thread: Thread): void {
    const { image, kilobytes } = this.workspace;
    const task = this.tasks.takeFirst();
    let { load } = this;
    if (thread !== this.thread) {
      thread.resident?.swappedOut();
      [thread.resident, this.thread] = [this, thread];
      load ??= image && { kind: 'reopen', snapshot: image.snapshot };
    }
    [this.load, this.doing] = [undefined, task.kind];
    thread.controls.reset(kilobytes);
    if (task.kind === 'run') this.supervisor.startRun(thread.controls);
    thread.send({ load, context: this.owner.context(), ...task });
  }

  finished(result: Result, thread: Thread): void {
    this.doing = undefined;
    if (result.kind !== 'captured') this.scheduler.remove(this);
    if (result.kind === 'paused') return this.paused(result, result.snapshot, thread.controls.granted);
    if (result.kind === 'completed') this.tasks.completed(result.names);
    else this.workspace.keepImage(result.snapshot, thread.lastRequestMs);
    this.proceed();
  }

  private paused(end: RunEnd, snapshot: Snapshot | undefined, granted: number): void {
    this.supervisor.endRun(end.cpu);
    this.workspace.update(end.status, granted);
    if (snapshot) this.workspace.keepImage(snapshot, 0);
    else this.workspace.markStale();
    this.proceed();
    this.owner.paused(end.pause, end.output);
  }

  // What else the session may ask.

  /** The names that begin with a prefix, for the line editor. There are none while the job computes. */
  complete(prefix: string): Promise<readonly string[]> {
    if (this.computing) return Promise.resolve([]);
    const names = this.tasks.addCompletion(prefix);
    this.proceed();
    return names;
  }

  /** Brings the image up to date: now, or when the line that is running has ended. */
  capture(): void {
    if (!this.workspace.stale || this.capturing) return;
    this.workspace.imageWanted = true;
    if (this.running) this.thread?.controls.raise('yield');
    else this.proceed();
  }

  /** The user's ATTN, which also drops the output that they have not yet seen. */
  attention(): void {
    if (this.running) this.thread?.controls.countAttention();
    this.supervisor.signals.attention();
    this.proceed();
  }

  /** Suspends the running function at the end of its line. */
  suspend(): void {
    this.supervisor.signals.raise('attention');
    this.proceed();
  }

  /** The terminal has caught up. */
  drained(): void {
    this.supervisor.backpressure.drained();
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
    this.leaveThread();
  }

  private leaveThread(): void {
    if (this.thread) this.thread.resident = undefined;
    this.thread = undefined;
  }

  // What else the scheduler and the pool may tell it.

  supervise(now: number): void {
    if (!this.thread || !this.running) return;
    if (!this.workspace.stale) this.workspace.markStale();
    this.supervisor.tick(this.thread, now);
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
    this.supervisor.endRun(0);
    this.doing = undefined;
    this.tasks.clear();
    this.owner.threadDied();
  }
}
