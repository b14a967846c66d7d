// Dollar format, `$`. Each column of each argument is formatted by the next field, and the fields start again
// as needed.
import { codesOf, widthOf } from '../characters/codes.ts';
import { fail } from '../errors/errors.ts';
import {
  allocateFilled,
  type AplArray,
  asArray,
  countOf,
  type Data,
  isText,
  Kind,
  kindOf,
  sizeOf,
  type Value,
} from '../values/array.ts';
import { charge, countWork } from '../values/budget.ts';
import { decimalOf, EXPONENT_PLACES, exponentNumeral, roundedParts, signOf } from '../values/numerals.ts';
import type { PrimitiveRules } from '../values/settings.ts';
import { stringOf } from '../values/text.ts';
import { type Field, parseFields } from './dollar-fields.ts';

/** Past this many significant digits, places show as underscores before the point and blanks after it. */
const SIGNIFICANT = 18;
const STAR = '*'.charCodeAt(0);

interface Column {
  readonly array: AplArray;
  readonly first: number;
  readonly step: number;
  readonly rows: number;
}

function columnsOf(value: Value): Column[] {
  const array = asArray(value);
  const { shape } = array;
  const step = shape.length > 1 ? shape[shape.length - 1] : 1;
  const rows = shape.length > 1 ? countOf(shape, 0, shape.length - 1) : array.data.length;
  charge(64 * step);
  return Array.from({ length: step }, (_, first) => ({ array, first, step, rows }));
}

const withCommas = (whole: string): string => whole.replace(/\B(?=(.{3})+$)/g, ',');

function fixedText(number: number, { type, places, flags, texts, width }: Field): string {
  const [digits, decimals] = roundedParts(number, places);
  const zero = !/[1-9]/.test(digits + decimals);
  if (zero && flags.includes('B')) return '';
  const negative = number < 0 && !zero;
  const [before, after] = negative ? [texts.M ?? '¯', texts.N ?? ''] : [texts.P ?? '', texts.Q ?? ''];
  const shown =
    digits === '0' ? SIGNIFICANT + decimals.search(/[1-9]|$/) : Math.max(SIGNIFICANT - digits.length, 0);
  const fraction = type === 'F' ? `.${decimals.slice(0, shown).padEnd(places)}` : '';
  let whole = digits.slice(0, SIGNIFICANT).padEnd(digits.length, '_');
  const room = Math.min(width - widthOf(before + fraction + after), 1000);
  const commas = flags.includes('C');
  if (flags.includes('Z')) whole = whole.padStart(commas ? room - Math.floor(room / 4) : room, '0');
  return before + (commas ? withCommas(whole) : whole) + fraction + after;
}

function numberText(number: number, field: Field, isRoomy: boolean): string {
  if (field.type !== 'E') return fixedText(number, field);
  if (number === 0 && field.flags.includes('B')) return '';
  const text = signOf(number) + exponentNumeral(decimalOf(number, field.places), field.places);
  if (!isRoomy) return text;
  // The exponent keeps its places, and zero is its first digit alone.
  return (number === 0 ? '0' : text).padEnd(text.indexOf('E') + 1 + EXPONENT_PLACES);
}

function writeItem(
  target: Data,
  at: number,
  field: Field,
  item: number,
  minus: string,
  isRoomy: boolean,
): void {
  const { width, flags, texts } = field;
  const codes =
    field.type === 'A' ? [item] : codesOf(numberText(item, field, isRoomy).replaceAll('¯', minus));
  if (codes.length > width) return void target.fill(STAR, at, at + width);
  const background = codesOf(texts.R ?? '');
  for (let offset = 0; offset < width && background.length > 0; offset++) {
    target[at + offset] = background[offset % background.length];
  }
  target.set(codes, flags.includes('L') ? at : at + width - codes.length);
}

const takesColumn = (field: Field): boolean => field.type !== 'X' && field.type !== 'T';
const fieldWidth = (field: Field): number => widthOf(field.texts.T ?? '') + field.width;

/** Pairs fields with columns, up to the first editing field for which no column is left. */
function pairWithColumns(fields: Field[], columns: Column[]): [Field, Column | undefined][] {
  const steps: [Field, Column | undefined][] = [];
  let next = 0;
  do {
    for (const field of fields) {
      if (takesColumn(field) && next === columns.length) return steps;
      steps.push([field, takesColumn(field) ? columns[next++] : undefined]);
    }
    charge(64 * fields.length);
  } while (next < columns.length);
  return steps;
}

/**
 * Formats the values by the phrases in `control`. A terminal that spells ¯ out as a mnemonic needs another
 * `minus`, or its columns would not line up.
 */
export function dollarFormat(
  control: Value,
  values: readonly Value[],
  rules: PrimitiveRules,
  minus = '¯',
): Value {
  const columns = values.flatMap(columnsOf);
  const fields = parseFields(stringOf(control), rules);
  const { hasRoomyFields } = rules.layout;
  if (columns.length > 0 && !fields.some(takesColumn)) fail(hasRoomyFields ? 'SYNTAX' : 'DOMAIN');
  if (hasRoomyFields && values.every((value) => sizeOf(value) === 0))
    return allocateFilled(Kind.ByteText, [0, 0]);
  const steps = pairWithColumns(fields, columns);
  const rows = columns.reduce((most, column) => Math.max(most, column.rows), 0);
  const width = steps.reduce((sum, [field]) => sum + fieldWidth(field), 0);
  const isWide = [control, ...values].some((value) => kindOf(value) === Kind.WideText);
  const result = allocateFilled(isWide ? Kind.WideText : Kind.ByteText, [rows, width]);
  let start = 0;
  for (const [field, column] of steps) {
    if (column && column.rows > 0 && isText(column.array) !== (field.type === 'A')) fail('DOMAIN');
    const literal = codesOf(field.texts.T ?? '');
    for (let row = 0; row < (column?.rows ?? rows); row++) {
      const at = row * width + start;
      if (column)
        writeItem(
          result.data,
          at,
          field,
          column.array.data[column.first + row * column.step],
          minus,
          hasRoomyFields,
        );
      else result.data.set(literal, at);
      countWork(32);
    }
    start += fieldWidth(field);
  }
  return result;
}
