// How each dialect sets out error reports, listings, traces and the state indicator.
import type { ErrorKind } from '../errors/errors.ts';

export interface ReportRules {
  /** The columns in which an error's number is aligned to the right. */
  readonly numberWidth: number;
  /** The errors whose number is not the one in the table of errors. */
  readonly numbers: Partial<Record<ErrorKind, number>>;
  /** Whether a line is shown as its tokens spell it, or as it was typed. */
  readonly rebuildsLines: boolean;
  /** Whether the caret goes under the left argument of what failed, or under the function. */
  readonly marksLeftArgument: boolean;
  /** The caret of a terminal without APL characters, if it is not `∧`. */
  readonly ttyCaret: string | undefined;
  /** Whether the report of a command's error shows the command. */
  readonly showsCommands: boolean;
  /** Whether ⎕ERROR ends with a new line. */
  readonly endsErrorText: boolean;
  /** Whether )ECHO OFF leaves only EXECUTE ERROR of an error in ⍎. */
  readonly echoHidesInnerError: boolean;
  /** Whether the empty result of an ∊ that failed is shown. */
  readonly showsFailedUnquote: boolean;
  /** The columns that `F[1]` takes in a trace and in )SI. */
  readonly positionWidth: number;
  /** The columns before a label in a listing. Other lines begin one further in. */
  readonly listingMargin: number;
  /** What precedes the header in a listing. */
  readonly listingDel: string;
  readonly tracesComments: boolean;
  /** Whether )SIV lists the names at tab stops and the locals from last to first, or lists the header's order. */
  readonly tabulatesLocals: boolean;
  /** What )SI shows for an erased function, if it is suspended and if it is pendent. Otherwise its name. */
  readonly erasedMarks: { readonly suspended: string; readonly pendent?: string };
}

export const MANUAL_REPORTS: ReportRules = {
  numberWidth: 0,
  numbers: {},
  rebuildsLines: false,
  marksLeftArgument: false,
  ttyCaret: undefined,
  showsCommands: false,
  endsErrorText: false,
  echoHidesInnerError: false,
  showsFailedUnquote: false,
  positionWidth: 0,
  listingMargin: 5,
  listingDel: '    ∇ ',
  tracesComments: true,
  tabulatesLocals: false,
  erasedMarks: { suspended: '*' },
};

export const TOPS20_REPORTS: ReportRules = {
  numberWidth: 3,
  numbers: { IMPROPER_LIBRARY: 30 },
  rebuildsLines: true,
  marksLeftArgument: true,
  // A TTY prints this arrow as ^.
  ttyCaret: '↑',
  showsCommands: true,
  endsErrorText: true,
  echoHidesInnerError: true,
  showsFailedUnquote: true,
  positionWidth: 6,
  listingMargin: 6,
  listingDel: '    ∇  ',
  tracesComments: false,
  tabulatesLocals: true,
  erasedMarks: { suspended: ' *', pendent: ' *' },
};
