// The kernels that scan many lines at one call, an item at a time. A line has `count` items that are `step` items
// apart, and the next begins `lineStep` items on. Each returns 0 if a result does not fit its kind.
import {
  get,
  int,
  kernel,
  load,
  moveOn,
  op,
  plus,
  repeat,
  scaled,
  set,
  store,
  times,
  whileLoop,
  WIDTHS,
} from './text.ts';

const [item, sum, source, target] = ['item', 'sum', 'source', 'target'].map(get);

/** How a running result of some type is kept in `$sum`. */
interface Scan {
  readonly type: string;
  readonly read: string;
  /** `$sum` before the first item. */
  readonly start: string;
  /** Takes in `$item`, and stores a result at `$target`. */
  readonly next: string;
  /** Whether the line has had a misfit. */
  readonly misfit?: string;
  readonly width: number;
}

const ofBooleans = (start: number, result: string, next = result): Scan => ({
  type: 'i32',
  read: load(1, source),
  start: int(start),
  next: store(1, target, result) + set('sum', next),
  width: 1,
});
const not = (truth: string): string => op('i32.xor', truth, int(1));
const [both, any, differ] = ['and', 'or', 'xor'].map((name) => op(`i32.${name}`, sum, item));

/** A vector's lane, since it has a maximum without a branch. */
const extreme = (instruction: string, width: number): Scan => {
  const read = op(`v128.load${8 * width}_zero`, source);
  const next = set('sum', op(instruction, sum, item)) + op(`v128.store${8 * width}_lane 0`, target, sum);
  return { type: 'v128', read, start: read, next, width };
};

/** What is not finite stays so to the end of the line. Adding zero turns a negative zero into zero. */
const ofFloats = (instruction: string, identity: number): Scan => ({
  type: 'f64',
  read: op('f64.load', source),
  start: `(f64.const ${identity})`,
  next: set('sum', op(instruction, sum, item)) + op('f64.store', target, op('f64.add', sum, '(f64.const 0)')),
  misfit: op('f64.ne', op('f64.sub', sum, sum), '(f64.const 0)'),
  width: 8,
});

const INTEGER_SUM: Scan = {
  type: 'i64',
  read: op('i64.load32_s', source),
  start: '(i64.const 0)',
  next:
    set('sum', op('i64.add', sum, item)) +
    op('i64.store32', target, sum) +
    set('lost', op('i64.or', get('lost'), op('i64.xor', sum, op('i64.extend32_s', sum)))),
  misfit: op('i64.ne', get('lost'), '(i64.const 0)'),
  width: 4,
};

// prettier-ignore
const SCANS: Record<string, Record<string, Scan>> = {
  b: {
    '+': { ...ofBooleans(0, sum), next: set('sum', plus(sum, item)) + store(4, target, sum), width: 4 },
    '∧': ofBooleans(1, both), '⌊': ofBooleans(1, both), '∨': ofBooleans(0, any), '⌈': ofBooleans(0, any),
    '≠': ofBooleans(0, differ), '=': ofBooleans(1, not(differ)),
    // These keep only the first one, and only the first zero.
    '<': ofBooleans(0, op('i32.and', not(sum), item), any), '≤': ofBooleans(1, op('i32.or', not(sum), item), both),
  },
  i: { '+': INTEGER_SUM, '⌈': extreme('i32x4.max_s', 4), '⌊': extreme('i32x4.min_s', 4) },
  f: { '+': ofFloats('f64.add', 0), '×': ofFloats('f64.mul', 1), '⌈': extreme('f64x2.pmax', 8), '⌊': extreme('f64x2.pmin', 8) },
};

const scanLines = (letter: string, glyph: string, { type, read, start, next, misfit, width }: Scan): string =>
  kernel(
    `scan lines ${letter} ${glyph}`,
    'from:i32 to:i32 lineStep:i32 lines:i32 step:i32 count:i32',
    'i32',
    `source:i32 target:i32 sourceStep:i32 targetStep:i32 end:i32 lost:i64 item:${type} sum:${type}`,
    set('sourceStep', scaled(get('step'), WIDTHS[letter])),
    set('targetStep', scaled(get('step'), width)),
    repeat(
      'lines',
      set('source', get('from')),
      set('target', get('to')),
      set('end', plus(source, times(get('count'), get('sourceStep')))),
      set('sum', start),
      whileLoop(
        op('i32.ne', source, get('end')),
        set('item', read),
        next,
        moveOn('source', 'sourceStep'),
        moveOn('target', 'targetStep'),
      ),
      misfit ? op('if', misfit, op('then', op('return', int(0)))) : '',
      set('from', plus(get('from'), scaled(get('lineStep'), WIDTHS[letter]))),
      set('to', plus(get('to'), scaled(get('lineStep'), width))),
    ),
    int(1),
  );

export const SCAN_KERNELS = Object.entries(SCANS).flatMap(([letter, scans]) =>
  Object.entries(scans).map(([glyph, scan]) => scanLines(letter, glyph, scan)),
);
