// Scan: item I of the result is the reduction of the first I items.
// Linear methods, at any size: a running result for associative functions; an alternating sum for minus; a
// table of two for functions whose results are truth values. Any other function reduces each prefix, in
// quadratic time.
import { along, numeric } from '../../values/arguments.ts';
import { allocate, type AplArray, copyAs, type Data, Kind, type Value, wider } from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { finite } from '../scalar/extension.ts';
import { formFor, type OnNumbers, resultKind, type ScalarDyad } from '../scalar/functions.ts';
import { specialise } from '../support/specialise.ts';
import { fold, store } from './reduce.ts';

/** Scans the items from `start` up to `end`, `step` apart. The first is already in `out`. */
// prettier-ignore
type Scanner = (
  dyad: ScalarDyad, array: AplArray, out: AplArray, start: number, step: number, end: number, settings: Settings,
) => AplArray;

const runningLoop = specialise(
  (on: OnNumbers, data: Data, out: Data, at: number, step: number, end: number, settings: Settings) => {
    for (let result = out[at - step]; at < end; at += step) {
      result = on(result, data[at], settings);
      out[at] = result;
      if (out[at] - result !== 0) break;
    }
    return at;
  },
);

const scanAssociative: Scanner = (dyad, array, out, start, step, end, settings) => {
  const on = formFor(dyad, array.kind);
  for (let at = start + step; at < end;) {
    const to = Math.min(end, at + POLL_INTERVAL * step);
    countWork((to - at) / step);
    at = runningLoop((dyad.id << 4) | (array.kind << 2) | out.kind)(
      on,
      array.data,
      out.data,
      at,
      step,
      to,
      settings,
    );
    if (at >= to) continue;
    finite(on(out.data[at - step], array.data[at], settings));
    out = copyAs(Kind.Float, out);
  }
  return out;
};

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
 * they do together is a table of two.
 */
const scanTruths: Scanner = (dyad, { kind, data }, out, start, step, end, settings) => {
  const on = formFor(dyad, kind);
  for (let at = start + step, ifFalse = 0, ifTrue = 1; at < end; at += step) {
    const before = data[at - step];
    out.data[at] = finite(on(before, data[at], settings)) ? ifTrue : ifFalse;
    const fromFalse = on(before, 0, settings) ? ifTrue : ifFalse;
    ifTrue = on(before, 1, settings) ? ifTrue : ifFalse;
    ifFalse = fromFalse;
    countWork(2);
  }
  return out;
};

const scanEach: Scanner = (dyad, array, out, start, step, end, settings) => {
  for (let at = start + step, count = 2; at < end; at += step, count++) {
    out = store(out, at, fold(dyad, array, start, step, count, settings));
  }
  return out;
};

function scannerFor(dyad: ScalarDyad): Scanner {
  if (dyad.associative) return scanAssociative;
  if (dyad.yields === 'boolean') return scanTruths;
  return dyad.glyph === '-' ? scanAlternating : scanEach;
}

export function scan(dyad: ScalarDyad, value: Value, axis: number, settings: Settings): Value {
  if (typeof value === 'number') return value;
  const { outer, length, inner } = along(value.shape, axis);
  if (length <= 1 || value.data.length === 0) return value;
  const array = numeric(value);
  const scanner = scannerFor(dyad);
  let out = allocate(wider(array.kind, resultKind(dyad.yields, array.kind)), array.shape);
  for (let block = 0; block < outer; block++) {
    const end = (block + 1) * length * inner;
    for (let start = block * length * inner, left = inner; left > 0; start++, left--) {
      out.data[start] = array.data[start];
      out = scanner(dyad, array, out, start, inner, end, settings);
    }
  }
  return out;
}
