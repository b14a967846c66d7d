// The limit of --thread-heap, which each worker checks for itself. V8's own limit lies far above that, because V8
// ends the whole process, and not just the thread, when one allocation goes well past it.
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { MEGABYTE } from '../../accounts/account.ts';

/** The status with which a worker exits when its heap is too large. */
export const HEAP_EXCEEDED = 70;

/** The longest string and the longest list that V8 makes are each a gigabyte. */
const LEAST_MARGIN_MEGABYTES = 4096;
/** Storing or opening a workspace cannot be interrupted, and may take several times its size. */
const MARGIN_PER_BYTE_OF_CORE = 4;
/** The part of the limit by which the heap must grow before garbage is collected again. */
const SHARE_BETWEEN_COLLECTIONS = 1 / 8;

/** V8's limit for a worker, in megabytes: past all that could be allocated between two checks. */
export const engineLimit = (heapMegabytes: number, coreMegabytes: number): number =>
  heapMegabytes + Math.max(LEAST_MARGIN_MEGABYTES, MARGIN_PER_BYTE_OF_CORE * coreMegabytes);

const usedBytes = (): number => getHeapStatistics().used_heap_size;

/** V8 gives `gc` only to a context made after the flag is set. */
function collector(): () => void {
  setFlagsFromString('--expose-gc');
  return runInNewContext('gc') as () => void;
}

/** Gives a check that ends this thread if more than the limit is live. */
export function heapCheck(megabytes: number): () => void {
  const limit = megabytes * MEGABYTE;
  let collectAbove = limit;
  let collect: (() => void) | undefined;
  return () => {
    if (usedBytes() <= collectAbove) return;
    (collect ??= collector())();
    const live = usedBytes();
    if (live > limit) process.exit(HEAP_EXCEEDED);
    collectAbove = Math.max(limit, live + limit * SHARE_BETWEEN_COLLECTIONS);
  };
}
