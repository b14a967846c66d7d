// Keeps output from running far ahead of the client. The kernel will buffer megabytes of a flood, which ATTN
// cannot call back. A client answers a TIMING-MARK (RFC 860) only when it has read that far, so waiting for
// the answers keeps the buffers small.
import { WINDOW_CHARACTERS } from '../../terminals/interfaces/line.ts';

const MARKS_IN_WINDOW = 4;
/** After this many answers a client gets the full timeout. Some answer for an option only once, or never. */
const ANSWERS_TO_TRUST = 2;
/** A client that stops answering is left to TCP's own flow control. */
const ANSWER_TIMEOUT_MS = 3000;

export class FlowControl {
  private sinceMark = 0;
  private unanswered = 0;
  private answers = 0;
  private timeout: NodeJS.Timeout | undefined;

  constructor(
    private readonly sendMark: () => void,
    private readonly unblocked: () => void,
  ) {}

  get blocked(): boolean {
    return this.unanswered >= MARKS_IN_WINDOW && this.timeout !== undefined;
  }

  sent(characters: number): void {
    this.sinceMark += characters;
    if (this.sinceMark < WINDOW_CHARACTERS / MARKS_IN_WINDOW || this.unanswered >= MARKS_IN_WINDOW) return;
    this.sinceMark = 0;
    this.sendMark();
    if (++this.unanswered < MARKS_IN_WINDOW) return;
    const wait = this.answers >= ANSWERS_TO_TRUST ? ANSWER_TIMEOUT_MS : ANSWER_TIMEOUT_MS / 10;
    this.timeout = setTimeout(() => this.stopWaiting(), wait).unref();
  }

  answered(): void {
    if (this.unanswered === 0) return;
    this.unanswered--;
    this.answers++;
    this.stopWaiting();
  }

  private stopWaiting(): void {
    clearTimeout(this.timeout);
    this.timeout = undefined;
    this.unblocked();
  }
}
