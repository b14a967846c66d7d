// Exponential backoff for shortcuts between threads, such as spinning. They pay on a quiet machine and are a waste
// on a busy one, so one that fails is skipped more and more often.

/** A shortcut that never works is then tried once in so many times, which costs next to nothing. */
const MOST_SKIPS = 255;

export class Backoff {
  private penalty = 0;
  private skips = 0;

  /** Whether to try the shortcut this time. */
  isDue(): boolean {
    if (this.skips === 0) return true;
    this.skips--;
    return false;
  }

  /** One success among many failures is luck, so the penalty falls no faster than it rises. */
  record(worked: boolean): void {
    this.penalty = worked ? this.penalty >> 1 : Math.min(2 * this.penalty + 1, MOST_SKIPS);
    this.skips = worked ? 0 : this.penalty;
  }
}
