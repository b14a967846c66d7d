// The interpreter's one way to the outside. Text is Unicode with `\n` for a new line, and times are
// in milliseconds.
import type { Moment } from '../dialects/replies.ts';
import type { LockRequest, Storage } from './storage.ts';

export interface User {
  readonly account: number;
  readonly name: string;
  readonly port: number;
  readonly operator: boolean;
  readonly guest: boolean;
  /** The most bytes that the active workspace may hold. */
  readonly memory: number;
}

export interface TerminalFacts {
  /** The value of ⎕TT. */
  readonly code: number;
  readonly hasAplCharacters: boolean;
  /** An ASCII/APL terminal, on which ASCII's codes stand for APL's glyphs. */
  readonly isPaired?: boolean;
  readonly width: number | undefined;
}

export interface Usage {
  /** Since 1970. */
  readonly signedOn: number;
  readonly cpu: number;
  /** How long the keyboard has been unlocked. */
  readonly keyed: number;
  /** The totals of earlier sessions. */
  readonly cpuBefore: number;
  readonly connectedBefore: number;
}

/** The settings of the terminal line that commands and system variables can change. */
export interface Preferences {
  readonly mode: 'KEYWORD' | 'ESCAPE';
  readonly tabs: number;
  readonly multicsErase: boolean;
  readonly acceptsMessages: boolean;
  /** In place of the terminal's own set: ASCII in the monitor, or the one that )OUTPUT has chosen. */
  readonly characters?: 'ASCII' | 'APL' | 'TTY';
}

/**
 * A request from outside to stop running. `attention` and `yield` act when the line ends; `interrupt` acts at
 * once.
 */
export type Signal = 'attention' | 'interrupt' | 'yield';

/** A host may throw this from any call, and `Interpreter.run` throws it on. That interpreter is of no more use. */
export const ABANDONED = new Error('The host has abandoned the run.');

export interface Host {
  readonly user: User;
  readonly terminal: TerminalFacts;
  readonly storage: Storage;
  /**
   * The flag that a signal is pending. Any thread may make the first item non-zero, and the machine will then
   * call `takeSignal`.
   */
  readonly alert: Int32Array;
  /**
   * Takes the pending signal, if any. Within a line only `interrupt` is taken, and the others stay pending.
   */
  takeSignal(withinLine: boolean): Signal | undefined;
  /**
   * Tries a lock request without pausing. Gives the code that a `lock` pause would bring, if it can be had
   * without waiting for another user. The host may decline to try, unless the caller would `insist`.
   */
  attemptLock?(request: LockRequest, insist: boolean): number | undefined;
  /** How many times the user's automatic file locks were taken away, because their terminal had stalled. */
  readonly lockRevocations?: number;
  /** In place of the machine's own `hotAfter`. With 0, all that can be compiled to JavaScript is, at once. */
  readonly hotAfter?: number;
  /** Prints at the terminal. It may block while the terminal catches up. */
  print(text: string): void;
  /** Sets the line's preferences. They take effect in order with the output. */
  prefer(preferences: Preferences): void;
  /**
   * Asks for memory before the workspace grows much; `bytes` is the new total. False if the server has no
   * room.
   */
  reserve(bytes: number): boolean;
  /** Since 1970. */
  now(): number;
  momentOf(time: number): Moment;
  usage(): Usage;
  /** Reports a bug in the interpreter, which the user has seen as SYSTEM ERROR. */
  fault?(error: unknown): void;
}
