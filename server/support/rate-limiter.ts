// A rate limiter that allows a burst, and then a steady rate: a token bucket, kept as one time.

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

  /** Counts one event. False, with nothing counted, where it would pass the limit. */
  spend(): boolean {
    const { burst, every } = this.rate;
    const now = performance.now();
    const debt = Math.max(0, this.fullAt - now);
    if (debt > (burst - 1) * every) return false;
    this.fullAt = now + debt + every;
    return true;
  }
}
