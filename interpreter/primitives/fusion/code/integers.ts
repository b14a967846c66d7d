// Arithmetic on lengths and indices, as WebAssembly's text. What is known at once is worked out at once.
import { int, op } from '../../simd/text.ts';

export const [NOUGHT, ONE] = [int(0), int(1)];

/** The number, if the expression is a constant. */
export const constantOf = (text: string): number | undefined =>
  text.startsWith('(i32.const ') ? parseInt(text.slice(11)) : undefined;

function binary(name: string, fold: (a: number, b: number) => number | boolean, identity?: string) {
  return (a: string, b: string): string => {
    const [left, right] = [constantOf(a), constantOf(b)];
    if (left !== undefined && right !== undefined) return int(Number(fold(left, right)) | 0);
    if (b === identity) return a;
    return a === identity && name !== 'sub' ? b : op(`i32.${name}`, a, b);
  };
}

export const add = binary('add', (a, b) => a + b, NOUGHT);
export const subtract = binary('sub', (a, b) => a - b, NOUGHT);
export const multiply = binary('mul', Math.imul, ONE);
export const differ = binary('ne', (a, b) => a !== b);
export const same = binary('eq', (a, b) => a === b);
export const less = binary('lt_s', (a, b) => a < b);
export const atLeast = binary('ge_s', (a, b) => a >= b);
export const either = binary('or', (a, b) => a | b, NOUGHT);
/** Whether `a` is not one of the first `b` numbers from 0. */
export const outside = binary('ge_u', (a, b) => a >>> 0 >= b >>> 0);

export function pick(condition: string, yes: string, no: string): string {
  const known = constantOf(condition);
  return known === undefined ? op('select', yes, no, condition) : known ? yes : no;
}

export const productOf = (lengths: readonly string[]): string => lengths.reduce(multiply, ONE);

/** The offset of the item at these places along axes of these lengths. */
export const offsetOf = (axes: readonly string[], lengths: readonly string[]): string =>
  axes.reduce(
    (offset, place, axis) => add(axis === 0 ? NOUGHT : multiply(offset, lengths[axis]), place),
    NOUGHT,
  );
