// One unlocking of the keyboard: the prompt, an editor for the line, and what the line means.
import { cellsOf } from '../../interpreter/characters/codes.ts';
import { decodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { GARBLED } from './codes/code.ts';
import { commonRest, inColumns, prefixAtEnd } from './editors/completion.ts';
import type { Editor, EditorHost } from './editors/editor.ts';
import type { History } from './editors/history.ts';
import { erasedAndKilled, marksByCharacter } from './editors/meaning.ts';
import { PaperEditor } from './editors/paper-editor.ts';
import { ScreenEditor } from './editors/screen-editor.ts';
import { type Kind, WITHOUT_CURSOR } from './kinds.ts';
import type { Line } from './line.ts';
import type { OutputQueue } from './output-queue.ts';
import type { Printer } from './printer.ts';
import type { Entry, KeyboardRequest, TerminalSettings } from './terminal.ts';

const CLEAR_SCREEN = '\x1b[H\x1b[2J';
const [RED, BLACK] = ['\x1b[31m', '\x1b[39m'];
/** For a list of completions, where the client has not given its width. */
const USUAL_WIDTH = 80;

/** The parts of a terminal that outlast one line. */
export interface Station {
  readonly line: Line;
  readonly queue: OutputQueue;
  readonly printer: Printer;
  readonly kind: Kind;
  readonly settings: TerminalSettings;
  readonly history: History;
}

export interface Request extends KeyboardRequest {
  /** What RETURN types on an empty line. */
  readonly usual?: () => string;
}

export class Reading implements EditorHost {
  readonly editor: Editor;
  margin = 0;
  /** With any bare output that came before it on its line. */
  private readonly prompt: string;
  /** How many characters of a line being marked are left of where the prompt ends. */
  private readonly unmarked: number = 0;
  private over = false;

  constructor(
    private readonly station: Station,
    readonly request: Request,
    private readonly beforeSecret: RegExp,
  ) {
    const { printer } = station;
    let { prompt } = request;
    if (request.marking !== undefined) {
      const above = prompt.slice(0, prompt.lastIndexOf('\n') + 1);
      this.unmarked = prompt.length - above.length;
      prompt = above + ' '.repeat(printer.columnUnder(request.marking, this.unmarked));
    }
    this.prompt = printer.unfinished + prompt;
    this.editor = this.newEditor();
    this.typePrompt(prompt);
  }

  private newEditor(): Editor {
    const { kind, settings, history, printer } = this.station;
    const { preset: { text, cursor } = { text: '', cursor: 0 }, unedited = false, marking } = this.request;
    const spelled = (cells: string[]): string[] => cellsOf(printer.spell(cells.join('')));
    const cells = cellsOf(
      marking === undefined ? text : ' '.repeat(printer.columnUnder(marking, text.length)),
    );
    const before =
      marking === undefined ? spelled(cells.slice(0, cursor)).length : printer.columnUnder(marking, cursor);
    const preset = spelled(cells);
    while (preset.length < before) preset.push(' ');

    const options = { unedited, preset, cursor: before, beforeSecret: this.beforeSecret };
    if (kind.editing === 'screen')
      return new ScreenEditor(this, { ...options, history, backquotes: kind.hasAplCharacters });
    const onScreen = kind.display === 'screen';
    return new PaperEditor(this, { ...options, onScreen, hasRubout: !onScreen, tabs: settings.tabs });
  }

  get echoes(): boolean {
    return this.station.line.echoes && !this.station.kind.wiring;
  }

  private get hasCursor(): boolean {
    const { kind, line } = this.station;
    return this.echoes && kind.display === 'screen' && !WITHOUT_CURSOR.test(line.terminalType ?? '');
  }

  get columns(): number {
    return (this.hasCursor ? this.station.line.width : undefined) ?? Infinity;
  }

  write(text: string): void {
    const { line, kind, settings, queue } = this.station;
    // At a low speed, changing colour would take longer than the echo itself.
    const red = line.hasRedRibbon && kind.display === 'screen' && settings.speed === 0;
    queue.write(red ? RED + text + BLACK : text);
  }

  turnAround(): void {
    if (this.station.kind.wiring) this.station.queue.unlock();
  }

  private typePrompt(prompt: string): void {
    const { printer } = this.station;
    printer.print(prompt);
    this.margin = printer.column;
    // As in the screen's view: a prompt that just fills its row has not yet left it.
    if (this.margin > 0 && this.margin % this.columns === 0) this.write(' \b');
    this.editor.drawAfresh();
  }

  retype(asShown = false): void {
    if (!asShown) this.editor.leave();
    this.station.printer.newLine();
    this.typePrompt(this.prompt);
  }

  clearScreen(): void {
    if (!this.hasCursor) return this.retype();
    this.write(CLEAR_SCREEN);
    this.station.printer.returned();
    this.typePrompt(this.prompt);
  }

  /** Prints whole lines, and then the prompt and the half-typed line again below them. */
  interject(lines: string): void {
    this.leaveRow();
    this.station.printer.print(lines);
    this.typePrompt(this.prompt);
  }

  /** Takes the carrier to an empty row, which the present one is if it holds only blanks. */
  private leaveRow(): void {
    const { printer } = this.station;
    this.editor.leave();
    if (!this.hasCursor || !this.editor.isEmpty || printer.unfinished.trim() !== '') return printer.newLine();
    this.write('\r');
    printer.returned();
  }

  /** Tab. False where there is nothing before the cursor to finish. */
  complete(candidatesFor: (prefix: string) => Promise<readonly string[]>): boolean {
    const { editor, station } = this;
    if (!(editor instanceof ScreenEditor) || !this.echoes || this.request.unedited || editor.holdsSecret)
      return false;
    const typed = editor.beforeCursor;
    const prefix = prefixAtEnd(station.kind.hasAplCharacters ? typed : decodeMnemonics(typed));
    if (prefix === undefined) return false;

    const offer = (candidates: readonly string[]): void => {
      if (this.over || editor.beforeCursor !== typed || station.queue.congested) return;
      const rest = station.printer.spell(commonRest(prefix, candidates));
      editor.insert(cellsOf(rest));
      if (rest !== '' || candidates.length < 2) return editor.draw();
      this.interject(inColumns(candidates, station.line.width ?? USUAL_WIDTH));
    };
    candidatesFor(prefix.toUpperCase()).then(offer, () => offer([]));
    return true;
  }

  /** Ends without a line. */
  abandon(): void {
    this.over = true;
    this.leaveRow();
  }

  /** `returned` says that the user pressed RETURN, which a client that echoes for itself has shown. */
  finish(returned: boolean): Entry {
    const { printer, history } = this.station;
    this.over = true;
    this.editor.leave();
    if (returned && !this.echoes) printer.returned();
    else printer.newLine();

    const entry = this.editor.entry();
    if (entry.kind !== 'line' && entry.kind !== 'badCharacter') return entry;
    const garbled = entry.text.indexOf(GARBLED);
    const secret = this.beforeSecret.exec(entry.text)?.[0];
    if (entry.kind === 'badCharacter' || garbled >= 0) {
      // The session types this text again, so it has to stop short of any key.
      const text = entry.text.slice(
        0,
        Math.min(garbled < 0 ? Infinity : garbled, secret?.length ?? Infinity),
      );
      return { kind: 'badCharacter', text: this.meaningOf(text) };
    }
    const recallable = this.editor instanceof ScreenEditor && this.request.marking === undefined;
    if (recallable && secret === undefined) history.add(entry.text);
    return { kind: 'line', text: this.meaningOf(entry.text) };
  }

  private meaningOf(text: string): string {
    const { kind, settings, printer } = this.station;
    const { marking, unedited } = this.request;
    if (marking !== undefined) {
      const marked = cellsOf(marking).slice(this.unmarked).join('');
      return marksByCharacter(text, marked, (cell) => printer.spell(cell));
    }
    if (unedited) return text;
    if (!kind.hasAplCharacters) return decodeMnemonics(text);
    const erases = settings.multicsErase && kind.editing === 'screen' && !this.beforeSecret.test(text);
    return erases ? erasedAndKilled(text) : text;
  }
}
