// Character editing, `[n⎕m]`: the line is marked, and then shown again with gaps to fill.
import { cellsOf, widthOf } from '../characters/codes.ts';
import { fail } from '../errors/errors.ts';
import type { KeyboardRequest } from '../host/pause.ts';
import type { Revision } from '../machine/editing.ts';

/** Starts character editing of a line. `position` counts from 1; 0 goes straight to the end of the line. */
export function startRevision(text: string, position: number, width: number): Revision {
  const length = widthOf(text);
  if (length > width || /[\r\n]/.test(text)) fail('EDIT_LENGTH');
  if (position === 0) return { stage: 'filling', text, column: length };
  return { stage: 'marking', text, column: Math.min(position - 1, length) };
}

export function requestFor({ stage, text, column }: Revision): KeyboardRequest {
  if (stage === 'filling') return { prompt: '', preset: { text, cursor: column }, apl: 'line' };
  return { prompt: `${text}\n${' '.repeat(column)}`, marking: text };
}

/** How many blanks a mark inserts: a digit so many, and a letter five times its place in the alphabet. */
function roomFor(mark: string): number {
  if (/^\d$/.test(mark)) return Number(mark);
  return /^[A-Za-z]$/.test(mark) ? 5 * (mark.toUpperCase().charCodeAt(0) - 64) : 0;
}

/**
 * Applies the line of marks that was typed: `/` deletes a character, and a digit or letter inserts blanks.
 */
export function applyMarks({ text, column }: Revision, typed: string, width: number): Revision {
  const marked = typed.replace(/^[\b]+/, '');
  const start = Math.max(0, column - (typed.length - marked.length));
  const [cells, marks] = [cellsOf(text), cellsOf(' '.repeat(start) + marked)];
  const revised: string[] = [];
  let firstGap: number | undefined;
  for (let at = 0; at < Math.max(cells.length, marks.length) && revised.length <= width; at++) {
    const room = roomFor(marks[at] ?? '');
    if (room > 0) firstGap ??= revised.length;
    revised.push(...' '.repeat(room));
    if (at < cells.length && marks[at] !== '/') revised.push(cells[at]);
  }
  if (revised.length > width) fail('DEFN');
  return { stage: 'filling', text: revised.join(''), column: firstGap ?? revised.length };
}
