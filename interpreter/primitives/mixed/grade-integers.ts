// Grading a vector of integers in the arena: a radix sort by kernels, over only the bits in which the items
// differ. A pass takes up to DIGIT_BITS (11) bits, and no more than it takes to count the items.
import { allocate, allocateToFill, type AplArray, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { discard } from '../support/discard.ts';
import { addressFor, arenaKernel } from '../simd/in-place.ts';
import { rangeOf } from '../simd/pieces.ts';

/** The most bits that one pass sorts by: 2,048 counters, and as many places being written, stay in the cache. */
export const DIGIT_BITS = 11;

const TALLY = arenaKernel('tally');
/** By 2 for a first pass, and 1 for a last. */
const DISTRIBUTE = ['00', '01', '10', '11'].map((ends) => arenaKernel(`distribute ${ends}`));

/** Turns the bytes that each digit takes into the byte at which it starts. */
function accumulate(places: Int32Array): void {
  for (let digit = 0, sum = 0; digit < places.length; digit++) {
    sum += places[digit];
    places[digit] = sum - places[digit];
  }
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
  let keys = addressFor(vector);
  if (keys < 0) return undefined;
  const count = vector.data.length;
  const [least, most] = rangeOf(Kind.Integer, vector.data);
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
