// The thread's compiled modules, and what they import. The same code has one module, whoever's it is, so a workspace
// that is swapped in finds its own ready.
import { AplError } from '../../errors/errors.ts';
import { currentHeap } from '../../values/arena.ts';
import { allocateToFill, type AplArray, type Kind } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../scalar/functions.ts';
import { assemble, type Source } from './code/assembler.ts';
import { RESULT_SLOT } from './code/scratch.ts';
import { Slots } from './slots.ts';

/** Modules are charged to no workspace, so all are forgotten when their texts come to so many characters. */
const MOST_TEXT = 1 << 22;
/** What a module costs however small it is, in the same measure. */
const MODULE_TEXT = 1 << 12;

type Entry = (top: number, frame: number, depth: number) => number;

/** What the program that is running shares with its imports. */
export class Context extends Slots {
  result: AplArray | undefined = undefined;

  constructor(public settings: Settings) {
    super();
  }

  takeResult(): AplArray | undefined {
    const { result } = this;
    this.result = undefined;
    return result;
  }
}

const programs = new Map<string, Program>();
let text = 0;
let context: Context | undefined;

function forgetHeap(): void {
  context = undefined;
  for (const program of programs.values()) program.entry = undefined;
}

/** The context over the present heap. It must not be kept beyond the machine's step. */
export function contextFor(settings: Settings): Context {
  if (context === undefined) {
    currentHeap().dependants.push(forgetHeap);
    context = new Context(settings);
  } else if (context.settings !== settings) context.settings = settings;
  return context;
}

export const runningContext = (): Context => context as Context;

/** Allocates the result, and gives its address. It gives ¯1 if there is no room in the workspace or the arena. */
function allocate(kind: Kind, rank: number): number {
  const own = runningContext();
  try {
    const result = (own.result = allocateToFill(kind, own.shapeAt(RESULT_SLOT, rank)));
    return result.block?.address ?? (result.data.length === 0 ? 0 : -1);
  } catch (error) {
    if (error instanceof AplError) return -1;
    throw error;
  }
}

const IMPORTS: Record<string, unknown> = { allocate, poll: () => countWork(POLL_INTERVAL) };
// V8 calls such as Math.exp without leaving WebAssembly.
for (const { id, on } of SCALAR_MONADS.values())
  IMPORTS[`monad${id}`] = on.length === 1 ? on : (b: number) => on(b, runningContext().settings);
for (const { id, on } of SCALAR_DYADS.values())
  IMPORTS[`dyad${id}`] = (a: number, b: number) => on(a, b, runningContext().settings);

export class Program {
  /** Its function over the present heap, once it has one. */
  entry: Entry | undefined = undefined;

  constructor(
    /** Undefined once it is forgotten. */
    public module: WebAssembly.Module | undefined,
    private readonly imports: object,
  ) {}

  /** Makes its function for the present heap, unless it is forgotten. */
  instantiate(): Entry | undefined {
    if (!this.module) return undefined;
    const host = { ...IMPORTS, ...this.imports, memory: currentHeap().memory };
    return (this.entry = new WebAssembly.Instance(this.module, { host }).exports.run as Entry);
  }
}

/** `imports` has any that are not those of every program. They may not depend on who compiles it. */
export function programFor(source: Source, imports: object = {}): Program {
  const key = [
    ...source.globals.keys(),
    ...Array.from(source.functions, ([name, { body }]) => name + body),
  ].join();
  let program = programs.get(key);
  if (program) return program;
  if (text > MOST_TEXT) {
    for (const old of programs.values()) old.module = old.entry = undefined;
    programs.clear();
    text = 0;
  }
  text += MODULE_TEXT + key.length;
  programs.set(key, (program = new Program(new WebAssembly.Module(assemble(source)), imports)));
  return program;
}

/** The settings that are written into compiled code. */
export type Premises = Pick<Settings, 'origin' | 'tolerance' | 'dialect'>;

export const stillHold = (premises: Premises, { origin, tolerance, dialect }: Settings): boolean =>
  origin === premises.origin && tolerance === premises.tolerance && dialect === premises.dialect;
