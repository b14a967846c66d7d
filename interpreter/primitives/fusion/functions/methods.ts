// Applying a scalar function to items. It uses the function's row of SIMD instructions, and calls its own definition
// for an item that the row cannot do, or where there is no row.
import { Kind } from '../../../values/array.ts';
import { kernelsFor } from '../../scalar/extension.ts';
import { type ScalarDyad } from '../../scalar/functions.ts';
import { type Row, scalarRows } from '../../simd/scalar-rows.ts';
import { get, op, set } from '../../simd/text.ts';
import { and, asFloats, f, floats, integers, lowWords, or, rounded } from '../../simd/vectors.ts';
import { type Code } from '../code/code.ts';
import { NOUGHT } from '../code/integers.ts';
import { asNumber, fromNumber, heldLanes, type Lanes } from '../code/lanes.ts';
import { type Place } from '../code/operands.ts';

const LETTERS = 'bif';
/** An infinity or NaN in an argument of these shows in the result. Their misfits are overflows, or very nearly. */
export const ARITHMETIC = ['+', '-', '×'];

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

/** They are made when first wanted, since most scripts fuse nothing. */
let rows: Partial<Record<string, Partial<Record<string, Row>>>> | undefined;

export function methodOf(name: string, definition: string, least: Kind, gives: Kind): Method {
  for (let works = least; works <= Kind.Float; works++) {
    const row = (rows ??= scalarRows())[LETTERS[works] + LETTERS[gives]]?.[name];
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

export const SINGLE = { offset: NOUGHT, width: 1 } as const;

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
  const bits = misfits.reduce((some, more) => or(some, more));
  const isMisfit = op('v128.any_true', bits);
  if (isArithmetic && at.width === 4) code.giveUpLaterIfAny(bits);
  else if (isArithmetic) code.giveUpIf(isMisfit);
  else if (at.width === 4) code.goSinglyIf(isMisfit);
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
