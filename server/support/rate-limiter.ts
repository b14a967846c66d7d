export interface Rate {
  /** How many may come at once. */
  readonly burst: number;
  /** After that, one in so many milliseconds. */
  readonly every: number;
}

export class RateLimiter {
  /** When the whole burst will be allowed again. */
  private fullAt = 0;

  constructor(private readonly rate: Rate) {}

  get full(): boolean {
    return this.fullAt <= performance.now();
  }

  /** False, with nothing spent, where there is none left. */
  spend(): boolean {
    const { burst, every } = this.rate;
    const now = performance.now();
    const debt = Math.max(0, this.fullAt - now);
    if (debt > (burst - 1) * every) return false;
    this.fullAt = now + debt + every;
    return true;
  }
}
