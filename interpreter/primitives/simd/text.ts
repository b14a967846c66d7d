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
