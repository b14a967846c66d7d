// The module of kernels for grade and encode. Only the build reads this file.
import { DIGIT_KERNELS } from './digit-kernels.ts';
import { STAGED_LEFT, STAGED_RIGHT } from './scratch.ts';
import {
  advance,
  get,
  int,
  kernel,
  load,
  moduleOf,
  op,
  plus,
  scaled,
  set,
  store,
  upTo,
  whileLoop,
} from './text.ts';

const [at, count, other, bytes] = ['at', 'count', 'other', 'bytes'].map(get);
const [KEYS, RANKS] = [STAGED_LEFT, STAGED_RIGHT];
const TWO = [0, 1];

/**
 * Grades a short vector by counting, for each item, those that go before it. That is quadratic, but it has no branch
 * to mispredict and ranks two vectors of items at once. The keys are copied to the scratch space, turned over if
 * `descending`; whatever follows them there is ranked too, and never looked at.
 */
function gradeByRanks(width: number): string {
  const isFloat = width === 8;
  const [less, notGreater] = isFloat ? ['f64x2.lt', 'f64x2.le'] : ['i32x4.lt_s', 'i32x4.le_s'];
  const flip = isFloat
    ? op('i64.shl', op('i64.extend_i32_u', get('descending')), '(i64.const 63)')
    : op('i32.sub', int(0), get('descending'));
  const compared = (instruction: string, half: number): string =>
    op(instruction, get('key'), get(`keys${half}`));
  /** For each lane, the byte at which its item starts among the two vectors. */
  const starts = (half: number): string =>
    `(v128.const i32x4 ${[0, 4, 8, 12].map((byte) => 16 * half + byte - (byte % width)).join(' ')})`;
  const countUpTo = (end: string, goesBefore: (half: number) => string): string =>
    whileLoop(
      op('i32.lt_s', other, end),
      set('key', op(`v128.load${8 * width}_splat offset=${KEYS}`, other)),
      ...TWO.map((half) => set(`ranks${half}`, op('i32x4.sub', get(`ranks${half}`), goesBefore(half)))),
      advance('other', width),
    );
  return kernel(
    `grade by ranks ${width}`,
    'from:i32 count:i32 descending:i32 origin:i32 out:i32',
    '',
    'at:i32 other:i32 bytes:i32 end:i32 key:v128 keys0:v128 keys1:v128 ranks0:v128 ranks1:v128',
    set('bytes', scaled(count, width)),
    upTo(
      bytes,
      width,
      store(
        width,
        plus(at, int(KEYS)),
        op(isFloat ? 'i64.xor' : 'i32.xor', load(width, plus(get('from'), at)), flip),
      ),
    ),
    set('at', int(0)),
    upTo(
      bytes,
      32,
      ...TWO.map(
        (half) =>
          set(`keys${half}`, op(`v128.load offset=${KEYS + 16 * half}`, at)) +
          set(`ranks${half}`, '(v128.const i64x2 0 0)'),
      ),
      set('other', int(0)),
      set('end', op('select', plus(at, int(32)), bytes, op('i32.lt_s', plus(at, int(32)), bytes))),
      countUpTo(at, (half) => compared(notGreater, half)),
      countUpTo(get('end'), (half) =>
        op(
          'v128.bitselect',
          compared(notGreater, half),
          compared(less, half),
          op('i32x4.gt_s', starts(half), op('i32x4.splat', op('i32.sub', other, at))),
        ),
      ),
      countUpTo(bytes, (half) => compared(less, half)),
      ...TWO.map((half) => op(`v128.store offset=${RANKS + 16 * half}`, at, get(`ranks${half}`))),
    ),
    set('at', int(0)),
    upTo(
      bytes,
      width,
      store(4, plus(get('out'), scaled(load(4, plus(at, int(RANKS))), 4)), get('origin')),
      advance('origin', 1),
    ),
  );
}

export const TEXT = moduleOf(...DIGIT_KERNELS, gradeByRanks(4), gradeByRanks(8));
