// Telling what a line is, and where it ends. Except for `isCommand`, the text has been normalised.
import { countWork } from '../values/budget.ts';
import { normalise } from './normalise.ts';

/** The longest input line: long enough for any pasted table, short enough to bound the work for a line. */
export const MAX_LINE = 10_000;

export const isCommand = (line: string): boolean => /^\s*\)/.test(line);
export const opensDefinition = (line: string): boolean => /^ *[∇⍫]/.test(line);

/** The line with all that is quoted blanked out, and without its comment. */
export function codeOf(line: string): string {
  return line.replace(/'[^']*'?|⍝[^\r\n]*/g, (piece) =>
    piece[0] === '⍝' ? '' : "'".padEnd(piece.length, '"'),
  );
}

export function hasOpenQuote(line: string): boolean {
  const last = line.match(/'[^']*'?|⍝[^\r\n]*/g)?.at(-1) ?? '';
  return last[0] === "'" && (last.length === 1 || !last.endsWith("'"));
}

/** Where the del that closes a definition is, or ¯1. */
export function closingDel(line: string): number {
  const code = codeOf(line).trimEnd();
  return /[∇⍫]$/.test(code) ? code.length - 1 : -1;
}

/** Splits text at the new lines that are outside quotes. Commands stay as typed; the rest is normalised. */
export function logicalLines(text: string): string[] {
  const parts = text.split(/(\r\n|\r|\n)/);
  const lines: string[] = [];
  for (let at = 0; at < parts.length; at += 2) {
    countWork(64);
    if (isCommand(parts[at])) {
      lines.push(parts[at]);
      continue;
    }
    let line = normalise(parts[at]);
    for (let open = hasOpenQuote(line); open && at + 2 < parts.length; at += 2) {
      const rest = normalise(`'${parts[at + 2]}`);
      line += parts[at + 1] + rest.slice(1);
      open = hasOpenQuote(rest);
    }
    lines.push(line);
  }
  return lines;
}

/** The pieces of a normalised line between its separators. */
export function expressionsIn(line: string): string[] {
  let start = 0;
  const pieces = codeOf(line).split('⋄');
  return pieces.map(({ length }, at) => {
    const piece = line.slice(start, at === pieces.length - 1 ? undefined : start + length);
    start += length + 1;
    return piece.trim();
  });
}

/** A line for each expression. A separator that separates nothing is ignored. */
export const expressionLines = (rows: readonly string[]): string[] =>
  rows.flatMap((row) => expressionsIn(normalise(row))).filter((line) => line !== '');
