// The SIMD kernels that run along a line of adjacent items: searches and scans. A name has the
// letter of the items' kind. They take addresses and counts, and touch nothing outside the line.
import { advance, get, int, kernel, op, plus, set, upTo } from './text.ts';

const [at, bytes, items] = ['at', 'bytes', 'items'].map(get);
const here = plus(get('from'), at);
/** Steps through the line for as long as `step` more bytes are left. */
const inSteps = (step: number, ...body: string[]): string => upTo(plus(bytes, int(1 - step)), step, ...body);
const ZERO = '(v128.const i64x2 0 0)';

/** Returns the byte at which `item` first occurs, or else `bytes`. */
const find = (letter: string, shape: string, width: number, load: string): string =>
  kernel(
    `find ${letter}`,
    'from:i32 bytes:i32 item:i32',
    'i32',
    'at:i32 items:v128 bits:i32',
    set('items', op(`${shape}.splat`, get('item'))),
    inSteps(
      16,
      set('bits', op('i8x16.bitmask', op(`${shape}.eq`, op('v128.load', here), items))),
      op('if', get('bits'), op('then', op('return', plus(at, op('i32.ctz', get('bits')))))),
    ),
    inSteps(width, op('if', op('i32.eq', op(load, here), get('item')), op('then', op('return', at)))),
    bytes,
  );

/** The vector moved up by so many bytes. What comes in below is zeros, or else the bytes that were there. */
function movedUp(by: number, withZeros: boolean): string {
  const lanes = Array.from({ length: 16 }, (_, byte) => (byte < by ? byte : byte - by));
  if (!withZeros) return op(`i8x16.shuffle ${lanes.join(' ')}`, items, items);
  return op(`i8x16.shuffle ${lanes.map((_, byte) => 16 - by + byte).join(' ')}`, ZERO, items);
}

/**
 * Goes on with a scan whose last result lies just before `to`, by whole vectors of results, and returns how many
 * items it has done. A sum of integers stops before a vector in which one overflows.
 */
function scanKernel(letter: string, glyph: string, instruction: string): string {
  const isSum = glyph === '+';
  const width = letter === 'i' || isSum ? 4 : 1;
  const step = 16 / width;
  const given =
    letter === 'b' && isSum
      ? op('i32x4.extend_low_i16x8_u', op('i16x8.extend_low_i8x16_u', op('v128.load32_zero', get('from'))))
      : op('v128.load', get('from'));
  const lastLane = Array.from({ length: 16 }, (_, byte) => 16 - width + (byte % width));
  const changesSign = (other: string): string => op('v128.xor', other, items);
  const overflows = op(
    'v128.and',
    changesSign(get('given')),
    changesSign(op('i32x4.sub', items, get('given'))),
  );
  return kernel(
    `scan ${letter} ${glyph}`,
    'from:i32 to:i32 count:i32',
    'i32',
    'at:i32 given:v128 items:v128 carry:v128',
    set('carry', op(`v128.load${8 * width}_splat`, plus(get('to'), int(-width)))),
    upTo(
      plus(get('count'), int(1 - step)),
      step,
      set('given', given),
      set('items', get('given')),
      ...[1, 2, 4, 8]
        .filter((by) => by >= width)
        .map((by) => set('items', op(instruction, items, movedUp(by, isSum || glyph === '≠')))),
      set('items', op(instruction, items, get('carry'))),
      letter === 'i' && isSum ? op('if', op('i32x4.bitmask', overflows), op('then', op('return', at))) : '',
      op('v128.store', get('to'), items),
      set('carry', op(`i8x16.shuffle ${lastLane.join(' ')}`, items, items)),
      advance('from', letter === 'i' ? 16 : step),
      advance('to', 16),
    ),
    at,
  );
}

export const LINE_KERNELS = [
  find('b', 'i8x16', 1, 'i32.load8_u'),
  find('i', 'i32x4', 4, 'i32.load'),
  scanKernel('b', '+', 'i32x4.add'),
  scanKernel('b', '∧', 'v128.and'),
  scanKernel('b', '∨', 'v128.or'),
  scanKernel('b', '≠', 'v128.xor'),
  scanKernel('i', '+', 'i32x4.add'),
  scanKernel('i', '⌈', 'i32x4.max_s'),
  scanKernel('i', '⌊', 'i32x4.min_s'),
];
