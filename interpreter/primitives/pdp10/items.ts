// Looking at an argument's items, and combining results, for the wrappers of the primitives.
import { isText, type Value } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { applyDyad, applyMonad } from '../scalar/extension.ts';
import { SCALAR_MONADS, scalarDyad, type ScalarMonad } from '../scalar/functions.ts';

export function hasNumber(value: Value, test: (number: number) => boolean): boolean {
  if (typeof value === 'number') return test(value);
  const { data } = value;
  if (isText(value)) return false;
  countWork(data.length);
  for (let at = 0; at < data.length; at++) if (test(data[at])) return true;
  return false;
}

export const isFraction = (number: number): boolean => !Number.isInteger(number);

/** The value, which no primitive will now write over. */
export function kept(value: Value): Value {
  if (typeof value === 'object') value.fresh = false;
  return value;
}

/** The settings with another tolerance. They are not for a roll, whose link would be lost. */
export function withTolerance(settings: Settings, tolerance: number): Settings {
  const { dialect, origin, digits, width, link } = settings;
  return tolerance === settings.tolerance ? settings : { dialect, origin, tolerance, digits, width, link };
}

export const exactly = (settings: Settings): Settings => withTolerance(settings, 0);

export const monadic = (glyph: string, right: Value, settings: Settings): Value =>
  applyMonad(SCALAR_MONADS.get(glyph) as ScalarMonad, right, settings);

export const dyadic = (left: Value, glyph: string, right: Value, settings: Settings): Value =>
  applyDyad(scalarDyad(glyph), left, right, settings);
