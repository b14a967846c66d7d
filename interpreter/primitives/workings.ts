import { allocate, type AplArray, Kind } from '../values/array.ts';
import { recycle } from '../values/spares.ts';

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
