// Parsing for the GENERAL dialect. Only an expression's parentheses and brackets can be known before it runs:
// which names are functions is found out only as each is reached (the thesis, 3.B). A node is known by its
// column.
import { failAt } from '../errors/errors.ts';
import { asConstant, isText, sizeOf, type Value } from '../values/array.ts';
import { arrayOf, itemAt, listOf, MAX_DEPTH, POSITION } from '../values/nested.ts';
import { isGlyph, type Token, tokenise } from './tokens.ts';

/**
 * How deep parentheses and brackets may nest: enough to write the deepest array. The parser recurses once for
 * each level.
 */
const MAX_NESTING = 2 * MAX_DEPTH;

/** In place of a column, where there is no node. */
export const NO_NODE = -1;

export interface Node {
  /** The node's token. For an expression in parentheses, it is the opening one. */
  readonly token: Token;
  /** The token's text if it is a glyph, and otherwise empty. */
  readonly glyph: string;
  readonly left: Node | undefined;
  /** The rightmost node between the parentheses. */
  readonly inner: number;
  /** For each pair of brackets that follows, the rightmost node of each place in it. */
  readonly brackets: number[][];
}

export type Nodes = Map<number, Node>;

export const columnOf = (node: Node | undefined): number => node?.token.column ?? NO_NODE;

/** Splits `_` and a leading `∆` out of a name as glyphs. To the classic tokeniser they are letters. */
function split(token: Token): Token[] {
  const { kind, text, column } = token;
  if ((kind !== 'name' && kind !== 'control') || !/_|^∆/.test(text)) return [token];
  return [...text.matchAll(/[_∆]|[^_]+/g)].flatMap(({ 0: piece, index }): Token[] =>
    '_∆'.includes(piece)
      ? [{ kind: 'glyph', text: piece, column: column + index }]
      : tokenise(piece).map((part) => ({ ...part, column: column + index + part.column })),
  );
}

const isNumeric = (token: Token | undefined): token is Token & { value: Value } =>
  token?.kind === 'literal' && !isText(token.value);

/**
 * Converts classic tokens to the GENERAL dialect's, in which θ is a literal and may stand among the numbers
 * of a vector.
 */
export function generalTokens(classic: readonly Token[]): Token[] {
  const runs: Token[][] = [];
  for (const each of classic.flatMap(split)) {
    const token: Token = isGlyph(each, 'θ') ? { ...each, kind: 'literal', value: POSITION } : each;
    const run = runs.at(-1);
    if (run && isNumeric(token) && isNumeric(run[0])) run.push(token);
    else runs.push([token]);
  }
  return runs.map((run) => {
    if (run.length === 1) return run[0];
    const items = run
      .filter(isNumeric)
      .flatMap(({ value }) => listOf([sizeOf(value)], (at) => itemAt(value, at)));
    return { ...run[0], kind: 'literal', value: asConstant(arrayOf([items.length], items)) };
  });
}

/** Enters the expression's nodes, and gives the column of the rightmost. */
export function parse(tokens: readonly Token[], nodes: Nodes): number {
  let at = 0;
  const refuse = (token: Token): never => failAt(token.column, 'SYNTAX');
  const close = (opening: Token, closing: string): void => {
    if (!isGlyph(tokens[at], closing)) refuse(tokens[at] ?? opening);
    at++;
  };
  const sequence = (depth: number): number => {
    let last: Node | undefined;
    for (let token; (token = tokens[at]) && !isGlyph(token, ')];');) {
      at++;
      if (token.kind === 'fault') failAt(token.column, token.error, token.detail);
      if (isGlyph(token, ':')) failAt(token.column, 'LABEL');
      if (isGlyph(token, '([') && depth >= MAX_NESTING) failAt(token.column, 'DEPTH');
      if (isGlyph(token, '[')) {
        const places = [sequence(depth + 1)];
        for (; isGlyph(tokens[at], ';'); places.push(sequence(depth + 1))) at++;
        close(token, ']');
        (last ?? refuse(token)).brackets.push(places);
        continue;
      }
      const inner = isGlyph(token, '(') ? sequence(depth + 1) : NO_NODE;
      if (isGlyph(token, '(')) close(token, ')');
      nodes.set(
        token.column,
        (last = { token, glyph: token.kind === 'glyph' ? token.text : '', left: last, inner, brackets: [] }),
      );
    }
    return columnOf(last);
  };
  const end = sequence(0);
  return at < tokens.length ? refuse(tokens[at]) : end;
}
