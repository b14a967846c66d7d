// Decode and encode.
// Fast paths: from MIN_KERNEL_ITEMS (64) numbers, they are decoded together, a digit at a time. From MIN_ENCODED (8),
// so are integers encoded in one system of positive integer radices, of which the first may be 0, by a kernel if
// they are in the arena. Otherwise each number is done by itself.
import { numeric } from '../../values/arguments.ts';
import {
  allocate,
  allocateToFill,
  type AplArray,
  asValue,
  copyAs,
  countOf,
  Kind,
  type Shape,
  type Value,
  wider,
} from '../../values/array.ts';
import { countWork, inChunks } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { innerLayout, joinedShape } from '../operators/inner-layout.ts';
import { store } from '../operators/fold.ts';
import { residue } from '../scalar/arithmetic.ts';
import { finite, zip } from '../scalar/extension.ts';
import { resultKind, scalarDyad } from '../scalar/functions.ts';
import { leastOf } from '../simd/extremes.ts';
import { MIN_KERNEL_ITEMS } from '../simd/pieces.ts';
import { copyItems } from '../simd/runs.ts';
import { BINARY_DIGITS, DIGITS } from '../simd/sorting.ts';
import { asIntegersIfWhole } from '../simd/whole-floats.ts';
import { discard } from '../support/discard.ts';

const MIN_ENCODED = 8;

export function decode(left: Value, right: Value, settings: Settings): Value {
  const a = numeric(left);
  const b = numeric(right);
  const { shape, rows, length, columns, rowStep, leftStep, rightStep } = innerLayout(a, b);
  let out = allocate(resultKind('closed', wider(a.kind, b.kind)), shape);
  for (let row = 0, at = 0; row < rows && columns > 0; row++) {
    if (columns >= MIN_KERNEL_ITEMS) {
      for (let digit = 0, end = at + columns; digit < length; digit++) {
        out = zip(
          scalarDyad('×'),
          out,
          at,
          1,
          a,
          row * rowStep + digit * leftStep,
          0,
          out,
          at,
          end,
          settings,
        );
        out = zip(scalarDyad('+'), out, at, 1, b, digit * rightStep, 1, out, at, end, settings);
      }
      at += columns;
      continue;
    }
    for (let column = 0; column < columns; column++) {
      let sum = 0;
      for (let digit = 0; digit < length; digit++) {
        sum = sum * a.data[row * rowStep + digit * leftStep] + b.data[column + digit * rightStep];
      }
      out = store(out, at++, finite(sum));
      countWork(length + 1);
    }
  }
  return asValue(out);
}

/** Stores the last digit of each number from `start` on, and leaves the numbers without it. */
function takeDigits(numbers: AplArray, radix: number, digits: AplArray, start: number): void {
  const [rests, out] = [numbers.data as Int32Array, digits.data as Int32Array];
  const isInArena = numbers.address >= 0 && digits.address >= 0;
  const kernel = radix & (radix - 1) ? DIGITS : BINARY_DIGITS;
  inChunks(rests.length, (from, to) => {
    if (isInArena)
      kernel()(numbers.address + 4 * from, digits.address + 4 * (start + from), 4 * (to - from), radix);
    else
      for (let at = from; at < to; at++) {
        const quotient = Math.floor(rests[at] / radix);
        out[start + at] = rests[at] - Math.imul(quotient, radix);
        rests[at] = quotient;
      }
  });
}

/** Whether all are positive integers. The first may be 0 if no number is negative, which one dialect refuses. */
function arePlain({ data: radices }: AplArray, numbers: AplArray): boolean {
  for (let at = 0; at < radices.length; at++)
    if ((radices[at] | 0) !== radices[at] || radices[at] < (at === 0 ? 0 : 1)) return false;
  return radices[0] > 0 || leastOf(numbers) >= 0;
}

/** The digits as an array of this kind, or undefined unless the numbers are integers and the radices plain. */
function encodeIntegers(
  radices: AplArray,
  numbers: AplArray,
  kind: Kind,
  shape: Shape,
): AplArray | undefined {
  const integers = arePlain(radices, numbers) ? asIntegersIfWhole(numbers) : undefined;
  if (!integers || integers.kind === Kind.Float) return undefined;
  const rests = integers === numbers ? copyAs(Kind.Integer, numbers) : integers;
  const count = rests.data.length;
  const out = allocateToFill(kind, shape);
  const row = kind === Kind.Integer ? undefined : allocateToFill(Kind.Integer, [count]);
  for (let at = radices.data.length - 1; at >= 0; at--) {
    const radix = radices.data[at];
    if (radix > 0) takeDigits(rests, radix, row ?? out, row ? 0 : at * count);
    const made = radix > 0 ? row : rests;
    if (made) copyItems(made, 0, out, at * count, count);
  }
  if (row) discard(row);
  discard(rests);
  return out;
}

export function encode(left: Value, right: Value, settings: Settings): Value {
  const a = numeric(left);
  const b = numeric(right);
  const kind = resultKind('closed', wider(a.kind, b.kind));
  const shape = joinedShape(a.shape, b.shape);
  const systems = countOf(a.shape, 1);
  const count = b.data.length;
  const digits =
    count >= MIN_ENCODED && systems === 1 && a.data.length > 0
      ? encodeIntegers(a, b, kind, shape)
      : undefined;
  if (digits) return digits;
  let out = allocate(kind, shape);
  if (out.data.length === 0) return out;
  for (let system = 0; system < systems; system++) {
    for (let item = 0; item < count; item++) {
      let rest = b.data[item];
      for (let at = a.data.length - systems + system; at >= 0 && rest !== 0; at -= systems) {
        const radix = a.data[at];
        let digit = rest;
        if (radix > 0 && rest > 0 && out.kind === Kind.Integer) digit = (rest | 0) % (radix | 0);
        else if (radix !== 0) digit = residue(radix, rest, settings);
        out = store(out, at * count + item, finite(digit));
        // The quotient is whole but for rounding and fuzz.
        rest = radix === 0 ? 0 : Math.round((rest - digit) / radix);
      }
      countWork(a.data.length / systems);
    }
  }
  return asValue(out);
}
