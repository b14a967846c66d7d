// A line typed on paper: nothing can be unprinted, and what you see is what goes in.
import { UNDERSCORE } from '../../../interpreter/characters/codes.ts';
import { compose, spellsOut } from '../glyphs/overstrikes.ts';
import type { Action, Key } from '../input/keys.ts';
import type { Entry } from '../interfaces/terminal.ts';
import { type Editor, type EditorHost, type EditorOptions, LONGEST_LINE } from './editor.ts';
import { ScreenView } from './screen-view.ts';
import { MASK, masked, SEARCHED_CELLS, secretSpan } from './secrets.ts';

/** The most strikes kept for one column. No character has more parts. */
const MOST_STRIKES = 5;

/** How a screen shows an overstrike that makes no character. */
const SMUDGE = '▒';
/** APLSF's echoes for DELETE and Ctrl-U: `\` and `XXX`, seen in the APL font. */
const [RUBOUT_ECHO, KILL_ECHO] = ['⊢', '⊃⊃⊃'];

/** What has been struck in one place, and what that makes. */
interface Column {
  readonly strikes: readonly string[];
  readonly glyph: string | undefined;
}

const BLANK: Column = { strikes: [], glyph: ' ' };

function struckWith(column: Column, character: string): Column {
  if (character === ' ' || column.strikes.includes(character) || column.strikes.length >= MOST_STRIKES)
    return column;
  const strikes = [...column.strikes, character];
  return { strikes, glyph: compose(strikes) };
}

export interface PaperOptions extends EditorOptions {
  /** The paper is played by a screen, which has to be sent each finished glyph. */
  readonly onScreen: boolean;
  /** A 2741 has no DELETE: the key in that place is its backspace. */
  readonly hasRubout: boolean;
  /** The line is marks under another, so each keeps its column. */
  readonly isMarking: boolean;
  readonly tabs: number;
}

export class PaperEditor implements Editor {
  private readonly columns: Column[];
  private carrier: number;
  /** The columns before this one are on an earlier row, above a LINEFEED. */
  private rowStart = 0;
  /** Columns that were the prompt's indent until the carrier went back over them. */
  private borrowed = 0;
  private backspaced = false;
  private linefed = false;
  private tooLong = false;
  private view: ScreenView | undefined;

  constructor(
    private readonly host: EditorHost,
    private readonly options: PaperOptions,
  ) {
    this.columns = options.preset.map((cell) => struckWith(BLANK, cell));
    this.carrier = options.cursor;
  }

  get isEmpty(): boolean {
    return this.columns.length === 0;
  }

  press(key: Key): boolean {
    this.linefed ||= key === 'linefeed';
    if (key === 'linefeed' && this.carrier < this.columns.length) this.correct();
    else if (key === 'enter' || key === 'linefeed') return true;
    else if (typeof key === 'string') this.act(key);
    else if (key.character !== UNDERSCORE) this.strike(key.character);
    else {
      this.backspace();
      this.strike('_');
    }
    return false;
  }

  private act(action: Action): void {
    const { tabs, hasRubout, unedited } = this.options;
    if (action === 'rubout' && hasRubout) this.rubOut();
    else if (action === 'rubout' || action === 'backspace' || action === 'left') this.backspace();
    else if (action === 'right') this.strike(' ');
    else if (action === 'tab' && unedited) this.strike('\t');
    else if (action === 'tab') {
      do this.strike(' ');
      while (tabs > 0 && (this.host.margin + this.carrier) % tabs !== 0 && !this.tooLong);
    } else if (action === 'killLeft') {
      this.echo(KILL_ECHO);
      this.draw();
      this.columns.length = this.carrier = this.rowStart;
      this.tooLong = false;
      this.host.retype(true);
    } else if (action === 'retype') this.host.retype();
  }

  private strike(character: string): void {
    if (this.carrier >= LONGEST_LINE) return void (this.tooLong = true);
    this.columns[this.carrier] = struckWith(this.columns[this.carrier] ?? BLANK, character);
    this.carrier++;
    if (this.view || !this.host.echoes) return;
    const [from, to] = secretSpan(this.glyphs(SEARCHED_CELLS), this.options.beforeSecret);
    this.echo(this.carrier > from && this.carrier <= to ? MASK : character);
  }

  private backspace(): void {
    if (this.options.unedited) return this.strike('\b');
    if (this.carrier === 0) return this.backIntoIndent();
    this.carrier--;
    this.rowStart = Math.min(this.rowStart, this.carrier);
    this.backspaced = true;
    this.echo('\b');
  }

  /** The indent is paper like any other, so something can still be put in front of the line. */
  private backIntoIndent(): void {
    this.draw();
    if (!this.host.giveUpBlank()) return;
    this.columns.unshift(BLANK);
    this.borrowed++;
    if (this.host.echoes) this.host.write('\b');
    if (this.view) this.view = new ScreenView(this.host);
  }

  private rubOut(): void {
    if (this.carrier === 0) return;
    if (this.carrier-- === this.columns.length) this.columns.pop();
    else this.columns[this.carrier] = BLANK;
    this.rowStart = Math.min(this.rowStart, this.carrier);
    this.echo(RUBOUT_ECHO);
  }

  attention(): boolean {
    const corrects = this.backspaced && this.carrier < this.columns.length;
    if (corrects) this.correct();
    return corrects;
  }

  /** Drops all from the carrier rightwards, marks the place, and goes on below it. */
  private correct(): void {
    this.leave();
    const margin = (this.host.margin + this.carrier) % this.host.columns;
    this.host.write(`\r\n${' '.repeat(margin)}∧\r\n${' '.repeat(this.host.margin)}`);
    this.columns.length = this.rowStart = this.carrier;
    this.backspaced = this.tooLong = false;
    this.drawRow();
    this.host.corrected();
  }

  private echo(text: string): void {
    if (this.host.echoes && !this.view) this.host.write(text);
  }

  private glyphs(count = Infinity): string[] {
    return this.columns.slice(0, count).map(({ glyph }) => glyph ?? SMUDGE);
  }

  private row(): string[] {
    return masked(this.glyphs(), this.options.beforeSecret).fill(' ', 0, this.rowStart);
  }

  draw(): void {
    if (this.host.echoes) this.view?.show(this.row(), this.carrier);
  }

  drawAfresh(): void {
    this.rowStart = 0;
    this.drawRow();
  }

  private drawRow(): void {
    const row = this.row();
    if (this.options.onScreen) return (this.view = new ScreenView(this.host)).show(row, this.carrier);
    const struck = row.map((glyph, at) => (glyph === SMUDGE ? this.columns[at].strikes.join('\b') : glyph));
    this.host.write(struck.join('') + '\b'.repeat(row.length - this.carrier));
  }

  leave(): void {
    this.draw();
    if (this.host.echoes) this.view?.leave();
  }

  entry(): Entry {
    if (this.tooLong) return { kind: 'tooLong' };
    const glyphs = this.glyphs();
    const bad = this.columns.findIndex(({ glyph }) => glyph === undefined);
    const typed = glyphs.slice(0, bad < 0 ? undefined : bad).join('');
    const indent = this.options.isMarking ? 0 : this.borrowed;
    const text = typed.slice(0, indent).trimStart() + typed.slice(indent);
    if (this.columns.some(({ strikes }) => spellsOut(strikes)) || text === 'O\bU\bT')
      return { kind: 'escape' };
    if (bad >= 0) return { kind: 'badCharacter', text };
    return this.linefed && text.trim() === ''
      ? { kind: 'line', text, rubbedOut: true }
      : { kind: 'line', text };
  }
}
