// A file that is one function with no dels, as Dyalog's Link writes it.
import { linesOf } from '../encodings/decode.ts';
import { EMPTY_LINE } from './listing.ts';
import { Refusal } from './refusal.ts';

/** The same function as source. Each line keeps its number. */
export function withDels(text: string, file: string): string {
  const lines = linesOf(text.trimEnd());
  const at = lines.findIndex((line) => !/^\s*(⍝|$)/.test(line));
  if (at < 0) return text;
  if (/^[^←]*←\s*\{/.test(lines[at]))
    throw new Refusal(
      file,
      at + 1,
      'this is a function in braces, and only one with a header can be brought',
    );
  const body = lines.slice(at + 1).map((line) => (line.trim() === '' ? EMPTY_LINE : line));
  const closing = /^\s*[∇⍫]\s*$/.test(body.at(-1) ?? '') ? [] : ['∇'];
  return [...lines.slice(0, at), lines[at].replace(/^\s*∇?/, '∇'), ...body, ...closing].join('\n');
}
