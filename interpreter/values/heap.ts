// A WebAssembly memory, cut into blocks. It never grows, since that would detach every view of it.
// From its start it holds: SCRATCH_BYTES (64 KB) for the kernels, which compiled functions extend to WORK_BYTES
// (512 KB); SHORT_REGION (2 MB) of short blocks; and long blocks.
// Methods:
// - up to EXACT_ITEMS (32) items: a list of free blocks for each length and width, whose views serve again;
// - up to SHORT_BYTES (16 KB): a list for each power of two and width;
// - otherwise: the first gap that is wide enough, for at most MOST_LONG (1,024) blocks.
import type { AplArray, Data } from './array.ts';

export const SCRATCH_BYTES = 1 << 16;
export const WORK_BYTES = 1 << 19;
const SHORT_REGION = 1 << 21;
const LONG_START = WORK_BYTES + SHORT_REGION;
const PAGE_BYTES = 1 << 16;

const EXACT_ITEMS = 32;
export const SHORT_BYTES = 1 << 14;
/** A block's objects take more of V8's heap than a short block does of this one, so their number is bounded. */
const MOST_SHORT = 1 << 13;
const MOST_LONG = 1 << 10;

/** The list of a long block, which is on none. */
const NO_LIST = -1;
const LISTS = 4 * (EXACT_ITEMS + 1 + Math.log2(SHORT_BYTES));

export class Block {
  /** The array whose items it holds, or undefined while it is free. */
  owner: AplArray | undefined = undefined;
  nextFree: Block | undefined = undefined;

  constructor(
    readonly address: number,
    readonly bytes: number,
    readonly list: number,
    public data: Data,
    /** The length of `data`, which is slower to ask. */
    public count: number,
  ) {}
}

const roundedUp = (bytes: number, unit: number): number => (bytes + unit - 1) & -unit;
const bitsFor = (bytes: number): number => 32 - Math.clz32(bytes - 1);

export class Heap {
  readonly memory: WebAssembly.Memory;
  readonly buffer: ArrayBuffer;
  /** What to call when it is given up, so that nothing keeps a view of it. */
  readonly dependants: (() => void)[] = [];
  /** The blocks in use, and their bytes. */
  usedBlocks = 0;
  usedBytes = 0;
  /** Every short block, in use or free. */
  short: Block[] = [];
  /** The long blocks in use, by address. */
  long: Block[] = [];
  private readonly firstFree = new Array<Block | undefined>(LISTS).fill(undefined);
  /** Nothing past these has been written since the last wipe. */
  scratchEnd = SCRATCH_BYTES;
  private shortEnd = WORK_BYTES;
  private longEnd = LONG_START;
  private shortTop = WORK_BYTES;

  constructor(readonly bytes: number) {
    this.memory = new WebAssembly.Memory({ initial: bytes / PAGE_BYTES });
    this.buffer = this.memory.buffer;
  }

  /** How much of it the system may have had to supply. */
  get touchedBytes(): number {
    return this.scratchEnd + this.shortEnd - WORK_BYTES + this.longEnd - LONG_START;
  }

  /** A block for at least one item, each of `2*shift` bytes. It holds what its last owner left. */
  take(count: number, shift: number): Block | undefined {
    let block: Block | undefined;
    if (count > SHORT_BYTES >> shift) block = this.takeLong(count, shift);
    else {
      const list = 4 * (count <= EXACT_ITEMS ? count : EXACT_ITEMS + bitsFor(count << shift)) + shift;
      block = this.firstFree[list];
      if (block === undefined) block = this.cutShort(list, count, shift);
      else {
        this.firstFree[list] = block.nextFree;
        if (block.count !== count) block.data = this.view(block.address, (block.count = count), shift);
      }
    }
    if (block === undefined) return undefined;
    this.usedBlocks++;
    this.usedBytes += block.bytes;
    return block;
  }

  free(block: Block): void {
    block.owner = undefined;
    this.usedBlocks--;
    this.usedBytes -= block.bytes;
    if (block.list === NO_LIST) this.long.splice(this.long.indexOf(block), 1);
    else {
      block.nextFree = this.firstFree[block.list];
      this.firstFree[block.list] = block;
    }
  }

  /** Forgets how the short region was cut. None of its blocks may be in use. */
  mergeShort(): void {
    this.short = [];
    this.firstFree.fill(undefined);
    this.shortTop = WORK_BYTES;
  }

  /** Zeroes all that was ever written. No block may be in use. */
  wipe(): void {
    this.mergeShort();
    new Uint8Array(this.buffer)
      .fill(0, 0, this.scratchEnd)
      .fill(0, WORK_BYTES, this.shortEnd)
      .fill(0, LONG_START, this.longEnd);
    this.scratchEnd = SCRATCH_BYTES;
  }

  private cutShort(list: number, count: number, shift: number): Block | undefined {
    const bytes = count <= EXACT_ITEMS ? roundedUp(count << shift, 16) : 1 << bitsFor(count << shift);
    const address = this.shortTop;
    if (address + bytes > LONG_START || this.short.length === MOST_SHORT) return undefined;
    this.shortTop += bytes;
    this.shortEnd = Math.max(this.shortEnd, this.shortTop);
    const block = new Block(address, bytes, list, this.view(address, count, shift), count);
    this.short.push(block);
    return block;
  }

  private takeLong(count: number, shift: number): Block | undefined {
    const { long } = this;
    if (count > this.bytes >> shift || long.length === MOST_LONG) return undefined;
    const bytes = roundedUp(count << shift, 64);
    let address = LONG_START;
    let place = 0;
    for (; place < long.length && long[place].address - address < bytes; place++)
      address = long[place].address + long[place].bytes;
    if (address + bytes > this.bytes) return undefined;
    this.longEnd = Math.max(this.longEnd, address + bytes);
    const block = new Block(address, bytes, NO_LIST, this.view(address, count, shift), count);
    long.splice(place, 0, block);
    return block;
  }

  private view(address: number, count: number, shift: number): Data {
    if (shift === 3) return new Float64Array(this.buffer, address, count);
    return shift === 2
      ? new Int32Array(this.buffer, address, count)
      : new Uint8Array(this.buffer, address, count);
  }
}
