// What carries a terminal's bytes: a telnet connection, a bare socket or a WebSocket.

export interface LineListener {
  received(bytes: Buffer): void;
  /** ATTN, sent outside the stream of characters. */
  attention(): void;
  /** Throw output away until the keyboard next unlocks. */
  abortOutput(): void;
  /** The client asks for a sign of life. */
  areYouThere(): void;
  /** The client has its own way to choose a kind of terminal, and has used it. */
  chose(designator: string): void;
  /** `blocked` may have become false. */
  unblocked(): void;
  /** The client will send no more, but may still be reading. */
  ended(): void;
  closed(): void;
}

export interface Line {
  readonly address: string;
  /** The server is to echo what is typed. */
  readonly echoes: boolean;
  /** The screen is known to have colours, so what the user types can show in red. */
  readonly hasRedRibbon?: boolean;
  readonly width: number | undefined;
  /** The client's name for its terminal, in capitals. */
  readonly terminalType: string | undefined;
  /** The client has fallen behind with what was sent. */
  readonly blocked: boolean;

  listen(listener: LineListener): void;
  /** Every terminal's code is UTF-8 or a seven-bit part of it. `goAhead` unlocks the keyboard afterwards. */
  send(text: string, goAhead: boolean): void;
  /** Tells a line that has a use for the kind of terminal. */
  showKind?(designator: string): void;
  /** Sends something that does not show. If the client has hung up, the line soon closes. */
  probe?(): void;
  pause(): void;
  resume(): void;
  close(): void;
}

/** All terminals share one thread. After this long on one's input, the others get a turn. */
export const TURN_MS = 4;

/** A client has this long to take the last output before its connection is cut. */
export const HANG_UP_MS = 2000;

/** Output that may be on its way to a client that reports progress. ATTN cannot call it back. */
export const WINDOW_CHARACTERS = 32 * 1024;

/** Narrower claims are mistakes, and wider ones would only cost memory. */
const [NARROWEST, WIDEST] = [10, 1000];

export function plausibleWidth(columns: number): number | undefined {
  return Number.isInteger(columns) && columns >= NARROWEST ? Math.min(columns, WIDEST) : undefined;
}
