// Indexed assignment, compiled.
import { countOf, isTextKind, Kind, sameShape } from '../../../values/array.ts';
import { i } from '../../simd/vectors.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code } from '../code/code.ts';
import { differ, NOUGHT, offsetOf, productOf } from '../code/integers.ts';
import { asInteger, asNumber, fromNumber, store, widened } from '../code/lanes.ts';
import { inTemporary } from '../code/loops.ts';
import { isNumber, isSingle, itemAt, type Operand, single, uniform, view } from '../code/operands.ts';
import { index } from './selection.ts';

/** The operand, in a place of its own that no assignment can change. */
const copied = (code: Code, operand: Operand): Operand =>
  (isSingle(operand) ? single : inTemporary)(code, operand);

/**
 * Works out the items and their places, and gives up where the target would have to widen. It gives the items, and
 * what stores them in the target at an address, which cannot fail.
 */
export function amendment(
  code: Code,
  target: Operand,
  indices: readonly (Operand | undefined)[],
  given: Operand,
): [Operand, (address: string) => void] {
  const { kind, lengths, sample } = target;
  if (isTextKind(kind) !== isTextKind(given.kind) || (given.kind > kind && !isNumber(given))) unsupported();
  const shape = indices.flatMap((each, axis) => each?.sample.shape ?? [sample.shape[axis]]);
  const offsets = view(Kind.Integer, lengths, sample, false, (axes) => [i('splat', offsetOf(axes, lengths))]);
  const places = copied(code, index(code, offsets, indices, { kind: Kind.Integer, shape }));
  const isExtended =
    countOf(given.sample.shape) === 1 && (isSingle(given) || !sameShape(shape, given.sample.shape));
  if (!isExtended && !sameShape(shape, given.sample.shape)) unsupported();
  if (!isExtended)
    places.lengths.forEach((length, axis) => code.giveUpIf(differ(length, given.lengths[axis])));
  const items = isExtended ? single(code, given) : copied(code, given);
  const narrowed = (): string => fromNumber(code, asNumber(itemAt(items, NOUGHT), items.kind), kind);
  const source = items.kind > kind ? uniform(code, narrowed(), kind, [], items.sample) : items;
  const scatter = (address: string): void =>
    code.along(code.hold('i32', productOf(places.lengths)), 'single', (at) => {
      const item = widened(code, [itemAt(source, at)], source.kind, kind, 1);
      store(code, address, asInteger(code, itemAt(places, at), Kind.Integer), kind, 1, item);
    });
  return [items, scatter];
}
