// Instances of the WebAssembly module: the kernels, with a memory for them to work in.
import { charge } from '../../values/budget.ts';
import { BLOCK_BYTES } from './layout.ts';
import base64 from './module.ts?wasm';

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

function instantiate(bytes: number): KernelInstance {
  module ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (byte) => byte.charCodeAt(0)));
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  const { exports } = new WebAssembly.Instance(module, { kernels: { memory } });
  return { buffer: memory.buffer, kernels: exports as KernelInstance['kernels'] };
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
