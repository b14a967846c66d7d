// The three ways in which the PDP-10 stores numbers. A number's type comes of how it was made, and not of its value: 2.0
// is a fraction. An array has the type of its kind, and a bare number the narrowest that holds it. So a number of a
// wider type is kept as an array of rank 0.
import { allocateToFill, type AplArray, copyAs, Kind, SCALAR, type Value } from './array.ts';

export enum NumberType {
  Truth,
  Whole,
  Fraction,
}

/** Whether the number is a PDP-10 integer, of 35 bits and a sign. */
export const isWord = (number: number): boolean =>
  Number.isInteger(number) && number >= -(2 ** 35) && number < 2 ** 35;

/** Characters count as truth values, since they widen nothing. */
export function typeOf(value: Value): NumberType {
  if (typeof value === 'number')
    return value === 0 || value === 1
      ? NumberType.Truth
      : isWord(value)
        ? NumberType.Whole
        : NumberType.Fraction;
  if (value.kind === Kind.Float) return value.holdsWords ? NumberType.Whole : NumberType.Fraction;
  return value.kind === Kind.Integer ? NumberType.Whole : NumberType.Truth;
}

export const widerType = (a: NumberType, b: NumberType): NumberType => (a > b ? a : b);

function retyped(array: AplArray, type: NumberType): AplArray {
  const kind = type === NumberType.Fraction || array.kind === Kind.Float ? Kind.Float : Kind.Integer;
  const copy = array.fresh && kind === array.kind ? array : copyAs(kind, array);
  copy.holdsWords = type === NumberType.Whole && kind === Kind.Float;
  return copy;
}

function boxed(number: number, type: NumberType): AplArray {
  const array = allocateToFill(type === NumberType.Whole ? Kind.Integer : Kind.Float, SCALAR);
  array.data[0] = number;
  return array;
}

/** The value with this type, or a wider one if it must be. Its floats are not looked at if they `areWords`. */
export function withType(value: Value, wanted: NumberType, areWords = false): Value {
  if (typeof value === 'number') return typeOf(value) >= wanted ? value : boxed(value, wanted);
  if (value.kind > Kind.Float) return value;
  if (value.shape.length === 0) return withType(value.data[0], wanted);
  let type = wanted;
  if (value.kind === Kind.Integer) type = widerType(type, NumberType.Whole);
  if (value.kind === Kind.Float && type < NumberType.Fraction)
    type = areWords || value.data.every(isWord) ? NumberType.Whole : NumberType.Fraction;
  return typeOf(value) === type ? value : retyped(value, type);
}

/** A numeric scalar as a bare number, whatever its type. */
export const bare = (value: Value): Value =>
  typeof value === 'object' && value.shape.length === 0 && value.kind <= Kind.Float ? value.data[0] : value;
