// The fuzz of DEC's program. Floor and ceiling have an absolute one, residue has none, whole numbers are compared
// exactly, and a number within ⎕CT of zero equals zero.
import { isText, Kind, kindOf, type Value } from '../../values/array.ts';
import { NumberType, typeOf } from '../../values/number-types.ts';
import type { Settings } from '../../values/settings.ts';
import { outerProduct } from '../operators/outer-product.ts';
import type { Dyad, Monad } from '../primitive.ts';
import { scalarDyad } from '../scalar/functions.ts';
import { dyadic, exactly, hasNumber, kept, monadic, withTolerance } from './items.ts';

/** Up to this tolerance no two words are equal. */
const WORD_TOLERANCE = 2 ** -36;
/** A float of 53 bits needs this much, where the PDP-10's needed none, for `.1|.3` to be 0. */
const RESIDUE_TOLERANCE = 2 ** -50;

export const rounding =
  (glyph: '⌊' | '⌈'): Monad =>
  (right, settings) => {
    if (kindOf(right) !== Kind.Float) return monadic(glyph, right, settings);
    const moved = dyadic(right, glyph === '⌊' ? '+' : '-', settings.dialect.wholeFuzz, settings);
    return monadic(glyph, moved, exactly(settings));
  };

/** What gives the settings for a function, or an operator with its operands, by the type of its arguments. */
export function fuzzOf(
  spelling: string,
  isDyadic: boolean,
): (type: NumberType, settings: Settings) => Settings {
  if (!isDyadic && spelling.length === 1) return (_, settings) => settings;
  if (/[|⊤]/.test(spelling)) return (_, settings) => withTolerance(settings, RESIDUE_TOLERANCE);
  return (type, settings) =>
    type < NumberType.Fraction && settings.tolerance > WORD_TOLERANCE && comparesNumbers(spelling)
      ? exactly(settings)
      : settings;
}

export const comparesNumbers = (spelling: string): boolean => /[<≤=≥>≠∊⍳]/.test(spelling);

export const isTiny = (number: number, { tolerance }: Settings): boolean =>
  number !== 0 && Math.abs(number) <= tolerance;
const hasTiny = (value: Value, settings: Settings): boolean =>
  typeOf(value) === NumberType.Fraction && hasNumber(value, (number) => isTiny(number, settings));
const hasZero = (value: Value): boolean => hasNumber(value, (number) => number === 0);

/** The numbers, with those that equal zero made zero. */
function flushed(value: Value, settings: Settings): Value {
  const isFar = dyadic(monadic('|', kept(value), settings), '>', settings.tolerance, exactly(settings));
  return dyadic(value, '×', isFar, settings);
}

/** How to put right what a function gave, knowing what it gives with the tiny numbers of either argument made zero. */
interface Correction {
  readonly matches: Dyad;
  readonly combine: string;
}

function correctionOf(spelling: string, apply: Dyad): Correction | undefined {
  if (spelling === '∊' || spelling === '⍳') return { matches: apply, combine: spelling === '∊' ? '∨' : '⌊' };
  const relation = spelling.replace('∘.', '');
  if (relation.length > 1) return undefined;
  const matches: Dyad = (left, right, settings) =>
    relation === spelling
      ? dyadic(left, '=', right, settings)
      : outerProduct(scalarDyad('='), left, right, settings);
  return { matches, combine: '≤=≥'.includes(relation) ? '∨' : '>' };
}

/**
 * A comparing function, for which tiny numbers equal zero. In an inner product they are taken for zeros wherever the
 * other argument has one.
 */
export function nearZero(spelling: string, apply: Dyad): Dyad {
  const correction = correctionOf(spelling, apply);
  return (left, right, settings) => {
    const flushesLeft = hasTiny(left, settings) && !isText(right) && hasZero(right);
    const flushesRight = hasTiny(right, settings) && !isText(left) && hasZero(left);
    if (!flushesLeft && !flushesRight) return apply(left, right, settings);
    const [a, b] = [kept(left), kept(right)];
    const [flatLeft, flatRight] = [
      flushesLeft ? flushed(a, settings) : a,
      flushesRight ? flushed(b, settings) : b,
    ];
    if (!correction) return apply(flatLeft, flatRight, settings);
    const { matches, combine } = correction;
    const partly = dyadic(apply(a, b, settings), combine, matches(flatLeft, b, settings), settings);
    return dyadic(partly, combine, matches(a, flatRight, settings), settings);
  };
}

/** A reduction or scan by a relation, for which tiny numbers are zeros if there is a zero among them. */
export const foldingNearZero =
  (apply: Monad): Monad =>
  (right, settings, axis) =>
    apply(hasTiny(right, settings) && hasZero(right) ? flushed(right, settings) : right, settings, axis);
