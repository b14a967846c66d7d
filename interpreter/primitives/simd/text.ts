// Helpers for writing WebAssembly's text format.

export const op = (name: string, ...operands: string[]): string => `(${name} ${operands.join(' ')})`;
export const get = (local: string): string => `(local.get $${local})`;
export const set = (local: string, value: string): string => `(local.set $${local} ${value})`;
export const int = (number: number): string => `(i32.const ${number})`;
export const plus = (a: string, b: string): string => op('i32.add', a, b);
export const advance = (local: string, by: number): string => set(local, plus(get(local), int(by)));

/** An exported function. `signature` and `locals` are lists such as `count:i32 sum:f64`. */
export function kernel(
  name: string,
  signature: string,
  result: string,
  locals: string,
  ...body: string[]
): string {
  const declare = (what: string, list: string): string =>
    list.replace(/(\w+):(\w+)/g, (_, local: string, type: string) => `(${what} $${local} ${type})`);
  const head = `(export "${name}") ${declare('param', signature)} (result ${result}) ${declare('local', locals)}`;
  return op('func', head, ...body);
}

/** Runs the body while the condition holds. */
export const whileLoop = (condition: string, ...body: string[]): string =>
  op('if', condition, op('then', op('loop', ...body, op('br_if', '0', condition))));

/** Steps `at`, from where it is, up to `end`. */
export const upTo = (end: string, step: number, ...body: string[]): string =>
  whileLoop(op('i32.lt_s', get('at'), end), ...body, advance('at', step));

export const minus = (a: string, b: string): string => op('i32.sub', a, b);
export const times = (a: string, b: string): string => op('i32.mul', a, b);
export const atLeast = (local: string, least: number): string => op('i32.ge_s', get(local), int(least));
export const moveOn = (local: string, step: string): string => set(local, plus(get(local), get(step)));
export const when = (condition: string, ...body: string[]): string =>
  op('if', condition, op('then', ...body));
export const either = (condition: string, first: string[], second: string[]): string =>
  op('if', condition, op('then', ...first), op('else', ...second));

/** Runs the body as many times as a local says, and leaves that at 0. */
export const repeat = (counter: string, ...body: string[]): string =>
  whileLoop(get(counter), ...body, advance(counter, -1));

/** By the bytes that they move. */
const ACCESSES: Record<number, readonly [load: string, store: string]> = {
  1: ['i32.load8_u', 'i32.store8'],
  2: ['i32.load16_u', 'i32.store16'],
  4: ['i32.load', 'i32.store'],
  8: ['i64.load', 'i64.store'],
  16: ['v128.load', 'v128.store'],
};
export const load = (width: number, address: string): string => op(ACCESSES[width][0], address);
export const store = (width: number, address: string, item: string): string =>
  op(ACCESSES[width][1], address, item);
export const move = (width: number, source: string, target: string): string =>
  store(width, target, load(width, source));
export const scaled = (items: string, width: number): string => op('i32.shl', items, int(Math.log2(width)));

/** The bytes of an item, by the letter of its kind. */
export const WIDTHS: Record<string, number> = { b: 1, i: 4, f: 8 };

/** A vector with its bytes turned round by so many places. */
export const turned = (vector: string, by: number): string =>
  op(`i8x16.shuffle ${Array.from({ length: 16 }, (_, byte) => (byte + by) % 16).join(' ')}`, vector, vector);

/** Combines the lanes of a local, each of `width` bytes, and leaves the result in all of them. */
export const acrossLanes = (local: string, width: number, instruction: string): string =>
  [8, 4, 2, 1]
    .filter((by) => by >= width)
    .map((by) => set(local, op(instruction, get(local), turned(get(local), by))))
    .join(' ');

/** A module that works in the memory that it is given. */
export const moduleOf = (...parts: string[]): string =>
  op('module', '(import "kernels" "memory" (memory 1))', ...parts);

/** A mask of the last so many bytes of a vector. */
export const lastBytes = (count: string): string =>
  op('i8x16.gt_s', op('i8x16.splat', count), '(v128.const i8x16 15 14 13 12 11 10 9 8 7 6 5 4 3 2 1 0)');
