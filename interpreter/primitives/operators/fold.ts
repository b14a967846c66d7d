// Reducing one line of an array.
// Methods, of which the first that applies is used:
// - from MIN_IN_PLACE (16) adjacent items in the arena: the kernels of simd/rows.ts, within their limits;
// - `∧` or `∨` on more than SHORT_LINE (24) adjacent Booleans, and so `⌊` or `⌈`: a search for the first item
//   that decides. `≠` and `=` count the ones;
// - more than MIN_KERNEL_ITEMS (64) adjacent items: a SIMD kernel by pieces, if the function has one;
// - otherwise: a loop of its own for each function and kind.
import { type AplArray, copyAs, type Data, ITEM_BYTES, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { finite } from '../scalar/extension.ts';
import { formFor, type OnNumbers, type ScalarDyad, scalarDyad } from '../scalar/functions.ts';
import { addressFor } from '../simd/in-place.ts';
import { LANES } from '../simd/layout.ts';
import { findInLine } from '../simd/lines.ts';
import { foldInPieces, MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { foldRow } from '../simd/rows.ts';
import { specialise } from '../support/specialise.ts';

const SHORT_LINE = 24;
const PLUS = scalarDyad('+');

const foldLoop = specialise(
  (
    on: OnNumbers,
    data: Data,
    at: number,
    step: number,
    count: number,
    result: number,
    settings: Settings,
  ) => {
    for (; count > 0; count--, at -= step) {
      result = on(data[at], result, settings);
      if (result - result !== 0) break;
    }
    return result;
  },
);

/** Reduces adjacent Booleans by a search or a count. Undefined where neither serves. */
// prettier-ignore
function foldBooleans({ glyph }: ScalarDyad, array: AplArray, start: number, count: number, settings: Settings): number | undefined {
  if (glyph === '∨' || glyph === '⌈') return Number(findInLine(1, array, start, count) < count);
  if (glyph === '∧' || glyph === '⌊') return Number(findInLine(0, array, start, count) === count);
  if (glyph !== '≠' && glyph !== '=') return undefined;
  return (fold(PLUS, array, start, 1, count, settings) + (glyph === '=' ? count + 1 : 0)) % 2;
}

/** Reduces `count` items, `step` apart, from right to left. There must be at least one. */
// prettier-ignore
export function fold(
  dyad: ScalarDyad, array: AplArray, start: number, step: number, count: number, settings: Settings,
): number {
  const address = step === 1 ? addressFor(array, count) : -1;
  const inPlace = address < 0 ? NaN : foldRow(dyad.glyph, array.kind, address + start * ITEM_BYTES[array.kind], count);
  if (!Number.isNaN(inPlace)) return inPlace;
  const isLongMask = array.kind === Kind.Boolean && step === 1 && count > SHORT_LINE;
  const truth = isLongMask ? foldBooleans(dyad, array, start, count, settings) : undefined;
  if (truth !== undefined) return truth;
  const loop = foldLoop((dyad.id << 2) | array.kind);
  const on = formFor(dyad, array.kind);
  let result = array.data[start + (count - 1) * step];
  let left = count - 1;
  const folded = step === 1 && left >= MIN_KERNEL_ITEMS ? foldInPieces(dyad.glyph, array, start, left, result) : undefined;
  if (folded !== undefined) [result, left] = [finite(folded) + 0, left % LANES];
  for (; left > 0; left -= POLL_INTERVAL) {
    const some = Math.min(left, POLL_INTERVAL);
    result = finite(loop(on, array.data, start + (left - 1) * step, step, some, result, settings));
    countWork(some);
  }
  return result;
}

/** Stores a result, in a wider array if this one cannot hold it. */
export function store(out: AplArray, at: number, result: number): AplArray {
  out.data[at] = result;
  if (out.data[at] === result) return out;
  const floats = copyAs(Kind.Float, out);
  floats.data[at] = finite(result);
  return floats;
}
