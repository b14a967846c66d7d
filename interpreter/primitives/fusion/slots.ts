// Putting values in slots and taking them out, from JavaScript.
import { currentHeap } from '../../values/arena.ts';
import {
  allocateToFill,
  type AplArray,
  copyRun,
  type Data,
  ITEM_SHIFTS,
  Kind,
  SCALAR,
  type Shape,
  STORE_KINDS,
  type Value,
} from '../../values/array.ts';
import { SCRATCH_BYTES, WORK_BYTES } from '../../values/heap.ts';
import { settle } from '../scalar/extension.ts';
import {
  A_NUMBER,
  ADDRESS,
  arrayType,
  kindOfType,
  LENGTHS,
  MAX_RANK,
  NO_VALUE,
  NUMBER,
  rankOfType,
  TYPE,
  UNREACHABLE,
} from './code/scratch.ts';

/** V8 keeps a whole number off its heap only if it was made as one. */
const asSmallInteger = (number: number): number => ((number | 0) === number ? number | 0 : number);

/** The scratch space of the present heap. */
export class Slots {
  readonly bytes = new Uint8Array(currentHeap().buffer, 0, WORK_BYTES);
  readonly words = new Int32Array(this.bytes.buffer, 0, WORK_BYTES / 4);
  readonly numbers = new Float64Array(this.bytes.buffer, 0, WORK_BYTES / 8);
  /** Where the next copy of an input goes. */
  top = 0;
  private end = 0;

  /** Makes room at this address for copies of inputs. They take at most half of SCRATCH_BYTES. */
  stageFrom(address: number): void {
    this.top = address;
    this.end = address + SCRATCH_BYTES / 2;
  }

  put(slot: number, value: Value | undefined): void {
    const { words } = this;
    if (typeof value !== 'object') {
      words[(slot + TYPE) >> 2] = value === undefined ? NO_VALUE : A_NUMBER;
      this.numbers[(slot + NUMBER) >> 3] = value ?? 0;
      return;
    }
    const { address } = value;
    this.describe(slot, value, address < 0 ? this.staged(value) : address);
  }

  /** Like `put`, but an array's items are copied to `top`. Gives the address past them, or ¯1 if that is past `end`. */
  putCopy(slot: number, value: Value, top: number, end: number): number {
    if (typeof value === 'number') return (this.put(slot, value), top);
    const past = this.copy(value, top, end);
    this.describe(slot, value, past < 0 ? -1 : top);
    return past;
  }

  numberAt(slot: number): number {
    return asSmallInteger(this.numbers[(slot + NUMBER) >> 3]);
  }

  /** A copy of the value that a slot has in the scratch space. */
  valueAt(slot: number): Value | undefined {
    const type = this.words[(slot + TYPE) >> 2];
    if (type <= UNREACHABLE) return type === A_NUMBER ? this.numberAt(slot) : undefined;
    const kind = kindOfType(type);
    const array = allocateToFill(kind, this.shapeAt(slot, rankOfType(type)));
    copyRun(
      this.storeFor(kind),
      this.words[(slot + ADDRESS) >> 2] >> ITEM_SHIFTS[kind],
      array.data,
      0,
      array.data.length,
    );
    return array;
  }

  shapeAt(slot: number, rank: number): Shape {
    const { words } = this;
    const first = (slot + LENGTHS) >> 2;
    if (rank === 1) return [words[first]];
    if (rank === 2) return [words[first], words[first + 1]];
    return rank === 0 ? SCALAR : Array.from(words.subarray(first, first + rank));
  }

  private describe(slot: number, { kind, shape }: AplArray, address: number): void {
    const { words } = this;
    const isReachable = address >= 0 && kind !== Kind.General && shape.length <= MAX_RANK;
    words[(slot + TYPE) >> 2] = isReachable ? arrayType(kind, shape.length) : UNREACHABLE;
    if (!isReachable) return;
    words[(slot + ADDRESS) >> 2] = address;
    for (let axis = 0; axis < shape.length; axis++) words[((slot + LENGTHS) >> 2) + axis] = shape[axis];
  }

  /** The scratch space, as items of this kind. */
  private storeFor(kind: Kind): Data {
    const store = STORE_KINDS[kind];
    return store === Kind.Float ? this.numbers : store === Kind.Integer ? this.words : this.bytes;
  }

  private copy({ kind, data }: AplArray, top: number, end: number): number {
    const shift = ITEM_SHIFTS[kind];
    if (data.length > (end - top) >> shift) return -1;
    this.storeFor(kind).set(data, top >> shift);
    return top + (((data.length << shift) + 7) & -8);
  }

  /** The address of an array that was outside the arena: it is brought in, or copied here. It is ¯1 if it is too long. */
  private staged(array: AplArray): number {
    const { top } = this;
    if (array.shape[0] === 0 || array.kind === Kind.General) return top;
    settle(array);
    if (array.address >= 0) return array.address;
    const past = this.copy(array, top, this.end);
    if (past < 0) return past;
    this.top = past;
    return top;
  }
}
