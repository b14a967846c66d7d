// Giving up an array that a primitive made for its own use.
import { type AplArray, ITEM_BYTES } from '../../values/array.ts';
import { charge } from '../../values/budget.ts';
import { recycle } from '../../values/store-pool.ts';

/** Frees the array and takes back its charge, so that trying another method needs no more room. */
export function discard(array: AplArray): void {
  charge(-array.data.length * ITEM_BYTES[array.kind]);
  recycle(array);
}
