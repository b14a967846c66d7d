// The draft: a function while it is open in the editor. The workspace keeps the old definition until the
// draft is closed.
import type { Draft, DraftLine } from '../machine/editing.ts';
import { charge } from '../values/budget.ts';

/** Line number 1. Line numbers count in ten-thousandths, so that fractions are exact. */
export const LINE_UNIT = 10_000;
export const LAST_NUMBER = 100_000 * LINE_UNIT;
const STEPS = [LINE_UNIT, 1000, 100, 10, 1];

/** What each character of a draft will cost once the function is closed. */
const BYTES_PER_CHARACTER = 32;

export const bytesOfDraft = (draft: Draft | undefined): number =>
  BYTES_PER_CHARACTER * (draft?.characters ?? 0);

export const numeralOf = (number: number): string => String(number / LINE_UNIT);

/** The next line number: one more in the last decimal place. */
export const numberAfter = (number: number): number =>
  number + (STEPS.find((step) => number % step === 0) ?? 1);

export const numberAtEnd = ({ lines }: Draft): number =>
  (Math.floor(lines[lines.length - 1].number / LINE_UNIT) + 1) * LINE_UNIT;

/** The place of the line with this number, or of the one before where it would be. */
export const placeOf = (draft: Draft, number: number): number =>
  draft.lines.findLastIndex((line) => line.number <= number);

export function lineAt(draft: Draft, number: number): DraftLine | undefined {
  const line = draft.lines[placeOf(draft, number)];
  return line.number === number ? line : undefined;
}

export function setLine(draft: Draft, number: number, text: string): void {
  charge(BYTES_PER_CHARACTER * (text.length + 4));
  draft.characters += text.length + 4;
  const place = placeOf(draft, number);
  if (draft.lines[place].number !== number) draft.lines.splice(place + 1, 0, { number, text });
  else if (draft.lines[place].text !== text) draft.lines[place] = { number, text };
}

/** Adds a line after the current one, and makes it the current one. */
export function insertLine(draft: Draft, text: string): void {
  const place = placeOf(draft, draft.current);
  const [before, after] = [draft.lines[place].number, draft.lines[place + 1]?.number ?? Infinity];
  const number = STEPS.map((step) => before - (before % step) + step).find((next) => next < after);
  if (number === undefined) {
    draft.lines.forEach((line, at) => (line.number = at * LINE_UNIT));
    draft.current = place * LINE_UNIT;
    return insertLine(draft, text);
  }
  setLine(draft, number, text);
  draft.current = number;
}
