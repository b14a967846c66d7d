// Copying and filling runs of items, which is most of what the structural functions do.
// Methods: a loop for runs of up to SHORT_RUN (32) items, and the typed array's own method for longer ones.
import { copyRun, type Data } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { specialise } from '../support/specialise.ts';

const SHORT_RUN = 32;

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

// prettier-ignore
const rowsLoop = specialise(
  (source: Data, from: number, fromStep: number, target: Data, to: number, toStep: number, rows: number, width: number) => {
    for (; rows > 0; rows--, from += fromStep, to += toStep)
      for (let at = 0; at < width; at++) target[to + at] = source[from + at];
  },
);

/** Copies `rows` runs of `width` items. Each store has its own step from one run to the next. */
// prettier-ignore
export function copyRows(
  source: Data, from: number, fromStep: number, target: Data, to: number, toStep: number, rows: number, width: number,
): void {
  if (width === 0) return;
  const batch = width > SHORT_RUN ? 1 : POLL_INTERVAL / SHORT_RUN;
  for (; rows > 0; rows -= batch, from += batch * fromStep, to += batch * toStep) {
    const some = Math.min(rows, batch);
    if (some === 1) copyRun(source, from, target, to, width);
    else rowsLoop(16 * source.BYTES_PER_ELEMENT + target.BYTES_PER_ELEMENT)(source, from, fromStep, target, to, toStep, some, width);
    countWork(some * width);
  }
}
