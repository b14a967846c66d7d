// Items in vectors. Floats are two to a vector, and any other kind is four 32-bit integers. An item by itself fills
// every lane, so the instructions that serve for four serve for one.
import { ITEM_BYTES, Kind } from '../../../values/array.ts';
import { int, op } from '../../simd/text.ts';
import { asFloats, f, floats, highHalf, i, integers } from '../../simd/vectors.ts';
import type { Code, Width } from './code.ts';
import { add, multiply } from './integers.ts';

/** Expressions for one vector, or for the two that four floats take. */
export type Lanes = readonly string[];

export const vectorsFor = (kind: Kind, width: Width): number => (kind === Kind.Float && width === 4 ? 2 : 1);

export const spread = (vector: string, kind: Kind, width: Width): Lanes =>
  new Array<string>(vectorsFor(kind, width)).fill(vector);

export const literal = (number: number, kind: Kind): string =>
  (kind === Kind.Float ? floats : integers)(number);

export const heldLanes = (code: Code, lanes: Lanes): Lanes =>
  lanes.map((vector) => code.hold('v128', vector));

export function widened(code: Code, lanes: Lanes, from: Kind, to: Kind, width: Width): Lanes {
  if (to !== Kind.Float || from === Kind.Float) return lanes;
  const [vector] = heldLanes(code, lanes);
  return width === 1 ? [asFloats(vector)] : [asFloats(vector), asFloats(highHalf(vector))];
}

/** An item by itself, as an f64. */
export const asNumber = (vector: string, kind: Kind): string =>
  kind === Kind.Float ? f('extract_lane 0', vector) : op('f64.convert_i32_s', i('extract_lane 0', vector));

export const truncated = (number: string): string => op('i32.trunc_sat_f64_s', number);

/** For each numeric kind, the condition that it cannot hold an f64. */
export const MISFITS: readonly ((number: string) => string)[] = [
  (number: string): string => op('f64.ne', op('f64.mul', number, number), number),
  (number: string): string => op('f64.ne', op('f64.convert_i32_s', truncated(number)), number),
  (number: string): string => op('f64.ne', op('f64.sub', number, number), '(f64.const 0)'),
];

/** An f64 as an item of this kind. It gives up if the kind cannot hold it. */
export function fromNumber(code: Code, value: string, kind: Kind): string {
  const number = code.hold('f64', value);
  code.giveUpIf(MISFITS[kind](number));
  return kind === Kind.Float ? f('splat', number) : i('splat', truncated(number));
}

/** An item by itself, as an i32. It gives up at a number that is not exactly one. */
export const asInteger = (code: Code, vector: string, kind: Kind): string =>
  code.hold(
    'i32',
    i(
      'extract_lane 0',
      kind === Kind.Float ? fromNumber(code, asNumber(vector, kind), Kind.Integer) : vector,
    ),
  );

/** A vector made of these groups of `bytes` bytes from another. */
export function shuffled(vector: string, bytes: number, groups: readonly number[]): string {
  const places = Array.from(
    { length: 16 },
    (_, at) => groups[Math.floor(at / bytes) % groups.length] * bytes + (at % bytes),
  );
  return op(`i8x16.shuffle ${places.join(' ')}`, vector, vector);
}

/** One of four items, by itself. */
export const laneOf = (lanes: Lanes, at: number): string =>
  lanes.length === 2 ? shuffled(lanes[at >> 1], 8, [at & 1]) : shuffled(lanes[0], 4, [at]);

const addressOf = (base: string, offset: string, kind: Kind): string =>
  add(base, multiply(offset, int(ITEM_BYTES[kind])));

export function load(code: Code, base: string, offset: string, kind: Kind, width: Width): Lanes {
  const address = addressOf(base, offset, kind);
  const bytes = ITEM_BYTES[kind];
  if (width === 1)
    return [
      bytes === 1 ? i('splat', op('i32.load8_u', address)) : op(`v128.load${8 * bytes}_splat`, address),
    ];
  if (bytes === 1)
    return [i('extend_low_i16x8_u', op('i16x8.extend_low_i8x16_u', op('v128.load32_splat', address)))];
  if (bytes === 4) return [op('v128.load', address)];
  const held = code.hold('i32', address);
  return [op('v128.load', held), op('v128.load offset=16', held)];
}

export function store(
  code: Code,
  base: string,
  offset: string,
  kind: Kind,
  width: Width,
  lanes: Lanes,
): void {
  const address = code.hold('i32', addressOf(base, offset, kind));
  const bytes = ITEM_BYTES[kind];
  if (width === 1) code.write(op(`v128.store${8 * bytes}_lane 0`, address, lanes[0]));
  else if (bytes === 1)
    code.write(op('v128.store32_lane 0', address, shuffled(code.hold('v128', lanes[0]), 1, [0, 4, 8, 12])));
  else code.write(...lanes.map((vector, at) => op(`v128.store offset=${16 * at}`, address, vector)));
}
