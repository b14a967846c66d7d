// The arena: where a thread keeps its user's arrays, so that the SIMD kernels can work on them in place. An
// array that finds no block there has an ordinary typed array, and so has one made while no machine runs.
// A block is freed:
// - at once, by `recycle`, when its array is known to be dead;
// - by a sweep between two steps of the machine, if nothing holds its array. One is due after SWEEP_BLOCKS
//   (256) more blocks or SWEEP_BYTES (1 MB);
// - by moving its items out to an ordinary store, which is right whether or not the array is alive.
// The heap has FIRST_BYTES (16 MB), and is exchanged for one of MOST_BYTES (256 MB) when that proves too few.
// Another user gets it wiped. It is given up once it has touched IDLE_BYTES (4 MB) more than it should need.
import type { AplArray, Data } from './array.ts';
import { type Block, Heap, SHORT_BYTES } from './heap.ts';

/** The first heap is small because V8 collects all garbage when it is asked for a large one. */
const FIRST_BYTES = 1 << 24;
const MOST_BYTES = 1 << 28;
const IDLE_BYTES = 1 << 22;
const SWEEP_BLOCKS = 256;
const SWEEP_BYTES = 1 << 20;

/** The user whose arrays the arena has. */
export interface Tenant {
  /** The bytes of all that is held. */
  heldBytes(): number;
  /** The values of unfinished expressions, but for those that waiting frames hold. */
  pendingValues(): readonly unknown[];
  /** Whether every live array is held, constant or pending. If not, all are kept out of the arena. */
  accountsForArrays(): boolean;
  /** How many frames the last two have to look through. */
  depth(): number;
}

let heap: Heap | undefined;
let heapBytes = FIRST_BYTES;
let tenant: Tenant | undefined;
let isOccupied = false;
let isOpen = false;
/** Arrays that were made around a store in the heap, and do not own its block. */
let borrowers: AplArray[] = [];

let areTemporary = false;
const temporaries: Block[] = [];

let isSweepDue = false;
let blocksAtSweep = SWEEP_BLOCKS;
let bytesAtSweep = SWEEP_BYTES;
/** Whether a short block, or a long one, has been refused since the last sweep. */
let lacksShort = false;
let lacksLong = false;

/** The heap. It is the same until the machine's next step. */
export const currentHeap = (): Heap => (heap ??= new Heap(heapBytes));

/** A block for at least one item, if there is room. The caller must give it an owner. */
export function takeBlock(count: number, shift: number): Block | undefined {
  if (!isOpen) return undefined;
  const from = heap ?? currentHeap();
  const block = from.take(count, shift);
  if (block === undefined) noteRefusal(count * 2 ** shift);
  else if (from.usedBlocks > blocksAtSweep || from.usedBytes > bytesAtSweep) isSweepDue = true;
  if (block !== undefined && areTemporary) temporaries.push(block);
  return block;
}

/** Acts, and then frees each block that the action took, unless its array has come to be held. */
export function withTemporaries<T>(action: () => T): T {
  areTemporary = true;
  try {
    return action();
  } finally {
    areTemporary = false;
    for (let block; (block = temporaries.pop());) {
      const { owner } = block;
      if (owner?.holders === 0 && !owner.constant) freeBlock(owner);
    }
  }
}

function noteRefusal(bytes: number): void {
  if (bytes <= SHORT_BYTES) isSweepDue = lacksShort = true;
  else if (heapBytes < MOST_BYTES && bytes < MOST_BYTES) isSweepDue = lacksLong = true;
}

/** Frees the block of an array that nothing will use again, if it owns one. */
export function freeBlock(array: AplArray): void {
  const { block } = array;
  array.block = undefined;
  if (block?.owner === array) heap?.free(block);
}

/** Whether it is a named array outside the arena that is free to move in. */
export const canMoveIn = (array: AplArray): boolean =>
  array.block === undefined && array.holders > 0 && !array.constant && !array.room;

/** Moves an ordinary array in, if there is room. Nothing may go on to write through its old `data`. */
export function moveIn(array: AplArray, shift: number): void {
  const block = takeBlock(array.data.length, shift);
  if (block === undefined) return;
  block.data.set(array.data);
  block.owner = array;
  array.block = block;
  array.data = block.data;
}

const liesInHeap = (data: Data): boolean => data.byteOffset !== 0 && data.buffer === heap?.buffer;

/** Where a store is in the heap, or ¯1 if it is elsewhere. An array's `address` is quicker. */
export const addressOfStore = (data: Data): number => (liesInHeap(data) ? data.byteOffset : -1);

/** Gives an array an ordinary store, if it has one in the heap. */
export function moveOut(array: AplArray): void {
  if (liesInHeap(array.data)) array.data = array.data.slice();
  freeBlock(array);
}

/** Sees to it that an array made around another's store gets its own before the block is swept. */
export function noteIfBorrower(array: AplArray): void {
  if (liesInHeap(array.data) && borrowers.push(array) > SWEEP_BLOCKS) isSweepDue = true;
}

const ownersOf = (blocks: readonly Block[]): AplArray[] => {
  const owners: AplArray[] = [];
  for (const { owner } of blocks) if (owner) owners.push(owner);
  return owners;
};

/** Tells the arrays that may be alive from those that are not. */
function livenessFor(user: Tenant): (array: AplArray) => boolean {
  const pending = new Set(user.pendingValues());
  return (array) => array.holders > 0 || array.constant || pending.has(array);
}

function settleBorrowers(isAlive: (array: AplArray) => boolean): void {
  if (borrowers.length === 0) return;
  for (const array of borrowers) if (isAlive(array)) moveOut(array);
  borrowers = [];
}

function scheduleSweep(depth = 0): void {
  isSweepDue = lacksShort = lacksLong = false;
  // The next is put off in step with what a sweep has to look through, so that their cost stays linear.
  const length = depth + (heap?.short.length ?? 0) + (heap?.long.length ?? 0);
  blocksAtSweep = (heap?.usedBlocks ?? 0) + SWEEP_BLOCKS + (length >> 1);
  bytesAtSweep = (heap?.usedBytes ?? 0) + SWEEP_BYTES + 256 * length;
}

/**
 * Gives up the heap. A long array that is not `wanted` is spared the copy: it keeps its store, which is never
 * used for another and is collected with it.
 */
function abandonHeap(wanted: (array: AplArray) => boolean, nextBytes: number): void {
  settleBorrowers(() => true);
  for (const array of ownersOf(heap?.short ?? [])) moveOut(array);
  for (const array of ownersOf(heap?.long ?? [])) (wanted(array) ? moveOut : freeBlock)(array);
  for (const forget of heap?.dependants ?? []) forget();
  heap = undefined;
  heapBytes = nextBytes;
  scheduleSweep();
}

/** What a swept array is left with, so that one wrongly taken for dead could not show another's items. */
const NOTHING = new Uint8Array(0);

/** It goes backwards, since a long block leaves its list when it is freed. */
function sweepBlocks(blocks: readonly Block[], isAlive: (array: AplArray) => boolean): void {
  for (let at = blocks.length - 1; at >= 0; at--) {
    const array = blocks[at].owner;
    if (array === undefined || array.holders > 0) continue;
    // Nothing tells when a constant dies.
    if (array.constant) moveOut(array);
    else if (!isAlive(array)) {
      freeBlock(array);
      array.data = NOTHING;
    }
  }
}

/** Frees what is dead. No primitive may be at work, and nothing may keep an array's `data` across the call. */
export function sweep(): void {
  if (!isOpen || !heap || !tenant) return;
  if (!tenant.accountsForArrays()) {
    isOpen = false;
    return abandonHeap(() => true, FIRST_BYTES);
  }
  const isAlive = livenessFor(tenant);
  if (lacksLong) return abandonHeap(isAlive, MOST_BYTES);
  settleBorrowers(isAlive);
  sweepBlocks(heap.short, isAlive);
  sweepBlocks(heap.long, isAlive);
  if (lacksShort) {
    for (const array of ownersOf(heap.short)) moveOut(array);
    heap.mergeShort();
  }
  scheduleSweep(tenant.depth());
}

/** For the machine to call between two steps. */
export function sweepIfDue(): void {
  if (isSweepDue) sweep();
}

/** Leaves nothing of the last user's in the arena. */
function vacate(): void {
  if (heapBytes > FIRST_BYTES || (heap && heap.touchedBytes > IDLE_BYTES))
    return abandonHeap((array) => array.constant, FIRST_BYTES);
  settleBorrowers(() => true);
  if (!heap) return;
  for (const array of ownersOf(heap.short).concat(ownersOf(heap.long))) moveOut(array);
  heap.wipe();
  scheduleSweep();
}

/** Gives back a heap that has grown far past what its user holds. Call it when the user begins to wait. */
export function trimArena(): void {
  if (isOccupied || !tenant || !heap || heap.touchedBytes <= IDLE_BYTES) return;
  const held = tenant.heldBytes();
  if (heap.touchedBytes <= 2 * held + IDLE_BYTES) return;
  const isAlive = livenessFor(tenant);
  // The arrays of a workspace that was cleared still count their holders.
  abandonHeap((array) => isAlive(array) && (array.holders === 0 || array.bytes <= held), FIRST_BYTES);
}

/** Lets a user's machine run. One that runs inside another's step does without the arena. */
export function withArena<T>(user: Tenant, action: () => T): T {
  const [wasOccupied, wasOpen] = [isOccupied, isOpen];
  if (!wasOccupied && user !== tenant) {
    vacate();
    tenant = user;
  }
  isOccupied = true;
  isOpen = !wasOccupied && user.accountsForArrays();
  if (!wasOccupied && !isOpen && heap?.usedBlocks) abandonHeap(() => true, FIRST_BYTES);
  try {
    return action();
  } finally {
    [isOccupied, isOpen] = [wasOccupied, wasOpen];
  }
}
