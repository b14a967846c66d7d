// A file in the data folder that only holds disk space, to be given up when the disk is full.
import { randomBytes } from 'node:crypto';
import { appendFileSync, statSync, truncateSync } from 'node:fs';
import path from 'node:path';

/** Enough to copy back a full write-ahead log, or for the largest transaction that frees space. */
export const RESERVE_BYTES = 8 * 2 ** 20;
const CHUNK_BYTES = 2 ** 18;

export const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/** The server and the command line may both be at it, so the file's size is the only state. */
export class Reserve {
  private readonly file: string;

  constructor(folder: string) {
    this.file = path.join(folder, 'reserve');
  }

  get missing(): number {
    return Math.max(0, RESERVE_BYTES - sizeOf(this.file));
  }

  /** Takes as much of the space as fits. The bytes are random, since a file system may store zeros in no space. */
  take(): void {
    try {
      for (let missing; (missing = this.missing) > 0;)
        appendFileSync(this.file, randomBytes(Math.min(missing, CHUNK_BYTES)), { mode: 0o600 });
    } catch {
      // The rest is taken when there is room.
    }
  }

  /** Gives the space to the disk for as long as the action takes. */
  lend<Result>(action: () => Result): Result {
    if (sizeOf(this.file) === 0) return action();
    truncateSync(this.file);
    try {
      return action();
    } finally {
      this.take();
    }
  }
}
