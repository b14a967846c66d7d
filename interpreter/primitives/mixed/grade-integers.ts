// Grading a vector of integers in the arena: a radix sort by kernels, over only the bits in which the items
// differ. A pass takes up to DIGIT_BITS (11) bits, and no more than it takes to count the items.
// Up to MOST_RANKED (128) items, floats too, a kernel counts those that go before each.
import { allocate, allocateToFill, type AplArray, Kind, wider } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { leastOf, mostOf } from '../simd/extremes.ts';
import { addressFor } from '../simd/in-place.ts';
import { DISTRIBUTE, GRADE_BY_RANKS, TALLY } from '../simd/sorting.ts';
import { staged, unstage } from '../simd/staging.ts';
import { discard } from '../support/discard.ts';

/** The most bits that one pass sorts by: 2,048 counters, and as many places being written, stay in the cache. */
export const DIGIT_BITS = 11;
export const MOST_RANKED = 128;

/** Turns the bytes that each digit takes into the byte at which it starts. */
function accumulate(places: Int32Array): void {
  for (let digit = 0, sum = 0; digit < places.length; digit++) {
    sum += places[digit];
    places[digit] = sum - places[digit];
  }
}

/** The grade of up to MOST_RANKED numbers, or undefined where there is no room in the arena. */
export function gradeByRanks(vector: AplArray, descending: boolean, origin: number): AplArray | undefined {
  const out = allocateToFill(Kind.Integer, [vector.data.length]);
  const keys = out.address < 0 ? undefined : staged(vector, wider(vector.kind, Kind.Integer));
  if (!keys) return void discard(out);
  GRADE_BY_RANKS[keys.kind]()(keys.address, keys.data.length, Number(descending), origin, out.address);
  countWork(keys.data.length);
  unstage(keys, vector);
  return out;
}

/**
 * The grade, or undefined if the vector or the room to sort it is not in the arena. A vector that `isSpare` may
 * be written over.
 */
export function gradeIntegers(
  vector: AplArray,
  isSpare: boolean,
  descending: boolean,
  origin: number,
): AplArray | undefined {
  if (vector.data.length <= MOST_RANKED) return gradeByRanks(vector, descending, origin);
  let keys = addressFor(vector);
  if (keys < 0) return undefined;
  const count = vector.data.length;
  const least = leastOf(vector);
  const most = mostOf(vector);
  // Turning over every bit reverses the order.
  const [flip, base] = descending ? [-1, ~most] : [0, least];
  const bits = Math.max(1, 32 - Math.clz32(most - least));
  const passes = Math.ceil(bits / Math.min(DIGIT_BITS, 32 - Math.clz32(count)));
  const width = Math.ceil(bits / passes);
  const mask = (1 << width) - 1;
  const counters = allocate(Kind.Integer, [mask + 1]);
  // Passes write in turn to each of two orders, ending with the first, and to each of two lists of keys.
  const needed = passes === 1 ? 1 : passes === 2 || isSpare ? 3 : 4;
  const lists = Array.from({ length: needed }, () => allocateToFill(Kind.Integer, [count]));
  const [out, ...spares] = lists;
  const places = counters.address;
  const isInArena = places >= 0 && lists.every(({ address }) => address >= 0);
  for (let pass = 0, order = 0; pass < passes && isInArena; pass++) {
    const isLast = pass === passes - 1;
    const nextOrder = lists[(passes - 1 - pass) % 2].address;
    const nextKeys = isLast ? 0 : (lists.at(2 + (pass % 2)) ?? vector).address;
    const distribute = DISTRIBUTE[2 * Number(pass === 0) + Number(isLast)];
    if (pass > 0) counters.data.fill(0);
    for (let from = 0; from < count; from += POLL_INTERVAL) {
      const some = Math.min(POLL_INTERVAL, count - from);
      TALLY()(keys + 4 * from, 4 * some, places, flip, base, pass * width, mask);
      countWork(some);
    }
    accumulate(counters.data as Int32Array);
    for (let from = 0; from < count; from += POLL_INTERVAL) {
      const some = Math.min(POLL_INTERVAL, count - from);
      const indices = pass === 0 ? origin + from : order + 4 * from;
      distribute()(
        keys + 4 * from,
        4 * some,
        places,
        flip,
        base,
        pass * width,
        mask,
        indices,
        nextKeys,
        nextOrder,
      );
      countWork(some);
    }
    keys = nextKeys;
    order = nextOrder;
  }
  discard(counters);
  (isInArena ? spares : lists).forEach(discard);
  return isInArena ? out : undefined;
}
