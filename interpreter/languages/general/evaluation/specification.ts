// General specification: giving the arrays on the right to the names on the left (the thesis, 2.C).
import { fail } from '../../../errors/errors.ts';
import { isUnshared } from '../../../machine/assignment.ts';
import type { Machine } from '../../../machine/machine.ts';
import { DefinedScalar } from '../../../machine/program-scalars.ts';
import { withoutOnes } from '../../../primitives/mixed/indexing.ts';
import { isName } from '../../../syntax/tokens.ts';
import { wholeList } from '../../../values/arguments.ts';
import {
  asArray,
  commonKind,
  isText,
  type Shape,
  shapeOf,
  sizeOf,
  type Value,
  widenedCopy,
} from '../../../values/array.ts';
import { charge, countWork } from '../../../values/budget.ts';
import { NameArray } from '../../../values/name-arrays.ts';
import {
  arrayOf,
  asItem,
  conceal,
  extendedItem,
  isGeneral,
  isUnit,
  itemAt,
  listOf,
  NestedArray,
  POSITION,
} from '../../../values/nested.ts';
import { checkShapes } from '../../../values/shapes.ts';
import { placesIn, resolveNames, subjectOf, variablesIn } from './descriptions.ts';

const SET_ENTRY_BYTES = 40;

/**
 * Gives a name its description, or erases it. A program scalar that was defined makes the name a function
 * like any that the editor makes.
 */
export function setDescription(machine: Machine, text: string, value: Value | undefined): void {
  const { names } = machine.workspace;
  const name = names.get(text);
  if (name.meaning && !name.definition) fail('SYNTAX');
  if (value instanceof DefinedScalar) names.bind(name, undefined, value.named(text));
  else names.bind(name, value);
}

function setControl(machine: Machine, text: string, value: Value): void {
  const definition = machine.workspace.names.get(text.slice(2)).definition ?? fail('SYNTAX');
  if (definition.locked) fail('DEFN');
  const lines = wholeList(value, machine.settings, Infinity);
  const tracing = text[0] === 'T';
  definition.setControls(tracing ? lines : definition.traces, tracing ? definition.stops : lines);
}

function specifyWhole(machine: Machine, text: string, value: Value): void {
  if (text === '⎕' || text === '⍞' || text === '⍔') machine.output.show([value], text !== '⎕');
  else if (text[0] === '⎕') (machine.vocabulary.variables.get(text) ?? fail('SYNTAX')).set?.(value, machine);
  else if (text[1] === '∆' && !isName(text)) setControl(machine, text, value);
  else setDescription(machine, text, value);
}

/** Gives the variable's new description. It is the old one, changed, where nothing else holds that. */
function amended({ workspace }: Machine, subject: Value, places: ArrayLike<number>, items: Value): Value {
  if (!isGeneral(subject) && !isGeneral(items) && isText(subject) === isText(items) && !isUnit(subject)) {
    const [array, source] = [asArray(subject), asArray(items)];
    const kind = commonKind(array, source);
    const isOwn = isUnshared(array, workspace.stack, workspace.top?.base ?? 0);
    const target = isOwn && kind === array.kind ? array : widenedCopy(kind, array, isOwn);
    const step = source.data.length === 1 ? 0 : 1;
    for (let at = 0; at < places.length; at++)
      if (places[at] > 0) target.data[places[at] - 1] = source.data[at * step];
    return target;
  }
  const isOneItem = subject instanceof NestedArray && places.length === 1 && places[0] > 0;
  const replaced = isOneItem && subject.replaced(places[0] - 1, itemAt(items, 0));
  if (replaced) return replaced;
  const all = listOf(shapeOf(subject), (at) => itemAt(subject, at));
  for (let at = 0; at < places.length; at++)
    if (places[at] > 0) all[places[at] - 1] = extendedItem(items, at);
  return arrayOf(shapeOf(subject), all);
}

function checkDistinct(places: ArrayLike<number>): void {
  if (places.length < 2) return;
  charge(SET_ENTRY_BYTES * places.length);
  const seen = new Set<number>();
  for (let at = 0; at < places.length; at++) {
    if (places[at] > 0 && seen.size === seen.add(places[at]).size) fail('DOMAIN');
    countWork(8);
  }
}

/**
 * Specifies some of a variable's items. Brackets keep their classic ways: an index may come twice, and
 * lengths of 1 need not match.
 */
function specifyItems(machine: Machine, names: NameArray, value: Value, classic: boolean): void {
  const significant = classic ? withoutOnes : (shape: Shape): Shape => shape;
  if (sizeOf(value) !== 1) checkShapes(significant(names.shape), significant(shapeOf(value)));
  if (machine.workspace.names.find(names.name)?.meaning?.kind === 'label') fail('SYNTAX');
  const subject = subjectOf(machine, names.name);
  const { data: places } = asArray(placesIn(names, shapeOf(subject)));
  if (!classic) checkDistinct(places);
  if (places.length > 0) specifyWhole(machine, names.name, amended(machine, subject, places, value));
}

/** The assignment rule: which array each name scalar gets. */
function distribute(names: Value, value: Value, give: (name: NameArray, value: Value) => void): void {
  const unit = (at: number): Value => (isUnit(value) ? value : conceal(itemAt(value, at)));
  if (names === POSITION) return;
  if (names instanceof NameArray && isUnit(names)) return give(names, value);
  if (isUnit(names)) {
    const hidden = names instanceof NestedArray ? names.items[0] : fail('DOMAIN');
    if (isUnit(value)) return distribute(hidden, itemAt(value, 0), give);
    for (let at = 0; at < sizeOf(hidden); at++) distribute(conceal(itemAt(hidden, at)), value, give);
    return;
  }
  if (!isUnit(value)) checkShapes(shapeOf(names), shapeOf(value));
  for (let at = 0; at < sizeOf(names); at++) distribute(itemAt(names, at), unit(at), give);
}

/** Specifies an array of names. Nothing is specified unless the names conform and are distinct. */
function specifyMany(machine: Machine, names: Value, value: Value): void {
  const wholes = new Map<string, Value>();
  const parts = new Map<string, { readonly places: number[]; readonly items: Value[] }>();
  distribute(names, value, (name, given) => {
    if (wholes.has(name.name) || (!name.within && parts.has(name.name))) fail('DOMAIN');
    if (!name.within) return void wholes.set(name.name, given);
    const part = parts.get(name.name) ?? { places: [], items: [] };
    parts.set(name.name, part);
    part.places.push(...asArray(placesIn(name, shapeOf(subjectOf(machine, name.name)))).data);
    part.items.push(isUnit(given) ? asItem(given) : fail('RANK'));
  });
  for (const { places } of parts.values()) checkDistinct(places);
  for (const text of variablesIn(names)) {
    const { meaning } = machine.workspace.names.find(text) ?? {};
    if (meaning && meaning.kind !== 'function') fail('SYNTAX');
  }
  for (const [text, given] of wholes) specifyWhole(machine, text, given);
  for (const [text, { places, items }] of parts)
    specifyWhole(
      machine,
      text,
      amended(machine, subjectOf(machine, text), places, arrayOf([items.length], items)),
    );
}

export function specify(machine: Machine, target: Value, value: Value, classic = false): void {
  const names = resolveNames(machine, target);
  if (!(names instanceof NameArray)) specifyMany(machine, names, value);
  else if (names.within) specifyItems(machine, names, value, classic);
  else specifyWhole(machine, names.name, value);
}

/** Erases an active operand of a function without a result. A named subarray loses its name, and no more. */
export function erase(machine: Machine, names: Value): void {
  if (names instanceof NestedArray) for (const item of names.items) erase(machine, item);
  else if (names instanceof NameArray && !names.within && isName(names.name))
    setDescription(machine, names.name, undefined);
}
