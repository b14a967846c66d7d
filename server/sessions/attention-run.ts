// Counts ATTNs that come in a run, since five Ctrl-Cs go to the monitor (APLSF manual 1.4.4).

const FOR_MONITOR = 5;
/** An ATTN that comes this long after the last begins a new run. */
const LONGEST_GAP_MS = 2000;

export class AttentionRun {
  private count = 0;
  private lastAt = 0;
  private isComplete = false;

  add(now: number): void {
    this.count = now - this.lastAt > LONGEST_GAP_MS ? 1 : this.count + 1;
    this.lastAt = now;
    this.isComplete ||= this.count === FOR_MONITOR;
  }

  /** A line has been entered. */
  end(): void {
    this.count = 0;
  }

  /** True once for each run that has asked for the monitor. */
  takeRequest(): boolean {
    const { isComplete } = this;
    this.isComplete = false;
    return isComplete;
  }
}
