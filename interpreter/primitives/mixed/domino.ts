// Matrix inverse and matrix divide, by Householder reflections, which give the least-squares
// solution where there are more rows than columns. Columns are kept adjacent in memory.
import { fail } from '../../errors.ts';
import { numeric } from '../../values/arguments.ts';
import {
  allocate,
  allocateFloats,
  type AplArray,
  Kind,
  type Shape,
  unboxed,
  type Value,
} from '../../values/array.ts';
import { spend } from '../../values/budget.ts';
import { finite } from '../scalar/extension.ts';

/** A column that shrinks to this part of its length depends on those before it. */
const SINGULAR = 1e-14;

function dot(a: Float64Array, aAt: number, b: Float64Array, bAt: number, count: number): number {
  // Four sums, so that no addition waits for the one before it.
  let [first, second, third, fourth, at] = [0, 0, 0, 0, 0];
  for (; at + 3 < count; at += 4) {
    first += a[aAt + at] * b[bAt + at];
    second += a[aAt + at + 1] * b[bAt + at + 1];
    third += a[aAt + at + 2] * b[bAt + at + 2];
    fourth += a[aAt + at + 3] * b[bAt + at + 3];
  }
  for (; at < count; at++) first += a[aAt + at] * b[bAt + at];
  return first + second + (third + fourth);
}

function subtractMultiple(
  a: Float64Array,
  aAt: number,
  factor: number,
  b: Float64Array,
  bAt: number,
  count: number,
): void {
  for (let at = 0; at < count; at++) a[aAt + at] -= factor * b[bAt + at];
  spend(count);
}

function byColumns({ data }: AplArray, rows: number, columns: number): Float64Array {
  const out = allocateFloats(data.length);
  for (let row = 0; row < rows && columns > 0; row++) {
    for (let column = 0; column < columns; column++) out[column * rows + row] = data[row * columns + column];
  }
  return out;
}

class Factors {
  /** Above the diagonal, the triangle; on and below it, the reflections' vectors. */
  private readonly packed: Float64Array;
  private readonly diagonal: Float64Array;
  /** A power of two for each column, so that squares neither overflow nor vanish. */
  private readonly scales: Float64Array;
  readonly rows: number;
  readonly columns: number;

  constructor(matrix: AplArray) {
    if (matrix.shape.length > 2) fail('RANK');
    const [rows = 1, columns = 1] = matrix.shape;
    if (rows < columns) fail('LENGTH');
    [this.rows, this.columns] = [rows, columns];
    this.packed = byColumns(matrix, rows, columns);
    this.diagonal = allocateFloats(columns);
    this.scales = allocateFloats(columns);
    for (let column = 0; column < columns; column++) this.factor(column);
  }

  private factor(column: number): void {
    const { packed, rows } = this;
    const items = packed.subarray(column * rows, (column + 1) * rows);
    const largest = items.reduce((most, item) => Math.max(most, Math.abs(item)), 0);
    const scale = (this.scales[column] = 2 ** Math.floor(Math.log2(largest)) || fail('DOMAIN'));
    for (let row = 0; row < rows; row++) items[row] /= scale;
    const length = Math.sqrt(dot(items, 0, items, 0, rows));
    for (let step = 0; step < column; step++) this.reflect(step, packed, column * rows);
    const rest = Math.sqrt(dot(items, column, items, column, rows - column));
    if (!(rest > SINGULAR * length)) fail('DOMAIN');
    this.diagonal[column] = items[column] > 0 ? -rest : rest;
    items[column] -= this.diagonal[column];
  }

  private reflect(step: number, target: Float64Array, start: number): void {
    const { packed, rows } = this;
    const vector = step * rows + step;
    const factor =
      dot(packed, vector, target, start + step, rows - step) / (-this.diagonal[step] * packed[vector]);
    subtractMultiple(target, start + step, factor, packed, vector, rows - step);
  }

  /** Solves for the right-hand side at `start`, which it destroys, into one column of `out`. */
  solve(side: Float64Array, start: number, out: AplArray, column: number, sides: number): void {
    for (let step = 0; step < this.columns; step++) this.reflect(step, side, start);
    for (let step = this.columns - 1; step >= 0; step--) {
      const unknown = side[start + step] / this.diagonal[step];
      subtractMultiple(side, start, unknown, this.packed, step * this.rows, step);
      out.data[step * sides + column] = finite(unknown / this.scales[step]);
    }
  }
}

export function invert(value: Value): Value {
  const matrix = numeric(value);
  const factors = new Factors(matrix);
  const out = allocate(Kind.Float, matrix.shape.toReversed());
  const side = allocateFloats(factors.rows);
  for (let column = 0; column < factors.rows && factors.columns > 0; column++) {
    side.fill(0)[column] = 1;
    factors.solve(side, 0, out, column, factors.rows);
  }
  return unboxed(out);
}

export function divide(left: Value, right: Value): Value {
  const [given, matrix] = [numeric(left), numeric(right)];
  if (given.shape.length > 2 || matrix.shape.length > 2) fail('RANK');
  const [rows = 1, sides = 1] = given.shape;
  if (rows !== (matrix.shape[0] ?? 1)) fail('LENGTH');
  const factors = new Factors(matrix);
  const shape: Shape = [...matrix.shape.slice(1), ...given.shape.slice(1)];
  const out = allocate(Kind.Float, shape);
  const columns = byColumns(given, rows, sides);
  for (let side = 0; side < sides && out.data.length > 0; side++)
    factors.solve(columns, side * rows, out, side, sides);
  return unboxed(out);
}
