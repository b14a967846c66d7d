// A browser's WebSocket as one more line into the server.
import type { WebSocket } from 'ws';
import {
  HANG_UP_MS,
  type Line,
  type LineListener,
  plausibleWidth,
  WINDOW_CHARACTERS,
} from '../../terminals/interfaces/line.ts';
import type { FromPage, ToPage } from './messages.ts';

/** Keeps a proxy from closing an idle line, and finds a dead one. */
const PING_MS = 30_000;
/** Answers go unread while a long paste is held back, so one missed is not enough. */
const MOST_UNANSWERED_PINGS = 4;
/**
 * Past this the connection is cut. Only a client that claims to have drawn what it never read can get so far
 * behind.
 */
const LARGEST_BACKLOG = 8 * WINDOW_CHARACTERS;

const [NORMAL_CLOSURE, UNSUPPORTED_DATA] = [1000, 1003];

export class WebLine implements Line {
  readonly echoes = true;
  readonly hasRedRibbon = true;
  readonly terminalType = 'XTERM';
  width: number | undefined;
  private listener: LineListener | undefined;
  private undrawn = 0;
  private unansweredPings = 0;

  constructor(
    private readonly socket: WebSocket,
    readonly address: string,
  ) {}

  /** While a long paste is held back the page's reports are stuck behind it, and only the socket can tell. */
  get blocked(): boolean {
    return (this.socket.isPaused ? this.socket.bufferedAmount : this.undrawn) >= WINDOW_CHARACTERS;
  }

  listen(listener: LineListener): void {
    const { socket } = this;
    this.listener = listener;
    const pings = setInterval(
      () => (++this.unansweredPings > MOST_UNANSWERED_PINGS ? socket.terminate() : socket.ping()),
      PING_MS,
    ).unref();
    socket
      .on('message', (data: Buffer, binary) =>
        binary ? listener.received(data) : this.handleMessage(data, listener),
      )
      .on('ping', () => this.limitBacklog())
      .on('pong', () => (this.unansweredPings = 0))
      .on('error', () => socket.terminate())
      .on('close', () => {
        clearInterval(pings);
        listener.closed();
      });
  }

  private handleMessage(json: Buffer, listener: LineListener): void {
    const message = parse(json);
    if (!message) return this.socket.close(UNSUPPORTED_DATA);
    const { columns, attention, designator, drawn } = message;
    if (typeof columns === 'number') this.width = plausibleWidth(columns);
    if (typeof designator === 'string') listener.chose(designator);
    if (attention === true) listener.attention();
    if (typeof drawn === 'number' && drawn > 0) {
      this.undrawn = Math.max(this.undrawn - drawn, 0);
      listener.unblocked();
    }
  }

  send(text: string): void {
    if (text === '') return;
    const bytes = Buffer.from(text);
    this.undrawn += bytes.length;
    this.socket.send(bytes, () => this.socket.isPaused && this.listener?.unblocked());
    this.limitBacklog();
  }

  showKind(designator: string): void {
    this.socket.send(JSON.stringify({ designator } satisfies ToPage));
    this.limitBacklog();
  }

  private limitBacklog(): void {
    if (this.socket.bufferedAmount > LARGEST_BACKLOG) this.socket.terminate();
  }

  pause(): void {
    this.socket.pause();
    this.listener?.unblocked();
  }

  resume(): void {
    this.socket.resume();
  }

  close(): void {
    this.socket.send(JSON.stringify({ closing: true } satisfies ToPage), () => undefined);
    this.socket.close(NORMAL_CLOSURE);
    setTimeout(() => this.socket.terminate(), HANG_UP_MS).unref();
  }
}

function parse(json: Buffer): Partial<Record<keyof FromPage, unknown>> | undefined {
  try {
    const value: unknown = JSON.parse(json.toString());
    return typeof value === 'object' && value !== null ? value : undefined;
  } catch {
    return undefined;
  }
}
