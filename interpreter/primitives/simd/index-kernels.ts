// The module of kernels that move items by lists of integers: for indexing, and for rotation by many amounts. Most
// have a form for each width of item. They write nothing outside their result. Only the build reads this file.
import { moveCell } from './moving-kernels.ts';
import {
  acrossLanes,
  advance,
  either,
  get,
  int,
  kernel,
  load,
  minus,
  moduleOf,
  move,
  moveOn,
  op,
  plus,
  repeat,
  scaled,
  set,
  times,
  turned,
  upTo,
  when,
  whileLoop,
} from './text.ts';

const [at, to, count, item, list] = ['at', 'to', 'count', 'item', 'list'].map(get);
const FOUR = [0, 1, 2, 3];

/** Returns the greatest of at least four integers, less `origin`, with all that are below it counted as huge. */
const furthest = kernel(
  'furthest',
  'list:i32 bytes:i32 origin:i32',
  'i32',
  'at:i32 origins:v128 most:v128',
  set('origins', op('i32x4.splat', get('origin'))),
  set('most', fromOrigin(minus(get('bytes'), int(16)))),
  upTo(
    minus(get('bytes'), int(63)),
    64,
    set('most', [get('most'), ...FOUR.map((vector) => fromOrigin(at, 16 * vector))].reduceRight(greater)),
  ),
  upTo(minus(get('bytes'), int(15)), 16, set('most', greater(get('most'), fromOrigin(at)))),
  acrossLanes('most', 4, 'i32x4.max_u'),
  op('i32x4.extract_lane 0', get('most')),
);

function fromOrigin(place: string, offset = 0): string {
  return op('i32x4.sub', op(`v128.load offset=${offset}`, plus(list, place)), get('origins'));
}
function greater(x: string, y: string): string {
  return op('i32x4.max_u', x, y);
}

const floatsAt = (half: number): string =>
  op(`v128.load offset=${16 * half}`, plus(get('from'), scaled(at, 8)));
const isOther = (half: number): string =>
  op('f64x2.ne', floatsAt(half), op('f64x2.convert_low_i32x4_s', turned(item, 8 * half)));

/**
 * Stores at least four floats as integers, and returns 0 unless each is exactly that. Adding the rounder leaves the
 * nearest integer in a float's low word.
 */
const asIntegers = kernel(
  'as integers',
  'from:i32 count:i32 to:i32',
  'i32',
  'at:i32 item:v128 rounder:v128 misfits:v128',
  set('rounder', op('f64x2.splat', `(f64.const ${2 ** 52 + 2 ** 51})`)),
  upTo(
    count,
    4,
    when(op('i32.gt_s', plus(at, int(4)), count), set('at', minus(count, int(4)))),
    set(
      'item',
      op(
        'i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27',
        ...[0, 1].map((half) => op('f64x2.add', floatsAt(half), get('rounder'))),
      ),
    ),
    set('misfits', op('v128.or', get('misfits'), op('v128.or', isOther(0), isOther(1)))),
    op('v128.store', plus(to, scaled(at, 4)), item),
  ),
  op('i32.eqz', op('v128.any_true', get('misfits'))),
);

/**
 * Runs through `rowCount` rows of `rowBytes`: those of the list `rows`, or if that is 0, each in turn. In each it
 * takes the `count` items of `list`, and moves them to or from `$item`, which steps on. The indices have been
 * checked, and `base` is where row 0 and column 0 would be.
 */
function plane(name: string, width: number, step: string, moved: (indexed: string) => string): string {
  const one = (offset: number): string =>
    moved(plus(get('row'), scaled(op(`i32.load offset=${4 * offset}`, plus(list, at)), width))) +
    set('item', plus(item, step));
  return kernel(
    `${name} ${width}`,
    'base:i32 rows:i32 rowCount:i32 rowBytes:i32 list:i32 count:i32 item:i32 step:i32',
    '',
    'at:i32 row:i32',
    set('count', scaled(count, 4)),
    repeat(
      'rowCount',
      either(
        get('rows'),
        [set('row', plus(get('base'), times(load(4, get('rows')), get('rowBytes')))), advance('rows', 4)],
        [set('row', get('base')), moveOn('base', 'rowBytes')],
      ),
      set('at', int(0)),
      upTo(minus(count, int(15)), 16, ...FOUR.map(one)),
      upTo(count, 4, one(0)),
    ),
  );
}

/** Moves `count` whole cells of `bytes`, between those that the list picks and `$item`. */
const cells = (name: string, picked: string, other: string): string =>
  kernel(
    name,
    'base:i32 list:i32 count:i32 item:i32 bytes:i32',
    '',
    'from:i32 to:i32 part:i32',
    repeat(
      'count',
      set(picked, plus(get('base'), times(load(4, list), get('bytes')))),
      set(other, item),
      moveCell([16, 8, 4, 2, 1]),
      advance('list', 4),
      moveOn('item', 'bytes'),
    ),
  );

/** Runs the body for each of `lines` lines of `count` items, with `$shift` the amount at `list`, brought into range. */
const eachAmount = (...body: string[]): string =>
  repeat(
    'lines',
    set('shift', load(4, list)),
    when(
      op('i32.ge_u', plus(get('shift'), count), scaled(count, 2)),
      set('shift', op('i32.rem_s', get('shift'), count)),
    ),
    set('shift', plus(get('shift'), op('i32.and', count, op('i32.shr_s', get('shift'), int(31))))),
    ...body,
    advance('list', 4),
    moveOn('source', 'lineStep'),
    moveOn('target', 'lineStep'),
  );
const ROTATION = 'source:i32 target:i32 list:i32 lineStep:i32 lines:i32 step:i32 count:i32';

/** Rotates lines an item at a time. It has no branch that depends on the amount. */
const rotateItems = (width: number): string =>
  kernel(
    `rotate items ${width}`,
    ROTATION,
    '',
    'at:i32 shift:i32 size:i32',
    set('size', times(count, get('step'))),
    eachAmount(
      set('shift', times(get('shift'), get('step'))),
      set('at', int(0)),
      whileLoop(
        op('i32.ne', at, get('size')),
        move(width, plus(get('source'), get('shift')), plus(get('target'), at)),
        moveOn('shift', 'step'),
        set('shift', op('i32.and', get('shift'), minus(int(0), op('i32.ne', get('shift'), get('size'))))),
        moveOn('at', 'step'),
      ),
    ),
  );

const moveRun = (source: string, target: string, bytes: string): string =>
  [set('from', source), set('to', target), set('bytes', bytes), moveCell([16, 8, 4, 2, 1])].join(' ');

/** Rotates adjacent rows, each by two copies. */
const rotateRows = kernel(
  'rotate rows',
  ROTATION,
  '',
  'shift:i32 from:i32 to:i32 bytes:i32 part:i32',
  eachAmount(
    set('shift', times(get('shift'), get('step'))),
    moveRun(plus(get('source'), get('shift')), get('target'), minus(get('lineStep'), get('shift'))),
    moveRun(get('source'), plus(to, get('bytes')), get('shift')),
  ),
);

export const TEXT = moduleOf(
  furthest,
  asIntegers,
  cells('gather cells', 'from', 'to'),
  cells('scatter cells', 'to', 'from'),
  rotateRows,
  ...[1, 4, 8].flatMap((width) => [
    plane('gather', width, int(width), (indexed) => move(width, indexed, item)),
    plane('scatter', width, get('step'), (indexed) => move(width, item, indexed)),
    rotateItems(width),
  ]),
);
