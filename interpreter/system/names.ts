// The system functions that make, list and unmake named objects.
import { codesOf } from '../characters/codes.ts';
import { errorMessage } from '../dialects/dialect.ts';
import { displayOf } from '../display/printer.ts';
import { fix, isBeingEdited } from '../editor/definitions.ts';
import { exactText } from '../editor/listing.ts';
import { AplError, fail } from '../errors/errors.ts';
import type { Machine } from '../machine/machine.ts';
import { classOf, compareNames, type Name } from '../machine/names.ts';
import { recordReport } from '../machine/reports.ts';
import { normalise } from '../syntax/normalise.ts';
import { isName } from '../syntax/tokens.ts';
import { wholeList } from '../values/arguments.ts';
import { isText, numbers, shapeOf, type Value } from '../values/array.ts';
import { NEW_LINE, printedValue, rowsOf, stringOf, textMatrix, textVector } from '../values/text.ts';

const CLASSES = { free: 0, label: 1, variable: 2, function: 3, group: 4, invalid: 4 };

const nameIn = (text: string): string => normalise(text).trim();

/** An answer for each row of a matrix of names, or one for a vector. */
function forEachName(value: Value, { settings }: Machine, answer: (text: string) => number): Value {
  const answers = rowsOf(value).map((row) => answer(nameIn(row)));
  return shapeOf(value).length < 2 && !settings.dialect.namesAnswerInVectors ? answers[0] : numbers(answers);
}

function classNamed(text: string, { workspace, vocabulary, settings }: Machine): keyof typeof CLASSES {
  if (isName(text)) return classOf(workspace.names.find(text));
  if (!settings.dialect.namesAnswerInVectors || text[0] !== '⎕') return 'invalid';
  return vocabulary.variables.has(text)
    ? 'variable'
    : vocabulary.functions.has(text)
      ? 'function'
      : 'invalid';
}

export const nameClass = (value: Value, machine: Machine): Value =>
  forEachName(value, machine, (text) => CLASSES[classNamed(text, machine)]);

export const expunge = (value: Value, machine: Machine): Value =>
  forEachName(value, machine, (text) => {
    const { workspace } = machine;
    const name = workspace.names.find(text);
    if (!name) return Number(isName(text));
    if ((name.meaning && !name.definition) || isBeingEdited(workspace, text)) return 0;
    if (name.definition && workspace.framesOf(name.definition).length > 0) return 0;
    workspace.names.bind(name, undefined);
    return 1;
  });

export function nameList(initials: Value | undefined, value: Value, { workspace, settings }: Machine): Value {
  const classes = wholeList(value, settings, Infinity);
  const [least, most] = settings.dialect.isLenient ? [0, 4] : [1, 3];
  if (classes.some((number) => number < least || number > most)) fail('DOMAIN');
  const wanted = classes.filter((number) => number !== CLASSES.group);
  const letters = initials === undefined ? undefined : codesOf(normalise(stringOf(initials)));
  const names = workspace.names
    .inUse()
    .filter(
      (name) => wanted.includes(CLASSES[classOf(name)]) && (letters?.includes(codesOf(name.text)[0]) ?? true),
    );
  return textMatrix(names.map((name) => name.text).sort(compareNames));
}

function readableLines(name: Name | undefined, machine: Machine): readonly string[] {
  return name?.definition?.locked === false
    ? name.definition.lines.map((line) => exactText(line, machine))
    : [];
}

export const canonical = (value: Value, machine: Machine): Value =>
  textMatrix(readableLines(machine.workspace.names.find(nameIn(stringOf(value))), machine));

export function fixFunction(value: Value, machine: Machine): Value {
  const { settings } = machine;
  const outcome = fix(rowsOf(value).map(nameIn), machine);
  if (typeof outcome === 'string') return textVector(outcome);
  recordReport(settings, [errorMessage(new AplError(outcome[0]), settings.dialect)]);
  return outcome[1] + (settings.dialect.countsFaultyLineFromHeader ? 0 : settings.origin);
}

/** Monadic ⊤: numbers as they would print, and for a name, its value or a definition that ∊ can take. */
export function quote(value: Value, machine: Machine): Value {
  if (!isText(value)) {
    const text = displayOf(value, machine.settings, (length) => {
      machine.memory.admit(8 * length);
      machine.memory.poll();
    });
    return printedValue(text.slice(0, -1));
  }
  const name = shapeOf(value).length > 1 ? undefined : machine.workspace.names.find(nameIn(stringOf(value)));
  const lines = readableLines(name, machine);
  return name?.value ?? textVector(lines.length > 0 ? `∇${[...lines, '∇'].join(NEW_LINE)}` : '');
}
