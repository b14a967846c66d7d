// The SIMD kernels of the scalar functions. Each must give exactly what scalar/functions.ts does, or else
// flag a misfit (a result that it cannot give), and the piece is then done again by the plain loop.
import { LEFT, RESULT, RIGHT } from './layout.ts';
import { get, int, kernel, op, set, upTo } from './text.ts';

/** The result for `$a` and `$b`, and bits that are set in any lane where `$r` is not to be trusted. */
type Row = readonly [result: string, misfit?: string];

const [a, b, r, tolerance] = ['a', 'b', 'r', 'tolerance'].map(get);
const ZERO = '(v128.const i64x2 0 0)';
const floats = (number: number): string => `(v128.const f64x2 ${number} ${number})`;
const [and, or, xor, not, andNot] = ['and', 'or', 'xor', 'not', 'andnot'].map((name) =>
  op.bind(null, `v128.${name}`),
);
const [i, f] = ['i32x4', 'f64x2'].map(
  (shape) =>
    (name: string, ...operands: string[]) =>
      op(`${shape}.${name}`, ...operands),
);
const flip = (bits: string): string => xor(bits, '(v128.const i64x2 0x0101010101010101 0x0101010101010101)');

const infinite = f('sub', r, r);
const beyondIntegers = not(f('lt', f('abs', r), floats(2 ** 31)));
const negative = (integers: string): string => i('lt_s', integers, ZERO);
const nearlyEqual = f(
  'le',
  f('abs', f('sub', a, b)),
  f('mul', tolerance, f('pmax', f('abs', a), f('abs', b))),
);

/** The tolerant floor. */
function floorOf(number: string): string {
  const below = f('floor', number);
  const gap = f('sub', f('add', below, floats(1)), number);
  const reach = f('pmin', floats(0.5), f('mul', tolerance, f('pmax', floats(1), f('abs', number))));
  return f('add', below, and(floats(1), and(f('le', gap, reach), f('ne', below, number))));
}

/**
 * The kernels, by the kinds that they take and give: booleans, integers or floats. A relation gives a mask. A
 * monadic function has only `$b`.
 */
// prettier-ignore
const ROWS: Record<string, Record<string, Row>> = {
  bb: {
    '∧': [and(a, b)], '⌊': [and(a, b)], '∨': [or(a, b)], '⌈': [or(a, b)], '⍲': [flip(and(a, b))], '⍱': [flip(or(a, b))],
    '=': [flip(xor(a, b))], '≠': [xor(a, b)], '<': [andNot(b, a)], '>': [andNot(a, b)],
    '≤': [flip(andNot(a, b))], '≥': [flip(andNot(b, a))], 'monadic ~': [flip(b)],
  },
  ii: {
    '+': [i('add', a, b), negative(and(xor(a, r), xor(b, r)))],
    '-': [i('sub', a, b), negative(and(xor(a, b), xor(a, r)))],
    '⌈': [i('max_s', a, b)], '⌊': [i('min_s', a, b)],
    'monadic -': [i('neg', b), negative(and(b, r))], 'monadic |': [i('abs', b), negative(r)],
  },
  ib: {
    '=': [i('eq', a, b)], '≠': [i('ne', a, b)], '<': [i('lt_s', a, b)], '>': [i('gt_s', a, b)],
    '≤': [i('le_s', a, b)], '≥': [i('ge_s', a, b)],
  },
  ff: {
    '+': [f('add', a, b), infinite], '-': [f('sub', a, b), infinite],
    '×': [f('add', f('mul', a, b), ZERO), infinite], '÷': [f('div', a, b), infinite],
    '⌈': [f('pmax', b, a)], '⌊': [f('pmin', b, a)],
    'monadic -': [f('sub', ZERO, b)], 'monadic |': [f('abs', b)], 'monadic ÷': [f('div', floats(1), b), infinite],
  },
  fb: {
    '=': [nearlyEqual], '≠': [not(nearlyEqual)],
    '<': [andNot(f('lt', a, b), nearlyEqual)], '>': [andNot(f('gt', a, b), nearlyEqual)],
    '≤': [or(f('lt', a, b), nearlyEqual)], '≥': [or(f('gt', a, b), nearlyEqual)],
  },
  // The product and the residue of integers are exact in floats.
  fi: {
    '×': [f('mul', a, b), beyondIntegers],
    '|': [f('sub', b, f('mul', a, f('floor', f('div', b, a)))), f('le', a, ZERO)],
    'monadic ⌊': [floorOf(b), beyondIntegers], 'monadic ⌈': [f('neg', floorOf(f('neg', b))), beyondIntegers],
  },
};

const placeAt = (shift: number): string => op('i32.shr_u', get('at'), int(shift));

/** Spreads the bits of a mask out into bytes, by a multiplication. */
const spread = (shape: string, by: number, keep: number): string =>
  op('i32.and', op('i32.mul', op(`${shape}.bitmask`, r), int(by)), int(keep));

const STORES: Partial<Record<string, string>> = {
  ib: op(`i32.store offset=${RESULT}`, placeAt(2), spread('i32x4', 0x204081, 0x01010101)),
  fb: op(`i32.store16 offset=${RESULT}`, placeAt(3), spread('i64x2', 0x81, 0x0101)),
  fi: op(`v128.store64_lane offset=${RESULT} 0`, placeAt(1), i('trunc_sat_f64x2_s_zero', r)),
};

/** The kernel for one row. It takes the number of bytes in each argument, and returns 1 for a misfit. */
const scalarKernel = (lanes: string, glyph: string, [result, misfit]: Row): string =>
  kernel(
    `${lanes} ${glyph}`,
    'bytes:i32 fuzz:f64',
    'i32',
    'at:i32 a:v128 b:v128 r:v128 tolerance:v128 misfits:v128',
    set('tolerance', f('splat', get('fuzz'))),
    upTo(
      get('bytes'),
      16,
      set('a', op(`v128.load offset=${LEFT}`, get('at'))),
      set('b', op(`v128.load offset=${RIGHT}`, get('at'))),
      set('r', result),
      misfit ? set('misfits', or(get('misfits'), misfit)) : '',
      STORES[lanes] ?? op(`v128.store offset=${RESULT}`, get('at'), r),
    ),
    op('v128.any_true', get('misfits')),
  );

export const SCALAR_KERNELS = Object.entries(ROWS).flatMap(([lanes, rows]) =>
  Object.entries(rows).map(([glyph, row]) => scalarKernel(lanes, glyph, row)),
);
