// A statement's tokens, read from right to left.
import { failAt } from '../../../errors/errors.ts';
import { isGlyph, type Token } from '../../../syntax/tokens.ts';

/** The most parentheses and brackets within one another. The parser recurses once for each. */
export const MAX_NESTING = 200;

export const syntaxError = (token: Token): never => failAt(token.column, 'SYNTAX');

export class TokenReader {
  private at: number;
  /** For each closing parenthesis or bracket, the place of its opening one. */
  private readonly openings = new Map<number, number>();

  /** Throws for what is wrong with the statement as a whole, before any of it has run. */
  constructor(private readonly tokens: readonly Token[]) {
    this.at = tokens.length - 1;
    const open: number[] = [];
    tokens.forEach((token, at) => {
      if (token.kind === 'fault') failAt(token.column, token.error, token.detail);
      if (isGlyph(token, ':')) failAt(token.column, 'LABEL');
      if (isGlyph(token, '([') && open.push(at) > MAX_NESTING) failAt(token.column, 'DEPTH');
      if (!isGlyph(token, ')]')) return;
      const opening = open.pop() ?? syntaxError(token);
      if (!isGlyph(tokens[opening], token.text === ')' ? '(' : '[')) syntaxError(token);
      this.openings.set(at, opening);
    });
    if (open.length > 0) syntaxError(tokens[open[0]]);
  }

  /** The rightmost token not yet read. */
  get next(): Token | undefined {
    return this.tokens[this.at];
  }

  /** The next token, skipping any indices or axis. */
  get nextOutsideBrackets(): Token | undefined {
    let at = this.at;
    while (isGlyph(this.tokens[at], ']')) at = (this.openings.get(at) ?? 0) - 1;
    return this.tokens[at];
  }

  /** The token that was read last. */
  get last(): Token {
    return this.tokens[this.at + 1];
  }

  /** Reads the next token. It is a syntax error if there is none. */
  read(): Token {
    const token = this.next ?? syntaxError(this.last);
    this.at--;
    return token;
  }

  /** Reads the next token if it is this glyph. */
  take(glyph: string): boolean {
    if (!isGlyph(this.next, glyph)) return false;
    this.at--;
    return true;
  }
}
