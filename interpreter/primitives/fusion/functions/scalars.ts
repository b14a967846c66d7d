// The scalar functions, fused. They use the rows of the SIMD kernels, and call the function's own definition
// for an item that its row cannot do, or where there is no row.
import { countOf, isTextKind, Kind, sameShape, wider } from '../../../values/array.ts';
import { kernelsFor } from '../../scalar/extension.ts';
import { resultKind, type ScalarDyad, type ScalarMonad, type Yields } from '../../scalar/functions.ts';
import { type Row, ROWS } from '../../simd/scalar-rows.ts';
import { get, op, set } from '../../simd/text.ts';
import { and, asFloats, f, floats, integers, lowWords, or, rounded } from '../../simd/vectors.ts';
import { type Code, unsupported } from '../code/code.ts';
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

const LETTERS = 'bif';
/** The most items for which calls out of WebAssembly cost less than a primitive does. */
const MOST_CALLS = 32;
/** An infinity or NaN in an argument of these shows in the result, and a misfit of theirs is always one. */
const ARITHMETIC = ['+', '-', '×'];

/** A function, for arguments and a result of certain kinds. */
export interface Method {
  /** The name of its row, and that by which it is imported. */
  readonly name: string;
  readonly definition: string;
  readonly row: Row | undefined;
  /** The kinds that it takes its arguments as, and gives. */
  readonly works: Kind;
  readonly gives: Kind;
}

function methodOf(name: string, definition: string, least: Kind, gives: Kind): Method {
  for (let works = least; works <= Kind.Float; works++) {
    const row = (ROWS[LETTERS[works] + LETTERS[gives]] as Partial<Record<string, Row>> | undefined)?.[name];
    if (row) return { name, definition, row, works, gives };
  }
  return { name, definition, row: undefined, works: Kind.Float, gives };
}

export function dyadMethod(
  dyad: ScalarDyad,
  widest: Kind,
  gives: Kind,
  left?: number,
  right?: number,
): Method {
  // The relations' rows for Booleans work on bytes.
  const least = dyad.characters && widest !== Kind.Float ? Kind.Integer : widest;
  const method = methodOf(kernelsFor(dyad, left, right, gives).name, `dyad${dyad.id}`, least, gives);
  return method.row ? method : methodOf(dyad.glyph, method.definition, least, gives);
}

const SINGLE = { offset: NOUGHT, width: 1 } as const;

/** Applies a function to items of the kind that it works in. */
export function apply(code: Code, method: Method, given: readonly Lanes[], at: Place = SINGLE): Lanes {
  const { name, definition, row, works, gives } = method;
  const operands = given.map((lanes) => heldLanes(code, lanes));
  const defined = (): string => {
    const numbers = operands.map(([vector]) => asNumber(vector, works));
    return fromNumber(
      code,
      code.call(definition, { takes: numbers.map(() => 'f64'), gives: ['f64'] }, ...numbers),
      gives,
    );
  };
  if (!row) return [defined()];
  const [formula, misfit] = row;
  const isArithmetic = ARITHMETIC.includes(name);
  const misfits: string[] = [];
  const results = operands[0].map((first, half) => {
    const values = {
      a: first,
      b: operands[operands.length - 1][half],
      tolerance: floats(code.settings.tolerance),
    };
    const filled = (text: string): string =>
      text
        .replaceAll(get('reciprocal'), f('div', floats(1), asFloats(first)))
        .replace(/\(local\.get \$(a|b|tolerance)\)/g, (_, local: keyof typeof values) => values[local]);
    code.variable('v128', undefined, 't');
    const result = get(code.variable('v128', filled(formula)));
    if (misfit && !(isArithmetic && works === Kind.Float && at.isChecked))
      misfits.push(filled(misfit).replaceAll(get('r'), result));
    return result;
  });
  const lanes = packed(results, works, gives);
  if (misfits.length === 0) return lanes;
  const isMisfit = op(
    'v128.any_true',
    misfits.reduce((some, more) => or(some, more)),
  );
  if (at.width === 4) code.goSinglyIf(isMisfit);
  else if (isArithmetic && works === Kind.Float) code.giveUpIf(isMisfit);
  else {
    const result = code.variable('v128', lanes[0]);
    code.when(isMisfit, () => code.write(set(result, defined())));
    return [get(result)];
  }
  return lanes;
}

/** A row's results as lanes of the kind that it gives. */
function packed(results: Lanes, works: Kind, gives: Kind): Lanes {
  if (gives === Kind.Float) return results;
  const halves = gives === Kind.Integer ? results.map(rounded) : results;
  const vector = works === Kind.Float ? lowWords(halves[0], halves[halves.length - 1]) : results[0];
  return [gives === Kind.Boolean ? and(vector, integers(1)) : vector];
}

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
  return applied(code, dyad.yields, operands, lengths, sample, (widest, gives) =>
    dyadMethod(dyad, widest, gives, left.known, right.known),
  );
}
