// Where DEC's program put the caret: under the left argument of what failed, or just past a name.
import type { ErrorKind } from '../errors/errors.ts';
import { isGlyph, type Token } from '../syntax/tokens.ts';

/** A place in a line: so many characters past the start of a token. */
export interface Mark {
  readonly token: Token;
  readonly past: number;
}

type IsFunction = (token: Token) => boolean;

/** The place of the bracket or parenthesis that pairs with the one at `at`, or one beyond the statement. */
function partnerOf(tokens: readonly Token[], at: number): number {
  const step = isGlyph(tokens[at], '([') ? 1 : -1;
  for (let depth = 0; at >= 0 && at < tokens.length; at += step) {
    depth += Number(isGlyph(tokens[at], '([')) - Number(isGlyph(tokens[at], ')]'));
    if (depth === 0) break;
  }
  return at;
}

/** The first token of the value that ends at `end`, if one does. */
function startOfValue(tokens: readonly Token[], end: number, isFunction: IsFunction): Token | undefined {
  while (isGlyph(tokens[end], ']')) end = partnerOf(tokens, end) - 1;
  if (end < 0 || isFunction(tokens[end])) return undefined;
  return tokens[isGlyph(tokens[end], ')') ? partnerOf(tokens, end) : end];
}

/** Where the caret goes for an error in the operation of the token at `at`. */
export function markFor(
  tokens: readonly Token[],
  at: number,
  error: ErrorKind,
  isFunction: IsFunction,
): Mark {
  const token = tokens[at];
  if (isGlyph(token, '[')) {
    const array = startOfValue(tokens, at - 1, isFunction);
    const isAssigned = isGlyph(tokens[partnerOf(tokens, at) + 1], '←');
    return { token: array ?? token, past: Number(array !== undefined && isAssigned) };
  }
  if (!isFunction(token)) return { token, past: Number(token.kind !== 'literal' && token.kind !== 'glyph') };
  const endsExpression = at === tokens.length - 1 || isGlyph(tokens[at + 1], ')];');
  if (error === 'SYNTAX' && endsExpression) return { token, past: token.text.length };
  if (isGlyph(token, '(];→')) return { token, past: 0 };
  // The operation of a product is at its right operand.
  const first = isGlyph(tokens[at - 1], '.') ? at - 2 : at;
  return { token: startOfValue(tokens, first - 1, isFunction) ?? token, past: 0 };
}
