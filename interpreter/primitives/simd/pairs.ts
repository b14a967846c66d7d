// Applying a scalar function's kernel to many rows in the arena at one call.
import { type Kind, STORE_KINDS, wider } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { arenaKernels } from './instance.ts';
import { batchOf, ROW_MODULE } from './rows.ts';
import { perHeap } from './side-module.ts';

const LETTERS = 'bif';
const PAIR_ROWS = ROW_MODULE.kernel('pair rows');
const PAIR_ITEMS = ROW_MODULE.byWidth('pair items');

/** The slots of the scalar functions' kernels in the module's table, or ¯1 where there is no kernel. */
const slots = perHeap(() => new Map<number, number>());

/** The slot of the kernel that takes and gives just these kinds, or ¯1. */
export function pairingSlot(glyph: string, leftKind: Kind, rightKind: Kind, gives: Kind): number {
  const left = STORE_KINDS[leftKind];
  const right = STORE_KINDS[rightKind];
  const key = (glyph.charCodeAt(0) << 6) | (left << 4) | (right << 2) | gives;
  let slot = slots().get(key);
  if (slot === undefined) {
    const works = wider(wider(left, right), gives);
    const kernel =
      arenaKernels()[`${LETTERS[works]}${LETTERS[gives]} ${glyph} ${LETTERS[left]}${LETTERS[right]}`];
    const table = ROW_MODULE.exports().table as WebAssembly.Table;
    slots().set(key, (slot = kernel ? table.grow(1) : -1));
    if (kernel) table.set(slot, kernel);
  }
  return slot;
}

/**
 * Applies the kernel in a slot to `rows` pairs of rows of `count` items, in order. Places are addresses, and steps
 * are in bytes. If `singles` is a kind, each left row is one item of that kind, which the kernel must take as the
 * kind that it works in. False at a misfit.
 */
// prettier-ignore
export function pairRows(
  slot: number, singles: Kind | undefined, left: number, leftStep: number, right: number, rightStep: number,
  out: number, outStep: number, rows: number, count: number, tolerance: number,
): boolean {
  if (slot < 0 || count > POLL_INTERVAL) return false;
  const kernel = singles === undefined ? PAIR_ROWS : PAIR_ITEMS[singles];
  for (let row = 0, batch = batchOf(count); row < rows; row += batch) {
    const some = Math.min(batch, rows - row);
    if (kernel()(slot, left + row * leftStep, leftStep, right + row * rightStep, rightStep, out + row * outStep, outStep, some, count, tolerance) === 0)
      return false;
    countWork(some * count);
  }
  return true;
}
