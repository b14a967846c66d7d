// Copying a view of an array that has a step for each axis, a plane at a time.
// Axes that follow on from each other are joined. A plane has the last axis and, unless that makes it smaller than
// SMALL_PLANE (64) items, the other along which the source's items are closest.
// Methods for a plane:
// - rows whose items are adjacent: a copy of rows;
// - from MIN_IN_PLACE (16) items in the arena: a kernel, in squares of side BAND (256). From FEWEST_TILED (256)
//   items, a transpose with a vector's items each way is done by shuffles, unless they are floats;
// - otherwise: a loop of its own for each kind, which does four rows of a transpose at once.
import {
  allocateToFill,
  type AplArray,
  asValue,
  countOf,
  type Data,
  ITEM_BYTES,
  type Shape,
  type Value,
} from '../../values/array.ts';
import { countWork, POLL_INTERVAL } from '../../values/budget.ts';
import { kernelsByWidth } from '../simd/in-place.ts';
import { copyRows, sourceAddress } from '../simd/runs.ts';
import { TRANSPOSE } from '../simd/shuffles.ts';
import { specialise } from '../support/specialise.ts';

const STRIDED = kernelsByWidth('strided');
/** The lines of the cache that a square reads from stay there until its next row needs them. */
const BAND = 256;
const SMALL_PLANE = 64;
const FEWEST_TILED = 256;
const VECTOR_BYTES = 16;

const strideLoop = specialise(
  (data: Data, from: number, step: number, out: Data, to: number, count: number) => {
    for (const end = to + count; to < end; to++, from += step) out[to] = data[from];
  },
);

/** Each line of the cache that is fetched serves four times. */
const fourRowsLoop = specialise(
  (data: Data, from: number, step: number, out: Data, to: number, count: number, toStep: number) => {
    for (const end = to + count; to < end; to++, from += step) {
      out[to] = data[from];
      out[to + toStep] = data[from + 1];
      out[to + 2 * toStep] = data[from + 2];
      out[to + 3 * toStep] = data[from + 3];
    }
  },
);

/** Makes `rows` runs of `count` items, which lie `step` apart in the source. Each array has its own step from row to row. */
// prettier-ignore
export function copyPlane(
  source: AplArray, from: number, fromStep: number, step: number, target: AplArray, to: number, toStep: number, rows: number, count: number,
): void {
  if (step === 1) return copyRows(source, from, fromStep, target, to, toStep, rows, count);
  const { kind } = source;
  const address = sourceAddress(source, target, rows * count);
  const bytes = ITEM_BYTES[kind];
  const isTiled = bytes < 8 && fromStep === 1 && rows * count >= FEWEST_TILED;
  const longest = rows === 1 || address < 0 ? POLL_INTERVAL : BAND;
  for (let edge = 0; edge < count; edge += longest) {
    const width = Math.min(longest, count - edge);
    for (let top = 0, height; top < rows; top += height) {
      const start = from + top * fromStep + edge * step;
      const place = to + top * toStep + edge;
      height = address >= 0 ? Math.min(BAND, rows - top) : fromStep === 1 && top + 4 <= rows ? 4 : 1;
      // prettier-ignore
      if (address >= 0 && isTiled && Math.min(height, width) * bytes >= VECTOR_BYTES)
        TRANSPOSE[kind]()(address + start * bytes, step * bytes, target.address + place * bytes, toStep * bytes, height, width);
      else if (address >= 0)
        STRIDED[kind]()(address + start * bytes, fromStep * bytes, target.address + place * bytes, toStep * bytes, height, width * bytes, step * bytes);
      else if (height === 4) fourRowsLoop(kind)(source.data, start, step, target.data, place, width, toStep);
      else strideLoop(kind)(source.data, start, step, target.data, place, width);
      countWork(height * width);
    }
  }
}

export const stepsOf = (shape: Shape): number[] => shape.map((_, axis) => countOf(shape, axis + 1));

export interface StridedView {
  readonly array: AplArray;
  readonly start: number;
  readonly steps: readonly number[];
}

/** An axis of a box, with its step in each array. */
interface Axis {
  length: number;
  readonly from: number;
  readonly to: number;
}

/** The axes, last first. There are at least two, and the target's step along the first of them is 1. */
function axesOf(box: Shape, source: StridedView, target: StridedView): Axis[] {
  const axes: Axis[] = [{ length: 1, from: 1, to: 1 }];
  for (let at = box.length - 1; at >= 0; at--) {
    const axis = { length: box[at], from: source.steps[at], to: target.steps[at] };
    const inner = axes[axes.length - 1];
    if (axis.length === 1) continue;
    if (inner.length === 1 && axis.to === 1) axes[0] = axis;
    else if (axis.from === inner.length * inner.from && axis.to === inner.length * inner.to)
      inner.length *= axis.length;
    else axes.push(axis);
  }
  if (axes.length === 1) axes.push({ length: 1, from: 0, to: 0 });
  return axes;
}

/** Copies a box of items of this shape. The target's last step must be 1. */
export function copyBox(box: Shape, source: StridedView, target: StridedView): void {
  if (box.includes(0)) return;
  const [across, ...others] = axesOf(box, source, target);
  let down = others.reduce((best, axis) => (axis.from < best.from ? axis : best));
  if (down.length * across.length < SMALL_PLANE)
    down = others.reduce((best, axis) => (axis.length > best.length ? axis : best));
  const outer = others.filter((axis) => axis !== down);
  const place = outer.map(() => 0);
  for (let from = source.start, to = target.start; ;) {
    copyPlane(
      source.array,
      from,
      down.from,
      across.from,
      target.array,
      to,
      down.to,
      down.length,
      across.length,
    );
    let at = 0;
    for (; at < outer.length && ++place[at] === outer[at].length; at++) {
      from -= (place[at] - 1) * outer[at].from;
      to -= (place[at] - 1) * outer[at].to;
      place[at] = 0;
    }
    if (at === outer.length) return;
    from += outer[at].from;
    to += outer[at].to;
  }
}

export function copyOfView(shape: Shape, source: StridedView): Value {
  const out = allocateToFill(source.array.kind, shape);
  copyBox(shape, source, { array: out, start: 0, steps: stepsOf(shape) });
  return asValue(out);
}
