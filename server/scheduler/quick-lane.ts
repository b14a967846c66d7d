// The quick lane: a line typed into a small workspace that is swapped out is first tried on one thread that does
// nothing else. Lines go there in batches, so a busy server wakes a thread once for many, and they never wait for
// the pool. A line that is given up there has had no effect, and goes to the pool like any other.
import type { Log } from '../support/log.ts';
import type { QuickLine, QuickOutcome, QuickOutcomes } from '../worker/protocol.ts';

/** As much of Node's Worker as the lane uses. Its first message, which is empty, says that it has started. */
export interface QuickWorker {
  postMessage(lines: readonly QuickLine[]): void;
  terminate(): unknown;
  on(event: 'message', listener: (outcomes: QuickOutcomes) => void): this;
  on(event: 'error', listener: (error: unknown) => void): this;
}

/** Called once for each line: with its result, or with none where it was given up. */
type Done = (outcome: QuickOutcome | undefined) => void;

interface Batch {
  readonly lines: QuickLine[];
  readonly done: Done[];
  readonly begunAt: number;
}

/** A fuller batch would save little more, and would keep its first line waiting for its last. */
const BATCH_LINES = 32;
/** A lane whose oldest line has waited this long could do with help from the pool. */
const BEHIND_MS = 50;
/** A thread that has answered nothing from one look to the next is ended. */
const LOOK_EVERY_MS = 500;
const RESTART_AFTER_MS = 1000;

export class QuickLane {
  private worker: QuickWorker | undefined;
  private ready = false;
  private noStartBefore = 0;
  private filling: Batch | undefined;
  /** The batches that the thread has, oldest first. */
  private sent: Batch[] = [];
  private watchdog: NodeJS.Timeout | undefined;

  constructor(
    private readonly spawn: () => QuickWorker,
    private readonly log: Log,
  ) {}

  get behind(): boolean {
    return this.sent.length > 0 && performance.now() - this.sent[0].begunAt > BEHIND_MS;
  }

  /** Whether it can take a line now. Its thread is started by the first asking, so a quiet server has none. */
  open(): boolean {
    if (!this.worker && performance.now() >= this.noStartBefore) this.start();
    return this.ready;
  }

  /** The line leaves with the others of this turn of the event loop, or when the thread has finished its batch. */
  add(line: QuickLine, done: Done): void {
    if (!this.filling) {
      this.filling = { lines: [], done: [], begunAt: performance.now() };
      setImmediate(() => this.sendIfIdle());
    }
    this.filling.done.push(done);
    if (this.filling.lines.push(line) === BATCH_LINES) this.send();
  }

  close(): void {
    this.stop(Infinity);
  }

  private sendIfIdle(): void {
    if (this.sent.length === 0) this.send();
  }

  private send(): void {
    const batch = this.filling;
    if (!batch) return;
    this.filling = undefined;
    this.sent.push(batch);
    this.worker?.postMessage(batch.lines);
  }

  private received(outcomes: QuickOutcomes): void {
    this.ready = true;
    const batch = this.sent.shift();
    this.sendIfIdle();
    if (batch) this.deliver(batch, outcomes);
  }

  /** A fault in serving one line must not leave the rest of its batch waiting for ever. */
  private deliver(batch: Batch, outcomes: QuickOutcomes): void {
    batch.done.forEach((done, at) => {
      try {
        done(outcomes[at]);
      } catch (error) {
        this.log.error({ error }, 'a fault in the server');
      }
    });
  }

  private start(): void {
    const worker = this.spawn();
    this.worker = worker
      .on('message', (outcomes) => this.worker === worker && this.received(outcomes))
      .on('error', (error) => this.worker === worker && this.failed(error));
    let oldest: Batch | undefined;
    this.watchdog = setInterval(() => {
      if (oldest && oldest === this.sent[0]) this.failed(new Error('It did not answer, and was ended.'));
      oldest = this.sent.at(0);
    }, LOOK_EVERY_MS).unref();
  }

  private failed(error: unknown): void {
    this.log.warn({ error }, 'the quick thread failed, so its lines go to the pool');
    this.stop(performance.now() + RESTART_AFTER_MS);
  }

  private stop(noStartBefore: number): void {
    const { worker, sent, filling } = this;
    clearInterval(this.watchdog);
    worker?.terminate();
    this.worker = this.filling = undefined;
    [this.ready, this.sent, this.noStartBefore] = [false, [], noStartBefore];
    for (const batch of filling ? [...sent, filling] : sent) this.deliver(batch, []);
  }
}
