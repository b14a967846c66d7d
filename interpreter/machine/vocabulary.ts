// What is built on the machine, as the machine sees it. It is given from above, so the machine imports none of it.
import type { LanguageName } from '../dialects/dialect.ts';
import type { Pause } from '../host/pause.ts';
import type { Value } from '../values/array.ts';
import type { Context, SystemFunction } from './context.ts';
import type { Language } from './language.ts';
import type { Machine } from './machine.ts';

export interface SystemVariable {
  get(machine: Machine): Value;
  /** Assigns the variable. Without this method, an assignment does nothing. */
  set?(value: Value, machine: Machine): void;
}

/** What the machine needs of the file system. */
export interface FileHooks {
  /** The next line of )INPUT, if there is one. */
  redirectedLine(context: Context): string | undefined;
  /** Offers text to )OUTPUT. True if it took the text, so that the terminal should not get it. */
  redirectOutput(text: string, context: Context): boolean;
  /** Copies a line of input to the )OUTPUT file. */
  echoTyped(prompt: string, line: string, context: Context): void;
  stopInput(context: Context): void;
  outputHasAplCharacters(context: Context): boolean;
  /** Gives up the automatic locks, if this pause is a wait. */
  releaseHoldsFor(pause: Pause, context: Context): void;
}

export interface Vocabulary {
  readonly languages: Readonly<Record<LanguageName, Language>>;
  readonly functions: ReadonlyMap<string, SystemFunction<Machine>>;
  readonly variables: ReadonlyMap<string, SystemVariable>;
  readonly files: FileHooks;
  /** These run a command, or a whole definition, in executed text. */
  command(line: string, machine: Machine): void;
  define(lines: string, machine: Machine): void;
}
