// Compression and expansion.
// Fast path: along the last axis, every item is stored and the mask only moves the place on, so there is no branch.
import { fail } from '../../errors.ts';
import type { Settings } from '../../machine/settings.ts';
import { along, atMostVector, booleanArray, withLength } from '../../values/arguments.ts';
import {
  allocate,
  allocateFilled,
  type AplArray,
  boxed,
  copyRun,
  type Data,
  type Value,
} from '../../values/array.ts';
import { POLL_INTERVAL, spend } from '../../values/budget.ts';
import { specialise } from '../specialise.ts';
import { reshapeTo } from './shape.ts';

const compressLoop = specialise(
  (mask: Data, from: number, to: number, data: Data, start: number, out: Data, place: number) => {
    for (let at = from; at < to; at++) {
      out[place] = data[start + at];
      place += mask[at];
    }
    return place;
  },
);

function countOnes(mask: Data): number {
  let ones = 0;
  for (let at = 0; at < mask.length; at++) ones += mask[at];
  return ones;
}

const maskOf = (value: Value, settings: Settings): Data =>
  booleanArray(atMostVector(boxed(value)), settings).data;

/** A single item stands for as many as are wanted along the axis. */
function extended(array: AplArray, axis: number, length: number): AplArray {
  return array.data.length === 1 ? reshapeTo(array, withLength(array.shape, axis, length)) : array;
}

export function compress(left: Value, right: Value, axis: number, settings: Settings): Value {
  const mask = maskOf(left, settings);
  const array = extended(boxed(right), axis, mask.length);
  if (mask.length === 1) return mask[0] ? array : allocate(array.kind, withLength(array.shape, axis, 0));
  const { outer, length, inner } = along(array.shape, axis);
  if (length !== mask.length) fail('LENGTH');
  const out = allocate(array.kind, withLength(array.shape, axis, countOnes(mask)));
  // Stopping at the last 1 keeps the spare stores inside the result.
  const end = mask.lastIndexOf(1) + 1;
  const loop = compressLoop(array.kind);
  for (let block = 0, place = 0; block < outer && out.data.length > 0; block++) {
    for (let from = 0; from < end; from += POLL_INTERVAL) {
      const to = Math.min(end, from + POLL_INTERVAL);
      spend((to - from) * inner);
      if (inner === 1) place = loop(mask, from, to, array.data, block * length, out.data, place);
      for (let at = from; at < to && inner > 1; at++) {
        if (mask[at]) copyRun(array.data, (block * length + at) * inner, out.data, place, inner);
        place += mask[at] * inner;
      }
    }
  }
  return out;
}

export function expand(left: Value, right: Value, axis: number, settings: Settings): Value {
  const mask = maskOf(left, settings);
  const ones = countOnes(mask);
  const array = extended(boxed(right), axis, ones);
  const { length, inner } = along(array.shape, axis);
  if (length !== ones) fail('LENGTH');
  const out = allocateFilled(array.kind, withLength(array.shape, axis, mask.length));
  for (let from = 0, to = 0; from < array.data.length;) {
    for (let at = 0; at < mask.length; at++, to += inner) {
      if (!mask[at]) continue;
      copyRun(array.data, from, out.data, to, inner);
      from += inner;
      spend(inner);
    }
  }
  return out;
}
