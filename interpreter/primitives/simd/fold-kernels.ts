// The kernels that fold and compress. A fold takes the address and the bytes of a multiple of LANES (16) items,
// and the result so far.
import { advance, get, int, kernel, op, plus, set, upTo, whileLoop } from './text.ts';

const at = get('at');
const item = (load: string, offset = 0): string => op(`${load} offset=${offset}`, plus(get('items'), at));
const lanesOf = (shape: string, count: number, local: string): string[] =>
  Array.from({ length: count }, (_, lane) => op(`${shape}.extract_lane ${lane}`, get(local)));
const FOUR = [0, 1, 2, 3];

/** Folds floats into `$sum` from the right, one at a time, so that each rounding is the one that APL defines. */
const floatFold = (glyph: string, name: string): string =>
  kernel(
    `fold f ${glyph}`,
    'items:i32 at:i32 sum:f64',
    'f64',
    '',
    whileLoop(at, advance('at', -8), set('sum', op(`f64.${name}`, item('f64.load'), get('sum')))),
    get('sum'),
  );

const addedUp = (local: string): string =>
  lanesOf('i32x4', 4, local)
    .map((lane) => op('f64.convert_i32_s', lane))
    .reduce((sum, lane) => op('f64.add', sum, lane));
const addTo = (local: string, integers: string): string => set(local, op('i32x4.add', get(local), integers));

/** Sums integers, which is exact in any order. Their halves are summed apart, so that a piece cannot overflow. */
const integerSum = kernel(
  'fold i +',
  'items:i32 bytes:i32 sum:f64',
  'f64',
  'at:i32 next:v128 wrapped:v128 high:v128',
  upTo(
    get('bytes'),
    64,
    ...FOUR.flatMap((vector) => [
      set('next', item('v128.load', 16 * vector)),
      addTo('wrapped', get('next')),
      addTo('high', op('i32x4.shr_s', get('next'), int(16))),
    ]),
  ),
  set('wrapped', op('i32x4.sub', get('wrapped'), op('i32x4.shl', get('high'), int(16)))),
  op(
    'f64.add',
    get('sum'),
    op('f64.add', op('f64.mul', addedUp('high'), '(f64.const 65536)'), addedUp('wrapped')),
  ),
);

const asWords = (bytes: string): string =>
  op('i32x4.extadd_pairwise_i16x8_u', op('i16x8.extadd_pairwise_i8x16_u', bytes));

/** Counts ones. Eight vectors are added as bytes before they are widened. */
const booleanSum = kernel(
  'fold b +',
  'items:i32 bytes:i32 sum:f64',
  'f64',
  'at:i32 sums:v128',
  upTo(
    op('i32.and', get('bytes'), int(-128)),
    128,
    addTo(
      'sums',
      asWords(
        Array.from({ length: 8 }, (_, vector) => item('v128.load', 16 * vector)).reduce((sum, next) =>
          op('i8x16.add', sum, next),
        ),
      ),
    ),
  ),
  upTo(get('bytes'), 16, addTo('sums', asWords(item('v128.load')))),
  op('f64.add', get('sum'), addedUp('sums')),
);

/** The loop that keeps the best of each lane in `bests`. */
const keepBests = (best: (x: string, y: string) => string): string =>
  upTo(
    get('bytes'),
    64,
    set(
      'bests',
      best(
        get('bests'),
        FOUR.map((vector) => item('v128.load', 16 * vector)).reduce((x, y) => best(x, y)),
      ),
    ),
  );

/** Folds floats by maximum or minimum, where the order makes no difference. */
function floatExtreme(glyph: string, name: string): string {
  const best = (x: string, y: string): string => op(`f64x2.p${name}`, x, y);
  return kernel(
    `fold f ${glyph}`,
    'items:i32 bytes:i32 best:f64',
    'f64',
    'at:i32 bests:v128',
    set('bests', op('f64x2.splat', get('best'))),
    keepBests(best),
    op(`f64.${name}`, ...lanesOf('f64x2', 2, 'bests')),
  );
}

function integerExtreme(glyph: string, name: string): string {
  const best = (x: string, y: string): string => op(`i32x4.${name}_s`, x, y);
  return kernel(
    `fold i ${glyph}`,
    'items:i32 bytes:i32 best:f64',
    'f64',
    'at:i32 bests:v128',
    set('bests', item('v128.load')),
    keepBests(best),
    lanesOf('i32x4', 4, 'bests').reduce(
      (sofar, lane) => op(`f64.${name}`, sofar, op('f64.convert_i32_s', lane)),
      get('best'),
    ),
  );
}

/**
 * Compresses `count` items, and returns how many are kept. Every item is stored and the mask only moves the
 * place on, so the one branch is past eight that are all left out. Unless the last item is kept, one more is
 * stored than are kept.
 */
function compress(shift: number, load: string, store: string): string {
  const step = (offset: number): string[] => [
    op(store, get('to'), op(`${load} offset=${offset << shift}`, get('items'))),
    set(
      'to',
      plus(get('to'), op('i32.shl', op(`i32.load8_u offset=${offset}`, plus(get('mask'), at)), int(shift))),
    ),
  ];
  const eight = Array.from({ length: 8 }, (_, offset) => step(offset)).flat();
  return kernel(
    `compress ${2 ** shift}`,
    'mask:i32 items:i32 out:i32 count:i32',
    'i32',
    'at:i32 to:i32',
    set('to', get('out')),
    upTo(
      op('i32.and', get('count'), int(-8)),
      8,
      op('if', op('i64.ne', op('i64.load', plus(get('mask'), at)), '(i64.const 0)'), op('then', ...eight)),
      advance('items', 8 << shift),
    ),
    upTo(get('count'), 1, ...step(0), advance('items', 1 << shift)),
    op('i32.shr_u', op('i32.sub', get('to'), get('out')), int(shift)),
  );
}

export const FOLD_KERNELS = [
  floatFold('+', 'add'),
  floatFold('-', 'sub'),
  floatFold('×', 'mul'),
  floatExtreme('⌈', 'max'),
  floatExtreme('⌊', 'min'),
  integerExtreme('⌈', 'max'),
  integerExtreme('⌊', 'min'),
  integerSum,
  booleanSum,
  compress(0, 'i32.load8_u', 'i32.store8'),
  compress(2, 'i32.load', 'i32.store'),
  compress(3, 'i64.load', 'i64.store'),
];
