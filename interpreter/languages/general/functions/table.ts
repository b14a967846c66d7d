// The primitive functions of the GENERAL dialect that need nothing of the machine, by their glyphs.
import { MAX_WIDTH } from '../../../dialects/settings.ts';
import { dollarFormat } from '../../../display/dollar.ts';
import { displayOf } from '../../../display/printer.ts';
import { fail } from '../../../errors/errors.ts';
import { define, DefinedScalar } from '../../../machine/program-scalars.ts';
import { GLYPHS } from '../../../primitives/glyphs.ts';
import type { Dyad, Monad, Primitive } from '../../../primitives/primitive.ts';
import { applyDyad, applyMonad } from '../../../primitives/scalar/extension.ts';
import {
  SCALAR_DYADS,
  SCALAR_MONADS,
  type ScalarDyad,
  type ScalarMonad,
} from '../../../primitives/scalar/functions.ts';
import { expressionLines } from '../../../syntax/lines.ts';
import { normalise } from '../../../syntax/normalise.ts';
import { sameShape, shapeOf, type Value } from '../../../values/array.ts';
import { charge } from '../../../values/budget.ts';
import {
  extendedItem,
  isFunction,
  isGeneral,
  isScalar,
  isUnit,
  itemAt,
  NestedArray,
  tabulate,
  VOID,
} from '../../../values/nested.ts';
import type { Settings } from '../../../values/settings.ts';
import { agreedShape } from '../../../values/shapes.ts';
import { ravelledText, stringOf, textMatrix, textVector } from '../../../values/text.ts';
import { conformed } from './extension.ts';
import { complement, grading, indexOf, interval, member, same } from './search.ts';
import { controlled, drop, expand, reverse, reverseFirst, take, transpose, unitIndex } from './selection.ts';
import { attach, concealAlong, concealing, ravel, reshape, reveal } from './structure.ts';

function extendedMonad(scalar: ScalarMonad): Monad {
  const monad: Monad = (right, settings) => {
    if (!isGeneral(right)) return applyMonad(scalar, right, settings);
    return isScalar(right)
      ? fail('DOMAIN')
      : tabulate(right.shape, (at) => monad(itemAt(right, at), settings));
  };
  return monad;
}

/**
 * Extends a dyadic scalar function to general arrays. Any two scalars are equal or not; the other scalar
 * functions take neither θ nor programs.
 */
function extendedDyad(scalar: ScalarDyad): Dyad {
  const dyad: Dyad = (left, right, settings) => {
    if (typeof left === 'object' && typeof right === 'object' && !sameShape(left.shape, right.shape))
      [left, right] = conformed([left, right]);
    if (!isGeneral(left) && !isGeneral(right)) return applyDyad(scalar, left, right, settings);
    if (!isScalar(left) || !isScalar(right))
      return tabulate(agreedShape([left, right]), (at) =>
        dyad(extendedItem(left, at), extendedItem(right, at), settings),
      );
    if (scalar.characters !== 'matching') fail('DOMAIN');
    return Number(same(left, right, settings) === (scalar.glyph === '='));
  };
  return dyad;
}

/** The rows of characters of any rank, each split at its new lines. */
export function rowsIn(text: Value): string[] {
  const rank = shapeOf(text).length;
  const rows = rank > 1 ? concealAlong(text, [rank - 1]) : undefined;
  const texts = rows instanceof NestedArray ? rows.items.map(ravelledText) : [ravelledText(text)];
  return texts.flatMap((row) => row.match(/(?:'[^']*'?|⍝[^\r\n]*|[^\r\n])+/g) ?? []);
}

/** Monadic ∇. A vector of character vectors gives the lines as they stand, separators and all. */
const defining: Monad = (right) => {
  if (isFunction(right)) return right;
  if (!(right instanceof NestedArray)) return define(expressionLines(rowsIn(right)));
  return define(right.items.map((line) => normalise(stringOf(line)).trim()));
};

/** What a value looks like: a vector if that is one line, and otherwise a matrix. */
function displayed(value: Value, settings: Settings): Value {
  let charged = 0;
  const text = displayOf(value, { ...settings, width: MAX_WIDTH }, (length) => {
    charge(4 * (length - charged));
    charged = length;
  });
  const lines = text.slice(0, -1).split('\n');
  return lines.length === 1 ? textVector(lines[0]) : textMatrix(lines);
}

function classic(glyph: string): Required<Pick<Primitive, 'monad' | 'dyad'>> {
  const { monad, dyad } = GLYPHS.get(glyph) ?? {};
  const checked = (value: Value): Value => (isGeneral(value) ? fail('DOMAIN') : value);
  return {
    monad: (right, settings) => (monad ?? fail('DEFN'))(checked(right), settings),
    dyad: (left, right, settings) => (dyad ?? fail('DEFN'))(checked(left), checked(right), settings),
  };
}

const FORMAT = classic('⍕');
const format: Monad = (right, settings) => (isGeneral(right) ? displayed : FORMAT.monad)(right, settings);

const characterForm: Monad = (right, settings) => {
  if (!isUnit(right) || !isFunction(right)) return format(right, settings);
  return right instanceof DefinedScalar && !right.definition.locked
    ? textMatrix(right.lines)
    : fail('DOMAIN');
};

const MIXED: Record<string, Primitive> = {
  '⍴': { monad: GLYPHS.get('⍴')?.monad, dyad: reshape },
  '⍪': { dyad: classic('⍪').dyad },
  ',': { monad: ravel, dyad: attach, axis: 'both' },
  '⊂': { monad: concealing, axis: 'monad' },
  '⊃': { monad: reveal, axis: 'monad' },
  '⌷': { monad: (right) => right, dyad: unitIndex, axis: 'dyad' },
  '↑': { dyad: take, axis: 'dyad' },
  '↓': { dyad: drop, axis: 'dyad' },
  '/': { dyad: controlled('/'), axis: 'dyad' },
  '⌿': { dyad: controlled('⌿'), axis: 'dyad' },
  '\\': { dyad: expand('\\'), axis: 'dyad' },
  '⍀': { dyad: expand('⍀'), axis: 'dyad' },
  '⌽': { monad: reverse, dyad: controlled('⌽'), axis: 'both' },
  '⊖': { monad: reverseFirst, dyad: controlled('⊖'), axis: 'both' },
  '⍉': { monad: transpose, dyad: controlled('⍉') },
  '⍳': { monad: interval, dyad: indexOf },
  '∊': { dyad: member },
  '~': { dyad: complement },
  '≡': { dyad: (left, right, settings) => Number(same(left, right, settings)) },
  '⍋': { monad: grading(false), dyad: classic('⍋').dyad, axis: 'monad' },
  '⍒': { monad: grading(true), dyad: classic('⍒').dyad, axis: 'monad' },
  '∇': { monad: defining },
  '⊤': { monad: characterForm, dyad: classic('⊤').dyad },
  '⊥': { dyad: classic('⊥').dyad },
  '∃': { monad: (right) => Number(right !== VOID), dyad: (left, right) => (right === VOID ? left : right) },
  // Under an operator its operands are past changing, so it cannot wait.
  '⍵': { dyad: (left, right, settings) => (isWaitOver(left, right, settings) ? left : fail('DEADLOCK')) },
  '⌹': classic('⌹'),
  '⍕': { monad: format, dyad: FORMAT.dyad },
  '?': { dyad: classic('?').dyad },
  $: {
    dyad: (left, right, settings) =>
      dollarFormat(left, [isGeneral(right) ? fail('DOMAIN') : right], settings.dialect),
  },
};

/**
 * Whether `left ⍵ right` can go on. The thesis waits for a scalar to be the same as `1↑Q`, so the rank of a
 * single item does not count.
 */
export function isWaitOver(left: Value, right: Value, settings: Settings): boolean {
  const single = (value: Value): Value =>
    shapeOf(value).every((length) => length === 1) ? itemAt(value, 0) : value;
  return (
    same(left, right, settings) ||
    (isUnit(left) !== isUnit(right) && same(single(left), single(right), settings))
  );
}

function rowFor(glyph: string): [string, Primitive] {
  const [monad, dyad] = [SCALAR_MONADS.get(glyph), SCALAR_DYADS.get(glyph)];
  return [glyph, { monad: monad && extendedMonad(monad), dyad: dyad && extendedDyad(dyad), ...MIXED[glyph] }];
}

export const FUNCTIONS: ReadonlyMap<string, Primitive> = new Map(
  [...SCALAR_MONADS.keys(), ...SCALAR_DYADS.keys(), ...Object.keys(MIXED)].map(rowFor),
);

/**
 * Applies one of `FUNCTIONS`. One that has no description for its operands is a definition error (the thesis,
 * 3.B).
 */
export function applyPureFunction(
  glyph: string,
  index: Value | undefined,
  left: Value | undefined,
  right: Value | undefined,
  settings: Settings,
): Value {
  const { monad, dyad, axis } = FUNCTIONS.get(glyph) ?? fail('SYNTAX');
  const form = left === undefined ? 'monad' : 'dyad';
  if (right === undefined || (index !== undefined && axis !== 'both' && axis !== form)) fail('DEFN');
  if (left === undefined) return (monad ?? fail('DEFN'))(right, settings, index);
  return (dyad ?? fail('DEFN'))(left, right, settings, index);
}
