// Passing arrays of at least MIN_KERNEL_ITEMS (64) items through the SIMD kernels, in pieces of PIECE
// (4,096). But for compression, they take multiples of LANES (16) items and leave the rest to the caller.
import { type AplArray, type Data, ITEM_BYTES, Kind } from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import { type Kernel, kernelInstance, kernelNamed } from './instance.ts';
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

/** The kernels' memory, seen as items of a kind. Characters pass as integers. */
function viewsFor(kind: Kind): MemoryViews {
  viewsByKind ??= [Uint8Array, Int32Array, Float64Array].map((Store) => {
    const [left, right, result] = [LEFT, RIGHT, RESULT].map(
      (at) => new Store(kernelInstance().buffer, at, PIECE),
    );
    return { left, right, result };
  });
  return viewsByKind[kind === Kind.Character ? Kind.Integer : kind];
}

interface KernelChoice {
  readonly kernel: Kernel;
  readonly takes: Kind;
}

const choices = new Map<string, (KernelChoice | undefined)[]>();

/**
 * The narrowest kernel that takes arguments of this kind. `nameFor` makes a kernel's name from the letter of
 * the kind that it takes.
 */
function chooseKernel(
  family: string,
  kind: Kind,
  nameFor: (takes: string) => string,
): KernelChoice | undefined {
  let byKind = choices.get(family);
  if (!byKind) {
    const found = NUMERIC.map((takes) => ({
      takes,
      kernel: kernelInstance().kernels[nameFor(LETTERS[takes])],
    }));
    byKind = NUMERIC.map((least) =>
      found.find((each): each is KernelChoice => each.takes >= least && !!each.kernel),
    );
    choices.set(family, byKind);
  }
  return byKind[kind];
}

/** Where an argument's items are. With a step of 0, one stands for all. */
export interface Run {
  readonly data: Data;
  readonly start: number;
  readonly step: number;
}

function copyIn({ data, start, step }: Run, view: Data, done: number, count: number): void {
  if (step === 1) view.set(data.subarray(start + done, start + done + count));
  else if (done === 0) view.fill(data[start], 0, count);
}

/**
 * Applies a scalar function to as many as it can of `count` items, and tells how many that was.
 * `kind` is the wider of the arguments' kinds.
 */
// prettier-ignore
export function applyInPieces(
  name: string, kind: Kind, left: Run | undefined, right: Run, out: AplArray, start: number, count: number, tolerance: number,
): number {
  const gives = LETTERS[out.kind];
  const choice = chooseKernel(gives + name, kind, (takes) => `${takes}${gives} ${name}`);
  if (!choice) return 0;
  const [view, { result }] = [viewsFor(choice.takes), viewsFor(out.kind)];
  let done = 0;
  for (let some; (some = Math.min(PIECE, (count - done) & -LANES)) > 0; done += some) {
    if (left) copyIn(left, view.left, done, some);
    copyIn(right, view.right, done, some);
    if (choice.kernel(some * ITEM_BYTES[choice.takes], tolerance)) break;
    out.data.set(some === PIECE ? result : result.subarray(0, some), start + done);
    countWork(some);
  }
  return done;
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
  const choice = chooseKernel(`fold ${glyph}`, kind, (takes) => `fold ${takes} ${glyph}`);
  if (!choice) return undefined;
  const { right } = viewsFor(choice.takes);
  for (let some; (some = Math.min(PIECE, count & -LANES)) > 0; count -= some) {
    right.set(data.subarray(start + count - some, start + count));
    result = choice.kernel(some * ITEM_BYTES[choice.takes], result);
    countWork(some);
  }
  return result;
}

/** The least and the greatest of at least one integer or character. */
export function rangeOf(kind: Kind, data: Data): [number, number] {
  const items = { kind: kind === Kind.Character ? Kind.Integer : kind, data };
  let [least, most, rest] = [data[0], data[0], data.length];
  if (rest >= MIN_KERNEL_ITEMS) {
    least = foldInPieces('⌊', items, 0, rest, least) ?? least;
    most = foldInPieces('⌈', items, 0, rest, most) ?? most;
    rest %= LANES;
  }
  for (let at = 0; at < rest; at++) [least, most] = [Math.min(least, data[at]), Math.max(most, data[at])];
  return [least, most];
}

/** Stores the items from `start` that the mask picks, and gives the place after them. */
export function compressInPieces(
  mask: Data,
  { kind, data }: AplArray,
  start: number,
  out: Data,
  place: number,
): number {
  const kernel = kernelNamed(`compress ${ITEM_BYTES[kind]}`);
  const [{ left }, { right, result }] = [viewsFor(Kind.Boolean), viewsFor(kind)];
  for (let from = 0; from < mask.length; from += PIECE) {
    const to = Math.min(mask.length, from + PIECE);
    left.set(mask.subarray(from, to));
    right.set(data.subarray(start + from, start + to));
    const kept = kernel(to - from);
    out.set(result.subarray(0, kept), place);
    place += kept;
    countWork(to - from);
  }
  return place;
}
