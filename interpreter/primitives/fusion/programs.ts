// The thread's compiled modules, and what they import. Expressions with the same code share a module, whoever's they
// are, so a workspace that is swapped in finds its own ready.
import { AplError } from '../../errors/errors.ts';
import { currentHeap } from '../../values/arena.ts';
import { allocateToFill, type AplArray, type Kind, SCALAR, type Shape } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { SCRATCH_BYTES } from '../../values/heap.ts';
import type { Settings } from '../../values/settings.ts';
import { SCALAR_DYADS, SCALAR_MONADS } from '../scalar/functions.ts';
import { assemble, type Source } from './code/assembler.ts';
import { lengthIn, RESULT_SLOT } from './code/scratch.ts';

/** A module is charged to no workspace, so all are forgotten when there are so many. */
const MOST_PROGRAMS = 512;

/** It takes the address for its first temporary, and gives 0 where it gives up. */
type Entry = (top: number) => number;

export interface Program {
  /** Undefined once it is forgotten. */
  module: WebAssembly.Module | undefined;
  /** Its function over the present heap. */
  entry: Entry | undefined;
}

/** The scratch space of the present heap, and what the program that is running shares with its imports. */
export class Context {
  readonly bytes = new Uint8Array(currentHeap().buffer, 0, SCRATCH_BYTES);
  readonly words = new Int32Array(this.bytes.buffer, 0, SCRATCH_BYTES / 4);
  readonly numbers = new Float64Array(this.bytes.buffer, 0, SCRATCH_BYTES / 8);
  result: AplArray | undefined = undefined;

  constructor(public settings: Settings) {}
}

const programs = new Map<string, Program>();
let context: Context | undefined;

function forgetHeap(): void {
  context = undefined;
  for (const program of programs.values()) program.entry = undefined;
}

export function contextFor(settings: Settings): Context {
  if (context === undefined) {
    currentHeap().dependants.push(forgetHeap);
    context = new Context(settings);
  }
  context.settings = settings;
  return context;
}

const FIRST_LENGTH = lengthIn(RESULT_SLOT, 0) / 4;

function shapeIn(words: Int32Array, rank: number): Shape {
  if (rank === 1) return [words[FIRST_LENGTH]];
  if (rank === 2) return [words[FIRST_LENGTH], words[FIRST_LENGTH + 1]];
  return rank === 0 ? SCALAR : Array.from(words.subarray(FIRST_LENGTH, FIRST_LENGTH + rank));
}

/** Allocates the result, and gives its address. It gives ¯1 if there is no room in the workspace or the arena. */
function allocate(kind: Kind, rank: number): number {
  const own = context as Context;
  try {
    const result = (own.result = allocateToFill(kind, shapeIn(own.words, rank)));
    return result.block?.address ?? (result.data.length === 0 ? 0 : -1);
  } catch (error) {
    if (error instanceof AplError) return -1;
    throw error;
  }
}

const settingsNow = (): Settings => (context as Context).settings;

const IMPORTS: Record<string, unknown> = { allocate, poll: () => countWork(POLL_INTERVAL) };
// V8 calls such as Math.exp without leaving WebAssembly.
for (const { id, on } of SCALAR_MONADS.values()) IMPORTS[`monad${id}`] = on.length === 1 ? on : (b: number) => on(b, settingsNow());
for (const { id, on } of SCALAR_DYADS.values()) IMPORTS[`dyad${id}`] = (a: number, b: number) => on(a, b, settingsNow());

export function programFor(source: Source): Program {
  const key = [source.body, ...source.globals.values()].join();
  let program = programs.get(key);
  if (program) return program;
  if (programs.size === MOST_PROGRAMS) {
    for (const old of programs.values()) old.module = old.entry = undefined;
    programs.clear();
  }
  programs.set(key, (program = { module: new WebAssembly.Module(assemble(source)), entry: undefined }));
  return program;
}

/** Makes a program's function for the present heap, unless the program is forgotten. */
export function instantiate(program: Program): Entry | undefined {
  if (!program.module) return undefined;
  const { exports } = new WebAssembly.Instance(program.module, { host: { ...IMPORTS, memory: currentHeap().memory } });
  return (program.entry = exports.run as Entry);
}
