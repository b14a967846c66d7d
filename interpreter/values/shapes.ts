// How the shapes of operands go together, and where an item lies in one.
import { fail } from '../errors/errors.ts';
import { countOf, sameShape, SCALAR, type Shape, shapeOf, sizeOf, type Value } from './array.ts';

/** The shape of the result where arrays are paired item by item. One with a single item goes with any. */
export function agreedShape(values: readonly (Value | undefined)[]): Shape {
  let agreed = SCALAR;
  for (const value of values) {
    if (value === undefined) continue;
    const shape = shapeOf(value);
    if (countOf(agreed) === 1) agreed = sizeOf(value) !== 1 || shape.length > agreed.length ? shape : agreed;
    else if (sizeOf(value) !== 1) checkShapes(agreed, shape);
  }
  return agreed;
}

export function checkShapes(a: Shape, b: Shape): void {
  if (!sameShape(a, b)) fail(a.length === b.length ? 'LENGTH' : 'RANK');
}

/** The index, from 0, of the item at this place in the ravel. */
export function coordinatesOf(offset: number, shape: Shape): number[] {
  const coordinates = shape.slice();
  for (let axis = shape.length - 1; axis >= 0; axis--) {
    coordinates[axis] = offset % shape[axis];
    offset = Math.floor(offset / shape[axis]);
  }
  return coordinates;
}
