// From a stored function to its text. APL\360 keeps each line as a "code string" of syllables, without blanks.
import { DefinedFunction } from '../../../interpreter/machine/program.ts';
import { parseHeader } from '../../../interpreter/syntax/header.ts';
import { Kind } from '../../../interpreter/values/array.ts';
import { damaged, type Image, type Region } from './image.ts';
import { bytesFor, numeralAt, TYPES } from './items.ts';
import { textOfZ } from './z-code.ts';

/** The name whose entry in the symbol table is at this address. */
export type NameAt = (address: number) => string;

interface Syllable {
  /** `numbers` is a vector of them. An absent name has no text. */
  readonly kind: 'name' | 'number' | 'numbers' | 'characters' | 'symbol';
  readonly text: string;
  readonly code?: number;
}

const [STATEMENT, LABELLED, NO_ARROW, COMMENT] = [1, 2, 3, 70];
/** A constant's code is this plus its type. */
const CONSTANT = 9;
const [FIRST_GLYPH, LAST_GLYPH] = [14, 76];
/** The syllables that are not written as the character of the same code. 9 stands for a faulty constant. */
const SPELLINGS: Partial<Record<number, string>> = {
  ...{ [STATEMENT]: '', [LABELLED]: '', [NO_ARROW]: '' },
  ...{ 7: ':', 8: '.', 9: '⍝', 23: 'E', 24: '¯', 84: 'T∆', 85: 'S∆' },
};

const LOCKED = 0x20;
const [TRACED, STOPPED] = [0x20, 0x40];
const FIRST_LINE = 16;

const unreadable = (): never => damaged('a line of a function cannot be read');

function symbol(code: number): Syllable {
  const glyph = code >= FIRST_GLYPH && code <= LAST_GLYPH ? textOfZ(Uint8Array.of(code)) : undefined;
  return { kind: 'symbol', code, text: SPELLINGS[code] ?? glyph ?? unreadable() };
}

/** A syllable is known by its last byte, so they are read from the end. */
function syllablesIn(entry: Region, top: number, nameAt: NameAt): Syllable[] {
  const bytes = entry.bytes(10, entry.half(8));
  let end = bytes.length;
  const take = (count: number): Buffer =>
    count > end ? unreadable() : bytes.subarray((end -= count), end + count);
  const syllables: Syllable[] = [];
  while (end > 0) {
    if (bytes[end - 1] % 2 === 0) {
      const place = take(2).readInt16BE();
      syllables.push({ kind: 'name', text: place === 0 ? '' : nameAt(top + 4 * place) });
      continue;
    }
    const code = take(1)[0] >> 1;
    const type = TYPES[code - CONSTANT];
    if (!type) {
      syllables.push(symbol(code));
      continue;
    }
    const count = take(2).readUInt16BE();
    const items = take(bytesFor(type, count));
    if (type.kind === Kind.WideText) syllables.push({ kind: 'characters', text: textOfZ(items) });
    else {
      const text = Array.from({ length: count || unreadable() }, (_, at) => numeralAt(type, items, at)).join(
        ' ',
      );
      syllables.push({ kind: count === 1 ? 'number' : 'numbers', text });
    }
  }
  return syllables.reverse();
}

/** Where APL\360 lists a blank. Typeball needs one more, since it reads ⎕ or ⌶ and a name as a system name. */
function hasBlankBetween(left: Syllable, right: Syllable): boolean {
  const isBracket = ({ text }: Syllable): boolean => '()[]'.includes(text);
  if (left.kind !== 'symbol')
    return right.kind !== 'symbol' || (left.kind === 'numbers' && !isBracket(right));
  if (right.kind === 'symbol') return false;
  if (right.kind === 'name' && '⎕⌶'.includes(left.text)) return true;
  return ')]'.includes(left.text) || (right.kind === 'numbers' && !isBracket(left));
}

function lineOf([first, ...rest]: readonly (Syllable | undefined)[]): string {
  const code = first?.code;
  if (code === COMMENT) return `⍝${rest.map((syllable) => syllable?.text).join('')}`;
  if (code !== STATEMENT && code !== LABELLED) unreadable();
  let line = '';
  let before: Syllable | undefined;
  for (const syllable of rest) {
    if (!syllable || (syllable.text === '' && syllable.kind !== 'characters')) continue;
    if (before && hasBlankBetween(before, syllable)) line += ' ';
    line += syllable.kind === 'characters' ? `'${syllable.text.replaceAll("'", "''")}'` : syllable.text;
    before = syllable;
  }
  return line;
}

/** A line may be bad APL, and is kept as it is. Only the header must make sense. */
export function functionIn(entry: Region, name: string, image: Image, nameAt: NameAt): DefinedFunction {
  const places = Array.from({ length: entry.half(10) }, (_, line) => FIRST_LINE + 4 * line);
  const lines = places.map((at) => lineOf(syllablesIn(image.entry(entry, at), image.bounds.top, nameAt)));
  const header = parseHeader(lines[0] ?? '');
  if (header?.name !== name || header.strict) damaged('the header of a function is wrong');
  const definition = new DefinedFunction(header, lines, (entry.byte(0) & LOCKED) !== 0);
  const flagged = (flag: number): number[] =>
    places.flatMap((at, line) => (entry.byte(at) & flag ? [line] : []));
  definition.setControls(flagged(TRACED), flagged(STOPPED));
  return definition;
}
