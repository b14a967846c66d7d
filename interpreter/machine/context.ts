// What a system function or a command sees of the machine.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import type { Printer } from '../display/printer.ts';
import type { Host } from '../host/host.ts';
import type { Entry, KeyboardRequest, Pause } from '../host/pause.ts';
import type { Value } from '../values/array.ts';
import type { FileState } from './open-files.ts';

export type Question = Extract<Pause, { kind: 'command' | 'delay' | 'lock' }>;

/**
 * The machine, as system functions and commands use it. `ask` and `read` wait by unwinding. When the answer
 * has come the caller is run again from its start, and this time they return it. So whatever is done before a
 * wait must be safe to do twice.
 */
export interface Context {
  readonly host: Host;
  readonly settings: WorkspaceSettings;
  readonly printer: Printer;
  /** Channels and the like: the session's, not the workspace's. */
  readonly files: FileState;
  /** The command in hand was typed at the keyboard, and is not executed text or a line from a file. */
  readonly typed: boolean;
  /** The other user whose workspace is running, if it is another's. */
  readonly stranger: number | undefined;
  /** What the user has allowed that workspace to do. */
  readonly consents: Set<string>;
  /** Asks the server, and waits for its reply. A refusal, and ATTN, are thrown as errors. */
  ask(question: Question): { readonly lines?: readonly string[]; readonly code?: number };
  read(request: KeyboardRequest): Entry;
  /** Whether the user types YES. No program can hide the question, or answer it. */
  confirm(prompt: string): boolean;
  /** Waits, and forgets the answers so far. A caller that is run again must call this before it asks anything. */
  sleep(milliseconds: number): void;
  /** Tells the terminal of a change in what the session wants of it. */
  sendPreferences(): void;
}

/** In place of a result: the machine evaluates this text as ⍎ would, and that is the result. */
export class TextToExecute {
  constructor(readonly text: string) {}
}

/** What a system function gives. `undefined` is no result. */
export type Outcome = Value | TextToExecute | undefined;

export interface SystemFunction<Seen = Context> {
  readonly nilad?: (context: Seen) => Outcome;
  readonly monad?: (right: Value, context: Seen, axis?: Value) => Outcome;
  readonly dyad?: (left: Value, right: Value, context: Seen, axis?: Value) => Outcome;
  readonly takesAxis?: boolean;
  /** An empty result is not shown where it ends a statement. */
  readonly hidesEmpty?: boolean;
}

/** What a command does. `argument` is what follows its name, as typed but for the blanks at its ends. */
export type CommandAction<Seen = Context> = (argument: string, context: Seen, fromKeyboard: boolean) => void;
