// Bytes that wait for the keyboard to unlock. They stay undecoded, since an earlier line may change the code.
import { WITHOUT_PARITY } from '../codes/code.ts';
import type { Line } from '../interfaces/line.ts';

/** Room for a paste of several thousand lines. Past this the client has to wait. */
export const TYPE_AHEAD_BYTES = 256 * 1024;

/** How long a full buffer may pause the client during one line. ATTN and a hang-up go unheard meanwhile. */
export const LONGEST_PAUSE_MS = 3000;

const [NUL, LINE_FEED] = [0x00, 0x0a];
const NOTHING = Buffer.alloc(0);

export class TypeAhead {
  private bytes = NOTHING;
  private from = 0;
  private to = 0;
  private pause: NodeJS.Timeout | undefined;
  private discarding = false;
  private isLocked = true;

  constructor(private readonly line: Pick<Line, 'pause' | 'resume'>) {}

  get length(): number {
    return this.to - this.from;
  }

  /** There is more than the LF or NUL that follows a CR. */
  get holdsInput(): boolean {
    return this.length > 1 || this.peek(1).some((byte) => ![LINE_FEED, NUL].includes(byte & WITHOUT_PARITY));
  }

  /** Input has been thrown away, and the user has not been told yet. */
  get hasDiscarded(): boolean {
    return this.discarding;
  }

  add(more: Uint8Array): void {
    if (this.discarding) return;
    if (this.to + more.length > this.bytes.length) {
      const grown = Buffer.allocUnsafe(2 * this.length + more.length);
      this.to = this.bytes.copy(grown, 0, this.from, this.to);
      [this.bytes, this.from] = [grown, 0];
    }
    this.bytes.set(more, this.to);
    this.to += more.length;
    if (this.length < TYPE_AHEAD_BYTES || this.pause) return;
    this.line.pause();
    this.pause = setTimeout(() => this.discardIfLocked(), LONGEST_PAUSE_MS).unref();
  }

  /**
   * Throws input away after too long a pause. An unlocked keyboard is only waiting for its echo to leave, and
   * will take the rest.
   */
  private discardIfLocked(): void {
    if (!this.isLocked) return;
    this.clear();
    this.discarding = true;
  }

  peek(count: number): Uint8Array {
    return this.bytes.subarray(this.from, Math.min(this.from + count, this.to));
  }

  take(): number {
    const byte = this.bytes[this.from++];
    if (this.length === 0) this.clear();
    else if (this.length < TYPE_AHEAD_BYTES / 2) this.resume();
    return byte;
  }

  /** The keyboard has unlocked. Says whether input was thrown away while it was locked. */
  unlocked(): boolean {
    const lost = this.discarding;
    this.discarding = this.isLocked = false;
    return lost;
  }

  locked(): void {
    this.isLocked = true;
    this.pause?.refresh();
  }

  clear(): void {
    this.bytes = NOTHING;
    this.from = this.to = 0;
    this.resume();
  }

  private resume(): void {
    if (!this.pause) return;
    clearTimeout(this.pause);
    this.pause = undefined;
    this.line.resume();
  }
}
