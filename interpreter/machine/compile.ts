// From a statement's tokens to instructions, read from right to left as it will be run. An error
// becomes an instruction too, so that what lies to its right takes effect first.
import { AplError, type ErrorKind, fail, failAt } from '../errors.ts';
import type { Primitive } from '../primitives/primitive.ts';
import { SCALAR_DYADS, type ScalarDyad } from '../primitives/scalar/functions.ts';
import { PRIMITIVES, product, SLASHES } from '../primitives/table.ts';
import { isGlyph, type Token } from '../syntax/tokens.ts';
import type { Value } from '../values/array.ts';
import {
  applyDefined,
  applyDollar,
  applyDyad,
  applyMonad,
  applySystem,
  execute,
  executeLine,
} from './application.ts';
import * as variables from './assignment.ts';
import { type Compiled, Instruction, Op, type Operands, type Step } from './instructions.ts';
import type { Vocabulary } from './machine.ts';
import { Name, type Names, type Role } from './names.ts';
import { withShortcuts } from './peephole.ts';
import { characterInput, evaluatedInput, output } from './quads.ts';
import { branch, discard, exit, show } from './statements.ts';

/** Parentheses and brackets within one another. The compiler recurses once for each. */
export const MAX_NESTING = 200;

const EXECUTES: Partial<Record<string, Step>> = {
  '⍎': execute('execute'),
  '∊': execute('unquote'),
  '⊥': execute('unquote'),
};
const INPUTS: Partial<Record<string, Step>> = {
  '⎕': evaluatedInput,
  '⍞': characterInput(false),
  '⍔': characterInput(true),
};

const syntaxError = (token: Token): never => failAt(token.column, 'SYNTAX');
const scalarDyad = (token: Token | undefined): ScalarDyad | undefined =>
  token?.kind === 'glyph' ? SCALAR_DYADS.get(token.text) : undefined;

class Compiler {
  readonly code: Instruction[] = [];
  readonly roles = new Map<Name, Role>();
  operations = 0;
  /** The rightmost token not yet read. */
  private at: number;
  /** For each closing parenthesis or bracket, the place of its opening one. */
  private readonly openings = new Map<number, number>();

  constructor(
    private readonly tokens: readonly Token[],
    private readonly names: Names,
    private readonly vocabulary: Vocabulary,
    private readonly roleOf: (name: Name) => Role,
  ) {
    this.at = tokens.length - 1;
  }

  statement(): void {
    const first = this.tokens.at(0);
    let quiet = first === undefined;
    if (first?.kind === 'command' || first?.kind === 'definition') {
      this.emit(first, executeLine(first.kind, first.text), { waits: true });
    } else if (first && this.tokens.length === 1 && isGlyph(first, '→')) this.emit(first, exit);
    else if (first) {
      this.matchBrackets();
      quiet = this.list();
    }
    const column = { column: first?.column ?? 0 };
    if (!quiet) this.emit(column, show, { op: Op.Show, takesNothing: true });
    this.emit(column, discard, { op: Op.Discard, takesNothing: true });
  }

  failWith(column: number, kind: ErrorKind, detail?: string): void {
    this.emit({ column }, () => fail(kind, detail));
  }

  private emit({ column }: { readonly column: number }, step: Step, operands?: Operands): void {
    this.code.push(new Instruction(column, step, operands));
  }

  private push(token: Token, value: Value | undefined): void {
    const name = new Name('');
    name.value = value;
    this.emit(token, (machine, frame) => variables.give(machine, frame, 0, value), { op: Op.Load, name });
  }

  private get next(): Token | undefined {
    return this.tokens[this.at];
  }

  private take(glyph: string): boolean {
    if (!isGlyph(this.next, glyph)) return false;
    this.at--;
    return true;
  }

  private matchBrackets(): void {
    const open: number[] = [];
    this.tokens.forEach((token, at) => {
      if (token.kind === 'fault') failAt(token.column, token.error, token.detail);
      if (isGlyph(token, ':')) failAt(token.column, 'LABEL');
      if (isGlyph(token, '([') && open.push(at) > MAX_NESTING) failAt(token.column, 'DEPTH');
      if (!isGlyph(token, ')]')) return;
      const opening = open.pop() ?? syntaxError(token);
      if (!isGlyph(this.tokens[opening], token.text === ')' ? '(' : '[')) syntaxError(token);
      this.openings.set(at, opening);
    });
    if (open.length > 0) syntaxError(this.tokens[open[0]]);
  }

  private role(token: Token): Role {
    if (token.kind === 'system') {
      const system = this.vocabulary.functions.get(token.text);
      return !system ? 'value' : system.nilad ? 'niladic' : 'function';
    }
    if (token.kind === 'glyph') return isGlyph(token, ')⎕⍞⍔') ? 'value' : 'function';
    if (token.kind !== 'name') return 'value';
    const name = this.names.get(token.text);
    if (!this.roles.has(name)) this.roles.set(name, this.roleOf(name));
    return this.roles.get(name) ?? 'value';
  }

  /** Whether a value ends at the next token. Brackets after a function are its axis. */
  private valueIsNext(): boolean {
    let at = this.at;
    while (isGlyph(this.tokens[at], ']')) at = (this.openings.get(at) ?? 0) - 1;
    return at >= 0 && this.role(this.tokens[at]) !== 'function';
  }

  /** `A;B;C`. True where the leftmost is an assignment or a branch, so that nothing is shown. */
  private list(): boolean {
    let quiet: boolean;
    do {
      quiet = this.next !== undefined && !isGlyph(this.next, ';') && this.expression();
      const arrow = this.next;
      if (arrow && this.take('→')) quiet = this.branch(arrow);
    } while (this.take(';'));
    if (this.next) syntaxError(this.next);
    return quiet;
  }

  private branch(arrow: Token): true {
    this.emit(arrow, branch, { op: Op.Branch });
    this.operations++;
    return true;
  }

  /** True where its last act is an assignment. */
  private expression(): boolean {
    if (!this.valueIsNext()) syntaxError(this.next ?? this.tokens[0]);
    let listed = this.value();
    let assigned = false;
    for (let token; (token = this.next) && !isGlyph(token, '([;→'); listed = 1) {
      if (listed > 1 && !isGlyph(token, '$')) syntaxError(token);
      assigned = this.take('←');
      if (assigned) this.assignment(token);
      else this.application(listed);
      this.operations++;
    }
    if (listed > 1) syntaxError(this.tokens[this.at + 1]);
    return assigned;
  }

  /** Reads to the opening bracket or parenthesis, and tells how many places there were. */
  private enclosed(opening: string): number {
    let count = 0;
    do {
      const token = this.tokens[this.at];
      if (opening === '[' && isGlyph(token, '[;')) this.push(token, undefined);
      else this.expression();
      count++;
    } while (this.take(';'));
    if (!this.take(opening)) syntaxError(this.tokens[this.at]);
    return count;
  }

  /** Tells how many values it leaves: more than one for the list that `$` takes. */
  private value(): number {
    const indexings: [Token, number][] = [];
    while (this.take(']')) {
      const count = this.enclosed('[');
      indexings.unshift([this.tokens[this.at + 1], count]);
    }
    const token = this.tokens[this.at--];
    const listed = isGlyph(token, ')') ? this.enclosed('(') : 1;
    if (listed > 1 && indexings.length > 0) syntaxError(token);
    if (!isGlyph(token, ')')) this.atom(token);
    for (const [bracket, count] of indexings) {
      this.emit(bracket, variables.indexing(count), { op: count === 1 ? Op.Pick : Op.Other });
    }
    return listed;
  }

  private atom(token: Token): void {
    if (token.kind === 'literal') return this.push(token, token.value);
    if (token.kind === 'name') {
      const name = this.names.get(token.text);
      if (this.role(token) === 'niladic') return this.emit(token, applyDefined(name, 0), { waits: true });
      return this.emit(token, variables.load(name), { op: Op.Load, name });
    }
    const variable = this.vocabulary.variables.get(token.text);
    if (variable) return this.emit(token, variables.readSystem(variable));
    const nilad = this.vocabulary.functions.get(token.text)?.nilad;
    this.emit(token, nilad ? applySystem(0, nilad) : (INPUTS[token.text] ?? syntaxError(token)), {
      waits: true,
    });
  }

  private assignment(arrow: Token): void {
    const count = this.take(']') ? this.enclosed('[') : 0;
    const token = this.tokens[this.at--] ?? syntaxError(arrow);
    const variable = token.kind === 'system' ? this.vocabulary.variables.get(token.text) : undefined;
    if (variable) return this.emit(token, variables.assignSystem(variable, count));
    if (count === 0 && isGlyph(token, '⎕⍞⍔')) return this.emit(token, output(token.text !== '⎕'));
    if (count === 0 && token.kind === 'control') {
      return this.emit(
        token,
        variables.assignControl(this.names.get(token.text.slice(2)), token.text[0] === 'T'),
      );
    }
    if (token.kind !== 'name') syntaxError(arrow);
    const name = this.names.get(token.text);
    if (count > 0) {
      const op = count === 1 ? Op.Poke : Op.Other;
      return this.emit(this.tokens[this.at + 2], variables.assignIndexed(name, count), { op, name });
    }
    this.emit(token, variables.assign(name), { op: Op.Assign, name });
  }

  private application(listed: number): void {
    if (this.valueIsNext()) syntaxError(this.tokens[this.at + 1]);
    const hasAxis = this.take(']');
    if (hasAxis && this.enclosed('[') > 1) syntaxError(this.tokens[this.at + 1]);
    const token = this.tokens[this.at--] ?? syntaxError(this.tokens[0]);
    const derived = this.derived(token);
    const dyadic = this.valueIsNext();
    if (dyadic && this.value() > 1) syntaxError(token);
    if (derived) return this.primitive(token, derived, dyadic, hasAxis);
    if (this.systemFunction(token, dyadic, hasAxis)) return;
    const executing = token.kind === 'glyph' && !dyadic ? EXECUTES[token.text] : undefined;
    const step = token.kind === 'name' ? applyDefined(this.names.get(token.text), dyadic ? 2 : 1) : executing;
    if (step && !hasAxis) return this.emit(token, step, { waits: true });
    if (isGlyph(token, '$') && dyadic && !hasAxis) return this.emit(token, applyDollar(listed));
    const scalar = dyadic ? scalarDyad(token) : undefined;
    const operands = { op: scalar && Op.Combine, scalar, dyad: dyadic && !hasAxis ? token.text : undefined };
    this.primitive(token, PRIMITIVES.get(token.text) ?? syntaxError(token), dyadic, hasAxis, operands);
  }

  /** What an operator makes, if the token ends one. */
  private derived(token: Token): Primitive | undefined {
    const slash = token.kind === 'glyph' ? SLASHES.get(token.text) : undefined;
    if (slash && !this.valueIsNext()) return slash(scalarDyad(this.tokens[this.at--]) ?? syntaxError(token));
    if (!this.take('.')) return undefined;
    const f = this.take('∘') ? undefined : (scalarDyad(this.tokens[this.at--]) ?? syntaxError(token));
    return product(f, scalarDyad(token) ?? syntaxError(token));
  }

  private primitive(
    token: Token,
    { monad, dyad, axis }: Primitive,
    dyadic: boolean,
    hasAxis: boolean,
    operands?: Operands,
  ): void {
    if (hasAxis && axis !== 'both' && axis !== (dyadic ? 'dyad' : 'monad')) syntaxError(token);
    const step = dyadic ? dyad && applyDyad(dyad, hasAxis) : monad && applyMonad(monad, hasAxis);
    this.emit(token, step ?? syntaxError(token), operands);
  }

  /** False where the token has no such use. */
  private systemFunction(token: Token, dyadic: boolean, hasAxis: boolean): boolean {
    const { monad, dyad, takesAxis, hidesEmpty } = this.vocabulary.functions.get(token.text) ?? {};
    if (!(dyadic ? dyad : monad) || (hasAxis && !takesAxis)) return false;
    const { operand } = variables;
    const used = 1 + Number(dyadic) + Number(hasAxis);
    const step = applySystem(
      used,
      (machine) => {
        const right = operand(machine, used - 1);
        const axis = hasAxis ? operand(machine, used - 2) : undefined;
        return dyadic ? dyad?.(operand(machine), right, machine, axis) : monad?.(right, machine, axis);
      },
      hidesEmpty,
    );
    this.emit(token, step, { waits: true });
    return true;
  }
}

export function compile(
  tokens: readonly Token[],
  names: Names,
  vocabulary: Vocabulary,
  roleOf = (name: Name): Role => name.role,
): Compiled {
  const compiler = new Compiler(tokens, names, vocabulary, roleOf);
  try {
    compiler.statement();
  } catch (error) {
    if (!(error instanceof AplError) || error.column === undefined) throw error;
    compiler.failWith(error.column, error.kind, error.detail);
  }
  const { code, roles, operations } = compiler;
  return { code: withShortcuts(code), roles, operations };
}
