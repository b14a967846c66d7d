// Reading the left argument of `$`.
import { fail } from '../errors/errors.ts';
import type { PrimitiveRules } from '../values/settings.ts';
import { MAX_PLACES } from './format-by.ts';

export interface Field {
  /** The letter of the format phrase, or `T` for literal text. */
  readonly type: 'A' | 'E' | 'F' | 'I' | 'X' | 'T';
  readonly width: number;
  readonly places: number;
  /** Of B, C, L and Z, those that were given. */
  readonly flags: string;
  /** The texts of M, N, P, Q and R, and under T the literal's. */
  readonly texts: Readonly<Partial<Record<string, string>>>;
}

/** How deep parentheses may nest: the manual's limit. */
const MAX_NESTING = 3;
/** The most fields in a format. Repetition is written out, so it needs a bound. */
const MAX_FIELDS = 100_000;

const REPEAT = /\s*(\d*)\s*/y;
const QUOTED = /[⍞⍝"]([^⍞⍝"]*)[⍞⍝"]\s*/y;
const FLAG = /([BCLZ])\s*/iy;
const DECORATION = /([MNPQR])\s*(?=[⍞⍝"])/iy;
const PHRASE = /(?:([AIX])\s*(\d+)|([EF])\s*(\d+)\.(\d+))\s*/iy;

export function parseFields(text: string, { isLenient, layout }: PrimitiveRules): Field[] {
  let at = 0;

  function take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = at;
    const match = pattern.exec(text);
    if (match) at = pattern.lastIndex;
    return match;
  }

  function field(): Field {
    const literal = take(QUOTED);
    if (literal) return { type: 'T', width: 0, places: 0, flags: '', texts: { T: literal[1] } };
    const texts: Record<string, string> = {};
    let flags = '';
    for (;;) {
      const decoration = take(DECORATION);
      const flag = decoration ? undefined : take(FLAG);
      if (decoration) texts[decoration[1].toUpperCase()] = (take(QUOTED) ?? fail('SYNTAX'))[1];
      else if (flag) flags += flag[1].toUpperCase();
      else break;
    }
    const phrase = take(PHRASE) ?? fail('SYNTAX');
    const type = (phrase[1] ?? phrase[3]).toUpperCase() as Field['type'];
    const places = Number(phrase[5] ?? 0);
    if (places > MAX_PLACES || (type === 'E' && places === 0)) fail('DOMAIN');
    if (type === 'E' && layout.hasRoomyFields && /[BLZ]/.test(flags)) fail('SYNTAX');
    return { type, width: Number(phrase[2] ?? phrase[4]), places, flags, texts };
  }

  function list(depth: number): Field[] {
    if (depth > MAX_NESTING) fail('DEPTH');
    const fields: Field[] = [];
    do {
      const times = Number(take(REPEAT)?.[1] || 1);
      const group = take(/\(/y) ? list(depth + 1) : [field()];
      if (times < 1 || fields.length + times * group.length > MAX_FIELDS) fail('DOMAIN');
      for (let time = 0; time < times; time++) for (const member of group) fields.push(member);
    } while (take(/,/y) && !(isLenient && take(/\s*$/y)));
    return take(depth > 0 ? /\)\s*/y : /$/y) ? fields : fail('SYNTAX');
  }

  return list(0);
}
