// The structure of a stored workspace. Later releases must open it, so it speaks only of what the user
// wrote: text, names, lines and columns. Fields may be added, but none may change its meaning.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import type { Draft } from '../machine/editing.ts';
import type { FrameKind } from '../machine/frame.ts';
import type { StoredPosition } from '../machine/language.ts';
import type { FormerName, History, Identity } from '../machine/workspace.ts';
import type { StoredArray, StoredValue } from './values.ts';

export interface StoredProgram {
  /** Its lines, from the header, which is empty for text that was typed or executed. */
  readonly lines: readonly string[];
  readonly locked?: boolean;
  readonly traces?: readonly number[];
  readonly stops?: readonly number[];
}

export interface StoredBinding {
  readonly name: string;
  readonly value?: StoredValue;
  /** A place in the table of programs. */
  readonly function?: number;
  readonly group?: readonly string[];
  readonly label?: true;
}

export interface StoredFrame extends StoredPosition<StoredFrame> {
  readonly kind: FrameKind;
  readonly program: number;
  readonly line: number;
  /** Which of the line's statements, from 0. */
  readonly statement: number;
  /** What has been worked out to the right of where it stands, rightmost first. */
  readonly values: readonly StoredValue[];
  readonly hidden: readonly StoredBinding[];
  readonly halted?: true;
  readonly damaged?: true;
  readonly report?: string;
}

export interface StoredForm {
  readonly settings: Omit<WorkspaceSettings, 'dialect'> & { readonly dialect: string };
  readonly identity?: Identity;
  readonly formerName?: FormerName;
  readonly stranger?: number;
  readonly history: History;
  /** The names, as the innermost frame sees them. */
  readonly names: readonly StoredBinding[];
  readonly frames: readonly StoredFrame[];
  readonly draft?: Draft;
  /** It saved itself by an executed command, and goes on from there when it is loaded. */
  readonly resumes?: true;
  /** No command saved it: it was taken as it stood, as a checkpoint is. */
  readonly snapshot?: true;
  readonly programs: readonly StoredProgram[];
  readonly arrays: readonly StoredArray[];
}
