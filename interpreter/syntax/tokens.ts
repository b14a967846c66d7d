// From a line of text to its tokens, which every language shares.
import { withoutControls } from '../characters/codes.ts';
import { AplError, type ErrorKind } from '../errors/errors.ts';
import { GLYPHS } from '../primitives/glyphs.ts';
import { asConstant, emptyVector, numbers, type Value } from '../values/array.ts';
import { charge, countWork } from '../values/budget.ts';
import { textLiteral } from '../values/text.ts';

export type Token = { readonly text: string; readonly column: number } & (
  | { readonly kind: 'literal'; readonly value: Value }
  /** `system` is a name after ⎕ or ⌶; `control` is one after T∆ or S∆. */
  | { readonly kind: 'name' | 'system' | 'control' | 'glyph' }
  /** A whole line of executed text that is no expression. */
  | { readonly kind: 'command' | 'definition' }
  | { readonly kind: 'fault'; readonly error: ErrorKind; readonly detail?: string }
);

export const NAME = '[A-Z∆⍙][\\u0332A-Z∆⍙0-9_]*';
export const NUMBER = '¯?(?:\\d+\\.?\\d*|\\.\\d+)(?:E¯?\\d+)?';

/** The memory that a token and its instruction take in V8. */
const TOKEN_BYTES = 200;

const WHOLE_NAME = new RegExp(`^(?![TS]∆.)${NAME}$`);
export const isName = (text: string): boolean => WHOLE_NAME.test(text);

export const numberOf = (numeral: string): number => Number(numeral.replaceAll('¯', '-')) + 0;

const PATTERNS = {
  number: new RegExp(`(${NUMBER}) *`, 'y'),
  word: new RegExp(`⎕[A-Z]+|⌶(?:EDIT|RSEG|WSEG|APL|QQ|Q|E)(?![\\u0332A-Z∆⍙0-9_])|${NAME}`, 'y'),
};

function matchAt(pattern: RegExp, line: string, column: number): RegExpExecArray | null {
  pattern.lastIndex = column;
  return pattern.exec(line);
}

function numbersAt(line: string, column: number): Token | undefined {
  const items: number[] = [];
  let end = column;
  for (let match; (match = matchAt(PATTERNS.number, line, end)); end += match[0].length) {
    if (end > column && line[end] === '.' && line[end - 1] !== ' ') {
      return { kind: 'fault', error: 'SYNTAX', text: line.slice(column), column };
    }
    items.push(numberOf(match[1]));
    countWork(16);
  }
  if (items.length === 0) return undefined;
  const text = line.slice(column, end);
  if (!items.every(Number.isFinite)) return { kind: 'fault', error: 'DOMAIN', text, column };
  return { kind: 'literal', value: items.length === 1 ? items[0] : asConstant(numbers(items)), text, column };
}

function quotedAt(line: string, column: number): Token {
  let end = line.indexOf("'", column + 1);
  while (end >= 0 && line[end + 1] === "'") end = line.indexOf("'", end + 2);
  if (end < 0) return { kind: 'fault', error: 'UNBALANCED', text: line.slice(column), column };
  const value = asConstant(textLiteral(line.slice(column + 1, end).replaceAll("''", "'")));
  return { kind: 'literal', value, text: line.slice(column, end + 1), column };
}

function tokenAt(line: string, column: number): Token {
  if (line[column] === "'") return quotedAt(line, column);
  const word = matchAt(PATTERNS.word, line, column)?.[0];
  if (word)
    return {
      kind: '⎕⌶'.includes(word[0]) ? 'system' : isName(word) ? 'name' : 'control',
      text: word,
      column,
    };
  const literal = numbersAt(line, column);
  if (literal) return literal;
  const code = line.codePointAt(column) ?? 0;
  const text = String.fromCodePoint(code);
  if (text === '⍬') return { kind: 'literal', value: asConstant(emptyVector()), text, column };
  if (GLYPHS.has(text)) return { kind: 'glyph', text, column };
  const detail = `${withoutControls(text)} (U+${code.toString(16).toUpperCase().padStart(4, '0')})`.trim();
  return { kind: 'fault', error: 'CHARACTER', detail, text, column };
}

/** Tokenises a normalised line. What is wrong with it becomes a token too, to be reported when it is run. */
export function tokenise(line: string): Token[] {
  const tokens: Token[] = [];
  for (let column = 0; column < line.length && line[column] !== '⍝';) {
    if (line[column] === ' ') {
      column++;
      continue;
    }
    const token = tokenAt(line, column);
    tokens.push(token);
    column += token.text.length;
    charge(TOKEN_BYTES);
    countWork(16);
  }
  return tokens;
}

export const isGlyph = (token: Token | undefined, glyphs: string): boolean =>
  token?.kind === 'glyph' && glyphs.includes(token.text);

/** Throws for a character that is none of APL's, which the editor refuses at once. */
export function checkCharacters(line: string): void {
  for (const token of tokenise(line)) {
    if (token.kind !== 'fault' || token.error !== 'CHARACTER') continue;
    throw Object.assign(new AplError(token.error, token.detail), { column: token.column });
  }
}
