// The primitives that can be compiled: the scalar functions, and the forms of the mixed ones that loops and
// branches are written with.
import { SCALAR_DYADS, SCALAR_MONADS } from '../../../../primitives/scalar/functions.ts';
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import { Kind } from '../../../../values/array.ts';
import type { Code } from './code.ts';
import {
  type Choice,
  isBoolean,
  type Item,
  type Items,
  itemsOf,
  listOf,
  numbersOf,
  onlyItem,
  type Operand,
  withItems,
} from './operands.ts';
import { reduction, scalarDyad, scalarMonad } from './scalars.ts';

const vector = (like: Pick<Items, 'isText' | 'kind'>, items: readonly Item[]): Items =>
  withItems(like, [items.length], items);

/** The option of an item that is there when the count is `wanted`. A count other than 0 or 1 gives up. */
function option(code: Code, count: Item, item: Item, wanted = 1): Choice['options'][number] {
  code.require(isBoolean(count.code));
  return { when: `${count.code}===${wanted}`, item };
}

const choice = (...options: Choice['options']): Choice => ({ form: 'choice', options });

function shape(code: Code, right: Operand): Items {
  const lengths =
    right.form === 'stored'
      ? right.lengths.map((length) => ({ code: length }))
      : itemsOf(right).shape.map((length) => code.known(length));
  return vector({ isText: false, kind: `${Kind.Integer}` }, lengths);
}

function catenate(code: Code, left: Operand, right: Operand): Items {
  const [a, b] = [listOf(itemsOf(left)), listOf(itemsOf(right))];
  if (a.isText !== b.isText) unsupported();
  const kind = code.compute(`Math.max(${a.kind},${b.kind})`);
  return vector({ isText: a.isText, kind }, [...a.items, ...b.items]);
}

function compress(code: Code, left: Operand, right: Operand): Choice {
  const [counts, { items }] = [listOf(numbersOf(left)), listOf(numbersOf(right))];
  if (counts.shape.length > 0 && counts.items.length !== items.length) unsupported();
  return choice(...items.map((item, at) => option(code, counts.items[at % counts.items.length], item)));
}

function reshape(code: Code, left: Operand, right: Operand): Operand {
  const source = itemsOf(right);
  if (left.form === 'items' && left.shape.length === 1 && left.items.length === 0)
    return withItems(source, [], source.items.slice(0, 1));
  const count = onlyItem(numbersOf(left));
  if (count.known === 1) return vector(source, source.items.slice(0, 1));
  return choice(option(code, count, numbersOf(source).items[0]));
}

/** Take or drop. By a count that is not a constant, it is a branch's condition. */
const cut =
  (isTake: boolean) =>
  (code: Code, left: Operand, right: Operand): Operand => {
    const [count, source] = [onlyItem(numbersOf(left)), listOf(itemsOf(right))];
    const { known } = count;
    if (known === undefined) return choice(option(code, count, onlyItem(numbersOf(source)), Number(isTake)));
    const { items } = source;
    if (!Number.isInteger(known) || known === 0 || Math.abs(known) > items.length) unsupported();
    return vector(source, isTake === known > 0 ? items.slice(0, known) : items.slice(known));
  };

const MONADS: Partial<Record<string, (code: Code, right: Operand) => Operand>> = {
  '⍴': shape,
  ',': (_, right) => vector(itemsOf(right), itemsOf(right).items),
  '⌽': (_, right) => ({ ...listOf(itemsOf(right)), items: itemsOf(right).items.toReversed() }),
  '⍳': (code, right) => choice(option(code, onlyItem(numbersOf(right)), code.known(code.settings.origin))),
};

const DYADS: Partial<Record<string, (code: Code, left: Operand, right: Operand) => Operand>> = {
  ',': catenate,
  '/': compress,
  '⍴': reshape,
  '↑': cut(true),
  '↓': cut(false),
};

export function monad(code: Code, spelling: string, right: Operand): Operand {
  const scalar = SCALAR_MONADS.get(spelling);
  if (scalar) return scalarMonad(code, spelling, scalar, right);
  const folded = spelling.endsWith('/') ? SCALAR_DYADS.get(spelling.slice(0, -1)) : undefined;
  return folded ? reduction(code, folded, right) : (MONADS[spelling] ?? unsupported)(code, right);
}

export function dyad(code: Code, spelling: string, left: Operand, right: Operand): Operand {
  const scalar = SCALAR_DYADS.get(spelling);
  return scalar ? scalarDyad(code, scalar, left, right) : (DYADS[spelling] ?? unsupported)(code, left, right);
}
