// A worker that has had an answer often calls again at once, sooner than this thread could sleep and be woken.
import { Backoff } from '../support/backoff.ts';

/** Time for a worker to wake, and to run a line or two. */
const LINGER_MS = 0.1;

/** Keeps the event loop turning for a moment after each answer. */
export class Lingering {
  private readonly backoff = new Backoff();
  private until: number | undefined;
  private turning = false;

  answered(): void {
    if (this.until !== undefined || !this.backoff.isDue()) return;
    this.until = performance.now() + LINGER_MS;
    if (!this.turning) this.turn();
  }

  called(): void {
    this.end(true);
  }

  private turn(): void {
    if (performance.now() >= (this.until ?? 0)) this.end(false);
    this.turning = this.until !== undefined;
    if (this.turning) setImmediate(() => this.turn());
  }

  private end(worked: boolean): void {
    if (this.until !== undefined) this.backoff.record(worked);
    this.until = undefined;
  }
}
