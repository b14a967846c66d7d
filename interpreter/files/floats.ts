// The PDP-10's floating point: a sign, an eight-bit exponent in excess 128, and a fraction of 27 bits,
// or of 62 in two words. A negative number is the two's complement of the whole.
import { fail } from '../errors/errors.ts';
import { SIGN, WORD } from './words.ts';

const FRACTION = 2 ** 27;
const BIAS = 128;

/** The exponent's field, and the magnitude's fraction times 2*27. Undefined where it is too small to hold. */
function split(number: number): [number, number] | undefined {
  const magnitude = Math.abs(number);
  if (magnitude < 2 ** -(BIAS + 1)) return undefined;
  let exponent = Math.floor(Math.log2(magnitude)) + 1;
  if (magnitude < 2 ** (exponent - 1)) exponent--;
  else if (magnitude >= 2 ** exponent) exponent++;
  return exponent < BIAS ? [exponent + BIAS, magnitude * 2 ** (27 - exponent)] : fail('RANGE');
}

export function singleOf(number: number): number {
  const [exponent, exact] = split(number) ?? [0, 0];
  const fraction = Math.round(exact);
  const word = fraction === FRACTION ? (exponent + 1.5) * FRACTION : exponent * FRACTION + fraction;
  if (word >= SIGN) fail('RANGE');
  return number < 0 && word > 0 ? WORD - word : word;
}

export function doubleOf(number: number): [number, number] {
  const [exponent, exact] = split(number) ?? [0, 0];
  const high = exponent * FRACTION + Math.floor(exact);
  const low = (exact - Math.floor(exact)) * SIGN;
  if (number >= 0 || high === 0) return [high, low];
  return low === 0 ? [WORD - high, 0] : [WORD - 1 - high, SIGN - low];
}

/** The number in one word or two. The sign bit of the second word is no part of it. */
export function floatOf(high: number, second = 0): number {
  const low = second % SIGN;
  if (high < SIGN) return ((high % FRACTION) + low / SIGN) * 2 ** (Math.floor(high / FRACTION) - BIAS - 27);
  if (high === SIGN && low === 0) return 0;
  return 0 - (low === 0 ? floatOf(WORD - high) : floatOf(WORD - 1 - high, SIGN - low));
}
