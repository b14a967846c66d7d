// Grading lines of whole numbers in the arena. As many items of a line as fit are packed into one key of KEY_BITS
// (30), and the lines are graded by each such key in turn, from the last.
import { allocateToFill, type AplArray, type Data, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { leastOf, mostOf } from '../simd/extremes.ts';
import { discard } from '../support/discard.ts';
import { specialise } from '../support/specialise.ts';
import { gradeIntegers } from './grade-integers.ts';

const KEY_BITS = 30;

/** Items in lines: line L's item I is at L×lineStep + I×step. */
export interface Lines {
  readonly data: Data;
  readonly count: number;
  readonly lineStep: number;
  readonly length: number;
  readonly step: number;
}

/** Makes the keys from `from` up to `to`, of the items from `first` up to `last`. */
// prettier-ignore
const keysLoop = specialise(
  ({ data, lineStep, step }: Lines, order: Data | undefined, origin: number, first: number, last: number,
    least: number, bits: number, keys: Data, from: number, to: number) => {
    for (let line = from; line < to; line++) {
      let at = (order ? order[line] - origin : line) * lineStep + first * step;
      let key = 0;
      for (let item = first; item < last; item++, at += step) key = (key << bits) | (data[at] - least);
      keys[line] = key;
    }
  },
);

/** Leaves in `next` the items of `order` that it picks. */
function compose(order: Int32Array, next: Int32Array, origin: number): void {
  for (let at = 0; at < next.length; at++) next[at] = order[next[at] - origin];
  countWork(next.length);
}

/** The grade of lines of the array's items, or undefined if the room to sort them is not in the arena. */
export function gradeLines(
  array: AplArray,
  lines: Lines,
  descending: boolean,
  origin: number,
): AplArray | undefined {
  const lowest = array.kind === Kind.Boolean ? 0 : leastOf(array);
  const bits = array.kind === Kind.Boolean ? 1 : Math.max(1, 32 - Math.clz32(mostOf(array) - lowest));
  const perKey = Math.max(1, Math.floor(KEY_BITS / bits));
  const least = perKey === 1 ? 0 : lowest;
  const keys = allocateToFill(Kind.Integer, [lines.count]);
  let order: AplArray | undefined;
  for (let last = lines.length; last > 0 && keys.address >= 0; last -= perKey) {
    const first = Math.max(0, last - perKey);
    for (let from = 0; from < lines.count; from += POLL_INTERVAL) {
      const to = Math.min(lines.count, from + POLL_INTERVAL);
      keysLoop(array.kind)(lines, order?.data, origin, first, last, least, bits, keys.data, from, to);
      countWork((to - from) * (last - first));
    }
    const next = gradeIntegers(keys, true, descending, origin);
    if (order && next) compose(order.data as Int32Array, next.data as Int32Array, origin);
    if (order) discard(order);
    if (!(order = next)) break;
  }
  discard(keys);
  return order;
}
