// Inner products of Booleans that give Booleans, such as `∨.∧` and `≠.∧`. The rows of the right argument are
// packed 32 items to a word, and combined a word at a time. It is used from MIN_ROWS (4) rows and MIN_COLUMNS
// (8) columns.
import { allocateToFill, type AplArray, type Data, Kind } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { formFor, resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { withTables } from '../support/work-arrays.ts';
import type { InnerLayout } from './inner-layout.ts';

const MIN_ROWS = 4;
const MIN_COLUMNS = 8;

/** Each fold is `∨` or `≠`, or one of those with its terms and its result inverted. */
const FOLDS: Partial<Record<string, { readonly parity: boolean; readonly inverted: number }>> = {
  '∨': { parity: false, inverted: 0 },
  '⌈': { parity: false, inverted: 0 },
  '∧': { parity: false, inverted: 1 },
  '⌊': { parity: false, inverted: 1 },
  '≠': { parity: true, inverted: 0 },
  '=': { parity: true, inverted: 1 },
};

function packRow(items: Data, start: number, count: number, bits: Int32Array, place: number): void {
  for (let from = 0; from < count; from += 32) {
    let word = 0;
    for (let at = Math.min(count, from + 32) - 1; at >= from; at--) word = (word << 1) | items[start + at];
    bits[place++] = word;
  }
}

function unpackRow(bits: Int32Array, inverted: number, items: Data, start: number, count: number): void {
  for (let at = 0; at < count; at++) items[start + at] = ((bits[at >> 5] >> at) & 1) ^ inverted;
}

/**
 * Folds the terms of one row of the result into `sums`. Bit `2×A + B` of `table` is the term for items A and B.
 */
// prettier-ignore
function foldRow(
  items: Data, start: number, length: number, table: number, parity: boolean, bits: Int32Array, sums: Int32Array,
): void {
  const words = sums.length;
  for (let at = 0; at < length; at++) {
    const terms = (table >> (2 * items[start + at])) & 3;
    if (terms === 0) continue;
    const flip = -(terms & 1);
    const keep = -(terms >> 1) ^ flip;
    const row = at * words;
    if (parity) for (let word = 0; word < words; word++) sums[word] ^= (bits[row + word] & keep) ^ flip;
    else for (let word = 0; word < words; word++) sums[word] |= (bits[row + word] & keep) ^ flip;
    countWork(words);
  }
}

/** The product, or undefined where this method does not apply. */
// prettier-ignore
export function bitProduct(
  f: ScalarDyad, g: ScalarDyad, a: AplArray, b: AplArray, layout: InnerLayout, settings: Settings,
): AplArray | undefined {
  const { shape, rows, length, columns } = layout;
  const fold = FOLDS[f.glyph];
  if (!fold || rows < MIN_ROWS || columns < MIN_COLUMNS) return undefined;
  if (a.kind !== Kind.Boolean || b.kind !== Kind.Boolean) return undefined;
  if (resultKind(g.yields, Kind.Boolean) !== Kind.Boolean) return undefined;
  const on = formFor(g, Kind.Boolean);
  let table = 0;
  for (let pair = 0; pair < 4; pair++) table |= (on(pair >> 1, pair & 1, settings) ^ fold.inverted) << pair;
  const words = Math.ceil(columns / 32);
  const out = allocateToFill(Kind.Boolean, shape);
  withTables((lend) => {
    const bits = lend(length * words, false);
    const sums = lend(words, false);
    for (let row = 0; row < length; row++) {
      packRow(b.data, row * columns, columns, bits, row * words);
      countWork(columns);
    }
    for (let row = 0; row < rows; row++) {
      foldRow(a.data, row * length, length, table, fold.parity, bits, sums.fill(0));
      unpackRow(sums, fold.inverted, out.data, row * columns, columns);
      countWork(length + columns);
    }
  });
  return out;
}
