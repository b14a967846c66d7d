// The arguments of a product whose relation pairs each item with at least OFTEN (16) others. Whole floats are taken
// as integers, and integers that span less than a byte are matched by their low bytes.
import { type AplArray, copyAs, Kind, wider } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import type { ScalarDyad } from '../scalar/functions.ts';
import { MOST_NARROWED } from '../scalar/truths.ts';
import { leastOf, mostOf } from '../simd/extremes.ts';
import { asIntegersIfWhole } from '../simd/whole-floats.ts';

export const OFTEN = 16;
const BYTE_SPAN = 256;

/** No two integers are equal within the usual tolerance, and they compare several times faster than floats. */
export function exactlyComparable(a: AplArray, b: AplArray, settings: Settings): AplArray[] {
  if (wider(a.kind, b.kind) !== Kind.Float || settings.tolerance >= 2 ** -32) return [a, b];
  const integers = [a, b].map(asIntegersIfWhole);
  return integers.some(({ kind }) => kind === Kind.Float) ? [a, b] : integers;
}

/** Bytes are matched four times as fast as integers. They are held as text, which is what any byte may be. */
export function matchedAsBytes(dyad: ScalarDyad, a: AplArray, b: AplArray): AplArray[] {
  if (dyad.characters !== 'matching' || wider(a.kind, b.kind) !== Kind.Integer) return [a, b];
  if (a.data.length + b.data.length > MOST_NARROWED) return [a, b];
  const span = Math.max(mostOf(a), mostOf(b)) - Math.min(leastOf(a), leastOf(b));
  return span < BYTE_SPAN ? [copyAs(Kind.ByteText, a), copyAs(Kind.ByteText, b)] : [a, b];
}
