// Integers that stand for truth values, such as those of `2|N` or `A×B`.
import { allocateToFill, type AplArray, Kind } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { MIN_IN_PLACE } from '../simd/in-place.ts';
import { zip } from './extension.ts';
import { type ScalarDyad, scalarDyad } from './functions.ts';

const OR = scalarDyad('∨');

/** The same items as Booleans: DOMAIN ERROR if one is not 0 or 1. */
export const truthsOf = (array: AplArray, settings: Settings): AplArray =>
  zip(
    OR,
    array,
    0,
    1,
    array,
    0,
    1,
    allocateToFill(Kind.Boolean, array.shape),
    0,
    array.data.length,
    settings,
  );

/** So that a quicker method never needs much more room than the plain one. */
export const MOST_NARROWED = 1 << 22;

/** The array, as Booleans if it has many integers and a logical function is to take every one. */
export function narrowedFor(dyad: ScalarDyad, array: AplArray, settings: Settings): AplArray {
  if (!dyad.onBooleans || array.kind !== Kind.Integer) return array;
  const count = array.data.length;
  return count >= MIN_IN_PLACE && count <= MOST_NARROWED ? truthsOf(array, settings) : array;
}
