// The types needed to load the WebAssembly module.

/** Gives a module's bytes, as scripts/wasm.js assembles them. */
declare module '*?wasm' {
  export default function moduleBytes(): Uint8Array;
}

/** As much of the WebAssembly API as is used: TypeScript has it only among the browser's types. */
declare namespace WebAssembly {
  class Module {
    constructor(bytes: Uint8Array);
  }
  class Memory {
    constructor(size: { initial: number });
    readonly buffer: ArrayBuffer;
  }
  class Table {
    grow(more: number): number;
    set(slot: number, kernel: unknown): void;
  }
  class Instance {
    constructor(module: Module, imports: object);
    readonly exports: Record<string, unknown>;
  }
}
