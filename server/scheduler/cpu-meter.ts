// A job's CPU time, in milliseconds: in all, and since the user last typed a line.
import type { Controls } from '../worker/controls.ts';

export class CpuMeter {
  /** Of the runs that have ended. */
  finished = 0;
  private run: { readonly controls: Controls; readonly startedAt: number } | undefined;
  private atLineStart = 0;
  private overruns = 0;

  /** With the run in progress, which is taken to be computing whenever it is not waiting. */
  get total(): number {
    const { run } = this;
    return this.finished + (run ? Math.max(0, performance.now() - run.startedAt - run.controls.waited) : 0);
  }

  startRun(controls: Controls): void {
    this.run = { controls, startedAt: performance.now() };
  }

  /** `milliseconds` is the worker's own measure of the run. */
  endRun(milliseconds: number): void {
    this.run = undefined;
    this.finished += milliseconds;
  }

  newLine(): void {
    this.atLineStart = this.finished;
    this.overruns = 0;
  }

  /** Whether the line has used more than `limit`, and if so whether that is news. A limit of 0 is none. */
  checkLimit(limit: number): 'within' | 'exceeded' | 'stillExceeded' {
    if (limit === 0 || this.total - this.atLineStart <= limit) return 'within';
    return this.overruns++ === 0 ? 'exceeded' : 'stillExceeded';
  }
}
