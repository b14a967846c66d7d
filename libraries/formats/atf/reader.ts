// An IBM transfer file as lines of APL, each with the number of the record that it came from.
import { codesOf, textOf, UNDERSCORE } from '../../../interpreter/characters/codes.ts';
import { AplError } from '../../../interpreter/errors/errors.ts';
import { parseHeader } from '../../../interpreter/syntax/header.ts';
import { hasOpenQuote } from '../../../interpreter/syntax/lines.ts';
import { normalise } from '../../../interpreter/syntax/normalise.ts';
import { checkCharacters } from '../../../interpreter/syntax/tokens.ts';
import { countOf } from '../../../interpreter/values/array.ts';
import {
  GlobalNames,
  inClassicNotation,
  isForeignSetting,
  notFlat,
  withinRange,
} from '../source/later-apls.ts';
import { EMPTY_LINE } from '../source/listing.ts';
import type { Source, SourceLine } from '../source/reader.ts';
import { Refusal, type Refuse, type Warn } from '../source/refusal.ts';
import { Spellings } from '../source/spellings.ts';
import { withoutRepeatedLocals } from '../source/written-names.ts';
import { assignment, definition, scratchName } from '../statements/statements.ts';
import { type FoundItem, type Item, itemsIn } from './records.ts';
import { arrayOf, numbersIn, textsIn, valueOf, withoutAtomicFunction } from './values.ts';

/** Two values side by side, or an enclosed one. */
const isNested = (expression: string): boolean =>
  /⊂|[\d)'] *[(']|[)'] *[\d¯]/.test(expression.replace(/('[^']*')+/g, "'"));

const withUnderscores = (line: string): string =>
  line.replace(/'[^']*'|⍝[^]*|[a-z]/g, (piece) =>
    /^[a-z]/.test(piece) ? piece.toUpperCase() + UNDERSCORE : piece,
  );

const translated = (row: string): string => withinRange(withoutAtomicFunction(inClassicNotation(row)));

export class TransferSource implements Source {
  private number = 0;
  /** We wrote it, so its small letters stand for underscored ones. */
  private isOurs = false;
  private readonly taken: string[] = [];
  private readonly refuse: Refuse = (reason) => {
    throw new Refusal(this.file, this.number, reason);
  };
  private readonly names = new GlobalNames(this.refuse);
  private readonly spellings: Spellings;
  private readonly items: Iterator<FoundItem, undefined>;
  /** What is left of the item in hand. */
  private lines: Iterator<SourceLine, undefined> | undefined;

  constructor(
    readonly file: string,
    bytes: Buffer,
    warn: Warn = () => {},
  ) {
    this.items = itemsIn(bytes, file);
    this.spellings = new Spellings(file, warn);
  }

  next(): SourceLine | undefined {
    for (;;) {
      const line = this.lines?.next().value;
      const item = line ? undefined : this.items.next().value;
      if (!item) return line;
      this.lines = this.read(item);
    }
  }

  finish(): void {
    this.spellings.check();
  }

  private *read(item: FoundItem): Generator<SourceLine, undefined> {
    const { number, ours, fault } = item;
    this.number = number;
    this.isOurs ||= ours;
    if (fault) this.refuse(fault);
    try {
      for (const text of this.linesFor(item)) yield { text, number, quiet: ours };
    } catch (error) {
      throw error instanceof AplError ? this.refuse(error.message) : error;
    }
  }

  private linesFor({ text, ours }: Item): Iterable<string> {
    if (ours) return this.textsOf(text);
    const [kind, data] = [text[0], text.slice(1)];
    if (kind === 'A') return this.array(data);
    if (kind === 'F') return this.function(data);
    if (kind === 'C' || kind === 'N') return this.shapedArray(data, kind === 'C');
    return this.refuse('an object in a transfer file is of kind A, C, F or N');
  }

  private declareName(given: string): string {
    const name = this.isOurs ? withUnderscores(given) : given;
    this.names.add(name);
    this.spellings.global(name, this.number);
    this.taken.push(normalise(name));
    return name;
  }

  private withSettingsAdjusted(lines: Iterable<string>, name: string): Iterable<string> {
    if (!name.startsWith('⎕') || this.isOurs) return lines;
    return isForeignSetting(`${name}←`) ? [] : [...lines].map(withinRange);
  }

  /** `name←expression` */
  private array(data: string): Iterable<string> {
    const [, given, rest] =
      /^([^\s←]+)←(.*)$/s.exec(data) ??
      this.refuse("this object has no ←; the file may have been changed out of APL2's code page");
    const [name, expression] = [this.declareName(given), withoutAtomicFunction(rest.trimEnd())];
    const value = valueOf(expression);
    if (value !== undefined) return this.withSettingsAdjusted(assignment(name, value), name);
    if (!name.startsWith('⎕') && isNested(expression)) this.refuse(notFlat(name));
    // Such as the progression that APL2 writes for ⍳5.
    return this.withSettingsAdjusted([`${name}←${expression}`], name);
  }

  /** The name, the rank, the shape, and then the items. */
  private shaped(data: string): { name: string; shape: number[]; items: string } {
    const malformed = (): never => this.refuse('this object does not begin with its name, rank and shape');
    const [head, name, rank] = /^(\S+) (\d{1,2}) /.exec(data) ?? malformed();
    const [axes] = new RegExp(`^(\\d+ ){${rank}}`).exec(`${data.slice(head.length)} `) ?? malformed();
    return { name, shape: numbersIn(axes) ?? malformed(), items: data.slice(head.length + axes.length) };
  }

  private shapedArray(data: string, isText: boolean): Iterable<string> {
    const { name: given, shape, items } = this.shaped(data);
    const name = this.declareName(given);
    const read = isText ? codesOf(items).slice(0, countOf(shape)) : numbersIn(items);
    const value =
      (read && arrayOf(shape, read, isText)) ?? this.refuse(`the items of ${name} do not fit its shape`);
    return this.withSettingsAdjusted(assignment(name, value), name);
  }

  private textsOf(strand: string): string[] {
    const texts = textsIn(strand.trimEnd()) ?? this.refuse('the lines of this object are not all text');
    return texts.map((codes) => textOf(codes));
  }

  /** `name ⎕FX 'header' 'line'`, or the rows of its canonical form. */
  private rowsOf(data: string): string[] {
    const strand = /^\S* +(?:[01 ]+)?⎕FX(.*)$/s.exec(data)?.[1];
    if (strand !== undefined) return this.textsOf(withoutAtomicFunction(strand));
    const { shape, items } = this.shaped(data);
    if (shape.length !== 2 || items.length < Math.max(shape[0], countOf(shape)))
      this.refuse('this function is cut short');
    return Array.from({ length: shape[0] }, (_, row) => items.slice(row * shape[1], (row + 1) * shape[1]));
  }

  private function(data: string): Iterable<string> {
    const name = this.declareName(data.slice(0, data.indexOf(' ')));
    const [header = '', ...body] = this.rowsOf(data).map(this.isOurs ? withUnderscores : translated);
    this.spellings.header(header, this.number);
    for (const row of body) this.spellings.body(row, this.number);
    const rows = [this.isOurs ? header : withoutRepeatedLocals(header), ...body];
    const lines = rows.map((row) => normalise(row).trim());
    if (!parseHeader(lines[0])) this.refuse(`the header of ${name} is not one that these dialects have`);
    if (lines.some(hasOpenQuote)) this.refuse(`a quotation in ${name} is not closed`);
    lines.forEach(checkCharacters);
    const exact = definition(lines, scratchName(this.taken));
    if (this.isOurs || !lines.includes('')) return exact;
    // An empty line needs ⎕FX, which refuses in silence. So the editor, which reports, is given the function first.
    const filled = lines.map((line) => line || EMPTY_LINE);
    return [...definition(filled, scratchName(this.taken)), ...exact];
  }
}
