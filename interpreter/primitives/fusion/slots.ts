// Putting values in slots and taking them out, from JavaScript.
import { currentHeap } from '../../values/arena.ts';
import { type AplArray, type Data, ITEM_SHIFTS, Kind, SCALAR, type Shape, STORE_KINDS, type Value } from '../../values/array.ts';
import { SCRATCH_BYTES, WORK_BYTES } from '../../values/heap.ts';
import { settle } from '../scalar/extension.ts';
import { A_NUMBER, ADDRESS, arrayType, LENGTHS, MAX_RANK, NO_VALUE, NUMBER, TYPE, UNREACHABLE } from './code/scratch.ts';

/** The most bytes of an input that lies outside the arena. */
const MOST_STAGED = SCRATCH_BYTES / 8;

/** V8 keeps a whole number off its heap only if it was made as one. */
const asSmallInteger = (number: number): number => ((number | 0) === number ? number | 0 : number);

/** The scratch space of the present heap. */
export class Slots {
  readonly bytes = new Uint8Array(currentHeap().buffer, 0, WORK_BYTES);
  readonly words = new Int32Array(this.bytes.buffer, 0, WORK_BYTES / 4);
  readonly numbers = new Float64Array(this.bytes.buffer, 0, WORK_BYTES / 8);
  /** Where the next copy of an input goes. */
  top = 0;

  put(slot: number, value: Value | undefined): void {
    const { words } = this;
    if (typeof value !== 'object') {
      words[(slot + TYPE) >> 2] = value === undefined ? NO_VALUE : A_NUMBER;
      this.numbers[(slot + NUMBER) >> 3] = value ?? 0;
      return;
    }
    const { kind, shape, address } = value;
    const found = kind === Kind.General || shape.length > MAX_RANK ? -1 : address < 0 ? this.staged(value) : address;
    words[(slot + TYPE) >> 2] = found < 0 ? UNREACHABLE : arrayType(kind, shape.length);
    if (found < 0) return;
    words[(slot + ADDRESS) >> 2] = found;
    for (let axis = 0; axis < shape.length; axis++) words[((slot + LENGTHS) >> 2) + axis] = shape[axis];
  }

  numberAt(slot: number): number {
    return asSmallInteger(this.numbers[(slot + NUMBER) >> 3]);
  }

  shapeAt(slot: number, rank: number): Shape {
    const { words } = this;
    const first = (slot + LENGTHS) >> 2;
    if (rank === 1) return [words[first]];
    if (rank === 2) return [words[first], words[first + 1]];
    return rank === 0 ? SCALAR : Array.from(words.subarray(first, first + rank));
  }

  /** The scratch space, as items of this kind. */
  storeFor(kind: Kind): Data {
    const store = STORE_KINDS[kind];
    return store === Kind.Float ? this.numbers : store === Kind.Integer ? this.words : this.bytes;
  }

  /** The address of an array that was outside the arena: it is brought in, or copied here. It is ¯1 if it is too long. */
  private staged(array: AplArray): number {
    const { top } = this;
    if (array.shape[0] === 0) return top;
    settle(array);
    const { kind, data, address } = array;
    const shift = ITEM_SHIFTS[kind];
    if (address >= 0 || data.length > MOST_STAGED >> shift || top + MOST_STAGED > SCRATCH_BYTES) return address;
    this.storeFor(kind).set(data, top >> shift);
    this.top += ((data.length << shift) + 7) & -8;
    return top;
  }
}
