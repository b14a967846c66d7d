// The steps that read and change variables.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import { fail } from '../errors/errors.ts';
import { checkFits, index, type Indices, offsetOf, scatter, select } from '../primitives/mixed/indexing.ts';
import { wholeList } from '../values/arguments.ts';
import {
  allocateData,
  type AplArray,
  asArray,
  commonKind,
  hasOneHolder,
  isText,
  ITEM_BYTES,
  Kind,
  kindOf,
  MAX_LENGTH,
  shapeOf,
  sizeOf,
  type Value,
  widenedCopy,
} from '../values/array.ts';
import { recycle } from '../values/store-pool.ts';
import type { Frame } from './frame.ts';
import type { Step } from './instructions.ts';
import type { Machine } from './machine.ts';
import type { Name, Names } from './names.ts';
import { fitsIn } from './shortcuts.ts';
import type { SystemVariable } from './vocabulary.ts';

/**
 * Refuses a general array. The classic dialects can hold, show and assign a general array, but no function of
 * theirs takes one.
 */
const classic = (value: Value): Value =>
  typeof value === 'object' && value.kind === Kind.General ? fail('DOMAIN') : value;

/** The value `depth` below the top of the stack. */
export function operand({ workspace: { stack } }: Machine, depth = 0): Value {
  return classic(stack[stack.length - 1 - depth] ?? fail('VALUE'));
}

/**
 * Replaces the top `used` values with the result, and moves on. Operands stay on the stack until this point,
 * so that the workspace pays for them while they are in use.
 */
export function give(
  { workspace: { stack } }: Machine,
  frame: Frame,
  used: number,
  result: Value | undefined,
): void {
  for (let count = 0; count < used; count++) stack.pop();
  stack.push(result);
  frame.pc++;
}

/**
 * Like `give`, but recycles the arguments that nothing else has seen. It is for primitives, which keep
 * nothing of theirs.
 */
export function giveAndRecycle(
  { workspace: { stack } }: Machine,
  frame: Frame,
  used: number,
  result: Value,
): void {
  for (let count = 0; count < used; count++) {
    const value = stack.pop();
    if (typeof value === 'object' && value.fresh && value !== result) recycle(value);
  }
  stack.push(result);
  frame.pc++;
}

function valueOf({ value, meaning }: Name, { dialect }: WorkspaceSettings): Value {
  if (value !== undefined) return value;
  if (meaning?.kind === 'group') fail(dialect.debugging.groupAsValue);
  return fail(meaning?.kind === 'function' ? 'SYNTAX' : 'VALUE');
}

export const load =
  (name: Name): Step =>
  (machine, frame) =>
    give(machine, frame, 0, valueOf(name, machine.settings));

/** `(S←8)×S`: the right argument, `depth` below the top, is a name that has since been assigned. */
export const fetchAgain =
  (name: Name, depth: number): Step =>
  ({ workspace: { stack }, settings }, frame) => {
    if (settings.dialect.fetchesLate) stack[stack.length - 1 - depth] = valueOf(name, settings);
    frame.pc++;
  };

/** Gives a variable a value, and recycles its old array unless something else has that. */
export function replace(
  names: Names,
  name: Name,
  value: Value,
  stack: readonly unknown[],
  base: number,
): void {
  const old = name.value;
  name.value = value;
  if (old === value) return;
  names.hold(value);
  if (typeof old !== 'object') return;
  const dies = isUnshared(old, stack, base);
  names.release(old);
  if (dies) recycle(old);
}

export const assign =
  (name: Name): Step =>
  (machine, frame) => {
    if (name.meaning) fail('SYNTAX');
    const { names, stack } = machine.workspace;
    replace(names, name, stack.at(-1) ?? fail('VALUE'), stack, frame.base);
    frame.pc++;
  };

/** The `count` indices that lie `depth` below the top of the stack, leftmost first. */
function indicesAt({ workspace: { stack } }: Machine, depth: number, count: number): Indices {
  const end = stack.length - depth;
  return count === 1 ? [stack[end - 1]] : stack.slice(end - count, end).reverse();
}

export const indexing =
  (count: number): Step =>
  (machine, frame) =>
    giveAndRecycle(
      machine,
      frame,
      count + 1,
      index(operand(machine), indicesAt(machine, 1, count), machine.settings),
    );

/** Whether only its name holds the array. `except` values at the top of the stack are known not to matter. */
export function isUnshared(array: AplArray, stack: readonly unknown[], base: number, except = 0): boolean {
  if (!hasOneHolder(array)) return false;
  for (let at = base; at < stack.length - except; at++) if (stack[at] === array) return false;
  return true;
}

function amended(machine: Machine, frame: Frame, old: Value, count: number): AplArray {
  const array = asArray(classic(old));
  const { stack } = machine.workspace;
  const [indices, given] = [indicesAt(machine, 0, count), operand(machine, count)];
  const isOneNumber = typeof given === 'number' && array.kind <= Kind.Float && fitsIn(array, given);
  const offset = isOneNumber ? offsetOf(array.shape, indices, machine.settings) : -1;
  if (isOneNumber && offset >= 0 && isUnshared(array, stack, frame.base)) {
    array.data[offset] = given;
    return array;
  }
  const selection = select(array.shape, indices, machine.settings);
  const items = asArray(given);
  checkFits(selection, items);
  if (selection.shape.includes(0)) return array;
  const kind = commonKind(array, items);
  // In place it cannot be interrupted, so that is only for work that is soon over.
  const brief = selection.shape.reduce((product, length) => product * length, 1) <= 1 << 24;
  const isOwn = isUnshared(array, stack, frame.base);
  const inPlace = brief && kind === array.kind && isOwn;
  const target = inPlace ? array : widenedCopy(kind, array, isOwn);
  scatter(target, selection, items, !inPlace);
  return target;
}

export const assignIndexed =
  (name: Name, count: number): Step =>
  (machine, frame) => {
    if (name.meaning) fail('SYNTAX');
    machine.workspace.names.assign(name, amended(machine, frame, valueOf(name, machine.settings), count));
    give(machine, frame, count + 1, operand(machine, count));
  };

/** Catenates to a vector that only one name holds, leaving room for more. False where that cannot be done. */
export function growInPlace(machine: Machine, array: AplArray, tail: Value): boolean {
  const { names } = machine.workspace;
  if (array.shape.length !== 1 || shapeOf(tail).length > 1 || array.kind === Kind.General) return false;
  if (isText(tail) !== isText(array) || kindOf(tail) > array.kind) return false;
  const [start, end] = [array.data.length, array.data.length + sizeOf(tail)];
  if (!array.room || array.room.length < end) {
    if (2 * end > MAX_LENGTH || 4 * end * ITEM_BYTES[array.kind] > machine.memory.available) return false;
    const room = allocateData(array.kind, 2 * end);
    room.set(array.data);
    names.bytes -= array.bytes;
    array.room = room;
    names.bytes += array.bytes;
  }
  if (typeof tail === 'number') array.room[start] = tail;
  else array.room.set(tail.data, start);
  array.data = array.room.subarray(0, end);
  array.shape = [end];
  return true;
}

/** Stands before the catenation and assignment of `R←R,X`, and skips them where R can grow in place. */
export const append =
  (name: Name): Step =>
  (machine, frame) => {
    const [array, tail] = [operand(machine), operand(machine, 1)];
    const isOwn = typeof array === 'object' && array === name.value;
    if (
      isOwn &&
      isUnshared(array, machine.workspace.stack, frame.base, 1) &&
      growInPlace(machine, array, tail)
    ) {
      frame.pc += 2;
      give(machine, frame, 2, array);
    } else frame.pc++;
  };

export const readSystem =
  (variable: SystemVariable): Step =>
  (machine, frame) =>
    give(machine, frame, 0, variable.get(machine));

export const assignSystem =
  (variable: SystemVariable, count: number): Step =>
  (machine, frame) => {
    const value = operand(machine, count);
    variable.set?.(count === 0 ? value : amended(machine, frame, variable.get(machine), count), machine);
    give(machine, frame, count + 1, value);
  };

/** `T∆F←` and `S∆F←`. */
export const assignControl =
  (name: Name, tracing: boolean): Step =>
  (machine, frame) => {
    const definition = name.definition ?? fail('SYNTAX');
    const { lockedControl, refusesNegativeControl } = machine.settings.dialect.debugging;
    if (definition.locked) fail(lockedControl);
    const lines = wholeList(operand(machine), machine.settings, Infinity);
    if (refusesNegativeControl && lines.some((line) => line < 0)) fail('RANGE');
    definition.setControls(tracing ? lines : definition.traces, tracing ? definition.stops : lines);
    frame.pc++;
  };
