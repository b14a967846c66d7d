// From a statement's trace to a WebAssembly function, which does all of it or else changes nothing.
import type { Name } from '../../../../machine/names.ts';
import type { Func } from '../../../../primitives/fusion/code/assembler.ts';
import type { Code } from '../../../../primitives/fusion/code/code.ts';
import {
  add,
  differ,
  less,
  NOUGHT,
  ONE,
  outside,
  pick,
  productOf,
  subtract,
} from '../../../../primitives/fusion/code/integers.ts';
import { asInteger } from '../../../../primitives/fusion/code/lanes.ts';
import { inTemporary, plain, plainAndFlat } from '../../../../primitives/fusion/code/loops.ts';
import { itemAt, numeric, type Operand, type Sample } from '../../../../primitives/fusion/code/operands.ts';
import { SLOT_BYTES } from '../../../../primitives/fusion/code/scratch.ts';
import { MAX_LITERAL, sampleOf, Translator } from '../../../../primitives/fusion/translator.ts';
import { get, int, op, set } from '../../../../primitives/simd/text.ts';
import { operandCount } from '../../../../primitives/support/operand-count.ts';
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import { Kind, sizeOf } from '../../../../values/array.ts';
import type { Operation } from '../../parser/operations.ts';
import type { PrimitiveOperation } from './imports.ts';
import { ABANDONED, GAVE_UP, GOES_ON, OPERATIONS, Owner, RETURNED, STATEMENTS, TOP } from './layout.ts';
import type { Trace } from './traces.ts';
import { localSlot, type Surroundings, Variables } from './variables.ts';

/**
 * Whether a statement that gives up after this operation is abandoned, and not tried in another way. A roll has changed
 * ⎕RL. After a call, each level of a recursion would double the work.
 */
export const cannotBeRetried = (operation: Operation): boolean =>
  operation.kind === 'call' || (operation.kind === 'primitive' && operation.spelling === '?');

const addTo = (address: number, amount: number): string =>
  op('f64.store', int(address), op('f64.add', op('f64.load', int(address)), `(f64.const ${amount})`));

class StatementTranslator extends Translator {
  private readonly variables: Variables;
  private readonly ifGivenUp = this.code.variable('i32', int(GAVE_UP));

  constructor(
    code: Code,
    private readonly around: Surroundings,
  ) {
    super(code);
    this.variables = new Variables(code, this, around);
  }

  translate({ parsed: { operations, billedOperations }, samples }: Trace): Func {
    const { code } = this;
    const ending = operations.at(-2)?.kind;
    if (operations.at(-1)?.kind !== 'discard' || (ending && ending !== 'branch' && ending !== 'assign'))
      unsupported();
    operations
      .slice(0, ending === 'branch' ? -2 : -1)
      .forEach((operation, at) => this.perform(operation, samples[at]));
    const outcome = ending === 'branch' ? this.branch(this.pop()) : int(GOES_ON);
    if (this.passes > 0) unsupported();
    code.makeFinalChecks();
    for (const effect of this.variables.effects) effect();
    if (this.variables.effects.length > 0) code.write(op('i32.store', int(TOP), get('top')));
    code.write(addTo(STATEMENTS, 1), addTo(OPERATIONS, billedOperations));
    return code.finish(outcome, get(this.ifGivenUp));
  }

  private perform(operation: Operation, sample: Sample | undefined): void {
    const { kind } = operation;
    if (kind === 'literal' && sizeOf(operation.value ?? 0) > MAX_LITERAL)
      this.stack.push(this.inSlot(int(this.around.sharedSlot(operation, false)), sample));
    else if (kind === 'literal' || kind === 'index') this.follow({ ...operation, sample });
    else if (kind === 'primitive') this.apply(operation, sample);
    else if (kind === 'load') this.load(operation.name, sample);
    else if (kind === 'assign') this.assign(operation.name, operation.indices, sample);
    else if (kind === 'call') this.call(operation.name, operation.valence, sample);
    else this.constant(this.around.isOrigin(operation) ? this.code.settings.origin : unsupported());
  }

  /** Fuses a primitive, or else calls it. */
  private apply(operation: PrimitiveOperation, sample: Sample | undefined): void {
    const { code, stack } = this;
    const before = [...stack];
    if (code.attempt(() => this.follow({ ...operation, sample }))) return;
    stack.splice(0, Infinity, ...before);
    const slots = this.passed(operandCount(operation), (at) => at);
    if (cannotBeRetried(operation)) code.write(set(this.ifGivenUp, int(ABANDONED)));
    const name = this.around.primitive(operation);
    code.write(set('top', code.call(name, { takes: ['i32', 'i32'], gives: ['i32'] }, slots, get('top'))));
    code.giveUpIf(less(get('top'), NOUGHT));
    stack.push(this.inSlot(slots, sample));
  }

  /** Moves `count` operands, leftmost first, to their places among some new slots. Gives the address of the first. */
  private passed(count: number, placeOf: (operand: number) => number, slotCount = count): string {
    const operands = Array.from({ length: count }, () => this.pop());
    const writes = operands.map((value) =>
      this.variables.prepared(value, Owner.Other, this.addresses.get(value)),
    );
    const slots = this.code.temporary(Kind.Boolean, int(SLOT_BYTES * slotCount));
    writes.forEach((write, at) => write(add(slots, int(SLOT_BYTES * placeOf(at)))));
    return slots;
  }

  private constant(value: number): void {
    this.follow({ kind: 'literal', value, sample: sampleOf(value) });
  }

  private load(name: Name, sample: Sample | undefined): void {
    const line = this.variables.lineOf(name);
    if (line === undefined) this.stack.push(this.variables.load(name, sample));
    else this.constant(line);
  }

  private assign(name: Name, count: number, sample: Sample | undefined): void {
    const { stack, variables } = this;
    if (count === 0) stack.push(variables.assign(name, this.pop()));
    else stack.push(variables.assignItems(name, sample, stack.splice(-count).reverse(), this.pop()));
  }

  private call(name: Name, valence: number, sample: Sample | undefined): void {
    const { code, around } = this;
    // The function would not see what this statement has yet to store.
    if (!around.isCalled && this.variables.effects.length > 0) unsupported();
    const { name: callee, scope } = around.callee(name, valence);
    const parameters = [scope.left, scope.right].filter((parameter) => parameter !== undefined);
    // An error in what waits for the call must come first, since the call may never end.
    const waiting = this.stack.length - valence;
    this.stack.unshift(...this.stack.splice(0, waiting).map((value) => value && plain(code, value)));
    const frame = this.passed(valence, (at) => scope.names.indexOf(parameters[at]), scope.names.length);
    code.write(set(this.ifGivenUp, int(ABANDONED)));
    code.giveUpIf(
      differ(op(`call $${callee}`, get('top'), frame, subtract(get('depth'), ONE)), int(RETURNED)),
    );
    const result =
      this.inSlot(localSlot(frame, scope, scope.result ?? unsupported()), sample) ?? unsupported();
    code.write(set('top', frame));
    this.stack.push(result.lengths.length === 0 ? result : inTemporary(code, result));
  }

  /** The outcome of a branch to these lines. */
  private branch(target: Operand): string {
    const { code } = this;
    const lines = plainAndFlat(code, numeric(target));
    const outcome = code.variable('i32', int(GOES_ON));
    code.when(productOf(lines.lengths), () => {
      const line = asInteger(code, itemAt(lines, NOUGHT), lines.kind);
      code.write(
        set(outcome, pick(outside(line, int(this.around.definition.lines.length)), ONE, add(line, ONE))),
      );
    });
    return get(outcome);
  }
}

export const translateStatement = (code: Code, trace: Trace, around: Surroundings): Func =>
  new StatementTranslator(code, around).translate(trace);
