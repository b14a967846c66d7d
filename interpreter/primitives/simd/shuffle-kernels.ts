// The module of kernels that move items within vectors: for transposition, and compression by a dense mask. Each
// has a form for items of 1 byte and of 4; a vector holds too few floats to gain. They write nothing outside their
// result. Only the build reads this file.
import { STAGED_LEFT } from './scratch.ts';
import {
  advance,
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
  scaled,
  set,
  store,
  times,
  upTo,
  when,
  whileLoop,
} from './text.ts';

const [at, count, dense, bits] = ['at', 'count', 'dense', 'bits'].map(get);
const listOf = <T>(length: number, item: (at: number) => T): T[] =>
  Array.from({ length }, (_, place) => item(place));
const lesser = (x: string, y: string): string => op('select', x, y, op('i32.lt_s', x, y));

/**
 * Makes `rows` rows of `count` items from as many columns, by square tiles of a vector's items. Both must be at
 * least a tile's side, since the last tiles overlap the others. Interleaving the two halves of a tile's rows, once
 * for each bit of its side, transposes it.
 */
function transpose(width: number): string {
  const side = 16 / width;
  const rounds = Math.log2(side);
  const row = (round: number, place: number): string => `row${round % 2}x${place}`;
  const lanes = (half: number): string =>
    listOf(
      16,
      (byte) =>
        16 * (Math.floor(byte / width) % 2) +
        8 * half +
        width * Math.floor(byte / width / 2) +
        (byte % width),
    ).join(' ');
  const interleave = (round: number): string[] =>
    listOf(side, (place) =>
      set(
        row(round + 1, place),
        op(
          `i8x16.shuffle ${lanes(place % 2)}`,
          get(row(round, place >> 1)),
          get(row(round, (place + side) >> 1)),
        ),
      ),
    );
  return kernel(
    `transpose ${width}`,
    'from:i32 step:i32 to:i32 toStep:i32 rows:i32 count:i32',
    '',
    `at:i32 top:i32 place:i32 ${listOf(2 * side, (place) => `${row(place, place >> 1)}:v128`).join(' ')}`,
    whileLoop(
      op('i32.lt_s', get('top'), get('rows')),
      set('top', lesser(get('top'), minus(get('rows'), int(side)))),
      set('at', int(0)),
      upTo(
        count,
        side,
        set('at', lesser(at, minus(count, int(side)))),
        set('place', plus(plus(get('from'), times(at, get('step'))), scaled(get('top'), width))),
        ...listOf(side, (place) => set(row(0, place), load(16, get('place'))) + moveOn('place', 'step')),
        ...listOf(rounds, interleave).flat(),
        set('place', plus(plus(get('to'), times(get('top'), get('toStep'))), scaled(at, width))),
        ...listOf(
          side,
          (place) => store(16, get('place'), get(row(rounds, place))) + moveOn('place', 'toStep'),
        ),
      ),
      advance('top', side),
    ),
  );
}

const TABLE = STAGED_LEFT;

/**
 * Compresses `count` items to `dense`, and returns where they end. The truths of a group of items pick a swizzle
 * from a table in the scratch space. That stores a whole group, so the last items before `end` go one by one.
 */
function compress(width: number): string {
  const group = Math.min(8, 16 / width);
  const groupBytes = group * width;
  const entry = (truths: string): string => plus(int(TABLE), scaled(truths, groupBytes));
  const itemBytes = listOf(width, (byte) => byte);
  const swizzleFor = (truths: number): string => {
    const kept = listOf(group, (lane) => lane).filter((lane) => (truths >> lane) & 1);
    const bytes = kept.flatMap((lane) => itemBytes.map((byte) => lane * width + byte));
    return `(v128.const i8x16 ${listOf(16, (byte) => bytes.at(byte) ?? 0).join(' ')})`;
  };
  // An entry for bytes is the place of its lowest one, and then the entry without that one.
  const table =
    width > 1
      ? listOf(1 << group, (truths) => store(16, entry(int(truths)), swizzleFor(truths)))
      : [
          store(8, int(TABLE), '(i64.const 0)'),
          set('at', int(1)),
          upTo(
            int(1 << group),
            1,
            store(
              8,
              entry(at),
              op(
                'i64.or',
                op('i64.shl', load(8, entry(op('i32.and', at, minus(at, int(1))))), '(i64.const 8)'),
                op('i64.extend_i32_u', op('i32.ctz', at)),
              ),
            ),
          ),
          set('at', int(0)),
        ];
  const [read, write] = width > 1 ? ['v128.load', 'v128.store'] : ['v128.load64_zero', 'v128.store64_lane 0'];
  const source = (first: number): string => plus(get('sparse'), scaled(plus(at, int(first)), width));
  const packGroup = (number: number): string[] => [
    set('truths', op('i32.and', op('i32.shr_u', bits, int(number * group)), int((1 << group) - 1))),
    op(write, dense, op('i8x16.swizzle', op(read, source(number * group)), op(read, entry(get('truths'))))),
    set('dense', plus(dense, scaled(op('i32.popcnt', get('truths')), width))),
  ];
  return kernel(
    `compress ${width}`,
    'mask:i32 count:i32 sparse:i32 dense:i32 end:i32',
    'i32',
    'at:i32 bits:i32 truths:i32',
    ...table,
    whileLoop(
      op(
        'i32.and',
        op('i32.le_s', plus(at, int(16)), count),
        op('i32.le_s', plus(dense, int(16 * width)), get('end')),
      ),
      set('bits', op('i8x16.bitmask', op('i8x16.neg', load(16, plus(get('mask'), at))))),
      ...listOf(16 / group, packGroup).flat(),
      advance('at', 16),
    ),
    upTo(
      count,
      1,
      when(load(1, plus(get('mask'), at)), move(width, source(0), dense), advance('dense', width)),
    ),
    dense,
  );
}

export const TEXT = moduleOf(...[1, 4].flatMap((width) => [transpose(width), compress(width)]));
