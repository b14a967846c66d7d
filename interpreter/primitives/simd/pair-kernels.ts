// The kernels that call a scalar function's kernel for each of many rows, which costs a tenth of what a call from
// JavaScript does. The one to call is at `slot` in the table. Each returns 0 at a misfit.
import { SINGLE, SINGLE_VALUE, TOLERANCE } from './scratch.ts';
import { get, int, kernel, moveOn, op, repeat, when } from './text.ts';

const left = get('left');

/** `single` reads the one number that stands for the left row. */
const pairRows = (name: string, single?: string): string =>
  kernel(
    name,
    'slot:i32 left:i32 leftStep:i32 right:i32 rightStep:i32 out:i32 outStep:i32 rows:i32 count:i32 tolerance:f64',
    'i32',
    '',
    op('f64.store', int(TOLERANCE), get('tolerance')),
    repeat(
      'rows',
      single ? op('f64.store', int(SINGLE_VALUE), single) : '',
      when(
        op(
          'i32.ne',
          op(
            'call_indirect (type $scalar)',
            single ? int(SINGLE) : left,
            get('right'),
            get('out'),
            get('count'),
            get('slot'),
          ),
          get('count'),
        ),
        op('return', int(0)),
      ),
      moveOn('left', 'leftStep'),
      moveOn('right', 'rightStep'),
      moveOn('out', 'outStep'),
    ),
    int(1),
  );

export const PAIR_KERNELS = [
  '(type $scalar (func (param i32 i32 i32 i32) (result i32)))',
  '(table (export "table") 0 funcref)',
  pairRows('pair rows'),
  pairRows('pair items 1', op('f64.convert_i32_s', op('i32.load8_u', left))),
  pairRows('pair items 4', op('f64.convert_i32_s', op('i32.load', left))),
  pairRows('pair items 8', op('f64.load', left)),
];
