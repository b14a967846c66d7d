// Floats that are all whole, as the integers that they are: those index, hash and sort in half the time.
// From MIN_IN_PLACE (16) items in the arena, a kernel converts and checks them at once.
import { allocateToFill, type AplArray, copyAs, Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { discard } from '../support/discard.ts';
import { addressFor } from './in-place.ts';
import { AS_INTEGERS } from './indices.ts';

/** So many are looked at before any room is taken, since most arrays with a fraction have one early. */
const SAMPLE = 8;

function areIntegers(data: Float64Array, count: number): boolean {
  for (let at = 0; at < count; at++) if ((data[at] | 0) !== data[at]) return false;
  return true;
}

/** The integers, or else the array itself. */
export function asIntegersIfWhole(array: AplArray): AplArray {
  if (array.kind !== Kind.Float) return array;
  const count = array.data.length;
  if (!areIntegers(array.data as Float64Array, Math.min(count, SAMPLE))) return array;
  const from = addressFor(array);
  const out = from < 0 ? undefined : allocateToFill(Kind.Integer, array.shape);
  if (!out || out.address < 0) {
    if (out) discard(out);
    return areIntegers(array.data as Float64Array, count) ? copyAs(Kind.Integer, array) : array;
  }
  for (let at = 0; at < count; at += POLL_INTERVAL) {
    // The kernel takes at least four, so it may go over some again.
    const start = Math.min(at, count - 4);
    const some = Math.min(POLL_INTERVAL, count - start);
    countWork(some);
    if (AS_INTEGERS()(from + 8 * start, some, out.address + 4 * start) === 0) {
      discard(out);
      return array;
    }
  }
  return out;
}
