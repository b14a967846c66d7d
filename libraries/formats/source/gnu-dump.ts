// Translates what GNU APL's )DUMP writes. Each line gives one line, so that errors keep their line numbers.
import {
  GlobalNames,
  inClassicNotation,
  notFlat,
  withinRange,
  withoutForeignSettings,
} from './later-apls.ts';
import { EMPTY_LINE } from './listing.ts';
import type { Refuse } from './refusal.ts';
import { namesIn, writtenHeader } from './written-names.ts';

/** Its `#!` line, its banner with a time such as `2022-09-19  15:48:50 (GMT-4)`, and what only it writes. */
const SIGNS = [
  /^#!.*\bapl .*--script/,
  /^\s*⍝.*\d{4}-\d+-\d+ +\d+:\d+:\d+ +\(GMT[-+]?[\d.:]*\)/,
  /⍴0 ⍝ prolog ≡|^⎕FC←/,
];

export const isSignOfGnu = (line: string): boolean => SIGNS.some((sign) => sign.test(line));

/** A large array is first made of zeros, whatever it is to hold, and then filled a line at a time. */
const ZEROS = /^\S+←([\d ]+)⍴0\b/;
const FILLING = /^\s+\(,?([^\s()]+)\)\[(?:(\d+)\+)?⍳(\d+)\]←(.*)$/s;
const NESTING = /^\s*\(.*⊃([^\s()]+)\)+(\[.*\])?←/;
const ASSIGNMENT = /^([^\s←⎕⍝'(]+)←/;

const translated = (line: string): string => withinRange(inClassicNotation(line));

export class GnuDump {
  private zeros = { name: '', shape: '' };
  private readonly names: GlobalNames;
  /** An array that was refused. The indented lines that go on with it are passed over. */
  private refused = '';
  /** A command that removes the part of a refused array that has been made. */
  private undoing: string | undefined;

  constructor(private readonly refuse: Refuse) {
    this.names = new GlobalNames(refuse);
  }

  takeUndoing(): string | undefined {
    const { undoing } = this;
    this.undoing = undefined;
    return undoing;
  }

  functionLine(line: string): string {
    return line.trim() === '' ? EMPTY_LINE : translated(line);
  }

  /** A line that begins inside a quotation. */
  continuation(line: string): string {
    return translated(`'${line}`).slice(1);
  }

  statement(line: string): string {
    if (this.refused && /^\s/.test(line) && namesIn(line).includes(this.refused)) return '';
    const filling = FILLING.exec(line);
    if (this.zeros.shape && filling?.[1] === this.zeros.name) return this.fill(filling);
    const nested = NESTING.exec(line)?.[1];
    if (nested && !nested.startsWith('⎕')) {
      [this.refused, this.undoing] = [nested, `)ERASE ${nested}`];
      this.refuse(notFlat(nested));
    }
    if (nested) return '';
    const name = line.startsWith('∇')
      ? writtenHeader(translated(line.slice(1))).name
      : ASSIGNMENT.exec(line)?.[1];
    if (name) this.declare(name, ZEROS.exec(line)?.[1] ?? '');
    return withoutForeignSettings(translated(line));
  }

  /** The name counts as refused until it is seen not to clash. */
  private declare(name: string, shape: string): void {
    this.refused = name;
    this.names.add(name);
    this.refused = '';
    this.zeros = { name, shape };
  }

  /** The array is a vector of the first line's type until the last line gives it its shape. */
  private fill([, name, offset = '0', length, items]: RegExpExecArray): string {
    const { shape } = this.zeros;
    const count = shape.split(' ').reduce((product, axis) => product * Number(axis), 1);
    const statements = [
      offset === '0' ? `${name}←${count}⍴${items}` : `${name}[${offset}+⍳${length}]←${items}`,
    ];
    if (Number(offset) + Number(length) === count) statements.push(`${name}←${shape}⍴${name}`);
    return statements.join(' ⋄ ');
  }
}
