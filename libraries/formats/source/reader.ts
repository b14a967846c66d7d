// A file of APL as the lines that one would type, each with the place that it came from.
import { decodeMnemonics } from '../../../interpreter/characters/mnemonics.ts';
import { isCommand } from '../../../interpreter/syntax/lines.ts';
import { linesOf } from '../encodings/decode.ts';
import { GnuDump, isSignOfGnu } from './gnu-dump.ts';
import { LineState } from './line-state.ts';
import { Listing } from './listing.ts';
import { hasGlyphs, looksLikeMnemonics } from './mnemonic-signs.ts';
import { Refusal, type Refuse, type Warn } from './refusal.ts';
import { Spellings } from './spellings.ts';
import { withoutRepeatedLocals } from './written-names.ts';

export interface SourceLine {
  readonly text: string;
  readonly number: number;
  /** The reply to this command is of no interest. */
  readonly quiet?: boolean;
}

export interface Source {
  readonly file: string;
  /** Undefined at the end. After it has thrown a `Refusal`, it can be asked for the next line. */
  next(): SourceLine | undefined;
  /** What to try, given that the last line has failed. */
  advice?(): string | undefined;
  /** Gives any warnings that are still due, once no more lines are wanted. */
  finish(): void;
}

/** Where lines come from. One that has yet to arrive cannot be peeked at. */
export interface Lines {
  take(): string | undefined;
  peek(): string | undefined;
}

export function linesIn(text: string): Lines {
  const lines = linesOf(text);
  let at = 0;
  return { take: () => lines[at++], peek: () => lines[at] };
}

export const exportBanner = (name: string): string => `⍝ Workspace ${name}, exported by Typeball`;
const isExportBanner = (line: string): boolean => /^⍝ Workspace .*, exported by Typeball/.test(line);

/** An export's commands whose replies (`WAS …`) are not shown. */
const EXPORTED_SETTING = /^\)(DIALECT|ECHO|MODE|SEAL) \S/;

const OPENING_DEL = /^\s*[∇⍫▽]/;

export class TextSource implements Source {
  private number = 0;
  /** The line in hand, as the file has it. */
  private line = '';
  private readonly state = new LineState();
  private exported = false;
  /** The file has shown that it is not in mnemonics, or its reader has been told that it may be. */
  private needsNoAdvice = false;
  private dump: GnuDump | undefined;
  private readonly refuse: Refuse = (reason) => {
    const text = this.decoded(this.line);
    this.state.take(text);
    throw new Refusal(this.file, this.number, reason, text);
  };
  private readonly listing = new Listing(this.refuse);
  private readonly spellings: Spellings;

  constructor(
    readonly file: string,
    private readonly lines: Lines,
    private readonly mnemonics = false,
    warn: Warn = () => {},
  ) {
    this.spellings = new Spellings(file, warn);
  }

  next(): SourceLine | undefined {
    const undoing = this.dump?.takeUndoing();
    if (undoing) return { text: undoing, number: this.number, quiet: true };
    const line = this.take();
    if (line === undefined) return undefined;
    const { defining, quoting } = this.state;
    this.line = line;
    this.needsNoAdvice ||= !quoting && hasGlyphs(line);
    let text = quoting ? this.continued(line) : this.tidied(this.decoded(line));
    const isHeader = !defining && !quoting && OPENING_DEL.test(text);
    if (isHeader && !this.exported) text = withoutRepeatedLocals(text);
    this.noteNames(quoting ? `'${text}` : text, isHeader);
    this.state.take(text);
    return { text, number: this.number, quiet: this.exported && !quoting && EXPORTED_SETTING.test(text) };
  }

  advice(): string | undefined {
    if (this.mnemonics || this.dump || this.needsNoAdvice || !looksLikeMnemonics(this.line)) return undefined;
    this.needsNoAdvice = true;
    return 'If this file is in mnemonics, such as _ for ← and .IO for ⍳, give --terminal TTY.';
  }

  finish(): void {
    this.spellings.check();
  }

  /** The next line as an answer to ⎕ or ⍞, which is data and so is not tidied. */
  answer(): string | undefined {
    const line = this.take();
    return line === undefined ? undefined : this.decoded(line);
  }

  private take(): string | undefined {
    const line = this.lines.take();
    if (line !== undefined) this.number++;
    return line;
  }

  private decoded(line: string): string {
    return this.mnemonics && !this.isInterpreterLine(line) ? decodeMnemonics(line) : line;
  }

  private isInterpreterLine(line: string): boolean {
    return this.number === 1 && /^#!\s*\//.test(line);
  }

  /** A line that begins inside a quotation. */
  private continued(line: string): string {
    const text = this.decoded(`'${line}`).slice(1);
    return this.dump ? this.dump.continuation(text) : text;
  }

  private tidied(line: string): string {
    const { defining } = this.state;
    if (!defining && isSignOfGnu(line)) this.dump ??= new GnuDump(this.refuse);
    if (this.isInterpreterLine(line)) return '';
    this.exported ||= isExportBanner(line);
    if (this.dump) return defining ? this.dump.functionLine(line) : this.dump.statement(line);
    const following = this.lines.peek();
    return defining
      ? this.listing.inside(line)
      : this.listing.outside(line, following && this.decoded(following));
  }

  private noteNames(text: string, isHeader: boolean): void {
    const { spellings, number } = this;
    if (isHeader) spellings.header(text.replace(OPENING_DEL, ''), number);
    else if (isCommand(text)) spellings.command(text);
    else if (this.state.defining) spellings.body(text, number);
    else spellings.statement(text, number);
  }
}

/** For source that is to be kept, and read later by )INPUT: the same lines as `run` would type. */
export function tidySource(text: string, file: string, mnemonics = false): string {
  const source = new TextSource(file, linesIn(text), mnemonics);
  let tidied = '';
  for (let line; (line = source.next());) tidied += `${line.text}\n`;
  return tidied;
}
