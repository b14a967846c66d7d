// Reads one line: it types the prompt, gives the keys to an editor, and decodes what was typed.
import { cellsOf } from '../../interpreter/characters/codes.ts';
import { decodeMnemonics } from '../../interpreter/characters/mnemonics.ts';
import { GARBLED } from './codes/code.ts';
import { commonRest, inColumns, prefixAtEnd } from './editors/completion.ts';
import type { Editor, EditorHost } from './editors/editor.ts';
import { PaperEditor } from './editors/paper-editor.ts';
import { ScreenEditor } from './editors/screen-editor.ts';
import { passwordIn } from './editors/secrets.ts';
import type { Entry, KeyboardRequest } from './interfaces/terminal.ts';
import { decodeLine, presetOf } from './spelling.ts';
import type { TerminalState } from './terminal-state.ts';

const CLEAR_SCREEN = '\x1b[H\x1b[2J';
const [RED, BLACK] = ['\x1b[31m', '\x1b[39m'];
/** For a list of completions, where the client has not given its width. */
const DEFAULT_WIDTH = 80;

export interface ReadRequest extends KeyboardRequest {
  /** What RETURN types on an empty line. */
  readonly defaultText?: () => string;
}

export class LineReader implements EditorHost {
  readonly editor: Editor;
  margin = 0;
  /** The prompt, with any bare output that came before it on its line. */
  private prompt: string;
  /** The blanks that end the prompt, which a carrier can go back over. */
  private indent = 0;
  /** How many characters of a line being marked are left of where the prompt ends. */
  private readonly unmarked: number = 0;
  private ended = false;
  /** A key has had the line typed again, or marked. */
  private redrawn = false;

  constructor(
    private readonly state: TerminalState,
    readonly request: ReadRequest,
    readonly beforeSecret: RegExp,
  ) {
    const { printer } = state;
    let { prompt } = request;
    if (request.marking !== undefined) {
      const above = prompt.slice(0, prompt.lastIndexOf('\n') + 1);
      this.unmarked = prompt.length - above.length;
      prompt = above + ' '.repeat(printer.columnUnder(request.marking, this.unmarked));
    }
    this.indent = prompt.length - prompt.replace(/ +$/, '').length;
    this.prompt = printer.unfinished + prompt;
    this.editor = this.newEditor();
    this.typePrompt(prompt);
  }

  private newEditor(): Editor {
    const { kind, settings, history, printer } = this.state;
    const { request, beforeSecret } = this;
    const { preset, cursor } = presetOf(request, printer);
    const options = { preset, cursor, unedited: request.unedited ?? false, beforeSecret };
    if (kind.editing === 'screen')
      return new ScreenEditor(this, {
        history,
        apl: request.apl,
        backquotes: kind.hasAplCharacters,
        ...options,
      });
    const onScreen = kind.display === 'screen';
    const isMarking = request.marking !== undefined;
    return new PaperEditor(this, {
      onScreen,
      isMarking,
      hasRubout: !onScreen,
      tabs: settings.tabs,
      ...options,
    });
  }

  get echoes(): boolean {
    return this.state.echoes;
  }

  get columns(): number {
    return (this.state.hasCursor ? this.state.line.width : undefined) ?? Infinity;
  }

  write(text: string): void {
    const { line, kind, settings, queue } = this.state;
    // At a low speed, changing colour would take longer than the echo itself.
    const red = line.hasRedRibbon && kind.display === 'screen' && settings.speed === 0;
    queue.write(red ? RED + text + BLACK : text);
  }

  corrected(): void {
    if (this.state.kind.wiring) this.state.queue.unlock();
    else this.redrawn = true;
  }

  giveUpBlank(): boolean {
    if (this.indent === 0) return false;
    this.indent--;
    this.margin--;
    this.prompt = this.prompt.slice(0, -1);
    return true;
  }

  private typePrompt(prompt: string): void {
    const { printer } = this.state;
    printer.print(prompt);
    this.margin = printer.column;
    // As in the screen's view: a prompt that just fills its row has not yet left it.
    if (this.margin > 0 && this.margin % this.columns === 0) this.write(' \b');
    this.editor.drawAfresh();
  }

  retype(asShown = false): void {
    this.redrawn = true;
    if (!asShown) this.editor.leave();
    this.state.printer.newLine();
    this.typePrompt(this.prompt);
  }

  clearScreen(): void {
    if (!this.state.hasCursor) return this.retype();
    this.write(CLEAR_SCREEN);
    this.state.printer.returned();
    this.typePrompt(this.prompt);
  }

  /** Prints whole lines, and then the prompt and the half-typed line again below them. */
  interject(lines: string): void {
    this.leaveRow();
    this.state.printer.printPlainly(lines);
    this.typePrompt(this.prompt);
  }

  /** Takes the carrier to an empty row, which the present one is if it holds only blanks. */
  private leaveRow(): void {
    const { printer } = this.state;
    this.editor.leave();
    if (!this.state.hasCursor || !this.editor.isEmpty || printer.unfinished.trim() !== '')
      return printer.newLine();
    this.write('\r');
    printer.returned();
  }

  /** Tab. False where there is nothing before the cursor to finish. */
  complete(candidatesFor: (prefix: string) => Promise<readonly string[]>): boolean {
    const { editor, state } = this;
    if (!(editor instanceof ScreenEditor) || !this.echoes || this.request.unedited || editor.holdsSecret)
      return false;
    const typed = editor.beforeCursor;
    // A list of the names that begin like a password would give it away.
    if (passwordIn(typed)?.[1] === typed.length) return false;
    const prefix = prefixAtEnd(state.kind.hasAplCharacters ? typed : decodeMnemonics(typed));
    if (prefix === undefined) return false;

    const offer = (candidates: readonly string[]): void => {
      if (this.ended || editor.beforeCursor !== typed || state.queue.congested) return;
      const rest = state.printer.spell(commonRest(prefix, candidates));
      editor.insert(cellsOf(rest));
      if (rest !== '' || candidates.length < 2) return editor.draw();
      this.interject(inColumns(candidates, state.line.width ?? DEFAULT_WIDTH));
    };
    candidatesFor(prefix.toUpperCase()).then(offer, () => offer([]));
    return true;
  }

  /** Ends without a line. */
  abandon(): void {
    this.ended = true;
    this.leaveRow();
  }

  /** `returned` says that the user pressed RETURN. */
  finish(returned: boolean): Entry {
    const { state, request, editor } = this;
    this.ended = true;
    editor.leave();
    // A client that echoes for itself has shown the RETURN, but perhaps ahead of what its keys had us print.
    if (returned && !this.echoes && !this.redrawn) state.printer.returned();
    else state.printer.newLine();

    const entry = editor.entry();
    if (entry.kind !== 'line' && entry.kind !== 'badCharacter') return entry;
    const beforeKey = this.beforeSecret.exec(entry.text)?.[0];
    const holdsKey = beforeKey !== undefined;
    // After a bad overstrike the session types the text again, so it has to stop short of any secret.
    const text =
      entry.kind === 'line' ? entry.text : (beforeKey ?? entry.text.slice(0, passwordIn(entry.text)?.[0]));
    const decoded = decodeLine(
      { text, holdsKey, unmarked: this.unmarked, indent: this.indent },
      request,
      state,
    );
    const holdsSecret = holdsKey || [entry.text, decoded].some(passwordIn);
    if (editor instanceof ScreenEditor && request.marking === undefined && !holdsSecret)
      state.history.add(entry.text);
    // Noise on the line is no slip of the fingers: were half the line kept, the next one would be joined to it.
    if (entry.text.includes(GARBLED)) return { kind: 'badCharacter', text: '' };
    return { ...entry, text: decoded };
  }
}
