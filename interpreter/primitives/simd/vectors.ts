// Helpers for writing WebAssembly's vector instructions.
import { op } from './text.ts';

export const ZERO = '(v128.const i64x2 0 0)';
export const TRUE_BYTES = '(v128.const i64x2 0x0101010101010101 0x0101010101010101)';
export const floats = (number: number): string => `(v128.const f64x2 ${number} ${number})`;
export const integers = (number: number): string => `(v128.const i32x4 ${`${number} `.repeat(4)})`;
export const [and, or, xor, not, andNot, choose] = ['and', 'or', 'xor', 'not', 'andnot', 'bitselect'].map(
  (name) => op.bind(null, `v128.${name}`),
);
export const [i, f, f32] = ['i32x4', 'f64x2', 'f32x4'].map(
  (shape) =>
    (name: string, ...operands: string[]) =>
      op(`${shape}.${name}`, ...operands),
);
export const flip = (bits: string): string => xor(bits, TRUE_BYTES);

/** The low words of the four 64-bit lanes of two vectors. */
export const lowWords = (x: string, y: string): string =>
  op('i8x16.shuffle 0 1 2 3 8 9 10 11 16 17 18 19 24 25 26 27', x, y);
export const highHalf = (x: string): string =>
  op('i8x16.shuffle 8 9 10 11 12 13 14 15 8 9 10 11 12 13 14 15', x, x);
/** Adding this leaves the nearest integer in a float's low word. */
export const rounded = (x: string): string => f('add', x, floats(2 ** 52 + 2 ** 51));
export const asFloats = (x: string): string => f('convert_low_i32x4_s', x);
