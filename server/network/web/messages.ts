// What the page and the server tell each other. Characters travel in binary frames, as UTF-8;
// these travel in text frames, as JSON.

export interface FromPage {
  readonly columns?: number;
  readonly attention?: true;
  readonly designator?: string;
  /** The page has drawn this many more bytes. */
  readonly drawn?: number;
}

export interface ToPage {
  readonly designator?: string;
  /** The server is ending the line. A browser now and then reports an orderly close as a broken one. */
  readonly closing?: true;
}

/** The WebSocket's address, relative to the page so that a proxy may serve both under any path. */
export const LINE_PATH = 'line';

/** The page cuts a paste into frames of this size, and the server takes none larger. */
export const FRAME_BYTES = 16 * 1024;
