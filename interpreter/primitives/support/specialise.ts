// Separate copies of a loop, so that V8 optimises each for its own types.

/**
 * Gives a separate copy of `kernel` for each key. V8 compiles a function for all the types and callees that
 * it has ever met, so one loop shared by every primitive is several times slower than a loop of one's own.
 * The copies are made from the kernel's source, so it may use nothing but its parameters and JavaScript's
 * globals.
 */
export function specialise<Kernel extends (...parameters: never[]) => unknown>(
  kernel: Kernel,
): (key: number) => Kernel {
  const copies = new Map<number, Kernel>();
  let lastKey = -1;
  let lastCopy = kernel;
  return (key) => {
    if (key === lastKey) return lastCopy;
    let copy = copies.get(key);
    if (!copy) {
      // The key is in the text because V8 shares what it learns between identical sources.
      // eslint-disable-next-line @typescript-eslint/no-implied-eval
      const make = new Function(`'use strict'; return ${kernel.toString()} // ${key}`) as () => Kernel;
      copies.set(key, (copy = make()));
    }
    lastKey = key;
    return (lastCopy = copy);
  };
}
