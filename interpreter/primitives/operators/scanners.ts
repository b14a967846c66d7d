// Scanning one line with a function that has no running result.
import type { AplArray, Data } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { finite } from '../scalar/extension.ts';
import { formFor, type OnNumbers, type ScalarDyad } from '../scalar/functions.ts';
import { findInLine } from '../simd/lines.ts';
import { specialise } from '../support/specialise.ts';
import { fold, store } from './fold.ts';

/** Scans the items from `start` up to `end`, `step` apart. The first is already in `out`. */
// prettier-ignore
type Scanner = (
  dyad: ScalarDyad, array: AplArray, out: AplArray, start: number, step: number, end: number, settings: Settings,
) => AplArray;

const scanAlternating: Scanner = (_dyad, { data }, out, start, step, end) => {
  for (let at = start + step, sum = data[start], sign = -1; at < end; at += step, sign = -sign) {
    sum = finite(sum + sign * data[at]);
    out = store(out, at, sum);
    countWork(1);
  }
  return out;
};

/**
 * Scans with a function that gives truth values. All the items but the last two act on a truth value, so what
 * they do together is a table of two: bit 0 is what they make of false, and bit 1 of true.
 */
const truthsLoop = specialise(
  (
    on: OnNumbers,
    data: Data,
    out: Data,
    at: number,
    step: number,
    end: number,
    table: number,
    settings: Settings,
  ) => {
    for (; at < end; at += step) {
      const before = data[at - step];
      const last = on(before, data[at], settings);
      if (last - last !== 0) return NaN;
      out[at] = (table >> last) & 1;
      table = ((table >> on(before, 0, settings)) & 1) | (((table >> on(before, 1, settings)) & 1) << 1);
    }
    return table;
  },
);

const scanTruths: Scanner = (dyad, { kind, data }, out, start, step, end, settings) => {
  const on = formFor(dyad, kind);
  const loop = truthsLoop((dyad.id << 2) | kind);
  for (let at = start + step, table = 0b10; at < end; at += POLL_INTERVAL * step) {
    const to = Math.min(end, at + POLL_INTERVAL * step);
    table = finite(loop(on, data, out.data, at, step, to, table, settings));
    countWork(Math.ceil((to - at) / step));
  }
  return out;
};

/** `<\` of Booleans keeps only the first one, and `≤\` only the first zero. */
export const scanToFirst: Scanner = ({ glyph }, array, out, start, _step, end) => {
  const sought = Number(glyph === '<');
  const first = start + findInLine(sought, array, start, end - start);
  out.data.fill(1 - sought, start, end);
  if (first < end) out.data[first] = sought;
  countWork(end - start);
  return out;
};

const scanEach: Scanner = (dyad, array, out, start, step, end, settings) => {
  for (let at = start + step, count = 2; at < end; at += step, count++) {
    out = store(out, at, fold(dyad, array, start, step, count, settings));
  }
  return out;
};

export function scannerFor(dyad: ScalarDyad): Scanner {
  if (dyad.yields === 'boolean') return scanTruths;
  return dyad.glyph === '-' ? scanAlternating : scanEach;
}
