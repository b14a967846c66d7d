// Reaching the kernels that work on arrays where they lie, in the arena. An array that is elsewhere has no
// address, and the caller then takes a plainer method.
import { canMoveIn, currentHeap, moveIn } from '../../values/arena.ts';
import { type AplArray, ITEM_BYTES, ITEM_SHIFTS } from '../../values/array.ts';
import { arenaKernels, type Kernel } from './instance.ts';

/** The fewest items that go to such a kernel. For fewer, the call costs more than a loop. */
export const MIN_IN_PLACE = 16;

/** Gives a kernel over the present heap. What it gives must not be kept. */
export type ArenaKernel = () => Kernel;

export function arenaKernel(name: string): ArenaKernel {
  let kernel: Kernel | undefined;
  const forget = (): undefined => (kernel = undefined);
  return () => {
    if (kernel) return kernel;
    currentHeap().dependants.push(forget);
    return (kernel = arenaKernels()[name] as Kernel);
  };
}

/** For each kind, the kernel for items of its width. */
export const kernelsByWidth = (name: string): ArenaKernel[] =>
  ITEM_BYTES.map((bytes) => arenaKernel(`${name} ${bytes}`));

/**
 * The address of an array of which `count` items are to be used, or ¯1 if it has none or they are too few. A
 * named array is brought into the arena if they are a good part of it, since it is likely to be used again.
 */
export function addressFor(array: AplArray, count = array.data.length): number {
  if (count < MIN_IN_PLACE || array.data.length === 0) return -1;
  if (canMoveIn(array) && 4 * count >= array.data.length) moveIn(array, ITEM_SHIFTS[array.kind]);
  return array.address;
}
