// Hashing for floats that stays right under the comparison tolerance. Numbers are grouped by their
// leading bits, in groups wider than the tolerance, so all that equal a number lie in the groups of
// the two ends of its tolerance.
import { allocateIntegers, type Data } from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { equal } from '../scalar/arithmetic.ts';

/** Walking a chain no longer than this is counted with the item that it is for. */
const SHORT_CHAIN = 8;

const bits = new DataView(new ArrayBuffer(8));

/** How many low bits of a number to ignore: enough that its tolerance seldom spans two groups. */
export function ignoredBits(tolerance: number): number {
  return Math.min(Math.max(Math.ceil(Math.log2(tolerance * 2 ** 53)) + 4, 0), 31);
}

/** The distinct numbers of an array, in chains of their indices plus one. Each chain is in rising order. */
class Groups {
  private readonly ignored: number;
  private readonly shift: number;
  private readonly first: Int32Array;
  private readonly next: Int32Array;

  constructor(
    private readonly among: Data,
    private readonly settings: Settings,
  ) {
    this.ignored = ignoredBits(settings.tolerance);
    this.shift = Math.clz32(among.length);
    this.first = allocateIntegers(2 ** (32 - this.shift));
    this.next = allocateIntegers(among.length + 1);
  }

  add(from: number, to: number): void {
    const { among, first, next } = this;
    for (let at = from; at < to; at++) {
      const number = among[at];
      const slot = this.slotOf(number);
      let last = 0;
      let entry = first[slot];
      let passed = 0;
      for (; entry !== 0 && among[entry - 1] !== number; entry = next[entry], passed++) last = entry;
      if (entry === 0 && last === 0) first[slot] = at + 1;
      else if (entry === 0) next[last] = at + 1;
      if (passed > SHORT_CHAIN) countWork(passed);
    }
  }

  /** Where the wanted item at this place first occurs, from 0; or the number of items if it does not. */
  placeOf(wanted: Data, at: number): number {
    const { among, first, next, settings } = this;
    const number = wanted[at];
    const reach = 2 * settings.tolerance;
    const farther = this.slotOf(number * (1 + reach));
    let place = among.length;
    for (let slot = this.slotOf(number * (1 - reach)); ; slot = farther) {
      let entry = first[slot];
      let passed = 0;
      for (; entry !== 0 && !equal(among[entry - 1], number, settings); passed++) entry = next[entry];
      if (entry !== 0 && entry <= place) place = entry - 1;
      if (passed > SHORT_CHAIN) countWork(passed);
      if (slot === farther) return place;
    }
  }

  private slotOf(number: number): number {
    bits.setFloat64(0, number + 0, true);
    const mixed = Math.imul(bits.getInt32(4, true), 0x85ebca6b) ^ (bits.getInt32(0, true) >>> this.ignored);
    return Math.imul(mixed ^ (mixed >>> 15), 0x9e3779b1) >>> this.shift;
  }
}

/** Tells `found` where each wanted item first occurs, from 0; or the number of items if it does not. */
export function findFloats(
  among: Data,
  wanted: Data,
  settings: Settings,
  found: (at: number, place: number) => void,
): void {
  const groups = new Groups(among, settings);
  inChunks(among.length, (from, to) => groups.add(from, to));
  inChunks(wanted.length, (from, to) => {
    for (let at = from; at < to; at++) found(at, groups.placeOf(wanted, at));
  });
}
