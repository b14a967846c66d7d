// Reading an expression from the right (the thesis, 3.B). A function waits on the stack until what is
// to its left is known: an array is its left operand, and an expression with no value is passed over.
import { fail, failAt } from '../../../errors/errors.ts';
import { applySystem } from '../../../machine/application.ts';
import type { Machine } from '../../../machine/machine.ts';
import { characterInput, evaluatedInput } from '../../../machine/quads.ts';
import { columnOf, NO_NODE, type Node } from '../../../syntax/general-nodes.ts';
import { isGlyph } from '../../../syntax/tokens.ts';
import type { Value } from '../../../values/array.ts';
import { NameArray } from '../../../values/name-arrays.ts';
import { Holds, holds, isUnit, POSITION, VOID } from '../../../values/nested.ts';
import { bracketIndex } from '../functions/selection.ts';
import { activate, applyEntries, endApplication, specifyEntries, valueIn } from './actions.ts';
import { apply, NO_OPERANDS } from './application.ts';
import { mayUse } from './coroutines.ts';
import {
  bracketNames,
  descriptionOf,
  primitiveIn,
  referent,
  requireValue,
  variablesIn,
} from './descriptions.ts';
import type { Evaluator } from './evaluator.ts';
import { functionOf, isOwnDescription, namesFunction, type Phrase, phraseAt } from './phrases.ts';
import { nodesOf } from './statements.ts';
import type { Entry, Expression, Handler, Role } from './tasks.ts';

export function startExpression(evaluator: Evaluator, end: number, naming: boolean): void {
  evaluator.start({
    kind: 'expression',
    base: evaluator.height,
    naming,
    end,
    at: end,
    entries: [],
    indices: 0,
    used: 0,
    began: evaluator.root?.state.moment,
  });
}

export const isOperand = (entry: Entry | undefined): boolean =>
  entry !== undefined && entry.role !== 'function' && entry.role !== 'arrow';

export function enter(
  evaluator: Evaluator,
  task: Expression,
  value: Value | undefined,
  role: Entry['role'],
): void {
  task.entries.push({ role, column: evaluator.state.column });
  evaluator.stack.push(value);
}

/**
 * Whether the next node is in the name domain, as the left of an arrow is. There, only attach has names for
 * its left operand.
 */
function isNaming(evaluator: Evaluator, task: Expression): boolean {
  const { entries, naming } = task;
  const top = entries.at(-1)?.role;
  if (top === 'arrow') return true;
  return (
    naming && (top !== 'function' || primitiveIn(evaluator.valueAt(task, entries.length - 1))[0] === ',')
  );
}

/** Takes the evaluated indices off the stack, leftmost last, and moves to what is left of the phrase. */
function leave(evaluator: Evaluator, task: Expression, first: Node): (Value | undefined)[] {
  const indices = task.indices > 0 ? evaluator.stack.splice(-task.indices) : [];
  task.indices = 0;
  task.at = columnOf(first.left);
  return indices;
}

function takeOperand(
  machine: Machine,
  evaluator: Evaluator,
  task: Expression,
  node: Node,
  first: Node,
  value: Value | undefined,
  role: Role,
): void {
  const naming = isNaming(evaluator, task);
  const indices = leave(evaluator, task, first);
  if (value === undefined && node.brackets.length === 0 && !naming) return;
  let operand = value ?? fail(naming ? 'SYNTAX' : 'VALUE');
  for (const { length } of node.brackets) {
    const list = indices.splice(-length).reverse();
    if (naming) operand = bracketNames(machine, operand, role, list);
    else {
      operand = requireValue(valueIn(machine, operand, role));
      // It was a function when the line was written, and these were meant for its index.
      if (isUnit(operand) && isOperand(task.entries.at(-1))) fail('SYNTAX');
      operand = bracketIndex(operand, list, machine.settings);
    }
    role = naming ? 'indexed' : 'value';
  }
  enter(evaluator, task, operand, role);
}

/** Evaluates a single token: a literal, a name or a quad. */
function mention(machine: Machine, evaluator: Evaluator, task: Expression, { token }: Node): void {
  const { kind, text } = token;
  if (kind === 'literal') return evaluator.give(token.value);
  if (kind === 'name') {
    const description = descriptionOf(machine, text);
    if (evaluator.root && !mayUse(machine, evaluator, task, [text, ...variablesIn(description)])) return;
    if (holds(description, Holds.Names)) return evaluator.give(referent(machine, description));
    return holds(description, Holds.Programs)
      ? apply(machine, evaluator, description, NO_OPERANDS)
      : evaluator.give(description);
  }
  const { variables, functions } = machine.vocabulary;
  if (variables.has(text)) return evaluator.give(descriptionOf(machine, text));
  const nilad = functions.get(text)?.nilad;
  if (nilad) return applySystem(0, nilad)(machine, evaluator.frame);
  if (!isGlyph(token, '⎕⍞⍔')) fail('SYNTAX');
  (text === '⎕' ? evaluatedInput : characterInput(text === '⍔'))(machine, evaluator.frame);
}

function mentionName(machine: Machine, evaluator: Evaluator, { token }: Node): void {
  const { kind, text } = token;
  if (kind === 'literal' && token.value === POSITION) return evaluator.give(POSITION);
  const isName = kind === 'name' || kind === 'control' || isGlyph(token, '⎕⍞⍔');
  evaluator.give(
    isName || machine.vocabulary.variables.has(text) ? new NameArray(text) : fail('SYNTAX'),
    'name',
  );
}

function takeDefinition(machine: Machine, evaluator: Evaluator, task: Expression, { nodes }: Phrase): void {
  const [first, node] = nodes;
  if (nodes.length > 2 || node.token.kind !== 'name' || namesFunction(machine, node, false))
    return enter(
      evaluator,
      task,
      functionOf(machine, nodes.slice(1), leave(evaluator, task, first)),
      'value',
    );
  const description = descriptionOf(machine, node.token.text);
  const value = holds(description, Holds.Names) ? referent(machine, description) : description;
  takeOperand(machine, evaluator, task, node, first, value, 'value');
}

/** The place in the phrase's brackets that is next to be evaluated, from the right. */
function nextIndex({ nodes }: Phrase, done: number): number | undefined {
  if (nodes.length === 1 && nodes[0].brackets.length === 0) return undefined;
  return nodes.flatMap(({ brackets }) => brackets.flat()).at(-1 - done);
}

function read(machine: Machine, evaluator: Evaluator, task: Expression, phrase: Phrase): void {
  const node = phrase.nodes[phrase.nodes.length - 1];
  evaluator.state.column = node.token.column;
  const index = nextIndex(phrase, task.indices);
  if (index !== undefined) {
    task.awaits = 'index';
    return startExpression(evaluator, index, false);
  }
  // An index has changed what a name in the phrase is.
  if (task.indices > 0 && nextIndex(phrase, task.indices - 1) === undefined) fail('SYNTAX');
  if (phrase.is === 'definition') {
    if (phrase.nodes[0].brackets.length > 0 || isNaming(evaluator, task)) fail('SYNTAX');
    if (!isOwnDescription(machine, phrase)) return takeDefinition(machine, evaluator, task, phrase);
  }
  if (phrase.is === 'function') {
    const indices = leave(evaluator, task, phrase.nodes[0]);
    return enter(evaluator, task, functionOf(machine, phrase.nodes, indices), 'function');
  }
  if (phrase.is === 'arrow') {
    if (task.indices > 0) fail('SYNTAX');
    if (task.at !== task.end && task.entries.length === 0) fail('VALUE');
    leave(evaluator, task, node);
    return enter(evaluator, task, undefined, 'arrow');
  }
  const naming = isNaming(evaluator, task);
  task.awaits = 'operand';
  if (node.glyph === '(') startExpression(evaluator, node.inner, naming);
  else if (naming) mentionName(machine, evaluator, node);
  else mention(machine, evaluator, task, node);
}

/** Ends an expression, which is one array, or none. Names stay active only on their way to a function. */
function end(machine: Machine, evaluator: Evaluator, task: Expression): void {
  const { entries } = task;
  if (entries.length > 1) failAt(entries[entries.length - 2].column, 'SYNTAX');
  const role = entries.at(0)?.role ?? 'value';
  if (role === 'arrow' || role === 'function') fail('SYNTAX');
  const value = evaluator.valueAt(task, 0);
  evaluator.state.column = entries.at(0)?.column ?? evaluator.state.column;
  const parent = evaluator.state.tasks.at(-2);
  const isParenthesised = parent?.kind === 'expression' && parent.awaits === 'operand';
  if (role !== 'active' || isParenthesised) return evaluator.finish(task, value, role);
  const now = valueIn(machine, value ?? VOID, role);
  evaluator.finish(task, now === VOID ? undefined : now, 'quiet');
}

export const EXPRESSION: Handler<Expression> = {
  proceed(machine, evaluator, task) {
    const { entries } = task;
    const top = entries.at(-1);
    const second = entries.at(-2);
    if (isOperand(top) && second?.role === 'function') return applyEntries(machine, evaluator, task);
    if (isOperand(top) && second?.role === 'arrow')
      return (entries.length === 2 ? activate : specifyEntries)(machine, evaluator, task);
    const node = task.at === NO_NODE ? undefined : nodesOf(evaluator).get(task.at);
    const phrase = node && phraseAt(machine, node, task.naming || top?.role === 'arrow');
    const hasOperand = phrase?.is === 'operand' || phrase?.is === 'definition';
    if (top?.role === 'function' && !hasOperand && task.indices === 0)
      return applyEntries(machine, evaluator, task);
    if (top?.role === 'arrow' && !hasOperand) failAt(top.column, 'SYNTAX');
    if (phrase) read(machine, evaluator, task, phrase);
    else end(machine, evaluator, task);
  },

  receive(machine, evaluator, task, value, role) {
    if (task.awaits === 'result') return endApplication(machine, evaluator, task, value, role);
    if (task.awaits === 'index') {
      evaluator.stack.push(value === undefined ? value : requireValue(value));
      task.indices++;
      return;
    }
    const node = nodesOf(evaluator).get(task.at) ?? fail('SYSTEM');
    takeOperand(machine, evaluator, task, node, node.left?.glyph === '∆' ? node.left : node, value, role);
  },
};
