// Busy polling on the storage thread. A worker that has had an answer often calls again at once, sooner than this
// thread could sleep and be woken.
import { Backoff } from '../support/backoff.ts';

/** Time for a worker to wake, and to run a line or two. */
const POLL_MS = 0.1;

/** Keeps the event loop polling for a moment after each answer. */
export class BusyPoll {
  private readonly backoff = new Backoff();
  private until: number | undefined;
  private polling = false;

  answered(): void {
    if (this.until !== undefined || !this.backoff.isDue()) return;
    this.until = performance.now() + POLL_MS;
    if (!this.polling) this.poll();
  }

  called(): void {
    this.end(true);
  }

  private poll(): void {
    if (performance.now() >= (this.until ?? 0)) this.end(false);
    this.polling = this.until !== undefined;
    if (this.polling) setImmediate(() => this.poll());
  }

  private end(worked: boolean): void {
    if (this.until !== undefined) this.backoff.record(worked);
    this.until = undefined;
  }
}
