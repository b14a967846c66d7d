// An image: the memory of one APL\360 workspace, without the free space in its middle. Every read is checked.
//
//   0        984          low       high      symbols          top      top+1000
//   | header | heap       | absent  | stack   | symbol table   | scratch |

/** Something that APL\360 cannot have written. The reader adds which workspace it is in. */
export class ImageError extends Error {}

export function damaged(what: string): never {
  throw new ImageError(what);
}

export const FIRST_BLOCK = 144;
const HEAP = 984;
const SCRATCH = 1000;
const MOST_BYTES = 2 ** 24;
const ENTRY_HEADER = 8;
const GARBAGE = 0x80;

export interface Bounds {
  readonly top: number;
  readonly symbols: number;
  readonly low: number;
  readonly high: number;
  /** How many bytes the tape has of the part below the free space, and of the part above. */
  readonly parts: readonly [number, number];
}

export function boundsIn(firstBlock: Buffer): Bounds {
  if (firstBlock.length !== FIRST_BLOCK) damaged('its first block has the wrong length');
  const [top, symbols, low, high] = [128, 132, 136, 140].map((at) => firstBlock.readUInt32BE(at));
  const inOrder = HEAP <= low && low <= high && high <= symbols && symbols <= top;
  if (!inOrder || top + SCRATCH > MOST_BYTES) damaged('its sizes are impossible');
  return { top, symbols, low, high, parts: [8 * Math.ceil(low / 8), top + SCRATCH - high] };
}

/** A run of an image's bytes, with offsets from its own start. */
export class Region {
  constructor(
    private readonly data: Buffer,
    /** Where it starts in the workspace. */
    readonly address: number,
  ) {}

  bytes(at: number, count: number): Buffer {
    if (at < 0 || at + count > this.data.length) damaged('a length or a pointer is out of range');
    return this.data.subarray(at, at + count);
  }

  byte = (at: number): number => this.bytes(at, 1)[0];
  half = (at: number): number => this.bytes(at, 2).readUInt16BE();
  word = (at: number): number => this.bytes(at, 4).readUInt32BE();
  /** The low three bytes of a word. The first holds a class or flags. */
  pointer = (at: number): number => this.word(at) & 0xffffff;
}

export class Image {
  /** The header and the heap. */
  readonly lower: Region;
  private readonly upper: Region;
  private entries: ReadonlyMap<number, Region> | undefined;

  constructor(
    readonly bounds: Bounds,
    lower: Buffer,
    upper: Buffer,
  ) {
    this.lower = new Region(lower.subarray(0, bounds.low), 0);
    this.upper = new Region(upper.subarray(0, bounds.parts[1]), bounds.high);
  }

  /** Part of the stack or the symbol table. */
  above(address: number, count: number): Region {
    return new Region(this.upper.bytes(address - this.bounds.high, count), address);
  }

  /**
   * The heap entry that a word points to. An entry points back at its one owner, which shows most damage, and
   * keeps a small tape from naming one large array many times.
   */
  entry(owner: Region, at: number): Region {
    const entry = (this.entries ??= this.heap()).get(owner.pointer(at));
    if (entry?.pointer(0) !== owner.address + at || entry.byte(0) & GARBAGE)
      damaged('a pointer leads astray');
    return entry;
  }

  private heap(): Map<number, Region> {
    const entries = new Map<number, Region>();
    for (let at = HEAP, length; at < this.bounds.low; at += length) {
      length = this.lower.word(at + 4);
      if (length < ENTRY_HEADER || length % 4 !== 0) damaged('an entry of its heap has an impossible length');
      entries.set(at, new Region(this.lower.bytes(at, length), at));
    }
    return entries;
  }
}
