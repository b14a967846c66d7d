// Why an interpreter stops, and what starts it again. All of it is plain data, to pass between threads.
import type { ErrorKind } from '../errors/errors.ts';
import type { LockRequest } from './storage.ts';

export interface KeyboardRequest {
  /** The prompt. It may hold new lines; the line is typed after its last part, and does not include it. */
  readonly prompt: string;
  /** ⍔: nothing is composed or decoded, and a backspace is a character. */
  readonly unedited?: boolean;
  /** Character editing: the line starts out as `text`, and typing fills its blanks from `cursor`. */
  readonly preset?: { readonly text: string; readonly cursor: number };
  /** Character editing: what is typed marks this line, printed above, one mark for each character. The
   * answer begins with a backspace for each character by which the marks start left of the prompt's end. */
  readonly marking?: string;
  /** Where the line is APL: plainly, as the rest of a quotation, or within a request to edm. */
  readonly apl?: 'line' | 'quotation' | 'request';
  /** ⎕TIMELIMIT: after this many milliseconds, what has been typed so far is the line. */
  readonly timeLimit?: number;
}

/** What came of a request for a line. */
export type Entry =
  /** `fed` marks a line that came from a file or from ⌶APL, and not from the keyboard. */
  | {
      readonly kind: 'line';
      readonly text: string;
      readonly timedOut?: boolean;
      readonly fed?: boolean;
      /** On paper, LINEFEED has left nothing on the line. */
      readonly rubbedOut?: boolean;
    }
  /** `text` is the line up to the overstrike that makes no character. */
  | { readonly kind: 'badCharacter'; readonly text: string }
  | { readonly kind: 'tooLong' }
  /** O-U-T, or `.OU`. */
  | { readonly kind: 'escape' };

/** The commands that concern the line or other users. KEY is the `:KEY` of a sign-off. */
export type ServerCommand =
  | 'MSG' | 'MSGN' | 'OPR' | 'OPRN' | 'PORTS' | 'KEY'
  | 'TERMINAL' | 'KEYS' | 'SPEED' | 'BLOT'
  | 'ADD' | 'DELETE' | 'LOCK' | 'UNLOCK' | 'PA' | 'HI' | 'HIPA' | 'WATCH' | 'BOUNCE' | 'SHUTDOWN' | 'STATUS'; // prettier-ignore

export type Reply =
  | { readonly kind: 'reply'; readonly lines?: readonly string[]; readonly code?: number }
  | { readonly kind: 'refusal'; readonly error: ErrorKind; readonly detail?: string };

export type Pause =
  /** Answered by an Entry. */
  | {
      readonly kind: 'keyboard';
      readonly request: KeyboardRequest;
      readonly purpose: 'immediate' | 'definition' | 'input';
    }
  /** The next three are answered by a Reply. The user's right to the command has been checked. */
  | {
      readonly kind: 'command';
      readonly name: ServerCommand;
      readonly argument: string;
      readonly typed?: boolean;
    }
  | { readonly kind: 'delay'; readonly milliseconds: number }
  | { readonly kind: 'lock'; readonly request: LockRequest }
  /** After the signal `yield`. Answered by `resume`. */
  | { readonly kind: 'turn' }
  /** The bill is printed and the files are closed. `continued` if CONTINUE was saved. */
  | { readonly kind: 'off'; readonly hold: boolean; readonly continued: boolean };

/** What ends a pause. `attention` answers any pause; `monitor`, for five Ctrl-Cs, one at the keyboard. */
export type Answer =
  Entry | Reply | { readonly kind: 'resume' } | { readonly kind: 'attention' } | { readonly kind: 'monitor' };
