// Writing one number.

/** A magnitude rounded to some significant digits: `digits[0]` is worth 10 to the `exponent`. */
export interface Decimal {
  /** The digits, without trailing zeros; `0` for zero. */
  readonly digits: string;
  readonly exponent: number;
}

/** More than this many digits tell nothing more about a double. */
const EXACT_DIGITS = 17;
/** Up to this many, rounding gives back any numeral that was typed. At 16, 9.3 would be 9.300000000000001. */
const FAITHFUL_DIGITS = 15;

/** The places that a column keeps for an exponent and its sign. Those of the 1970s never needed more. */
export const EXPONENT_PLACES = 3;

function exponentText(size: number, precision: number): string {
  if (precision > FAITHFUL_DIGITS) {
    const shortest = size.toExponential();
    if (shortest.indexOf('e') <= precision + 1) return shortest;
  }
  return size.toExponential(precision - 1);
}

/** The powers of ten that are exact as floats. */
const POWERS = Array.from({ length: 23 }, (_, places) => Number(`1e${places}`));
/** Up to this many digits, a number scaled to a whole one is within 1E¯4 of what it should be. */
const SCALED_DIGITS = 12;
const MILLION = 1e6;

/** Rounds by arithmetic, which is several times quicker than by text. Undefined where that could differ. */
function decimalByScaling(size: number, precision: number): Decimal | undefined {
  const exponent = Math.floor(Math.log10(size));
  const places = precision - 1 - exponent;
  if (precision > SCALED_DIGITS || !(Math.abs(places) < POWERS.length)) return undefined;
  const scaled = places < 0 ? size / POWERS[-places] : size * POWERS[places];
  const units = Math.floor(scaled + 0.5);
  if (Math.abs(scaled - units) > 0.499 || scaled < POWERS[precision - 1] || units >= POWERS[precision])
    return undefined;
  // Small integers are turned to text much sooner than large ones.
  const high = Math.floor(units / MILLION);
  let last = (units - high * MILLION || high) | 0;
  const hasTwoParts = high > 0 && units > high * MILLION;
  if (hasTwoParts) last += MILLION;
  while (last % 10 === 0) last = (last / 10) | 0;
  return { digits: hasTwoParts ? `${high | 0}${String(last).slice(1)}` : String(last), exponent };
}

export function decimalOf(number: number, precision: number): Decimal {
  const scaled = decimalByScaling(Math.abs(number), precision);
  if (scaled) return scaled;
  const text = exponentText(Math.abs(number), precision);
  const mark = text.indexOf('e');
  let end = mark;
  while (end > 2 && text[end - 1] === '0') end--;
  return { digits: text[0] + text.substring(2, Math.max(end, 2)), exponent: Number(text.slice(mark + 1)) };
}

export const signOf = (number: number): string => (number < 0 ? '¯' : '');
export const wholeNumeral = (number: number): string => (number < 0 ? `¯${-number}` : `${number}`);

/** The digits before the point, and those after it. */
export function fixedParts({ digits, exponent }: Decimal): [string, string] {
  if (exponent < 0) return ['0', '0'.repeat(-exponent - 1) + digits];
  return [digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1)];
}

export function fixedNumeral(decimal: Decimal): string {
  const [whole, fraction] = fixedParts(decimal);
  return fraction ? `${whole}.${fraction}` : whole;
}

/** The mantissa as text, padded with zeros to `least` digits. */
export function mantissaOf({ digits }: Decimal, least = 1): string {
  const all = digits.padEnd(least, '0');
  return all.length > 1 ? `${all[0]}.${all.slice(1)}` : all;
}

export function exponentNumeral(decimal: Decimal, least = 1): string {
  return `${mantissaOf(decimal, least)}E${wholeNumeral(decimal.exponent)}`;
}

/** The magnitude in units of the last place, or NaN where floats cannot be trusted to round it. */
export function inUnits(number: number, places: number): number {
  const scaled = Math.abs(number) * (places <= SCALED_DIGITS ? POWERS[places] : NaN);
  const units = Math.floor(scaled + 0.5);
  return scaled < 2 ** 31 - 1 && Math.abs(scaled - units) < 0.499 ? units : NaN;
}

/** The magnitude to so many places after the point, with a half going up as it does on paper. */
export function roundedParts(number: number, places: number): [string, string] {
  const units = inUnits(number, places);
  if (units >= 0) {
    const all = String(units).padStart(places + 1, '0');
    return [all.slice(0, all.length - places), all.slice(all.length - places)];
  }
  let { digits, exponent } = decimalOf(number, EXACT_DIGITS);
  const kept = exponent + 1 + places;
  if (kept < digits.length) {
    const rounded = BigInt(digits.slice(0, Math.max(kept, 0))) + (kept >= 0 && digits[kept] >= '5' ? 1n : 0n);
    digits = String(rounded);
    exponent = rounded === 0n ? 0 : digits.length - 1 - places;
  }
  const [whole, fraction] = fixedParts({ digits, exponent });
  return [whole, fraction.padEnd(places, '0')];
}

/** The shortest numeral that reads back as exactly this number. */
export function exactNumeral(number: number): string {
  return String(number).replace('e', 'E').replace('+', '').replaceAll('-', '¯');
}
