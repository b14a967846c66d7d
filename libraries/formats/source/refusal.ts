// How a reader tells what is wrong with a file.
import { UsageError } from '../../support/usage-error.ts';

/** What is wrong with the line in hand, as the end of a sentence. */
export type Refuse = (reason: string) => never;

/** Tells of something that may give wrong results, without stopping. The sentence has its file and line. */
export type Warn = (sentence: string) => void;

/** One line or object cannot be read. The reader can go on to the next. */
export class Refusal extends UsageError {
  /** `text` is the line, where it may open or close a definition. */
  constructor(
    file: string,
    readonly number: number,
    reason: string,
    readonly text = '',
  ) {
    super(`${file}:${number}: ${reason}.`);
  }
}
