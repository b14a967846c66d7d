// Values in the stored form. An array is stored once, however many names hold it.
import { fail } from '../errors.ts';
import { AplArray, countOf, type Data, ITEM_BYTES, Kind, MAX_RANK, type Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { pack, padded, unpack } from './container.ts';

/** A number, the place of an array in the table of arrays, or null for none. */
export type StoredValue = number | readonly [number] | null;

const KINDS = {
  boolean: [Kind.Boolean, Uint8Array],
  integer: [Kind.Integer, Int32Array],
  float: [Kind.Float, Float64Array],
  character: [Kind.Character, Int32Array],
} as const;

type KindName = keyof typeof KINDS;
const KIND_NAMES = new Map(Object.entries(KINDS).map(([name, [kind]]) => [kind, name as KindName]));

/** Its items follow the structure, in the order of the table. */
export interface StoredArray {
  readonly kind: KindName;
  readonly shape: readonly number[];
}

export class ValueWriter {
  readonly arrays: StoredArray[] = [];
  readonly stores: Data[] = [];
  private readonly places = new Map<AplArray, number>();

  write(value: Value | undefined): StoredValue {
    if (typeof value !== 'object') return value ?? null;
    let place = this.places.get(value);
    if (place === undefined) {
      place =
        this.arrays.push({ kind: KIND_NAMES.get(value.kind) ?? fail('SYSTEM'), shape: value.shape }) - 1;
      this.stores.push(value.data);
      this.places.set(value, place);
    }
    return [place];
  }
}

export class ValueReader {
  private readonly arrays: AplArray[];

  constructor(table: readonly StoredArray[], stores: Uint8Array) {
    let offset = 0;
    this.arrays = table.map(({ kind: name, shape }) => {
      const [kind, Store] = KINDS[name];
      const length = countOf(shape) * ITEM_BYTES[kind];
      const isSound = shape.length <= MAX_RANK && shape.every((axis) => Number.isInteger(axis) && axis >= 0);
      if (!isSound || offset + length > stores.length) fail('DAMAGED');
      const array = new AplArray(kind, shape, new Store(countOf(shape)));
      new Uint8Array(array.data.buffer).set(stores.subarray(offset, offset + length));
      array.fresh = false;
      offset += padded(length);
      return array;
    });
  }

  read(stored: StoredValue | undefined): Value | undefined {
    if (stored === null || stored === undefined) return undefined;
    return typeof stored === 'number' ? stored : (this.arrays[stored[0]] ?? fail('DAMAGED'));
  }
}

interface StoredRecord {
  readonly arrays: readonly StoredArray[];
  readonly value: StoredValue;
}

/** One value by itself, as a record of a file. */
export function valueToBytes(value: Value): Uint8Array {
  const writer = new ValueWriter();
  const record: StoredRecord = { value: writer.write(value), arrays: writer.arrays };
  return pack(record, writer.stores);
}

export function valueFromBytes(bytes: Uint8Array): Value {
  charge(bytes.length);
  return unpack(
    bytes,
    ({ arrays, value }: StoredRecord, stores) =>
      new ValueReader(arrays, stores).read(value) ?? fail('DAMAGED'),
  );
}
