// From a statement's tokens to instructions, read from right to left as it will be run. An error
// becomes an instruction too, so that what lies to its right takes effect first.
import { AplError, fail } from '../../errors/errors.ts';
import { applyDefined, applySystem, executeLine } from '../../machine/application.ts';
import * as variables from '../../machine/assignment.ts';
import { type Compiled, Instruction, Op, type Operands, type Step } from '../../machine/instructions.ts';
import type { Vocabulary } from '../../machine/machine.ts';
import { Name, type Names, type Role } from '../../machine/names.ts';
import { INPUTS, output } from '../../machine/quads.ts';
import { branch, discard, exit, show } from '../../machine/statements.ts';
import { product, SLASHES } from '../../primitives/glyphs.ts';
import type { Primitive } from '../../primitives/primitive.ts';
import { SCALAR_DYADS, type ScalarDyad } from '../../primitives/scalar/functions.ts';
import { isGlyph, type Token } from '../../syntax/tokens.ts';
import type { Value } from '../../values/array.ts';
import { instructionFor } from './emitter.ts';
import { withShortcuts } from './peephole.ts';
import { Reader, syntaxError } from './token-reader.ts';

/** An operator takes only these. */
const scalarDyad = (token: Token, operator: Token): ScalarDyad =>
  (token.kind === 'glyph' ? SCALAR_DYADS.get(token.text) : undefined) ?? syntaxError(operator);

class Compiler {
  readonly code: Instruction[] = [];
  readonly roles = new Map<Name, Role>();
  operations = 0;
  private reader = new Reader([]);

  constructor(
    private readonly names: Names,
    private readonly vocabulary: Vocabulary,
    private readonly roleOf: (name: Name) => Role,
  ) {}

  statement(tokens: readonly Token[]): void {
    const first = tokens.at(0);
    let quiet = first === undefined;
    if (first?.kind === 'command' || first?.kind === 'definition') {
      this.emit(first, executeLine(first.kind, first.text), { waits: true });
    } else if (first && tokens.length === 1 && isGlyph(first, '→')) this.emit(first, exit);
    else if (first) {
      this.reader = new Reader(tokens);
      quiet = this.list();
    }
    const start = { column: first?.column ?? 0 };
    if (!quiet) this.emit(start, show, { op: Op.Show, takesNothing: true });
    this.emit(start, discard, { op: Op.Discard, takesNothing: true });
  }

  /** The name at which the syntax went wrong is not fetched, so it is no matter whether it has a value. */
  failWith(column: number, { kind, detail }: AplError): void {
    if (this.code.at(-1)?.op === Op.Load) this.code.pop();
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

  /** Brackets after a function are its axis, and after anything else, indices. */
  private valueIsNext(): boolean {
    const token = this.reader.nextOutsideBrackets;
    return token !== undefined && this.role(token) !== 'function';
  }

  /** `A;B;C`. True where the leftmost is an assignment or a branch, so that nothing is shown. */
  private list(): boolean {
    const { reader } = this;
    let quiet: boolean;
    do {
      quiet = reader.next !== undefined && !isGlyph(reader.next, ';') && this.expression();
      if (!reader.take('→')) continue;
      this.emit(reader.last, branch, { op: Op.Branch });
      this.operations++;
      quiet = true;
    } while (reader.take(';'));
    if (reader.next) syntaxError(reader.next);
    return quiet;
  }

  /** True where its last act is an assignment. */
  private expression(): boolean {
    const { reader } = this;
    if (!this.valueIsNext()) syntaxError(reader.read());
    let listed = this.value();
    let assigned = false;
    for (let token; (token = reader.next) && !isGlyph(token, '([;→'); listed = 1) {
      if (listed > 1 && !isGlyph(token, '$')) syntaxError(token);
      assigned = reader.take('←');
      if (assigned) this.assignment(token);
      else this.application(listed);
      this.operations++;
    }
    if (listed > 1) syntaxError(reader.last);
    return assigned;
  }

  /** Reads to the opening bracket or parenthesis, and tells how many places there were. */
  private enclosed(opening: string): number {
    const { reader } = this;
    let count = 0;
    do {
      if (opening === '[' && isGlyph(reader.next, '[;')) this.push(reader.last, undefined);
      else this.expression();
      count++;
    } while (reader.take(';'));
    return reader.take(opening) ? count : syntaxError(reader.read());
  }

  /** Tells how many values it leaves: more than one for the list that `$` takes. */
  private value(): number {
    const { reader } = this;
    const indexings: [number, Token][] = [];
    while (reader.take(']')) indexings.unshift([this.enclosed('['), reader.last]);
    const token = reader.read();
    const listed = isGlyph(token, ')') ? this.enclosed('(') : 1;
    if (listed > 1 && indexings.length > 0) syntaxError(token);
    if (!isGlyph(token, ')')) this.atom(token);
    for (const [count, bracket] of indexings) {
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
    const step = nilad ? applySystem(0, nilad) : INPUTS[token.text];
    this.emit(token, step ?? syntaxError(token), { waits: true });
  }

  private assignment(arrow: Token): void {
    const { reader, names } = this;
    const count = reader.take(']') ? this.enclosed('[') : 0;
    const bracket = reader.last;
    const token = reader.read();
    const { kind, text } = token;
    const variable = kind === 'system' ? this.vocabulary.variables.get(text) : undefined;
    if (variable) return this.emit(token, variables.assignSystem(variable, count));
    if (count === 0 && isGlyph(token, '⎕⍞⍔')) return this.emit(token, output(text !== '⎕'));
    if (count === 0 && kind === 'control') {
      return this.emit(token, variables.assignControl(names.get(text.slice(2)), text[0] === 'T'));
    }
    const name = kind === 'name' ? names.get(text) : syntaxError(arrow);
    if (count === 0) this.emit(token, variables.assign(name), { op: Op.Assign, name });
    else
      this.emit(bracket, variables.assignIndexed(name, count), {
        op: count === 1 ? Op.Poke : Op.Other,
        name,
      });
  }

  private application(listed: number): void {
    const { reader, code } = this;
    if (this.valueIsNext()) syntaxError(reader.last);
    const right = code.length;
    const hasAxis = reader.take(']');
    if (hasAxis && this.enclosed('[') > 1) syntaxError(reader.last);
    const token = reader.read();
    const derived = this.derived(token);
    const dyadic = this.valueIsNext();
    if (dyadic && this.value() > 1) syntaxError(token);
    if (dyadic && this.valueIsNext()) syntaxError(reader.last);
    const { op, name } = code[right - 1];
    if (
      op === Op.Load &&
      listed === 1 &&
      code.slice(right).some((each) => each.op === Op.Assign && each.name === name)
    ) {
      this.emit(token, variables.fetchAgain(name, Number(dyadic) + Number(hasAxis)));
    }
    code.push(instructionFor({ token, derived, dyadic, hasAxis, listed }, this.names, this.vocabulary));
  }

  /** What an operator makes, if the token ends one. */
  private derived(token: Token): Primitive | undefined {
    const { reader } = this;
    const slash = token.kind === 'glyph' ? SLASHES.get(token.text) : undefined;
    if (slash && !this.valueIsNext()) return slash(scalarDyad(reader.read(), token));
    if (!reader.take('.')) return undefined;
    return product(reader.take('∘') ? undefined : scalarDyad(reader.read(), token), scalarDyad(token, token));
  }
}

export function compile(
  tokens: readonly Token[],
  names: Names,
  vocabulary: Vocabulary,
  roleOf = (name: Name): Role => name.role,
): Compiled {
  const compiler = new Compiler(names, vocabulary, roleOf);
  try {
    compiler.statement(tokens);
  } catch (error) {
    if (!(error instanceof AplError) || error.column === undefined) throw error;
    compiler.failWith(error.column, error);
  }
  const { code, roles, operations } = compiler;
  return { code: withShortcuts(code), roles, operations };
}
