// Compiles a loop or a call, and the functions that it calls, into one WebAssembly module. Each trace of a statement
// becomes a function, and each defined function has one more, which runs those in turn and takes the branches.
import type { Machine } from '../../../../machine/machine.ts';
import { Name } from '../../../../machine/names.ts';
import type { DefinedFunction, Scope, Statement } from '../../../../machine/program.ts';
import { type Func, Source } from '../../../../primitives/fusion/code/assembler.ts';
import { Code, succeeds, unsupported } from '../../../../primitives/fusion/code/code.ts';
import {
  add,
  less,
  multiply,
  NOUGHT,
  ONE,
  same,
  subtract,
} from '../../../../primitives/fusion/code/integers.ts';
import { NO_VALUE, SLOT_BYTES, TYPE } from '../../../../primitives/fusion/code/scratch.ts';
import { get, int, op, set } from '../../../../primitives/simd/text.ts';
import { isPlain, MAX_ARRAY_TOLERANCE, MAX_FUNCTIONS } from '../support/runnable.ts';
import { importFor, IMPORTS } from './imports.ts';
import * as layout from './layout.ts';
import { Routine, type Shared } from './routine.ts';
import { cannotBeRetried, localSlot, setWord, type Surroundings, translateStatement } from './statement.ts';
import type { Traces } from './traces.ts';

const MAX_VARIANTS = 4;
/** A function that is charged no more than this has few enough lines and statements for an exit to name. */
const MAX_BYTES = 1 << 18;
const MAX_STATEMENTS = 400;
/** A frame's arrays are moved together once it has made so many more bytes of them. They then stay in the cache. */
const COMPACT_AFTER = 1 << 14;

const top = op('i32.load', int(layout.TOP));
const leave = (exit: string): string => op('return', exit);
const exitAt = ({ line, place }: Statement): string => int(line * layout.PLACES + place);
const SAVE = Array.from({ length: layout.SAVED_BYTES / 8 }, (_, at) =>
  op('f64.store', int(layout.SAVED + 8 * at), op('f64.load', int(layout.STATEMENTS + 8 * at))),
);
const IS_TIME_TO_LOOK = op(
  'f64.gt',
  op('f64.load', int(layout.OPERATIONS)),
  op('f64.load', int(layout.NEXT_LOOK)),
);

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

  /** The names of the functions for a statement's traces. */
  private variants(statement: Statement, around: Surroundings): string[] {
    const { source, machine } = this;
    const traces = this.traces.of(statement);
    const bodies = new Map<string, Func>();
    for (const trace of traces)
      succeeds(() => {
        if (bodies.size === MAX_VARIANTS) return;
        const func = translateStatement(new Code(machine.settings, source, layout.LIMITS), trace, around);
        bodies.set(func.body, func);
      });
    // A call would give up each time that it came here.
    if (around.isCalled && traces.length > 0 && bodies.size === 0) unsupported();
    return Array.from(bodies.values(), (func) => {
      const name = `s${source.functions.size}`;
      source.functions.set(name, func);
      return name;
    });
  }

  private define(name: string, definition: DefinedFunction, first?: Statement): void {
    const around = this.surroundings(definition, !first);
    const { scope, isCalled } = around;
    const code = new Code(this.machine.settings, this.source, layout.LIMITS);
    const line = code.variable('i32', int(first?.line ?? 1));
    const outcome = code.variable('i32');
    const due = code.variable('i32', add(get('top'), int(COMPACT_AFTER)));
    const lookForSignal = (): void =>
      code.when(IS_TIME_TO_LOOK, () => {
        const isSignalled = code.call(
          'isSignalled',
          { takes: ['i32'], gives: ['i32'] },
          int(Number(isCalled)),
        );
        code.when(isSignalled, () => code.write(leave(multiply(get(line), int(layout.PLACES)))));
      });
    code.write(op('i32.store', int(layout.TOP), get('top')));
    if (isCalled) this.enter(code, scope);
    code.write('(block $return (loop $branch', op('br_if $return', same(get(line), NOUGHT)));
    lookForSignal();
    code.when(less(get(due), top), () => {
      const slots = isCalled ? int(scope.names.length) : op('i32.load', int(layout.SHARED));
      const operands = [get('frame'), slots, get('top')];
      code.write(
        set(
          due,
          add(
            code.call('compact', { takes: ['i32', 'i32', 'i32'], gives: ['i32'] }, ...operands),
            int(COMPACT_AFTER),
          ),
        ),
      );
    });
    const labels = definition.lines.map((_, at) => (at === 0 ? '$return' : `$line${at}`));
    code.write(
      ...labels
        .slice(1)
        .map((label) => `(block ${label}`)
        .reverse(),
      op(`br_table ${labels.join(' ')} $return`, get(line)),
    );
    for (let statement = definition.start(1); statement; statement = statement.next) {
      const exit = exitAt(statement);
      if (statement.place === 0) code.write(')');
      const variants = this.source.functions.size < MAX_STATEMENTS ? this.variants(statement, around) : [];
      if (
        !isCalled &&
        this.traces.of(statement).some(({ parsed }) => parsed.operations.some(cannotBeRetried))
      )
        code.write(op('i32.store', int(layout.SAVED_EXIT), exit), ...SAVE);
      code.write('(block $done');
      for (const variant of variants) {
        code.write(
          op(
            'br_if $done',
            same(
              op('local.tee $' + outcome, op(`call $${variant}`, top, get('frame'), get('depth'))),
              NOUGHT,
            ),
          ),
        );
        code.write(set(line, subtract(get(outcome), ONE)), op('br_if $branch', less(NOUGHT, get(outcome))));
        code.giveUpIf(same(get(outcome), int(layout.ABANDONED)));
      }
      code.write(leave(exit), ')');
    }
    code.write('))');
    this.source.functions.set(name, code.finish(int(layout.RETURNED), int(layout.ABANDONED)));
  }

  private enter(code: Code, scope: Scope): void {
    this.locals.push(...scope.names);
    code.giveUpIf(less(get('depth'), ONE));
    for (const local of scope.names)
      if (local !== scope.left && local !== scope.right)
        code.write(setWord(localSlot(get('frame'), scope, local), TYPE, int(NO_VALUE)));
  }
}

/** Compiles a function for a loop that begins at a statement, or else for a call. */
export const compileRoutine = (
  machine: Machine,
  traces: Traces,
  definition: DefinedFunction,
  first?: Statement,
): Routine | undefined => new Compiler(machine, traces, first).compile(definition);
