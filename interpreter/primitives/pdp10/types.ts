// The type of number that each primitive gives.
import { NumberType, widerType } from '../../values/number-types.ts';

const { Truth, Whole, Fraction } = NumberType;

type Rule = (left: NumberType, right: NumberType) => NumberType;

const rules = (groups: Record<string, Rule>): Partial<Record<string, Rule>> =>
  Object.fromEntries(
    Object.entries(groups).flatMap(([glyphs, rule]) => Array.from(glyphs, (glyph) => [glyph, rule])),
  );

/** Whole numbers become fractions afterwards, where they overflow. */
const arithmetic: Rule = (left, right) => widerType(Whole, widerType(left, right));
/** That of a function that only moves the items of its right argument. */
const moving: Rule = (_, right) => right;

const MONADS = rules({
  '~': () => Truth,
  '⌊⌈×?⍳⍴⍋⍒': () => Whole,
  '÷*⍟○⌹': () => Fraction,
  '+-|!': arithmetic,
});
const DYADS = rules({
  '<≤=≥>≠∧∨⍲⍱∊': () => Truth,
  '⍳?⍋⍒': () => Whole,
  '÷*⍟○⌹': () => Fraction,
  '+-×⌈⌊|!⊥⊤': arithmetic,
  ',': widerType,
});

/** The rule for a glyph, or for an operator with its operands. */
export function typeRule(spelling: string, isDyadic: boolean): Rule {
  if (spelling.length === 1) return (isDyadic ? DYADS : MONADS)[spelling] ?? moving;
  const [first, second] = [DYADS[spelling[0]] ?? moving, DYADS[spelling[2]] ?? moving];
  if (!isDyadic) return (_, right) => first(right, right);
  return (left, right) => first(second(left, right), second(left, right));
}

/** Whether a function can give no number that its arguments lacked, but for 0. */
export const onlyMoves = (spelling: string, isDyadic: boolean): boolean =>
  spelling === ',' || (spelling.length === 1 && (isDyadic ? DYADS : MONADS)[spelling] === undefined);
