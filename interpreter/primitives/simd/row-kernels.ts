// The module of kernels that reduce and scan many lines of an array at one call. A name has the letter of the
// items' kind. Only the build reads this file.
import { PAIR_KERNELS } from './pair-kernels.ts';
import { SCAN_KERNELS } from './scan-kernels.ts';
import {
  acrossLanes,
  advance,
  atLeast,
  get,
  int,
  kernel,
  lastBytes,
  minus,
  moduleOf,
  moveOn,
  op,
  plus,
  repeat,
  set,
  store,
  times,
  upTo,
  whileLoop,
  WIDTHS,
} from './text.ts';

const [at, from, bytes, out, sums] = ['at', 'from', 'bytes', 'out', 'sums'].map(get);
const ZERO = '(v128.const i64x2 0 0)';
const FOUR = [0, 1, 2, 3];

interface Fold {
  readonly instruction: string;
  readonly identity: string;
  /** Makes the row's result from the lanes of `$sums`. */
  readonly result: string;
}

const ofIntegers = (instruction: string, identity: number): Fold => ({
  instruction,
  identity: op('i32x4.splat', int(identity)),
  result: acrossLanes('sums', 4, instruction) + op('i32x4.extract_lane 0', sums),
});
const ofFloats = (instruction: string, identity: string): Fold => ({
  instruction,
  identity: op('f64x2.splat', `(f64.const ${identity})`),
  result: acrossLanes('sums', 8, instruction) + op('f64x2.extract_lane 0', sums),
});
const ANY: Fold = { instruction: 'v128.or', identity: ZERO, result: op('v128.any_true', sums) };
const ALL: Fold = {
  instruction: 'v128.and',
  identity: op('v128.not', ZERO),
  result: op('i8x16.all_true', sums),
};
const parity = (more: string): Fold => ({
  instruction: 'v128.xor',
  identity: ZERO,
  result: op('i32.and', plus(op('i32.popcnt', op('i8x16.bitmask', op('i8x16.neg', sums))), more), int(1)),
});
const COUNT: Fold = {
  instruction: 'i8x16.add',
  identity: ZERO,
  result:
    set('sums', op('i32x4.extadd_pairwise_i16x8_u', op('i16x8.extadd_pairwise_i8x16_u', sums))) +
    ofIntegers('i32x4.add', 0).result,
};

/** The folds whose order makes no difference. */
// prettier-ignore
const FOLDS: Record<string, Record<string, Fold>> = {
  b: { '+': COUNT, '∨': ANY, '⌈': ANY, '∧': ALL, '⌊': ALL, '≠': parity(int(0)), '=': parity(plus(bytes, int(1))) },
  i: { '+': ofIntegers('i32x4.add', 0), '⌈': ofIntegers('i32x4.max_s', -(2 ** 31)), '⌊': ofIntegers('i32x4.min_s', 2 ** 31 - 1) },
  f: { '⌈': ofFloats('f64x2.pmax', '-inf'), '⌊': ofFloats('f64x2.pmin', 'inf') },
};

/**
 * Folds adjacent rows of `bytes`, by vectors, and returns the last result. The first vector begins before the row,
 * and is masked. A sum of integers gives NaN if the items are so large that it may have overflowed. A count must
 * have under 256 vectors to a row.
 */
function foldRows(letter: string, glyph: string, { instruction, identity, result }: Fold): string {
  const mayOverflow = letter === 'i' && glyph === '+';
  const noted = (items: string): string =>
    mayOverflow
      ? op(
          'block (result v128)',
          set('items', items),
          set('sizes', op('i32x4.max_u', get('sizes'), op('i32x4.abs', get('items')))),
          get('items'),
        )
      : items;
  const vector = (place: number): string => noted(op(`v128.load offset=${16 * place}`, plus(from, at)));
  const combine = (x: string, y: string): string => op(instruction, x, y);
  const width = glyph === '+' ? 4 : WIDTHS[letter];
  const last = letter === 'f' ? get('last') : op('f64.convert_i32_s', get('last'));
  const largest = op('i32x4.splat', op('i32.div_u', int(2 ** 31 - 1), op('i32.shr_u', bytes, int(2))));
  return kernel(
    `fold rows ${letter} ${glyph}`,
    'from:i32 bytes:i32 rows:i32 out:i32',
    'f64',
    `at:i32 head:i32 mask:v128 identity:v128 sums:v128 items:v128 sizes:v128 last:${letter === 'f' ? 'f64' : 'i32'}`,
    set('head', plus(op('i32.and', minus(bytes, int(1)), int(15)), int(1))),
    set('mask', lastBytes(get('head'))),
    set('identity', identity),
    repeat(
      'rows',
      set('at', get('head')),
      set(
        'sums',
        noted(
          op('v128.bitselect', op('v128.load', plus(from, minus(at, int(16)))), get('identity'), get('mask')),
        ),
      ),
      upTo(minus(bytes, int(63)), 64, set('sums', combine(sums, FOUR.map(vector).reduce(combine)))),
      upTo(bytes, 16, set('sums', combine(sums, vector(0)))),
      set('last', result),
      letter === 'f' ? op('f64.store', out, get('last')) : store(width, out, get('last')),
      moveOn('from', 'bytes'),
      advance('out', width),
    ),
    mayOverflow
      ? op('select', '(f64.const nan)', last, op('v128.any_true', op('i32x4.gt_u', get('sizes'), largest)))
      : last,
  );
}

/**
 * Folds lines of `count` floats that are `step` bytes apart, from the right, so that each rounding is the one that
 * APL defines. Four lines go together, so that no operation waits for the one before. Past the last line, the
 * first of the four is done again. Returns NaN if a result is not finite, and otherwise that of a single line.
 * If it `isWeighted`, each item is first multiplied by its own of the line at `weights`.
 */
function foldInOrder(title: string, name: string, isWeighted = false): string {
  const orFirst = (line: number, offset: string): string =>
    op('select', offset, int(0), atLeast('lines', line + 1));
  const read = (line: number): string => op('f64.load', line ? plus(at, get(`offset${line}`)) : at);
  const item = (line: number): string => (isWeighted ? op('f64.mul', read(line), get('weight')) : read(line));
  const weigh = isWeighted ? set('weight', op('f64.load', plus(get('weights'), minus(at, from)))) : '';
  return kernel(
    title,
    'from:i32 lineStep:i32 lines:i32 step:i32 count:i32 out:i32 weights:i32',
    'f64',
    `at:i32 misfit:f64 weight:f64 ${FOUR.map((line) => `offset${line}:i32 sum${line}:f64`).join(' ')}`,
    whileLoop(
      atLeast('lines', 1),
      set('at', plus(from, times(minus(get('count'), int(1)), get('step')))),
      weigh,
      ...FOUR.map(
        (line) =>
          set(`offset${line}`, orFirst(line, times(get('lineStep'), int(line)))) +
          set(`sum${line}`, item(line)),
      ),
      whileLoop(
        op('i32.ne', at, from),
        set('at', minus(at, get('step'))),
        weigh,
        ...FOUR.map((line) => set(`sum${line}`, op(`f64.${name}`, item(line), get(`sum${line}`)))),
      ),
      ...FOUR.flatMap((line) => [
        op(
          'f64.store',
          plus(out, orFirst(line, int(8 * line))),
          op('f64.add', get(`sum${line}`), '(f64.const 0)'),
        ),
        set('misfit', op('f64.add', get('misfit'), op('f64.sub', get(`sum${line}`), get(`sum${line}`)))),
      ]),
      set('from', plus(from, times(get('lineStep'), int(4)))),
      advance('out', 32),
      advance('lines', -4),
    ),
    op('f64.add', get('sum0'), get('misfit')),
  );
}

export const TEXT = moduleOf(
  ...PAIR_KERNELS,
  ...SCAN_KERNELS,
  ...Object.entries(FOLDS).flatMap(([letter, folds]) =>
    Object.entries(folds).map(([glyph, fold]) => foldRows(letter, glyph, fold)),
  ),
  foldInOrder('weigh lines', 'add', true),
  foldInOrder('fold lines +', 'add'),
  foldInOrder('fold lines -', 'sub'),
  foldInOrder('fold lines ×', 'mul'),
);
