// A file that is one function with no dels, as Dyalog's Link writes it.
import { linesOf } from '../encodings/decode.ts';
import { EMPTY_LINE } from './listing.ts';
import { Refusal } from './refusal.ts';

/** Braces round one name, with another after them, are a header's optional argument. */
const IN_BRACES = /^[^←]*←\s*\{(?!\s*[\w∆⍙]+\s*\}\s*[\w∆⍙])/;
/** Dyalog lets a header's locals go on, in lines that come before the first statement. */
const MORE_LOCALS = /^\s*;/;
const NO_STATEMENT = /^\s*([;⍝]|$)/;

const codeIn = (line: string): string => line.replace(/\s*(⍝.*)?$/, '');

/** The same function as source. Each line keeps its number. */
export function withDels(text: string, file: string): string {
  const lines = linesOf(text.trimEnd());
  const at = lines.findIndex((line) => !/^\s*(⍝|$)/.test(line));
  if (at < 0) return text;
  if (IN_BRACES.test(lines[at]))
    throw new Refusal(
      file,
      at + 1,
      'this is a function in braces, and only one with a header can be brought',
    );
  const body = lines.slice(at + 1).map((line) => (line.trim() === '' ? EMPTY_LINE : line));
  let locals = '';
  for (let row = 0; row < body.length && NO_STATEMENT.test(body[row]); row++) {
    if (!MORE_LOCALS.test(body[row])) continue;
    locals += codeIn(body[row]).trim();
    body[row] = EMPTY_LINE + body[row].trim();
  }
  const call = codeIn(lines[at]);
  const header = call + locals + lines[at].slice(call.length);
  const closing = /^\s*[∇⍫]\s*$/.test(body.at(-1) ?? '') ? [] : ['∇'];
  return [...lines.slice(0, at), header.replace(/^\s*∇?/, '∇'), ...body, ...closing].join('\n');
}
