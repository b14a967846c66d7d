// The line editor of UTF8 and TTY terminals: a cursor, the usual control keys, and history.
import { UNDERSCORE } from '../../../interpreter/characters/codes.ts';
import { glyphAfterBackquote } from '../glyphs/layouts.ts';
import { isCombining } from '../glyphs/widths.ts';
import type { Action, Key } from '../input/keys.ts';
import type { Entry, KeyboardRequest } from '../interfaces/terminal.ts';
import { glyphOfAccented, isInCode } from './dead-keys.ts';
import { type Editor, type EditorHost, type EditorOptions, LONGEST_LINE } from './editor.ts';
import type { History } from './history.ts';
import { ScreenView } from './screen-view.ts';
import { keyStart, masked } from './secrets.ts';

/**
 * The most code units in a letter with its accents. Further marks start a new cell, so they count towards the
 * line.
 */
const LONGEST_CELL = 8;
const WORD = /[\p{L}\p{N}∆⍙⎕]/u;

/** A backspace erases here, so O-U-T is known by its keys and not by what they leave. */
const OUT = 'O\bU\bT';

export interface ScreenOptions extends EditorOptions {
  readonly backquotes: boolean;
  readonly apl: KeyboardRequest['apl'];
  readonly history: History;
}

export class ScreenEditor implements Editor {
  private cells: string[];
  private cursor: number;
  private view: ScreenView;
  private tooLong = false;
  private afterBackquote = false;
  /** In character editing a blank passes over the old text, until some other way of moving is used. */
  private spacingOver = true;
  private linesBack = 0;
  private draft: string[] = [];
  private killed: string[] = [];
  private firstKeys = '';

  constructor(
    private readonly host: EditorHost,
    private readonly options: ScreenOptions,
  ) {
    this.cells = [...options.preset];
    this.cursor = options.cursor;
    this.view = new ScreenView(host);
  }

  get isEmpty(): boolean {
    return this.cells.length === 0;
  }

  get holdsSecret(): boolean {
    return keyStart(this.cells, this.options.beforeSecret) <= this.cells.length;
  }

  get beforeCursor(): string {
    return this.cells.slice(0, this.cursor).join('');
  }

  press(key: Key): boolean {
    if (key === 'enter' || key === 'linefeed') return true;
    const { afterBackquote } = this;
    this.afterBackquote = false;
    if (this.firstKeys.length <= OUT.length) this.firstKeys += typeof key === 'object' ? key.character : '\b';

    if (typeof key === 'string') this.act(key);
    else if (!afterBackquote || !this.finishBackquote(key.character)) {
      this.type(key.character);
      this.finishDeadKey();
      this.afterBackquote =
        key.character === '`' && this.options.backquotes && !this.tooLong && !this.holdsSecret;
    }
    return false;
  }

  private act(action: Action): void {
    const { cursor, cells } = this;
    const { unedited } = this.options;
    if (action === 'tab') return this.type(unedited ? '\t' : ' ');
    if (action === 'backspace' && unedited) return this.type('\b');
    if (action === 'retype') return this.host.retype();
    if (action === 'up' || action === 'down') return this.recall(this.linesBack + (action === 'up' ? 1 : -1));
    if (action === 'yank') return this.insert(this.killed);

    const motion = MOTIONS[action];
    if (!motion) return;
    const to = Math.min(Math.max(motion.to(cells, cursor), 0), cells.length);
    this.spacingOver = false;
    this.cursor = motion.erases ? Math.min(cursor, to) : to;
    if (!motion.erases) return;
    const erased = cells.splice(this.cursor, Math.abs(to - cursor));
    if (erased.length > 1) this.killed = erased;
    if (cells.length === 0) this.tooLong = false;
  }

  /** A blank keeps the backquote. */
  private finishBackquote(key: string): boolean {
    const glyph = glyphAfterBackquote(key);
    if (glyph === undefined) return key === ' ';
    if (glyph !== UNDERSCORE) this.cells[this.cursor - 1] = glyph;
    else if (!/^[a-z]$/i.test(this.cells[this.cursor - 2] ?? '')) this.cells[this.cursor - 1] = '_';
    else this.cells.splice(--this.cursor - 1, 2, this.cells[this.cursor - 1].toUpperCase() + UNDERSCORE);
    return true;
  }

  private finishDeadKey(): void {
    const { backquotes, apl } = this.options;
    const at = this.cursor - 1;
    const glyph = backquotes && !this.tooLong ? glyphOfAccented(this.cells[at] ?? '') : undefined;
    if (glyph && glyph !== UNDERSCORE && isInCode(this.cells.slice(0, at).join(''), apl))
      this.cells[at] = glyph;
  }

  private type(character: string): void {
    const { cells, cursor } = this;
    const filling = this.options.preset.length > 0 && cursor < cells.length;
    if (isCombining(character) && cursor > 0 && cells[cursor - 1].length < LONGEST_CELL)
      cells[cursor - 1] += character;
    else if (filling && cells[cursor] === ' ') cells[this.cursor++] = character;
    else if (filling && character === ' ' && this.spacingOver) this.cursor++;
    else this.insert([character]);
  }

  insert(cells: readonly string[]): void {
    if (this.cells.length + cells.length > LONGEST_LINE) return void (this.tooLong = true);
    this.cells.splice(this.cursor, 0, ...cells);
    this.cursor += cells.length;
  }

  private recall(linesBack: number): void {
    const line = this.options.history.back(linesBack);
    if (line === undefined && linesBack !== 0) return;
    if (this.linesBack === 0) this.draft = this.cells;
    this.cells = line === undefined ? this.draft : (line.match(/\P{M}\p{M}*|\p{M}/gu) ?? []);
    [this.linesBack, this.cursor, this.spacingOver] = [linesBack, this.cells.length, false];
  }

  attention(): boolean {
    return false;
  }

  draw(): void {
    if (this.host.echoes) this.show();
  }

  drawAfresh(): void {
    this.view = new ScreenView(this.host);
    this.show();
  }

  private show(): void {
    this.view.show(masked(this.cells, this.options.beforeSecret), this.cursor);
  }

  leave(): void {
    this.draw();
    if (this.host.echoes) this.view.leave();
  }

  entry(): Entry {
    const text = this.cells.join('');
    if (this.tooLong) return { kind: 'tooLong' };
    const out = this.firstKeys.toUpperCase() === OUT || text.trim().toUpperCase() === '.OU';
    return out ? { kind: 'escape' } : { kind: 'line', text };
  }
}

function wordEdge(cells: readonly string[], cursor: number, step: 1 | -1): number {
  const next = (): string | undefined => cells[step > 0 ? cursor : cursor - 1];
  while (!WORD.test(next() ?? 'A')) cursor += step;
  while (WORD.test(next() ?? '')) cursor += step;
  return cursor;
}

interface Motion {
  to(cells: readonly string[], cursor: number): number;
  /** What the cursor would pass over is erased. */
  readonly erases?: true;
}

const MOTIONS: Partial<Record<Action, Motion>> = {
  left: { to: (_, cursor) => cursor - 1 },
  right: { to: (_, cursor) => cursor + 1 },
  wordLeft: { to: (cells, cursor) => wordEdge(cells, cursor, -1) },
  wordRight: { to: (cells, cursor) => wordEdge(cells, cursor, 1) },
  home: { to: () => 0 },
  end: { to: (cells) => cells.length },
  backspace: { to: (_, cursor) => cursor - 1, erases: true },
  rubout: { to: (_, cursor) => cursor - 1, erases: true },
  deleteRight: { to: (_, cursor) => cursor + 1, erases: true },
  killWord: { to: (cells, cursor) => wordEdge(cells, cursor, -1), erases: true },
  killLeft: { to: () => 0, erases: true },
  killRight: { to: (cells) => cells.length, erases: true },
};
