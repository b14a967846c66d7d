// Nested and mixed arrays. An item is kept revealed: it is a scalar, or an array of rank 1 or more. Arrays of
// numbers alone or of characters alone are always the classic kinds, so that the classic primitives serve.
import { fail } from '../errors/errors.ts';
import {
  allocate,
  AplArray,
  ARRAY_OVERHEAD,
  chargeList,
  countOf,
  type Data,
  isText,
  Kind,
  kindOfCode,
  MAX_LIST,
  MAX_RANK,
  numbers,
  SCALAR,
  type Shape,
  shapeOf,
  sizeOf,
  type Value,
  wider,
} from './array.ts';
import { charge, countWork, requireRoom } from './budget.ts';
import type { Settings } from './settings.ts';

/**
 * The deepest nesting, of arrays within arrays and of operators upon operators. Functions recurse once for
 * each level.
 */
export const MAX_DEPTH = 100;
/** The bytes for an item's slot: a pointer, and the box that V8 may put a number in. */
const SLOT_BYTES = 24;
/** The bytes that V8 takes for each different array inside another, beyond that array's own `bytes`. */
const PART_BYTES = 224;
/** Up to this many new items, looking for each among the old is quicker than counting all again. */
const FEW_ITEMS = 4;

/** What is found somewhere in an array, as bits. */
export enum Holds {
  Data = 1,
  Positions = 2,
  Programs = 4,
  /** Programs that the machine may have to stop in. */
  Processes = 8,
  Names = 16,
}

const SHORT_STORES = Array.from({ length: 64 }, (_, count) => new Uint8Array(count));

/**
 * A value that no classic kind can hold. Its `data` only has the right length, unless a subclass says more.
 */
export class GeneralValue extends AplArray {
  depth = 0;
  protected weight = ARRAY_OVERHEAD;
  protected partWeight = 0;

  constructor(
    public holds: number,
    shape = SCALAR,
    data: Data = SHORT_STORES[countOf(shape)] ?? new Uint8Array(countOf(shape)),
  ) {
    super(Kind.General, shape, data);
    this.fresh = false;
    this.constant = true;
  }

  /** Its size with all that it contains: each part's data as often as it occurs, and its objects once. */
  override get bytes(): number {
    return this.weight + this.partWeight;
  }

  override get partBytes(): number {
    return this.partWeight;
  }

  /** The item at this place in the ravel. */
  item(at: number): Value {
    return at === 0 ? this : fail('INDEX');
  }

  /** The lines that a scalar is shown as. */
  // eslint-disable-next-line @typescript-eslint/no-unused-vars -- subclasses use it
  shownAs(_: Settings): string[] {
    return this.holds & Holds.Positions ? ['θ'] : fail('VALUE');
  }

  /** Accounts for a part, which from now on nothing may change in place. */
  protected contain(part: Value): void {
    this.holds |= holdingsOf(part);
    if (typeof part === 'number' || part.bytes === 0) return;
    part.fresh = false;
    part.constant = true;
    this.weight += part.bytes - part.partBytes;
    this.depth = Math.max(this.depth, levelsIn(part));
    if (this.depth > MAX_DEPTH) fail('DEPTH');
  }
}

/** A value that is made once for all the workspaces of a thread, so that none of them pays for it. */
export class Singleton extends GeneralValue {
  protected override weight = 0;
}

/** θ, the position scalar. */
export const POSITION = new Singleton(Holds.Positions);
/** The value of a name without a description. It is never an item. */
export const VOID = new Singleton(Holds.Data);

export class NestedArray extends GeneralValue {
  /** The items of `start`, if it is given, are the first of these, and need not be looked at again. */
  constructor(
    shape: Shape,
    readonly items: Value[],
    start?: NestedArray,
  ) {
    super(start?.holds ?? 0, shape);
    if (start) [this.depth, this.weight] = [start.depth, start.weight];
    for (let at = start?.items.length ?? 0; at < items.length; at++) {
      this.weight += SLOT_BYTES;
      this.contain(items[at]);
    }
    if (this.depth === 0) return;
    const from = start?.items.length ?? 0;
    if (!start || items.length - from > FEW_ITEMS) this.partWeight = bytesOfParts(items);
    else {
      this.partWeight = start.partWeight;
      for (let at = from; at < items.length; at++)
        if (costAsPart(items[at]) > 0 && items.indexOf(items[at]) === at)
          this.partWeight += costAsPart(items[at]);
    }
  }

  override item(at: number): Value {
    return this.items[at];
  }

  /**
   * Replaces an item in place. Use it only while nothing else has the array: for the results that an operator
   * is gathering, or a new copy. Neither the old item nor the new is taken to occur elsewhere in it.
   */
  put(at: number, value: Value): void {
    const [old, item] = [this.items[at], asItem(value)];
    if (typeof old !== 'number') this.weight -= old.bytes - old.partBytes;
    this.partWeight += costAsPart(item) - costAsPart(old);
    this.contain((this.items[at] = item));
  }

  /** A copy with more items at its end. */
  extended(more: readonly Value[]): NestedArray {
    const count = this.items.length + more.length;
    charge(
      this.bytes +
        more.reduce<number>((sum, item) => sum + SLOT_BYTES + bytesIn(item), 0) +
        bytesOfParts(more),
    );
    return new NestedArray([count <= MAX_LIST ? count : fail('WS_FULL')], this.items.concat(more), this);
  }

  /**
   * A copy with one item replaced. Returns undefined where the new item might leave it shallower, or a
   * classic array, or with less in it.
   */
  replaced(at: number, item: Value): NestedArray | undefined {
    const old = this.items[at];
    const staysGeneral = !isUnit(item) || (typeof item === 'number' && typeof old === 'number');
    if (!staysGeneral || levelsIn(item) < levelsIn(old) || holdingsOf(old) & ~holdingsOf(item))
      return undefined;
    charge(this.bytes + bytesIn(item) + PART_BYTES);
    const copy = new NestedArray(this.shape, this.items.slice(), this);
    copy.put(at, item);
    if (costAsPart(old) > 0 && copy.items.includes(old)) copy.partWeight += costAsPart(old);
    if (costAsPart(item) > 0 && this.items.includes(item)) copy.partWeight -= costAsPart(item);
    return copy;
  }
}

const bytesIn = (item: Value): number => (typeof item === 'number' ? 0 : item.bytes);
/** What an array pays once for having this part, however often it has it. */
const costAsPart = (item: Value): number =>
  typeof item === 'number' || item.bytes === 0 ? 0 : PART_BYTES + item.partBytes;

/** The mark of an item of a list that is still being made. */
const LISTED = -1;
let lastMark = 0;

function bytesOfParts(items: readonly Value[]): number {
  const mark = (lastMark = (lastMark % 2 ** 30) + 1);
  let bytes = 0;
  for (const item of items) {
    if (typeof item === 'number' || item.countedIn === mark) continue;
    item.countedIn = mark;
    bytes += costAsPart(item);
  }
  return bytes;
}

/** How deep an array is that has this part. */
const levelsIn = (part: Value): number => (bytesIn(part) === 0 ? 0 : 1 + (isGeneral(part) ? part.depth : 0));

export const isGeneral = (value: Value | undefined): value is GeneralValue => value instanceof GeneralValue;
export const holdingsOf = (value: Value): number => (isGeneral(value) ? value.holds : Holds.Data);
export const holds = (value: Value | undefined, what: Holds): boolean =>
  isGeneral(value) && (value.holds & what) !== 0;

/** Whether a name with this description is a function: it has programs, and nothing else. */
export const isFunction = (value: Value | undefined): boolean =>
  isGeneral(value) && (value.holds | Holds.Processes) === (Holds.Programs | Holds.Processes);

/** Whether the value is of rank 0: in the thesis, a unit array. */
export const isUnit = (value: Value): boolean => shapeOf(value).length === 0;
/** Whether the value is a scalar in the thesis's sense: of rank 0, and not nested. */
export const isScalar = (value: Value): boolean => isUnit(value) && !(value instanceof NestedArray);
export const isCharacter = (value: Value): value is AplArray =>
  typeof value !== 'number' && isText(value) && value.shape.length === 0;

/**
 * Character scalars below this code, those of the alphabets and of APL, are made once and cost an array
 * nothing but their slots.
 */
const SHARED_CHARACTERS = 0x2800;
const sharedCharacters = new Map<number, AplArray>();

class SharedCharacter extends AplArray {
  override get bytes(): number {
    return 0;
  }
}

function characterFor(code: number): AplArray {
  let scalar = sharedCharacters.get(code);
  if (scalar) return scalar;
  const kind = kindOfCode(code);
  const data = kind === Kind.ByteText ? Uint8Array.of(code) : Int32Array.of(code);
  scalar = new (code < SHARED_CHARACTERS ? SharedCharacter : AplArray)(kind, SCALAR, data);
  scalar.fresh = false;
  scalar.constant = true;
  if (code < SHARED_CHARACTERS) sharedCharacters.set(code, scalar);
  return scalar;
}

export function itemAt(value: Value, at: number): Value {
  if (typeof value === 'number') return value;
  if (isText(value)) return characterFor(value.data[at]);
  return isGeneral(value) ? value.item(at) : value.data[at];
}

/** The item at this place, or the only item of a one-item array. */
export const extendedItem = (value: Value, at: number): Value => itemAt(value, sizeOf(value) === 1 ? 0 : at);

/**
 * A value in the form that it has as an item. Concealing a unit array changes nothing, so as an item it is
 * what it conceals.
 */
export const asItem = (value: Value): Value => (isUnit(value) ? itemAt(value, 0) : value);

export const conceal = (value: Value): Value => (isUnit(value) ? value : arrayOf(SCALAR, [value]));

/** The narrowest array of these items. It takes over the list. */
export function arrayOf(shape: Shape, items: Value[]): Value {
  if (shape.length === 0 && isScalar(items[0])) return items[0];
  if (items.length === 0) return allocate(Kind.Integer, shape);
  if (items.every((item) => typeof item === 'number')) return numbers(items, shape);
  if (items.every(isCharacter)) {
    const kind = items.reduce((widest, { data }) => wider(widest, kindOfCode(data[0])), Kind.ByteText);
    const text = allocate(kind, shape);
    items.forEach((item, at) => (text.data[at] = item.data[0]));
    return text;
  }
  const array = new NestedArray(shape, items);
  charge(array.bytes);
  return array;
}

/**
 * Makes the list of items for an array of this shape. It pays for the list first, and stops as soon as the
 * new arrays in it could not be paid for.
 */
export function listOf(shape: Shape, item: (at: number) => Value): Value[] {
  const count = countOf(shape);
  if (shape.length > MAX_RANK) fail('RANK');
  chargeList(count, SLOT_BYTES);
  const items: Value[] = [];
  let owed = 0;
  for (let at = 0; at < count; at++) {
    const next = asItem(item(at));
    if (typeof next !== 'number' && next.countedIn === 0) {
      next.countedIn = LISTED;
      requireRoom((owed += ARRAY_OVERHEAD + PART_BYTES));
    }
    items.push(next);
    countWork(8);
  }
  return items;
}

export const tabulate = (shape: Shape, item: (at: number) => Value): Value =>
  arrayOf(shape, listOf(shape, item));
