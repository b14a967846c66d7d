// A pool of ordinary typed arrays that are finished with, kept for the next array of the same size. A new one
// costs a call to the allocator if it is small, and a fault for each page if not.
import { freeBlock } from './arena.ts';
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

/** Gives an array's store back to the arena or to the pool. Nothing may use the array afterwards. */
export function recycle(array: AplArray): void {
  if (array.block !== undefined) freeBlock(array);
  else if (!array.room) recycleStore(array.data);
}

/** Gives the pool a store that nothing will use again. One that lies inside another is left alone. */
export function recycleStore(data: Data): void {
  const size = data.byteLength;
  if (size === 0 || size > MOST_BYTES || data.byteOffset !== 0) return;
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
