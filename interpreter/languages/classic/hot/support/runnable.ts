// What the two compilers of hot code have in common: that to JavaScript, for single items, and that to WebAssembly,
// for short arrays.
import type { Machine } from '../../../../machine/machine.ts';
import type { DefinedFunction, Statement } from '../../../../machine/program.ts';
import type { Value } from '../../../../values/array.ts';

/** A compiled loop or call. */
export interface Runnable {
  /** The statements and operations of the last run. */
  readonly bill: Float64Array;
  /** The characters of source that the workspace keeps for it. */
  readonly size: number;
  /** Whether the last run met what it might be able to do if it were compiled again. */
  readonly wantsRecompiling: boolean;
  /** Whether the workspace is as the code expects. */
  fits(): boolean;
  /** Runs a loop, and tells where the interpreter is to go on. Undefined if there is no room to run. */
  loop(): { readonly statement: Statement | undefined } | undefined;
  /** Runs a call, which gives 0 if it has no result. It is undefined, and nothing has changed, where the interpreter must. */
  call(first: Value | undefined, second: Value | undefined): Value | undefined;
}

/**
 * A loop leaves after so many operations, to look for signals. V8 also needs it to: the code that it makes for a loop
 * already running keeps floats on the heap.
 */
export const OPERATIONS_AT_A_TIME = 200_000;
/** The deepest that compiled calls go. Deeper ones are left to the interpreter. */
export const MAX_DEPTH = 5000;
export const MAX_FUNCTIONS = 16;
/** The longest that code waits before it is compiled again. */
export const MAX_PATIENCE = 1 << 28;
/** Arrays of integers are compared exactly. Up to this tolerance, comparing them as floats gives the same. */
export const MAX_ARRAY_TOLERANCE = 1e-10;

/** Whether a function can be compiled at all. The locals of system variables are left to the interpreter. */
export const isPlain = ({ header, watched }: DefinedFunction): boolean =>
  !watched && header.valence >= 0 && !header.repeatsName && header.locals.every((text) => text[0] !== '⎕');

/**
 * Takes any signal from inside a compiled call, and keeps it for the interpreter. It throws unless JavaScript's stack
 * has 128 KB to spare, so that the host never meets its end half way through a job.
 */
export function deferSignal(machine: Machine): boolean {
  Reflect.apply(Number, undefined, { length: 1 << 14 });
  return (machine.deferredSignal = machine.takeSignal()) !== undefined;
}
