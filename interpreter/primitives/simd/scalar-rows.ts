// The scalar functions as SIMD instructions. Each must give exactly what scalar/functions.ts does, or else show a
// misfit: a result that it cannot give.
import { get, int, op } from './text.ts';
import {
  and,
  andNot,
  asFloats,
  choose,
  f,
  f32,
  flip,
  floats,
  highHalf,
  i,
  integers,
  lowWords,
  not,
  or,
  rounded,
  TRUE_BYTES,
  xor,
  ZERO,
} from './vectors.ts';

/** The result for `$a` and `$b`, and bits that are set in any lane where `$r` is not to be trusted. */
export type Row = readonly [result: string, misfit?: string];

const [a, b, r, tolerance] = ['a', 'b', 'r', 'tolerance'].map(get);
/** Keeps a value in `$t`, for the rest of the row. */
const kept = (value: string): string => `(local.tee $t ${value})`;
const t = get('t');

const infinite = f('sub', r, r);
const beyond = (limit: number, x = r): string => f('ge', f('abs', x), floats(limit));
const negative = (x: string): string => i('shr_s', x, int(31));
const reach = f('mul', tolerance, f('pmax', f('abs', a), f('abs', b)));
const distance = f('abs', f('sub', a, b));

/** The tolerant floor. A whole number is either 1 from `above`, or so large that it is `above`. */
function floorOf(number: string): string {
  const above = f('add', kept(f('floor', number)), floats(1));
  const fuzz = f('pmin', floats(0.5), f('mul', tolerance, f('pmax', floats(1), f('abs', number))));
  return choose(above, t, f('le', f('sub', f('add', t, floats(1)), number), fuzz));
}
const ceilingOf = (number: string): string => f('sub', ZERO, floorOf(f('neg', number)));

/** The residue of integers by a positive one. The nearest quotient leaves a remainder that is at most `$a` too low. */
function residueBy(quotient: (half: (x: string) => string) => string): Row {
  const nearest = lowWords(rounded(quotient(asFloats)), rounded(quotient((x) => asFloats(highHalf(x)))));
  return [i('add', kept(i('sub', b, i('mul', a, nearest))), and(a, negative(t))), i('le_s', a, ZERO)];
}

/** Whole floats below 2*52 have an exact residue. That of a zero is itself, with its sign. */
const wholeResidue: Row = [
  choose(b, f('sub', b, f('mul', a, f('floor', f('div', b, a)))), f('eq', b, ZERO)),
  or(
    or(f('le', a, ZERO), or(beyond(2 ** 52, a), beyond(2 ** 52, b))),
    or(f('ne', a, f('floor', a)), f('ne', b, f('floor', b))),
  ),
];

/**
 * The residue by 1. Further from a whole number than twice the tolerance and a rounding, neither of the
 * definition's two tests for a near miss can hold.
 */
const fraction: Row = [
  choose(b, f('sub', b, f('floor', b)), f('eq', b, ZERO)),
  and(
    f('ne', b, f('floor', b)),
    f(
      'le',
      f('abs', f('sub', b, f('nearest', b))),
      f('mul', f('add', f('add', tolerance, tolerance), floats(2 ** -50)), f('add', f('abs', b), floats(1))),
    ),
  ),
];

/** A product that short floats show to be near the limit of the integers is left to the plain loop. */
function productOf(x: string, y: string): Row {
  const rough = f32('abs', f32('mul', f32('convert_i32x4_s', x), f32('convert_i32x4_s', y)));
  return [i('mul', x, y), f32('gt', rough, f32('splat', '(f32.const 2147480000)'))];
}

/** The logical functions, where `truth` makes a mask of a number and `isOther` of one that is neither 0 nor 1. */
function logic(truth: (x: string) => string, isOther: (x: string) => string): Record<string, Row> {
  const [both, either] = [and(truth(a), truth(b)), or(truth(a), truth(b))];
  const misfit = or(isOther(a), isOther(b));
  // prettier-ignore
  return {
    '∧': [both, misfit], '∨': [either, misfit], '⍲': [not(both), misfit], '⍱': [not(either), misfit],
    'monadic ~': [not(truth(b)), isOther(b)],
  };
}

/**
 * The kernels, by the kinds that they work in and give: booleans, integers or floats. A relation gives a mask.
 * A monadic function has only `$b`. `modulo` is residue by one number, `low bits` by a power of two,
 * and `widen` changes only the kind.
 */
// prettier-ignore
export const scalarRows = (): Record<string, Record<string, Row>> => ({
  bb: {
    '∧': [and(a, b)], '⌊': [and(a, b)], '∨': [or(a, b)], '⌈': [or(a, b)], '⍲': [flip(and(a, b))], '⍱': [flip(or(a, b))],
    // These two also match the bytes of text.
    '=': [and(op('i8x16.eq', a, b), TRUE_BYTES)], '≠': [op('i8x16.min_u', xor(a, b), TRUE_BYTES)],
    '<': [andNot(b, a)], '>': [andNot(a, b)],
    '≤': [flip(andNot(a, b))], '≥': [flip(andNot(b, a))], 'monadic ~': [flip(b)], 'monadic +': [b], 'monadic |': [b],
  },
  ii: {
    '+': [i('add', a, b), negative(and(xor(a, r), xor(b, r)))],
    '-': [i('sub', a, b), negative(and(xor(a, b), xor(a, r)))],
    '×': productOf(a, b), '⌈': [i('max_s', a, b)], '⌊': [i('min_s', a, b)],
    '|': residueBy((half) => f('div', half(b), half(a))),
    modulo: residueBy((half) => f('mul', half(b), get('reciprocal'))),
    'low bits': [and(b, i('sub', a, integers(1)))], square: productOf(a, a),
    'monadic -': [i('neg', b), negative(and(b, r))], 'monadic |': [i('abs', b), negative(r)],
    'monadic ×': [i('max_s', integers(-1), i('min_s', integers(1), b))],
    'monadic +': [b], 'monadic ⌊': [b], 'monadic ⌈': [b], widen: [b],
  },
  ib: {
    '=': [i('eq', a, b)], '≠': [i('ne', a, b)], '<': [i('lt_s', a, b)], '>': [i('gt_s', a, b)],
    '≤': [i('le_s', a, b)], '≥': [i('ge_s', a, b)],
    ...logic((x) => i('neg', x), (x) => and(x, integers(-2))),
  },
  ff: {
    '+': [f('add', a, b), infinite], '-': [f('sub', a, b), infinite],
    '×': [f('add', f('mul', a, b), ZERO), infinite], '÷': [f('div', a, b), infinite],
    '⌈': [f('pmax', b, a)], '⌊': [f('pmin', b, a)], '|': wholeResidue, fraction,
    square: [f('mul', a, a), infinite], root: [f('sqrt', a), infinite],
    'monadic -': [f('sub', ZERO, b)], 'monadic |': [f('abs', b)], 'monadic ÷': [f('div', floats(1), b), infinite],
    'monadic ○': [f('mul', floats(Math.PI), b), infinite], 'monadic ⌊': [floorOf(b)], 'monadic ⌈': [ceilingOf(b)],
    'monadic +': [b], widen: [b],
  },
  fb: {
    '=': [f('le', distance, reach)], '≠': [f('gt', distance, reach)],
    '<': [f('gt', f('sub', b, a), reach)], '>': [f('gt', f('sub', a, b), reach)],
    '≤': [f('le', f('sub', a, b), reach)], '≥': [f('le', f('sub', b, a), reach)],
    // For scalar/bounds.ts, which gives the lower bound as `$a` and the upper in place of the tolerance.
    within: [and(f('ge', b, a), f('le', b, tolerance))], outside: [or(f('lt', b, a), f('gt', b, tolerance))],
    below: [f('lt', b, a)], 'not below': [f('ge', b, a)], above: [f('gt', b, tolerance)], 'not above': [f('le', b, tolerance)],
    ...logic((x) => f('ne', x, ZERO), (x) => and(f('ne', x, ZERO), f('ne', x, floats(1)))),
  },
  fi: {
    'monadic ⌊': [floorOf(b), beyond(2 ** 31)], 'monadic ⌈': [ceilingOf(b), beyond(2 ** 31)],
    'monadic ×': [f('sub', and(floats(1), f('gt', b, ZERO)), and(floats(1), f('lt', b, ZERO)))],
  },
});
