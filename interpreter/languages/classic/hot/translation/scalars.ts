// Scalar functions, compiled. The commonest cases are written out, and the rest call the function's own
// definition.
import type { ScalarDyad, ScalarMonad, Yields } from '../../../../primitives/scalar/functions.ts';
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import { Kind, sameShape, type Shape } from '../../../../values/array.ts';
import { MAX_ARRAY_TOLERANCE } from '../support/runnable.ts';
import type { Code } from './code.ts';
import {
  isBoolean,
  isInteger,
  type Item,
  type Items,
  itemsOf,
  listOf,
  numbersOf,
  onlyItem,
  type Operand,
  scalar,
  withItems,
} from './operands.ts';

/** An expression for the result, and the condition on which it is right, if it is not always. */
type Fragment = readonly [result: string, when?: string];

const near = (a: string, b: string): string =>
  `(Math.abs(${a}-${b})<=tolerance*Math.abs(${a})||Math.abs(${a}-${b})<=tolerance*Math.abs(${b}))`;
const truth = (condition: string): Fragment => [`${condition}?1:0`];
const logical = (result: string, a: string, b: string): Fragment => [
  result,
  `${isBoolean(a)}&&${isBoolean(b)}`,
];
const isFarFromNext = (b: string): string => `Math.floor(${b})+1-${b}>tolerance*Math.max(1,Math.abs(${b}))`;
const isWhole = (b: string): string => `Math.floor(${b})===${b}`;

const MONADS: Partial<Record<string, (b: string) => Fragment>> = {
  '-': (b) => [`0-${b}`],
  '|': (b) => [`Math.abs(${b})`],
  '~': (b) => [`1-${b}`, isBoolean(b)],
  '⌊': (b) => [`Math.floor(${b})`, isFarFromNext(b)],
  '⌈': (b) => [`0-Math.floor(-${b})`, isFarFromNext(`(-${b})`)],
};

const DYADS: Partial<Record<string, (a: string, b: string) => Fragment>> = {
  '+': (a, b) => [`${a}+${b}`],
  '-': (a, b) => [`${a}-${b}`],
  '×': (a, b) => [`${a}*${b}+0`],
  '÷': (a, b) => [`${a}/${b}`, `${b}!==0`],
  '⌈': (a, b) => [`${a}>${b}?${a}:${b}`],
  '⌊': (a, b) => [`${a}<${b}?${a}:${b}`],
  // This is exact below 2*53, and several times quicker than % on floats.
  '|': (a, b) => [
    `${b}-Math.floor(${b}/${a})*${a}`,
    `${a}>0&&${b}>=0&&${b}<2**53&&${isWhole(a)}&&${isWhole(b)}`,
  ],
  '∧': (a, b) => logical(`${a}&${b}`, a, b),
  '∨': (a, b) => logical(`${a}|${b}`, a, b),
  '<': (a, b) => truth(`${a}<${b}&&!${near(a, b)}`),
  '≤': (a, b) => truth(`${a}<${b}||${near(a, b)}`),
  '=': (a, b) => truth(near(a, b)),
  '≥': (a, b) => truth(`${a}>${b}||${near(a, b)}`),
  '>': (a, b) => truth(`${a}>${b}&&!${near(a, b)}`),
  '≠': (a, b) => truth(`!${near(a, b)}`),
};

const ON_TEXT: Partial<Record<string, string>> = { '=': '===', '≠': '!==' };

function apply(code: Code, fragment: Fragment | undefined, on: unknown, ...operands: string[]): string {
  const call = (): string => `${code.constant(on)}(${operands.join()},settings)`;
  if (!fragment) return code.computeFinite(call());
  const [result, when] = fragment;
  return code.computeFinite(when ? `${when}?${result}:${call()}` : result);
}

function combine(code: Code, { glyph, on }: ScalarDyad, a: Item, b: Item): Item {
  const known =
    a.known === undefined || b.known === undefined ? undefined : on(a.known, b.known, code.settings);
  return { code: apply(code, DYADS[glyph]?.(a.code, b.code), on, a.code, b.code), known };
}

/** The result of a scalar function whose arguments are no wider than `widest`. */
function resultOf(code: Code, yields: Yields, widest: string, shape: Shape, items: readonly Item[]): Items {
  if (shape.length === 0) return scalar(items[0]);
  if (code.settings.tolerance > MAX_ARRAY_TOLERANCE) unsupported();
  const integer = `${items.map((item) => isInteger(item.code)).join('&&')}?${Kind.Integer}:${Kind.Float}`;
  const kinds: Record<Yields, string> = {
    boolean: `${Kind.Boolean}`,
    integer,
    float: `${Kind.Float}`,
    closed: `${widest}!==${Kind.Float}&&${integer}`,
    selects: widest,
  };
  return withItems({ isText: false, kind: code.compute(kinds[yields]) }, shape, items);
}

export function scalarMonad(code: Code, glyph: string, { on, yields }: ScalarMonad, right: Operand): Items {
  const { kind, shape, items } = numbersOf(right);
  if (glyph === '?') code.needsUndoing = true;
  const results = items.map((b) => ({ code: apply(code, MONADS[glyph]?.(b.code), on, b.code) }));
  return resultOf(code, yields, kind, shape, results);
}

/** The argument whose shape the result has. One item goes with any number; of two such, the higher rank wins. */
function larger(a: Items, b: Items): Items {
  if (a.items.length === 1) return b.items.length === 1 && a.shape.length > b.shape.length ? a : b;
  return b.items.length === 1 || sameShape(a.shape, b.shape) ? a : unsupported();
}

export function scalarDyad(code: Code, dyad: ScalarDyad, left: Operand, right: Operand): Operand {
  if (right.form === 'choice') {
    const a = onlyItem(numbersOf(left));
    const options = right.options.map(({ when, item }) => ({ when, item: combine(code, dyad, a, item) }));
    return { form: 'choice', options };
  }
  const [a, b] = [itemsOf(left), itemsOf(right)];
  if (a.isText !== b.isText) unsupported();
  const pair = (x: Item, y: Item): Item =>
    a.isText
      ? { code: code.compute(`${x.code}${ON_TEXT[dyad.glyph] ?? unsupported()}${y.code}?1:0`) }
      : combine(code, dyad, x, y);
  const { shape, items } = larger(a, b);
  const results = items.map((_, at) => pair(a.items[at % a.items.length], b.items[at % b.items.length]));
  return resultOf(code, dyad.yields, `Math.max(${a.kind},${b.kind})`, shape, results);
}

/** The functions whose reduction gives the same in any order. */
const ORDERLESS = '⌈⌊∧∨';

export function reduction(code: Code, dyad: ScalarDyad, right: Operand): Items {
  const { items } = listOf(numbersOf(right));
  const isPlain = items.length > 1 && (items.length === 2 || ORDERLESS.includes(dyad.glyph));
  if (!isPlain || code.settings.tolerance > MAX_ARRAY_TOLERANCE) unsupported();
  return scalar(items.reduceRight((result, item) => combine(code, dyad, item, result)));
}
