// The text of the main WebAssembly module. Only the build reads this file.
import { FOLD_KERNELS } from './fold-kernels.ts';
import { BLOCK_BYTES, BLOCK_ROW } from './layout.ts';
import { LINE_KERNELS } from './line-kernels.ts';
import { MOVING_KERNELS } from './moving-kernels.ts';
import { PRODUCT_KERNELS } from './product-kernels.ts';
import { SCALAR_KERNELS } from './scalar-kernels.ts';
import { advance, get, int, kernel, moduleOf, op, plus, set, upTo, whileLoop } from './text.ts';

const at = get('at');
const lanesOf = (shape: string, count: number, local: string): string[] =>
  Array.from({ length: count }, (_, lane) => op(`${shape}.extract_lane ${lane}`, get(local)));

const ROW_BYTES = 8 * BLOCK_ROW;
const TILE = [0, 1, 2, 3].flatMap((row) => [0, 1].map((half) => ({ row, half, sum: `s${row}${half}` })));
const inTile = ({ row, half }: (typeof TILE)[number]): string =>
  `offset=${2 * BLOCK_BYTES + row * ROW_BYTES + 16 * half}`;

/**
 * Adds to four rows of the third block the product of those rows of the first and all of the second,
 * four columns at a time, so that each item loaded is used several times. Terms are added from the right.
 */
const multiplyRows = kernel(
  'multiply',
  'row:i32 length:i32 columns:i32',
  '',
  `at:i32 left:i32 right:i32 a:v128 b0:v128 b1:v128 ${TILE.map(({ sum }) => `${sum}:v128`).join(' ')}`,
  set('row', op('i32.mul', get('row'), int(ROW_BYTES))),
  upTo(
    op('i32.shl', get('columns'), int(3)),
    32,
    ...TILE.map((each) => set(each.sum, op(`v128.load ${inTile(each)}`, plus(get('row'), at)))),
    set('left', plus(get('row'), op('i32.shl', get('length'), int(3)))),
    set('right', plus(at, op('i32.mul', get('length'), int(ROW_BYTES)))),
    whileLoop(
      op('i32.gt_u', get('left'), get('row')),
      advance('left', -8),
      advance('right', -ROW_BYTES),
      ...[0, 1].map((half) =>
        set(`b${half}`, op(`v128.load offset=${BLOCK_BYTES + 16 * half}`, get('right'))),
      ),
      ...TILE.flatMap(({ row, half, sum }) => [
        half === 0 ? set('a', op(`v128.load64_splat offset=${row * ROW_BYTES}`, get('left'))) : '',
        set(sum, op('f64x2.add', op('f64x2.mul', get('a'), get(`b${half}`)), get(sum))),
      ]),
    ),
    ...TILE.map((each) => op(`v128.store ${inTile(each)}`, plus(get('row'), at), get(each.sum))),
  ),
);

// The kernels `dot` and `subtractMultiple` take byte addresses and lengths. They do four floats at a time and
// then the rest one by one.
const item = (type: string, base: string, offset = 0): string =>
  op(`${type}.load offset=${offset}`, plus(get(base), at));
const wholeVectors = op('i32.and', get('bytes'), int(-32));
const product = (shape: string, type: string, offset = 0): string =>
  op(`${shape}.mul`, item(type, 'a', offset), item(type, 'b', offset));

const dot = kernel(
  'dot',
  'a:i32 b:i32 bytes:i32',
  'f64',
  'at:i32 s0:v128 s16:v128 sum:f64',
  upTo(
    wholeVectors,
    32,
    ...[0, 16].map((offset) =>
      set(`s${offset}`, op('f64x2.add', get(`s${offset}`), product('f64x2', 'v128', offset))),
    ),
  ),
  upTo(get('bytes'), 8, set('sum', op('f64.add', get('sum'), product('f64', 'f64')))),
  set('s0', op('f64x2.add', get('s0'), get('s16'))),
  op('f64.add', get('sum'), op('f64.add', ...lanesOf('f64x2', 2, 's0'))),
);

const lessMultiple = (shape: string, type: string, factor: string, offset = 0): string =>
  op(
    `${type}.store offset=${offset}`,
    plus(get('a'), at),
    op(`${shape}.sub`, item(type, 'a', offset), op(`${shape}.mul`, get(factor), item(type, 'b', offset))),
  );

const subtractMultiple = kernel(
  'subtractMultiple',
  'a:i32 factor:f64 b:i32 bytes:i32',
  '',
  'at:i32 factors:v128',
  set('factors', op('f64x2.splat', get('factor'))),
  upTo(wholeVectors, 32, ...[0, 16].map((offset) => lessMultiple('f64x2', 'v128', 'factors', offset))),
  upTo(get('bytes'), 8, lessMultiple('f64', 'f64', 'factor')),
);

export const TEXT = moduleOf(
  ...SCALAR_KERNELS,
  ...PRODUCT_KERNELS,
  ...LINE_KERNELS,
  ...MOVING_KERNELS,
  ...FOLD_KERNELS,
  multiplyRows,
  dot,
  subtractMultiple,
);
