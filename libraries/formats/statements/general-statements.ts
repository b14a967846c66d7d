// The lines of the GENERAL dialect that make a general array, a program or a named subarray.
import { MAX_LINE } from '../../../interpreter/syntax/lines.ts';
import type { Value } from '../../../interpreter/values/array.ts';
import { arrayOf, Holds, holds, NestedArray } from '../../../interpreter/values/nested.ts';
import { textVector } from '../../../interpreter/values/text.ts';
import { expressionFor } from './general-expressions.ts';
import { UNSEEN } from './literals.ts';
import { assignment, INDENT } from './statements.ts';

/** An array of no more items than this is one expression. */
const FEW_ITEMS = 16;

/** Each catenation copies, so parts as long as the square root of the whole are the quickest to read. */
function statementsFor(name: string, value: Value): string[] {
  if (holds(value, Holds.Names)) return [`(${name}←${expressionFor(value)})←`];
  if (!(value instanceof NestedArray) || holds(value, Holds.Programs) || value.items.length <= FEW_ITEMS)
    return [`${name}←${expressionFor(value)}`];
  const { items, shape } = value;
  const length = Math.ceil(Math.sqrt(items.length));
  const statements: string[] = [];
  for (let at = 0; at < items.length; at += length) {
    const part = items.slice(at, at + length);
    const target = at === 0 ? `${name}←` : `${INDENT}${name}←${name},`;
    statements.push(target + expressionFor(arrayOf([part.length], part)));
  }
  return shape.length > 1 ? [...statements, `${INDENT}${name}←${shape.join(' ')}⍴${name}`] : statements;
}

/** A statement that could not be typed is made as text, and executed. */
export function* specification(name: string, value: Value, scratch: string): Generator<string, void> {
  for (const statement of statementsFor(name, value)) {
    if (statement.length <= MAX_LINE && !UNSEEN.test(statement)) yield statement;
    else yield* [...assignment(scratch, textVector(statement)), `⍎${scratch}`, `)ERASE ${scratch}`];
  }
}
