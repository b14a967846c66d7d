// The errors that DEC's program numbers otherwise. Most are RANGE ERRORs: a number of the right kind that is outside
// what the function allows.
import type { ErrorKind } from '../../errors/errors.ts';
import { isText, type Value } from '../../values/array.ts';
import { hasNumber, isFraction } from './items.ts';

/** The error to report in place of another. A monadic function's left argument is its right. */
type Rule = (error: ErrorKind, left: Value, right: Value) => ErrorKind;

const isWhole = (value: Value): boolean => !isText(value) && !hasNumber(value, isFraction);
const rangeIf =
  (test: (left: Value, right: Value) => boolean): Rule =>
  (error, left, right) =>
    error === 'DOMAIN' && test(left, right) ? 'RANGE' : error;

const logic = rangeIf((left, right) => isWhole(left) && isWhole(right));
const ofLeft = rangeIf(isWhole);
const rankAsLength: Rule = (error) => (error === 'RANK' ? 'LENGTH' : error);
const isNegative = (number: number): boolean => number < 0;

const MONADS: Partial<Record<string, Rule>> = {
  '~': logic,
  '?': rangeIf((right) => !isText(right)),
  '⍳': rankAsLength,
};

// prettier-ignore
const DYADS: Partial<Record<string, Rule>> = {
  '∧': logic, '∨': logic, '⍲': logic, '⍱': logic, '/': ofLeft, '⌿': ofLeft, '\\': ofLeft, '⍀': ofLeft, '⍉': ofLeft,
  '*': rangeIf((left, right) => hasNumber(left, isNegative) && hasNumber(right, isFraction)),
  // The hyperbolic sine and cosine can only overflow.
  '○': rangeIf((left, right) => isWhole(left) && !isText(right) && hasNumber(left, (which) => which !== 5 && which !== 6)),
  '?': (error, left, right) =>
    logic(error, left, right) === 'RANGE' && !hasNumber(left, isNegative) && !hasNumber(right, isNegative) ? 'RANGE' : rankAsLength(error, left, right),
};

/** The rule for a glyph, or for an operator by its operands, if there is one. */
export function errorRule(spelling: string, isDyadic: boolean): Rule | undefined {
  if (spelling.length === 1) return (isDyadic ? DYADS : MONADS)[spelling];
  return DYADS[spelling[2]] ?? DYADS[spelling[0]];
}
