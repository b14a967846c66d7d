// A compiled loop or call: what it takes for granted, and how values go into it and come out.
import { bytesOfCall } from '../../../machine/frame.ts';
import type { Machine } from '../../../machine/machine.ts';
import { LABEL, type Meaning, type Name } from '../../../machine/names.ts';
import { stillHold } from '../../../primitives/fusion/programs.ts';
import { allocateToFill, ARRAY_OVERHEAD, Kind, type Value } from '../../../values/array.ts';
import type { Settings } from '../../../values/settings.ts';
import type { Block } from './blocks.ts';
import { Journal } from './journal.ts';
import { deferSignal, MAX_DEPTH, type Runnable } from './support/runnable.ts';
import { hasLayout, type Layout, layoutOf, NUMBER } from './translation/operands.ts';
import { MAX_INLINED_DEPTH } from './translation/statement.ts';

export interface Parts {
  readonly source: string;
  readonly constants: readonly unknown[];
  /** The names that it uses, other than the locals of the functions that it calls. */
  readonly inputs: readonly { readonly name: Name; readonly slot: number; readonly isAssigned: boolean }[];
  readonly slotCount: number;
  /** How many locals those functions have in all. */
  readonly locals: number;
  /** For a loop, its blocks by number. */
  readonly exits: readonly Block[];
}

/** An input, as it was when the unit was compiled. */
interface Input {
  readonly name: Name;
  readonly slot: number;
  readonly isAssigned: boolean;
  readonly meaning: Meaning | undefined;
  readonly layout: Layout;
  /** A label's line. */
  readonly line: Value | undefined;
}

type Entry = (depth: number, first?: number, second?: number) => number;

const SINGLE_BYTES = ARRAY_OVERHEAD + 8;

/** Put in each source, since V8 treats constants as constants only in code that is made once. */
let serial = 0;

export class Unit implements Runnable {
  readonly bill = new Float64Array(2);
  readonly size: number;
  readonly wantsRecompiling = false;
  private readonly journal = new Journal();
  private readonly inputs: readonly Input[];
  private readonly outputs: readonly Input[];
  private readonly exits: readonly Block[];
  private readonly settings: Settings;
  private readonly slots: Float64Array;
  private readonly entry: Entry;
  private readonly callBytes: number;

  constructor(
    private readonly machine: Machine,
    { source, constants, inputs, slotCount, locals, exits }: Parts,
  ) {
    const { settings, host } = machine;
    this.size = source.length;
    this.inputs = inputs.map(({ name, slot, isAssigned }) => {
      const { meaning, value } = name;
      return { name, slot, isAssigned, meaning, layout: layoutOf(value), line: meaning && value };
    });
    this.outputs = this.inputs.filter(({ isAssigned }) => isAssigned);
    this.exits = exits;
    this.settings = { ...settings };
    this.slots = new Float64Array(2 * slotCount);
    this.callBytes = locals === 0 ? 0 : (1 + MAX_INLINED_DEPTH) * bytesOfCall(locals);
    const { origin, tolerance } = settings;
    const { slots, bill, journal } = this;
    const takeSignal = (): boolean => deferSignal(machine);
    const given = {
      constants,
      settings,
      origin,
      tolerance,
      slots,
      bill,
      journal,
      alert: host.alert,
      takeSignal,
    };
    const text = `'use strict';const{${Object.keys(given).join()}}=given;\n${source}//${serial++}`;
    // eslint-disable-next-line @typescript-eslint/no-implied-eval
    this.entry = (new Function('given', text) as (given: unknown) => Entry)(given);
  }

  fits(): boolean {
    if (!stillHold(this.settings, this.machine.settings)) return false;
    for (const { name, meaning, layout, line } of this.inputs) {
      if (name.meaning !== meaning || !hasLayout(name.value, layout)) return false;
      if (meaning === LABEL ? name.value !== line : name.definition?.watched) return false;
    }
    return true;
  }

  loop(): Block | undefined {
    const depth = this.prepare();
    // Storing the variables must not fail half way.
    if (depth === 0 || !this.machine.memory.hasGranted(this.outputs.length * SINGLE_BYTES)) return undefined;
    const block = this.exits[this.entry(depth)];
    this.journal.release();
    for (const output of this.outputs) this.store(output, block.layouts.get(output.name) ?? output.layout);
    this.pay();
    return block;
  }

  call(first: Value | undefined, second: Value | undefined): number | undefined {
    const { settings } = this.machine;
    const { link } = settings;
    const result = this.entry(this.prepare(), first as number, second as number);
    if (Number.isNaN(result)) this.journal.undo();
    this.journal.release();
    if (Number.isNaN(result)) return void (settings.link = link);
    for (const output of this.outputs) this.store(output, NUMBER);
    this.pay();
    return result;
  }

  /** Fills the slots, and tells how deep calls can go with no fear of WS FULL. */
  private prepare(): number {
    const { slots, bill, callBytes } = this;
    for (const { name, slot, layout } of this.inputs) {
      const { value } = name;
      if (typeof value !== 'object') slots[2 * slot] = value ?? NaN;
      else if (layout.form === 'single') {
        slots[2 * slot] = value.data[0];
        slots[2 * slot + 1] = value.kind;
      }
    }
    bill[0] = bill[1] = 0;
    return callBytes === 0 ? 1 : Math.min(MAX_DEPTH, Math.floor(this.machine.memory.forCalls / callBytes));
  }

  private store({ name, slot }: Input, layout: Layout): void {
    const { names } = this.machine.workspace;
    const [item, kind]: [number, Kind] = [this.slots[2 * slot], this.slots[2 * slot + 1]];
    if (layout.form === 'stored' || Number.isNaN(item)) return;
    if (layout === NUMBER) return names.assign(name, item);
    const old = name.value;
    if (typeof old === 'object' && hasLayout(old, layout) && old.kind === kind && old.data[0] === item)
      return;
    const array = allocateToFill(kind, layout.shape);
    array.data[0] = item;
    names.assign(name, array);
  }

  private pay(): void {
    const { session } = this.machine;
    session.statements += this.bill[0];
    session.operations += this.bill[1];
  }
}
