// Temporary integer arrays, for searching, sorting and dealing.
import { allocateData, type AplArray, copyAs, Kind } from '../../values/array.ts';
import { recycleStore } from '../../values/store-pool.ts';

/** Lends `work` integer tables that are reused afterwards, all but one that it gives back. */
export function withTables<T>(work: (table: (length: number, zeroed?: boolean) => Int32Array) => T): T {
  const lent: Int32Array[] = [];
  const result = work((length, zeroed = true) => {
    const table = allocateData(Kind.Integer, length, zeroed) as Int32Array;
    lent.push(table);
    return table;
  });
  for (const table of lent) if (table !== result) recycleStore(table);
  return result;
}

/** Floats that are all whole, as the integers that they are: those hash and sort in half the time. */
export function asIntegersIfWhole(array: AplArray): AplArray {
  if (array.kind !== Kind.Float) return array;
  const { data } = array;
  for (let at = 0; at < data.length; at++) if ((data[at] | 0) !== data[at]) return array;
  return copyAs(Kind.Integer, array);
}
