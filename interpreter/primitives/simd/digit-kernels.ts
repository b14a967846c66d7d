// The kernels that take integers apart into digits: for encode, and for the passes of a radix sort. They take
// addresses and counts, and write nothing outside their results.
import { advance, get, int, kernel, op, plus, set, upTo } from './text.ts';
import { highHalf } from './vectors.ts';

const [at, bytes] = ['at', 'bytes'].map(get);
const inList = (list: string): string => plus(get(list), at);

/**
 * Stores the last digit of each integer at `rests`, and leaves the numbers without it. `quotient` is of
 * the four in `$items`.
 */
function digitsKernel(name: string, quotient: string): string {
  const step = (count: number, load: string, store: string): string =>
    upTo(
      plus(bytes, int(1 - 4 * count)),
      4 * count,
      set('items', op(load, inList('rests'))),
      set('quotients', quotient),
      op(store, inList('rests'), get('quotients')),
      op(
        store,
        inList('out'),
        op('i32x4.sub', get('items'), op('i32x4.mul', get('quotients'), get('radices'))),
      ),
    );
  return kernel(
    name,
    'rests:i32 out:i32 bytes:i32 radix:i32',
    '',
    'at:i32 items:v128 quotients:v128 radices:v128 divisors:v128 rounder:v128',
    set('radices', op('i32x4.splat', get('radix'))),
    set('divisors', op('f64x2.convert_low_i32x4_s', get('radices'))),
    set('rounder', op('f64x2.splat', `(f64.const ${2 ** 52 + 2 ** 51})`)),
    step(4, 'v128.load', 'v128.store'),
    step(1, 'v128.load32_zero', 'v128.store32_lane 0'),
  );
}

/** Adding 1.5×2*52 to a whole float leaves it, as an integer, in the low word. */
const halfQuotient = (items: string): string =>
  op(
    'f64x2.add',
    op('f64x2.floor', op('f64x2.div', op('f64x2.convert_low_i32x4_s', items), get('divisors'))),
    get('rounder'),
  );

// A key's digit is the bits under `mask` once it is flipped, counted from `base` and shifted. `places` has an
// integer for each digit.
const DIGIT = 'places:i32 flip:i32 base:i32 shift:i32 mask:i32';
const nextPlace = [
  set('key', op('i32.load', inList('keys'))),
  set(
    'counter',
    op('i32.shr_u', op('i32.sub', op('i32.xor', get('key'), get('flip')), get('base')), get('shift')),
  ),
  set('counter', plus(get('places'), op('i32.shl', op('i32.and', get('counter'), get('mask')), int(2)))),
  set('place', op('i32.load', get('counter'))),
  op('i32.store', get('counter'), plus(get('place'), int(4))),
];
const LOCALS = 'at:i32 key:i32 counter:i32 place:i32';

/** Adds to each digit's place the bytes of the keys that have it. */
const tally = kernel('tally', `keys:i32 bytes:i32 ${DIGIT}`, '', LOCALS, upTo(bytes, 4, ...nextPlace));

/**
 * Moves each key and its index to the next place for its digit. In a first pass the indices count up from
 * `order`, which is otherwise their address. A last pass moves no keys.
 */
const distribute = (isFirst: boolean, isLast: boolean): string =>
  kernel(
    `distribute ${Number(isFirst)}${Number(isLast)}`,
    `keys:i32 bytes:i32 ${DIGIT} order:i32 nextKeys:i32 nextOrder:i32`,
    '',
    LOCALS,
    upTo(
      bytes,
      4,
      ...nextPlace,
      isLast ? '' : op('i32.store', plus(get('nextKeys'), get('place')), get('key')),
      op(
        'i32.store',
        plus(get('nextOrder'), get('place')),
        isFirst ? get('order') : op('i32.load', inList('order')),
      ),
      isFirst ? advance('order', 1) : '',
    ),
  );

export const DIGIT_KERNELS = [
  digitsKernel(
    'digits',
    op(
      'i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27',
      halfQuotient(get('items')),
      halfQuotient(highHalf(get('items'))),
    ),
  ),
  digitsKernel('binary digits', op('i32x4.shr_s', get('items'), op('i32.ctz', get('radix')))),
  tally,
  ...[false, true].flatMap((isFirst) => [false, true].map((isLast) => distribute(isFirst, isLast))),
];
