// Editing in progress, as the workspace and the session carry it. The editors themselves are above the machine.

export interface DraftLine {
  /** The line number, in ten-thousandths. */
  number: number;
  text: string;
  /** Its number in the old definition, if it is unchanged. */
  was?: number;
}

/** An open definition. It is plain data, stored with the workspace. */
export interface Draft {
  /** The lines in order, from the header. */
  readonly lines: DraftLine[];
  /** The last header that was valid. */
  header: string;
  /** The name of the function that this will replace. */
  readonly replaces: string | undefined;
  current: number;
  /** The del editor, or a mode of edm. */
  mode: 'del' | 'input' | 'edit' | 'comment';
  locking: boolean;
  /** edm does not print the lines that it finds or changes. */
  terse?: boolean;
  /** ATTN has rubbed out the current line: an empty one deletes it. */
  rubbedOut?: boolean;
  /** How much has been typed into it. */
  characters: number;
}

/** A line in the middle of character editing. */
export interface Revision {
  readonly stage: 'marking' | 'filling';
  readonly text: string;
  /** The column, from 0. */
  readonly column: number;
}
