// Indexing by a few numbers, compiled: to read, and to assign in place.
import { withoutOnes } from '../../../../primitives/mixed/indexing.ts';
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import { countOf, isTextKind, Kind, sameShape, type Shape } from '../../../../values/array.ts';
import type { Code } from './code.ts';
import { type Item, type Items, itemsOf, MAX_ITEMS, numbersOf, type Operand, withItems } from './operands.ts';

/** The place of an index along its axis, from 0. One that is out of range, or only nearly whole, gives up. */
function placeOf(code: Code, index: Item, length: string): string {
  const place = code.compute(`${index.code}-origin|0`);
  code.require(`${place}+origin===${index.code}&&${place}>=0&&${place}<${length}`);
  return place;
}

/** The shape that the indices select, and the offset of each item in the array. */
function select(
  code: Code,
  lengths: readonly string[],
  indices: readonly Operand[],
): { shape: Shape; offsets: string[] } {
  const lists = indices.map(numbersOf);
  const shape = lists.flatMap((list) => list.shape);
  if (lists.length !== lengths.length || countOf(shape) > MAX_ITEMS) unsupported();
  const places = lists.map(({ items }, axis) => items.map((index) => placeOf(code, index, lengths[axis])));
  const offsets = places.reduce((outer, inner, axis) =>
    outer.flatMap((base) => inner.map((place) => code.compute(`${base}*${lengths[axis]}+${place}`))),
  );
  return { shape, offsets };
}

export function index(code: Code, array: Operand, indices: readonly Operand[]): Items {
  if (array.form === 'stored') {
    if (code.effects.length > 0) unsupported();
    const { shape, offsets } = select(code, array.lengths, indices);
    const items = offsets.map((offset) => ({ code: code.compute(`${array.data}[${offset}]`) }));
    return withItems({ isText: isTextKind(array.kind), kind: `${array.kind}` }, shape, items);
  }
  const source = itemsOf(array);
  const { shape, offsets } = select(code, source.shape.map(String), indices);
  const pick = (offset: string): string =>
    source.items
      .map((item) => item.code)
      .reduceRight((rest, item, at) => `${offset}===${at}?${item}:${rest}`);
  return withItems(
    source,
    shape,
    offsets.map((offset) => ({ code: code.compute(pick(offset)) })),
  );
}

/** Gives up where the interpreter would copy the array: if it is shared, or is too narrow for the items. */
export function assignItems(code: Code, array: Operand, indices: readonly Operand[], given: Items): void {
  if (array.form !== 'stored' || given.isText !== isTextKind(array.kind)) return unsupported();
  const { shape, offsets } = select(code, array.lengths, indices);
  const { items } = given;
  if (items.length > 1 && !sameShape(withoutOnes(shape), withoutOnes(given.shape))) unsupported();
  const holdsAny = array.kind === Kind.Float || array.kind === Kind.WideText;
  code.require(holdsAny ? array.isUnshared : `${array.isUnshared}&&${given.kind}<=${array.kind}`);
  offsets.forEach((offset, at) => code.store(array.data, offset, items[at % items.length].code));
}
