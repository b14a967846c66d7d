// Core is the memory of all active workspaces together (--max-core). It is counted in kilobytes,
// where every thread can see it.

const [USED, LIMIT] = [0, 1];

export const kilobytesOf = (bytes: number): number => Math.ceil(bytes / 1024);

export class CoreMemory {
  private readonly words: Int32Array;

  constructor(readonly buffer: SharedArrayBuffer) {
    this.words = new Int32Array(buffer);
  }

  static ofBytes(bytes: number): CoreMemory {
    const core = new CoreMemory(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
    core.words[LIMIT] = Math.min(kilobytesOf(bytes), 2 ** 30);
    return core;
  }

  get used(): number {
    return Atomics.load(this.words, USED);
  }

  get limit(): number {
    return this.words[LIMIT];
  }

  /** Reserves memory. False, with nothing taken, where there is not that much. */
  take(kilobytes: number): boolean {
    for (let used = this.used; used + kilobytes <= this.limit; used = this.used) {
      if (Atomics.compareExchange(this.words, USED, used, used + kilobytes) === used) return true;
    }
    return false;
  }

  /** Changes the count whatever the limit: for memory that is held already, or is being given back. */
  adjust(kilobytes: number): void {
    Atomics.add(this.words, USED, kilobytes);
  }
}
