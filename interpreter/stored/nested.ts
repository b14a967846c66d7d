// General values as entries of the stored form's table of arrays. Their parts come before them.
import { fail } from '../errors/errors.ts';
import { DefinedScalar, DerivedScalar, type Operator, PrimitiveScalar } from '../machine/program-scalars.ts';
import type { DefinedFunction } from '../machine/program.ts';
import { countOf, integers, type Shape, type Value } from '../values/array.ts';
import { NameArray } from '../values/name-arrays.ts';
import { asItem, type GeneralValue, NestedArray, POSITION, VOID } from '../values/nested.ts';
import type { StoredValue } from './values.ts';

export type StoredGeneral = { readonly kind: 'general' } & (
  | { readonly is: 'array'; readonly shape: Shape; readonly items: readonly StoredValue[] }
  | { readonly is: 'position' | 'void' }
  | { readonly is: 'primitive' | 'name'; readonly text: string }
  | { readonly is: 'derived'; readonly operator: Operator; readonly operands: readonly StoredValue[] }
  /** A place in the table of programs. */
  | { readonly is: 'defined'; readonly program: number }
  | {
      readonly is: 'subarray';
      readonly text: string;
      readonly within: Shape;
      readonly shape: Shape;
      readonly places: readonly number[];
    }
);

interface Writer {
  write(value: Value): StoredValue;
  program(program: DefinedFunction): number;
}

interface Reader {
  read(stored: StoredValue): Value | undefined;
  definition(place: number): DefinedFunction;
}

export function storedGeneral(value: GeneralValue, writer: Writer): StoredGeneral {
  const kind = 'general';
  const written = (parts: readonly Value[]): StoredValue[] => parts.map((part) => writer.write(part));
  const { shape } = value;
  if (value instanceof NestedArray) return { kind, is: 'array', shape, items: written(value.items) };
  if (value instanceof PrimitiveScalar) return { kind, is: 'primitive', text: value.text };
  if (value instanceof DefinedScalar)
    return { kind, is: 'defined', program: writer.program(value.definition) };
  if (value instanceof DerivedScalar)
    return { kind, is: 'derived', operator: value.operator, operands: written(value.operands) };
  if (!(value instanceof NameArray)) return { kind, is: value === VOID ? 'void' : 'position' };
  const { name: text, within, data } = value;
  return within
    ? { kind, is: 'subarray', text, within, shape, places: [...data] }
    : { kind, is: 'name', text };
}

export function generalFrom(stored: StoredGeneral, reader: Reader): GeneralValue {
  const read = (parts: readonly StoredValue[]): Value[] =>
    parts.map((part) => reader.read(part) ?? fail('DAMAGED'));
  switch (stored.is) {
    case 'array':
      if (stored.items.length !== countOf(stored.shape)) fail('DAMAGED');
      return new NestedArray(stored.shape, read(stored.items).map(asItem));
    case 'position':
      return POSITION;
    case 'void':
      return VOID;
    case 'primitive':
      return PrimitiveScalar.for(stored.text);
    case 'derived':
      return new DerivedScalar(stored.operator, read(stored.operands));
    case 'defined':
      return DefinedScalar.for(reader.definition(stored.program));
    case 'name':
      return new NameArray(stored.text);
    case 'subarray':
      return new NameArray(stored.text, stored.within, integers(stored.places, stored.shape));
  }
}
