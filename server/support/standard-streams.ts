// The server's standard output and error. Neither may hold it up, whether it is a pipe that nobody reads,
// a file on a full disk, a terminal stopped by Ctrl-S, or one that has been closed.
import { closeSync, write, writeSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { isatty } from 'node:tty';

/** Text that would take the backlog past this is dropped. */
export const BACKLOG_BYTES = 4 * 2 ** 20;
const PIECE_BYTES = 64 * 1024;
/** The wait after a failed write doubles from the first of these to the second. */
const [FIRST_RETRY_MS, LAST_RETRY_MS] = [5, 500];
/** How long the last lines get to leave. */
const FLUSH_MS = 1000;
const LOOK_EVERY_MS = 5;

/** Writes to a descriptor in the background, and keeps what it will not yet take. */
export class BackgroundWriter {
  /** Called once the backlog has cleared, with the number of writes that were dropped. */
  onRecovery: ((dropped: number) => void) | undefined;
  private backlog: Buffer[] = [];
  private bytes = 0;
  private dropped = 0;
  private state: 'idle' | 'writing' | 'waiting' = 'idle';
  private retryMs = FIRST_RETRY_MS;

  constructor(private readonly descriptor: number) {}

  write(text: string): void {
    const bytes = Buffer.from(text);
    if (this.bytes + bytes.length > BACKLOG_BYTES) return void this.dropped++;
    this.backlog.push(bytes);
    this.bytes += bytes.length;
    if (this.state === 'idle') this.writeNext();
  }

  /** Waits a little for the backlog, and then drops it. False if a write is stuck in the kernel. */
  async flush(): Promise<boolean> {
    const deadline = performance.now() + FLUSH_MS;
    while (this.state !== 'idle' && performance.now() < deadline) await sleep(LOOK_EVERY_MS);
    [this.backlog, this.bytes, this.dropped] = [[], 0, 0];
    // A retry that has only just begun is not stuck.
    while (this.state === 'writing' && performance.now() < deadline + FLUSH_MS) await sleep(LOOK_EVERY_MS);
    return this.state !== 'writing';
  }

  /** One last try, for an exit that cannot wait. */
  flushNow(): void {
    try {
      if (this.backlog.length > 0) writeSync(this.descriptor, Buffer.concat(this.backlog.splice(0)));
    } catch {
      // There is nowhere left to report it.
    }
  }

  private writeNext(): void {
    if (this.backlog.length === 0) return this.becomeIdle();
    let count = 0;
    for (let size = 0; count < this.backlog.length && size < PIECE_BYTES;)
      size += this.backlog[count++].length;
    const piece = Buffer.concat(this.backlog.splice(0, count));
    this.state = 'writing';
    write(this.descriptor, piece, (error, count) => this.wrote(piece, error ? 0 : count));
  }

  private wrote(piece: Buffer, count: number): void {
    this.bytes -= count;
    if (count < piece.length) this.backlog.unshift(piece.subarray(count));
    if (count > 0) {
      this.retryMs = FIRST_RETRY_MS;
      return this.writeNext();
    }
    this.state = 'waiting';
    setTimeout(() => this.writeNext(), this.retryMs).unref();
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
  }

  private becomeIdle(): void {
    const { dropped } = this;
    [this.state, this.dropped] = ['idle', 0];
    if (dropped > 0) this.onRecovery?.(dropped);
  }
}

/** Node makes a pipe non-blocking when it first opens the stream, but a terminal only through its handle. */
function nonBlocking(stream: NodeJS.WriteStream & { fd: number }): BackgroundWriter {
  const { _handle: handle } = stream as { _handle?: { setBlocking?(blocking: boolean): void } };
  if (stream.isTTY && process.platform !== 'win32') handle?.setBlocking?.(false);
  // Node's own warnings still go through the stream, and their loss is no fault of the server.
  stream.on('error', () => {});
  return new BackgroundWriter(stream.fd);
}

export class StandardStreams {
  readonly output = nonBlocking(process.stdout);
  readonly error = nonBlocking(process.stderr);

  constructor() {
    const terminals = [0, 1, 2].filter((descriptor) => isatty(descriptor));
    process.once('exit', () => {
      this.error.flushNow();
      // At exit Node restores each terminal's modes, and aborts if the terminal has gone.
      for (const descriptor of terminals) if (!isatty(descriptor)) closeSync(descriptor);
    });
  }

  /** Call before exiting. Node's exit would wait for ever for a stuck write, so then the process is killed. */
  async flush(): Promise<void> {
    const free = await Promise.all([this.output.flush(), this.error.flush()]);
    if (free.includes(false)) process.kill(process.pid, 'SIGKILL');
  }
}
