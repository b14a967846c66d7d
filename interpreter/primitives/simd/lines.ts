// Running the kernels that search and scan a line of an array in the arena, POLL_INTERVAL (65,536) items
// at a time.
import { type AplArray, ITEM_SHIFTS, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { addressFor, type ArenaKernel, arenaKernel } from './in-place.ts';

type ByGlyph = ReadonlyMap<string, ArenaKernel>;

const named = (prefix: string, glyphs: string): ByGlyph =>
  new Map(Array.from(glyphs, (glyph) => [glyph, arenaKernel(`${prefix} ${glyph}`)]));

/** By kind. On Booleans, `⌊` is `∧` and `⌈` is `∨`. */
const SCANS = [
  new Map([...named('scan b', '+∧∨≠'), ['⌊', arenaKernel('scan b ∧')], ['⌈', arenaKernel('scan b ∨')]]),
  named('scan i', '+⌈⌊'),
];
const [FIND_BYTE, FIND_INTEGER] = ['find b', 'find i'].map(arenaKernel);

/**
 * How many of `count` adjacent items come before the first that is exactly `item`. The array is not of floats,
 * and the item is an integer.
 */
export function findInLine(item: number, array: AplArray, start: number, count: number): number {
  const address = addressFor(array, count);
  const { kind, data } = array;
  const shift = ITEM_SHIFTS[kind];
  if (shift === 0 && item >>> 8 !== 0) return count;
  for (let from = 0; from < count; from += POLL_INTERVAL) {
    const some = Math.min(count - from, POLL_INTERVAL);
    const first = start + from;
    let passed = 0;
    if (address < 0) while (passed < some && data[first + passed] !== item) passed++;
    else
      passed = (shift ? FIND_INTEGER : FIND_BYTE)()(address + (first << shift), some << shift, item) >> shift;
    countWork(passed + 1);
    if (passed < some) return from + passed;
  }
  return count;
}

export const scansByVectors = (glyph: string, kind: Kind): boolean =>
  kind < Kind.Float && SCANS[kind].has(glyph);

/**
 * Goes on with a scan from `start`, for up to `count` items, and tells how many it has done. `out` has the
 * result before `start`. The count is at most POLL_INTERVAL.
 */
export function scanInPlace(
  glyph: string,
  array: AplArray,
  out: AplArray,
  start: number,
  count: number,
): number {
  const kernel = array.kind < Kind.Float ? SCANS[array.kind].get(glyph) : undefined;
  if (!kernel || out.kind !== (glyph === '+' ? Kind.Integer : array.kind)) return 0;
  const from = addressFor(array);
  const to = out.address;
  if (from < 0 || to < 0) return 0;
  return kernel()(from + (start << ITEM_SHIFTS[array.kind]), to + (start << ITEM_SHIFTS[out.kind]), count);
}
