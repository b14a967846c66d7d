// The scalar functions on whole operands: the kinds that they work in and give, and how their shapes agree.
import { countOf, isTextKind, Kind, sameShape, wider } from '../../../values/array.ts';
import { resultKind, type ScalarDyad, type ScalarMonad, type Yields } from '../../scalar/functions.ts';
import { get, op, set } from '../../simd/text.ts';
import { f, floats, or } from '../../simd/vectors.ts';
import { unsupported } from '../../support/unsupported.ts';
import type { Code } from '../code/code.ts';
import { differ, either, NOUGHT, ONE, productOf, same } from '../code/integers.ts';
import { asNumber, fromNumber, heldLanes, type Lanes, MISFITS, widened } from '../code/lanes.ts';
import {
  isNumber,
  isSingle,
  numeric,
  type Operand,
  type Place,
  type Sample,
  single,
  uniform,
} from '../code/operands.ts';
import { apply, ARITHMETIC, dyadMethod, type Method, methodOf, SINGLE } from './methods.ts';

/** The most items for which calls out of WebAssembly cost less than a primitive does. */
const MOST_CALLS = 32;

/**
 * Operands whose widest kind, or `least` if that is wider, is what it was when they were watched. The kind of a
 * number depends on its value, so this gives up where one would make another kind of array.
 */
export function ofSampledKind(code: Code, operands: readonly Operand[], least = Kind.Boolean): Operand[] {
  const kind = operands.reduce((widest, { sample }) => wider(widest, sample.kind), least);
  const varies = (operand: Operand): boolean => isNumber(operand) && operand.known === undefined;
  const numberOf = (operand: Operand): string =>
    code.hold('f64', asNumber(operand.read(SINGLE)[0], operand.kind));
  if (
    kind > least &&
    kind <= Kind.Float &&
    !operands.some((operand) => !varies(operand) && operand.kind === kind)
  ) {
    const needIt = operands.filter(varies).map((operand) => MISFITS[kind - 1](numberOf(operand)));
    code.giveUpIf(same(needIt.reduce(either, NOUGHT), NOUGHT));
  }
  return operands.map((operand) =>
    varies(operand) && operand.kind > kind
      ? uniform(code, fromNumber(code, numberOf(operand), kind), kind, [], operand.sample)
      : operand,
  );
}

/** Floats that stand for integers which overflowed. It gives up unless one did, for then they would be integers. */
function overflowed(code: Code, operand: Operand): Operand {
  const evidence = code.variable('v128');
  code.finalChecks.push(same(op('v128.any_true', get(evidence)), NOUGHT));
  const read = (at: Place): Lanes => {
    const lanes = heldLanes(code, operand.read({ ...at, isChecked: false }));
    for (const x of lanes)
      code.write(
        set(
          evidence,
          or(get(evidence), or(f('gt', f('abs', x), floats(2 ** 31)), f('ne', x, f('floor', x)))),
        ),
      );
    return lanes;
  };
  return { ...operand, read };
}

function applied(
  code: Code,
  yields: Yields,
  given: readonly Operand[],
  lengths: readonly string[],
  sample: Sample,
  methodFor: (widest: Kind, gives: Kind) => Method,
): Operand {
  const dependsOnKind = lengths.length > 0 && (yields === 'closed' || yields === 'selects');
  const operands = dependsOnKind
    ? ofSampledKind(code, given, yields === 'closed' ? Kind.Integer : Kind.Boolean)
    : given;
  const widest = operands.map(({ kind }) => (isTextKind(kind) ? Kind.Integer : kind)).reduce(wider);
  const usual = resultKind(yields, widest);
  const kind = wider(usual, sample.kind);
  const method = methodFor(widest, kind);
  if (!method.row && countOf(sample.shape) > MOST_CALLS) unsupported();
  const isChecked = ARITHMETIC.includes(method.name) && method.works === Kind.Float;
  const read = (at: Place): Lanes => {
    const lanes = operands.map((operand) =>
      widened(code, operand.read({ ...at, isChecked }), operand.kind, method.works, at.width),
    );
    return apply(code, method, lanes, at);
  };
  const isWide = method.row !== undefined && operands.every((operand) => operand.isWide);
  const result = {
    kind,
    lengths,
    sample,
    read,
    isWide,
    isPlain: false,
    isFlat: operands.every(({ isFlat }) => isFlat),
  };
  return lengths.length > 0 && kind > usual ? overflowed(code, result) : result;
}

export function scalarMonad(code: Code, monad: ScalarMonad, right: Operand, sample: Sample): Operand {
  return applied(code, monad.yields, [numeric(right)], right.lengths, sample, (widest, gives) =>
    methodOf(monad.kernel, `monad${monad.id}`, widest, gives),
  );
}

/** The operands, with any that is extended made a single, and the lengths of the result. */
function agreed(
  code: Code,
  left: Operand,
  right: Operand,
  { shape }: Sample,
): [Operand[], readonly string[]] {
  const operands = [left, right].map((operand) =>
    sameShape(operand.sample.shape, shape) ? operand : single(code, operand),
  );
  const [a, b] = operands.toSorted(
    (x, y) => Number(isSingle(x)) - Number(isSingle(y)) || y.lengths.length - x.lengths.length,
  );
  if (!isSingle(b)) a.lengths.forEach((length, axis) => code.giveUpIf(differ(length, b.lengths[axis])));
  // Of two singles, the one of higher rank gives the shape.
  else if (b.lengths.length > a.lengths.length) code.giveUpIf(same(productOf(a.lengths), ONE));
  return [operands, a.lengths];
}

export function scalarDyad(
  code: Code,
  dyad: ScalarDyad,
  left: Operand,
  right: Operand,
  sample: Sample,
): Operand {
  const matchesText = dyad.characters === 'matching' && isTextKind(left.kind) && isTextKind(right.kind);
  if (!matchesText) [left, right].forEach(numeric);
  const [operands, lengths] = agreed(code, left, right, sample);
  // A product with a truth value cannot overflow.
  const isMasking =
    dyad.glyph === '×' && operands.some((operand) => operand.kind === Kind.Boolean && !isNumber(operand));
  return applied(code, dyad.yields, operands, lengths, sample, (widest, gives) => {
    const method = dyadMethod(dyad, widest, gives, left.known, right.known);
    return isMasking && method.row && gives === Kind.Integer ? { ...method, row: [method.row[0]] } : method;
  });
}
