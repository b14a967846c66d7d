// Breed's scalar extension (the thesis, 3.J): a shorter shape gets ones on its left, and an axis of length 1
// is repeated.
import { fail } from '../../../errors/errors.ts';
import { sameShape, type Shape, shapeOf, sizeOf, type Value } from '../../../values/array.ts';
import { gather, placesFor } from './places.ts';

function commonShape(a: Shape, b: Shape): Shape {
  if (a.length < b.length) return commonShape(b, a);
  return a.map((length, axis) => {
    const other = b[axis - (a.length - b.length)] ?? 1;
    return length === 1 ? other : other === 1 || other === length ? length : fail('LENGTH');
  });
}

function repeatedTo(shape: Shape, value: Value): Value {
  const own = shapeOf(value);
  if (sameShape(own, shape)) return value;
  const skipped = shape.length - own.length;
  const places = placesFor(shape, (at) => {
    let place = 1;
    for (let axis = own.length - 1, step = 1; axis >= 0; step *= own[axis--]) {
      const length = shape[skipped + axis];
      if (own[axis] > 1) place += step * (at % length);
      at = Math.floor(at / length);
    }
    return place;
  });
  return gather(value, places);
}

/** The operands, extended to one shape. One with a single item goes with any, and is left as it is. */
export function conformed<Operand extends Value | undefined>(
  operands: readonly Operand[],
): (Operand | Value)[] {
  const isMany = (operand: Value | undefined): operand is Value =>
    operand !== undefined && sizeOf(operand) !== 1;
  const shape = operands.reduce<Shape>(
    (all, each) => (isMany(each) ? commonShape(all, shapeOf(each)) : all),
    [],
  );
  return operands.map((operand) => (isMany(operand) ? repeatedTo(shape, operand) : operand));
}
