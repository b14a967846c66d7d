// The interface of a primitive function.
import type { Value } from '../values/array.ts';
import type { Settings } from '../values/settings.ts';

export type Monad = (right: Value, settings: Settings, axis?: Value) => Value;
export type Dyad = (left: Value, right: Value, settings: Settings, axis?: Value) => Value;

/**
 * A function of its arguments and the settings alone. It may write over an argument that is `fresh`,
 * and may give back an argument itself, but never shares a store between two arrays.
 */
export interface Primitive {
  readonly monad?: Monad;
  readonly dyad?: Dyad;
  /** Which uses take an axis in brackets. */
  readonly axis?: 'monad' | 'dyad' | 'both';
}
