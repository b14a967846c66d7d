// Values in the stored form. An array is stored once, however many names hold it.
import { joinTwins } from '../characters/codes.ts';
import { fail } from '../errors/errors.ts';
import { DefinedFunction, Script } from '../machine/program.ts';
import { parseHeader } from '../syntax/header.ts';
import {
  AplArray,
  countOf,
  ITEM_BYTES,
  Kind,
  kindOf,
  kindOfCodes,
  MAX_RANK,
  type Shape,
  type Value,
} from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { isGeneral } from '../values/nested.ts';
import { bare } from '../values/number-types.ts';
import { type Items, pack, padded, unpack } from './container.ts';
import type { StoredProgram } from './form.ts';
import { generalFrom, type StoredGeneral, storedGeneral } from './nested.ts';

/** A number, the place of an array in the table of arrays, or null for none. */
export type StoredValue = number | readonly [number] | null;

const KINDS = {
  boolean: [Kind.Boolean, Uint8Array],
  integer: [Kind.Integer, Int32Array],
  float: [Kind.Float, Float64Array],
  character: [Kind.WideText, Int32Array],
} as const;

type KindName = keyof typeof KINDS;
const KIND_NAMES = new Map<Kind, KindName>(
  Object.entries(KINDS).map(([name, [kind]]) => [kind, name as KindName]),
).set(Kind.ByteText, 'character');

/**
 * An entry of the table of arrays. The items of a classic kind follow the structure, in the order of the
 * table.
 */
export type StoredArray =
  { readonly kind: KindName; readonly shape: readonly number[]; readonly words?: true } | StoredGeneral;

interface Tables {
  readonly arrays: readonly StoredArray[];
  readonly programs?: readonly StoredProgram[];
}

export class ValueWriter {
  readonly arrays: StoredArray[] = [];
  readonly stores: Items[] = [];
  private readonly places = new Map<AplArray, number>();
  readonly programs: StoredProgram[] = [];
  private readonly programPlaces = new Map<DefinedFunction | Script, number>();

  program(program: DefinedFunction | Script): number {
    let place = this.programPlaces.get(program);
    if (place === undefined) {
      const { lines } = program;
      const isPlain = program.kind === 'script' || !(program.locked || program.watched);
      place = this.programs.length;
      this.programs.push(
        isPlain
          ? { lines }
          : { lines, locked: program.locked, traces: [...program.traces], stops: [...program.stops] },
      );
      this.programPlaces.set(program, place);
    }
    return place;
  }

  write(value: Value | undefined): StoredValue {
    if (typeof value !== 'object') return value ?? null;
    let place = this.places.get(value);
    if (place === undefined) {
      const kind = KIND_NAMES.get(value.kind);
      if (kind) this.stores.push(value);
      const stored = isGeneral(value)
        ? storedGeneral(value, this)
        : { kind: kind ?? fail('SYSTEM'), shape: value.shape, words: value.holdsWords || undefined };
      place = this.arrays.push(stored) - 1;
      this.places.set(value, place);
    }
    return [place];
  }
}

function programOf(
  { lines, locked = false, traces = [], stops = [] }: StoredProgram,
  lockAll: boolean,
): DefinedFunction | Script {
  if (lines[0] === '') return new Script(lines);
  const definition = new DefinedFunction(parseHeader(lines[0]) ?? fail('DAMAGED'), lines, locked || lockAll);
  definition.setControls(traces, stops);
  return definition;
}

/** The bytes begin at a multiple of eight. Text is narrowed if it can be. */
function arrayFrom(name: KindName, shape: Shape, bytes: Uint8Array): AplArray {
  const [kind, Store] = KINDS[name];
  const items = new Store(bytes.buffer as ArrayBuffer, bytes.byteOffset, countOf(shape));
  if (kind === Kind.WideText && kindOfCodes(items) === Kind.ByteText)
    return new AplArray(Kind.ByteText, shape, new Uint8Array(items));
  const copy = items.slice();
  if (kind === Kind.WideText) joinTwins(copy);
  return new AplArray(kind, shape, copy);
}

export class ValueReader {
  protected readonly programs: readonly (DefinedFunction | Script)[];
  private readonly arrays: AplArray[] = [];

  constructor({ arrays, programs = [] }: Tables, stores: Uint8Array, lockAll = false) {
    this.programs = programs.map((program) => programOf(program, lockAll));
    let offset = 0;
    for (const stored of arrays) {
      if (stored.kind === 'general') {
        this.arrays.push(generalFrom(stored, this));
        continue;
      }
      const { shape } = stored;
      const [kind] = KINDS[stored.kind];
      const length = countOf(shape) * ITEM_BYTES[kind];
      const isSound = shape.length <= MAX_RANK && shape.every((axis) => Number.isInteger(axis) && axis >= 0);
      if (!isSound || offset + length > stores.length) fail('DAMAGED');
      const array = arrayFrom(stored.kind, shape, stores.subarray(offset, offset + length));
      array.fresh = false;
      array.holdsWords = stored.words === true;
      offset += padded(length);
      this.arrays.push(array);
    }
  }

  definition(place: number): DefinedFunction {
    const program = this.programs[place];
    return program.kind === 'function' ? program : fail('DAMAGED');
  }

  read(stored: StoredValue | undefined): Value | undefined {
    if (stored === null || stored === undefined) return undefined;
    return typeof stored === 'number' ? stored : (this.arrays[stored[0]] ?? fail('DAMAGED'));
  }
}

interface StoredRecord extends Tables {
  readonly value: StoredValue;
}

/** One value by itself, as a record of a file. */
export function valueToBytes(value: Value): Uint8Array {
  const writer = new ValueWriter();
  const { arrays, programs } = writer;
  const record: StoredRecord = {
    value: writer.write(bare(value)),
    arrays,
    programs: programs.length > 0 ? programs : undefined,
  };
  return pack(record, writer.stores);
}

export function valueFromBytes(bytes: Uint8Array): Value {
  // Text may take a quarter of what it is stored in. The rest is paid for once its kind is known.
  const advance = Math.floor(bytes.length / 4);
  charge(advance);
  const value = unpack(
    bytes,
    (record: StoredRecord, stores) => new ValueReader(record, stores).read(record.value) ?? fail('DAMAGED'),
  );
  // Its items were stored once each, but are paid for as often as they come.
  if (isGeneral(value)) charge(value.bytes);
  else if (kindOf(value) !== Kind.ByteText) charge(bytes.length - advance);
  return value;
}
