// Temporary integer arrays, for searching, sorting and dealing.
import { allocateData, Kind } from '../../values/array.ts';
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
