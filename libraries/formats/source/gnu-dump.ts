// Translates what GNU APL's )DUMP writes. Each line gives one line, so that errors keep their line numbers.
import { GlobalNames, inClassicNotation, isForeignSetting, notFlat, withinRange } from './later-apls.ts';
import { EMPTY_LINE } from './listing.ts';
import type { Refuse } from './reader.ts';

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

function nameInHeader(header: string): string {
  const words = header.replace(/^.*←|[;⍝].*$/g, '').match(/\S+/g) ?? [''];
  return words[words.length === 3 ? 1 : 0];
}

export class GnuDump {
  private zeros = { name: '', shape: '' };
  private readonly names: GlobalNames;

  constructor(private readonly refuse: Refuse) {
    this.names = new GlobalNames(refuse);
  }

  functionLine(line: string): string {
    return line.trim() === '' ? EMPTY_LINE : inClassicNotation(line);
  }

  statement(line: string): string {
    if (isForeignSetting(line)) return '';
    const filling = FILLING.exec(line);
    if (this.zeros.shape && filling?.[1] === this.zeros.name) return this.fill(filling);
    const nested = NESTING.exec(line)?.[1];
    if (nested) this.refuse(notFlat(nested));
    const name = line.startsWith('∇') ? nameInHeader(line.slice(1)) : ASSIGNMENT.exec(line)?.[1];
    if (name) this.names.add(name);
    if (name) this.zeros = { name, shape: ZEROS.exec(line)?.[1] ?? '' };
    return inClassicNotation(withinRange(line));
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
