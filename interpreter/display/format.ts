// ⍕ with one argument and with two. Integers, and the usual fixed fields, are written by digits.ts.
import { fail } from '../errors/errors.ts';
import { numeric, wholeList } from '../values/arguments.ts';
import {
  allocate,
  allocateFilled,
  type AplArray,
  type Data,
  isText,
  Kind,
  type Value,
} from '../values/array.ts';
import { charge, countWork, inChunks, requireRoom } from '../values/budget.ts';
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
import { textVector } from '../values/text.ts';
import { measureIntegers, writeIntegers, writeUnits } from './digits.ts';

/**
 * The most places in a field, which keeps its text small. No double has more digits than this on either side
 * of the point.
 */
export const MAX_PLACES = 400;

/** Copies text into a character array. It must have one code unit to a character, as numerals do. */
function writeText(text: string, target: Data, at: number): void {
  for (let offset = 0; offset < text.length; offset++) target[at + offset] = text.charCodeAt(offset);
  countWork(text.length);
}

function formatVector({ data }: AplArray, { dialect: { layout }, digits }: Settings): AplArray {
  const gaps = Math.max(0, data.length - 1) * layout.gap.length;
  requireRoom(data.length + gaps);
  const integers = measureIntegers(data);
  if (integers && layout.numeral(integers.largest, digits) === wholeNumeral(integers.largest)) {
    const text = allocateFilled(Kind.ByteText, [integers.length + gaps]);
    writeIntegers(data, 0, layout.gap.length, text.data as Uint8Array);
    return text;
  }
  const parts: string[] = [];
  let length = 0;
  inChunks(data.length, (from, to) => {
    const part = Array.from(data.subarray(from, to), (item) => layout.numeral(item, digits)).join(layout.gap);
    length += part.length + (from > 0 ? layout.gap.length : 0);
    charge(part.length);
    parts.push(part);
  });
  const result = allocate(Kind.ByteText, [length]);
  writeText(parts.join(layout.gap), result.data, 0);
  return result;
}

export function format(value: Value, settings: Settings): Value {
  const { dialect, digits } = settings;
  if (typeof value === 'number') return textVector(dialect.layout.numeral(value, digits));
  if (isText(value)) return value;
  if (value.shape.length === 1) return formatVector(value, settings);
  const columns = dialect.layout.columns(value, digits);
  const result = allocateFilled(
    Kind.ByteText,
    value.shape.with(-1, value.shape[value.shape.length - 1] * columns.width),
  );
  const { data } = value;
  if (columns.areWhole && (value.kind < Kind.Float || measureIntegers(data)))
    writeIntegers(data, columns.width, 0, result.data as Uint8Array);
  else
    for (let at = 0; at < data.length; at++)
      writeText(columns.cell(data[at]), result.data, at * columns.width);
  return result;
}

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

export function formatBy(control: Value, value: Value, settings: Settings): Value {
  const { shape, data } = numeric(value);
  const columns = shape[shape.length - 1] ?? 1;
  const fields = fieldsOf(wholeList(control, settings, Math.max(2, 2 * columns)), columns);
  fields.forEach((field, at) => {
    if (field.width === 0 || (field.precision < 0 && shape.length > 1))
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
    if (numeral.length > field.width) fail('DOMAIN');
    const trailing = Math.min(
      field.exponent && field.exponent - exponentLength(numeral),
      field.width - numeral.length,
    );
    // In exponent form, zero is its first digit alone.
    const shown = data[at] === 0 && field.precision < 0 ? '0' : numeral;
    writeText(shown, text, end - trailing - numeral.length);
  }
  return result;
}
