// From a statement's operations to JavaScript. The operations are followed on a stack of operands, as the machine
// would follow them on a stack of values.
import type { Machine } from '../../../../machine/machine.ts';
import type { Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Statement } from '../../../../machine/program.ts';
import { succeeds, unsupported } from '../../../../primitives/support/unsupported.ts';
import { isGlyph } from '../../../../syntax/tokens.ts';
import type { Action } from '../../parser/operations.ts';
import { parse } from '../../parser/parser.ts';
import { isPlain } from '../support/runnable.ts';
import { Code, type Constants } from './code.ts';
import { assignItems, index } from './indexing.ts';
import { type Choice, itemsOf, numbersOf, type Operand, scalar } from './operands.ts';
import { dyad, monad } from './primitives.ts';
import { type Layouts, type Surroundings, Variables } from './variables.ts';

export interface Context extends Surroundings {
  readonly machine: Machine;
  readonly constants: Constants;
  /** The lines that a computed branch is expected to go to. */
  readonly labelled: readonly number[];
  /** The name of the JavaScript function for a defined one, if it can have one. */
  functionFor(definition: DefinedFunction): string | undefined;
}

/** A branch that is taken on a condition. The first whose condition holds is the one. */
export interface Jump {
  readonly when: string;
  readonly line: number;
}

export const ALWAYS = 'true';

export interface Translation {
  readonly code: Code;
  readonly variables: Variables;
  readonly layouts: Layouts;
  readonly jumps: readonly Jump[];
  /** For the bill. */
  readonly statements: number;
  readonly operations: number;
}

/** The most lines of a function that is written out in line, and how deep such functions may nest. */
const MAX_INLINED_LINES = 4;
export const MAX_INLINED_DEPTH = 3;
/** The most lines of JavaScript for one statement. */
const MAX_LINES = 400;

/** Whether it is short, has a result and has no branch, as `IF` has none in `→L IF C`. Nor may it assign items. */
function isStraight(definition: DefinedFunction): boolean {
  if (definition.lines.length > 1 + MAX_INLINED_LINES || !definition.header.result) return false;
  for (let statement = definition.start(1); statement; statement = statement.next)
    if (
      statement.tokens.some(
        (token, at, all) => isGlyph(token, '→') || (isGlyph(token, ']') && isGlyph(all[at + 1], '←')),
      )
    )
      return false;
  return true;
}

class Translator {
  readonly code: Code;
  readonly variables: Variables;
  readonly jumps: Jump[] = [];
  statements = 0;
  operations = 0;
  private readonly stack: Operand[] = [];
  private depth = 0;

  constructor(
    private readonly context: Context,
    layouts: Layouts,
  ) {
    this.code = new Code(context.constants, context.machine.settings, context.scope !== undefined);
    this.variables = new Variables(this.code, context, layouts);
  }

  statement({ tokens }: Statement): void {
    const { workspace, vocabulary } = this.context.machine;
    // Parsing would enter a new name, which takes room, for a statement that may never run.
    if (tokens.some(({ kind, text }) => kind === 'name' && !workspace.names.find(text))) unsupported();
    const parsed = parse(tokens, workspace, vocabulary, (name) => this.variables.roleOf(name));
    const { operations } = parsed;
    const base = this.stack.length;
    this.statements++;
    this.operations += parsed.billedOperations;
    const ending = operations.at(-2)?.kind;
    const body = operations.slice(0, ending === 'branch' || ending === 'show' ? -2 : -1);
    // What is shown must be the nothing that a call gives, which can stand nowhere else.
    const shown = ending === 'show' ? body.at(-1) : undefined;
    for (const operation of body) {
      const givesNothing =
        operation.kind === 'call' && operation.name.definition?.header.result === undefined;
      if (givesNothing !== (operation === shown)) unsupported();
      this.stack.push(this.perform(operation));
      if (this.code.lines.length > MAX_LINES) unsupported();
    }
    if (ending === 'branch') this.branch(this.pop());
    if (shown && this.stack.length > base + 1) unsupported();
    this.stack.length = base;
  }

  private pop(): Operand {
    return this.stack.pop() ?? unsupported();
  }

  private popList(count: number): Operand[] {
    return Array.from({ length: count }, () => this.pop());
  }

  private perform(action: Action): Operand {
    const { code, variables } = this;
    const { settings, vocabulary } = this.context.machine;
    if (action.kind === 'literal') return variables.literal(action.value ?? unsupported());
    if (action.kind === 'load') return variables.read(action.name);
    if (action.kind === 'index') return index(code, this.pop(), this.popList(action.indices));
    if (action.kind === 'assign') return this.assign(action.name, action.indices);
    if (action.kind === 'call') return this.call(action.name, this.popList(action.valence));
    if (action.kind === 'loadSystem' && action.variable === vocabulary.variables.get('⎕IO'))
      return scalar(code.known(settings.origin));
    if (action.kind !== 'primitive' || action.hasAxis) return unsupported();
    const { spelling } = action;
    return action.dyadic ? dyad(code, spelling, this.pop(), this.pop()) : monad(code, spelling, this.pop());
  }

  private assign(name: Name, count: number): Operand {
    const indices = this.popList(count);
    const given = this.pop();
    if (count === 0) this.variables.assign(name, given);
    else assignItems(this.code, this.variables.target(name), indices, itemsOf(given));
    return given;
  }

  private call(name: Name, operands: readonly Operand[]): Operand {
    const { code, context, variables } = this;
    const { definition } = name;
    if (definition?.header.valence !== operands.length || !isPlain(definition)) return unsupported();
    if (isStraight(definition)) return this.inline(definition, operands);
    const numbers = operands
      .map(numbersOf)
      .map(({ shape, items }) => (shape.length ? unsupported() : items[0]));
    // The function would not see what this statement has yet to store.
    if (code.effects.length > 0 || [...variables.assigned.keys()].some((each) => context.shared.has(each)))
      unsupported();
    // An array that waits for the call would be copied, if the call changed it.
    if (variables.holdsArrays || this.stack.some(({ form }) => form === 'stored')) unsupported();
    const callee = context.functionFor(definition) ?? unsupported();
    code.needsUndoing = true;
    const parameters = ['depth-1', ...numbers.map((item) => item.code)];
    return scalar({ code: code.computeFinite(`${callee}(${parameters.join()})`) });
  }

  private inline(definition: DefinedFunction, operands: readonly Operand[]): Operand {
    const { variables } = this;
    const scope = definition.scopeIn(this.context.machine.workspace.names);
    if (scope.labels.length > 0 || ++this.depth > MAX_INLINED_DEPTH) unsupported();
    const result = variables.within(scope, () => {
      if (scope.left) variables.assign(scope.left, operands[0]);
      if (scope.right) variables.assign(scope.right, operands[operands.length - 1]);
      for (let each = definition.start(1); each; each = each.next) this.statement(each);
      return variables.read(scope.result ?? unsupported());
    });
    this.depth--;
    return result;
  }

  private branch(target: Operand): void {
    const options: Choice['options'] =
      target.form === 'choice' ? target.options : [{ when: ALWAYS, item: numbersOf(target).items[0] }];
    for (const { when, item } of options) {
      if (item.known !== undefined) {
        this.jumps.push({ when, line: Number.isSafeInteger(item.known) ? item.known : unsupported() });
        continue;
      }
      const lines = [0, ...this.context.labelled];
      this.code.require(`!(${when})||${lines.map((line) => `${item.code}===${line}`).join('||')}`);
      for (const line of lines) this.jumps.push({ when: `${when}&&${item.code}===${line}`, line });
    }
  }
}

/** Translates a statement whose variables have these layouts. Undefined if it is not one that can be compiled. */
export function translate(statement: Statement, layouts: Layouts, context: Context): Translation | undefined {
  const translator = new Translator(context, layouts);
  let translation: Translation | undefined;
  succeeds(() => {
    translator.statement(statement);
    const { code, variables, jumps, statements, operations } = translator;
    translation = { code, variables, layouts: variables.commit(), jumps, statements, operations };
  });
  return translation;
}
