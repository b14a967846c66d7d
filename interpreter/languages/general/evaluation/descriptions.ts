// From names to the arrays that they stand for, and the functions of the name domain (the thesis, 2.C and 3.F).
import { fail } from '../../../errors/errors.ts';
import type { Machine } from '../../../machine/machine.ts';
import { DefinedScalar, DerivedScalar, PrimitiveScalar } from '../../../machine/program-scalars.ts';
import type { Indices } from '../../../primitives/mixed/indexing.ts';
import { asValue, sameShape, type Shape, shapeOf, type Value } from '../../../values/array.ts';
import { NameArray } from '../../../values/name-arrays.ts';
import { Holds, holds, NestedArray, tabulate, VOID } from '../../../values/nested.ts';
import { coordinatesOf } from '../../../values/shapes.ts';
import { bare } from '../../../values/number-types.ts';
import { gather, placesFor } from '../functions/places.ts';
import { bracketIndex, bracketPlaces, unitPlaces } from '../functions/selection.ts';
import { applyPureFunction } from '../functions/table.ts';

/** A name's description: its value or function, unevaluated, or void if it has none. */
export function descriptionOf(machine: Machine, text: string): Value {
  if (text[0] === '⎕') return machine.vocabulary.variables.get(text)?.get(machine) ?? VOID;
  const name = machine.workspace.names.find(text);
  return name?.definition ? DefinedScalar.for(name.definition) : bare(name?.value ?? VOID);
}

export const requireValue = (value: Value | undefined): Value =>
  value === undefined || value === VOID ? fail('VALUE') : value;

/** If `names` is the name of a variable that holds a name array, that array; otherwise `names` itself. */
export function resolveNames(machine: Machine, names: Value): Value {
  if (!(names instanceof NameArray) || names.within) return names;
  const description = machine.workspace.names.find(names.name)?.value;
  return description !== undefined && holds(description, Holds.Names) ? description : names;
}

export function variablesIn(names: Value): string[] {
  if (names instanceof NameArray) return [names.name];
  const hasNames = names instanceof NestedArray && holds(names, Holds.Names);
  return hasNames ? [...new Set(names.items.flatMap(variablesIn))] : [];
}

/**
 * The value of a variable that a name array refers to. If that has since become a name array itself, it is
 * not followed further.
 */
export function subjectOf(machine: Machine, text: string): Value {
  const description = requireValue(descriptionOf(machine, text));
  return holds(description, Holds.Names) ? fail('DOMAIN') : description;
}

/**
 * The places, from 1, that a named subarray picks in a variable of shape `now`. The names keep their indices,
 * whatever shape the variable has come to have.
 */
export function placesIn({ within = [], shape, data }: NameArray, now: Shape): Value {
  if (sameShape(within, now)) return shape.length === 0 ? data[0] : placesFor(shape, (at) => data[at]);
  if (within.length !== now.length) fail('RANK');
  const moved = (place: number): number =>
    coordinatesOf(place - 1, within).reduce(
      (offset, index, axis) => (index < now[axis] ? offset * now[axis] + index : fail('INDEX')),
      0,
    ) + 1;
  return asValue(placesFor(shape, (at) => data[at] && moved(data[at])));
}

/** The values that a name array refers to. */
export function referent(machine: Machine, names: Value): Value {
  if (names instanceof NestedArray) return tabulate(names.shape, (at) => referent(machine, names.items[at]));
  if (!(names instanceof NameArray)) return names;
  const subject = subjectOf(machine, names.name);
  return names.within ? gather(subject, placesIn(names, shapeOf(subject))) : subject;
}

const STRUCTURE = '⍴,⊂⊃';
const SELECT = '⌷↑↓/⌿\\⍀⌽⊖⍉';
export const NAME_FUNCTIONS = STRUCTURE + SELECT;

/** A primitive function's glyph and function index. The glyph is empty for anything else. */
export function primitiveIn(program: Value | undefined): [string, Value | undefined] {
  const [inner, index] =
    program instanceof DerivedScalar && program.operator === '[]' ? program.operands : [program];
  return [inner instanceof PrimitiveScalar ? inner.text : '', index];
}

/**
 * Whether this is a name by itself, as against a name scalar: a select function takes it for the names of its
 * items.
 */
export const isBare = (names: Value, role: string): names is NameArray =>
  role === 'name' && names instanceof NameArray && !names.within;

/** Applies a structure or select function in the name domain. */
export function applyToNames(
  machine: Machine,
  program: Value,
  left: Value | undefined,
  right: Value,
  role: string,
): Value {
  const { settings } = machine;
  const [glyph, index] = primitiveIn(program);
  if (glyph === '' || !NAME_FUNCTIONS.includes(glyph)) fail('SYNTAX');
  // The size of names is a value, and no name.
  if (glyph === '⍴' && left === undefined) fail('SYNTAX');
  let subject = resolveNames(machine, right);
  if (SELECT.includes(glyph) && subject === right && isBare(right, role)) {
    const shape = shapeOf(subjectOf(machine, right.name));
    if (glyph === '⌷' && left !== undefined && index === undefined)
      return new NameArray(right.name, shape, unitPlaces(left, shape, settings));
    subject = new NameArray(right.name, shape, placesFor(shape));
  }
  return applyPureFunction(
    glyph,
    index,
    left === undefined ? left : resolveNames(machine, left),
    subject,
    settings,
  );
}

export function bracketNames(machine: Machine, names: Value, role: string, indices: Indices): Value {
  const subject = resolveNames(machine, names);
  if (subject !== names || !isBare(names, role)) return bracketIndex(subject, indices, machine.settings);
  const shape = shapeOf(subjectOf(machine, names.name));
  return new NameArray(names.name, shape, bracketPlaces(shape, indices, machine.settings));
}
