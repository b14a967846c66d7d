// Functions as the editor shows them.
import type { DraftLine } from '../machine/editing.ts';
import { labelOf } from '../syntax/header.ts';
import { numeralOf } from './draft.ts';

const DEL = '    ∇';

export const promptFor = (number: number): string => `[${numeralOf(number)}]`.padEnd(5) + ' ';

/** A line with its number. Labels and comments stand out by one column. */
export function numberedLine({ number, text }: DraftLine): string {
  const outdented = number > 0 && (text.startsWith('⍝') || labelOf(text) !== undefined);
  return (outdented ? `[${numeralOf(number)}] `.padEnd(5) : promptFor(number)) + text;
}

export const listedLine = (line: DraftLine): string =>
  line.number === 0 ? `${DEL} ${line.text}` : numberedLine(line).replace(/\r\n?/g, '\n');

export const listing = (lines: readonly DraftLine[]): string[] => [...lines.map(listedLine), DEL];
