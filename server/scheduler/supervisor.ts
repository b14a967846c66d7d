// Watches over a job while it runs on a thread: its CPU time, its output, its locks, and the signals that stop it.
import type { Controls } from '../worker/controls.ts';
import type { Progress } from '../worker/protocol.ts';
import { Backpressure } from './backpressure.ts';
import { CpuMeter } from './cpu-meter.ts';
import type { JobOwner } from './owner.ts';
import { StopSignals } from './stop-signals.ts';
import type { Thread } from './thread.ts';

export class Supervisor {
  readonly cpu = new CpuMeter();
  readonly signals = new StopSignals();
  readonly backpressure: Backpressure;

  constructor(private readonly owner: JobOwner) {
    this.backpressure = new Backpressure(owner.output, owner.locks);
  }

  /** The user has typed a line, so ATTNs and CPU time are counted afresh. */
  newLine(): void {
    this.signals.newLine();
    this.cpu.newLine();
  }

  startRun(controls: Controls): void {
    this.backpressure.attach(controls);
    this.signals.attach(controls);
    this.cpu.startRun(controls);
    this.owner.locks.startRun(controls);
  }

  /** `milliseconds` is the worker's own measure of the run. */
  endRun(milliseconds: number): void {
    this.backpressure.detach();
    this.signals.detach();
    this.cpu.endRun(milliseconds);
    this.owner.locks.endRun();
  }

  progressed(progress: Progress, controls: Controls): void {
    const { locks } = this.owner;
    if (progress.kind === 'printed') this.backpressure.print(progress);
    else if (progress.kind === 'unlock') locks.release(progress.locks);
    else controls.giveLockReply(locks.attempt(progress.request));
  }

  tick(thread: Thread, now: number): void {
    thread.controls.raise('flush');
    this.backpressure.supervise();
    if (!thread.controls.waiting) this.enforceCpuLimit();
    if (this.signals.ignoredTooLong(now)) thread.kill();
  }

  /** Every thread is taken, and somebody else needs this job's. */
  interruptForCrowding(): void {
    if (!this.signals.interrupting)
      this.owner.output.notify('INTERRUPTED: TOO MANY USERS ARE IN LONG OPERATIONS');
    this.signals.raise('interrupt');
  }

  /** The interrupt is raised again and again, since it may be trapped. The user is told once. */
  private enforceCpuLimit(): void {
    const state = this.cpu.checkLimit(this.owner.cpuLimit);
    if (state !== 'within') this.signals.raise('interrupt');
    if (state === 'exceeded') this.owner.output.notify('CPU LIMIT EXCEEDED');
  }
}
