// Compiles a loop or a call, and the functions that it calls, into one WebAssembly module. Each trace of a statement
// becomes a function, and each defined function has one more: its driver.
import type { Machine } from '../../../../machine/machine.ts';
import { Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Statement } from '../../../../machine/program.ts';
import { type Func, Source } from '../../../../primitives/fusion/code/assembler.ts';
import { Code } from '../../../../primitives/fusion/code/code.ts';
import { SLOT_BYTES } from '../../../../primitives/fusion/code/scratch.ts';
import { succeeds, unsupported } from '../../../../primitives/support/unsupported.ts';
import { isPlain, MAX_ARRAY_TOLERANCE, MAX_FUNCTIONS } from '../support/runnable.ts';
import { type Variants, writeDriver } from './driver.ts';
import { importFor, IMPORTS } from './imports.ts';
import * as layout from './layout.ts';
import { Routine, type Shared } from './routine.ts';
import { cannotBeRetried, translateStatement } from './statement.ts';
import type { Traces } from './traces.ts';
import type { Surroundings } from './variables.ts';

const MAX_VARIANTS = 4;
/** A function that is charged no more than this has few enough lines and statements for an exit to name. */
const MAX_BYTES = 1 << 18;
const MAX_STATEMENTS = 400;

class Compiler {
  private readonly source = new Source();
  private readonly imports = { ...IMPORTS };
  private readonly shared = new Map<Shared['holder'], Shared>();
  private readonly callees: DefinedFunction[] = [];
  /** The shared names that called functions use, and the locals of those functions. */
  private readonly free = new Set<object>();
  private readonly locals: Name[] = [];

  constructor(
    private readonly machine: Machine,
    private readonly traces: Traces,
    /** Where a loop begins. Without it, the function is called. */
    private readonly first: Statement | undefined,
  ) {}

  compile(definition: DefinedFunction): Routine | undefined {
    const { callees, source, free, locals, first } = this;
    if (this.machine.settings.tolerance > MAX_ARRAY_TOLERANCE || definition.bytes > MAX_BYTES)
      return undefined;
    const isWritten = succeeds(() => {
      if (first) this.define('run', definition, first);
      else callees.push(definition);
      for (let at = 0; at < callees.length; at++) this.define(this.nameOf(callees[at]), callees[at]);
    });
    // A called function finds other names in the shared slots, so no call may hide them.
    if (!isWritten || locals.some((name) => free.has(name))) return undefined;
    const shared = [...this.shared.values()];
    return new Routine(this.machine, {
      source,
      imports: this.imports,
      definition,
      shared,
      locals: locals.length,
    });
  }

  private nameOf(callee: DefinedFunction): string {
    return !this.first && callee === this.callees[0] ? 'run' : `f${this.callees.indexOf(callee)}`;
  }

  private share(holder: Shared['holder'], isAssigned: boolean, isCalled: boolean): number {
    const { shared } = this;
    const slot = shared.get(holder)?.slot ?? layout.FIRST_SLOT + SLOT_BYTES * shared.size;
    const meaning = holder instanceof Name ? holder.meaning : undefined;
    if (slot >= layout.STACK || (isAssigned && meaning)) unsupported();
    shared.set(holder, { holder, slot, meaning });
    if (isCalled) this.free.add(holder);
    return slot;
  }

  private surroundings(definition: DefinedFunction, isCalled: boolean): Surroundings {
    const { workspace, vocabulary } = this.machine;
    return {
      definition,
      scope: definition.scopeIn(workspace.names),
      isCalled,
      isOrigin: (operation) =>
        operation.kind === 'loadSystem' && operation.variable === vocabulary.variables.get('⎕IO'),
      primitive: (operation) => importFor(operation, this.imports),
      sharedSlot: (holder, isAssigned) => this.share(holder, isAssigned, isCalled),
      callee: (name, valence) => {
        const callee = name.definition;
        if (callee?.header.valence !== valence || !isPlain(callee) || callee.bytes > MAX_BYTES)
          return unsupported();
        this.share(name, false, isCalled);
        if (!this.callees.includes(callee) && this.callees.push(callee) > MAX_FUNCTIONS) unsupported();
        return { name: this.nameOf(callee), scope: callee.scopeIn(workspace.names) };
      },
    };
  }

  private variants(statement: Statement, around: Surroundings): Variants {
    const { source, machine } = this;
    const traces = source.functions.size < MAX_STATEMENTS ? this.traces.of(statement) : [];
    const bodies = new Map<string, Func>();
    for (const trace of traces)
      succeeds(() => {
        if (bodies.size === MAX_VARIANTS) return;
        const func = translateStatement(new Code(machine.settings, source, layout.LIMITS), trace, around);
        bodies.set(func.body, func);
      });
    // A call would give up each time that it came here.
    if (around.isCalled && traces.length > 0 && bodies.size === 0) unsupported();
    const names = Array.from(bodies.values(), (func) => {
      const name = `s${source.functions.size}`;
      source.functions.set(name, func);
      return name;
    });
    return { names, mayAbandon: traces.some(({ parsed }) => parsed.operations.some(cannotBeRetried)) };
  }

  private define(name: string, definition: DefinedFunction, first?: Statement): void {
    const around = this.surroundings(definition, !first);
    if (around.isCalled && !around.scope.result) unsupported();
    if (around.isCalled) this.locals.push(...around.scope.names);
    const code = new Code(this.machine.settings, this.source, layout.LIMITS);
    const driver = writeDriver(code, around, first?.line ?? 1, (statement) =>
      this.variants(statement, around),
    );
    this.source.functions.set(name, driver);
  }
}

/** Compiles a function for a loop that begins at a statement, or else for a call. */
export const compileRoutine = (
  machine: Machine,
  traces: Traces,
  definition: DefinedFunction,
  first?: Statement,
): Routine | undefined => new Compiler(machine, traces, first).compile(definition);
