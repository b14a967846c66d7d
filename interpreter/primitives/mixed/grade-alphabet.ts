// Dyadic grade, as in APL2: text is graded by the places of its characters in the left argument. That may have
// several axes. The last decides first, over the whole of a row, and each earlier one only breaks ties.
import { fail } from '../../errors/errors.ts';
import {
  allocateToFill,
  type AplArray,
  chargeList,
  countOf,
  isText,
  Kind,
  type Value,
} from '../../values/array.ts';
import { inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { grade } from './grade.ts';

/** What an entry of a Map takes in V8. */
const ENTRY_BYTES = 48;

function textArray(value: Value): AplArray {
  if (typeof value === 'number' || !(isText(value) || value.data.length === 0)) fail('DOMAIN');
  return value.shape.length === 0 ? fail('RANK') : value;
}

/** For each character of the alphabet, the least index at which it stands along this axis. */
function placesAlong({ shape, data }: AplArray, axis: number): Map<number, number> {
  const [places, step] = [new Map<number, number>(), countOf(shape, axis + 1)];
  inChunks(data.length, (from, to) => {
    const known = places.size;
    for (let at = from; at < to; at++) {
      const place = Math.floor(at / step) % shape[axis];
      if (place < (places.get(data[at]) ?? Infinity)) places.set(data[at], place);
    }
    chargeList(places.size - known, ENTRY_BYTES);
  });
  return places;
}

/** Grades along the first axis. Characters that the alphabet lacks come after the rest, and are all equal. */
export function gradeByAlphabet(left: Value, right: Value, descending: boolean, settings: Settings): Value {
  const [alphabet, { shape, data }] = [textArray(left), textArray(right)];
  const [rank, width] = [alphabet.shape.length, countOf(shape, 1)];
  const keys = allocateToFill(Kind.Integer, [shape[0], rank * width]);
  for (let axis = 0; axis < rank; axis++) {
    const [places, absent] = [placesAlong(alphabet, axis), alphabet.shape[axis]];
    const first = (rank - 1 - axis) * width;
    inChunks(data.length, (from, to) => {
      const out = keys.data;
      for (let at = from; at < to; at++) {
        const column = at % width;
        out[(at - column) * rank + first + column] = places.get(data[at]) ?? absent;
      }
    });
  }
  return grade(keys, 1, descending, settings);
}
