// Instances of the WebAssembly module: the kernels, with a memory for them to work in.
import { currentHeap } from '../../values/arena.ts';
import { charge } from '../../values/budget.ts';
import { BLOCK_BYTES } from './layout.ts';
import moduleBytes from './module.ts?wasm';

export type Kernel = (...operands: number[]) => number;

export interface KernelInstance {
  readonly buffer: ArrayBuffer;
  /** The kernels, by the names that module.ts gives them. */
  readonly kernels: Partial<Record<string, Kernel>>;
}

const PAGE_BYTES = 1 << 16;
const SHARED_BYTES = 3 * BLOCK_BYTES;

let module: WebAssembly.Module | undefined;
let shared: KernelInstance | undefined;
let inArena: KernelInstance['kernels'] | undefined;

function instanceOver(memory: WebAssembly.Memory): KernelInstance {
  module ??= new WebAssembly.Module(moduleBytes());
  const { exports } = new WebAssembly.Instance(module, { kernels: { memory } });
  return { buffer: memory.buffer, kernels: exports as KernelInstance['kernels'] };
}

const instantiate = (bytes: number): KernelInstance =>
  instanceOver(new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) }));

/**
 * The kernels over the arena's heap, which take an array's `address`. Past the scratch space they may write
 * only in a result. They must not be kept beyond the machine's step, since the heap may then be exchanged.
 */
export function arenaKernels(): KernelInstance['kernels'] {
  if (inArena) return inArena;
  const heap = currentHeap();
  heap.dependants.push(() => (inArena = undefined));
  return (inArena = instanceOver(heap.memory).kernels);
}

/**
 * An instance with at least this much memory, which holds whatever was last left there. A memory never
 * shrinks, so a large job gets an instance of its own and the others share one.
 */
export function kernelInstance(bytes = 0): KernelInstance {
  if (bytes <= SHARED_BYTES) return (shared ??= instantiate(SHARED_BYTES));
  charge(bytes);
  return instantiate(bytes);
}

export const kernelNamed = (name: string, { kernels } = kernelInstance()): Kernel => kernels[name] as Kernel;
