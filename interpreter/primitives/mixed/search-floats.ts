// Hashing for floats that stays right under the comparison tolerance. Numbers are grouped by their
// leading bits, in groups wider than the tolerance, so all that equal a number lie in the groups of
// the two ends of its tolerance.
import { allocateIntegers, type Data } from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { equal } from '../scalar/arithmetic.ts';

const bits = new DataView(new ArrayBuffer(8));

/** How many low bits of a number to ignore: enough that its tolerance seldom spans two groups. */
function ignoredBits(tolerance: number): number {
  return Math.min(Math.max(Math.ceil(Math.log2(tolerance * 2 ** 53)) + 4, 0), 31);
}

/** Tells `found` where each wanted item first occurs, from 0; or the number of items if it does not. */
export function findFloats(
  among: Data,
  wanted: Data,
  settings: Settings,
  found: (at: number, place: number) => void,
): void {
  const ignored = ignoredBits(settings.tolerance);
  const shift = Math.clz32(among.length);
  const slotOf = (number: number): number => {
    bits.setFloat64(0, number + 0);
    const mixed = Math.imul(bits.getInt32(0), 0x85ebca6b) ^ (bits.getInt32(4) >>> ignored);
    return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> shift;
  };
  // Chains of indices plus one, in rising order, each without exact repeats.
  const first = allocateIntegers(2 ** (32 - shift));
  const next = allocateIntegers(among.length + 1);
  for (let at = 0; at < among.length; at++) {
    const slot = slotOf(among[at]);
    let [last, entry] = [0, first[slot]];
    for (; entry !== 0 && among[entry - 1] !== among[at]; entry = next[entry]) {
      last = entry;
      countWork(1);
    }
    if (entry === 0 && last === 0) first[slot] = at + 1;
    else if (entry === 0) next[last] = at + 1;
    countWork(2);
  }
  const firstEqual = (slot: number, number: number): number => {
    for (let entry = first[slot]; entry !== 0; entry = next[entry]) {
      if (equal(among[entry - 1], number, settings)) return entry - 1;
      countWork(1);
    }
    return among.length;
  };
  const reach = 2 * settings.tolerance;
  inChunks(wanted.length, (from, to) => {
    for (let at = from; at < to; at++) {
      const number = wanted[at];
      const nearer = slotOf(number * (1 - reach));
      const farther = slotOf(number * (1 + reach));
      const place = firstEqual(nearer, number);
      found(at, nearer === farther ? place : Math.min(place, firstEqual(farther, number)));
    }
  });
}
