// A file of APL as the lines that one would type, each with the place that it came from.
import { decodeMnemonics } from '../../../interpreter/characters/mnemonics.ts';
import { closingDel, hasOpenQuote, isCommand, opensDefinition } from '../../../interpreter/syntax/lines.ts';
import { normalise } from '../../../interpreter/syntax/normalise.ts';
import { failUsage } from '../../support/usage-error.ts';
import { linesOf } from '../encodings/decode.ts';
import { GnuDump, isSignOfGnu } from './gnu-dump.ts';
import { Listing } from './listing.ts';

export interface SourceLine {
  readonly text: string;
  readonly number: number;
  /** The reply to this command is of no interest. */
  readonly quiet?: boolean;
}

export interface Source {
  readonly file: string;
  /** Undefined at the end. */
  next(): SourceLine | undefined;
}

/** Where lines come from. One that has yet to arrive cannot be peeked at. */
export interface Lines {
  take(): string | undefined;
  peek(): string | undefined;
}

/** What is wrong with the line in hand, as the end of a sentence. */
export type Refuse = (reason: string) => never;

export function linesIn(text: string): Lines {
  const lines = linesOf(text);
  let at = 0;
  return { take: () => lines[at++], peek: () => lines[at] };
}

export const exportBanner = (name: string): string => `⍝ Workspace ${name}, exported by Typeball`;
const isExportBanner = (line: string): boolean => /^⍝ Workspace .*, exported by Typeball/.test(line);

/** An export's commands whose replies (`WAS …`) are not shown. */
const EXPORTED_SETTING = /^\)(DIALECT|ECHO|MODE|SEAL) \S/;

export class TextSource implements Source {
  private number = 0;
  private defining = false;
  /** The lines so far of a statement whose quotation is still open. */
  private unfinished = '';
  private exported = false;
  private dump: GnuDump | undefined;
  private readonly refuse: Refuse = (reason) => failUsage(`${this.file}:${this.number}: ${reason}.`);
  private readonly listing = new Listing(this.refuse);

  constructor(
    readonly file: string,
    private readonly lines: Lines,
    private readonly mnemonics = false,
  ) {}

  next(): SourceLine | undefined {
    const line = this.take();
    if (line === undefined) return undefined;
    const text = this.unfinished ? this.decoded(`'${line}`).slice(1) : this.tidied(this.decoded(line));
    const quiet = this.exported && !this.unfinished && EXPORTED_SETTING.test(text);
    this.trackState(text);
    return { text, number: this.number, quiet };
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

  private tidied(line: string): string {
    if (!this.defining && isSignOfGnu(line)) this.dump ??= new GnuDump(this.refuse);
    if (this.isInterpreterLine(line)) return '';
    this.exported ||= isExportBanner(line);
    if (this.dump) return this.defining ? this.dump.functionLine(line) : this.dump.statement(line);
    const following = this.lines.peek();
    return this.defining
      ? this.listing.inside(line)
      : this.listing.outside(line, following && this.decoded(following));
  }

  /** Notes whether the next line is inside a definition or a quotation. */
  private trackState(text: string): void {
    if (!this.unfinished && isCommand(text)) return;
    const line = this.unfinished ? this.unfinished + normalise(`'${text}`).slice(1) : normalise(text);
    this.unfinished = hasOpenQuote(line) ? line : '';
    if (this.unfinished) return;
    if (this.defining) this.defining = closingDel(line) < 0;
    else if (opensDefinition(line)) this.defining = closingDel(line.trimStart().slice(1)) < 0;
  }
}

/** For source that is to be kept, and read later by )INPUT: the same lines as `run` would type. */
export function tidySource(text: string, file: string, mnemonics = false): string {
  const source = new TextSource(file, linesIn(text), mnemonics);
  let tidied = '';
  for (let line; (line = source.next());) tidied += `${line.text}\n`;
  return tidied;
}
