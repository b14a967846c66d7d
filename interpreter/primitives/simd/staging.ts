// Bringing an operand to where a kernel can take it.
import { allocateToFill, type AplArray, type Kind } from '../../values/array.ts';
import { discard } from '../support/discard.ts';
import { addressFor } from './in-place.ts';

/** The most items that are copied, so that a fast path needs little more room than a plain one. */
export const MOST_STAGED = 1 << 16;

/** The array if it is of this kind and in the arena, or else a copy that is, if one can be had. */
export function staged(array: AplArray, kind: Kind): AplArray | undefined {
  if (array.kind === kind && (array.address >= 0 || addressFor(array) >= 0)) return array;
  if (array.data.length > MOST_STAGED) return undefined;
  const copy = allocateToFill(kind, array.shape);
  if (copy.address < 0) return void discard(copy);
  copy.data.set(array.data);
  return copy;
}

/** Gives up what `staged` gave for an array. */
export function unstage(copy: AplArray | undefined, array: AplArray | undefined): void {
  if (copy !== undefined && copy !== array) discard(copy);
}
