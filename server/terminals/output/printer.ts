// Makes a session's text fit for the terminal: mnemonics, carets, tabs and control characters.
import { cellsOf, SQUISH, unmarked } from '../../../interpreter/characters/codes.ts';
import { encodeMnemonics } from '../../../interpreter/characters/mnemonics.ts';
import { composeBackspaced } from '../glyphs/overstrikes.ts';
import { columnAfter, HARMLESS_SEQUENCE } from '../glyphs/widths.ts';
import type { TerminalSettings } from '../interfaces/terminal.ts';
import type { Kind } from '../kinds/kinds.ts';
import { Modes } from './modes.ts';
import type { OutputQueue } from './output-queue.ts';

/** How much of an unfinished line is kept to be typed again after a message. */
const LONGEST_PROMPT = 1000;

/**
 * Controls that are not passed on. Text may come from someone else's function or file, so it must not make a
 * screen answer or change mode.
 */
const CONTROL = /[^\P{Cc}\0\cG-\r]/u;
const SEQUENCE_OR_CONTROL = new RegExp(`${HARMLESS_SEQUENCE.source}|${CONTROL.source}`, 'gu');
/** A printer could be left in the wrong font, or stopped. A Tektronix may still plot, and clear its page. */
const PRINTER_CONTROL = new RegExp(CONTROL.source, 'gu');
const PLOTTER_CONTROL = new RegExp(String.raw`(?![\x1c-\x1f]|\x1b\f)${CONTROL.source}`, 'gu');

const CARET_LINE = /(?<=^|\n)( *)∧(?=\r?\n)/g;

export class Printer {
  /** The output line that has not ended yet, as it was given. */
  unfinished = '';
  column = 0;
  private lastLine = '';
  private readonly modes = new Modes();

  constructor(
    private readonly queue: OutputQueue,
    private readonly terminal: { readonly kind: Kind; readonly settings: TerminalSettings },
  ) {}

  print(text: string): void {
    if (text === '') return;
    let spelled = this.spell(text.includes('∧') ? this.alignCarets(text) : text);
    if (this.terminal.settings.tabs > 0) spelled = this.withTabs(spelled);
    else this.advance(spelled);
    this.modes.note(spelled, this.terminal.kind);
    this.queue.write(spelled.replace(/\r?\n/g, '\r\n'));

    const all = this.unfinished + text;
    const end = all.lastIndexOf('\n');
    if (end >= 0) this.lastLine = lineEndingAt(all, end);
    this.unfinished = all.slice(Math.max(end + 1, all.length - LONGEST_PROMPT));
  }

  /** Prints lines that must be legible whatever colours a program has set, and then sets those again. */
  printPlainly(lines: string): void {
    this.queue.write(this.modes.resetSequence);
    this.print(lines);
    this.queue.write(this.modes.restoreSequence);
  }

  /** Ends any colour, hidden text or plotting that output has left in force. */
  resetModes(): void {
    const { resetSequence } = this.modes;
    this.queue.write(resetSequence);
    // The unfinished line may be typed again, with the sequences that it holds.
    if (this.unfinished !== '') this.unfinished += resetSequence;
    this.modes.forget();
  }

  /** The terminal is about to become another kind. */
  leaveKind(): void {
    this.resetModes();
    this.modes.changeKind();
  }

  /** The carrier has returned, by our doing or the client's own echo. */
  returned(): void {
    [this.unfinished, this.column] = ['', 0];
  }

  newLine(): void {
    this.queue.write('\r\n');
    this.returned();
  }

  /** Says whether there was any output to drop. It may have been cut anywhere, so a new line follows. */
  dropQueued(): boolean {
    if (this.queue.length === 0) return false;
    this.queue.drop();
    this.queue.write(this.modes.repairSequence);
    this.newLine();
    return true;
  }

  /** The text as this terminal is sent it: with mnemonics or finished overstrikes, and without harmful controls. */
  spell(text: string): string {
    const { kind, settings } = this.terminal;
    if (kind.hasAplCharacters && !kind.isPaired) text = unmarked(text);
    if (kind.display === 'printer')
      return text.replace(kind.plots ? PLOTTER_CONTROL : PRINTER_CONTROL, SQUISH);
    if (text.includes('\b')) text = composeBackspaced(text);
    if (CONTROL.test(text))
      text = text.replace(SEQUENCE_OR_CONTROL, (found) => (found.length > 1 ? found : '\ufffd'));
    return kind.hasAplCharacters || settings.characters === 'APL'
      ? text
      : encodeMnemonics(text, settings.mode);
  }

  /** The column under the character of `line` that has `count` before it. */
  columnUnder(line: string, count: number): number {
    const before = cellsOf(line).slice(0, count);
    return columnAfter(this.spell(before.join(''))) + count - before.length;
  }

  private alignCarets(text: string): string {
    return text.replace(CARET_LINE, (caret, blanks: string, at: number) => {
      if (at === 0 && this.unfinished !== '') return caret;
      const above = at === 0 ? this.lastLine : lineEndingAt(text, at - 1);
      return `${' '.repeat(this.columnUnder(above, blanks.length))}∧`;
    });
  }

  private advance(spelled: string): void {
    const start = spelled.lastIndexOf('\n') + 1;
    this.column = columnAfter(spelled.slice(start), start > 0 ? 0 : this.column);
  }

  /** Blanks that lead past a tab stop to something printed become tabs. */
  private withTabs(spelled: string): string {
    const { tabs } = this.terminal.settings;
    return spelled.replace(/ +|[^ ]+/g, (run, at: number) => {
      const from = this.column;
      this.advance(run);
      if (!run.startsWith('  ') || spelled.charAt(at + run.length) <= ' ') return run;
      const stops = Math.floor(this.column / tabs) - Math.floor(from / tabs);
      return stops > 0 ? '\t'.repeat(stops) + ' '.repeat(this.column % tabs) : run;
    });
  }
}

function lineEndingAt(text: string, end: number): string {
  return end === 0 ? '' : text.slice(text.lastIndexOf('\n', end - 1) + 1, end);
}
