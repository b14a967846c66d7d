// The binomial, for all the real numbers that have one.
import { factorial, LARGEST_FACTORIAL } from './factorial.ts';

/** From here up, Stirling's series with these terms is exact to a double's last digit. */
const STIRLING_FROM = 12;
const STIRLING = [1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156];

function stirlingCorrection(x: number): number {
  return STIRLING.reduceRight((sum, term) => term + sum / (x * x), 0) / x;
}

/** sin(πx), exact near the whole numbers, where the plain product loses its digits. */
function sinePi(x: number): number {
  const nearest = Math.round(x);
  return (nearest % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - nearest));
}

/** The binomial coefficient, for whole `k` of 0 or more. */
function choose(k: number, n: number): number {
  const terms = Number.isInteger(n) && n >= 0 ? Math.min(k, n - k) : k;
  if (terms < 0) return 0;
  let result = 1;
  for (let term = 1; term <= terms && Number.isFinite(result); term++) {
    const product = result * (n - term + 1);
    result = Number.isFinite(product) ? product / term : (result / term) * (n - term + 1);
  }
  if (!Number.isInteger(n) || result < 2 ** 53 / terms || result > 2 ** 54) return result;
  // The products were rounded though the result can be exact.
  let exact = 1n;
  for (let term = 1; term <= terms; term++) exact = (exact * BigInt(n - term + 1)) / BigInt(term);
  return Number(exact);
}

/** The logarithm of |Γ(x)|, and its sign. */
function logGamma(x: number): [number, number] {
  if (x < 0) return [Math.log(Math.PI / Math.abs(sinePi(x))) - logGamma(1 - x)[0], Math.sign(sinePi(x))];
  if (x < STIRLING_FROM) return [Math.log(factorial(x) / x), 1];
  return [(x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirlingCorrection(x), 1];
}

/** The logarithm of Γ(x+step)÷Γ(x) for large arguments, without subtracting two huge logarithms. */
function logGammaRatio(x: number, step: number): number {
  const corrections = stirlingCorrection(x + step) - stirlingCorrection(x);
  return (x - 0.5) * Math.log1p(step / x) + step * (Math.log(x + step) - 1) + corrections;
}

const alternate = (power: number): number => (power % 2 === 0 ? 1 : -1);
const isPole = (x: number): boolean => x < 0 && Number.isInteger(x);
/** The most terms that are multiplied out. A product of this many is still quick. */
const LONGEST_PRODUCT = 1000;

export function binomial(a: number, b: number): number {
  if (Number.isInteger(a) && Number.isInteger(b)) {
    if (b >= 0) return a >= 0 ? choose(a, b) : 0;
    if (a >= 0) return alternate(a) * choose(a, a - b - 1);
    return a <= b ? alternate(b - a) * choose(b - a, -a - 1) : 0;
  }
  if (isPole(b)) return NaN;
  if (isPole(a) || isPole(b - a)) return 0;
  if (Number.isInteger(a) && a <= LONGEST_PRODUCT) return choose(a, b);
  if ([a, b, b - a].every((x) => Math.abs(x) < LARGEST_FACTORIAL)) {
    return factorial(b) / factorial(a) / factorial(b - a);
  }
  const [small, large] = Math.abs(a) < Math.abs(b - a) ? [a, b - a] : [b - a, a];
  const [logSmall, sign] = logGamma(small + 1);
  if (large > STIRLING_FROM && b > STIRLING_FROM)
    return sign * Math.exp(logGammaRatio(large + 1, small) - logSmall);
  const [top, bottom] = [logGamma(b + 1), logGamma(large + 1)];
  return sign * top[1] * bottom[1] * Math.exp(top[0] - bottom[0] - logSmall);
}
