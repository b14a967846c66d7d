// The loops that go through an operand's items, and work it out into memory.
import { countOf } from '../../../values/array.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code, Pace } from './code.ts';
import { add, multiply, NOUGHT, productOf } from './integers.ts';
import { store } from './lanes.ts';
import { isLong, type Operand, type Place, stored } from './operands.ts';

/** The shortest row that is taken four items at a time. */
const MIN_WIDE_ROW = 8;

/** The pace for going through an operand in lines that were of this length. It sees to the limit on short ones. */
export function paceFor(code: Code, operand: Operand, line: number): Pace {
  const isWide = operand.isWide && line >= MIN_WIDE_ROW;
  if (isLong(operand.sample, code.limits)) return isWide ? 'long' : unsupported();
  // An empty array could still have a long axis.
  if (operand.lengths.length > 1) for (const length of operand.lengths) code.requireShort(length);
  code.requireShort(productOf(operand.lengths));
  return isWide ? 'wide' : 'single';
}

/** Goes through the places of an array in order. The pace is that of its last axis. */
export function eachPlace(
  code: Code,
  lengths: readonly string[],
  pace: Pace,
  visit: (at: Place) => void,
): void {
  const within = (axes: readonly string[], start: string): void => {
    if (axes.length === lengths.length) return visit({ axes, offset: start, width: 1 });
    const length = lengths[axes.length];
    const first = axes.length === 0 ? NOUGHT : code.hold('i32', multiply(start, length));
    if (axes.length < lengths.length - 1)
      code.along(length, 'single', (place) => within([...axes, place], add(first, place)));
    else
      code.along(length, pace, (place, width) =>
        visit({ axes: [...axes, place], offset: code.hold('i32', add(first, place)), width }),
      );
  };
  within([], NOUGHT);
}

/** Stores all the items at the address that `room` gives. */
export function writeOut(code: Code, operand: Operand, room: (count: string) => string): string {
  const { kind, lengths, isFlat, sample } = operand;
  const pace = paceFor(code, operand, isFlat ? countOf(sample.shape) : sample.shape[sample.shape.length - 1]);
  const count = code.hold('i32', productOf(lengths));
  const address = room(count);
  const visit = (at: Place): void => store(code, address, at.offset, kind, at.width, operand.read(at));
  if (isFlat) return (code.along(count, pace, (offset, width) => visit({ offset, width })), address);
  code.when(count, () => eachPlace(code, lengths, pace, visit));
  return address;
}

/** The operand, worked out here into a temporary. */
export function inTemporary(code: Code, operand: Operand): Operand {
  const { kind, lengths, sample } = operand;
  if (isLong(sample, code.limits)) unsupported();
  return stored(
    code,
    writeOut(code, operand, (count) => code.temporary(kind, count)),
    kind,
    lengths,
    sample,
  );
}

export const plain = (code: Code, operand: Operand): Operand =>
  operand.isPlain ? operand : inTemporary(code, operand);

export const plainAndFlat = (code: Code, operand: Operand): Operand =>
  operand.isPlain && operand.isFlat ? operand : inTemporary(code, operand);
