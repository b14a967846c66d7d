// Writing the items of a flat array so that they read back exactly.
import { printedForm } from '../../../interpreter/characters/codes.ts';
import { type AplArray, type Data, isTextKind, Kind } from '../../../interpreter/values/array.ts';
import { exactNumeral } from '../../../interpreter/values/numerals.ts';

/** How a character is written between quotes, or undefined where it must be written by its number. */
export type Spelling = (code: number) => string | undefined;

/** What cannot be seen, would act on a terminal, or might be changed by an editor or taken for an underscore. */
export const UNSEEN = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}\ufffd\ufffe\uffff]/u;

/** Of the characters that are private to ⎕AV, only the underscored letters have a look of their own. */
export const inUnicode: Spelling = (code) => {
  const look = printedForm(code);
  if (look.codePointAt(0) !== code) return look.length === 2 ? look : undefined;
  return UNSEEN.test(look) || look === '\u0332' ? undefined : look;
};

/** Quoted runs and numbered ones, with commas between. */
export function textItems(codes: Data, spell: Spelling): string {
  const runs: string[] = [];
  for (let at = 0; at < codes.length;) {
    const start = at;
    let quoted = '';
    for (let look; at < codes.length && (look = spell(codes[at])) !== undefined; at++) quoted += look;
    if (at === start) while (at < codes.length && spell(codes[at]) === undefined) at++;
    runs.push(quoted ? `'${quoted.replaceAll("'", "''")}'` : `(⎕UCS ${codes.subarray(start, at).join(' ')})`);
  }
  return runs.join(',') || "''";
}

export function itemsOf(kind: Kind, data: Data, spell: Spelling): string {
  return isTextKind(kind) ? textItems(data, spell) : Array.from(data, exactNumeral).join(' ') || '0';
}

/** The whole array as one expression. `items` may stop short where they would only repeat. */
export function literalOf({ kind, shape, data }: AplArray, spell: Spelling, items = data): string {
  const isVector = shape.length === 1 && items.length === data.length;
  const isPlain =
    shape.length === 0 || (isVector && data.length !== 1 && (data.length > 0 || isTextKind(kind)));
  return (isPlain ? '' : `${shape.join(' ')}⍴`) + itemsOf(kind, items, spell);
}
