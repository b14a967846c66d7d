// How the arguments of an inner product or a decode go together.
import { fail } from '../../errors/errors.ts';
import { type AplArray, countOf, type Shape } from '../../values/array.ts';

/**
 * The lengths and steps of an inner product or a decode, which pairs the last axis of one argument with the
 * first of the other. A length of 1 goes with any.
 */
export interface InnerLayout {
  readonly shape: Shape;
  readonly rows: number;
  readonly length: number;
  readonly columns: number;
  /** The step from one row of the left argument to the next. */
  readonly rowStep: number;
  /** The step along the shared axis, in each argument. */
  readonly leftStep: number;
  readonly rightStep: number;
}

/** The axes of two shapes, but for the last `lost` of one and the first `lost` of the other. */
export function joinedShape(a: Shape, b: Shape, lost = 0): Shape {
  const [leftRank, rightRank] = [a.length - lost, b.length - lost];
  if (leftRank === 1 && rightRank === 1) return [a[0], b[lost]];
  if (leftRank === 1 && rightRank <= 0) return [a[0]];
  const shape: number[] = [];
  for (let axis = 0; axis < leftRank; axis++) shape.push(a[axis]);
  for (let axis = lost; axis < b.length; axis++) shape.push(b[axis]);
  return shape;
}

export function innerLayout(a: AplArray, b: AplArray): InnerLayout {
  const leftLength = a.shape.length === 0 ? 1 : a.shape[a.shape.length - 1];
  const rightLength = b.shape.length === 0 ? 1 : b.shape[0];
  if (leftLength !== rightLength && leftLength !== 1 && rightLength !== 1) fail('LENGTH');
  const columns = countOf(b.shape, 1);
  return {
    shape: joinedShape(a.shape, b.shape, 1),
    rows: countOf(a.shape, 0, a.shape.length - 1),
    length: leftLength === 1 ? rightLength : leftLength,
    columns,
    rowStep: leftLength,
    leftStep: leftLength === 1 ? 0 : 1,
    rightStep: rightLength === 1 ? 0 : columns,
  };
}
