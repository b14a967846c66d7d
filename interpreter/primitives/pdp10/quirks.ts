// The shapes and values in which DEC's program is alone.
import { fail } from '../../errors/errors.ts';
import { allocate, integers, kindOf, shapeOf, sizeOf, type Value } from '../../values/array.ts';
import { reshape } from '../mixed/shape.ts';
import type { Dyad, Monad } from '../primitive.ts';
import { rounding } from './fuzz.ts';
import { hasNumber } from './items.ts';

const isScalar = (value: Value): boolean => shapeOf(value).length === 0;

/** The function gives a vector for a scalar. */
const monadGivingVector =
  (apply: Monad): Monad =>
  (right, settings, axis) =>
    isScalar(right) ? reshape(1, apply(right, settings, axis), settings) : apply(right, settings, axis);

const dyadGivingVector =
  (apply: Dyad): Dyad =>
  (left, right, settings, axis) =>
    monadGivingVector((value) => apply(left, value, settings, axis))(right, settings);

const lengthErrorIf =
  (test: (left: Value, right: Value) => boolean) =>
  (apply: Dyad): Dyad =>
  (left, right, settings, axis) =>
    test(left, right) ? fail('LENGTH') : apply(left, right, settings, axis);

/** Of two empty arrays the result is like the right, and two scalars laminate to a matrix. */
const catenation =
  (apply: Dyad): Dyad =>
  (left, right, settings, axis) => {
    if (
      isScalar(left) &&
      isScalar(right) &&
      axis !== undefined &&
      hasNumber(axis, (at) => at > settings.origin - 1 && at < settings.origin)
    )
      return reshape(integers([2, 1]), apply(left, right, settings, axis), settings);
    const result = apply(left, right, settings, axis);
    return sizeOf(left) === 0 && sizeOf(right) === 0 ? allocate(kindOf(right), shapeOf(result)) : result;
  };

const MONADS: Partial<Record<string, (apply: Monad) => Monad>> = {
  '⌊': () => rounding('⌊'),
  '⌈': () => rounding('⌈'),
  '⌽': monadGivingVector,
  '⊖': monadGivingVector,
  '⍉': monadGivingVector,
  '⌹': monadGivingVector,
};

const DYADS: Partial<Record<string, (apply: Dyad) => Dyad>> = {
  '⌽': dyadGivingVector,
  '⊖': dyadGivingVector,
  ',': catenation,
  '⍴': lengthErrorIf((left, right) => sizeOf(right) === 0 && !hasNumber(left, (length) => length <= 0)),
  '↓': lengthErrorIf((left, right) => isScalar(right) && sizeOf(left) > 1),
  '⍕': lengthErrorIf((_, right) => sizeOf(right) === 0),
};

/** A scalar has no first axis to reduce. */
const alongFirst =
  (apply: Monad): Monad =>
  (right, settings, axis) =>
    isScalar(right) ? fail('INDEX') : apply(right, settings, axis);

export function monadWithQuirks(spelling: string, apply: Monad): Monad {
  return (spelling[1] === '⌿' ? alongFirst : MONADS[spelling])?.(apply) ?? apply;
}

export const dyadWithQuirks = (spelling: string, apply: Dyad): Dyad => DYADS[spelling]?.(apply) ?? apply;
