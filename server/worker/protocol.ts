// What the main thread and a worker say to each other. A worker has one request at a time.
import type { Preferences, TerminalFacts, Usage, User } from '../../interpreter/host/host.ts';
import type { Answer, Pause } from '../../interpreter/host/pause.ts';
import type { Lock, LockRequest } from '../../interpreter/host/storage.ts';
import type { Snapshot, Status } from '../../interpreter/interpreter.ts';
import type { StorageChannel } from '../database/calls.ts';

export interface WorkerOptions {
  readonly channel: StorageChannel;
  readonly controls: SharedArrayBuffer;
  readonly core: SharedArrayBuffer;
  readonly locks: SharedArrayBuffer;
  readonly heapMegabytes: number;
}

/** How a workspace comes to a thread, in place of the one that was there. */
export type WorkspaceLoad =
  | { readonly kind: 'start'; readonly dialect: string; readonly greeting: 'clear' | 'continue' }
  | { readonly kind: 'reopen'; readonly snapshot: Snapshot }
  | { readonly kind: 'recover'; readonly dialect: string; readonly snapshot: Snapshot | undefined };

/** The session's user, terminal and usage. They can change, so they are sent with each request. */
export interface SessionContext {
  readonly session: number;
  readonly user: User;
  readonly terminal: TerminalFacts;
  readonly usage: Usage;
}

/** What a session asks of its interpreter: to run on from a pause, or to complete a name. */
export type Task =
  { readonly kind: 'run'; readonly answer: Answer } | { readonly kind: 'complete'; readonly prefix: string };

export type WorkerRequest =
  | (Task & { readonly load: WorkspaceLoad | undefined; readonly context: SessionContext })
  | { readonly kind: 'capture' };

/** Text for the terminal, with changes to its settings in their places. */
export type Output = readonly (string | Preferences)[];

export interface RunEnd {
  readonly output: Output;
  readonly pause: Pause;
  readonly status: Status;
  /** The milliseconds of CPU time that this run took. */
  readonly cpu: number;
}

export interface Paused extends RunEnd {
  readonly kind: 'paused';
  readonly snapshot: Snapshot | undefined;
}

export interface Printed {
  readonly kind: 'printed';
  readonly output: Output;
  readonly characters: number;
  /** How many ATTNs had come. Text from before the latest is not wanted any more. */
  readonly attentions: number;
}

/** The messages that come in the course of a run. */
export type Progress =
  | Printed
  | { readonly kind: 'attempt'; readonly request: LockRequest }
  | { readonly kind: 'unlock'; readonly locks: readonly Lock[] };

/** The messages that end a request. */
export type Result =
  | Paused
  | { readonly kind: 'completed'; readonly names: readonly string[] }
  | { readonly kind: 'captured'; readonly snapshot: Snapshot };

export type WorkerMessage =
  Progress | Result | { readonly kind: 'ready' } | { readonly kind: 'fault'; readonly error: unknown };

/** A line for the quick thread, with all that it needs to run. */
export interface QuickLine {
  readonly snapshot: Snapshot;
  readonly answer: Answer;
  readonly context: SessionContext;
}

export interface QuickOutcome extends RunEnd {
  /** Undefined where the line left it as it was. */
  readonly workspace: Uint8Array | undefined;
  readonly session: Snapshot['session'];
}

/** What came of each line of a batch. Undefined is a line that was given up. */
export type QuickOutcomes = readonly (QuickOutcome | undefined)[];

/** A workspace this small is captured after every line, which takes a fraction of a millisecond. */
export const SMALL_BYTES = 128 * 1024;
