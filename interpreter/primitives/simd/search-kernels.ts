// The module of kernels for index-of and membership. Only the build reads this file.
// One whose name ends in a width stores answers of it: 4 for places counted from `origin`, and 1 for truth values.
import { HASH_KERNELS } from './hash-kernels.ts';
import { STAGED_LEFT } from './scratch.ts';
import {
  advance,
  get,
  int,
  kernel,
  load,
  minus,
  moduleOf,
  op,
  plus,
  scaled,
  set,
  store,
  upTo,
  when,
  whileLoop,
} from './text.ts';
import { lowWords } from './vectors.ts';

const [at, among, count, wanted, out, table, items] = [
  'at',
  'among',
  'count',
  'wanted',
  'out',
  'table',
  'items',
].map(get);
const FOUR = [0, 1, 2, 3];
const ZERO = '(v128.const i64x2 0 0)';
const lesser = (x: string, y: string): string => op('select', x, y, op('i32.lt_u', x, y));

/**
 * Writes in a table, from the last item to the first, each item's answer: `first` plus `step` for each place. An
 * item that is outside the `span` from `least` goes one past the table's entry for all others.
 */
const fillTable = (width: number): string =>
  kernel(
    `fill table ${width}`,
    'among:i32 count:i32 table:i32 least:i32 span:i32 first:i32 step:i32',
    '',
    'slot:i32',
    set('first', plus(get('first'), op('i32.mul', count, get('step')))),
    whileLoop(
      count,
      advance('count', -1),
      set('first', minus(get('first'), get('step'))),
      set('slot', minus(load(width, plus(among, scaled(count, width))), get('least'))),
      set(
        'slot',
        op('select', get('slot'), plus(get('span'), int(1)), op('i32.lt_u', get('slot'), get('span'))),
      ),
      store(4, plus(table, scaled(get('slot'), 4)), get('first')),
    ),
  );

/** Looks up each item, less `least`, in a table whose entry at `span` serves for all that are outside it. */
function lookUp(width: number, answerWidth: number): string {
  const one = (offset: number): string =>
    set('slot', minus(load(width, plus(wanted, scaled(plus(at, int(offset)), width))), get('least'))) +
    store(
      answerWidth,
      plus(out, scaled(plus(at, int(offset)), answerWidth)),
      load(4, plus(table, scaled(lesser(get('slot'), get('span')), 4))),
    );
  return kernel(
    `look up ${width} ${answerWidth}`,
    'table:i32 least:i32 span:i32 wanted:i32 count:i32 out:i32',
    '',
    'at:i32 slot:i32',
    upTo(minus(count, int(3)), 4, ...FOUR.map(one)),
    upTo(count, 1, one(0)),
  );
}

// Membership of bytes keeps a truth for each of the 256, and one more for all else, in the scratch space.
const TRUTHS = STAGED_LEFT;

const noteBytes = (width: number): string =>
  kernel(
    `note bytes ${width}`,
    'among:i32 count:i32 isFirst:i32',
    '',
    'at:i32 slot:i32',
    when(get('isFirst'), upTo(int(256), 16, store(16, plus(int(TRUTHS), at), ZERO)), set('at', int(0))),
    upTo(
      scaled(count, width),
      width,
      set('slot', load(width, plus(among, at))),
      store(1, plus(int(TRUTHS), width === 1 ? get('slot') : lesser(get('slot'), int(256))), int(1)),
    ),
  );

/** The truths of 128 bytes as bits: a byte's low four bits pick a lane, and the next three a bit of it. */
const asBits = (first: number): string =>
  Array.from({ length: 8 }, (_, bit) =>
    op('i16x8.shl', load(16, int(TRUTHS + first + 16 * bit)), int(bit)),
  ).reduce((x, y) => op('v128.or', x, y));
const bytesOf = (byte: number): string => op('i8x16.splat', int(byte));

/** A swizzle gives 0 for an index past 15, so the top bit of a byte picks one of the two halves. */
const memberBytes = kernel(
  'member bytes',
  'wanted:i32 count:i32 out:i32',
  '',
  'at:i32 items:v128 lanes:v128 low:v128 high:v128 picks:v128 top:v128 bits:v128 ones:v128 sevens:v128',
  set('low', asBits(0)),
  set('high', asBits(128)),
  set('picks', bytesOf(0x8f)),
  set('top', bytesOf(0x80)),
  set('ones', bytesOf(1)),
  set('sevens', bytesOf(7)),
  set('bits', '(v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0)'),
  upTo(
    minus(count, int(15)),
    16,
    set('items', load(16, plus(wanted, at))),
    set('lanes', op('v128.and', items, get('picks'))),
    set(
      'lanes',
      op(
        'v128.or',
        op('i8x16.swizzle', get('low'), get('lanes')),
        op('i8x16.swizzle', get('high'), op('v128.xor', get('lanes'), get('top'))),
      ),
    ),
    set(
      'items',
      op('i8x16.swizzle', get('bits'), op('v128.and', op('i16x8.shr_u', items, int(4)), get('sevens'))),
    ),
    store(16, plus(out, at), op('i8x16.min_u', op('v128.and', get('lanes'), items), get('ones'))),
  ),
  upTo(count, 1, store(1, plus(out, at), load(1, plus(int(TRUTHS), load(1, plus(wanted, at)))))),
);

const areEqual = (x: string, y: string): string =>
  op(
    'f64x2.le',
    op('f64x2.abs', op('f64x2.sub', x, y)),
    op('f64x2.mul', get('tolerances'), op('f64x2.pmax', op('f64x2.abs', x), op('f64x2.abs', y))),
  );
/** Compares at least four wanted items, four at a time, with every one of `count`. The last four may overlap. */
function compareAll(width: number, answerWidth: number): string {
  const matches =
    width === 4
      ? op('i32x4.eq', items, get('item'))
      : lowWords(areEqual(items, get('item')), areEqual(get('more'), get('item')));
  const truths = op('i8x16.shuffle 0 4 8 12 0 0 0 0 0 0 0 0 0 0 0 0', get('places'), get('places'));
  return kernel(
    `compare all ${width} ${answerWidth}`,
    'among:i32 count:i32 wanted:i32 wantedCount:i32 out:i32 origin:i32 tolerance:f64',
    '',
    'at:i32 next:i32 item:v128 items:v128 more:v128 places:v128 place:v128 ones:v128 tolerances:v128',
    set('tolerances', op('f64x2.splat', get('tolerance'))),
    set('ones', op('i32x4.splat', int(1))),
    upTo(
      get('wantedCount'),
      4,
      set('at', lesser(at, minus(get('wantedCount'), int(4)))),
      set('items', load(16, plus(wanted, scaled(at, width)))),
      width === 8 ? set('more', op('v128.load offset=16', plus(wanted, scaled(at, width)))) : '',
      set('place', op('i32x4.splat', plus(count, get('origin')))),
      set('places', answerWidth === 1 ? ZERO : get('place')),
      set('next', plus(among, scaled(count, width))),
      whileLoop(
        op('i32.ne', get('next'), among),
        advance('next', -width),
        set('item', op(`v128.load${8 * width}_splat`, get('next'))),
        answerWidth === 1
          ? set('places', op('v128.or', get('places'), matches))
          : set('place', op('i32x4.sub', get('place'), get('ones'))) +
              set('places', op('v128.bitselect', get('place'), get('places'), matches)),
      ),
      answerWidth === 1
        ? op('v128.store32_lane 0', plus(out, at), op('i8x16.neg', truths))
        : store(16, plus(out, scaled(at, 4)), get('places')),
    ),
  );
}

/** Returns the place of the first four floats that hold one equal to `item`, or else of those that are left over. */
const passUnequal = kernel(
  'pass unequal',
  'among:i32 count:i32 number:f64 tolerance:f64',
  'i32',
  'at:i32 item:v128 items:v128 more:v128 tolerances:v128',
  set('tolerances', op('f64x2.splat', get('tolerance'))),
  set('item', op('f64x2.splat', get('number'))),
  upTo(
    minus(count, int(3)),
    4,
    set('items', load(16, plus(among, scaled(at, 8)))),
    set('more', op('v128.load offset=16', plus(among, scaled(at, 8)))),
    when(
      op('v128.any_true', op('v128.or', areEqual(items, get('item')), areEqual(get('more'), get('item')))),
      op('return', at),
    ),
  ),
  at,
);

export const TEXT = moduleOf(
  ...HASH_KERNELS,
  memberBytes,
  passUnequal,
  ...[1, 4].flatMap((width) => [
    fillTable(width),
    noteBytes(width),
    lookUp(width, 4),
    compareAll(4, width),
    compareAll(8, width),
  ]),
  lookUp(4, 1),
);
