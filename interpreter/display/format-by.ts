// ⍕ with two arguments. The usual fixed fields are written by digits.ts.
import { fail } from '../errors/errors.ts';
import { numeric, wholeList } from '../values/arguments.ts';
import { allocateFilled, type AplArray, type Data, Kind, type Value } from '../values/array.ts';
import { countWork } from '../values/budget.ts';
import {
  decimalOf,
  EXPONENT_PLACES,
  inUnits,
  mantissaOf,
  roundedParts,
  signOf,
  wholeNumeral,
} from '../values/numerals.ts';
import type { Settings } from '../values/settings.ts';
import { writeUnits } from './digits.ts';
import { writeText } from './format.ts';

/**
 * The most places in a field, which keeps its text small. No double has more digits than this on either side
 * of the point.
 */
export const MAX_PLACES = 400;

/**
 * A number as text. `precision` is places after the point, or if negative, significant digits in exponent
 * form.
 */
function numeralTo(number: number, precision: number): string {
  if (precision < 0) {
    const decimal = decimalOf(number, -precision);
    return `${signOf(number)}${mantissaOf(decimal, -precision)}E${wholeNumeral(decimal.exponent)}`;
  }
  const [whole, fraction] = roundedParts(number, precision);
  const numeral = fraction ? `${whole}.${fraction}` : whole;
  return number < 0 && /[1-9]/.test(numeral) ? `¯${numeral}` : numeral;
}

/** Writes the usual case of a fixed field, without making a string. Returns false for any other case. */
function writeFixed(number: number, { width, precision }: Field, target: Uint8Array, end: number): boolean {
  const units = precision < 0 ? NaN : inUnits(number, precision);
  if (Number.isNaN(units)) return false;
  const at = writeUnits(units, precision, number < 0 && units > 0, target, end);
  countWork(width);
  return end - at <= width || fail('DOMAIN');
}

/** How many columns the exponent takes, its E included. */
const exponentLength = (numeral: string): number =>
  numeral.includes('E') ? numeral.length - numeral.indexOf('E') : 0;

interface Field {
  width: number;
  readonly precision: number;
  /** Room kept for the longest exponent, so that the E's line up. */
  exponent: number;
}

function fieldsOf(control: number[], columns: number): Field[] {
  const pairs = control.length === 1 ? [0, control[0]] : control;
  if (pairs.length !== 2 && pairs.length !== 2 * columns) fail('LENGTH');
  return Array.from({ length: pairs.length / 2 }, (_, at) => {
    const [width, precision] = [pairs[2 * at], pairs[2 * at + 1]];
    return width < 0 || Math.abs(precision) > MAX_PLACES ? fail('DOMAIN') : { width, precision, exponent: 0 };
  });
}

/**
 * Finds the exponent's room, and the width where it was given as 0: the widest item and a blank.
 * In exponent form, that width keeps places for a sign and a whole exponent, as a matrix's display does.
 */
function measure(field: Field, data: Data, first: number, step: number): void {
  let widest = 0;
  if (field.width === 0 && field.precision < 0) {
    widest = numeralTo(-1, field.precision).indexOf('E');
    field.exponent = 1 + EXPONENT_PLACES;
  }
  for (let at = first; at < data.length; at += step) {
    const numeral = numeralTo(data[at], field.precision);
    field.exponent = Math.max(field.exponent, exponentLength(numeral));
    widest = Math.max(widest, numeral.length - exponentLength(numeral));
    countWork(16);
  }
  field.width ||= widest + field.exponent + 1;
}

/** Below this, every item has so little before its point that a field of no given width keeps only one blank. */
const SMALL = 0.5;

/** Like `measure`, where the exponent always has its places, and a sign takes one of two blanks. */
function measureRoomily(field: Field, { kind, data }: AplArray, first: number, step: number): void {
  let largest = 0;
  for (let at = first; at < data.length; at += step) largest = Math.max(largest, Math.abs(data[at]));
  countWork(data.length / step);
  if (field.precision < 0) {
    if (field.width === 0) measure(field, data, first, step);
    field.exponent = Math.max(field.exponent, 1 + EXPONENT_PLACES);
  } else
    field.width ||=
      numeralTo(largest, field.precision).length + (kind === Kind.Boolean || largest < SMALL ? 1 : 2);
}

export function formatBy(control: Value, value: Value, settings: Settings): Value {
  const array = numeric(value);
  const { shape, data } = array;
  const { hasRoomyFields } = settings.dialect.layout;
  const columns = shape[shape.length - 1] ?? 1;
  const fields = fieldsOf(wholeList(control, settings, Math.max(2, 2 * columns)), columns);
  fields.forEach((field, at) => {
    if (hasRoomyFields) measureRoomily(field, array, at, fields.length);
    else if (field.width === 0 || (field.precision < 0 && shape.length > 1))
      measure(field, data, at, fields.length);
  });
  const width =
    fields.length === 1 ? columns * fields[0].width : fields.reduce((sum, field) => sum + field.width, 0);
  const result = allocateFilled(Kind.ByteText, [...shape.slice(0, -1), width]);
  const text = result.data as Uint8Array;
  for (let at = 0, end = 0, next = 0; at < data.length; at++) {
    const field = fields[next];
    if (++next === fields.length) next = 0;
    end += field.width;
    if (writeFixed(data[at], field, text, end)) continue;
    const numeral = numeralTo(data[at], field.precision);
    const padding = field.exponent && Math.max(0, field.exponent - exponentLength(numeral));
    if (numeral.length + (hasRoomyFields ? padding : 0) > field.width) fail('DOMAIN');
    const trailing = Math.min(padding, field.width - numeral.length);
    // In exponent form, zero is its first digit alone.
    const shown = data[at] === 0 && field.precision < 0 ? '0' : numeral;
    writeText(shown, text, end - trailing - numeral.length);
  }
  return result;
}
