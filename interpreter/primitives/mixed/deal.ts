// Dyadic ?: so many different random indices.
import { fail } from '../../errors/errors.ts';
import { singleWhole } from '../../values/arguments.ts';
import { AplArray, Kind, type Value } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import { fromOrigin } from '../scalar/extension.ts';
import { asIntegersIfWhole } from '../simd/whole-floats.ts';

export function deal(left: Value, right: Value, settings: Settings): Value {
  const [count, limit] = [singleWhole(left, settings), singleWhole(right, settings)];
  if (count < 0 || count > limit || limit > Number.MAX_SAFE_INTEGER) fail('DOMAIN');
  const hand = new AplArray(Kind.Float, [count], settings.dialect.random.deal(settings, count, limit));
  return fromOrigin(asIntegersIfWhole(hand), settings);
}
