// Any value as an expression of the GENERAL dialect that makes it again, whatever the origin is.
import {
  codesOf,
  printedForm,
  textOf,
  UNDERSCORE,
  withoutControls,
} from '../../../interpreter/characters/codes.ts';
import { fail } from '../../../interpreter/errors/errors.ts';
import {
  DefinedScalar,
  DerivedScalar,
  PrimitiveScalar,
} from '../../../interpreter/machine/program-scalars.ts';
import { expressionLines } from '../../../interpreter/syntax/lines.ts';
import { type AplArray, isText, type Shape, type Value } from '../../../interpreter/values/array.ts';
import { NameArray } from '../../../interpreter/values/name-arrays.ts';
import { isGeneral, isUnit, NestedArray, POSITION } from '../../../interpreter/values/nested.ts';
import { exactNumeral } from '../../../interpreter/values/numerals.ts';
import { coordinatesOf } from '../../../interpreter/values/shapes.ts';

const quoted = (text: string): string => `'${text.replaceAll("'", "''")}'`;
const vector = (items: readonly number[]): string =>
  items.length === 0 ? '⍳0' : items.map(exactNumeral).join(' ');
const reshaped = (shape: Shape, items: string): string =>
  shape.length === 1 && shape[0] > 1 ? items : `${vector(shape)}⍴${items}`;

const fromOrigin = (offsets: readonly number[]): string => `⎕IO+${vector(offsets)}`;

function survivesQuotes(code: number): boolean {
  const look = printedForm(code);
  return look !== UNDERSCORE && codesOf(withoutControls(look))[0] === code;
}

function characters(codes: readonly number[]): string {
  const runs: number[][] = [];
  codes.forEach((code, at) => {
    if (at === 0 || survivesQuotes(code) !== survivesQuotes(codes[at - 1])) runs.push([]);
    runs[runs.length - 1].push(code);
  });
  const parts = runs.map((run) => (survivesQuotes(run[0]) ? quoted(textOf(run)) : `(⎕UCS ${vector(run)})`));
  return parts.join(',') || "''";
}

function classic(array: AplArray): string {
  const items = isText(array) ? characters([...array.data]) : vector([...array.data]);
  return isUnit(array) ? items : reshaped(array.shape, items);
}

function defined({ definition, lines }: DefinedScalar): string {
  if (definition.locked) fail('PROTECTION');
  const text = lines.join(' ⋄ ');
  const read = expressionLines([text]);
  const isFaithful = read.length === lines.length && read.every((line, at) => line === lines[at]);
  if (isFaithful) return `∇${characters(codesOf(text))}`;
  const rows = lines.map((line) => `(⊂,${characters(codesOf(line))})`);
  return `∇${reshaped([rows.length], rows.join(','))}`;
}

/** An operator takes names, not expressions: a function of its own gives the operands names. */
function derived({ operator, operands }: DerivedScalar): string {
  const isPlain = operator !== '[]' && operands.every((operand) => operand instanceof PrimitiveScalar);
  const [f, g = ''] = isPlain ? operands.map(({ text }) => text) : ['F', 'G'].slice(0, operands.length);
  const prefixed = operator === '¨' || operator === '∘.';
  const phrase = `∆${operator === '[]' ? 'F[∆G]' : prefixed ? operator + f : f + operator + g}`;
  if (isPlain) return phrase;
  const specifications = operands.map((operand, at) => `${'FG'[at]}←${expressionFor(operand)}`);
  return `⊥${quoted(['(∆Z)←_;F G', ...specifications, `Z←${phrase}`].join(' ⋄ '))}`;
}

function names({ name, within, shape, data }: NameArray): string {
  if (!within) return name;
  const indices = [...data].map((place) =>
    place === 0 ? 'θ' : `((⊂${fromOrigin(coordinatesOf(place - 1, within))})⌷${name})`,
  );
  if (shape.length === 0) return indices[0];
  return reshaped(shape, indices.join(',') || 'θ');
}

/**
 * For a named subarray it is an expression of the name domain, to be used as `(W←…)←` once the
 * variables that it names exist. A locked program is PROTECTION FAILURE.
 */
export function expressionFor(value: Value): string {
  if (typeof value === 'number') return exactNumeral(value);
  if (!isGeneral(value)) return classic(value);
  if (value instanceof PrimitiveScalar) return `∆${value.text}`;
  if (value instanceof DefinedScalar) return defined(value);
  if (value instanceof DerivedScalar) return derived(value);
  if (value instanceof NameArray) return names(value);
  if (!(value instanceof NestedArray)) return value === POSITION ? 'θ' : fail('VALUE');
  if (isUnit(value)) return `⊂${expressionFor(value.items[0])}`;
  const items = value.items.map((item) => {
    const isBare = typeof item === 'number' || item === POSITION;
    return isBare ? expressionFor(item) : `(${isUnit(item) ? '' : '⊂'}${expressionFor(item)})`;
  });
  return reshaped(value.shape, items.join(','));
}
