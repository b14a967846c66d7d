// The assembler of fused expressions, against wabt.
import { expect, test } from 'vitest';
import loadWabt from 'wabt';
import { instructions } from '../../interpreter/primitives/fusion/code/assembler.ts';
import {
  EXTENDED_CODES,
  PLAIN_CODES,
  VECTOR_CODES,
} from '../../interpreter/primitives/fusion/code/opcodes.ts';

const wabt = await loadWabt();
const CONTROL = ['block', 'loop', 'if', 'else', 'br', 'br_if', 'br_table', 'call'];

const IMMEDIATES = [
  [
    /const$/,
    (name) =>
      ({ i32: ['0', '63', '64', '-65', '-2147483648'], v128: ['i32x4 1 -2 3 4', 'f64x2 1e-13 -0.5'] })[
        name.split('.')[0]
      ] ?? ['2.5', '1e+21'],
  ],
  [/^(local|global)/, () => ['0']],
  [/store.*lane/, () => ['0']],
  [/load|store/, () => ['', 'offset=24']],
  [/lane/, () => ['1']],
  [/shuffle/, () => ['0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27']],
  [/copy/, () => ['0 0']],
  [/./, () => ['']],
];

/** The bytes that wabt makes of some instructions. Two `nop`s and an `unreachable` mark where they begin. */
function expected(text) {
  const module = wabt.parseWat('test', `(module (memory 1) (func nop nop unreachable ${text}))`, {
    multi_memory: true,
  });
  const bytes = Buffer.from(module.toBinary({}).buffer);
  return [
    ...bytes.subarray(
      bytes.indexOf(Buffer.of(1, 1, 0), bytes.lastIndexOf(Buffer.of(0, 1, 1, 0)) + 1) + 3,
      -1,
    ),
  ];
}

const names = Object.keys({ ...PLAIN_CODES, ...EXTENDED_CODES, ...VECTOR_CODES }).filter(
  (name) => !CONTROL.includes(name),
);

test('each instruction has the bytes that wabt gives it', () => {
  for (const name of names)
    for (const words of IMMEDIATES.find(([pattern]) => pattern.test(name))[1](name)) {
      const aligned = /load|store/.test(name) ? words.replace(/^(offset=\d+)?/, '$1 align=1 ') : words;
      expect(
        instructions(`(${name} ${words})`, () => undefined),
        name,
      ).toEqual(expected(`(${name} ${aligned})`));
    }
});

test('labels are counted through blocks, loops and conditions', () => {
  const text =
    '(block $a (loop $b (if (i32.const 1) (then (br $a)) (else (block $a (br_if $b (i32.const 0)) (br_table $a $b $a (i32.const 2))))) (br $b)))';
  expect(instructions(text, () => undefined)).toEqual(expected(text));
});
