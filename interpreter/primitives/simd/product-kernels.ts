// The SIMD kernels of inner products. They check nothing: the caller has seen that no result can overflow.
import { advance, get, int, kernel, op, plus, set, whileLoop } from './text.ts';

/** The vectors of the result that a kernel keeps in registers. */
const SUMS = [0, 1, 2, 3, 4, 5, 6, 7];

export const INSTRUCTIONS: Record<string, Record<string, string>> = {
  i32x4: {
    '+': 'add',
    '-': 'sub',
    '×': 'mul',
    '⌈': 'max_s',
    '⌊': 'min_s',
    '=': 'eq',
    '<': 'lt_s',
    '>': 'gt_s',
  },
  f64x2: { '+': 'add', '-': 'sub', '×': 'mul', '⌈': 'pmax', '⌊': 'pmin' },
};

/**
 * Folds `length` more terms, from the right, into a strip of the result that is 128 bytes wide. All three
 * matrices have `step` bytes from row to row.
 */
function stripKernel(shape: string, f: string, g: string): string {
  const [letter, bits] = [shape[0], Number(shape.slice(1, 3))];
  const names = INSTRUCTIONS[shape];
  // A true comparison is ¯1, so it is counted by subtraction.
  const combine = `${shape}.${'=<>'.includes(g) ? 'sub' : names[f]}`;
  const term = (sum: number): string =>
    op(`${shape}.${names[g]}`, get('item'), op(`v128.load offset=${16 * sum}`, get('right')));
  // Adding zero turns a negative zero into zero.
  const tidied = (sum: string): string =>
    letter === 'f' ? op('f64x2.add', sum, '(v128.const i64x2 0 0)') : sum;
  return kernel(
    `product ${letter} ${f}.${g}`,
    'a:i32 b:i32 out:i32 step:i32 rows:i32 length:i32',
    '',
    `left:i32 right:i32 item:v128 ${SUMS.map((sum) => `s${sum}:v128`).join(' ')}`,
    whileLoop(
      get('rows'),
      ...SUMS.map((sum) => set(`s${sum}`, op(`v128.load offset=${16 * sum}`, get('out')))),
      set('left', plus(get('a'), op('i32.mul', get('length'), int(bits / 8)))),
      set('right', plus(get('b'), op('i32.mul', get('length'), get('step')))),
      whileLoop(
        op('i32.ne', get('left'), get('a')),
        advance('left', -bits / 8),
        set('right', op('i32.sub', get('right'), get('step'))),
        set('item', op(`v128.load${bits}_splat`, get('left'))),
        ...SUMS.map((sum) => set(`s${sum}`, op(combine, get(`s${sum}`), term(sum)))),
      ),
      ...SUMS.map((sum) => op(`v128.store offset=${16 * sum}`, get('out'), tidied(get(`s${sum}`)))),
      set('a', plus(get('a'), get('step'))),
      set('out', plus(get('out'), get('step'))),
      advance('rows', -1),
    ),
  );
}

export const PRODUCT_KERNELS = [
  ...['i32x4', 'f64x2'].flatMap((shape) =>
    [...'+⌈⌊'].flatMap((f) => [...'+-×⌈⌊'].map((g) => stripKernel(shape, f, g))),
  ),
  ...[...'=<>'].map((g) => stripKernel('i32x4', '+', g)),
];
