// The binomial of DEC's program, by itself and as an operator's operand.
import { GLYPHS, product } from '../glyphs.ts';
import type { Primitive } from '../primitive.ts';
import { applyDyad } from '../scalar/extension.ts';
import { type ScalarDyad, scalarDyad } from '../scalar/functions.ts';

const USUAL = scalarDyad('!');

/** A negative whole left argument is refused. Any other that is not negative gives 0 with a lesser right one. */
const BINOMIAL: ScalarDyad = {
  ...USUAL,
  on(a, b, settings) {
    if (a < 0 && Number.isInteger(a)) return NaN;
    return a >= 0 && b < a ? 0 : USUAL.on(a, b, settings);
  },
};

const operand = (glyph: string): ScalarDyad => (glyph === '!' ? BINOMIAL : scalarDyad(glyph));

/** The primitive, made again with this binomial if its spelling has one. */
export function withBinomial(primitive: Primitive, spelling: string): Primitive {
  if (!spelling.includes('!')) return primitive;
  if (spelling === '!')
    return { ...primitive, dyad: (left, right, settings) => applyDyad(BINOMIAL, left, right, settings) };
  const [first, operator, second] = spelling;
  if (operator === '.') return product(first === '∘' ? undefined : operand(first), operand(second));
  return GLYPHS.get(operator)?.operator?.(BINOMIAL) ?? primitive;
}
