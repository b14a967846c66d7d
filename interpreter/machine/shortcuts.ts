// What the loop can do to single numbers by itself. Each gives up, changing nothing, where the
// instruction's own step has more to do or an error to report.
import { equal } from '../primitives/scalar/arithmetic.ts';
import type { ScalarDyad } from '../primitives/scalar/functions.ts';
import { type AplArray, Kind, kindOfNumber } from '../values/array.ts';
import type { Settings } from '../values/settings.ts';

/**
 * The scalar functions that the loop does inline. A relation's form is three bits: its results where the left
 * number is less, equal and greater.
 */
export enum Form {
  Less = 4,
  NotGreater = 6,
  Equal = 2,
  NotLess = 3,
  Greater = 1,
  Unequal = 5,
  Add = 8,
  Subtract,
  Multiply,
  Other,
}

// prettier-ignore
export const FORMS: Partial<Record<string, Form>> = {
  '<': Form.Less, '≤': Form.NotGreater, '=': Form.Equal, '≥': Form.NotLess, '>': Form.Greater, '≠': Form.Unequal,
  '+': Form.Add, '-': Form.Subtract, '×': Form.Multiply,
};

/**
 * Applies a scalar function to two numbers. It gives NaN or an infinity where it gives up. The commonest
 * functions are here to save a call that V8 cannot inline.
 */
export function combine(
  form: Form,
  scalar: ScalarDyad | undefined,
  a: number,
  b: number,
  settings: Settings,
): number {
  if (form === Form.Add) return a + b;
  if (form === Form.Subtract) return a - b;
  if (form < Form.Add) return (form >> (equal(a, b, settings) ? 1 : a < b ? 2 : 0)) & 1;
  return form === Form.Multiply ? a * b + 0 : (scalar?.on(a, b, settings) ?? NaN);
}

/** Where an index falls in a numeric vector, or ¯1. */
export function placeIn(array: AplArray, index: number, settings: Settings): number {
  const at = index - settings.origin;
  const isVector = array.kind <= Kind.Float && array.shape.length === 1;
  return isVector && (at | 0) === at && at < array.shape[0] ? at : -1;
}

export const fitsIn = (array: AplArray, item: number): boolean => kindOfNumber(item) <= array.kind;

/** The item of a numeric vector that has just one, as the condition `0=⍴V` has. Otherwise NaN. */
export const onlyNumber = ({ kind, shape, data }: AplArray): number =>
  kind <= Kind.Float && shape.length === 1 && shape[0] === 1 ? data[0] : NaN;
