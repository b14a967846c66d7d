// A pool of typed arrays that are finished with, kept for the next array of the same size. A new one costs
// more than most of the work done on it: a call to the allocator if it is small, a fault for each page if
// not.
import type { AplArray, Data } from './array.ts';

/**
 * The pool's limits. It belongs to no workspace, so a thread keeps only so much, and only until its machine
 * pauses.
 */
const MOST_BYTES = 1 << 27;
const MOST_SIZES = 64;
const MOST_OF_A_SIZE = 4;

const pool = new Map<number, Data[]>();
let bytes = 0;

const keyOf = (count: number, itemBytes: number): number => count * 4 + (itemBytes >> 2);

export function emptyPool(): void {
  if (pool.size > 0) pool.clear();
  bytes = 0;
}

/** Gives an array's store to the pool. Nothing may use the array afterwards. */
export function recycle({ data, room }: AplArray): void {
  const size = data.length * data.BYTES_PER_ELEMENT;
  if (room || size > MOST_BYTES) return;
  if (bytes + size > MOST_BYTES || pool.size >= MOST_SIZES) emptyPool();
  const key = keyOf(data.length, data.BYTES_PER_ELEMENT);
  let stores = pool.get(key);
  if (!stores) pool.set(key, (stores = []));
  if (stores.length === MOST_OF_A_SIZE) return;
  stores.push(data);
  bytes += size;
}

/** Takes a store of this size from the pool, if it has one. The store still holds what its last array did. */
export function takeFromPool(count: number, itemBytes: number): Data | undefined {
  const data = bytes > 0 ? pool.get(keyOf(count, itemBytes))?.pop() : undefined;
  if (data) bytes -= count * itemBytes;
  return data;
}
