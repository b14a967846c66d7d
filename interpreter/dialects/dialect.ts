// The Dialect interface, and the wording of an error in a dialect.
import { type AplError, type ErrorKind, ERRORS } from '../errors/errors.ts';
import type { PrimitiveRules } from '../values/settings.ts';
import type { DebuggingRules } from './debugging.ts';
import type { DefinitionRules } from './definition.ts';
import type { Replies } from './replies.ts';
import type { ReportRules } from './reports.ts';

/** The ways of reading and running statements. Each is a `Language` of the machine's. */
export type LanguageName = 'classic' | 'general';

/** The answers to the questions on which the manuals conflict. All else is the same in every dialect. */
export interface Dialect extends PrimitiveRules {
  readonly name: string;
  readonly language: LanguageName;
  /** ⎕IO and ⎕CT in a clear workspace. */
  readonly origin: number;
  readonly tolerance: number;
  /** Whether a name on the right is fetched only when its function is applied, so that `(S←8)×S` is 64. */
  readonly fetchesLate: boolean;
  /** Whether `(A;B)` and `⎕←(A;B)`, as whole statements, print as `A;B` does. */
  readonly showsListInParentheses: boolean;
  /** Whether `X←A;B` prints, or is quiet as `X←A` is. */
  readonly showsListAfterAssignment: boolean;
  /** The characters that a line break between quotes gives. */
  readonly quotedLineBreak: string;
  /** Whether a function may leave its result unset where nothing uses it. */
  readonly allowsUnsetResult: boolean;
  /** Whether a header may have a name twice, and a label may have its function's name. */
  readonly allowsRepeatedNames: boolean;
  /** Whether )SI or )FNS, with nothing to list, prints an empty line. */
  readonly listsNothingAsLine: boolean;
  /** Whether )CONTINUE saves even a workspace that is still clear. */
  readonly continuesClear: boolean;
  /** Whether an empty line goes before the report of a stop. */
  readonly spacesStops: boolean;
  /** Which replies to ⍞ are empty vectors, besides a bare RETURN: blanks, and also a RETURN after a prompt. */
  readonly emptyReplies: 'bare' | 'blanks' | 'prompted';
  /** Whether a line of one character, read from a file as text, is a scalar as it is from ⍞. */
  readonly readsScalarLines: boolean;
  /** Whether a group's new members follow its old ones, wherever its own name stands in the list. */
  readonly groupsInOrderOfEntry: boolean;
  /** The error for loading or copying from a library that does not exist. */
  readonly missingLibrary: ErrorKind;
  /** Whether a pendent function can be erased, with a warning. */
  readonly erasesPendent: boolean;
  /** Whether editing a function keeps the trace and stop controls of the lines left alone. */
  readonly editingKeepsControls: boolean;
  /** Whether )COPY says SAVED when it found none of the objects, and )PCOPY lists those that it left alone. */
  readonly reportsCopiesFully: boolean;
  /** Whether the index origin may be any whole number, or only 0 and 1. */
  readonly takesAnyOrigin: boolean;
  /** Whether ATTN or LINEFEED and then an empty line, at the number of a line in the editor, deletes it. */
  readonly attentionDeletesLine: boolean;
  /** Whether O-U-T acts as `→`, or only suspends the function. */
  readonly escapeAborts: boolean;
  /** Whether one ATTN gives an error report, or just the name and line. */
  readonly reportsAttention: boolean;
  /** Which manual is followed for the I-beams on which the two differ. */
  readonly iBeams: 'APLSF' | 'APL360';
  /** The error for a setting or an I-beam that is a number, but not one of those allowed. */
  readonly outOfRange: ErrorKind;
  /** Whether ⎕NC and ⎕EX give a vector for one name, and ⎕NC knows the system's names. */
  readonly namesAnswerInVectors: boolean;
  /** Whether ⎕FX that fails gives the number of the line, or the index of its row. */
  readonly countsFaultyLineFromHeader: boolean;
  /** Whether `A;B`, executed or typed at ⎕, has the value of A, or is printed and has none. */
  readonly executedListGivesFirst: boolean;
  readonly mostDigits: number;
  readonly mostWidth: number;
  readonly numbersErrors: boolean;
  readonly errorWords: Partial<Record<ErrorKind, string>>;
  readonly replies: Replies;
  readonly reports: ReportRules;
  readonly debugging: DebuggingRules;
  readonly definition: DefinitionRules;
  /** Whether )COPY and )PCOPY work while a definition is open. */
  readonly copiesInDefinition: boolean;
  /** Whether erasing a suspended function warns of SI damage, as erasing a pendent one does. */
  readonly warnsOfErasedSuspension: boolean;
  /** Whether )ERASE with no names does nothing, or is an error. */
  readonly erasesNothing: boolean;
  /** Whether )MODE replies on a terminal that has APL characters. */
  readonly alwaysTellsMode: boolean;
}

export const errorNumber = (error: AplError, { reports }: Dialect): number =>
  error.signaled?.number ?? reports.numbers[error.kind] ?? error.number;

/** The first line of an error report. `marker` is the glyph of the execute that it happened in. */
export function errorMessage(error: AplError, dialect: Dialect, marker = ''): string {
  const words = error.signaled?.text ?? dialect.errorWords[error.kind] ?? ERRORS[error.kind][1];
  const number = String(errorNumber(error, dialect)).padStart(dialect.reports.numberWidth);
  return [dialect.numbersErrors ? number : '', marker, words, error.detail].filter(Boolean).join(' ');
}
