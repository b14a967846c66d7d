// The module of kernels for inner products of matrices where they lie. Only the build reads this file.
import { INSTRUCTIONS } from './product-kernels.ts';
import {
  advance,
  get,
  int,
  kernel,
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
  whileLoop,
} from './text.ts';

const [at, a, bytes, left, right] = ['at', 'a', 'bytes', 'left', 'right'].map(get);
const ZERO = '(v128.const i64x2 0 0)';

/**
 * Makes `rows` rows of `bytes`, each of `length` terms that are folded from the right. A row is made four vectors at
 * a time, then one, and then one item. Returns 0 if a float is not finite. Integers are not checked.
 */
function productKernel(shape: string, f: string, g: string): string {
  const isFloat = shape[0] === 'f';
  const width = isFloat ? 8 : 4;
  const [fold, pair] = [f, g].map((glyph) => `${shape}.${INSTRUCTIONS[shape][glyph]}`);
  const check = (local: string): string =>
    isFloat ? set('misfits', op('v128.or', get('misfits'), op('f64x2.sub', get(local), get(local)))) : '';
  // A sum keeps a term that is not finite, but a maximum may pass it over.
  const checksTerms = f !== '+' && '+-×'.includes(g);
  function strip(vectors: number, stripBytes: number): string {
    const sums = Array.from({ length: vectors }, (_, vector) => `sum${vector}`);
    const [load, store] =
      stripBytes < 16
        ? [`v128.load${8 * width}_splat`, `v128.store${8 * width}_lane`]
        : ['v128.load', 'v128.store'];
    const terms = (withSum: (sum: string) => string): string[] => [
      advance('left', -width),
      set('right', minus(right, bytes)),
      set('item', op(`v128.load${8 * width}_splat`, left)),
      ...sums.flatMap((sum, vector) => [
        set('term', op(pair, get('item'), op(`${load} offset=${16 * vector}`, right))),
        checksTerms ? check('term') : '',
        set(sum, withSum(get(sum))),
      ]),
    ];
    return upTo(
      minus(bytes, int(stripBytes - 1)),
      stripBytes,
      set('left', plus(a, get('rowBytes'))),
      set('right', plus(get('end'), at)),
      ...terms(() => get('term')),
      whileLoop(op('i32.ne', left, a), ...terms((sum) => op(fold, sum, get('term')))),
      ...sums.flatMap((sum, vector) => [
        f === '+' ? check(sum) : '',
        op(
          `${store} offset=${16 * vector} ${stripBytes < 16 ? 0 : ''}`,
          plus(get('out'), at),
          isFloat ? op('f64x2.add', get(sum), ZERO) : get(sum),
        ),
      ]),
    );
  }
  return kernel(
    `product ${shape[0]} ${f} ${g}`,
    'a:i32 b:i32 out:i32 rows:i32 length:i32 bytes:i32',
    'i32',
    'at:i32 left:i32 right:i32 rowBytes:i32 end:i32 item:v128 term:v128 misfits:v128 sum0:v128 sum1:v128 sum2:v128 sum3:v128',
    set('rowBytes', scaled(get('length'), width)),
    set('end', plus(get('b'), times(get('length'), bytes))),
    repeat(
      'rows',
      set('at', int(0)),
      strip(4, 64),
      strip(1, 16),
      strip(1, width),
      moveOn('a', 'rowBytes'),
      moveOn('out', 'bytes'),
    ),
    op('i32.eqz', op('v128.any_true', get('misfits'))),
  );
}

export const TEXT = moduleOf(
  ...['i32x4', 'f64x2'].flatMap((shape) =>
    [...'+⌈⌊'].flatMap((f) => [...'+-×⌈⌊'].map((g) => productKernel(shape, f, g))),
  ),
);
