// The scalar functions that need more than a JavaScript operator. Outside its domain, each gives NaN or an
// infinity.
import { nearestWhole } from '../../values/arguments.ts';
import type { Settings } from '../../values/settings.ts';

export function equal(a: number, b: number, { tolerance }: Settings): boolean {
  return Math.abs(a - b) <= tolerance * Math.max(Math.abs(a), Math.abs(b));
}

export function floor(number: number, { tolerance }: Settings): number {
  const below = Math.floor(number);
  const gap = below + 1 - number;
  return gap <= 0.5 && below !== number && gap <= tolerance * Math.max(1, Math.abs(number))
    ? below + 1
    : below;
}

export const ceiling = (number: number, settings: Settings): number => 0 - floor(-number, settings);

export function wholeResidue(a: number, b: number, { dialect }: Settings): number {
  if (a > 0 && b >= 0) return b % a;
  if (a === 0) return b >= 0 || dialect.signedResidue ? b : NaN;
  const modulus = dialect.signedResidue ? a : Math.abs(a);
  const remainder = b % modulus;
  if (remainder === 0) return 0;
  return remainder < 0 === modulus < 0 ? remainder : remainder + modulus;
}

export function residue(a: number, b: number, settings: Settings): number {
  if (a === 0 || (Number.isInteger(a) && Number.isInteger(b))) return wholeResidue(a, b, settings);
  const quotient = b / a;
  if (!Number.isFinite(quotient) || equal(quotient, Math.round(quotient), settings)) return 0;
  const remainder = wholeResidue(a, b, settings);
  // A tiny argument of the wrong sign leaves what is, within fuzz, the modulus itself.
  return equal(Math.abs(remainder), Math.abs(a), settings) ? 0 : remainder;
}

/**
 * The largest denominator tried for an exponent. Past this every real number is within fuzz of some fraction.
 */
const LARGEST_ROOT = 100_000;

/** The exponent as a fraction in lowest terms, by its continued fraction. */
function asFraction(exponent: number): [number, number] | undefined {
  let [numerator, denominator, lastNumerator, lastDenominator] = [1, 0, 0, 1];
  for (let rest = exponent; denominator <= LARGEST_ROOT; rest = 1 / (rest - Math.floor(rest))) {
    [numerator, lastNumerator] = [Math.floor(rest) * numerator + lastNumerator, numerator];
    [denominator, lastDenominator] = [Math.floor(rest) * denominator + lastDenominator, denominator];
    if (Math.abs(numerator / denominator - exponent) <= 1e-13 * exponent) return [numerator, denominator];
  }
  return undefined;
}

/** A whole power by squaring, which is exact while the result is a safe integer; `**` is not. */
function wholePower(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, bits = exponent; bits > 0; bits >>= 1, square *= square)
    if (bits & 1) result *= square;
  return result;
}

export function power(a: number, b: number): number {
  if (b === 2) return a * a;
  if (b === 0.5) return Math.sqrt(a);
  if (Number.isInteger(b)) {
    if (a === -1 && (b | 0) === b) return 1 - 2 * (b & 1);
    const exact = Number.isInteger(a) && Math.abs(b) <= 53 ? wholePower(a, Math.abs(b)) : NaN;
    if (!Number.isSafeInteger(exact)) return a ** b;
    return b < 0 ? 1 / exact : exact;
  }
  if (a >= 0) return a ** b;
  const fraction = asFraction(Math.abs(b));
  if (!fraction || fraction[1] % 2 === 0) return NaN;
  return (fraction[0] % 2 === 0 ? 1 : -1) * (-a) ** b;
}

export function logarithm(a: number, b: number): number {
  if (a <= 0 || b <= 0) return NaN;
  if (a === b) return 1;
  if (a === 10) return Math.log10(b);
  return a === 2 ? Math.log2(b) : Math.log(b) / Math.log(a);
}

/** The circle functions, from ¯7○ to 7○. */
const CIRCLE: readonly ((x: number) => number)[] = [
  Math.atanh,
  Math.acosh,
  Math.asinh,
  (x) => (Math.abs(x) > 1e8 ? Math.abs(x) : Math.sqrt(x * x - 1)),
  Math.atan,
  Math.acos,
  Math.asin,
  (x) => Math.sqrt(1 - x * x),
  Math.sin,
  Math.cos,
  Math.tan,
  (x) => Math.hypot(1, x),
  Math.sinh,
  Math.cosh,
  Math.tanh,
];

export function circle(a: number, b: number, settings: Settings): number {
  // V8 can put these two in line, and cannot do so with a function from the list.
  if (a === 1) return Math.sin(b);
  if (a === 2) return Math.cos(b);
  const which = nearestWhole(a, settings);
  return Math.abs(which) <= 7 ? CIRCLE[which + 7](b) : NaN;
}

/** The truth value that a number is within fuzz of: 0 or 1, or NaN for neither. */
export function truth(number: number, settings: Settings): number {
  const nearest = nearestWhole(number, settings);
  return nearest === 0 || nearest === 1 ? nearest : NaN;
}

export function roll(limit: number, settings: Settings): number {
  const faces = nearestWhole(limit, settings);
  if (!(faces >= 1 && faces <= Number.MAX_SAFE_INTEGER)) return NaN;
  return settings.origin + settings.dialect.random.roll(settings, faces);
}
