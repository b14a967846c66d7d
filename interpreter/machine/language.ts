// What the machine, the dialogue and the editor need of a language. Each dialect names the one that it speaks.
import type { LanguageName } from '../dialects/dialect.ts';
import type { Header } from '../syntax/header.ts';
import type { Value } from '../values/array.ts';
import type { Frame } from './frame.ts';
import type { Machine } from './machine.ts';
import type { Role } from './names.ts';
import type { Statement } from './program.ts';
import type { Vocabulary } from './vocabulary.ts';
import type { Workspace } from './workspace.ts';

export interface Language {
  /** Gives the frame the instructions of its statement, or else runs the statement and moves the frame on. */
  begin(machine: Machine, frame: Frame): void;
  /** Ends a call that the language made itself, once its lines have run. */
  endCall?(machine: Machine, frame: Frame): void;
  /** Puts a stored frame, which is on top, back into its statement, if it was this language that stored its place. */
  restore<Stored>(frame: Frame, position: StoredPosition<Stored>, opener: FrameOpener<Stored>): void;

  /** Whether the statement certainly leaves the workspace as it was, and so needs no checkpoint. */
  isReadOnly(statement: Statement, workspace: Workspace): boolean;
  /** Whether a typed line opens a definition. */
  opensDefinition(line: string, machine: Machine): boolean;
  /** Whether a del can be a function, and so closes a definition only at the end of a line. */
  readonly delIsFunction: boolean;
  acceptsHeader(header: Header): boolean;
  /** The lines of a function that a line typed in the editor becomes. */
  linesFor(line: string): string[];
}

/** What a language adds to a frame. It stays with the frame if the dialect changes. */
export interface LanguageFrame {
  readonly language: LanguageName;
  /** Where it is in its statement, if it is in one. */
  readonly column: number | undefined;
  /** Whether the language made the call, and so must end it. */
  readonly isCall: boolean;
  /** Whether it is part of the line below it, where its errors are reported. */
  readonly isInline: boolean;
  /** Takes the result of what the frame was waiting for. False if it awaits none. */
  receive(value: Value | undefined, quiet: boolean): boolean;
  /** Discards what is left of the statement, which is over or given up. */
  endStatement(): void;
  /** Trades the caller's strictly local names for what they hide. */
  exchangeStrictLocals(): void;
  /** Undoes what the call hid, once the frame's locals have gone. */
  leave(): void;
  stored<Stored>(write: WriteFrames<Stored>): StoredWork<Stored>;
}

/** Where a stored frame stands in its statement. `Stored` is the stored form of a whole frame. */
export interface StoredPosition<Stored> {
  /** In mid-expression, the column of the function that it waits for. */
  readonly at: number | 'start' | 'resuming';
  /** The names that were functions when the statement was read. */
  readonly roles?: Readonly<Partial<Record<string, Role>>>;
  /** A `LanguageFrame`'s own state, in place of `at` and `roles`. */
  readonly work?: StoredWork<Stored>;
}

export interface StoredWork<Stored> {
  readonly state: unknown;
  /** The frames of each coroutine that is not running. */
  readonly parked?: readonly (readonly Stored[])[];
}

/** Turns frames into their stored form. `values` begin with those of the first frame. */
export type WriteFrames<Stored> = (
  frames: readonly Frame[],
  values: readonly (Value | undefined)[],
) => Stored[];

/** The workspace that is being opened. */
export interface FrameOpener<Stored> {
  readonly workspace: Workspace;
  readonly vocabulary: Vocabulary;
  pushFrame(stored: Stored): void;
}
