// The module of kernels for inner products of matrices where they lie. Only the build reads this file.
import { INSTRUCTIONS } from './product-kernels.ts';
import {
  advance,
  get,
  int,
  kernel,
  lastBytes,
  minus,
  moduleOf,
  moveOn,
  op,
  plus,
  repeat,
  scaled,
  set,
  times,
  upTo,
  when,
  whileLoop,
  WIDTHS,
} from './text.ts';

const [at, a, bytes, left, right, mask] = ['at', 'a', 'bytes', 'left', 'right', 'mask'].map(get);
const ZERO = '(v128.const i64x2 0 0)';

type Operation = (x: string, y: string) => string;

const operationsOf = (shape: string, glyphs: string): [string, Operation][] =>
  Array.from(glyphs, (glyph) => [glyph, op.bind(null, `${shape}.${INSTRUCTIONS[shape][glyph]}`)]);

const LOGIC = Object.entries<Operation>({
  '∧': op.bind(null, 'v128.and'),
  '∨': op.bind(null, 'v128.or'),
  // These two also match the bytes of text.
  '≠': (x, y) => op('i8x16.min_u', op('v128.xor', x, y), get('ones')),
  '=': (x, y) => op('v128.and', op('i8x16.eq', x, y), get('ones')),
});
const COUNT: [string, Operation] = ['+', op.bind(null, 'i8x16.add')];

/**
 * Makes `rows` rows of `bytes`, each of `length` terms that are folded from the right. A row is made four vectors at
 * a time and then one. What is left is made by a vector that ends with the row, and is masked. Returns 0 if a float
 * is not finite. Integers are not checked, nor is a count in bytes.
 */
function productKernel(
  letter: string,
  [f, fold]: [string, Operation],
  [g, pair]: [string, Operation],
): string {
  const isFloat = letter === 'f';
  const width = WIDTHS[letter];
  const check = (local: string): string =>
    isFloat ? set('misfits', op('v128.or', get('misfits'), op('f64x2.sub', get(local), get(local)))) : '';
  // A sum keeps a term that is not finite, but a maximum may pass it over.
  const checksTerms = f !== '+' && '+-×'.includes(g);
  function strip(vectors: number, isMasked = false): string[] {
    const sums = Array.from({ length: vectors }, (_, vector) => `sum${vector}`);
    const masked = (items: string, others: string): string =>
      isMasked ? op('v128.bitselect', items, others, mask) : items;
    const terms = (withSum: (sum: string) => string): string[] => [
      advance('left', -width),
      set('right', minus(right, bytes)),
      set('item', op(`v128.load${8 * width}_splat`, left)),
      ...sums.flatMap((sum, vector) => {
        const items = op(`v128.load offset=${16 * vector}`, right);
        return [
          set('term', pair(get('item'), isMasked && isFloat ? op('v128.and', items, mask) : items)),
          checksTerms ? check('term') : '',
          set(sum, withSum(get(sum))),
        ];
      }),
    ];
    const place = plus(get('out'), at);
    return [
      set('left', plus(a, get('rowBytes'))),
      set('right', plus(get('end'), at)),
      ...terms(() => get('term')),
      whileLoop(op('i32.ne', left, a), ...terms((sum) => fold(sum, get('term')))),
      ...sums.flatMap((sum, vector) => [
        f === '+' ? check(sum) : '',
        op(
          `v128.store offset=${16 * vector}`,
          place,
          masked(isFloat ? op('f64x2.add', get(sum), ZERO) : get(sum), op('v128.load', place)),
        ),
      ]),
    ];
  }
  return kernel(
    `product ${letter} ${f} ${g}`,
    'a:i32 b:i32 out:i32 rows:i32 length:i32 bytes:i32',
    'i32',
    'at:i32 left:i32 right:i32 rowBytes:i32 end:i32 item:v128 term:v128 misfits:v128 mask:v128 ones:v128 sum0:v128 sum1:v128 sum2:v128 sum3:v128',
    set('rowBytes', scaled(get('length'), width)),
    set('end', plus(get('b'), times(get('length'), bytes))),
    set('mask', lastBytes(op('i32.and', bytes, int(15)))),
    letter === 'b' ? set('ones', op('i8x16.splat', int(1))) : '',
    repeat(
      'rows',
      set('at', int(0)),
      upTo(minus(bytes, int(63)), 64, ...strip(4)),
      upTo(minus(bytes, int(15)), 16, ...strip(1)),
      when(op('i32.ne', at, bytes), set('at', minus(bytes, int(16))), ...strip(1, true)),
      moveOn('a', 'rowBytes'),
      moveOn('out', 'bytes'),
    ),
    op('i32.eqz', op('v128.any_true', get('misfits'))),
  );
}

export const TEXT = moduleOf(
  ...[...LOGIC, COUNT].flatMap((f) => LOGIC.map((g) => productKernel('b', f, g))),
  ...['i32x4', 'f64x2'].flatMap((shape) =>
    operationsOf(shape, '+⌈⌊').flatMap((f) =>
      operationsOf(shape, '+-×⌈⌊').map((g) => productKernel(shape[0], f, g)),
    ),
  ),
);
