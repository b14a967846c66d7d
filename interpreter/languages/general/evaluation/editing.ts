// Where the del editor meets the GENERAL dialect.
import type { Machine } from '../../../machine/machine.ts';
import { type Header, labelOf, parseHeader } from '../../../syntax/header.ts';
import { codeOf, expressionsIn } from '../../../syntax/lines.ts';
import { isName } from '../../../syntax/tokens.ts';

/** Whether a line that begins with a del applies define to an array, and does not open a definition. */
export function isDefineExpression(line: string, { workspace }: Machine): boolean {
  if (line.trimStart()[0] !== '∇') return false;
  const rest = codeOf(line).trimStart().slice(1).trim();
  const first = /^[A-Z⍙][\u0332A-Z∆⍙0-9]*/.exec(rest)?.[0];
  if (first === undefined) return rest !== '';
  const header = rest.includes(':') ? undefined : parseHeader(rest.replace(/\[.*|[∇⍫]$/, ''));
  return workspace.names.find(header?.name ?? first)?.value !== undefined;
}

/**
 * Whether this dialect could call a function with this header. Here an underscore is the placeholder and a
 * leading delta is an operator, so neither is part of a name.
 */
export const isCallable = ({ name, locals }: Header): boolean =>
  isName(name) && ![name, ...locals].some((each) => /_|^∆/.test(each));

/**
 * Splits a line before each labelled expression, since any expression may have a label and a label begins a
 * line.
 */
export function splitAtLabels(line: string): string[] {
  const expressions = expressionsIn(line);
  if (!expressions.slice(1).some((expression) => labelOf(expression) !== undefined)) return [line];
  const lines: string[][] = [];
  for (const expression of expressions) {
    if (lines.length === 0 || labelOf(expression) !== undefined) lines.push([]);
    lines[lines.length - 1].push(expression);
  }
  return lines.map((parts) => parts.join(' ⋄ '));
}
