// The SIMD kernels that move items without looking at them. Most have a form for each width of item, whose
// bytes end its name. They take addresses and counts, and write nothing outside their result.
import {
  advance,
  atLeast,
  either,
  get,
  int,
  kernel,
  load,
  minus,
  move,
  moveOn,
  op,
  plus,
  scaled,
  set,
  store,
  upTo,
  whileLoop,
} from './text.ts';

const [at, from, to, count] = ['at', 'from', 'to', 'count'].map(get);

const eachRow = (...body: string[]): string =>
  whileLoop(get('rows'), ...body, moveOn('from', 'fromStep'), moveOn('to', 'toStep'), advance('rows', -1));

const QUARTERS = [0, 16, 32, 48];

/** Moves up to 64 bytes. All are loaded before any is stored, so that no load waits on a store. */
function moveBytes(width: number, source: string, target: string): string {
  if (width <= 16) return move(width, source, target);
  const loads = QUARTERS.map((offset) => set(`v${offset}`, op(`v128.load offset=${offset}`, source)));
  const stores = QUARTERS.map((offset) => op(`v128.store offset=${offset}`, target, get(`v${offset}`)));
  return [...loads, ...stores].join(' ');
}

/** The last move of a row overlaps the one before, so that no row ends a byte at a time. */
function copyByMoves([width, ...narrower]: number[]): string {
  const last = (start: string): string => plus(start, get('last'));
  const rows = [
    set('last', minus(get('bytes'), int(width))),
    eachRow(
      set('at', int(0)),
      upTo(get('last'), width, moveBytes(width, plus(from, at), plus(to, at))),
      moveBytes(width, last(from), last(to)),
    ),
  ];
  return either(atLeast('bytes', width), rows, narrower.length > 0 ? [copyByMoves(narrower)] : []);
}

/** It does without `memory.copy`, which some processors do very slowly between places that are nearly aligned. */
const copyRows = kernel(
  'copy rows',
  'from:i32 fromStep:i32 to:i32 toStep:i32 rows:i32 bytes:i32',
  '',
  `at:i32 last:i32 ${QUARTERS.map((offset) => `v${offset}:v128`).join(' ')}`,
  copyByMoves([64, 16, 8, 4, 2, 1]),
);

/** Copies a short cell of `$bytes` from `$from` to `$to`. Every cell takes the same branches. */
export function moveCell([width, ...narrower]: number[] = [16, 8, 4, 2]): string {
  const last = minus(get('bytes'), int(width));
  const moves = [
    set('part', int(0)),
    whileLoop(
      op('i32.lt_s', get('part'), last),
      move(width, plus(from, get('part')), plus(to, get('part'))),
      advance('part', width),
    ),
    move(width, plus(from, last), plus(to, last)),
  ];
  return either(atLeast('bytes', width), moves, narrower.length > 0 ? [moveCell(narrower)] : []);
}

/** Fills rows of `bytes` with items that lie `step` bytes apart. */
const strided = (width: number): string =>
  kernel(
    `strided ${width}`,
    'from:i32 fromStep:i32 to:i32 toStep:i32 rows:i32 bytes:i32 step:i32',
    '',
    'at:i32 source:i32 items:v128',
    eachRow(
      set('at', int(0)),
      set('source', from),
      upTo(
        minus(get('bytes'), int(15)),
        16,
        ...Array.from({ length: 16 / width }, (_, lane) => {
          const items =
            lane === 0
              ? op(`v128.load${8 * width}_splat`, get('source'))
              : op(`v128.load${8 * width}_lane ${lane}`, get('source'), get('items'));
          return set('items', items) + moveOn('source', 'step');
        }),
        store(16, plus(to, at), get('items')),
      ),
      upTo(get('bytes'), width, move(width, get('source'), plus(to, at)), moveOn('source', 'step')),
    ),
  );

function reverse(width: number): string {
  const lanes = Array.from(
    { length: 16 },
    (_, byte) => 16 - width - (byte - (byte % width)) + (byte % width),
  );
  const mirror = (bytes: number): string => minus(plus(from, get('bytes')), plus(at, int(bytes)));
  return kernel(
    `reverse ${width}`,
    'from:i32 fromStep:i32 to:i32 toStep:i32 rows:i32 bytes:i32',
    '',
    'at:i32 items:v128',
    eachRow(
      set('at', int(0)),
      upTo(
        minus(get('bytes'), int(15)),
        16,
        set('items', load(16, mirror(16))),
        store(16, plus(to, at), op(`i8x16.shuffle ${lanes.join(' ')}`, get('items'), get('items'))),
      ),
      upTo(get('bytes'), width, move(width, mirror(width), plus(to, at))),
    ),
  );
}

const cellAt = (start: string): string => plus(get(start), op('i32.mul', get('index'), get('bytes')));

/**
 * A kernel that runs the body with `$index` at each 1 of a mask, and `$dense` at the next of the items of
 * `bytes` that are side by side. It takes 64 truths at a time as bits, so that zeros cost little, and
 * returns `$dense`.
 */
function byMask(name: string, body: string): string {
  const bitsOf = (offset: number): string => {
    const truths = op(`v128.load offset=${offset}`, plus(get('mask'), at));
    const bits = op('i64.extend_i32_u', op('i8x16.bitmask', op('i8x16.neg', truths)));
    return op('i64.shl', bits, `(i64.const ${offset})`);
  };
  const step = body + moveOn('dense', 'bytes');
  return kernel(
    name,
    'mask:i32 count:i32 sparse:i32 dense:i32 bytes:i32',
    'i32',
    'at:i32 index:i32 bits:i64 from:i32 to:i32 part:i32',
    upTo(
      minus(count, int(63)),
      64,
      set(
        'bits',
        [0, 16, 32, 48].map(bitsOf).reduce((a, b) => op('i64.or', a, b)),
      ),
      whileLoop(
        op('i64.ne', get('bits'), '(i64.const 0)'),
        set('index', plus(at, op('i32.wrap_i64', op('i64.ctz', get('bits'))))),
        step,
        set('bits', op('i64.and', get('bits'), op('i64.sub', get('bits'), '(i64.const 1)'))),
      ),
    ),
    upTo(count, 1, op('if', load(1, plus(get('mask'), at)), op('then', set('index', at), step))),
    get('dense'),
  );
}

const sparse = (width: number): string => plus(get('sparse'), scaled(get('index'), width));

const interval = kernel(
  'interval',
  'to:i32 count:i32 first:i32',
  '',
  'at:i32 items:v128 fours:v128',
  set('items', op('i32x4.add', op('i32x4.splat', get('first')), '(v128.const i32x4 0 1 2 3)')),
  set('fours', op('i32x4.splat', int(4))),
  upTo(
    minus(count, int(3)),
    4,
    store(16, plus(to, scaled(at, 4)), get('items')),
    set('items', op('i32x4.add', get('items'), get('fours'))),
  ),
  upTo(count, 1, store(4, plus(to, scaled(at, 4)), plus(get('first'), at))),
);

export const MOVING_KERNELS = [
  copyRows,
  interval,
  byMask('pack cells', set('from', cellAt('sparse')) + set('to', get('dense')) + moveCell()),
  ...[1, 4, 8].flatMap((width) => [
    strided(width),
    reverse(width),
    byMask(`pack ${width}`, move(width, sparse(width), get('dense'))),
    byMask(`spread ${width}`, move(width, get('dense'), sparse(width))),
  ]),
];
