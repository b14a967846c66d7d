// From a statement's tokens to its operations. It reads from right to left, as the statement will be run.
import type { Dialect } from '../../../dialects/dialect.ts';
import { AplError, failAt } from '../../../errors/errors.ts';
import type { Name, Names, Role } from '../../../machine/names.ts';
import type { Vocabulary } from '../../../machine/vocabulary.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import { GLYPHS, product } from '../../../primitives/glyphs.ts';
import type { Primitive } from '../../../primitives/primitive.ts';
import { SCALAR_DYADS, type ScalarDyad } from '../../../primitives/scalar/functions.ts';
import { isGlyph, type Token } from '../../../syntax/tokens.ts';
import { enclosedList } from './enclosed-list.ts';
import type { Action, Operation, Parsed, Use } from './operations.ts';
import { syntaxError, TokenReader } from './token-reader.ts';

interface Spelled {
  readonly primitive: Primitive;
  readonly spelling: string;
}

/** The scalar function that is an operator's operand. Anything else is a syntax error. */
const scalarDyad = (token: Token, operator: Token): ScalarDyad =>
  (token.kind === 'glyph' ? SCALAR_DYADS.get(token.text) : undefined) ?? syntaxError(operator);

/** The action that applies a primitive, or undefined if it has no such valence or takes no axis. */
function primitiveAction(spelled: Spelled, use: Use): Action | undefined {
  const form = use.dyadic ? 'dyad' : 'monad';
  const { [form]: apply, axis } = spelled.primitive;
  const fits = apply && (!use.hasAxis || axis === 'both' || axis === form);
  return fits ? { kind: 'primitive', ...spelled, ...use } : undefined;
}

class Parser {
  readonly operations: Operation[] = [];
  readonly roles = new Map<Name, Role>();
  billedOperations = 0;
  private reader = new TokenReader([]);

  constructor(
    private readonly names: Names,
    private readonly dialect: Dialect,
    private readonly vocabulary: Vocabulary,
    private readonly roleOf: (name: Name) => Role,
  ) {}

  statement(tokens: readonly Token[]): void {
    const first = tokens.at(0);
    let quiet = first === undefined;
    if (first?.kind === 'command' || first?.kind === 'definition')
      this.add(first, { kind: 'line', line: first.kind, text: first.text });
    else if (first && tokens.length === 1 && isGlyph(first, '→')) this.add(first, { kind: 'exit' });
    else if (first) {
      this.reader = new TokenReader(tokens);
      const enclosed = enclosedList(tokens);
      if (enclosed) this.reader = new TokenReader(enclosed.items);
      quiet = this.list() && !enclosed;
      if (enclosed && !this.dialect.showsListInParentheses) syntaxError(enclosed.before);
    }
    const start = { column: first?.column ?? 0 };
    if (!quiet) this.add(start, { kind: 'show' });
    this.add(start, { kind: 'discard' });
  }

  /**
   * Ends the operations with an error. The name at which the syntax went wrong is not fetched, so it need not
   * have a value.
   */
  failWith(column: number, error: AplError): void {
    const last = this.operations.at(-1)?.kind;
    if (last === 'load' || last === 'literal') this.operations.pop();
    this.add({ column }, { kind: 'error', error });
  }

  private add({ column }: { readonly column: number }, action: Action): void {
    this.operations.push({ column, ...action });
  }

  private role(token: Token): Role {
    if (token.kind === 'system') {
      const system = this.vocabulary.functions.get(token.text);
      if (!system && !this.vocabulary.variables.has(token.text)) failAt(token.column, 'SYSTEM_NAME');
      return !system ? 'value' : system.nilad ? 'niladic' : 'function';
    }
    if (token.kind === 'glyph') return isGlyph(token, ')⎕⍞⍔') ? 'value' : 'function';
    if (token.kind !== 'name') return 'value';
    const name = this.names.get(token.text);
    if (!this.roles.has(name)) this.roles.set(name, this.roleOf(name));
    return this.roles.get(name) ?? 'value';
  }

  /**
   * Whether a value comes next, and not a function. Brackets after a function are its axis, and after
   * anything else, indices.
   */
  private valueIsNext(): boolean {
    const token = this.reader.nextOutsideBrackets;
    return token !== undefined && this.role(token) !== 'function';
  }

  /** Parses `A;B;C`. True where nothing is shown: the leftmost is a branch, or an assignment that keeps it quiet. */
  private list(): boolean {
    const { reader } = this;
    let quiet: boolean;
    let items = 0;
    do {
      quiet = reader.next !== undefined && !isGlyph(reader.next, ';') && this.expression();
      if (++items > 1 && this.dialect.showsListAfterAssignment) quiet = false;
      if (!reader.take('→')) continue;
      this.add(reader.last, { kind: 'branch' });
      this.billedOperations++;
      quiet = true;
    } while (reader.take(';'));
    if (reader.next) syntaxError(reader.next);
    return quiet;
  }

  /** Parses an expression. True if the last thing that it does is an assignment. */
  private expression(): boolean {
    const { reader } = this;
    if (!this.valueIsNext()) syntaxError(reader.read());
    let listed = this.value();
    let assigned = false;
    for (let token; (token = reader.next) && !isGlyph(token, '([;→'); listed = 1) {
      if (listed > 1 && !GLYPHS.get(token.text)?.takesList) syntaxError(token);
      assigned = reader.take('←');
      if (assigned) this.assignment(token);
      else this.application(listed);
      this.billedOperations++;
    }
    if (listed > 1) syntaxError(reader.last);
    return assigned;
  }

  /** Reads to the opening bracket or parenthesis, and tells how many places there were. */
  private bracketedList(opening: string): number {
    const { reader } = this;
    let count = 0;
    do {
      if (opening === '[' && isGlyph(reader.next, '[;'))
        this.add(reader.last, { kind: 'literal', value: undefined });
      else this.expression();
      count++;
    } while (reader.take(';'));
    return reader.take(opening) ? count : syntaxError(reader.read());
  }

  /**
   * Parses a value with its indices. Tells how many values it leaves: more than one for the list that `$`
   * takes.
   */
  private value(): number {
    const { reader } = this;
    const indexings: [number, Token][] = [];
    while (reader.take(']')) indexings.unshift([this.bracketedList('['), reader.last]);
    const token = reader.read();
    const listed = isGlyph(token, ')') ? this.bracketedList('(') : 1;
    if (listed > 1 && indexings.length > 0) syntaxError(token);
    if (!isGlyph(token, ')')) this.add(token, this.atom(token));
    for (const [indices, bracket] of indexings) this.add(bracket, { kind: 'index', indices });
    return listed;
  }

  private atom(token: Token): Action {
    if (token.kind === 'literal') return { kind: 'literal', value: token.value };
    if (token.kind === 'name') {
      const name = this.names.get(token.text);
      return this.role(token) === 'niladic' ? { kind: 'call', name, valence: 0 } : { kind: 'load', name };
    }
    const variable = this.vocabulary.variables.get(token.text);
    if (variable) return { kind: 'loadSystem', variable };
    const nilad = this.vocabulary.functions.get(token.text)?.nilad;
    if (nilad) return { kind: 'niladicSystem', nilad };
    return isGlyph(token, '⎕⍞⍔') ? { kind: 'input', glyph: token.text } : syntaxError(token);
  }

  private assignment(arrow: Token): void {
    const { reader, names } = this;
    const indices = reader.take(']') ? this.bracketedList('[') : 0;
    const bracket = reader.last;
    const token = reader.read();
    const { kind, text } = token;
    const variable = kind === 'system' ? this.vocabulary.variables.get(text) : undefined;
    if (variable) return this.add(token, { kind: 'assignSystem', variable, indices });
    if (kind === 'system' && !this.vocabulary.functions.has(text)) failAt(token.column, 'SYSTEM_NAME');
    if (indices === 0 && isGlyph(token, '⎕⍞⍔')) return this.add(token, { kind: 'output', glyph: text });
    if (indices === 0 && kind === 'control')
      return this.add(token, {
        kind: 'assignControl',
        name: names.get(text.slice(2)),
        tracing: text[0] === 'T',
      });
    const name = kind === 'name' ? names.get(text) : syntaxError(arrow);
    this.add(indices === 0 ? token : bracket, { kind: 'assign', name, indices });
  }

  private application(listed: number): void {
    const { reader, operations } = this;
    if (this.valueIsNext()) syntaxError(reader.last);
    const afterRight = operations.length;
    const hasAxis = reader.take(']');
    if (hasAxis && this.bracketedList('[') > 1) syntaxError(reader.last);
    const token = reader.read();
    const derived = this.derived(token);
    const dyadic = this.valueIsNext();
    if (dyadic && this.value() > 1) syntaxError(token);
    if (dyadic && this.valueIsNext()) syntaxError(reader.last);

    const right = operations[afterRight - 1];
    if (right.kind === 'load' && listed === 1 && this.assignsSince(afterRight, right.name))
      this.add(token, { kind: 'reload', name: right.name, depth: Number(dyadic) + Number(hasAxis) });
    const use = { dyadic, hasAxis };
    const action = derived ? primitiveAction(derived, use) : this.functionAction(token, use, listed);
    this.add(token, action ?? syntaxError(token));
  }

  private assignsSince(from: number, name: Name): boolean {
    return this.operations
      .slice(from)
      .some((each) => each.kind === 'assign' && each.indices === 0 && each.name === name);
  }

  /** What an operator makes, if the token ends one. */
  private derived(token: Token): Spelled | undefined {
    const { reader } = this;
    const operator = GLYPHS.get(token.text)?.operator;
    if (operator && !this.valueIsNext()) {
      const operand = scalarDyad(reader.read(), token);
      return { primitive: operator(operand), spelling: operand.glyph + token.text };
    }
    if (!reader.take('.')) return undefined;
    const fold = reader.take('∘') ? undefined : scalarDyad(reader.read(), token);
    return {
      primitive: product(fold, scalarDyad(token, token)),
      spelling: `${fold?.glyph ?? '∘'}.${token.text}`,
    };
  }

  /**
   * The action that applies a defined, system or primitive function, or undefined if it cannot be used so.
   */
  private functionAction({ kind, text }: Token, use: Use, listed: number): Action | undefined {
    const { dyadic, hasAxis } = use;
    if (kind === 'name')
      return hasAxis ? undefined : { kind: 'call', name: this.names.get(text), valence: dyadic ? 2 : 1 };
    const system = this.vocabulary.functions.get(text);
    if (system?.[dyadic ? 'dyad' : 'monad'] && (!hasAxis || system.takesAxis))
      return { kind: 'system', system, ...use };
    const glyph = GLYPHS.get(text);
    if (glyph?.executes && !dyadic && !hasAxis) return { kind: 'execute', frame: glyph.executes };
    if (glyph?.takesList && dyadic && !hasAxis) return { kind: 'dollar', count: listed };
    return glyph && primitiveAction({ primitive: glyph, spelling: text }, use);
  }
}

/**
 * Parses a statement. `roleOf` says which names are functions. What is wrong with the statement becomes its
 * last operation.
 */
export function parse(
  tokens: readonly Token[],
  { names, settings }: Workspace,
  vocabulary: Vocabulary,
  roleOf: (name: Name) => Role,
): Parsed {
  const parser = new Parser(names, settings.dialect, vocabulary, roleOf);
  try {
    parser.statement(tokens);
  } catch (error) {
    if (!(error instanceof AplError) || error.column === undefined) throw error;
    parser.failWith(error.column, error);
  }
  const { operations, roles, billedOperations } = parser;
  return { operations, roles, billedOperations };
}
