// The GENERAL dialect's header, `E0←E1 _[FI] E2;N0;N1` (the thesis, 2.G). In line 0 of a function it follows
// the name and a colon, and for an unheaded function nothing does. One that has no name yet has the colon
// alone.
import { LARGEST_ORIGIN } from '../dialects/settings.ts';
import { AplError, fail } from '../errors/errors.ts';
import { numeric } from '../values/arguments.ts';
import { generalTokens, NO_NODE, type Nodes, parse } from './general-nodes.ts';
import type { Header } from './header.ts';
import { isGlyph, isName, type Token, tokenise } from './tokens.ts';

/** How the state indicator calls a program that no name was given. */
export const NAMELESS = '∇';

/** An expression in a header: the result, an argument or the index. */
export interface Part {
  /** The column of its rightmost node. */
  readonly end: number;
  /** The name, if the part is a name alone. */
  readonly name: string | undefined;
}

/** A formal argument or index. */
export interface Formal extends Part {
  readonly optional: boolean;
  /** The column of the rightmost node of its default, or NO_NODE. */
  readonly fallback: number;
}

export interface GeneralHeader {
  readonly headed: boolean;
  readonly nodes: Nodes;
  readonly label?: string;
  readonly result?: Part;
  readonly left?: Formal;
  readonly index?: Formal;
  readonly right?: Formal;
  readonly locals: readonly string[];
  readonly strict: readonly string[];
  readonly origin?: { readonly value: number; readonly strict: boolean };
}

const UNHEADED: GeneralHeader = { headed: false, nodes: new Map(), locals: [], strict: [] };

/** The place of the first of these glyphs that no parenthesis or bracket encloses, or ¯1. */
function outermost(tokens: readonly Token[], glyphs: string): number {
  let depth = 0;
  return tokens.findIndex((token) => {
    depth += Number(isGlyph(token, '([')) - Number(isGlyph(token, ')]'));
    return depth === 0 && isGlyph(token, glyphs);
  });
}

function splitAt(tokens: readonly Token[], glyph: string): [Token[], Token[] | undefined] {
  const at = outermost(tokens, glyph);
  return at < 0 ? [[...tokens], undefined] : [tokens.slice(0, at), tokens.slice(at + 1)];
}

/** Where the token, or the parentheses or brackets, that end here begin. */
function startOf(tokens: readonly Token[], end: number): number {
  for (let depth = 0; end > 0; end--) {
    depth += Number(isGlyph(tokens[end], ')]')) - Number(isGlyph(tokens[end], '(['));
    if (depth <= 0) break;
  }
  return end;
}

/** A formal without what is in the value domain: a function's index, and the left operand of ⍴. */
function namingTokens(tokens: readonly Token[]): Token[] {
  const kept: Token[] = [];
  for (let at = tokens.length - 1; at >= 0; at--) {
    const start = isGlyph(tokens[at], ']') ? startOf(tokens, at) : at;
    if (start < at && isGlyph(tokens[start - 1], ',⊂⊃')) at = start;
    else if (!isGlyph(tokens[at + 1], '⍴') || (tokens[at].kind === 'glyph' && !isGlyph(tokens[at], ')]')))
      kept.push(tokens[at]);
    else {
      while (isGlyph(tokens[at], ']')) at = startOf(tokens, at) - 1;
      at = startOf(tokens, at);
    }
  }
  return kept.reverse();
}

class HeaderReader {
  readonly nodes: Nodes = new Map();
  readonly mentioned = new Set<string>();
  origin: GeneralHeader['origin'] = undefined;

  part(tokens: readonly Token[], naming = tokens): Part {
    if (tokens.length === 0) fail('DEFN');
    for (const { kind, text } of naming) if (kind === 'name') this.mentioned.add(text);
    const name = tokens.length === 1 && tokens[0].kind === 'name' ? tokens[0].text : undefined;
    return { end: parse(tokens, this.nodes), name };
  }

  formal(tokens: readonly Token[]): Formal | undefined {
    if (tokens.length === 0) return undefined;
    const isEnclosed = isGlyph(tokens[0], '(') && outermost(tokens, ')') === tokens.length - 1;
    const [whole, fallback] = splitAt(isEnclosed ? tokens.slice(1, -1) : tokens, '←');
    const names = namingTokens(whole);
    const isStructural = (token: Token, at: number): boolean =>
      (token.kind === 'name' && names[at - 1]?.kind !== 'name') ||
      token.kind === 'literal' ||
      isGlyph(token, '()[],⍴⊂⊃');
    const namesAny = names.some(({ kind, text }) => kind === 'name' || text === 'θ');
    if (!names.every(isStructural) || !namesAny) fail('DEFN');
    const optional = fallback !== undefined;
    return {
      ...this.part(whole, names),
      optional,
      fallback: optional ? parse(fallback, this.nodes) : NO_NODE,
    };
  }

  list(tokens: readonly Token[], strict: boolean): string[] {
    return tokens.flatMap((token) => {
      if (token.kind === 'name' || (token.kind === 'system' && !strict)) return [token.text];
      const { data } = numeric(token.kind === 'literal' ? token.value : fail('DEFN'));
      const isOrigin = data.length === 1 && Number.isInteger(data[0]) && Math.abs(data[0]) <= LARGEST_ORIGIN;
      this.origin = isOrigin && !this.origin ? { value: data[0], strict } : fail('DEFN');
      return [];
    });
  }

  read(all: readonly Token[]): GeneralHeader {
    const label = all[0]?.kind === 'name' && isGlyph(all[1], ':') ? all[0].text : undefined;
    const [call, lists = []] = splitAt(all.slice(label === undefined ? 0 : 2), ';');
    const [before, after = fail('DEFN')] = splitAt(call, '_');
    const [first, second] = splitAt(before, '←');
    const closing = isGlyph(after[0], '[') ? outermost(after, ']') : -1;
    const parts = {
      result: second && this.part(first),
      left: this.formal(second ?? first),
      index: closing < 0 ? undefined : this.formal(after.slice(1, closing)),
      right: this.formal(after.slice(closing + 1)),
    };
    const [loose, tight = []] = splitAt(lists, ';');
    const [listed, strict] = [this.list(loose, false), [...new Set(this.list(tight, true))]];
    if (listed.some((name) => strict.includes(name))) fail('DEFN');
    const locals = [...new Set([...this.mentioned, ...listed, ...(label === undefined ? [] : [label])])];
    const { nodes, origin } = this;
    return {
      headed: true,
      nodes,
      label,
      ...parts,
      locals: locals.filter((name) => !strict.includes(name)),
      strict,
      origin,
    };
  }
}

/** Parses the line as a header from this column on. Returns undefined if it is not one. */
export function parseGeneralHeader(line: string, from: number): GeneralHeader | undefined {
  if (!line.includes('_')) return undefined;
  try {
    return new HeaderReader().read(generalTokens(tokenise(' '.repeat(from) + line.slice(from))));
  } catch (error) {
    if (error instanceof AplError && !['WS_FULL', 'NO_CORE', 'ATTENTION'].includes(error.kind))
      return undefined;
    throw error;
  }
}

function generalHeaderIn(line: string): GeneralHeader | undefined {
  const from = line.indexOf(':') + 1;
  return line.slice(from).trim() === '' ? UNHEADED : parseGeneralHeader(line, from);
}

/** What the rest of the interpreter needs to know of a line 0 that has a colon. */
export function namedHeader(line: string): Header | undefined {
  const name = line.slice(0, line.indexOf(':')).trim();
  const parsed = name === '' || isName(name) ? generalHeaderIn(line) : undefined;
  if (!parsed) return undefined;
  const { locals, strict } = parsed;
  const dummies = { result: undefined, left: undefined, right: undefined };
  return { name: name || NAMELESS, valence: -1, ...dummies, locals, strict };
}

/** A defined function's lines, and the header that was read from line 0. */
interface Definition {
  readonly header: Header;
  readonly lines: readonly string[];
}

/** The text of a function's header in the GENERAL form, into which a classic header is converted. */
export function headerText({ header, lines }: Definition): string {
  if (header.strict) return lines[0].slice(lines[0].indexOf(':') + 1).trim();
  const { result, left, right, locals } = header;
  const listed = locals.filter((name) => ![result, left, right].includes(name));
  const call = (result ? `${result}←` : '') + [left, '_', right].filter(Boolean).join(' ');
  return listed.length > 0 ? `${call};${listed.join(' ')}` : call;
}

const generalHeaders = new WeakMap<Definition, GeneralHeader>();

export function generalHeaderOf(definition: Definition): GeneralHeader {
  let parsed = generalHeaders.get(definition);
  if (parsed) return parsed;
  const { header, lines } = definition;
  parsed = generalHeaderIn(header.strict ? lines[0] : `:${headerText(definition)}`) ?? fail('DEFN');
  generalHeaders.set(definition, parsed);
  return parsed;
}
