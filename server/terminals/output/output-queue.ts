// The queue of a terminal's output. It waits here, not in the socket, so that ATTN can drop it and )SPEED can
// pace it. It is put into the terminal's code as it leaves, so dropping some never loses a shift.
import { type Code, Utf8Code } from '../codes/code.ts';
import type { Line } from '../interfaces/line.ts';

/** Past this, whoever prints is asked to pause. */
const CONGESTED_CHARACTERS = 32 * 1024;
/** One write to the line. */
const PIECE_CHARACTERS = 8 * 1024;
/** Paced output leaves no oftener than this: smooth to the eye, and cheap at high rates. */
const SHORTEST_TICK_MS = 20;

/** A start bit, eight bits and a stop bit, except on the Teletype and the 2741. */
const bitsPerCharacter = (baud: number): number => (baud === 110 ? 11 : Math.floor(baud) === 134 ? 9 : 10);

const UNLOCK = Symbol('unlock');

export class OutputQueue {
  private items: (string | Code | typeof UNLOCK)[] = [];
  private code: Code = new Utf8Code();
  private queued = 0;
  private perSecond = Infinity;
  /** A flush is due, at once or when `timer` ends. */
  private due = false;
  private timer: NodeJS.Timeout | undefined;
  private closed = false;

  constructor(
    private readonly line: Line,
    private readonly drained: () => void,
  ) {}

  get length(): number {
    return this.queued;
  }

  /** Whether printing should pause. When paced, a program gets no more than a second ahead of the paper. */
  get congested(): boolean {
    return this.queued > Math.min(CONGESTED_CHARACTERS, this.perSecond);
  }

  write(text: string): void {
    if (text === '' || this.closed) return;
    this.queued += text.length;
    const last = this.items.at(-1);
    if (typeof last !== 'string' || last.length + text.length > PIECE_CHARACTERS) this.add(text);
    else this.items[this.items.length - 1] = last + text;
  }

  unlock(): void {
    this.queued++;
    this.add(UNLOCK);
  }

  changeCode(code: Code): void {
    this.add(code);
  }

  pace(baud: number): void {
    const perSecond = baud > 0 ? baud / bitsPerCharacter(baud) : Infinity;
    if (perSecond === this.perSecond) return;
    this.watchingCongestion(() => (this.perSecond = perSecond));
    this.stopTimer();
    this.flushSoon();
  }

  /** Drops everything but the last change of code. */
  drop(): void {
    this.watchingCongestion(() => {
      this.items = this.items.filter((item) => typeof item === 'object').slice(-1);
      this.queued = 0;
    });
  }

  /** Sends all that is left at once, and takes no more. */
  close(): void {
    this.changeCode(new Utf8Code());
    this.closed = true;
    this.stopTimer();
    while (this.items.length > 0) this.send(PIECE_CHARACTERS);
  }

  flushSoon(): void {
    if (this.due) return;
    this.due = true;
    queueMicrotask(() => this.flush());
  }

  private add(item: (typeof this.items)[number]): void {
    if (this.closed) return;
    this.items.push(item);
    this.flushSoon();
  }

  private flush(): void {
    [this.due, this.timer] = [false, undefined];
    this.watchingCongestion(() => {
      while (this.items.length > 0 && !this.line.blocked && !this.due) {
        const most = Math.min(Math.ceil((this.perSecond * SHORTEST_TICK_MS) / 1000), PIECE_CHARACTERS);
        const rest = (1000 * this.send(most)) / this.perSecond;
        if (rest > 0) [this.due, this.timer] = [true, setTimeout(() => this.flush(), rest)];
      }
    });
  }

  /** Sends the next item, or `most` characters of it, and gives the count of characters on the line. */
  private send(most: number): number {
    const [item] = this.items;
    let sent = '';
    if (typeof item === 'string') {
      const piece = item.slice(0, cutAfter(item, most));
      this.queued -= piece.length;
      sent = this.code.encode(piece);
      if (piece.length < item.length) this.items[0] = item.slice(piece.length);
      else this.items.shift();
    } else if (item !== UNLOCK) {
      sent = (this.code.closing ?? '') + (item.opening ?? '');
      this.code = item;
      this.items.shift();
    }
    const unlocks = this.items[0] === UNLOCK;
    if (unlocks) {
      sent += this.code.turnAround?.() ?? '';
      this.queued--;
      this.items.shift();
    }
    if (sent !== '' || unlocks) this.line.send(sent, unlocks);
    return sent.length;
  }

  private stopTimer(): void {
    if (!this.timer) return;
    clearTimeout(this.timer);
    [this.due, this.timer] = [false, undefined];
  }

  private watchingCongestion(change: () => void): void {
    const { congested } = this;
    change();
    if (congested && !this.congested) queueMicrotask(this.drained);
  }
}

/** The first place from `at` that parts neither CR from LF, nor a letter from its underscore, nor surrogates. */
function cutAfter(text: string, at: number): number {
  return /\n|\u0332|[\udc00-\udfff]/u.test(text.charAt(at)) ? at + 1 : at;
}
