// Grade, decode and encode of short vectors, fused. Each is worked out at once, into a temporary.
import { countOf, Kind, sameShape, wider } from '../../../values/array.ts';
import { get, int, op, set } from '../../simd/text.ts';
import { i } from '../../simd/vectors.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code } from '../code/code.ts';
import {
  add,
  differ,
  less,
  multiply,
  NOUGHT,
  ONE,
  outside,
  pick,
  productOf,
  subtract,
} from '../code/integers.ts';
import { asInteger, asNumber, fromNumber, store } from '../code/lanes.ts';
import { paceFor, plain } from '../code/loops.ts';
import {
  checkedLengths,
  isSingle,
  itemAt,
  numeric,
  type Operand,
  type Sample,
  single,
  stored,
  uniform,
} from '../code/operands.ts';

/** The most items for which comparing every pair costs less than a primitive does, and the most that are compared. */
const [FEW_GRADED, MOST_GRADED] = [16, 64];

const vector = (operand: Operand): Operand =>
  operand.lengths.length === 1 ? numeric(operand) : unsupported();

/** An item's place in the order is the number of those that go before it. */
export const grade =
  (isDescending: boolean) =>
  (code: Code, right: Operand, sample: Sample): Operand => {
    if (countOf(sample.shape) > FEW_GRADED) unsupported();
    const items = plain(code, vector(right));
    const [count] = items.lengths;
    code.giveUpIf(outside(count, int(MOST_GRADED + 1)));
    const address = code.temporary(Kind.Integer, count);
    const keyAt = (place: string): string => code.hold('f64', asNumber(itemAt(items, place), items.kind));
    code.along(count, 'single', (place) => {
      const key = keyAt(place);
      const before = code.variable('i32', NOUGHT);
      code.along(count, 'single', (other) => {
        const rival = keyAt(other);
        const isAhead = isDescending ? op('f64.gt', rival, key) : op('f64.gt', key, rival);
        code.write(
          set(before, add(get(before), pick(op('f64.eq', key, rival), less(other, place), isAhead))),
        );
      });
      store(code, address, get(before), Kind.Integer, 1, [i('splat', add(place, int(code.settings.origin)))]);
    });
    return stored(code, address, Kind.Integer, items.lengths, sample);
  };

/** The value of one number's digits. A float that is not finite stays so to the end. */
export function decode(code: Code, left: Operand, right: Operand, sample: Sample): Operand {
  if (sample.shape.length > 0) unsupported();
  const digits = vector(right);
  const radices = countOf(numeric(left).sample.shape) === 1 ? single(code, left) : left;
  if (!isSingle(radices) && !sameShape(radices.sample.shape, digits.sample.shape)) unsupported();
  if (!isSingle(radices)) code.giveUpIf(differ(radices.lengths[0], digits.lengths[0]));
  paceFor(code, digits, 0);
  const sum = code.variable('f64', '(f64.const 0)');
  code.along(digits.lengths[0], 'single', (place) => {
    const [radix, digit] = [radices, digits].map((operand) =>
      code.hold('f64', asNumber(itemAt(operand, place), operand.kind)),
    );
    code.write(set(sum, op('f64.add', op('f64.mul', get(sum), radix), digit)));
  });
  const kind = wider(sample.kind, Kind.Integer);
  return uniform(code, fromNumber(code, get(sum), kind), kind, [], sample);
}

/** The digits of integers that are not negative, in radices that are not. */
export function encode(code: Code, left: Operand, right: Operand, sample: Sample): Operand {
  if (sample.kind !== Kind.Integer || right.lengths.length > 1 || vector(left).kind === Kind.Float)
    unsupported();
  const [radices, numbers] = [left, numeric(right)].map((operand) => plain(code, operand));
  const lengths = checkedLengths(code, [...radices.lengths, ...numbers.lengths]);
  paceFor(code, { ...numbers, lengths, sample }, 0);
  const count = productOf(numbers.lengths);
  const address = code.temporary(Kind.Integer, code.hold('i32', productOf(lengths)));
  code.along(count, 'single', (item) => {
    const rest = code.variable('i32', asInteger(code, itemAt(numbers, item), numbers.kind));
    code.giveUpIf(less(get(rest), NOUGHT));
    code.along(lengths[0], 'single', (done) => {
      const place = code.hold('i32', subtract(subtract(lengths[0], ONE), done));
      const radix = asInteger(code, itemAt(radices, place), radices.kind);
      code.giveUpIf(less(radix, NOUGHT));
      const quotient = code.hold(
        'i32',
        pick(radix, op('i32.div_u', get(rest), pick(radix, radix, ONE)), NOUGHT),
      );
      store(code, address, add(multiply(place, count), item), Kind.Integer, 1, [
        i('splat', subtract(get(rest), multiply(quotient, radix))),
      ]);
      code.write(set(rest, quotient));
    });
  });
  return stored(code, address, Kind.Integer, lengths, sample);
}
