// Grade up and down, of vectors and of the rows of matrices. Equal items keep their order; there is no fuzz.
// Methods:
// - in the arena, a vector of FEWEST_RANKED (8) to MOST_RANKED (128) items, or a longer one of whole numbers or
//   characters: the kernels of grade-integers.ts;
// - up to MAX_INSERTION_SORT (32) items or rows: insertion sort;
// - in the arena, more rows of whole numbers or characters: the method of grade-lines.ts;
// - a longer vector of floats: the method of grade-floats.ts;
// - otherwise: the radix sort of radix-sorter.ts.
import { fail } from '../../errors/errors.ts';
import {
  allocateToFill,
  type AplArray,
  copyAs,
  type Data,
  integers,
  isText,
  Kind,
  shapeOf,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import type { Settings } from '../../values/settings.ts';
import { asIntegersIfWhole } from '../simd/whole-floats.ts';
import { collated } from '../support/collation.ts';
import { specialise } from '../support/specialise.ts';
import { gradeFloats } from './grade-floats.ts';
import { gradeByRanks, gradeIntegers, MOST_RANKED } from './grade-integers.ts';
import { gradeLines, type Lines } from './grade-lines.ts';
import { gradeMany } from './radix-sorter.ts';

const FEWEST_RANKED = 8;
const MAX_INSERTION_SORT = 32;

const insertionLoop = specialise((data: Data, sign: number, origin: number, order: Data) => {
  for (let at = 0; at < data.length; at++) {
    const item = sign * data[at];
    let place = at;
    for (; place > 0 && item < sign * data[order[place - 1] - origin]; place--)
      order[place] = order[place - 1];
    order[place] = at + origin;
  }
});

function gradeShortVector({ kind, data }: AplArray, descending: boolean, origin: number): AplArray {
  const out = allocateToFill(Kind.Integer, [data.length]);
  insertionLoop(kind)(data, descending ? -1 : 1, origin, out.data);
  return out;
}

function gradeFew(
  { data, count, lineStep, length, step }: Lines,
  descending: boolean,
  origin: number,
): AplArray {
  const precedes = (a: number, b: number): boolean => {
    for (let item = 0; item < length; item++) {
      const difference = data[a * lineStep + item * step] - data[b * lineStep + item * step];
      if (difference !== 0) return difference < 0 !== descending;
      countWork(1);
    }
    return false;
  };
  const out = allocateToFill(Kind.Integer, [count]);
  const order = out.data;
  for (let line = 0; line < count; line++) {
    let place = line;
    for (; place > 0 && precedes(line, order[place - 1] - origin); place--) order[place] = order[place - 1];
    order[place] = line + origin;
  }
  return out;
}

/** Of a matrix, grades the lines that run along `axis`: its rows, unless that is the first. */
export function grade(value: Value, axis: number, descending: boolean, settings: Settings): Value {
  if (shapeOf(value).length === 0 && settings.dialect.isLenient) return integers([settings.origin]);
  if (typeof value === 'number' || value.shape.length === 0 || value.shape.length > 2) fail('RANK');
  const { origin } = settings;
  const count = value.shape.length === 1 ? value.shape[0] : NaN;
  const items = isText(value) ? collated(value) : value;
  const ranked =
    count >= FEWEST_RANKED && count <= MOST_RANKED ? gradeByRanks(items, descending, origin) : undefined;
  if (ranked) return ranked;
  if (count <= MAX_INSERTION_SORT) return gradeShortVector(items, descending, origin);
  const keys =
    count > 0 && items.kind === Kind.Boolean ? copyAs(Kind.Integer, items) : asIntegersIfWhole(items);
  const isIntegerVector = count > MOST_RANKED && keys.kind === Kind.Integer;
  const graded = isIntegerVector ? gradeIntegers(keys, keys !== value, descending, origin) : undefined;
  if (graded) return graded;
  const { data } = keys;
  const [rows, columns = 1] = value.shape;
  const lines: Lines =
    value.shape.length === 2 && axis === 0
      ? { data, count: columns, lineStep: 1, length: rows, step: columns }
      : { data, count: rows, lineStep: columns, length: columns, step: 1 };
  if (lines.count <= MAX_INSERTION_SORT) return gradeFew(lines, descending, origin);
  let quick: Value | undefined;
  if (data instanceof Float64Array)
    quick = lines.length === 1 ? gradeFloats(data, descending, origin) : undefined;
  else if (data.length > 0 && !isIntegerVector) quick = gradeLines(keys, lines, descending, origin);
  return quick ?? gradeMany(lines, descending, origin);
}
