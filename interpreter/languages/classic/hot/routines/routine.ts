// A routine: a loop or a call on short arrays, compiled to WebAssembly. This is how values go into it and come out.
import { bytesOfCall } from '../../../../machine/frame.ts';
import type { Machine } from '../../../../machine/machine.ts';
import { type Meaning, Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Statement } from '../../../../machine/program.ts';
import type { Source } from '../../../../primitives/fusion/code/assembler.ts';
import { OWNER, SLOT_BYTES } from '../../../../primitives/fusion/code/scratch.ts';
import {
  type Context,
  contextFor,
  type Premises,
  type Program,
  programFor,
  stillHold,
} from '../../../../primitives/fusion/programs.ts';
import { currentHeap } from '../../../../values/arena.ts';
import { hasOneHolder, type Value } from '../../../../values/array.ts';
import { UNLIMITED, withBudget } from '../../../../values/budget.ts';
import { WORK_BYTES } from '../../../../values/heap.ts';
import { MAX_DEPTH, type Runnable } from '../support/runnable.ts';
import { isAssigned, OPERATIONS_PER_LOOK, running } from './imports.ts';
import * as layout from './layout.ts';

/** A name or a long literal, with its slot and what it meant when the routine was compiled. */
export interface Shared {
  readonly holder: { readonly value: Value | undefined };
  readonly slot: number;
  readonly meaning: Meaning | undefined;
}

export interface Parts {
  readonly source: Source;
  readonly imports: object;
  readonly definition: DefinedFunction;
  readonly shared: readonly Shared[];
  /** How many locals its called functions have in all. */
  readonly locals: number;
}

/** Its arrays are not charged while it runs, so it runs only where there is room for all that it could make. */
const ROOM = 2 * WORK_BYTES;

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
    { source, imports, definition, shared, locals }: Parts,
  ) {
    this.program = programFor(source, imports);
    this.premises = { ...machine.settings };
    this.definition = definition;
    this.shared = shared;
    this.callBytes = bytesOfCall(locals);
  }

  fits(): boolean {
    if (!this.program.module || !stillHold(this.premises, this.machine.settings)) return false;
    return this.shared.every(
      ({ holder, meaning }) =>
        !(holder instanceof Name) || (holder.meaning === meaning && !holder.definition?.watched),
    );
  }

  loop(): { statement: Statement | undefined } | undefined {
    const context = this.prepare();
    let exit = this.enter(context, layout.FIRST_SLOT);
    if (exit === undefined) return undefined;
    if (exit === layout.ABANDONED) {
      exit = context.words[layout.SAVED_EXIT >> 2];
      context.bytes.copyWithin(layout.STATEMENTS, layout.SAVED, layout.SAVED + layout.SAVED_BYTES);
    }
    this.pay(context);
    const { names } = this.machine.workspace;
    withBudget(UNLIMITED, () => {
      for (const { holder, slot } of this.shared)
        if (isAssigned(context, slot)) names.assign(holder as Name, context.valueAt(slot));
    });
    let statement = this.definition.start(Math.floor(exit / layout.PLACES));
    for (let place = exit % layout.PLACES; place > 0; place--) statement = statement?.next;
    return { statement };
  }

  call(first: Value | undefined, second: Value | undefined): Value | undefined {
    const { settings, workspace } = this.machine;
    const { link } = settings;
    const context = this.prepare();
    const { names, left, right, result } = this.definition.scopeIn(workspace.names);
    const frame = context.top;
    const slotOf = (name: Name): number => frame + SLOT_BYTES * names.indexOf(name);
    const last = left ? second : first;
    context.stageFrom(frame + SLOT_BYTES * names.length);
    if (left) put(context, slotOf(left), first);
    if (right) put(context, slotOf(right), last);
    let value: Value | undefined;
    if (this.enter(context, frame) === layout.RETURNED && result) {
      // A result that was never assigned is the argument of the same name, if there is one.
      if (result === right && !isAssigned(context, slotOf(result))) value = last;
      else if (result === left && !isAssigned(context, slotOf(result))) value = first;
      else value = withBudget(UNLIMITED, () => context.valueAt(slotOf(result)));
    }
    if (value === undefined) settings.link = link;
    else this.pay(context);
    return value;
  }

  private prepare(): Context {
    const { settings } = this.machine;
    const context = contextFor(settings);
    const { numbers, words } = context;
    currentHeap().scratchEnd = WORK_BYTES;
    context.stageFrom(layout.STACK);
    numbers[layout.STATEMENTS >> 3] = numbers[layout.OPERATIONS >> 3] = 0;
    numbers[layout.LINK >> 3] = settings.link;
    numbers[layout.NEXT_LOOK >> 3] = OPERATIONS_PER_LOOK;
    words[layout.SHARED >> 2] = this.shared.length;
    for (const {
      holder: { value },
      slot,
    } of this.shared) {
      put(context, slot, value);
      if (typeof value === 'object' && hasOneHolder(value) && value.address >= 0)
        words[(slot + OWNER) >> 2] = layout.Owner.Name;
    }
    return context;
  }

  /** Runs the code, and gives its exit. Undefined if there is no room to run. */
  private enter({ numbers, top }: Context, frame: number): number | undefined {
    const { machine, program } = this;
    const depth = Math.min(MAX_DEPTH, Math.floor((machine.memory.forCalls - ROOM) / this.callBytes));
    const entry = depth > 0 ? (program.entry ?? program.instantiate()) : undefined;
    let exit: number | undefined;
    try {
      running.machine = machine;
      exit = entry?.(top, frame, depth);
    } catch (error) {
      // The stack of JavaScript is full, which is one more reason to give up.
      if (!(error instanceof RangeError)) throw error;
      exit = layout.ABANDONED;
    } finally {
      running.machine = undefined;
      while (running.arrays.length > 0) running.arrays.pop();
    }
    this.bill[0] = numbers[layout.STATEMENTS >> 3];
    this.wantsRecompiling = exit !== undefined && exit !== layout.RETURNED && machine.host.alert[0] === 0;
    return exit;
  }

  private pay({ numbers }: Context): void {
    const { session, settings } = this.machine;
    session.statements += this.bill[0] = numbers[layout.STATEMENTS >> 3];
    session.operations += numbers[layout.OPERATIONS >> 3];
    settings.link = numbers[layout.LINK >> 3];
  }
}

/** Puts a value in a slot, for the routine to read. An argument must not be written over, however fresh it is. */
function put(context: Context, slot: number, value: Value | undefined): void {
  context.put(slot, value);
  context.words[(slot + OWNER) >> 2] = layout.Owner.Other;
  if (typeof value !== 'object') return;
  value.fresh = false;
  running.arrays.push(value);
}
