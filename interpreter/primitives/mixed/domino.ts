// Matrix inverse and matrix divide, by Householder reflections, which give the least-squares
// solution where there are more rows than columns. Columns are kept adjacent in memory.
import { fail } from '../../errors/errors.ts';
import { numeric } from '../../values/arguments.ts';
import {
  allocate,
  allocateFloats,
  type AplArray,
  asValue,
  type Data,
  Kind,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork } from '../../values/budget.ts';
import { finite } from '../scalar/extension.ts';
import { type Kernel, kernelInstance, kernelNamed } from '../simd/instance.ts';

/**
 * The threshold of singularity: a column that shrinks to this part of its length depends on those before it.
 */
const SINGULAR = 1e-14;

function copyColumn(data: Data, column: number, columns: number, target: Float64Array): void {
  for (let row = 0; row < target.length; row++) target[row] = data[row * columns + column];
}

function largestOf(items: Float64Array): number {
  let largest = 0;
  for (let at = 0; at < items.length; at++) if (Math.abs(items[at]) > largest) largest = Math.abs(items[at]);
  return largest;
}

function divideAll(items: Float64Array, divisor: number): void {
  for (let at = 0; at < items.length; at++) items[at] /= divisor;
}

/** The QR factorisation of a matrix. */
class Factors {
  /** The kernels' memory. First the matrix: above the diagonal, the triangle; on and below it, the reflections' vectors. */
  private readonly packed: Float64Array;
  /** The right-hand side that is being solved for. It follows the matrix in `packed`. */
  readonly side: Float64Array;
  private readonly diagonal: Float64Array;
  /** A power of two for each column, so that squares neither overflow nor vanish. */
  private readonly scales: Float64Array;
  private readonly dotKernel: Kernel;
  private readonly subtractKernel: Kernel;
  readonly rows: number;
  readonly columns: number;

  constructor({ shape, data }: AplArray) {
    if (shape.length > 2) fail('RANK');
    const [rows = 1, columns = 1] = shape;
    if (rows < columns) fail('LENGTH');
    [this.rows, this.columns] = [rows, columns];
    const memory = kernelInstance(8 * (data.length + rows));
    this.packed = new Float64Array(memory.buffer, 0, data.length + rows);
    this.side = this.packed.subarray(data.length);
    this.dotKernel = kernelNamed('dot', memory);
    this.subtractKernel = kernelNamed('subtractMultiple', memory);
    this.diagonal = allocateFloats(columns);
    this.scales = allocateFloats(columns);
    for (let column = 0; column < columns; column++) {
      copyColumn(data, column, columns, this.packed.subarray(column * rows, (column + 1) * rows));
      this.factor(column);
    }
  }

  private dot(a: number, b: number, count: number): number {
    return this.dotKernel(8 * a, 8 * b, 8 * count);
  }

  private subtractMultiple(a: number, factor: number, b: number, count: number): void {
    this.subtractKernel(8 * a, factor, 8 * b, 8 * count);
    countWork(count);
  }

  private factor(column: number): void {
    const { packed, rows } = this;
    const start = column * rows;
    const items = packed.subarray(start, start + rows);
    const largest = largestOf(items);
    const scale = (this.scales[column] = 2 ** Math.floor(Math.log2(largest)) || fail('DOMAIN'));
    divideAll(items, scale);
    const length = Math.sqrt(this.dot(start, start, rows));
    for (let step = 0; step < column; step++) this.reflect(step, start);
    const rest = Math.sqrt(this.dot(start + column, start + column, rows - column));
    if (!(rest > SINGULAR * length)) fail('DOMAIN');
    this.diagonal[column] = items[column] > 0 ? -rest : rest;
    items[column] -= this.diagonal[column];
  }

  private reflect(step: number, start: number): void {
    const { packed, rows } = this;
    const vector = step * rows + step;
    const factor = this.dot(vector, start + step, rows - step) / (-this.diagonal[step] * packed[vector]);
    this.subtractMultiple(start + step, factor, vector, rows - step);
  }

  /** Solves for `side`, which it destroys, into one column of `out`. */
  solve(out: AplArray, column: number, sides: number): void {
    const start = this.rows * this.columns;
    for (let step = 0; step < this.columns; step++) this.reflect(step, start);
    for (let step = this.columns - 1; step >= 0; step--) {
      const unknown = this.side[step] / this.diagonal[step];
      this.subtractMultiple(start, unknown, step * this.rows, step);
      out.data[step * sides + column] = finite(unknown / this.scales[step]);
    }
  }
}

export function invert(value: Value): Value {
  const matrix = numeric(value);
  const factors = new Factors(matrix);
  const out = allocate(Kind.Float, matrix.shape.toReversed());
  for (let column = 0; column < factors.rows && factors.columns > 0; column++) {
    factors.side.fill(0)[column] = 1;
    factors.solve(out, column, factors.rows);
  }
  return asValue(out);
}

export function divide(left: Value, right: Value): Value {
  const [given, matrix] = [numeric(left), numeric(right)];
  if (given.shape.length > 2 || matrix.shape.length > 2) fail('RANK');
  const [rows = 1, sides = 1] = given.shape;
  if (rows !== (matrix.shape[0] ?? 1)) fail('LENGTH');
  const factors = new Factors(matrix);
  const shape: Shape = [...matrix.shape.slice(1), ...given.shape.slice(1)];
  const out = allocate(Kind.Float, shape);
  for (let side = 0; side < sides && out.data.length > 0; side++) {
    copyColumn(given.data, side, sides, factors.side);
    factors.solve(out, side, sides);
  }
  return asValue(out);
}
