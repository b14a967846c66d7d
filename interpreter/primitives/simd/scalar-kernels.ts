// The SIMD kernels of the scalar functions. Each must give exactly what scalar/functions.ts does, or else stop
// at a misfit (a result that it cannot give), which is left to the plain loop.
// A name such as `ff + if` has the kinds that the kernel works in and gives, its function, and the kinds of its
// arguments. It takes three addresses and a count, and returns how many items it has done. It does UNROLLED (4)
// vectors at a time, then one, and then one item, so it never touches a byte past the last item.
import { SINGLE, SINGLE_VALUE, TOLERANCE } from './scratch.ts';
import { get, int, kernel, op, plus, set } from './text.ts';

/** The result for `$a` and `$b`, and bits that are set in any lane where `$r` is not to be trusted. */
type Row = readonly [result: string, misfit?: string];

const [a, b, r, tolerance] = ['a', 'b', 'r', 'tolerance'].map(get);
const ZERO = '(v128.const i64x2 0 0)';
const TRUE_BYTES = '(v128.const i64x2 0x0101010101010101 0x0101010101010101)';
const floats = (number: number): string => `(v128.const f64x2 ${number} ${number})`;
const integers = (number: number): string => `(v128.const i32x4 ${`${number} `.repeat(4)})`;
const [and, or, xor, not, andNot, choose] = ['and', 'or', 'xor', 'not', 'andnot', 'bitselect'].map((name) =>
  op.bind(null, `v128.${name}`),
);
const [i, f, f32] = ['i32x4', 'f64x2', 'f32x4'].map(
  (shape) =>
    (name: string, ...operands: string[]) =>
      op(`${shape}.${name}`, ...operands),
);
const flip = (bits: string): string => xor(bits, TRUE_BYTES);
/** Keeps a value in `$t`, for the rest of the row. */
const kept = (value: string): string => `(local.tee $t ${value})`;
const t = get('t');

/** The low words of the four 64-bit lanes of two vectors. */
const lowWords = (x: string, y: string): string =>
  op('i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27', x, y);
const highHalf = (x: string): string => op('i8x16.shuffle 8 9 10 11 12 13 14 15 8 9 10 11 12 13 14 15', x, x);
/** Adding this leaves the nearest integer in a float's low word. */
const rounded = (x: string): string => f('add', x, floats(2 ** 52 + 2 ** 51));
const asFloats = (x: string): string => f('convert_low_i32x4_s', x);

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
const ROWS: Record<string, Record<string, Row>> = {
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
};

/** The functions that have a kernel for each mixture of kinds. For the others, an argument is widened first. */
const MIXED = ['+', '-', '×', '÷', 'widen'];
const UNROLLED = 4;
const ITEM_BYTES: Record<string, number> = { b: 1, i: 4, f: 8 };

/** Loads `items` of the kind `from` as the kind `to`. A single item fills every lane, so no other can misfit. */
function load(pointer: string, from: string, to: string, items: number, vector: number): string {
  const bytes = items * ITEM_BYTES[from];
  const name = bytes === 16 ? 'v128.load' : `v128.load${8 * bytes}_splat`;
  let value = op(`${name} offset=${vector * bytes}`, get(pointer));
  if (from === 'b' && to !== 'b') value = i('extend_low_i16x8_u', op('i16x8.extend_low_i8x16_u', value));
  return from !== 'f' && to === 'f' ? asFloats(value) : value;
}

function inPairs(vectors: string[], join: (x: string, y: string) => string): string[] {
  if (vectors.length === 1) return [join(vectors[0], vectors[0])];
  return vectors.flatMap((vector, at) => (at % 2 ? [] : [join(vector, vectors[at + 1])]));
}

/** Packs the results into the kind that is given, and stores `bytes` of them. */
function store([works, gives]: string, vectors: string[], bytes: number): string[] {
  if (works === 'f' && gives !== 'f')
    vectors = inPairs(gives === 'i' ? vectors.map(rounded) : vectors, lowWords);
  if (works !== 'b' && gives === 'b') {
    for (const name of ['i16x8.narrow_i32x4_s', 'i8x16.narrow_i16x8_s'])
      vectors = inPairs(vectors, (x, y) => op(name, x, y));
    vectors = [and(vectors[0], TRUE_BYTES)];
  }
  if (bytes < 16) return [op(`v128.store${8 * bytes}_lane 0`, get('out'), vectors[0])];
  return vectors.map((vector, at) => op(`v128.store offset=${16 * at}`, get('out'), vector));
}

interface Side {
  readonly local: string;
  readonly pointer: string;
  readonly kind: string;
}

/** A loop that takes `count` vectors of `items` at a time, until too few are left or one has a misfit. */
function stage(lanes: string, sides: Side[], [result, misfit]: Row, count: number, items: number): string {
  const results = Array.from({ length: count }, (_, vector) => `r${vector}`);
  const step = count * items;
  const moved = (pointer: string, bytes: string): string => set(pointer, plus(get(pointer), bytes));
  const body = [
    op('br_if 1', op('i32.lt_u', get('rest'), int(step))),
    ...results.flatMap((name, vector) => [
      ...sides.map(({ local, pointer, kind }) => set(local, load(pointer, kind, lanes[0], items, vector))),
      set('r', result),
      set(name, r),
      misfit ? set('misfits', vector === 0 ? misfit : or(get('misfits'), misfit)) : '',
    ]),
    misfit ? op('br_if 1', op('v128.any_true', get('misfits'))) : '',
    ...store(lanes, results.map(get), step * ITEM_BYTES[lanes[1]]),
    ...sides.map(({ pointer, kind }) =>
      moved(pointer, op('i32.and', get(`${pointer}Moves`), int(step * ITEM_BYTES[kind]))),
    ),
    moved('out', int(step * ITEM_BYTES[lanes[1]])),
    moved('rest', int(-step)),
    op('br 0'),
  ];
  return op('block', op('loop', ...body));
}

/** Fills UNROLLED vectors at SINGLE with the one number that stands for a whole argument. */
function spreadSingle(works: string): string[] {
  const number = op('f64.load', int(SINGLE_VALUE));
  const spread =
    works === 'f'
      ? f('splat', number)
      : op(works === 'i' ? 'i32x4.splat' : 'i8x16.splat', op('i32.trunc_sat_f64_s', number));
  return [
    set('r', spread),
    ...Array.from({ length: UNROLLED }, (_, at) => op('v128.store', int(SINGLE + 16 * at), r)),
  ];
}

/** The kernels' vector constants. They are kept in mutable globals, or V8 would make them anew in each turn of a loop. */
const constants: string[] = [];

/** Replaces the constants in some loops by locals. Gives the locals, and the code with what sets them first. */
function withConstantsOutside(loops: string): [string[], string[]] {
  const used = new Set<string>();
  const code = loops.replace(/\(v128\.const [^)]*\)/g, (constant) => {
    if (constant === ZERO) return constant;
    if (!constants.includes(constant)) constants.push(constant);
    const name = `constant${constants.indexOf(constant)}`;
    used.add(name);
    return get(name);
  });
  return [[...used], [...Array.from(used, (name) => set(name, `(global.get $${name})`)), code]];
}

function scalarKernel(lanes: string, left: string, right: string, name: string, row: Row): string {
  const uses = (value: string): boolean => row.join().includes(value);
  const sides = [
    { local: 'a', pointer: 'left', kind: left },
    { local: 'b', pointer: 'right', kind: right },
  ].filter(({ local }) => uses(get(local)));
  const isSingle = (pointer: string): string => op('i32.eq', get(pointer), int(SINGLE));
  const items = 16 / ITEM_BYTES[lanes[0]];
  const [locals, loops] = withConstantsOutside(
    stage(lanes, sides, row, UNROLLED, items) +
      stage(lanes, sides, row, 1, items) +
      stage(lanes, sides, row, 1, 1),
  );
  const vectors = [
    'a',
    'b',
    'r',
    't',
    'r0',
    'r1',
    'r2',
    'r3',
    'tolerance',
    'reciprocal',
    'misfits',
    ...locals,
  ];
  return kernel(
    `${lanes} ${name} ${left}${right}`,
    'left:i32 right:i32 out:i32 count:i32',
    'i32',
    `rest:i32 leftMoves:i32 rightMoves:i32 ${vectors.map((local) => `${local}:v128`).join(' ')}`,
    set('rest', get('count')),
    uses(tolerance) ? set('tolerance', op('v128.load64_splat', int(TOLERANCE))) : '',
    uses(get('reciprocal'))
      ? set('reciprocal', f('div', floats(1), op('v128.load64_splat', int(SINGLE_VALUE))))
      : '',
    ...sides.map(({ pointer }) => set(`${pointer}Moves`, plus(isSingle(pointer), int(-1)))),
    op('if', op('i32.or', isSingle('left'), isSingle('right')), op('then', ...spreadSingle(lanes[0]))),
    ...loops,
    op('i32.sub', get('count'), get('rest')),
  );
}

const KERNELS = Object.entries(ROWS).flatMap(([lanes, rows]) =>
  Object.entries(rows).flatMap(([name, row]) => {
    const [works] = lanes;
    const kinds = MIXED.includes(name) ? Array.from('bif'.slice(0, 'bif'.indexOf(works) + 1)) : [works];
    const lefts = name === 'widen' ? [works] : kinds;
    return lefts.flatMap((left) => kinds.map((right) => scalarKernel(lanes, left, right, name, row)));
  }),
);

export const SCALAR_KERNELS = [
  ...constants.map((constant, at) => `(global $constant${at} (mut v128) ${constant})`),
  ...KERNELS,
];
