// What a routine calls in JavaScript: to free room on its stack, to look for signals, and for the primitives that are
// not fused.
import { AplError, fail } from '../../../../errors/errors.ts';
import type { Machine } from '../../../../machine/machine.ts';
import {
  ADDRESS,
  kindOfType,
  OWNER,
  rankOfType,
  SLOT_BYTES,
  TYPE,
  UNREACHABLE,
} from '../../../../primitives/fusion/code/scratch.ts';
import { type Context, runningContext } from '../../../../primitives/fusion/programs.ts';
import { operandCount } from '../../../../primitives/support/operand-count.ts';
import { withTemporaries } from '../../../../values/arena.ts';
import { type AplArray, countOf, ITEM_SHIFTS, type Value } from '../../../../values/array.ts';
import { type Budget, withBudget } from '../../../../values/budget.ts';
import { WORK_BYTES } from '../../../../values/heap.ts';
import type { Operation } from '../../parser/operations.ts';
import { deferSignal } from '../support/runnable.ts';
import { LINK, NEXT_LOOK, Owner, TOP } from './layout.ts';

export type PrimitiveOperation = Operation & { readonly kind: 'primitive' };

/** So many operations on the longest short arrays take some tens of milliseconds. */
export const OPERATIONS_PER_LOOK = 2000;

/** The machine whose routine is running, and the arrays that that was given where they lie. */
export const running: { machine: Machine | undefined; readonly arrays: AplArray[] } = {
  machine: undefined,
  arrays: [],
};

const isAlerted = (): boolean => running.machine?.host.alert[0] !== 0;

/** Whether a slot has a value that the routine assigned. */
export const isAssigned = ({ words }: Context, slot: number): boolean =>
  words[(slot + OWNER) >> 2] === (Owner.Routine as number);

/** Moves together the arrays that these slots own, from `base` up. Gives the top of the stack. */
function compact(first: number, count: number, base: number): number {
  const context = runningContext();
  const { words, bytes } = context;
  const owned: number[] = [];
  for (let slot = first; slot < first + count * SLOT_BYTES; slot += SLOT_BYTES)
    if (words[(slot + TYPE) >> 2] > UNREACHABLE && isAssigned(context, slot)) owned.push(slot);
  let top = base;
  for (const slot of owned.sort((a, b) => words[(a + ADDRESS) >> 2] - words[(b + ADDRESS) >> 2])) {
    const type = words[(slot + TYPE) >> 2];
    const address = words[(slot + ADDRESS) >> 2];
    const size = countOf(context.shapeAt(slot, rankOfType(type))) << ITEM_SHIFTS[kindOfType(type)];
    if (address !== top) bytes.copyWithin(top, address, address + size);
    words[(slot + ADDRESS) >> 2] = top;
    top += (size + 7) & -8;
  }
  return (words[TOP >> 2] = top);
}

/** A loop leaves at any alert. A call loses its work by leaving, so it does only for a signal that is its own. */
function isSignalled(isCalled: number): boolean {
  runningContext().numbers[NEXT_LOOK >> 3] += OPERATIONS_PER_LOOK;
  return isAlerted() && (!isCalled || deferSignal(running.machine as Machine));
}

export const IMPORTS: Readonly<Record<string, unknown>> = { compact, isSignalled };

/** A primitive that is called from a routine may take only so much as its result has room for, and stops at an alert. */
const BUDGET: Budget = {
  charge: (bytes) => void (bytes > WORK_BYTES && fail('WS_FULL')),
  poll: () => void (isAlerted() && fail('ATTENTION')),
};

function operandAt(context: Context, slot: number): Value {
  const address = context.words[(slot + TYPE) >> 2] > UNREACHABLE ? context.words[(slot + ADDRESS) >> 2] : 0;
  return (
    (address < WORK_BYTES
      ? context.valueAt(slot)
      : running.arrays.find((array) => array.address === address)) ?? fail('VALUE')
  );
}

/**
 * Adds a primitive to the imports, and gives its name there. It takes the address of its operands' slots and the top
 * of the stack. It leaves its result in the first slot and gives the new top, or ¯1 if it fails.
 */
export function importFor(
  { primitive: { monad, dyad }, spelling, dyadic, hasAxis }: PrimitiveOperation,
  imports: Record<string, unknown>,
): string {
  const name = [
    'primitive',
    Number(dyadic),
    Number(hasAxis),
    ...Array.from(spelling, (glyph) => glyph.charCodeAt(0)),
  ].join('_');
  const count = operandCount({ dyadic, hasAxis });
  const apply = (slots: number, top: number): number => {
    const context = runningContext();
    const { settings, numbers } = context;
    const operands: Value[] = [];
    for (let at = 0; at < count; at++) operands.push(operandAt(context, slots + SLOT_BYTES * at));
    const [right, axis] = [operands[count - 1], hasAxis ? operands[count - 2] : undefined];
    const result =
      (dyadic ? dyad?.(operands[0], right, settings, axis) : monad?.(right, settings, axis)) ??
      fail('SYSTEM');
    numbers[LINK >> 3] = settings.link;
    return context.putCopy(slots, result, top, WORK_BYTES);
  };
  imports[name] = (slots: number, top: number): number => {
    try {
      return withBudget(BUDGET, () => withTemporaries(() => apply(slots, top)));
    } catch (error) {
      if (error instanceof AplError) return -1;
      throw error;
    }
  };
  return name;
}
