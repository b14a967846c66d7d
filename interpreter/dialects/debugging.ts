// Each dialect's rules for traps, signals, ⎕ input, and the controls of trace and stop.
import type { ErrorKind } from '../errors/errors.ts';

export interface DebuggingRules {
  /**
   * Whether a trap that does not branch is followed by the report of the error that started it. If not,
   * only an error in the trap itself is reported.
   */
  readonly reportsAfterTrap: boolean;
  /** The system variables that start empty when they are made local. */
  readonly emptyWhenLocal: readonly string[];
  /** Whether ⎕SIGNAL's text replaces the words of a system error, and may be empty. */
  readonly signalsAnyText: boolean;
  readonly cannotSignal: readonly ErrorKind[];
  /** Whether ⎕SIGNAL of an empty array does nothing, or is a LENGTH ERROR. */
  readonly signalsNothing: boolean;
  /** Whether ⎕BREAK works at the keyboard and in executed text. */
  readonly breaksAnywhere: boolean;
  /** Whether ⎕LC has a 0 for each ⎕ that waits. */
  readonly countsQuads: boolean;
  /** Whether a function that is suspended by an escape from input has its name and line printed. */
  readonly reportsEscape: boolean;
  /** Whether ⎕ starts a new line after bare output. */
  readonly promptsOnNewLine: boolean;
  /** The error for a trace or stop on a locked function. */
  readonly lockedControl: ErrorKind;
  /** Whether a negative line in a trace or stop is a RANGE ERROR, or is ignored. */
  readonly refusesNegativeControl: boolean;
  /** The error for a group's name that is used as a value. */
  readonly groupAsValue: ErrorKind;
}

export const MANUAL_DEBUGGING: DebuggingRules = {
  reportsAfterTrap: true,
  emptyWhenLocal: [],
  signalsAnyText: true,
  cannotSignal: [],
  signalsNothing: true,
  breaksAnywhere: false,
  countsQuads: false,
  reportsEscape: true,
  promptsOnNewLine: true,
  lockedControl: 'DEFN',
  refusesNegativeControl: false,
  groupAsValue: 'VALUE',
};

export const TOPS20_DEBUGGING: DebuggingRules = {
  reportsAfterTrap: false,
  emptyWhenLocal: ['⎕TRAP', '⎕LX', '⎕ERROR', '⎕SF'],
  signalsAnyText: false,
  cannotSignal: ['RETURN'],
  signalsNothing: false,
  breaksAnywhere: true,
  countsQuads: true,
  reportsEscape: false,
  promptsOnNewLine: false,
  lockedControl: 'DOMAIN',
  refusesNegativeControl: true,
  groupAsValue: 'SYNTAX',
};
