// The primitives as DEC's own program has them. Each is the usual one, wrapped: it is given bare numbers and the
// PDP-10's fuzz, its errors are renumbered, and its result is given a type.
import { AplError, fail } from '../../errors/errors.ts';
import { sizeOf, type Value } from '../../values/array.ts';
import { bare, NumberType, typeOf, widerType, withType } from '../../values/number-types.ts';
import type { Dyad, Monad, Primitive } from '../primitive.ts';
import { errorRule } from './errors.ts';
import { foldingNearZero, isTolerant, nearZero, RELATIONS, settingsFor } from './fuzz.ts';
import { hasNumber, isFraction, kept } from './items.ts';
import { dyadWithQuirks, monadWithQuirks } from './quirks.ts';
import { onlyMoves, typeRule } from './types.ts';

const comparesNumbers = (spelling: string): boolean =>
  Array.from(spelling).some((glyph) => `${RELATIONS}∊⍳`.includes(glyph));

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
  const [rule, moves, tolerant] = [
    typeRule(spelling, isDyadic),
    onlyMoves(spelling, isDyadic),
    isTolerant(spelling, isDyadic),
  ];
  const apply = renumbering(spelling, isDyadic, plain);
  // Format shows a number by its type.
  const given = spelling === '⍕' ? (value: Value): Value => value : bare;
  return (left, right, settings, axis) => {
    const [a, b] = [typeOf(left), typeOf(right)];
    // A reduction of one item is that item.
    const type = spelling.length === 2 && sizeOf(right) === 1 ? b : rule(a, b);
    const own = tolerant ? settingsFor(spelling, widerType(a, b), settings) : settings;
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

const dyadOf = (spelling: string, dyad: Dyad): Dyad =>
  wrapped(
    spelling,
    true,
    dyadWithQuirks(spelling, comparesNumbers(spelling) ? nearZero(spelling, dyad) : dyad),
  );

/** `spelling` is the primitive's glyph, or its operator with the operands. */
export const onPdp10 = ({ monad, dyad, axis }: Primitive, spelling: string): Primitive => ({
  monad: monad && monadOf(spelling, monad),
  dyad: dyad && dyadOf(spelling, dyad),
  axis,
});
