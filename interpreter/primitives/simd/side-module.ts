// The modules beside the main one. Each holds one family of kernels over the arena, and is loaded when one of
// them is first called, so a program pays only for the families that it uses.
import { currentHeap } from '../../values/arena.ts';
import { ITEM_BYTES } from '../../values/array.ts';
import type { ArenaKernel } from './in-place.ts';
import type { Kernel } from './instance.ts';

/** Gives what `make` gives for the present heap, and makes it again when that has been exchanged. */
export function perHeap<T>(make: () => T): () => T {
  let made: T | undefined;
  const forget = (): undefined => (made = undefined);
  return () => {
    if (made !== undefined) return made;
    currentHeap().dependants.push(forget);
    return (made = make());
  };
}

export class SideModule {
  readonly exports: () => Record<string, unknown>;

  constructor(moduleBytes: () => Uint8Array) {
    let module: WebAssembly.Module | undefined;
    this.exports = perHeap(() => {
      module ??= new WebAssembly.Module(moduleBytes());
      return new WebAssembly.Instance(module, { kernels: { memory: currentHeap().memory } }).exports;
    });
  }

  kernel(name: string): ArenaKernel {
    return perHeap(() => this.exports()[name] as Kernel);
  }

  /** For each kind, the kernel for items of its width. */
  byWidth(name: string): ArenaKernel[] {
    return ITEM_BYTES.map((bytes) => this.kernel(`${name} ${bytes}`));
  }

  /** For each glyph, the kernel whose name it ends. */
  byGlyph(name: string, glyphs: string): ReadonlyMap<string, ArenaKernel> {
    return new Map(Array.from(glyphs, (glyph) => [glyph, this.kernel(`${name} ${glyph}`)]));
  }
}
