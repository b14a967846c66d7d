// Operators and their operands. What a name is, is asked each time that it is reached.
//
//   phrase  = "∆" term | term
//   term    = "¨" term | product slash*
//   product = "∘." factor | function ["." factor]
//   factor  = "¨" factor | product
import { fail, failAt } from '../../../errors/errors.ts';
import type { Machine } from '../../../machine/machine.ts';
import {
  DefinedScalar,
  DerivedScalar,
  type Operator,
  PrimitiveScalar,
} from '../../../machine/program-scalars.ts';
import { GLYPHS } from '../../../primitives/glyphs.ts';
import { generalHeaderOf } from '../../../syntax/general-header.ts';
import type { Node } from '../../../syntax/general-nodes.ts';
import type { Value } from '../../../values/array.ts';
import { isFunction, MAX_DEPTH } from '../../../values/nested.ts';
import { FUNCTIONS } from '../functions/table.ts';
import { descriptionOf } from './descriptions.ts';

const SLASHES = new Set([...GLYPHS].flatMap(([glyph, { operator }]) => (operator ? glyph : [])));
const FUNCTION_GLYPHS = new Set([...FUNCTIONS.keys(), '_', '→', '⍎']);

export interface Phrase {
  /** Its nodes, from the left. */
  readonly nodes: readonly Node[];
  readonly is: 'function' | 'definition' | 'operand' | 'arrow';
}

/** Whether a node stands for a function. In the name domain an identifier is only a name. */
export function namesFunction({ workspace, vocabulary }: Machine, { token }: Node, naming: boolean): boolean {
  const { kind, text } = token;
  if (kind === 'glyph') return FUNCTION_GLYPHS.has(text) || vocabulary.functions.has(text);
  if (kind === 'system') return vocabulary.functions.has(text) && !vocabulary.functions.get(text)?.nilad;
  const name = kind === 'name' && !naming ? workspace.names.find(text) : undefined;
  return name !== undefined && (name.definition !== undefined || isFunction(name.value));
}

/** Whether what follows a ∆ is a constant or an expression, whose description is its value. */
export function isOwnDescription(machine: Machine, { nodes }: Phrase): boolean {
  const { token } = nodes[1];
  if (nodes.length > 2 || token.kind === 'name' || namesFunction(machine, nodes[1], false)) return false;
  return token.kind === 'literal' || !machine.vocabulary.functions.has(token.text);
}

/** The phrase that ends with this node. */
export function phraseAt(machine: Machine, last: Node, naming: boolean): Phrase {
  const nodes = [last];
  if (last.glyph === '←') return { nodes, is: 'arrow' };
  const isOperand = !namesFunction(machine, last, naming);
  for (let { left } = last; left; left = nodes[0].left) {
    if (nodes.length > MAX_DEPTH) failAt(left.token.column, 'DEPTH');
    if (left.glyph === '∆') return { nodes: [left, ...nodes], is: 'definition' };
    if (isOperand) break;
    if (left.glyph === '.') nodes.unshift(left.left ?? failAt(left.token.column, 'SYNTAX'), left);
    else if (left.glyph === '¨') nodes.unshift(left);
    else if (SLASHES.has(nodes[0].glyph) && namesFunction(machine, left, naming)) nodes.unshift(left);
    else break;
  }
  return { nodes, is: isOperand ? 'operand' : 'function' };
}

/**
 * The function that the placeholder `_` stands for: the innermost headed one, even in text that it evaluates.
 */
function recursion({ workspace }: Machine): Value {
  const frame = workspace.frames.findLast(
    ({ definition }) => definition && generalHeaderOf(definition).headed,
  );
  return DefinedScalar.for(frame?.definition ?? fail('SYNTAX'));
}

function programOf(machine: Machine, { token, glyph }: Node): Value {
  if (token.kind === 'name') return descriptionOf(machine, token.text);
  return glyph === '_' ? recursion(machine) : PrimitiveScalar.for(token.text);
}

/**
 * The function that a phrase's nodes make. `indices` has a value for each place in the nodes' brackets,
 * leftmost last.
 */
export function functionOf(machine: Machine, nodes: readonly Node[], indices: (Value | undefined)[]): Value {
  if (nodes.length === 1 && indices.length === 0) return programOf(machine, nodes[0]);
  return derived(machine, nodes, indices);
}

function derived(machine: Machine, nodes: readonly Node[], indices: (Value | undefined)[]): Value {
  let at = 0;
  const refuse = (): never => failAt(nodes[Math.min(at, nodes.length - 1)].token.column, 'SYNTAX');
  const take = (glyph: string): boolean =>
    nodes[at]?.glyph === glyph && nodes[at].brackets.length === 0 && ++at > 0;
  const indexed = (program: Value): Value => {
    const { brackets } = nodes[at];
    if (brackets.length > 1 || brackets[0]?.length > 1) refuse();
    const index = brackets.length > 0 ? indices.pop() : undefined;
    at++;
    return index === undefined ? program : new DerivedScalar('[]', [program, index]);
  };
  const product = (): Value => {
    if (take('∘')) return take('.') ? new DerivedScalar('∘.', [factor()]) : refuse();
    if (at === nodes.length || !namesFunction(machine, nodes[at], false)) refuse();
    const first = indexed(programOf(machine, nodes[at]));
    return take('.') ? new DerivedScalar('.', [first, factor()]) : first;
  };
  const factor = (): Value => (take('¨') ? new DerivedScalar('¨', [factor()]) : product());
  const term = (): Value => {
    if (take('¨')) return new DerivedScalar('¨', [term()]);
    let program = product();
    while (SLASHES.has(nodes[at]?.glyph))
      program = indexed(new DerivedScalar(nodes[at].glyph as Operator, [program]));
    return program;
  };
  const program = term();
  return at < nodes.length ? refuse() : program;
}
