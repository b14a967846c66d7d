// The standard streams, used synchronously: the interpreter never returns to the event loop.
import { isUtf8 } from 'node:buffer';
import { readSync, writeSync } from 'node:fs';
import { beginsAsUtf8, decodeSource, linesOf } from '../../libraries/formats/encodings/decode.ts';
import type { Lines } from '../../libraries/formats/source/reader.ts';
import { codeOf, trying } from '../../libraries/support/usage-error.ts';

export const [STANDARD_INPUT, STANDARD_OUTPUT, STANDARD_ERROR] = [0, 1, 2];
export const INPUT_NAME = 'standard input';

/** What a shell reports for a program whose reader has gone. */
const BROKEN_PIPE = 141;
const CHUNK_BYTES = 2 ** 16;
const LINE_FEED = 10;

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT)), 0, 0, milliseconds);
}

/** Retries a read or write until it is ready: another program that shares a stream may have made it non-blocking. */
function whenReady(transfer: () => number): number {
  for (; ; sleep(1)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) === 'EPIPE') process.exit(BROKEN_PIPE);
      // This is how Windows ends a pipe.
      if (codeOf(error) === 'EOF') return 0;
      if (codeOf(error) !== 'EAGAIN') throw error;
    }
  }
}

export function writeAll(descriptor: number, data: string | Uint8Array): void {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  for (let at = 0; at < bytes.length;) at += whenReady(() => writeSync(descriptor, bytes, at));
}

/** Replaces control characters, since a message shows a part of the file, which may be anyone's. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

/** Writes a message, of one line or more, to standard error. */
export const tell = (message: string): void =>
  writeAll(STANDARD_ERROR, `${printable(message).replace(/\n$/, '')}\n`);

/** Empty at the end. */
function readChunk(): Buffer {
  const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
  const length = trying(`Cannot read ${INPUT_NAME}`, () => whenReady(() => readSync(STANDARD_INPUT, chunk)));
  return chunk.subarray(0, length);
}

export function readAll(start: Buffer = Buffer.alloc(0)): Buffer {
  const chunks = [start];
  for (let chunk; (chunk = readChunk()).length > 0;) chunks.push(chunk);
  return Buffer.concat(chunks);
}

/** UTF-8 is taken a line at a time, so that another program can hold a dialogue through a pipe. */
export class InputLines implements Lines {
  private lines: string[] = [];
  private at = 0;
  private taken = 0;
  private unread: Buffer = Buffer.alloc(0);
  private ended = false;

  constructor(private readonly encoding?: string) {}

  take(): string | undefined {
    const hasMore = !this.ended || this.unread.length > 0;
    if (this.at === this.lines.length && hasMore) [this.lines, this.at] = [this.read(), 0];
    if (this.at === this.lines.length) return undefined;
    this.taken++;
    return this.lines[this.at++];
  }

  peek(): string | undefined {
    return this.lines[this.at];
  }

  /** What has arrived and not been taken, once that is at least a line. */
  start(): Buffer {
    while (!this.ended && !this.unread.includes(LINE_FEED)) {
      const chunk = readChunk();
      this.ended = chunk.length === 0;
      this.unread = Buffer.concat([this.unread, chunk]);
    }
    return this.unread;
  }

  /** All that has not been taken, for a reader that wants the bytes. */
  rest(): Buffer {
    const rest = this.ended ? this.unread : readAll(this.unread);
    [this.ended, this.unread] = [true, Buffer.alloc(0)];
    return rest;
  }

  private read(): string[] {
    this.start();
    const whole = this.unread.subarray(0, this.ended ? undefined : this.unread.lastIndexOf(LINE_FEED) + 1);
    if (this.encoding !== undefined || !isUtf8(whole) || (this.taken === 0 && !beginsAsUtf8(this.unread)))
      return this.readToEnd();
    this.unread = this.unread.subarray(whole.length);
    return linesOf(decodeSource(whole, INPUT_NAME, 'utf-8'));
  }

  /** Empty lines stand for those already taken, so that an error has the right line number. */
  private readToEnd(): string[] {
    const bytes = Buffer.concat([Buffer.alloc(this.taken, LINE_FEED), this.rest()]);
    return linesOf(decodeSource(bytes, INPUT_NAME, this.encoding)).slice(this.taken);
  }
}
