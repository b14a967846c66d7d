// Folding and compressing at least MIN_KERNEL_ITEMS (64) items with the SIMD kernels, in pieces of PIECE
// (4,096). A fold takes multiples of LANES (16) items and leaves the rest to the caller.
// Methods:
// - stores in the arena, of a kind that the kernel takes: in place;
// - any other: each piece is copied to the memory that the kernels share.
import { addressOfStore } from '../../values/arena.ts';
import { type AplArray, type Data, ITEM_BYTES, Kind, STORE_KINDS } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import { arenaKernels, type Kernel, kernelInstance, kernelNamed } from './instance.ts';
import { LANES, LEFT, PIECE, RESULT, RIGHT } from './layout.ts';

/** The fewest items that go to a kernel. For fewer, the copying costs more than the kernel saves. */
export const MIN_KERNEL_ITEMS = 64;

const LETTERS = 'bif';
const NUMERIC = [Kind.Boolean, Kind.Integer, Kind.Float];

interface MemoryViews {
  readonly left: Data;
  readonly right: Data;
  readonly result: Data;
}

let viewsByKind: readonly MemoryViews[] | undefined;

/** The kernels' memory, seen as items of a kind. */
function viewsFor(kind: Kind): MemoryViews {
  viewsByKind ??= [Uint8Array, Int32Array, Float64Array].map((Store) => {
    const [left, right, result] = [LEFT, RIGHT, RESULT].map(
      (at) => new Store(kernelInstance().buffer, at, PIECE),
    );
    return { left, right, result };
  });
  return viewsByKind[STORE_KINDS[kind]];
}

interface Fold {
  readonly name: string;
  readonly takes: Kind;
}

const folds = new Map<string, (Fold | undefined)[]>();

/** The narrowest kernel that folds items of this kind. */
function foldFor(glyph: string, kind: Kind): Fold | undefined {
  let byKind = folds.get(glyph);
  if (!byKind) {
    const found = NUMERIC.map((takes) => ({ takes, name: `fold ${LETTERS[takes]} ${glyph}` }));
    byKind = NUMERIC.map((least) => found.find(({ takes, name }) => takes >= least && arenaKernels()[name]));
    folds.set(glyph, byKind);
  }
  return byKind[kind];
}

/**
 * Folds into `result`, from the right, all but the first `count % LANES` of `count` adjacent items.
 * Undefined where there is no kernel for the function.
 */
export function foldInPieces(
  glyph: string,
  { kind, data }: Pick<AplArray, 'kind' | 'data'>,
  start: number,
  count: number,
  result: number,
): number | undefined {
  const fold = foldFor(glyph, kind);
  if (!fold) return undefined;
  const address = fold.takes === kind ? addressOfStore(data) : -1;
  const kernel = address < 0 ? kernelNamed(fold.name) : (arenaKernels()[fold.name] as Kernel);
  const bytes = ITEM_BYTES[fold.takes];
  for (let some; (some = Math.min(PIECE, count & -LANES)) > 0; count -= some) {
    const from = start + count - some;
    if (address < 0) viewsFor(fold.takes).right.set(data.subarray(from, from + some));
    result = kernel(address < 0 ? RIGHT : address + from * bytes, some * bytes, result);
    countWork(some);
  }
  return result;
}

/** The least and the greatest of at least one integer or character. */
export function rangeOf(kind: Kind, data: Data): [number, number] {
  const items = { kind: STORE_KINDS[kind], data };
  let least = data[0];
  let most = least;
  let rest = data.length;
  if (rest >= MIN_KERNEL_ITEMS) {
    least = foldInPieces('⌊', items, 0, rest, least) ?? least;
    most = foldInPieces('⌈', items, 0, rest, most) ?? most;
    rest %= LANES;
  }
  for (let at = 0; at < rest; at++) {
    least = Math.min(least, data[at]);
    most = Math.max(most, data[at]);
  }
  return [least, most];
}

const COMPRESS = ITEM_BYTES.map((bytes) => `compress ${bytes}`);

/** Stores the items from `start` that a Boolean mask picks, and gives the place after them. */
export function compressInPieces(
  mask: Data,
  { kind, data }: AplArray,
  start: number,
  out: Data,
  place: number,
): number {
  const bytes = ITEM_BYTES[kind];
  const [picks, items, result] = [addressOfStore(mask), addressOfStore(data), addressOfStore(out)];
  const isInPlace = (picks | items | result) >= 0 && mask.BYTES_PER_ELEMENT === 1;
  const kernel = (isInPlace ? arenaKernels() : kernelInstance().kernels)[COMPRESS[kind]] as Kernel;
  // Stopping at the last item that is kept, the kernel stores nothing past the result.
  const length = mask.lastIndexOf(1) + 1;
  for (let from = 0; from < length; from += PIECE) {
    const some = Math.min(PIECE, length - from);
    if (isInPlace)
      place += kernel(picks + from, items + (start + from) * bytes, result + place * bytes, some);
    else {
      viewsFor(Kind.Boolean).left.set(mask.subarray(from, from + some));
      viewsFor(kind).right.set(data.subarray(start + from, start + from + some));
      const kept = kernel(LEFT, RIGHT, RESULT, some);
      out.set(viewsFor(kind).result.subarray(0, kept), place);
      place += kept;
    }
    countWork(some);
  }
  return place;
}
