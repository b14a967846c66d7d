// Arrays: their kinds, allocation and copying. An array's store is the typed array that holds its items.
import { fail } from '../errors/errors.ts';
import { noteIfBorrower, takeBlock } from './arena.ts';
import { charge, inChunks } from './budget.ts';
import type { Block } from './heap.ts';
import { takeFromPool } from './store-pool.ts';

/**
 * The type of an array's items. The numeric kinds are in order, and so are those of text: each holds all the
 * values of those before it.
 */
export enum Kind {
  Boolean,
  Integer,
  Float,
  /** Characters whose codes are at most LAST_BYTE_CODE, a byte each. */
  ByteText,
  /** Any characters, four bytes each. They may all happen to fit a byte. */
  WideText,
  /** Of the GENERAL dialect, and never an argument of a classic primitive. */
  General,
}

export type Data = Uint8Array | Int32Array | Float64Array;
export type Shape = readonly number[];

/**
 * A numeric scalar is a bare number, unless it has a type that its value does not tell (number-types.ts). A character
 * scalar is an array of rank 0.
 */
export type Value = number | AplArray;

const STORES = [Uint8Array, Int32Array, Float64Array, Uint8Array, Int32Array, Uint8Array] as const;
export const ITEM_BYTES = STORES.map((store) => store.BYTES_PER_ELEMENT);
/** The same, as powers of two. */
export const ITEM_SHIFTS = ITEM_BYTES.map((bytes) => 31 - Math.clz32(bytes));

/** For each kind, the numeric one that has the same type of store. */
export const STORE_KINDS = STORES.map((store): Kind => STORES.indexOf(store));

export const LAST_BYTE_CODE = 0xff;
export const isTextKind = (kind: Kind): boolean => kind === Kind.ByteText || kind === Kind.WideText;
export const kindOfCode = (code: number): Kind => (code > LAST_BYTE_CODE ? Kind.WideText : Kind.ByteText);

/** The narrowest kind of text that holds these codes. */
export function kindOfCodes(codes: ArrayLike<number>): Kind {
  for (let at = 0; at < codes.length; at++) if (codes[at] > LAST_BYTE_CODE) return Kind.WideText;
  return Kind.ByteText;
}

/** Roughly the bytes that V8 takes for an array's own objects. */
export const ARRAY_OVERHEAD = 128;
/** The highest rank. It is far past any use, and bounds the work done for each item. */
export const MAX_RANK = 64;
/** The longest axis. An index must fit the integer kind, even along an axis of an empty array. */
export const MAX_LENGTH = 2 ** 31 - 2;
/** The most items of a JavaScript list. V8 ends the whole process when one grows much longer. */
export const MAX_LIST = 100_000_000;

export class AplArray {
  /** How many names and waiting frames hold it. The workspace pays for it while any does. */
  holders = 0;
  /** True while nothing has ever held the array, so the primitive that consumes it may write over it. */
  fresh = true;
  /** True if the array is never to be changed in place, as when it is part of a compiled line. */
  constant = false;
  /** The longer store that `data` begins, once `R←R,X` has left room to grow. */
  room: Data | undefined = undefined;
  /** True if it is of the float kind only because its whole numbers are too large for integers. See number-types.ts. */
  holdsWords = false;
  /** The mark of the last list of items that counted it, or 0 if it has been in none. */
  countedIn = 0;

  constructor(
    readonly kind: Kind,
    public shape: Shape,
    public data: Data,
    /** The arena's block that `data` was in when it was last given one. */
    public block?: Block,
  ) {
    if (block === undefined) noteIfBorrower(this);
  }

  /** Where its items are in the arena's heap, or ¯1 if they are elsewhere. It holds until the machine's next step. */
  get address(): number {
    const { block } = this;
    return block !== undefined && block.data === this.data ? block.address : -1;
  }

  get bytes(): number {
    return ARRAY_OVERHEAD + (this.room ?? this.data).length * ITEM_BYTES[this.kind];
  }

  /** How much of `bytes` is for the objects of the arrays inside it, which release 1.0 did not charge. */
  get partBytes(): number {
    return 0;
  }
}

/** Whether it may be changed or freed for the sake of its one holder. */
export const hasOneHolder = (array: AplArray): boolean => array.holders === 1 && !array.constant;

export const SCALAR: Shape = [];

export function countOf(shape: Shape, from = 0, to = shape.length): number {
  let count = 1;
  for (let axis = from; axis < to; axis++) {
    if (shape[axis] === 0) return 0;
    count *= shape[axis];
  }
  return count;
}

/** Allocates an ordinary store and charges for it. It is zeroed unless the caller will write every item. */
export function allocateData(kind: Kind, count: number, zeroed = true): Data {
  if (count > MAX_LENGTH) fail('WS_FULL');
  charge(count * ITEM_BYTES[kind]);
  return ordinaryStore(kind, count, zeroed);
}

function ordinaryStore(kind: Kind, count: number, zeroed: boolean): Data {
  const pooled = takeFromPool(count, ITEM_BYTES[kind]);
  if (pooled) return zeroed ? pooled.fill(0) : pooled;
  if (kind === Kind.Float) return new Float64Array(count);
  return ITEM_BYTES[kind] === 1 ? new Uint8Array(count) : new Int32Array(count);
}

/** Charges for a JavaScript list. Call it before making one whose length the user chooses. */
export function chargeList(count: number, itemBytes: number): void {
  if (count > MAX_LIST) fail('WS_FULL');
  charge(count * itemBytes);
}

export const allocateIntegers = (count: number): Int32Array =>
  allocateData(Kind.Integer, count) as Int32Array;
export const allocateFloats = (count: number): Float64Array =>
  allocateData(Kind.Float, count) as Float64Array;

function clear(data: Data, count: number): void {
  if (count > SHORT_RUN) data.fill(0);
  else for (let at = 0; at < count; at++) data[at] = 0;
}

const EMPTY_STORES = STORES.map((Store) => new Store(0));

/** Allocates an array, in the arena if there is room, and charges for it. */
export function allocate(kind: Kind, shape: Shape, zeroed = true): AplArray {
  const count = countOf(shape);
  if (shape.length > MAX_RANK) fail('RANK');
  if (count > MAX_LENGTH || (count === 0 && shape.some((length) => length > MAX_LENGTH))) fail('WS_FULL');
  charge(count * ITEM_BYTES[kind]);
  if (count === 0) return new AplArray(kind, shape, EMPTY_STORES[kind]);
  const block = takeBlock(count, ITEM_SHIFTS[kind]);
  if (block === undefined) return new AplArray(kind, shape, ordinaryStore(kind, count, zeroed));
  if (zeroed) clear(block.data, count);
  return (block.owner = new AplArray(kind, shape, block.data, block));
}

/** Allocates without zeroing, for a caller that writes every item. */
export const allocateToFill = (kind: Kind, shape: Shape): AplArray => allocate(kind, shape, false);

const BLANK = 32;

/** An array of what take and expand pad with: zeros or blanks. */
export function allocateFilled(kind: Kind, shape: Shape): AplArray {
  const array = allocate(kind, shape);
  if (isTextKind(kind)) array.data.fill(BLANK);
  return array;
}

export function kindOfNumber(number: number): Kind {
  if ((number | 0) !== number) return Kind.Float;
  return number === 0 || number === 1 ? Kind.Boolean : Kind.Integer;
}

export const kindOf = (value: Value): Kind => (typeof value === 'number' ? kindOfNumber(value) : value.kind);
export const shapeOf = (value: Value): Shape => (typeof value === 'number' ? SCALAR : value.shape);
export const sizeOf = (value: Value): number => (typeof value === 'number' ? 1 : value.data.length);
export const isText = (value: Value): boolean => typeof value !== 'number' && isTextKind(value.kind);
export const wider = (a: Kind, b: Kind): Kind => (a > b ? a : b);

export function sameShape(a: Shape, b: Shape): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let axis = 0; axis < a.length; axis++) if (a[axis] !== b[axis]) return false;
  return true;
}

export function asArray(value: Value): AplArray {
  if (typeof value !== 'number') return value;
  const array = allocateToFill(kindOfNumber(value), SCALAR);
  array.data[0] = value;
  return array;
}

/**
 * Turns a numeric array of rank 0 into a bare number. Every primitive's result goes through here if it may be
 * of rank 0.
 */
export function asValue(array: AplArray): Value {
  return array.shape.length === 0 && array.kind <= Kind.Float ? array.data[0] : array;
}

/** The narrowest array that holds these numbers. */
export function numbers(
  items: ArrayLike<number>,
  shape: Shape = [items.length],
  least = Kind.Boolean,
): AplArray {
  let kind = least;
  for (let at = 0; at < items.length && kind !== Kind.Float; at++)
    kind = wider(kind, kindOfNumber(items[at]));
  const array = allocateToFill(kind, shape);
  const { data } = array;
  if (items.length > SHORT_RUN) data.set(items);
  else for (let at = 0; at < items.length; at++) data[at] = items[at];
  return array;
}

export const integers = (items: ArrayLike<number>, shape?: Shape): AplArray =>
  numbers(items, shape, Kind.Integer);
export const emptyVector = (): AplArray => allocate(Kind.Integer, [0]);

export function copyAs(kind: Kind, array: AplArray, shape = array.shape): AplArray {
  const copy = allocateToFill(kind, shape);
  if (array.data.length > LONG_RUN) copyRun(array.data, 0, copy.data, 0, array.data.length);
  else copy.data.set(array.data);
  return copy;
}

/**
 * A copy of an array in a kind that holds more. Text that `isReplaced` by its copy is not paid for twice, so that
 * text which fits the workspace at four bytes a character can always be widened.
 */
export function widenedCopy(kind: Kind, array: AplArray, isReplaced: boolean): AplArray {
  if (isReplaced && array.kind === Kind.ByteText && kind === Kind.WideText) charge(-array.data.length);
  return copyAs(kind, array);
}

export function asConstant<T extends Value>(value: T): T {
  if (typeof value !== 'number') Object.assign(value, { fresh: false, constant: true });
  return value;
}

/** Below this a loop beats making a view for `set`. */
const SHORT_RUN = 24;
/** Above this a copy takes long enough that it must look for ATTN. */
const LONG_RUN = 1 << 20;

export function copyRun(source: Data, from: number, target: Data, to: number, count: number): void {
  if (count > LONG_RUN)
    inChunks(count, (start, end) => target.set(source.subarray(from + start, from + end), to + start));
  else if (count > SHORT_RUN) target.set(source.subarray(from, from + count), to);
  else for (let at = 0; at < count; at++) target[to + at] = source[from + at];
}

/** The kind that holds the items of both. An empty array goes with anything. */
export function commonKind(a: AplArray, b: AplArray): Kind {
  if (isText(a) === isText(b)) return wider(a.kind, b.kind);
  if (b.data.length === 0) return a.kind;
  return a.data.length === 0 ? b.kind : fail('DOMAIN');
}
