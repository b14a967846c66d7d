// The table of glyphs. The tokeniser, the parser, the help and the checkpoints all learn here what a glyph is.
import { formatBy } from '../display/format-by.ts';
import { format } from '../display/format.ts';
import { axisOf } from '../values/arguments.ts';
import { shapeOf, type Value } from '../values/array.ts';
import type { Settings } from '../values/settings.ts';
import { catenate, catenateFirst } from './mixed/catenate.ts';
import { compress, expand } from './mixed/compress.ts';
import { deal } from './mixed/deal.ts';
import { divide, invert } from './mixed/domino.ts';
import { gradeByAlphabet } from './mixed/grade-alphabet.ts';
import { grade } from './mixed/grade.ts';
import { decode, encode } from './mixed/radix.ts';
import { drop, reverse, take } from './mixed/rearrange.ts';
import { rotate } from './mixed/rotate.ts';
import { indexOf, member } from './mixed/search.ts';
import { interval, ravel, reshape, shape } from './mixed/shape.ts';
import { transpose, transposeBy } from './mixed/transpose.ts';
import { innerProduct } from './operators/inner-product.ts';
import { outerProduct } from './operators/outer-product.ts';
import { reduce } from './operators/reduce.ts';
import { scan } from './operators/scan.ts';
import type { Dyad, Monad, Primitive } from './primitive.ts';
import { applyDyad, applyMonad } from './scalar/extension.ts';
import { SCALAR_DYADS, SCALAR_MONADS, type ScalarDyad } from './scalar/functions.ts';

export interface Glyph extends Primitive {
  /** The title of its entry in the help. */
  readonly name: string;
  /**
   * What a line that has it may do besides giving a value. One that `changes` the workspace needs a checkpoint.
   * One that `waits` may do that too, and the machine can stop inside it.
   */
  readonly effect: 'none' | 'changes' | 'waits';
  /** Set if the monadic form runs its argument as text: the kind of frame that it runs in. */
  readonly executes?: 'execute' | 'unquote';
  /** Set if the right argument may be a list, `(A;B;C)`. */
  readonly takesList?: true;
  /** For an operator: the function that it derives from a scalar function to its left. */
  readonly operator?: (operand: ScalarDyad) => Primitive;
}

/** Which axis a function works along when none is given. */
type End = 'first' | 'last';

function monadAlong(end: End, apply: (right: Value, axis: number, settings: Settings) => Value): Monad {
  return (right, settings, axis) =>
    apply(right, axisOf(axis, shapeOf(right).length, end === 'first', settings), settings);
}

function dyadAlong(
  end: End,
  apply: (left: Value, right: Value, axis: number, settings: Settings) => Value,
): Dyad {
  return (left, right, settings, axis) =>
    apply(left, right, axisOf(axis, shapeOf(right).length, end === 'first', settings), settings);
}

function scalar(glyph: string): Primitive {
  const monad = SCALAR_MONADS.get(glyph);
  const dyad = SCALAR_DYADS.get(glyph);
  return {
    monad: monad && ((right, settings) => applyMonad(monad, right, settings)),
    dyad: dyad && ((left, right, settings) => applyDyad(dyad, left, right, settings)),
  };
}

const rotation = (end: End): Primitive => ({
  monad: monadAlong(end, reverse),
  dyad: dyadAlong(end, rotate),
  axis: 'both',
});

const grading = (descending: boolean): Primitive => ({
  monad: monadAlong('last', (right, axis, settings) => grade(right, axis, descending, settings)),
  dyad: (left, right, settings) => gradeByAlphabet(left, right, descending, settings),
  axis: 'monad',
});

const slash = (
  end: End,
  fold: typeof reduce,
  select: typeof compress,
): Primitive & Pick<Glyph, 'operator'> => ({
  dyad: dyadAlong(end, select),
  axis: 'dyad',
  operator: (operand) => ({
    monad: monadAlong(end, (right, axis, settings) => fold(operand, right, axis, settings)),
    axis: 'monad',
  }),
});

// prettier-ignore
const ROWS: Record<string, Glyph> = {
  // Scalar functions. What each does to a number is in scalar/functions.ts.
  '+': { name: 'plus, identity', effect: 'none', ...scalar('+') },
  '-': { name: 'minus, negate', effect: 'none', ...scalar('-') },
  '×': { name: 'times, sign', effect: 'none', ...scalar('×') },
  '÷': { name: 'divide, reciprocal', effect: 'none', ...scalar('÷') },
  '*': { name: 'power, exponential', effect: 'none', ...scalar('*') },
  '⍟': { name: 'logarithm', effect: 'none', ...scalar('⍟') },
  '⌈': { name: 'maximum, ceiling', effect: 'none', ...scalar('⌈') },
  '⌊': { name: 'minimum, floor', effect: 'none', ...scalar('⌊') },
  '|': { name: 'residue, magnitude', effect: 'none', ...scalar('|') },
  '!': { name: 'binomial, factorial', effect: 'none', ...scalar('!') },
  '○': { name: 'circle functions, pi times', effect: 'none', ...scalar('○') },
  '<': { name: 'less', effect: 'none', ...scalar('<') },
  '≤': { name: 'less or equal', effect: 'none', ...scalar('≤') },
  '=': { name: 'equal', effect: 'none', ...scalar('=') },
  '≥': { name: 'greater or equal', effect: 'none', ...scalar('≥') },
  '>': { name: 'greater', effect: 'none', ...scalar('>') },
  '≠': { name: 'not equal', effect: 'none', ...scalar('≠') },
  '∧': { name: 'and', effect: 'none', ...scalar('∧') },
  '∨': { name: 'or', effect: 'none', ...scalar('∨') },
  '⍲': { name: 'nand', effect: 'none', ...scalar('⍲') },
  '⍱': { name: 'nor', effect: 'none', ...scalar('⍱') },
  '~': { name: 'not', effect: 'none', ...scalar('~') },
  '?': { name: 'roll, deal', effect: 'changes', ...scalar('?'), dyad: deal },

  // Mixed functions.
  '⍴': { name: 'shape, reshape', effect: 'none', monad: shape, dyad: reshape },
  ',': { name: 'catenate, ravel, laminate', effect: 'none', monad: ravel, dyad: catenate, axis: 'dyad' },
  '⍪': { name: 'catenate first', effect: 'none', dyad: catenateFirst, axis: 'dyad' },
  '⍳': { name: 'index generator, index of', effect: 'none', monad: interval, dyad: indexOf },
  '∊': { name: 'membership, unquote', effect: 'waits', executes: 'unquote', dyad: member },
  '↑': { name: 'take', effect: 'none', dyad: take },
  '↓': { name: 'drop', effect: 'none', dyad: drop },
  '⌽': { name: 'reverse, rotate', effect: 'none', ...rotation('last') },
  '⊖': { name: 'reverse first, rotate first', effect: 'none', ...rotation('first') },
  '⍉': { name: 'transpose', effect: 'none', monad: transpose, dyad: transposeBy },
  '⍋': { name: 'grade up', effect: 'none', ...grading(false) },
  '⍒': { name: 'grade down', effect: 'none', ...grading(true) },
  '⊥': { name: 'decode', effect: 'waits', executes: 'unquote', dyad: decode },
  '⊤': { name: 'encode, quote', effect: 'none', dyad: encode },
  '⌹': { name: 'matrix divide, matrix inverse', effect: 'none', monad: invert, dyad: divide },
  '⍎': { name: 'execute', effect: 'waits', executes: 'execute' },
  '⍕': { name: 'format', effect: 'none', monad: format, dyad: formatBy },
  '$': { name: 'dollar format', effect: 'none', takesList: true },

  // Operators. A slash is a function too, where an array stands to its left.
  '/': { name: 'reduce, compress', effect: 'none', ...slash('last', reduce, compress) },
  '⌿': { name: 'reduce first, compress first', effect: 'none', ...slash('first', reduce, compress) },
  '\\': { name: 'scan, expand', effect: 'none', ...slash('last', scan, expand) },
  '⍀': { name: 'scan first, expand first', effect: 'none', ...slash('first', scan, expand) },
  '.': { name: 'inner product', effect: 'none' },
  '∘': { name: 'outer product', effect: 'none' },

  // These need the machine, so what they do is among the system functions. So is monadic ⊤.
  '⍇': { name: 'read', effect: 'waits' },
  '⍈': { name: 'write', effect: 'waits' },
  '⌶': { name: 'I-beam', effect: 'waits' },

  // Syntax.
  '←': { name: 'assign', effect: 'changes' },
  '→': { name: 'branch', effect: 'changes' },
  '⎕': { name: 'quad', effect: 'waits' },
  '⍞': { name: 'quote-quad', effect: 'waits' },
  '⍔': { name: 'quad-del', effect: 'waits' },
  '∇': { name: 'del', effect: 'changes' },
  '⍫': { name: 'locked del', effect: 'changes' },
  '(': { name: 'parentheses', effect: 'none' },
  ')': { name: 'parentheses', effect: 'none' },
  '[': { name: 'index, axis', effect: 'none' },
  ']': { name: 'index, axis', effect: 'none' },
  ';': { name: 'semicolon', effect: 'none' },
  ':': { name: 'colon', effect: 'none' },
  '⋄': { name: 'diamond', effect: 'none' },
  '¯': { name: 'negative', effect: 'none' },
  '⍬': { name: 'zilde', effect: 'none' },

  // Of the GENERAL dialect alone, whose language has its own meanings for the functions.
  '⊂': { name: 'conceal', effect: 'none' },
  '⊃': { name: 'reveal', effect: 'none' },
  '⌷': { name: 'unit indexing, entire', effect: 'none' },
  'θ': { name: 'position scalar', effect: 'none' },
  '≡': { name: 'same', effect: 'none' },
  '¨': { name: 'scalar product', effect: 'none' },
  '_': { name: 'placeholder', effect: 'none' },
  '∃': { name: 'exist, default-of', effect: 'none' },
  '⍵': { name: 'wait', effect: 'none' },

  // On the typeball, and so no CHARACTER ERROR, but with no meaning.
  '⍺': { name: 'alpha', effect: 'none' },
  '∩': { name: 'cap', effect: 'none' },
  '∪': { name: 'cup', effect: 'none' },
  '⊢': { name: 'right tack', effect: 'none' },
  '⊣': { name: 'left tack', effect: 'none' },
  '{': { name: 'left brace', effect: 'none' },
  '}': { name: 'right brace', effect: 'none' },
  '⌾': { name: 'circle jot', effect: 'none' },
};

export const GLYPHS: ReadonlyMap<string, Glyph> = new Map(Object.entries(ROWS));

/** `f.g`, or without `f`, `∘.g`. */
export function product(f: ScalarDyad | undefined, g: ScalarDyad): Primitive {
  if (!f) return { dyad: (left, right, settings) => outerProduct(g, left, right, settings) };
  return { dyad: (left, right, settings) => innerProduct(f, g, left, right, settings) };
}
