// A bare socket, as netcat uses: no negotiation and no echo.
import type { Socket } from 'node:net';
import { canonicalAddress } from '../../support/addresses.ts';
import { HANG_UP_MS, type Line, type LineListener, TURN_MS } from '../../terminals/interfaces/line.ts';

/**
 * Past this the connection is cut. Output waits in the terminal, so only answers to a client that asks and
 * never reads can pile up so far.
 */
const LARGEST_BACKLOG = 256 * 1024;

/** A packet of nothing but commands is costly, so the clock is read after each slice of one. */
const SLICE_BYTES = 1024;

export const addressOf = (socket: Socket): string => canonicalAddress(socket.remoteAddress ?? '');

export class SocketLine implements Line {
  readonly address: string;
  width: number | undefined;
  terminalType: string | undefined;
  private paused = false;

  constructor(private readonly socket: Socket) {
    this.address = addressOf(socket);
  }

  get echoes(): boolean {
    return false;
  }

  get blocked(): boolean {
    return this.socket.writableNeedDrain;
  }

  listen(listener: LineListener): void {
    this.socket
      .on('data', (bytes: Buffer) => this.deliver(bytes, listener))
      .on('drain', () => listener.unblocked())
      .on('end', () => listener.ended())
      .on('error', () => this.socket.destroy())
      .on('close', () => listener.closed());
  }

  private deliver(bytes: Buffer, listener: LineListener): void {
    const deadline = performance.now() + TURN_MS;
    let at = 0;
    do listener.received(bytes.subarray(at, (at += SLICE_BYTES)));
    while (at < bytes.length && performance.now() < deadline);
    if (at >= bytes.length) return;
    this.socket.pause().unshift(bytes.subarray(at));
    setImmediate(() => this.paused || this.socket.resume());
  }

  send(text: string): void {
    this.write(text);
  }

  write(bytes: string | Uint8Array): void {
    if (this.socket.writable) this.socket.write(bytes);
  }

  /** Writes what cannot wait for the line to clear. */
  answer(bytes: Uint8Array): void {
    if (this.socket.writableLength > LARGEST_BACKLOG) this.socket.destroy();
    else this.write(bytes);
  }

  pause(): void {
    this.paused = true;
    this.socket.pause();
  }

  resume(): void {
    this.paused = false;
    this.socket.resume();
  }

  close(): void {
    const { socket } = this;
    if (socket.destroyed) return;
    const timer = setTimeout(() => socket.destroy(), HANG_UP_MS).unref();
    socket.once('close', () => clearTimeout(timer)).end();
  }
}
