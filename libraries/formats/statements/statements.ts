// The lines of APL that make a variable, a function or a group. None depends on the origin or prints anything.
import { splitAtLabels } from '../../../interpreter/languages/general/evaluation/editing.ts';
import { closingDel, isCommand, MAX_LINE } from '../../../interpreter/syntax/lines.ts';
import {
  type AplArray,
  asArray,
  type Data,
  isTextKind,
  type Value,
} from '../../../interpreter/values/array.ts';
import { NumberType, typeOf } from '../../../interpreter/values/number-types.ts';
import { exactNumeral } from '../../../interpreter/values/numerals.ts';
import { textMatrix } from '../../../interpreter/values/text.ts';
import { inUnicode, itemsOf, literalOf, UNSEEN } from './literals.ts';

/** About how many characters of items go on a line. */
const WIDTH = 90;
export const INDENT = '  ';

/** Where the line that begins at `start` ends. A row of a matrix, and a line of text, begins a new one. */
function endOfLine({ kind, shape, data }: AplArray, start: number): number {
  const row = shape.at(-1) ?? 1;
  const isText = isTextKind(kind);
  const limit = row > 1 ? start - (start % row) + row : data.length;
  let end = start;
  for (let width = 0; end < limit && width < WIDTH; end++) {
    if (isText && shape.length === 1 && end > start && data[end - 1] === 10 && data[end] >= 32) break;
    width += isText ? (inUnicode(data[end]) ? 1 : 6) : exactNumeral(data[end]).length + 1;
  }
  return end;
}

function* slicesOf(array: AplArray): Generator<[start: number, items: Data]> {
  for (let start = 0, end; start < array.data.length; start = end) {
    end = endOfLine(array, start);
    yield [start, array.data.subarray(start, end)];
  }
}

function inOneLine(array: AplArray): string | undefined {
  const { data } = array;
  const literal = data.length <= WIDTH ? literalOf(array, inUnicode) : undefined;
  if (literal !== undefined && (literal.length <= WIDTH || data.length <= 1)) return literal;
  return data.every((item) => item === data[0])
    ? literalOf(array, inUnicode, data.subarray(0, 1))
    : undefined;
}

/** A large array is made at its full size and filled in place, which takes neither more room nor more time. */
export function* assignment(name: string, value: Value): Generator<string, void> {
  const literal = typeof value === 'number' ? exactNumeral(value) : inOneLine(value);
  if (literal !== undefined) return yield* [`${name}←${literal}`];
  const array = asArray(value);
  const { kind, shape, data } = array;
  yield `${name}←${data.length}⍴${isTextKind(kind) ? "' '" : '0'}`;
  for (const [start, items] of slicesOf(array))
    yield `${INDENT}${name}[${start}+⍳${items.length}]←${itemsOf(kind, items, inUnicode)}`;
  if (shape.length > 1) yield `${INDENT}${name}←${shape.join(' ')}⍴${name}`;
}

/** Where numbers have types, the line that gives a variable a wider one than its items were read with. */
export function widening(name: string, value: Value): string | undefined {
  const type = typeOf(value);
  if (type === NumberType.Truth || asArray(value).data.some((item) => typeOf(item) === type))
    return undefined;
  return `${name}←${name}+${type === NumberType.Whole ? '0' : '0.0'}`;
}

/** Whether the editor, given this line from a file, would keep it as it is. */
function canBeTyped(line: string, lineBreak: string): boolean {
  const isRequest = line.startsWith('[') || isCommand(line) || closingDel(line) >= 0 || /^[∇⍫]/.test(line);
  const hasUnseen = UNSEEN.test(
    line.replace(/('[^']*')|⍝[^]*/g, (piece, quoted) => (quoted ? piece.replaceAll(lineBreak, '') : piece)),
  );
  return (
    line !== '' && line.length <= MAX_LINE && !isRequest && !hasUnseen && splitAtLabels(line).length === 1
  );
}

/** Between dels where the editor would take it, and otherwise by ⎕FX from a scratch variable. `lineBreak` is what one between quotes will be read as, if that is known. */
export function* definition(
  lines: readonly string[],
  scratch: string,
  lineBreak?: string,
): Generator<string, void> {
  if (lines.every((line) => canBeTyped(line, lineBreak ?? ''))) {
    const [header, ...body] = lines;
    return yield* [`∇${header}`, ...body.flatMap((line) => (INDENT + line).split(/\r\n?/)), '∇'];
  }
  yield* assignment(scratch, textMatrix(lines));
  yield `${scratch}←⎕FX ${scratch}`;
  yield `)ERASE ${scratch}`;
}

export function controls(name: string, traces: ReadonlySet<number>, stops: ReadonlySet<number>): string[] {
  const set = (prefix: string, lines: ReadonlySet<number>): string[] =>
    lines.size > 0 ? [`${prefix}${name}←${[...lines].join(' ')}`] : [];
  return [...set('T∆', traces), ...set('S∆', stops)];
}

/** A group's own name among its members adds to it. */
export function grouping(name: string, members: readonly string[]): string[] {
  const lines = [`)GROUP ${name}`];
  for (const member of members) {
    if (lines[lines.length - 1].length > WIDTH) lines.push(`)GROUP ${name} ${name}`);
    lines[lines.length - 1] += ` ${member}`;
  }
  return lines;
}

/** A name that none of these begins with. */
export function scratchName(taken: readonly string[]): string {
  let name = '⍙TEXT';
  while (taken.some((each) => each.startsWith(name))) name += '⍙';
  return name;
}
