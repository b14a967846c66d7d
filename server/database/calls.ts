// Calls to the storage thread and their outcomes, as they pass between threads.
import type { MessagePort } from 'node:worker_threads';
import { AplError, type ErrorKind } from '../../interpreter/errors/errors.ts';
import { UsageError } from '../../libraries/support/usage-error.ts';
import { asAplError } from '../../libraries/tables/tables.ts';

export interface StorageOptions {
  /** Undefined for a database in memory, which ends with the process. */
  readonly folder: string | undefined;
  /** The most that the database in a folder may hold, in megabytes. */
  readonly maxStorage: number | undefined;
}

/** What the storage thread found when it opened the database. */
export interface StartupReport {
  /** How many active workspaces a crash had left. */
  readonly recovered: number;
  /** How bringing library 1 up to date came out. */
  readonly installing: Outcome;
  /** What the start could not do, and why, for the log. */
  readonly postponed: readonly { readonly what: string; readonly reason: string }[];
}

export interface Call {
  readonly method: string;
  readonly args: readonly unknown[];
}

/** A worker's own channel to the storage thread. `replied` is a shared word, set to 1 once an outcome is posted. */
export interface StorageChannel {
  readonly port: MessagePort;
  readonly replied: Int32Array;
}

export type FromMain = Call | { readonly channel: StorageChannel } | 'close';

/** What a call returned or threw: an APL error is a `refusal`, a UsageError a `complaint`, and a bug a `fault`. */
export type Outcome =
  | { readonly result: unknown }
  | { readonly refusal: ErrorKind; readonly detail: string }
  | { readonly complaint: string }
  | { readonly fault: string };

export function outcomeOf(action: () => unknown): Outcome {
  try {
    return { result: action() };
  } catch (thrown) {
    const error = asAplError(thrown);
    if (error instanceof AplError) return { refusal: error.kind, detail: error.detail };
    if (error instanceof UsageError) return { complaint: error.message };
    return { fault: (error instanceof Error && error.stack) || String(error) };
  }
}

/** Throws on this thread what was thrown on that one. */
export function resultOf(outcome: Outcome): unknown {
  if ('result' in outcome) return outcome.result;
  if ('refusal' in outcome) throw new AplError(outcome.refusal, outcome.detail);
  if ('complaint' in outcome) throw new UsageError(outcome.complaint);
  throw new Error(`On the storage thread: ${outcome.fault}`);
}

/** A proxy that turns each call of a method into a Call, and sends it. */
export function remote<Methods extends object>(send: (call: Call) => unknown): Methods {
  const methodNamed =
    (method: string) =>
    (...args: unknown[]): unknown =>
      send({ method, args });
  return new Proxy({} as Methods, { get: (_, name) => methodNamed(String(name)) });
}
