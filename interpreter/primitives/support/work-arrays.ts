// Temporary integer arrays, for searching, sorting and dealing.
import { allocate, type AplArray, copyAs, Kind } from '../../values/array.ts';
import { recycle } from '../../values/store-pool.ts';

/** Lends `work` integer tables that are reused afterwards, all but one that it gives back. */
export function withTables<T>(work: (table: (length: number, zeroed?: boolean) => Int32Array) => T): T {
  const lent: AplArray[] = [];
  const result = work((length, zeroed = true) => {
    const array = allocate(Kind.Integer, [length], zeroed);
    lent.push(array);
    return array.data as Int32Array;
  });
  for (const array of lent) if (array.data !== result) recycle(array);
  return result;
}

/** Floats that are all whole, as the integers that they are: those hash and sort in half the time. */
export function asIntegersIfWhole(array: AplArray): AplArray {
  if (array.kind !== Kind.Float) return array;
  const { data } = array;
  for (let at = 0; at < data.length; at++) if ((data[at] | 0) !== data[at]) return array;
  return copyAs(Kind.Integer, array);
}
