// Runs lines of APL as if they were typed. Results go to standard output, and errors to standard error.
import { encodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import type { Answer, Pause } from '../../interpreter/host/pause.ts';
import { Interpreter } from '../../interpreter/interpreter.ts';
import { MONITOR_PROMPT } from '../../interpreter/monitor/monitor.ts';
import { MAX_LINE } from '../../interpreter/syntax/lines.ts';
import type { Source, SourceLine } from '../../libraries/formats/source/reader.ts';
import { reasonFor } from '../../libraries/support/usage-error.ts';
import { withCaretsAligned } from '../terminals/glyphs/widths.ts';
import type { ScriptHost } from './host.ts';
import { STANDARD_ERROR, STANDARD_OUTPUT, writeAll } from './streams.ts';

export interface ScriptOptions {
  readonly dialect: string;
  readonly keepGoing?: boolean;
  /** A line for ⎕ or ⍞, if there is one. */
  readonly input: (prompt: string) => string | undefined;
}

type Keyboard = Extract<Pause, { kind: 'keyboard' }>;

/** A sign-off, whose bill is not printed among the results. */
const SIGN_OFF = /^\s*\)\s*(OFF|CONT)/i;

/** The limit at the keyboard, with the room that a listing's number and indent take. */
const LONGEST_LINE = 2 * MAX_LINE;

/** Replaces control characters, since a report shows a line of the file, which may be anyone's. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, '\ufffd');

export class Script {
  readonly interpreter: Interpreter;
  private line: SourceLine = { text: '', number: 0 };
  /** The lines on which the open definition and the open quotation began. */
  private readonly began = { definition: 0, quotation: 0 };
  private errorsSeen = 0;
  private failed = false;

  constructor(
    private readonly source: Source,
    private readonly host: ScriptHost,
    private readonly options: ScriptOptions,
  ) {
    this.interpreter = Interpreter.start(host, options.dialect, 'none');
    host.print = (text) => this.print(text);
  }

  /** False if there was an error. */
  run(): boolean {
    for (let answer: Answer | undefined = { kind: 'resume' }; answer;) {
      const pause = this.interpreter.run(answer);
      if (pause.kind === 'off' || (this.failed && !this.options.keepGoing)) break;
      answer = pause.kind === 'keyboard' ? this.type(pause) : this.host.answer(pause);
    }
    return !this.failed;
  }

  private type({ purpose, request: { prompt } }: Keyboard): Answer | undefined {
    if (purpose === 'input' && prompt !== MONITOR_PROMPT) {
      const text = this.options.input(prompt);
      return text === undefined
        ? this.report('this line asks for input, and there is none\n')
        : entryFor(text);
    }
    const open = prompt === '' ? 'quotation' : purpose === 'definition' ? 'definition' : undefined;
    const line = this.source.next();
    if (!line) return open && this.report(`the ${open} that begins here is never closed\n`, this.began[open]);
    if (open !== 'quotation') this.began.quotation = line.number;
    if (!open) this.began.definition = line.number;
    this.line = !open && SIGN_OFF.test(line.text) ? { ...line, quiet: true } : line;
    return entryFor(line.text);
  }

  private print(text: string): void {
    if (this.isReport(text)) return this.report(text);
    if (this.line.quiet) return;
    const { terminal, mode } = this.host;
    try {
      writeAll(STANDARD_OUTPUT, terminal.hasAplCharacters ? text : encodeMnemonics(text, mode));
    } catch (error) {
      writeAll(STANDARD_ERROR, `Cannot write the results: ${reasonFor(error)}.\n`);
      process.exit(1);
    }
  }

  /** An error is counted just before it is printed. One under ⌶APL is counted, and is not printed here. */
  private isReport(text: string): boolean {
    const { errors, lastError } = this.interpreter.status();
    if (errors === this.errorsSeen || text === '\n') return false;
    this.errorsSeen = errors;
    return text.startsWith(lastError);
  }

  private report(text: string, number = this.line.number): undefined {
    this.failed = true;
    writeAll(STANDARD_ERROR, `${this.source.file}:${number}: ${withCaretsAligned(printable(text))}`);
  }
}

const entryFor = (text: string): Answer =>
  text.length > LONGEST_LINE ? { kind: 'tooLong' } : { kind: 'line', text };
