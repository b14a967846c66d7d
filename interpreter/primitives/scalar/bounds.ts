// Tolerant comparison of many floats with one number. Those that equal it lie between two bounds, so once the
// bounds are found the comparisons can be exact, which is several times quicker.
// It is used for at least MIN_BOUNDED (512) items, where the number is 0 or far from overflow and underflow.
import type { Settings } from '../../values/settings.ts';
import { family, type Family } from '../simd/scalars.ts';
import { equal } from './arithmetic.ts';

export const MIN_BOUNDED = 512;
const [LEAST_SIZE, MOST_SIZE] = [1e-200, 1e200];
/** Far past what ⎕CT can be. Near 1 there would be no bounds to find. */
const MOST_TOLERANCE = 1e-3;

export interface Bounded {
  readonly kernels: Family;
  readonly least: number;
  readonly most: number;
}

/** The kernels of each relation where the one number is on the right, and the relation's mirror image. */
const RELATIONS = new Map(
  [
    ['=', 'within', '='],
    ['≠', 'outside', '≠'],
    ['<', 'below', '>'],
    ['>', 'above', '<'],
    ['≤', 'not above', '≥'],
    ['≥', 'not below', '≤'],
  ].map(([glyph, name, mirror]) => [glyph, { kernels: family(name), mirror }]),
);

const float = new Float64Array(1);
const bits = new BigInt64Array(float.buffer);

/** The float that is so many places after a positive one. */
function stepped(number: number, places: bigint): number {
  float[0] = number;
  bits[0] += places;
  return float[0];
}

/** The last float in a direction that equals a positive number. `guess` is within a few places of it. */
function lastEqual(number: number, guess: number, direction: bigint, settings: Settings): number {
  while (!equal(guess, number, settings)) guess = stepped(guess, -direction);
  while (equal(stepped(guess, direction), number, settings)) guess = stepped(guess, direction);
  return guess;
}

/** How to compare with a number, or undefined if the function is no relation or the number is extreme. */
export function bounded(
  glyph: string,
  number: number,
  isOnLeft: boolean,
  settings: Settings,
): Bounded | undefined {
  const relation = RELATIONS.get(glyph);
  const kernels = (relation && isOnLeft ? RELATIONS.get(relation.mirror) : relation)?.kernels;
  if (!kernels || settings.tolerance > MOST_TOLERANCE) return undefined;
  if (number === 0) return { kernels, least: 0, most: 0 };
  const size = Math.abs(number);
  if (size < LEAST_SIZE || size > MOST_SIZE) return undefined;
  const near = lastEqual(size, size * (1 - settings.tolerance), -1n, settings);
  const far = lastEqual(size, size / (1 - settings.tolerance), 1n, settings);
  return number > 0 ? { kernels, least: near, most: far } : { kernels, least: -far, most: -near };
}
