// ⍕ with one argument. Integers are written by digits.ts.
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
import { NumberType, typeOf } from '../values/number-types.ts';
import { wholeNumeral } from '../values/numerals.ts';
import type { Settings } from '../values/settings.ts';
import { textVector } from '../values/text.ts';
import { measureIntegers, writeIntegers } from './digits.ts';

/** Copies text into a character array. It must have one code unit to a character, as numerals do. */
export function writeText(text: string, target: Data, at: number): void {
  for (let offset = 0; offset < text.length; offset++) target[at + offset] = text.charCodeAt(offset);
  countWork(text.length);
}

function formatVector(vector: AplArray, { dialect: { layout }, digits }: Settings): AplArray {
  const { data } = vector;
  const isFraction = typeOf(vector) === NumberType.Fraction;
  const gaps = Math.max(0, data.length - 1) * layout.gap.length;
  requireRoom(data.length + gaps);
  const integers = measureIntegers(data);
  if (integers && layout.numeral(integers.largest, digits, isFraction) === wholeNumeral(integers.largest)) {
    const text = allocateFilled(Kind.ByteText, [integers.length + gaps]);
    writeIntegers(data, 0, layout.gap.length, text.data as Uint8Array);
    return text;
  }
  const parts: string[] = [];
  let length = 0;
  inChunks(data.length, (from, to) => {
    const part = Array.from(data.subarray(from, to), (item) => layout.numeral(item, digits, isFraction)).join(
      layout.gap,
    );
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
  if (value.shape.length <= 1) return formatVector(value, settings);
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
