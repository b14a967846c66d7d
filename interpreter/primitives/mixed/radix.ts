// Decode and encode.
// Fast paths, from MIN_KERNEL_ITEMS (64) numbers: they are decoded together, a digit at a time, and so are
// natural numbers encoded in one system of positive integer radices, by a kernel if they are in the arena.
// Otherwise each number is done by itself.
import { numeric } from '../../values/arguments.ts';
import {
  allocate,
  type AplArray,
  asValue,
  copyAs,
  countOf,
  Kind,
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
import { arenaKernel } from '../simd/in-place.ts';
import { MIN_KERNEL_ITEMS, rangeOf } from '../simd/pieces.ts';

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

const [DIGITS, BINARY_DIGITS] = ['digits', 'binary digits'].map(arenaKernel);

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
        const quotient = (rests[at] / radix) | 0;
        out[start + at] = rests[at] - Math.imul(quotient, radix);
        rests[at] = quotient;
      }
  });
}

const isAtLeast = (least: number, { kind, data }: AplArray): boolean => rangeOf(kind, data)[0] >= least;

export function encode(left: Value, right: Value, settings: Settings): Value {
  const a = numeric(left);
  const b = numeric(right);
  let out = allocate(resultKind('closed', wider(a.kind, b.kind)), joinedShape(a.shape, b.shape));
  if (out.data.length === 0) return out;
  const systems = countOf(a.shape, 1);
  const count = b.data.length;
  if (
    count >= MIN_KERNEL_ITEMS &&
    systems === 1 &&
    out.kind === Kind.Integer &&
    isAtLeast(1, a) &&
    isAtLeast(0, b)
  ) {
    const rests = copyAs(Kind.Integer, b);
    for (let at = a.data.length - 1; at >= 0; at--) takeDigits(rests, a.data[at], out, at * count);
    return out;
  }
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
