// The variables that one statement reads and assigns, each in its slot. Values are made on the routine's stack, and
// are put in the slots only once nothing more can fail.
import type { Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Scope } from '../../../../machine/program.ts';
import type { Code } from '../../../../primitives/fusion/code/code.ts';
import { add, multiply, NOUGHT, productOf, same } from '../../../../primitives/fusion/code/integers.ts';
import { asNumber } from '../../../../primitives/fusion/code/lanes.ts';
import { writeOut } from '../../../../primitives/fusion/code/loops.ts';
import {
  isLong,
  isNumber,
  isSingle,
  itemAt,
  type Operand,
  type Sample,
  stored,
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
import { Translator } from '../../../../primitives/fusion/translator.ts';
import { get, int, op, set } from '../../../../primitives/simd/text.ts';
import { unsupported } from '../../../../primitives/support/unsupported.ts';
import { ITEM_BYTES, type Value } from '../../../../values/array.ts';
import type { Operation } from '../../parser/operations.ts';
import type { PrimitiveOperation } from './imports.ts';
import { Owner } from './layout.ts';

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

export const localSlot = (frame: string, { names }: Scope, name: Name): string =>
  add(frame, int(SLOT_BYTES * names.indexOf(name)));
export const setWord = (slot: string, field: number, value: string): string =>
  op(`i32.store offset=${field}`, slot, value);

export class Variables {
  /** What is to be written once nothing more can fail. */
  readonly effects: (() => void)[] = [];
  /** The values that names have been seen to have. One that has had items assigned cannot be read again. */
  private readonly values = new Map<Name, Operand | undefined>();
  private readonly assigned = new Set<Name>();

  constructor(
    private readonly code: Code,
    private readonly translator: Translator,
    private readonly around: Surroundings,
  ) {}

  /** The line, if the name is one of the function's labels. */
  lineOf(name: Name): number | undefined {
    return this.around.scope.labels.find((label) => label.name === name)?.line;
  }

  private slotOf(name: Name, isAssigned: boolean): string {
    const { scope, isCalled } = this.around;
    if (isAssigned && this.lineOf(name) !== undefined) unsupported();
    if (isAssigned) this.assigned.add(name);
    if (isCalled && scope.names.includes(name)) return localSlot(get('frame'), scope, name);
    return isCalled && isAssigned ? unsupported() : int(this.around.sharedSlot(name, isAssigned));
  }

  load(name: Name, sample: Sample | undefined): Operand {
    const slot = this.slotOf(name, false);
    if (!this.values.has(name)) this.values.set(name, this.translator.inSlot(slot, sample));
    return this.values.get(name) ?? unsupported();
  }

  /** Works a value out here, unless it is at the address given. Gives what writes it to a slot. */
  prepared(value: Operand, owner: Owner, given?: string): (slot: string) => void {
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
      this.translator.addresses.set(value, address);
      lengths.forEach((length, axis) => fields.set(LENGTHS + 4 * axis, length));
    }
    return (slot) => {
      for (const [field, word] of fields) code.write(setWord(slot, field, word));
      if (isNumber(value))
        code.write(op(`f64.store offset=${NUMBER}`, slot, asNumber(itemAt(value, NOUGHT), kind)));
    };
  }

  /** The variable always gets a copy of its own, so that its items can be assigned in place. */
  assign(name: Name, value: Operand): Operand {
    const slot = this.slotOf(name, true);
    const write = this.prepared(value, Owner.Routine);
    this.effects.push(() => write(slot));
    const address = this.translator.addresses.get(value);
    const result =
      address === undefined || isSingle(value)
        ? value
        : stored(this.code, address, value.kind, value.lengths, value.sample);
    this.values.set(name, result);
    return result;
  }

  /** An array that is not the variable's alone is copied first. */
  assignItems(
    name: Name,
    sample: Sample | undefined,
    indices: readonly (Operand | undefined)[],
    given: Operand,
  ): Operand {
    const { code } = this;
    if (this.assigned.has(name)) unsupported();
    const slot = this.slotOf(name, true);
    const target = this.translator.inSlot(slot, sample) ?? unsupported();
    const [items, scatter] = amendment(code, target, indices, given);
    const address = code.variable('i32', this.translator.addresses.get(target) ?? unsupported());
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
    return items;
  }
}
