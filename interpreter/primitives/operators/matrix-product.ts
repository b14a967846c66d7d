// `+.×` on matrices, four rows by four columns at a time, so that each item loaded is used four times.
import { allocateFloats, type Data } from '../../values/array.ts';
import { spend } from '../../values/budget.ts';

const SIDE = 4;

export const worthBlocking = (rows: number, length: number, columns: number): boolean =>
  rows >= SIDE && columns >= SIDE && length >= SIDE && rows * length * columns >= 4096;

/** Copies strips of four lines so that the kernel reads each in order. The last strip is padded with zeros. */
function pack(data: Data, lines: number, lineStep: number, length: number, step: number): Float64Array {
  const packed = allocateFloats(Math.ceil(lines / SIDE) * SIDE * length);
  for (let line = 0; line < lines; line++) {
    const start = (line - (line % SIDE)) * length + (line % SIDE);
    for (let at = 0; at < length; at++) packed[start + at * SIDE] = data[line * lineStep + at * step];
    spend(length);
  }
  return packed;
}

// prettier-ignore
function multiplyStrips(a: Float64Array, aStart: number, b: Float64Array, bStart: number, length: number, tile: Float64Array): void {
  let s00 = 0, s01 = 0, s02 = 0, s03 = 0, s10 = 0, s11 = 0, s12 = 0, s13 = 0;
  let s20 = 0, s21 = 0, s22 = 0, s23 = 0, s30 = 0, s31 = 0, s32 = 0, s33 = 0;
  for (let at = (length - 1) * SIDE; at >= 0; at -= SIDE) {
    const b0 = b[bStart + at], b1 = b[bStart + at + 1], b2 = b[bStart + at + 2], b3 = b[bStart + at + 3];
    let x = a[aStart + at];
    s00 += x * b0; s01 += x * b1; s02 += x * b2; s03 += x * b3;
    x = a[aStart + at + 1];
    s10 += x * b0; s11 += x * b1; s12 += x * b2; s13 += x * b3;
    x = a[aStart + at + 2];
    s20 += x * b0; s21 += x * b1; s22 += x * b2; s23 += x * b3;
    x = a[aStart + at + 3];
    s30 += x * b0; s31 += x * b1; s32 += x * b2; s33 += x * b3;
  }
  tile.set([s00, s01, s02, s03, s10, s11, s12, s13, s20, s21, s22, s23, s30, s31, s32, s33]);
}

export function multiplyMatrices(
  a: Data,
  b: Data,
  out: Data,
  rows: number,
  length: number,
  columns: number,
): void {
  const left = pack(a, rows, length, length, 1);
  const right = pack(b, columns, 1, length, columns);
  const tile = new Float64Array(SIDE * SIDE);
  for (let row = 0; row < rows; row += SIDE) {
    for (let column = 0; column < columns; column += SIDE) {
      multiplyStrips(left, row * length, right, column * length, length, tile);
      for (let down = 0; down < SIDE && row + down < rows; down++) {
        for (let across = 0; across < SIDE && column + across < columns; across++) {
          out[(row + down) * columns + column + across] = tile[down * SIDE + across];
        }
      }
      spend(length * SIDE);
    }
  }
}
