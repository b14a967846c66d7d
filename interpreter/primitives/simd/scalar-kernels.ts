// The SIMD kernels of the scalar functions, made from scalar-rows.ts. Each stops at a misfit, which is left to the
// plain loop.
// A name such as `ff + if` has the kinds that the kernel works in and gives, its function, and the kinds of its
// arguments. It takes three addresses and a count, and returns how many items it has done. It does UNROLLED (4)
// vectors at a time, then one, and then one item, so it never touches a byte past the last item.
import { type Row, scalarRows } from './scalar-rows.ts';
import { SINGLE, SINGLE_VALUE, TOLERANCE } from './scratch.ts';
import { get, int, kernel, op, plus, set } from './text.ts';
import { and, asFloats, f, floats, i, lowWords, or, rounded, TRUE_BYTES, ZERO } from './vectors.ts';

const [r, tolerance] = ['r', 'tolerance'].map(get);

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

const KERNELS = Object.entries(scalarRows()).flatMap(([lanes, rows]) =>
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
