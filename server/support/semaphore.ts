// A counting semaphore for asynchronous actions. Those that must wait go in the order in which they came.

export class Semaphore {
  private running = 0;
  private readonly queue: (() => void)[] = [];

  constructor(private readonly capacity: number) {}

  /** How many actions are running or waiting. */
  get users(): number {
    return this.running + this.queue.length;
  }

  async run<Result>(action: () => Promise<Result>): Promise<Result> {
    if (this.running < this.capacity) this.running++;
    else await new Promise<void>((resolve) => this.queue.push(resolve));
    try {
      return await action();
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.running--;
    }
  }
}
