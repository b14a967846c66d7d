// From a statement's trace to a WebAssembly function. It makes its values on the routine's stack, and puts them in
// the variables' slots only once nothing more can fail.
import type { Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Scope } from '../../../../machine/program.ts';
import type { Func } from '../../../../primitives/fusion/code/assembler.ts';
import { type Code, unsupported } from '../../../../primitives/fusion/code/code.ts';
import {
  add,
  differ,
  less,
  multiply,
  NOUGHT,
  ONE,
  outside,
  pick,
  productOf,
  same,
  subtract,
} from '../../../../primitives/fusion/code/integers.ts';
import { asInteger, asNumber } from '../../../../primitives/fusion/code/lanes.ts';
import {
  inTemporary,
  isLong,
  isNumber,
  isSingle,
  itemAt,
  numeric,
  type Operand,
  plainAndFlat,
  type Sample,
  stored,
  writeOut,
} from '../../../../primitives/fusion/code/operands.ts';
import {
  A_NUMBER,
  ADDRESS,
  arrayType,
  LENGTHS,
  NUMBER,
  OWNER,
  SLOT_BYTES,
  TYPE,
} from '../../../../primitives/fusion/code/scratch.ts';
import { amendment } from '../../../../primitives/fusion/functions/amendment.ts';
import { MAX_LITERAL, sampleOf, Translator } from '../../../../primitives/fusion/translator.ts';
import { get, int, op, set } from '../../../../primitives/simd/text.ts';
import { ITEM_BYTES, Kind, sizeOf, type Value } from '../../../../values/array.ts';
import type { Operation } from '../../parser/operations.ts';
import type { PrimitiveOperation } from './imports.ts';
import { ABANDONED, GAVE_UP, GOES_ON, OPERATIONS, Owner, RETURNED, STATEMENTS, TOP } from './layout.ts';
import type { Trace } from './traces.ts';

/** What the statements of one function have in common. */
export interface Surroundings {
  readonly definition: DefinedFunction;
  readonly scope: Scope;
  /** A called function has slots for its locals, and may assign nothing else, since it may be abandoned at any point. */
  readonly isCalled: boolean;
  isOrigin(operation: Operation): boolean;
  /** The address of the slot of a name or a long literal that is shared with the workspace. */
  sharedSlot(holder: { readonly value: Value | undefined }, isAssigned: boolean): number;
  /** The name by which a primitive is imported. */
  primitive(operation: PrimitiveOperation): string;
  /** The name of the WebAssembly function for the defined one that has this name, and its scope. */
  callee(name: Name, valence: number): { readonly name: string; readonly scope: Scope };
}

/**
 * Whether a statement that gives up after this operation is abandoned, and not tried in another way. A roll has changed
 * ⎕RL. After a call, each level of a recursion would double the work.
 */
export const cannotBeRetried = (operation: Operation): boolean =>
  operation.kind === 'call' || (operation.kind === 'primitive' && operation.spelling === '?');

export const localSlot = (frame: string, { names }: Scope, name: Name): string =>
  add(frame, int(SLOT_BYTES * names.indexOf(name)));
export const setWord = (slot: string, field: number, value: string): string =>
  op(`i32.store offset=${field}`, slot, value);
const addTo = (address: number, amount: number): string =>
  op('f64.store', int(address), op('f64.add', op('f64.load', int(address)), `(f64.const ${amount})`));

class StatementTranslator extends Translator {
  /** What is to be written once nothing more can fail. */
  private readonly effects: (() => void)[] = [];
  /** The values that names have been seen to have. One that has had items assigned cannot be read again. */
  private readonly values = new Map<object, Operand | undefined>();
  private readonly assigned = new Set<Name>();
  private readonly ifGivenUp = this.code.variable('i32', int(GAVE_UP));

  constructor(
    code: Code,
    private readonly around: Surroundings,
  ) {
    super(code);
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
    for (const effect of this.effects) effect();
    if (this.effects.length > 0) code.write(op('i32.store', int(TOP), get('top')));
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
    else if (kind === 'assign' && operation.indices === 0) this.assign(operation.name);
    else if (kind === 'assign') this.assignItems(operation.name, operation.indices, sample);
    else if (kind === 'call') this.call(operation.name, operation.valence, sample);
    else this.constant(this.around.isOrigin(operation) ? this.code.settings.origin : unsupported());
  }

  /** Fuses a primitive, or else calls it. */
  private apply(operation: PrimitiveOperation, sample: Sample | undefined): void {
    const { code, stack } = this;
    const before = [...stack];
    if (code.attempt(() => this.follow({ ...operation, sample }))) return;
    stack.splice(0, Infinity, ...before);
    const slots = this.passed(1 + Number(operation.dyadic) + Number(operation.hasAxis), (at) => at);
    if (cannotBeRetried(operation)) code.write(set(this.ifGivenUp, int(ABANDONED)));
    code.write(
      set(
        'top',
        code.call(
          this.around.primitive(operation),
          { takes: ['i32', 'i32'], gives: ['i32'] },
          slots,
          get('top'),
        ),
      ),
    );
    code.giveUpIf(less(get('top'), NOUGHT));
    stack.push(this.inSlot(slots, sample));
  }

  /** Moves `count` operands, leftmost first, to their places among some new slots. Gives the address of the first. */
  private passed(count: number, placeOf: (operand: number) => number, slotCount = count): string {
    const operands = Array.from({ length: count }, () => this.pop());
    const writes = operands.map((value) => this.prepared(value, Owner.Other, this.addresses.get(value)));
    const slots = this.code.temporary(Kind.Boolean, int(SLOT_BYTES * slotCount));
    writes.forEach((write, at) => write(add(slots, int(SLOT_BYTES * placeOf(at)))));
    return slots;
  }

  private constant(value: number): void {
    this.follow({ kind: 'literal', value, sample: sampleOf(value) });
  }

  private lineOf(name: Name): number | undefined {
    return this.around.scope.labels.find((label) => label.name === name)?.line;
  }

  private slotOf(name: Name, isAssigned: boolean): string {
    const { scope, isCalled } = this.around;
    if (isAssigned && this.lineOf(name) !== undefined) unsupported();
    if (isAssigned) this.assigned.add(name);
    if (isCalled && scope.names.includes(name)) return localSlot(get('frame'), scope, name);
    return isCalled && isAssigned ? unsupported() : int(this.around.sharedSlot(name, isAssigned));
  }

  private load(name: Name, sample: Sample | undefined): void {
    const line = this.lineOf(name);
    const slot = this.slotOf(name, false);
    if (line !== undefined) return this.constant(line);
    if (!this.values.has(name)) this.values.set(name, this.inSlot(slot, sample));
    this.stack.push(this.values.get(name) ?? unsupported());
  }

  /** Works a value out here, unless it is at the address given. Gives what writes it to a slot. */
  private prepared(value: Operand, owner: Owner, given?: string): (slot: string) => void {
    const { code } = this;
    const { kind, lengths } = value;
    const fields = new Map([
      [OWNER, int(owner)],
      [TYPE, int(isNumber(value) ? A_NUMBER : arrayType(kind, lengths.length))],
    ]);
    if (!isNumber(value)) {
      if (!given && isLong(value.sample, code.limits)) unsupported();
      const address = given ?? writeOut(code, value, (count) => code.temporary(kind, count));
      fields.set(ADDRESS, address);
      this.addresses.set(value, address);
      lengths.forEach((length, axis) => fields.set(LENGTHS + 4 * axis, length));
    }
    return (slot) => {
      for (const [field, word] of fields) code.write(setWord(slot, field, word));
      if (isNumber(value))
        code.write(op(`f64.store offset=${NUMBER}`, slot, asNumber(itemAt(value, NOUGHT), kind)));
    };
  }

  /** The variable always gets a copy of its own, so that its items can be assigned in place. */
  private assign(name: Name): void {
    const value = this.pop();
    const slot = this.slotOf(name, true);
    const write = this.prepared(value, Owner.Routine);
    this.effects.push(() => write(slot));
    const address = this.addresses.get(value);
    const result =
      address === undefined || isSingle(value)
        ? value
        : stored(this.code, address, value.kind, value.lengths, value.sample);
    this.values.set(name, result);
    this.stack.push(result);
  }

  private assignItems(name: Name, count: number, sample: Sample | undefined): void {
    const { code } = this;
    if (this.assigned.has(name)) unsupported();
    const slot = this.slotOf(name, true);
    const target = this.inSlot(slot, sample) ?? unsupported();
    const indices = this.stack.splice(-count).reverse();
    const [items, scatter] = amendment(code, target, indices, this.pop());
    const address = code.variable('i32', this.addresses.get(target) ?? unsupported());
    const owner = code.variable('i32', op(`i32.load offset=${OWNER}`, slot));
    code.when(same(get(owner), int(Owner.Other)), () => {
      const size = code.hold('i32', productOf(target.lengths));
      code.requireShort(size);
      const copy = code.temporary(target.kind, size);
      code.write(op('memory.copy 0 0', copy, get(address), multiply(size, int(ITEM_BYTES[target.kind]))));
      code.write(set(address, copy), set(owner, int(Owner.Routine)));
    });
    this.effects.push(() => {
      code.write(setWord(slot, ADDRESS, get(address)), setWord(slot, OWNER, get(owner)));
      scatter(get(address));
    });
    this.values.set(name, undefined);
    this.stack.push(items);
  }

  private call(name: Name, valence: number, sample: Sample | undefined): void {
    const { code, around } = this;
    // The function would not see what this statement has yet to store.
    if (!around.isCalled && this.effects.length > 0) unsupported();
    const { name: callee, scope } = around.callee(name, valence);
    const parameters = [scope.left, scope.right].filter((parameter) => parameter !== undefined);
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
