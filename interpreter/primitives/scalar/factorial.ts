// Factorial, for all the real numbers that have one. It is worked to twice a double's precision and
// rounded once, so that it is right to the last digit at any ⎕PP.

export const LARGEST_FACTORIAL = 170;
/** Past this, either way, a factorial overflows or vanishes. */
const FARTHEST = 200;
/**
 * A scale factor that keeps a product of FARTHEST factors, and the halves that it is split into, in range.
 */
const SCALE = 2 ** -400;

/** The Taylor series of ÷!Z. For Z within ½ of 0, the terms left out come to less than 1E¯23. */
const SERIES = [
  1, 0.5772156649015329, -0.6558780715202539, -0.04200263503409524, 0.16653861138229148, -0.04219773455554433,
  -0.009621971527876973, 0.0072189432466631, -0.0011651675918590652, -0.00021524167411495098,
  0.0001280502823881162, -2.013485478078824e-5, -1.2504934821426706e-6, 1.133027231981696e-6,
  -2.056338416977607e-7, 6.116095104481416e-9, 5.002007644469223e-9, -1.18127457048702e-9,
  1.0434267116911005e-10, 7.782263439905071e-12, -3.696805618642206e-12, 5.100370287454476e-13,
  -2.0583260535665066e-14, -5.348122539423018e-15, 1.2267786282382608e-15, -1.1812593016974588e-16,
];
/** The rounding errors of the first coefficients of SERIES. */
const SERIES_ERRORS = [
  0, -4.94291515e-18, 2.1371852e-17, 1.49203063e-18, 1.01891445e-17, -3.35799927e-18, -5.30003137e-19,
  -3.60065371e-19, 5.65994785e-20, 2.37586862e-21,
];

/** The leading 26 bits, so that products of halves are exact. */
function upperHalf(number: number): number {
  const spread = number * (2 ** 27 + 1);
  return spread - (spread - number);
}

/** The rounding error of `a * b`. */
function productError(a: number, b: number): number {
  const aUpper = upperHalf(a);
  const bUpper = upperHalf(b);
  const aLower = a - aUpper;
  const bLower = b - bUpper;
  return aUpper * bUpper - a * b + aUpper * bLower + aLower * bUpper + aLower * bLower;
}

/** A number, and the error that rounding has left in it. */
class Precise {
  error = 0;

  constructor(public value: number) {}

  multiply(factor: number): void {
    this.error = this.error * factor + productError(this.value, factor);
    this.value *= factor;
  }

  add(term: number, termError: number): void {
    const sum = this.value + term;
    const added = sum - this.value;
    this.error += this.value - (sum - added) + (term - added) + termError;
    this.value = sum;
  }

  over({ value, error }: Precise): number {
    const quotient = this.value / value;
    const remainder = this.value - quotient * value - productError(quotient, value);
    return quotient + (remainder + this.error - quotient * error) / value;
  }
}

/**
 * The factorial of a number that is not whole. It steps by ones to the fraction nearest 0, for which the
 * series holds. Each step's factor is exact.
 */
function fractionalFactorial(x: number): number {
  if (Math.abs(x) > FARTHEST) return x > 0 ? Infinity : 0;
  const steps = Math.round(x);
  const fraction = x - steps;
  const above = new Precise(1);
  const below = new Precise(0);
  for (let term = SERIES.length - 1; term >= 0; term--) {
    below.multiply(fraction);
    below.add(SERIES[term], term < SERIES_ERRORS.length ? SERIES_ERRORS[term] : 0);
  }
  (steps > 0 ? above : below).multiply(SCALE);
  for (let step = 1; step <= steps; step++) above.multiply(fraction + step);
  for (let step = 0; step > steps; step--) below.multiply(fraction + step);
  return above.over(below) * (steps > 0 ? 1 / SCALE : SCALE);
}

let factorials: number[] | undefined;

function exactFactorials(): number[] {
  let product = 1n;
  return Array.from({ length: LARGEST_FACTORIAL + 1 }, (_, at) => Number((product *= BigInt(at || 1))));
}

export function factorial(x: number): number {
  if (!Number.isInteger(x)) return fractionalFactorial(x);
  return (factorials ??= exactFactorials())[x] ?? NaN;
}
