// Runs lines of APL as if they were typed. Results go to standard output, and errors to standard error.
import { encodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { INDENT } from '../../interpreter/display/printer.ts';
import type { Answer, Pause } from '../../interpreter/host/pause.ts';
import { Interpreter } from '../../interpreter/interpreter.ts';
import { MONITOR_PROMPT } from '../../interpreter/monitor/monitor.ts';
import { isCommand, MAX_LINE, opensDefinition } from '../../interpreter/syntax/lines.ts';
import type { Source, SourceLine } from '../../libraries/formats/source/reader.ts';
import { Refusal } from '../../libraries/formats/source/refusal.ts';
import { reasonFor } from '../../libraries/support/usage-error.ts';
import { withCaretsAligned } from '../terminals/glyphs/widths.ts';
import type { ScriptHost } from './host.ts';
import { ScriptLines } from './script-lines.ts';
import { printable, STANDARD_ERROR, STANDARD_OUTPUT, tell, writeAll } from './streams.ts';

export interface ScriptOptions {
  readonly dialect: string;
  readonly keepGoing?: boolean;
  /** Before the next line, give up whatever is suspended or waits for input. */
  readonly unwinds?: boolean;
  /** A line for ⎕ or ⍞, if there is one. */
  readonly input: (prompt: string) => string | undefined;
}

type Keyboard = Extract<Pause, { kind: 'keyboard' }>;

/** A sign-off, whose bill is not printed among the results. */
const SIGN_OFF = /^\s*\)\s*(OFF|CONT)/i;

/** The limit at the keyboard, with the room that a listing's number and indent take. */
const LONGEST_LINE = 2 * MAX_LINE;

/** The commands that name a workspace or a file, and whose reports do not. */
const NAMING_COMMAND = /^\s*\)\s*(COP|PCO|LOA|DRO|CAL|INP)/i;
/** A key, in either manual's spelling. A colon after a device begins none. */
const KEY = /(?<!\b(?:DSK[A-Z]?|SYS|LIB\d+|MTA\d+)):\s*\S*|\s*-\s*\S*/gi;

const RESUME: Answer = { kind: 'resume' };

export class Script {
  readonly interpreter: Interpreter;
  /** How many errors have been reported. */
  failures = 0;
  private readonly lines: ScriptLines;
  private line: SourceLine = { text: '', number: 0 };
  /** The lines on which the open definition and the open quotation began. */
  private readonly began = { definition: 0, quotation: 0 };
  /** If the line in hand is a part of a definition, how many statements had been run before it. */
  private statementsBefore: number | undefined;
  private unwound: SourceLine | undefined;
  private errorsSeen = 0;
  private failuresHandled = 0;

  constructor(
    private readonly source: Source,
    private readonly host: ScriptHost,
    private readonly options: ScriptOptions,
  ) {
    this.lines = new ScriptLines(source);
    this.interpreter = Interpreter.start(host, options.dialect, 'none');
    host.print = (text) => this.print(text);
  }

  /** False if there was an error. */
  run(): boolean {
    for (let answer: Answer | undefined = RESUME; answer;) {
      const pause = this.interpreter.run(answer);
      if (pause.kind === 'off' || (this.failures > 0 && !this.options.keepGoing)) break;
      answer = pause.kind === 'keyboard' ? this.type(pause) : this.host.answer(pause);
    }
    this.source.finish();
    return this.failures === 0;
  }

  private type({ purpose, request: { prompt } }: Keyboard): Answer | undefined {
    if (purpose === 'input' && prompt !== MONITOR_PROMPT) return this.input(prompt);
    if (this.failuresHandled < this.failures) return this.recover();
    const open = prompt === '' ? 'quotation' : purpose === 'definition' ? 'definition' : undefined;
    if (!open && this.isDueToUnwind()) return entryFor('→');
    const line = this.lines.next(open !== undefined);
    if (!line) return this.end(open ?? (this.lines.endedSkipping ? 'definition' : undefined));
    if (open !== 'quotation') this.began.quotation = line.number;
    if (!open) this.began.definition = line.number;
    if (line instanceof Refusal) return this.refused(line);
    this.line = !open && SIGN_OFF.test(line.text) ? { ...line, quiet: true } : line;
    const defines =
      purpose === 'definition'
        ? open === 'quotation' || !isCommand(line.text)
        : opensDefinition(line.text.trimStart());
    this.statementsBefore = defines ? this.interpreter.status().statements : undefined;
    return entryFor(line.text);
  }

  private input(prompt: string): Answer | undefined {
    const text = this.options.input(prompt);
    if (text !== undefined) return entryFor(text);
    this.report('this line asks for input, and there is none');
    return this.options.unwinds ? { kind: 'escape' } : undefined;
  }

  private end(open: keyof Script['began'] | undefined): undefined {
    if (open) this.report(`the ${open} that begins here is never closed`, this.began[open]);
    this.interpreter.abandonDefinition();
  }

  private refused({ message }: Refusal): Answer {
    this.failures = ++this.failuresHandled;
    tell(message);
    return this.abandonDefinition();
  }

  /** Gets ready for the line after one that failed. */
  private recover(): Answer {
    this.failuresHandled = this.failures;
    const { statements } = this.interpreter.status();
    // In the GENERAL dialect, a line that begins with a del may be a statement.
    return statements === this.statementsBefore ? this.abandonDefinition() : RESUME;
  }

  /** A suspended function's locals would hide what later lines assign. True at most once for a line. */
  private isDueToUnwind(): boolean {
    if (!this.options.unwinds || this.unwound === this.line) return false;
    this.unwound = this.line;
    return this.interpreter.status().running !== '';
  }

  /** A function with a line missing would give wrong results, so none of it is kept. */
  private abandonDefinition(): Answer {
    this.interpreter.abandonDefinition();
    this.lines.skipRest();
    return RESUME;
  }

  private print(text: string): void {
    if (this.isReport(text)) return this.reportError(text);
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

  private reportError(report: string): void {
    const { text } = this.line;
    const command = NAMING_COMMAND.test(text) ? INDENT + text.replace(KEY, '').trim() : undefined;
    const advice = this.source.advice?.();
    this.report([report.replace(/\n$/, ''), command, advice].filter(Boolean).join('\n'));
  }

  private report(text: string, number = this.line.number): void {
    this.failures++;
    tell(`${this.source.file}:${number}: ${withCaretsAligned(printable(text))}`);
  }
}

const entryFor = (text: string): Answer =>
  text.length > LONGEST_LINE ? { kind: 'tooLong' } : { kind: 'line', text };
