// Keeps a screen showing the line being typed, by sending only what changed. Within one row it uses
// nothing but backspaces and blanks, so it serves the dumbest screen too.
import { cellWidth } from '../glyphs/widths.ts';
import type { EditorHost } from './editor.ts';

/** How a backspace or a tab shows when it is a character of the line. */
const CONTROL_STAND_IN = '?';

export class ScreenView {
  private cells: readonly string[] = [];
  private cursor = 0;

  constructor(private readonly host: EditorHost) {}

  /** Keeps `cells`, which must not change afterwards. */
  show(cells: readonly string[], cursor: number): void {
    let same = 0;
    while (same < cells.length && cells[same] === this.cells[same]) same++;
    if (same < Math.max(cells.length, this.cells.length)) {
      const oldEnd = this.placeOf(this.cells.length);
      this.moveTo(same);
      this.cells = cells;
      this.moveTo(cells.length);
      this.eraseTo(oldEnd);
    }
    this.moveTo(cursor);
  }

  leave(): void {
    this.moveTo(this.cells.length);
  }

  private moveTo(cursor: number): void {
    const from = this.placeOf(this.cursor);
    if (cursor > this.cursor) this.type(this.cells.slice(this.cursor, cursor), from);
    else if (cursor < this.cursor) this.goBack(from, this.placeOf(cursor));
    this.cursor = cursor;
  }

  private type(cells: readonly string[], place: number): void {
    let text = '';
    for (const cell of cells) {
      const next = this.after(cell, place);
      text += (next - place > cellWidth(cell) ? ' ' : '') + (cell < ' ' ? CONTROL_STAND_IN : cell);
      place = next;
    }
    // A cursor that has filled a row stays there until something more is printed.
    const nudge = place % this.host.columns === 0 ? ' \b' : '';
    this.host.write(text + nudge);
  }

  private goBack(from: number, to: number): void {
    const rows = this.rowOf(from) - this.rowOf(to);
    this.host.write(
      rows === 0 ? '\b'.repeat(from - to) : `\x1b[${rows}A\x1b[${(to % this.host.columns) + 1}G`,
    );
  }

  private eraseTo(oldEnd: number): void {
    const end = this.placeOf(this.cells.length);
    if (oldEnd <= end) return;
    const oneRow = this.rowOf(oldEnd) === this.rowOf(end);
    this.host.write(oneRow ? ' '.repeat(oldEnd - end) + '\b'.repeat(oldEnd - end) : '\x1b[J');
  }

  /** A place counts columns from the start of the prompt's row, through every row since. */
  private placeOf(index: number): number {
    let place = this.host.margin;
    for (let at = 0; at < index; at++) place = this.after(this.cells[at], place);
    return place;
  }

  /** A wide character that would straddle the edge goes whole to the next row. */
  private after(cell: string, place: number): number {
    const width = cellWidth(cell);
    return place + width + (width === 2 && (place + 1) % this.host.columns === 0 ? 1 : 0);
  }

  private rowOf(place: number): number {
    return Math.floor(place / this.host.columns);
  }
}
