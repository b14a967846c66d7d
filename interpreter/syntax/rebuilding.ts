// A line as its tokens spell it. DEC's program kept only the tokens, so that is how it showed a line.
import { encodeMnemonics } from '../characters/mnemonics.ts';
import { isText } from '../values/array.ts';
import { UNLIMITED, withBudget } from '../values/budget.ts';
import type { Layout } from '../values/settings.ts';
import { isGlyph, numberOf, type Token, tokenise } from './tokens.ts';

export interface TokenStyle {
  readonly layout: Layout;
  readonly digits: number;
  /** Whether a function that a TTY prints as a mnemonic is followed by a blank. */
  readonly spacesMnemonics?: boolean;
}

export interface RebuiltLine {
  readonly text: string;
  /** For the column at which each token was typed, its column in `text`. */
  readonly columns: ReadonlyMap<number, number>;
}

const numeralsOf = (token: Token): string[] =>
  token.kind === 'literal' && !isText(token.value) ? (token.text.match(/¯?[\d.]+(?:E¯?\d+)?/g) ?? []) : [];

const isVector = (token: Token): boolean => numeralsOf(token).length > 1;

const isMnemonicFunction = (token: Token): boolean =>
  token.kind === 'glyph' && !isGlyph(token, '⍞⍔∘') && encodeMnemonics(token.text, 'KEYWORD').length > 1;

/** Whether a blank follows the token. `next` is undefined at the end of the line. */
function isSpaced(token: Token, next: Token | undefined, { spacesMnemonics }: TokenStyle): boolean {
  if (isGlyph(token, '⎕') || (spacesMnemonics && isMnemonicFunction(token))) return true;
  if (isVector(token)) return !isGlyph(next, ')[]');
  if (!next) return false;
  if (isVector(next)) return !isGlyph(token, '([');
  // Run together, `⌶ E` would be read as the system function `⌶E`.
  const joins = isGlyph(token, '⌶') && tokenise(token.text + next.text)[0].kind === 'system';
  return joins || (token.kind !== 'glyph' && next.kind !== 'glyph');
}

/** Rebuilds a normalised line. A comment stays as it was typed. */
export function rebuild(line: string, style: TokenStyle): RebuiltLine {
  // Nothing is charged, so that a full workspace can still report an error and list a function.
  const tokens = withBudget(UNLIMITED, () => tokenise(line));
  const columns = new Map<number, number>();
  let text = '';
  tokens.forEach((token, at) => {
    columns.set(token.column, text.length);
    const isFraction = /[.E]/.test(token.text) || undefined;
    const numerals = numeralsOf(token).map((each) =>
      style.layout.numeral(numberOf(each), style.digits, isFraction),
    );
    text += numerals.length > 0 ? numerals.join(' ') : token.text;
    if (isSpaced(token, tokens[at + 1], style)) text += ' ';
  });
  const last = tokens.at(-1);
  const comment = line.slice(last ? last.column + last.text.length : 0).trimStart();
  return { text: last && comment ? `${text.trimEnd()} ${comment}` : text + comment, columns };
}
