// Compiles a loop or a call, and the functions that it calls, into one piece of JavaScript.
import type { Machine } from '../../../machine/machine.ts';
import type { Name } from '../../../machine/names.ts';
import type { DefinedFunction, Scope, Statement } from '../../../machine/program.ts';
import { Blocks } from './blocks.ts';
import { MAX_FUNCTIONS, OPERATIONS_AT_A_TIME } from './support/runnable.ts';
import { Constants } from './translation/code.ts';
import type { Context } from './translation/statement.ts';
import { Unit } from './unit.ts';

const PAY = 'bill[0]+=statements;bill[1]+=operations;';
const IS_SIGNALLED = 'alert[0]!==0&&takeSignal()';

interface Callee {
  readonly definition: DefinedFunction;
  readonly scope: Scope;
  /** Undefined while it is being compiled, as it is when it calls itself. */
  blocks?: Blocks;
}

class Compiler {
  private readonly constants = new Constants();
  private readonly slots = new Map<Name, number>();
  private readonly callees: Callee[] = [];
  private readonly refused = new Set<DefinedFunction>();

  constructor(
    private readonly machine: Machine,
    /** It adds any that it finds must be shared, and then gives no unit. */
    private readonly shared: Set<Name>,
  ) {}

  loop(definition: DefinedFunction, first: Statement, evenIfStraight: boolean): Unit | undefined {
    const context = this.contextFor(definition, undefined);
    const mustLeave = `operations>${OPERATIONS_AT_A_TIME}`;
    const blocks = new Blocks(definition, first, context, {
      mustLeave,
      afterCalls: 'undo=false;journal.commit();',
      atReturn: () => undefined,
    });
    if (!blocks.isLoop && !evenIfStraight) return undefined;
    const slots = [...blocks.assigned]
      .filter((name) => !this.shared.has(name))
      .map((name) => this.slotOf(name));
    return this.link(blocks, [
      'return depth=>{',
      ...blocks.source(),
      'if(undo){journal.undo();settings.link=link;bill[0]=statementsWere;bill[1]=operationsWere;}',
      ...slots.map((slot) => `slots[${2 * slot}]=v${slot};slots[${2 * slot + 1}]=k${slot};`),
      `${PAY}return at;};`,
    ]);
  }

  call(definition: DefinedFunction): Unit | undefined {
    const callee = this.functionFor(definition);
    return callee === undefined ? undefined : this.link(undefined, [`return ${callee};`]);
  }

  private slotOf(name: Name): number {
    const slot = this.slots.get(name) ?? this.slots.size;
    this.slots.set(name, slot);
    return slot;
  }

  private contextFor(definition: DefinedFunction, scope: Scope | undefined): Context {
    const { machine, constants } = this;
    return {
      machine,
      constants,
      scope,
      shared: this.shared,
      labelled: definition.scopeIn(machine.workspace.names).labels.map(({ line }) => line),
      slotOf: (name) => this.slotOf(name),
      functionFor: (callee) => this.functionFor(callee),
    };
  }

  /** A called function is compiled whole or not at all, since it cannot hand its locals over to the interpreter. */
  private functionFor(definition: DefinedFunction): string | undefined {
    const { callees, refused } = this;
    const known = callees.findIndex((callee) => callee.definition === definition);
    if (known >= 0) return `f${known}`;
    if (refused.has(definition) || callees.length + refused.size >= MAX_FUNCTIONS) return undefined;
    const scope = definition.scopeIn(this.machine.workspace.names);
    const callee: Callee = { definition, scope };
    const number = callees.push(callee) - 1;
    const { result } = scope;
    callee.blocks = new Blocks(definition, definition.start(1), this.contextFor(definition, scope), {
      mustLeave: IS_SIGNALLED,
      afterCalls: '',
      atReturn: (layouts) =>
        result && layouts.has(result) ? undefined : `${PAY}return ${result ? `v${this.slotOf(result)}` : 0};`,
    });
    if (callee.blocks.isComplete) return `f${number}`;
    // Those after it may call it.
    callees.length = number;
    refused.add(definition);
    return undefined;
  }

  /** The function gives NaN where it gives up. */
  private sourceOf({ scope: { left, right, result }, blocks }: Callee, number: number): string[] {
    const declared = (name: Name): string =>
      `${blocks?.declares(`v${this.slotOf(name)}`) ? '' : 'var '}v${this.slotOf(name)}`;
    const parameters = [left, right].filter((name) => name !== undefined);
    const prelude = [
      result ? `${declared(result)}=NaN;` : '',
      ...parameters.map((name, at) => `${declared(name)}=argument${at};`),
    ];
    return [
      `const f${number}=(${['depth', ...parameters.map((_, at) => `argument${at}`)].join()})=>{`,
      `if(depth<=0||${IS_SIGNALLED})return NaN;`,
      ...(blocks?.source(prelude.join('')) ?? []),
      `${PAY}return NaN;};`,
    ];
  }

  private link(loop: Blocks | undefined, entry: readonly string[]): Unit | undefined {
    const { callees } = this;
    const called = callees.flatMap(({ blocks }) => blocks ?? []);
    const all = loop ? [loop, ...called] : called;
    const locals = [
      ...callees.flatMap(({ scope }) => scope.names),
      ...all.flatMap(({ hidden }) => [...hidden]),
    ];
    // A called function finds other names where they were at the start, so no call may hide them.
    const seen = called.flatMap(({ free }) => [...free]);
    if (seen.some((name) => locals.includes(name))) return undefined;
    const assigned = new Set(
      all.flatMap((blocks) => [...blocks.assigned].filter((name) => blocks.free.has(name))),
    );
    const unshared = seen.filter((name) => assigned.has(name) && !this.shared.has(name));
    for (const name of unshared) this.shared.add(name);
    if (unshared.length > 0) return undefined;
    const functions = callees.flatMap((callee, number) => this.sourceOf(callee, number));
    const free = new Set(all.flatMap((blocks) => [...blocks.free]));
    return new Unit(this.machine, {
      source: [...this.constants.declarations, ...functions, ...entry].join('\n'),
      constants: this.constants.values,
      inputs: [...free].map((name) => ({
        name,
        slot: this.slotOf(name),
        isAssigned: assigned.has(name),
      })),
      slotCount: this.slots.size,
      locals: locals.length,
      exits: loop?.list ?? [],
    });
  }
}

/** Compiles again for as long as that finds more names to share. */
function compiled(machine: Machine, compile: (compiler: Compiler) => Unit | undefined): Unit | undefined {
  for (const shared = new Set<Name>(); ;) {
    const { size } = shared;
    const unit = compile(new Compiler(machine, shared));
    if (shared.size === size) return unit;
  }
}

/** Compiles all that can be reached from a statement, if that includes a way back to it. */
export const compileLoop = (
  machine: Machine,
  definition: DefinedFunction,
  first: Statement,
  evenIfStraight: boolean,
): Unit | undefined => compiled(machine, (compiler) => compiler.loop(definition, first, evenIfStraight));

/** Compiles a function of single numbers. */
export const compileCall = (machine: Machine, definition: DefinedFunction): Unit | undefined =>
  compiled(machine, (compiler) => compiler.call(definition));
