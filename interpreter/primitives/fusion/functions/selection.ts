// Indexing, compression and searching, fused.
import { countOf, isTextKind, Kind, wider } from '../../../values/array.ts';
import { scalarDyad } from '../../scalar/functions.ts';
import { get, int, op, set } from '../../simd/text.ts';
import { i } from '../../simd/vectors.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code } from '../code/code.ts';
import {
  add,
  atLeast,
  differ,
  less,
  multiply,
  NOUGHT,
  ONE,
  outside,
  productOf,
  subtract,
} from '../code/integers.ts';
import { asInteger, heldLanes, store, widened } from '../code/lanes.ts';
import { paceFor, plain, plainAndFlat } from '../code/loops.ts';
import {
  checkedLengths,
  isSingle,
  itemAt,
  numeric,
  type Operand,
  type Place,
  readAt,
  type Sample,
  single,
  stored,
  uniform,
  view,
} from '../code/operands.ts';
import { apply, dyadMethod } from './methods.ts';
import { ofSampledKind } from './scalars.ts';

/** The most pairs for which comparing them all costs less than a primitive does, and the most that are compared. */
const FEW_PAIRS = 512;
const MOST_PAIRS = 8 * FEW_PAIRS;

/** Indices along an axis of this length, as places from 0. It gives up at one that is out of range. */
function placesFor(code: Code, index: Operand, length: string): Operand {
  const read = (at: Place): string[] => {
    const place = code.hold(
      'i32',
      subtract(asInteger(code, index.read(at)[0], index.kind), int(code.settings.origin)),
    );
    code.giveUpIf(outside(place, length));
    return [i('splat', place)];
  };
  const places = {
    ...numeric(index),
    kind: Kind.Integer,
    read,
    isWide: false,
    isPlain: false,
    known: undefined,
  };
  return isSingle(index) ? single(code, places) : places;
}

/** The items at these places, with a list for each axis. Undefined is all of the axis. */
function selected(
  code: Code,
  source: Operand,
  lists: readonly (Operand | undefined)[],
  sample: Sample,
): Operand {
  const parts = lists.map((list, axis) => list?.lengths ?? [source.lengths[axis]]);
  const isWide = source.isWide && lists[lists.length - 1] === undefined;
  const items = view(source.kind, checkedLengths(code, parts.flat()), sample, isWide, (axes, width) => {
    const rest = [...axes];
    const places = lists.map((list, axis) => {
      const own = rest.splice(0, parts[axis].length);
      return list ? asInteger(code, readAt(list, own)[0], Kind.Integer) : own[0];
    });
    return readAt(source, places, width);
  });
  return { ...items, isPlain: lists.every((list) => list?.isPlain ?? true) };
}

export function index(
  code: Code,
  array: Operand,
  indices: readonly (Operand | undefined)[],
  sample: Sample,
): Operand {
  const source = array.lengths.length > 0 ? plain(code, array) : unsupported();
  const lists = indices.map((each, axis) => each && placesFor(code, each, source.lengths[axis]));
  // With more axes, an index would be checked many times, or never if another list were empty.
  return selected(
    code,
    source,
    lists.length === 1 ? lists : lists.map((list) => list && plain(code, list)),
    sample,
  );
}

/** The places of the ones in a mask of this length. Each place is stored, and only a one moves the count on. */
function placesOfOnes(code: Code, mask: Operand, length: string, sample: Sample): Operand {
  paceFor(code, { ...mask, lengths: [length], isWide: false }, 0);
  const address = code.temporary(Kind.Integer, length);
  const ones = code.variable('i32', NOUGHT);
  code.along(length, 'single', (place) => {
    const truth = asInteger(code, itemAt(mask, place), mask.kind);
    if (mask.kind !== Kind.Boolean) code.giveUpIf(outside(truth, int(2)));
    store(code, address, get(ones), Kind.Integer, 1, [i('splat', place)]);
    code.write(set(ones, add(get(ones), truth)));
  });
  return stored(code, address, Kind.Integer, [get(ones)], sample);
}

export function compress(code: Code, left: Operand, right: Operand, sample: Sample, axis: number): Operand {
  if (numeric(left).lengths.length > 1) unsupported();
  const maskLength = countOf(left.sample.shape);
  let [source] = ofSampledKind(code, [plain(code, right)]);
  if (source.lengths.length === 0)
    source = uniform(code, itemAt(source, NOUGHT), source.kind, [productOf(left.lengths)], sample);
  else if (maskLength !== right.sample.shape[axis] && maskLength !== 1) unsupported();
  const length = source.lengths[axis];
  const mask = maskLength === 1 && right.sample.shape[axis] > 1 ? single(code, left) : left;
  // The one truth value is checked even if there is nothing to choose from.
  if (isSingle(mask)) code.giveUpIf(outside(asInteger(code, itemAt(mask, NOUGHT), mask.kind), int(2)));
  else code.giveUpIf(differ(mask.lengths[0], length));
  const places = placesOfOnes(code, mask, length, sample);
  return selected(
    code,
    source,
    source.lengths.map((_, at) => (at === axis ? places : undefined)),
    sample,
  );
}

/** Searches one by one for each wanted item. `answer` is given its place from 0, which is `count` if it has none. */
function search(
  code: Code,
  list: Operand,
  wanted: Operand,
  sample: Sample,
  kind: Kind,
  answer: (place: string, count: string) => string,
): Operand {
  const pairs = Math.max(1, countOf(list.sample.shape)) * Math.max(1, countOf(wanted.sample.shape));
  if (isTextKind(list.kind) !== isTextKind(wanted.kind) || pairs > FEW_PAIRS) unsupported();
  const among = plainAndFlat(code, list);
  const count = code.hold('i32', productOf(among.lengths));
  const sought = productOf(wanted.lengths);
  for (const number of [count, sought, multiply(count, sought)])
    code.giveUpIf(outside(number, int(MOST_PAIRS)));
  const method = dyadMethod(
    scalarDyad('='),
    isTextKind(list.kind) ? Kind.Integer : wider(list.kind, wanted.kind),
    Kind.Boolean,
  );
  const read = (at: Place): string[] => {
    const item = heldLanes(code, widened(code, wanted.read(at), wanted.kind, method.works, 1));
    const place = code.variable('i32', NOUGHT);
    code.loop((end) => {
      code.write(op(`br_if ${end}`, atLeast(get(place), count)));
      const other = widened(code, [itemAt(among, get(place))], among.kind, method.works, 1);
      code.write(
        op(`br_if ${end}`, op('v128.any_true', apply(code, method, [item, other])[0])),
        set(place, add(get(place), ONE)),
      );
    });
    return [i('splat', answer(get(place), count))];
  };
  return { ...wanted, kind, sample, read, isWide: false, isPlain: false, known: undefined };
}

export const member = (code: Code, left: Operand, right: Operand, sample: Sample): Operand =>
  search(code, right, left, sample, Kind.Boolean, less);

export const indexOf = (code: Code, left: Operand, right: Operand, sample: Sample): Operand =>
  search(code, left, right, sample, Kind.Integer, (place) => add(place, int(code.settings.origin)));
