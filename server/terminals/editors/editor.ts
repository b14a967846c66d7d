// What the screen editor and the paper editor have in common.
import { MAX_LINE } from '../../../interpreter/syntax/lines.ts';
import type { Key } from '../input/keys.ts';
import type { Entry } from '../interfaces/terminal.ts';

/** Characters in a line. A longer one is refused whole. */
export const LONGEST_LINE = MAX_LINE;

/** Holds one line while it is typed. */
export interface Editor {
  /** True where the key ends the line. */
  press(key: Key): boolean;
  /** True where ATTN was a correction, and so goes no further. */
  attention(): boolean;
  /** Brings the echo up to date. One call serves for many keys. */
  draw(): void;
  /** Types the whole line, echo or no echo: the prompt has just been printed. */
  drawAfresh(): void;
  /** Takes the cursor past the end of the line. */
  leave(): void;
  readonly isEmpty: boolean;
  /** The line as it stands, with any mnemonics still spelled. */
  entry(): Entry;
}

/** What an editor needs of its terminal. */
export interface EditorHost {
  readonly echoes: boolean;
  /** Where the screen wraps; infinite where the cursor cannot be sent back to an earlier row. */
  readonly columns: number;
  /** The column at which the prompt ends. */
  readonly margin: number;
  write(text: string): void;
  /** Starts a new line, and types the prompt and the line again. `asShown` leaves the old row as it is. */
  retype(asShown?: boolean): void;
  /** A correction has been marked. A terminal whose ATTN key has locked its keyboard is unlocked again. */
  corrected(): void;
  /** Moves the margin one place to the left, where the prompt ends in a blank. */
  giveUpBlank(): boolean;
}

export interface EditorOptions {
  readonly unedited: boolean;
  /** The text that the line starts with, as this terminal spells it: one string for each character. */
  readonly preset: readonly string[];
  readonly cursor: number;
  /** Matches a line up to where a key begins. */
  readonly beforeSecret: RegExp;
}
