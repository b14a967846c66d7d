// The kernels that hash integers, and floats under the tolerance as mixed/search-floats.ts does. A table has
// 2*32-shift entries, each the place of an item plus one, or 0. Each kernel takes the items from `at` up to `end`.
// It stops early once it has passed MOST_STEPS entries, and returns how far it has come.
import {
  advance,
  get,
  int,
  kernel,
  load,
  minus,
  op,
  plus,
  scaled,
  set,
  store,
  when,
  whileLoop,
} from './text.ts';

const MOST_STEPS = 1 << 20;

const [at, among, count, slot, entry, item] = ['at', 'among', 'count', 'slot', 'entry', 'item'].map(get);
const inTable = (place: string): string => plus(get('table'), scaled(place, 4));
const SIGNATURE = 'among:i32 count:i32 table:i32 shift:i32 at:i32 end:i32 wanted:i32 out:i32 origin:i32';

const eachItem = (...body: string[]): string =>
  whileLoop(
    op('i32.and', op('i32.lt_u', at, get('end')), op('i32.lt_u', get('steps'), int(MOST_STEPS))),
    ...body,
    advance('at', 1),
  ) + at;

const spread = (bits: string): string =>
  set('slot', bits) +
  op(
    'i32.shr_u',
    op('i32.mul', op('i32.xor', slot, op('i32.shr_u', slot, int(15))), int(0x9e3779b1 | 0)),
    get('shift'),
  );

/** Stores the answer for an item that is first at `$place`, or is not there if that is `$count`. */
const answer = (width: number): string =>
  store(
    width,
    plus(get('out'), scaled(at, width)),
    width === 1 ? op('i32.lt_u', get('place'), count) : plus(get('place'), get('origin')),
  );

/** Runs the body, which moves `$entry` on, until that is 0 or its item is the one sought. */
const untilFound = (isSought: string, ...body: string[]): string =>
  op(
    'block',
    op(
      'loop',
      op('br_if 1', op('i32.eqz', entry)),
      op('br_if 1', isSought),
      ...body,
      advance('steps', 1),
      op('br 0'),
    ),
  );

/** Leaves `$slot` at the integer's entry, or at the empty one where it belongs. */
const probe = (list: string): string =>
  set('item', load(4, plus(get(list), scaled(at, 4)))) +
  set('slot', spread(item)) +
  set('entry', load(4, inTable(slot))) +
  untilFound(
    op('i32.eq', load(4, plus(among, scaled(minus(entry, int(1)), 4))), item),
    set('slot', op('i32.and', plus(slot, int(1)), op('i32.shr_u', int(-1), get('shift')))),
    set('entry', load(4, inTable(slot))),
  );

const INTEGER_LOCALS = 'item:i32 slot:i32 entry:i32 place:i32 steps:i32';

const addIntegers = kernel(
  'add 4',
  SIGNATURE,
  'i32',
  INTEGER_LOCALS,
  eachItem(probe('among'), store(4, inTable(slot), op('select', entry, plus(at, int(1)), entry))),
);

const findIntegers = (width: number): string =>
  kernel(
    `find 4 ${width}`,
    SIGNATURE,
    'i32',
    INTEGER_LOCALS,
    eachItem(probe('wanted'), set('place', op('select', minus(entry, int(1)), count, entry)), answer(width)),
  );

// Floats are in chains, each in rising order. `links` has the entry that follows each.
const FLOAT_SIGNATURE = `${SIGNATURE} links:i32 ignored:i32 tolerance:f64`;
const FLOAT_LOCALS =
  'item:f64 other:f64 bits:i64 slot:i32 farther:i32 link:i32 entry:i32 place:i32 steps:i32';
const floatAt = (list: string, place: string): string => op('f64.load', plus(get(list), scaled(place, 8)));
const entryItem = floatAt('among', minus(entry, int(1)));
const follow = set('link', plus(get('links'), scaled(entry, 4))) + set('entry', load(4, get('link')));

/** The address of the start of a number's chain. */
const chainOf = (number: string): string =>
  set('bits', op('i64.reinterpret_f64', op('f64.add', number, '(f64.const 0)'))) +
  inTable(
    spread(
      op(
        'i32.xor',
        op(
          'i32.mul',
          op('i32.wrap_i64', op('i64.shr_u', get('bits'), '(i64.const 32)')),
          int(0x85ebca6b | 0),
        ),
        op('i32.shr_u', op('i32.wrap_i64', get('bits')), get('ignored')),
      ),
    ),
  );

const addFloats = kernel(
  'add 8',
  FLOAT_SIGNATURE,
  'i32',
  FLOAT_LOCALS,
  eachItem(
    set('item', floatAt('among', at)),
    set('link', chainOf(item)),
    set('entry', load(4, get('link'))),
    untilFound(op('f64.eq', entryItem, item), follow),
    when(op('i32.eqz', entry), store(4, get('link'), plus(at, int(1)))),
  ),
);

const reached = (sign: string): string =>
  op('f64.mul', item, op(`f64.${sign}`, '(f64.const 1)', op('f64.add', get('tolerance'), get('tolerance'))));
const isWithinTolerance = (size: string): string =>
  op(
    'f64.le',
    op('f64.abs', op('f64.sub', get('other'), item)),
    op('f64.mul', get('tolerance'), op('f64.abs', size)),
  );

const searchChain = (start: string): string =>
  set('entry', load(4, start)) +
  untilFound(
    set('other', entryItem) + op('i32.or', isWithinTolerance(item), isWithinTolerance(get('other'))),
    follow,
  ) +
  set(
    'place',
    op('select', minus(entry, int(1)), get('place'), op('i32.lt_u', minus(entry, int(1)), get('place'))),
  );

const findFloats = (width: number): string =>
  kernel(
    `find 8 ${width}`,
    FLOAT_SIGNATURE,
    'i32',
    `${FLOAT_LOCALS} nearer:i32`,
    eachItem(
      set('item', floatAt('wanted', at)),
      set('place', count),
      set('nearer', chainOf(reached('sub'))),
      set('farther', chainOf(reached('add'))),
      searchChain(get('nearer')),
      when(op('i32.ne', get('nearer'), get('farther')), searchChain(get('farther'))),
      answer(width),
    ),
  );

export const HASH_KERNELS = [
  addIntegers,
  addFloats,
  ...[1, 4].flatMap((width) => [findIntegers(width), findFloats(width)]),
];
