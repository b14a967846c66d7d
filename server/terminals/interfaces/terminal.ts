// All that a session knows of a terminal. Text on this side is Unicode, with `\n` for a new line
// and an underscored letter as the capital followed by U+0332.
import type { Entry, KeyboardRequest } from '../../../interpreter/host/pause.ts';

export type { Entry, KeyboardRequest };

export interface TerminalKind {
  readonly designator: string;
  /** The value of ⎕TT. */
  readonly code: number;
  /** False where glyphs are spelled as mnemonics. */
  readonly hasAplCharacters: boolean;
  /** An ASCII/APL terminal, on which ASCII's codes stand for APL's glyphs. */
  readonly isPaired?: boolean;
}

export interface TerminalListener {
  /** The terminal's kind is settled. A sign-on line given at `terminal..` answers the next `read`. */
  ready(): void;
  /** Answers a `read`, never from within it. The keyboard is locked again. */
  entered(entry: Entry): void;
  /** Queued output and type-ahead are gone, and so is any `read`: the session must ask again. */
  attention(): void;
  /** `congested` has become false. */
  drained(): void;
  closed(): void;
  /** Commands (with their `)`) and names that begin with `prefix`. */
  complete(prefix: string): Promise<readonly string[]>;
}

/** What system commands can change. */
export interface TerminalSettings {
  /** )MODE */
  mode: 'KEYWORD' | 'ESCAPE';
  /** )TABS: the distance between tab stops, or 0 for none. */
  tabs: number;
  /** )SPEED: the baud rate, or 0 for no pacing. */
  speed: number;
  /** )EDIT MULTICS: `#` erases and `@` kills, where they are not APL symbols. */
  multicsErase: boolean;
  /** In place of the terminal's own set: ASCII in the monitor, or the one that )OUTPUT has chosen. */
  characters?: 'ASCII' | 'APL' | 'TTY';
}

export interface Terminal {
  readonly address: string;
  readonly kind: TerminalKind;
  /** Columns, where the client has said. */
  readonly width: number | undefined;
  /** Too much output is queued: whoever prints should pause until `drained`. */
  readonly congested: boolean;

  /** Prints the banner, asks `terminal..` unless `designator` settles it, and then calls `ready`. */
  open(listener: TerminalListener, banner: string, designator?: string): void;
  print(text: string): void;
  /** Shows a message at once on a line of its own, and types any prompt and half-typed line again. */
  announce(message: string): void;
  read(request: KeyboardRequest): void;
  /** A `read` from someone who has not signed on: any earlier user is forgotten, and what looks like a key is masked. */
  readSignOn(request: KeyboardRequest): void;
  /** Locks the keyboard again without an entry. */
  cancelRead(): void;
  configure(settings: Partial<TerminalSettings>): void;
  /** )TERMINAL. False where there is no such designator. */
  changeKind(designator: string): boolean;
  /** )KEYS: where the glyphs are on this terminal. */
  printKeys(): void;
  /** )BLOT */
  printBlot(length: number): void;
  /** Sends what is queued and hangs up. May be called before `open`, after a `print`, to refuse a connection. */
  close(): void;
}
