// The primitives as DEC's own program has them. Each is the usual one, wrapped: it is given bare numbers and the
// PDP-10's fuzz, its errors are renumbered, and its result is given a type.
import { AplError, fail } from '../../errors/errors.ts';
import { sizeOf, type Value } from '../../values/array.ts';
import { bare, NumberType, typeOf, widerType, withType } from '../../values/number-types.ts';
import type { Dyad, Monad, Primitive } from '../primitive.ts';
import { SCALAR_DYADS, type ScalarDyad } from '../scalar/functions.ts';
import { withBinomial } from './binomial.ts';
import { errorRule } from './errors.ts';
import { comparesNumbers, foldingNearZero, fuzzOf, isTiny, nearZero } from './fuzz.ts';
import { hasNumber, isFraction, kept } from './items.ts';
import { dyadWithQuirks, monadWithQuirks } from './quirks.ts';
import { onlyMoves, typeRule } from './types.ts';

function renumbering(spelling: string, isDyadic: boolean, apply: Dyad): Dyad {
  const rule = errorRule(spelling, isDyadic);
  return (left, right, settings, axis) => {
    try {
      return rule ? apply(kept(left), kept(right), settings, axis) : apply(left, right, settings, axis);
    } catch (error) {
      if (!(error instanceof AplError)) throw error;
      const isOfAxis =
        error.kind === 'INDEX' && axis !== undefined && spelling !== ',' && hasNumber(axis, isFraction);
      return fail(isOfAxis ? 'DOMAIN' : (rule?.(error.kind, left, right) ?? error.kind));
    }
  };
}

/** A monadic function is given its argument on both sides. */
function wrapped(spelling: string, isDyadic: boolean, plain: Dyad): Dyad {
  const rule = typeRule(spelling, isDyadic);
  const moves = onlyMoves(spelling, isDyadic);
  const fuzz = fuzzOf(spelling, isDyadic);
  const apply = renumbering(spelling, isDyadic, plain);
  // Format shows a number by its type.
  const given = spelling === '⍕' ? (value: Value): Value => value : bare;
  return (left, right, settings, axis) => {
    const a = typeOf(left);
    const b = typeOf(right);
    // A reduction of one item is that item.
    const type = spelling.length === 2 && sizeOf(right) === 1 ? b : rule(a, b);
    const own = fuzz(widerType(a, b), settings);
    const result = apply(bare(left), given(right), own, axis === undefined ? axis : bare(axis));
    return withType(result, type, moves && type < NumberType.Fraction);
  };
}

function monadOf(spelling: string, monad: Monad): Monad {
  const quirky = monadWithQuirks(
    spelling,
    spelling.length > 1 && comparesNumbers(spelling) ? foldingNearZero(monad) : monad,
  );
  const apply = wrapped(spelling, false, (_, right, settings, axis) => quirky(right, settings, axis));
  return (right, settings, axis) => apply(right, right, settings, axis);
}

/** Two numbers need none of the wrappers but that for types, unless one is tiny or the function fails. */
function quickOnNumbers({ glyph, on }: ScalarDyad, apply: Dyad): Dyad {
  const [rule, fuzz] = [typeRule(glyph, true), fuzzOf(glyph, true)];
  return (left, right, settings) => {
    const x = bare(left);
    const y = bare(right);
    if (typeof x !== 'number' || typeof y !== 'number' || isTiny(x, settings) || isTiny(y, settings))
      return apply(left, right, settings);
    const a = typeOf(left);
    const b = typeOf(right);
    const result = on(x, y, fuzz(widerType(a, b), settings));
    return Number.isFinite(result) ? withType(result, rule(a, b)) : apply(left, right, settings);
  };
}

function dyadOf(spelling: string, dyad: Dyad): Dyad {
  const compared = comparesNumbers(spelling) ? nearZero(spelling, dyad) : dyad;
  const scalar = spelling === '!' ? undefined : SCALAR_DYADS.get(spelling);
  const apply = wrapped(spelling, true, dyadWithQuirks(spelling, compared));
  return scalar ? quickOnNumbers(scalar, apply) : apply;
}

/** `written` is the primitive's glyph, or its operator with the operands. `⍪` has the rules of the comma. */
export function onPdp10(primitive: Primitive, written: string): Primitive {
  const spelling = written === '⍪' ? ',' : written;
  const { monad, dyad, axis } = withBinomial(primitive, spelling);
  return { monad: monad && monadOf(spelling, monad), dyad: dyad && dyadOf(spelling, dyad), axis };
}
