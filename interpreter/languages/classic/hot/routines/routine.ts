// A routine: a loop or a call on short arrays, compiled to WebAssembly. This is how values go into it and come out.
import { bytesOfCall } from '../../../../machine/frame.ts';
import type { Machine } from '../../../../machine/machine.ts';
import { type Meaning, Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Statement } from '../../../../machine/program.ts';
import type { Source } from '../../../../primitives/fusion/code/assembler.ts';
import { A_NUMBER, ADDRESS, kindOfType, OWNER, rankOfType, SLOT_BYTES, TYPE, UNREACHABLE } from '../../../../primitives/fusion/code/scratch.ts';
import { type Context, contextFor, type Premises, type Program, programFor, runningContext, stillHold } from '../../../../primitives/fusion/programs.ts';
import { currentHeap } from '../../../../values/arena.ts';
import { allocateToFill, copyRun, countOf, ITEM_SHIFTS, type Value } from '../../../../values/array.ts';
import { UNLIMITED, withBudget } from '../../../../values/budget.ts';
import { WORK_BYTES } from '../../../../values/heap.ts';
import { deferSignal, MAX_DEPTH, OPERATIONS_AT_A_TIME, type Runnable } from '../support/runnable.ts';
import * as layout from './layout.ts';

/** A name or a long literal, with its slot and what it meant when the routine was compiled. */
export interface Shared {
  readonly holder: { readonly value: Value | undefined };
  readonly slot: number;
  readonly meaning: Meaning | undefined;
  readonly isAssigned: boolean;
}

export interface Parts {
  readonly source: Source;
  readonly definition: DefinedFunction;
  readonly shared: readonly Shared[];
  /** How many locals its called functions have in all. */
  readonly locals: number;
}

/** Its arrays are not charged while it runs, so it runs only where there is room for all that it could make. */
const ROOM = 2 * WORK_BYTES;

let running: Machine | undefined;

/** Moves together the arrays that these slots own, from `base` up. Gives the top of the stack. */
function compact(first: number, count: number, base: number): number {
  const context = runningContext();
  const { words, bytes } = context;
  const owned: number[] = [];
  for (let slot = first; slot < first + count * SLOT_BYTES; slot += SLOT_BYTES)
    if (words[(slot + TYPE) >> 2] > UNREACHABLE && words[(slot + OWNER) >> 2] === (layout.Owner.Routine as number)) owned.push(slot);
  let top = base;
  for (const slot of owned.sort((a, b) => words[(a + ADDRESS) >> 2] - words[(b + ADDRESS) >> 2])) {
    const [type, address] = [words[(slot + TYPE) >> 2], words[(slot + ADDRESS) >> 2]];
    const size = countOf(context.shapeAt(slot, rankOfType(type))) << ITEM_SHIFTS[kindOfType(type)];
    bytes.copyWithin(top, address, address + size);
    words[(slot + ADDRESS) >> 2] = top;
    top += (size + 7) & -8;
  }
  return (words[layout.TOP >> 2] = top);
}

function isSignalled(): boolean {
  runningContext().numbers[layout.NEXT_LOOK >> 3] += OPERATIONS_AT_A_TIME;
  return running !== undefined && running.host.alert[0] !== 0 && deferSignal(running);
}

function valueAt(context: Context, slot: number): Value | undefined {
  const type = context.words[(slot + TYPE) >> 2];
  if (type <= UNREACHABLE) return type === A_NUMBER ? context.numberAt(slot) : undefined;
  const kind = kindOfType(type);
  const array = allocateToFill(kind, context.shapeAt(slot, rankOfType(type)));
  copyRun(context.storeFor(kind), context.words[(slot + ADDRESS) >> 2] >> ITEM_SHIFTS[kind], array.data, 0, array.data.length);
  return array;
}

export class Routine implements Runnable {
  readonly bill = new Float64Array(2);
  /** The thread keeps its code, and bounds that. */
  readonly size = 0;
  wantsRecompiling = false;
  private readonly program: Program;
  private readonly premises: Premises;
  private readonly definition: DefinedFunction;
  private readonly shared: readonly Shared[];
  private readonly callBytes: number;

  constructor(
    private readonly machine: Machine,
    { source, definition, shared, locals }: Parts,
  ) {
    this.program = programFor(source, { compact, isSignalled });
    this.premises = { ...machine.settings };
    this.definition = definition;
    this.shared = shared;
    this.callBytes = bytesOfCall(locals);
  }

  fits(): boolean {
    if (!this.program.module || !stillHold(this.premises, this.machine.settings)) return false;
    return this.shared.every(({ holder, meaning }) => !(holder instanceof Name) || (holder.meaning === meaning && !holder.definition?.watched));
  }

  loop(): { statement: Statement | undefined } | undefined {
    const context = this.prepare();
    const { numbers, words } = context;
    // Slots that are not in use must not seem to own an array.
    words.fill(0, (layout.FIRST_SLOT + SLOT_BYTES * this.shared.length) >> 2, layout.STACK >> 2);
    let exit = this.enter(context, layout.FIRST_SLOT, context.top);
    if (exit === undefined) return undefined;
    if (exit === layout.ABANDONED) {
      exit = words[layout.CALLING >> 2];
      numbers.copyWithin(layout.STATEMENTS >> 3, layout.STATEMENTS_WERE >> 3, layout.NEXT_LOOK >> 3);
    }
    this.pay(context);
    withBudget(UNLIMITED, () => {
      for (const { holder, slot, isAssigned } of this.shared)
        if (isAssigned && words[(slot + OWNER) >> 2] === (layout.Owner.Routine as number))
          this.machine.workspace.names.assign(holder as Name, valueAt(context, slot));
    });
    let statement = this.definition.start(Math.floor(exit / layout.PLACES));
    for (let place = exit % layout.PLACES; place > 0; place--) statement = statement?.next;
    return { statement };
  }

  call(first: Value | undefined, second: Value | undefined): Value | undefined {
    const context = this.prepare();
    const { names, left, right, result } = this.definition.scopeIn(this.machine.workspace.names);
    const frame = context.top;
    const slotOf = (name: Name): number => frame + SLOT_BYTES * names.indexOf(name);
    context.top += SLOT_BYTES * names.length;
    if (left) this.put(context, slotOf(left), first, layout.Owner.Other);
    if (right) this.put(context, slotOf(right), left ? second : first, layout.Owner.Other);
    if (this.enter(context, frame, context.top) !== layout.RETURNED || !result) return undefined;
    // A result that was never assigned is the argument of the same name, which may lie anywhere.
    const slot = slotOf(result);
    const isArgument = context.words[(slot + OWNER) >> 2] === (layout.Owner.Other as number) && (result === left || result === right);
    const value = isArgument ? (result === right && left ? second : first) : withBudget(UNLIMITED, () => valueAt(context, slot));
    if (value !== undefined) this.pay(context);
    return value;
  }

  private put(context: Context, slot: number, value: Value | undefined, owner: layout.Owner): void {
    context.put(slot, value);
    context.words[(slot + OWNER) >> 2] = owner;
  }

  private prepare(): Context {
    const context = contextFor(this.machine.settings);
    const { numbers } = context;
    currentHeap().scratchEnd = WORK_BYTES;
    context.top = layout.STACK;
    numbers[layout.STATEMENTS >> 3] = numbers[layout.OPERATIONS >> 3] = 0;
    numbers[layout.NEXT_LOOK >> 3] = OPERATIONS_AT_A_TIME;
    for (const { holder: { value }, slot } of this.shared) {
      context.put(slot, value);
      const isOwn = typeof value === 'object' && value.holders === 1 && !value.constant && value.address >= 0;
      context.words[(slot + OWNER) >> 2] = isOwn ? layout.Owner.Name : layout.Owner.Other;
    }
    return context;
  }

  /** Runs the code, and gives its exit. Undefined if there is no room to run. */
  private enter({ numbers }: Context, frame: number, top: number): number | undefined {
    const { machine, program } = this;
    const depth = Math.min(MAX_DEPTH, Math.floor((machine.memory.forCalls - ROOM) / this.callBytes));
    const entry = depth > 0 ? (program.entry ?? program.instantiate()) : undefined;
    let exit: number | undefined;
    try {
      running = machine;
      exit = entry?.(top, frame, depth);
    } catch (error) {
      // The stack of JavaScript is full, which is one more reason to give up.
      if (!(error instanceof RangeError)) throw error;
      exit = layout.ABANDONED;
    } finally {
      running = undefined;
    }
    this.bill[0] = numbers[layout.STATEMENTS >> 3];
    this.wantsRecompiling = exit !== layout.RETURNED && numbers[layout.OPERATIONS >> 3] <= numbers[layout.NEXT_LOOK >> 3];
    return exit;
  }

  private pay({ numbers }: Context): void {
    const { session } = this.machine;
    session.statements += this.bill[0] = numbers[layout.STATEMENTS >> 3];
    session.operations += numbers[layout.OPERATIONS >> 3];
  }
}
