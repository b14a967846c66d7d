// What the machine needs of a notation whose statements cannot be compiled ahead of their running.
import type { StoredFrame } from '../stored/form.ts';
import type { Value } from '../values/array.ts';
import type { Frame } from './frame.ts';
import type { Machine } from './machine.ts';
import type { Workspace } from './workspace.ts';

export interface StoredWork {
  readonly state: unknown;
  /** The frames of each function of an array that has been set aside. */
  readonly parked?: readonly (readonly StoredFrame[])[];
}

/** `values` begin with those of the first frame. */
export type WriteFrames = (frames: readonly Frame[], values: readonly (Value | undefined)[]) => StoredFrame[];

/** The notation's part of a frame. */
export interface LanguageFrame {
  /** Where it is in its statement, if it is in one. */
  readonly column: number | undefined;
  /** Whether the notation made the call, and so must end it. */
  readonly isCall: boolean;
  /** False if it awaits no result. */
  receive(value: Value | undefined, quiet: boolean): boolean;
  /** The statement is over, or given up. */
  drop(): void;
  /** Trades the caller's strictly local names for what they hide. */
  veil(): void;
  /** The frame's locals have gone. */
  leave(): void;
  stored(write: WriteFrames): StoredWork;
}

export interface Notation {
  /** In place of compiling the frame's statement. */
  begin(machine: Machine, frame: Frame): void;
  endCall(machine: Machine, frame: Frame): void;
  /** The frame is on top, with its values. `restoreFrame` pushes another. */
  restore(
    workspace: Workspace,
    frame: Frame,
    work: StoredWork,
    restoreFrame: (stored: StoredFrame) => void,
  ): void;
}
