// Compression and expansion.
// Fast path: compression along a last axis of at least MIN_KERNEL_ITEMS (64) goes through a kernel without
// branches. Otherwise cells are copied one at a time.
import { fail } from '../../errors/errors.ts';
import { along, atMostVector, booleanArray, withLength } from '../../values/arguments.ts';
import {
  allocate,
  allocateFilled,
  allocateToFill,
  type AplArray,
  asArray,
  copyRun,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { fold } from '../operators/reduce.ts';
import { scalarDyad } from '../scalar/functions.ts';
import { compressInPieces, MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { reshapeTo } from './shape.ts';

const maskOf = (value: Value, settings: Settings): AplArray =>
  booleanArray(atMostVector(asArray(value)), settings);

const countOnes = (mask: AplArray, settings: Settings): number =>
  mask.data.length === 0 ? 0 : fold(scalarDyad('+'), mask, 0, 1, mask.data.length, settings);

/** Extends a one-item array to `length` along the axis. Any other array stays as it is. */
function extended(array: AplArray, axis: number, length: number): AplArray {
  return array.data.length === 1 ? reshapeTo(array, withLength(array.shape, axis, length)) : array;
}

export function compress(left: Value, right: Value, axis: number, settings: Settings): Value {
  const truths = maskOf(left, settings);
  const mask = truths.data;
  const array = extended(asArray(right), axis, mask.length);
  if (mask.length === 1) return mask[0] ? array : allocate(array.kind, withLength(array.shape, axis, 0));
  const { length, inner } = along(array.shape, axis);
  if (length !== mask.length) fail('LENGTH');
  const out = allocateToFill(array.kind, withLength(array.shape, axis, countOnes(truths, settings)));
  for (let block = 0, place = 0; place < out.data.length; block++) {
    if (inner === 1 && length >= MIN_KERNEL_ITEMS) {
      place = compressInPieces(mask, array, block * length, out.data, place);
      continue;
    }
    for (let at = 0; at < length; at++) {
      if (mask[at]) copyRun(array.data, (block * length + at) * inner, out.data, place, inner);
      place += mask[at] * inner;
      countWork(inner);
    }
  }
  return out;
}

export function expand(left: Value, right: Value, axis: number, settings: Settings): Value {
  const truths = maskOf(left, settings);
  const mask = truths.data;
  const ones = countOnes(truths, settings);
  const array = extended(asArray(right), axis, ones);
  const { length, inner } = along(array.shape, axis);
  if (length !== ones) fail('LENGTH');
  const out = allocateFilled(array.kind, withLength(array.shape, axis, mask.length));
  for (let from = 0, to = 0; from < array.data.length;) {
    for (let at = 0; at < mask.length; at++, to += inner) {
      if (!mask[at]) continue;
      copyRun(array.data, from, out.data, to, inner);
      from += inner;
      countWork(inner);
    }
  }
  return out;
}
