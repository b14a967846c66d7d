// Copying and filling runs of items, which is most of what the structural functions do.
// Methods:
// - at least MIN_IN_PLACE (16) items, between arrays of one kind in the arena: a kernel;
// - otherwise: a loop for runs of up to SHORT_RUN (32) items, and the typed array's own method for longer ones.
import { type AplArray, copyRun, type Data, ITEM_SHIFTS } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { addressFor, arenaKernel } from './in-place.ts';
import { specialise } from '../support/specialise.ts';

const SHORT_RUN = 32;
const COPY_ROWS = arenaKernel('copy rows');

export function fillRun(target: Data, start: number, count: number, item: number): void {
  const end = start + count;
  if (count <= SHORT_RUN) for (let at = start; at < end; at++) target[at] = item;
  else
    for (let at = start; at < end; at += POLL_INTERVAL) {
      const to = Math.min(end, at + POLL_INTERVAL);
      target.fill(item, at, to);
      countWork(to - at);
    }
}

/** The address of the source, if a kernel can copy so many of its items to the target; otherwise ¯1. */
export const sourceAddress = (source: AplArray, target: AplArray, count: number): number =>
  source.kind === target.kind && target.address >= 0 ? addressFor(source, count) : -1;

export function copyItems(source: AplArray, from: number, target: AplArray, to: number, count: number): void {
  const address = sourceAddress(source, target, count);
  if (address < 0) return copyRun(source.data, from, target.data, to, count);
  const shift = ITEM_SHIFTS[source.kind];
  for (let at = 0; at < count; at += POLL_INTERVAL) {
    const some = Math.min(POLL_INTERVAL, count - at);
    COPY_ROWS()(
      address + ((from + at) << shift),
      0,
      target.address + ((to + at) << shift),
      0,
      1,
      some << shift,
    );
    countWork(some);
  }
}

// prettier-ignore
const rowsLoop = specialise(
  (source: Data, from: number, fromStep: number, target: Data, to: number, toStep: number, rows: number, width: number) => {
    for (; rows > 0; rows--, from += fromStep, to += toStep)
      for (let at = 0; at < width; at++) target[to + at] = source[from + at];
  },
);

/** Copies `rows` runs of `width` items. Each array has its own step from one run to the next. */
// prettier-ignore
export function copyRows(
  source: AplArray, from: number, fromStep: number, target: AplArray, to: number, toStep: number, rows: number, width: number,
): void {
  if (width === 0) return;
  const address = sourceAddress(source, target, rows * width);
  const shift = ITEM_SHIFTS[source.kind];
  const batch = address < 0 && width > SHORT_RUN ? 1 : Math.ceil(POLL_INTERVAL / width);
  while (rows > 0) {
    const some = Math.min(rows, batch);
    if (some === 1) copyItems(source, from, target, to, width);
    else if (address < 0) rowsLoop(8 * source.kind + target.kind)(source.data, from, fromStep, target.data, to, toStep, some, width);
    else COPY_ROWS()(address + (from << shift), fromStep << shift, target.address + (to << shift), toStep << shift, some, width << shift);
    countWork(some * width);
    rows -= some;
    from += some * fromStep;
    to += some * toStep;
  }
}
