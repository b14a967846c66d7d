// The scalar functions, as they act on single numbers. NaN or an infinity stands for DOMAIN ERROR.
import { fail } from '../../errors/errors.ts';
import { Kind } from '../../values/array.ts';
import type { Settings } from '../../values/settings.ts';
import {
  ceiling,
  circle,
  equal,
  floor,
  logarithm,
  power,
  residue,
  roll,
  truth,
  wholeResidue,
} from './arithmetic.ts';
import { binomial } from './binomial.ts';
import { factorial } from './factorial.ts';

export type OnNumber = (b: number, settings: Settings) => number;
export type OnNumbers = (a: number, b: number, settings: Settings) => number;

/**
 * The kind that results are first stored as. An item that does not fit widens them to floats.
 * `closed` is integer for whole arguments; `selects` is the kind of the arguments.
 */
export type Yields = 'boolean' | 'integer' | 'float' | 'closed' | 'selects';

export interface ScalarMonad {
  /** A number for `specialise`, which tells this function's copies of the loops from those of the others. */
  readonly id: number;
  /** The name of its SIMD kernels, if it has any. */
  readonly kernel: string;
  readonly on: OnNumber;
  readonly yields: Yields;
}

export interface ScalarDyad {
  readonly id: number;
  readonly glyph: string;
  readonly on: OnNumbers;
  readonly yields: Yields;
  /** The same function where no argument is a float, so that no fuzz is needed. */
  readonly onIntegers?: OnNumbers;
  readonly onBooleans?: OnNumbers;
  readonly identity?: (settings: Settings) => number;
  readonly associative?: boolean;
  /** How it takes characters: by `matching` them, with numbers too, or by `ordering` them. */
  readonly characters?: 'matching' | 'ordering';
}

const MONADS: Record<string, Omit<ScalarMonad, 'id' | 'kernel'>> = {
  '+': { on: (b) => b, yields: 'selects' },
  '-': { on: (b) => 0 - b, yields: 'closed' },
  '×': { on: (b) => +(b > 0) - +(b < 0), yields: 'integer' },
  '÷': { on: (b) => 1 / b, yields: 'float' },
  '*': { on: Math.exp, yields: 'float' },
  '⍟': { on: Math.log, yields: 'float' },
  '⌈': { on: ceiling, yields: 'integer' },
  '⌊': { on: floor, yields: 'integer' },
  '|': { on: Math.abs, yields: 'selects' },
  '!': { on: factorial, yields: 'closed' },
  '○': { on: (b) => Math.PI * b, yields: 'float' },
  '~': { on: (b, s) => (b === 0 || b === 1 ? 1 - b : 1 - truth(b, s)), yields: 'boolean' },
  '?': { on: roll, yields: 'integer' },
};

type Row = Omit<ScalarDyad, 'id' | 'glyph'>;
const zero = (): number => 0;
const one = (): number => 1;

function relation(
  on: OnNumbers,
  onIntegers: OnNumbers,
  identity: () => number,
  characters: Row['characters'],
): Row {
  return { on, onIntegers, identity, characters, yields: 'boolean' };
}

function logical(onBooleans: OnNumbers, identity?: () => number): Row {
  const on: OnNumbers = (a, b, settings) => {
    const [left, right] = [truth(a, settings), truth(b, settings)];
    return Number.isNaN(left + right) ? NaN : onBooleans(left, right, settings);
  };
  return { on, onBooleans, identity, associative: identity !== undefined, yields: 'boolean' };
}

// prettier-ignore
const DYADS: Record<string, Row> = {
  '+': { on: (a, b) => a + b, yields: 'closed', identity: zero, associative: true },
  '-': { on: (a, b) => a - b, yields: 'closed', identity: zero },
  '×': { on: (a, b) => a * b + 0, yields: 'closed', identity: one, associative: true },
  '÷': { on: (a, b) => (a === 0 && b === 0 ? 1 : a / b), yields: 'float', identity: one },
  '*': { on: power, yields: 'closed', identity: one },
  '⍟': { on: logarithm, yields: 'float' },
  '⌈': { on: (a, b) => (a > b ? a : b), yields: 'selects', identity: (s) => -s.dialect.largest, associative: true },
  '⌊': { on: (a, b) => (a < b ? a : b), yields: 'selects', identity: (s) => s.dialect.largest, associative: true },
  '|': { on: residue, onIntegers: wholeResidue, yields: 'closed', identity: zero },
  '!': { on: binomial, yields: 'closed', identity: one },
  '○': { on: circle, yields: 'float' },
  '∧': logical((a, b) => a & b, one),
  '∨': logical((a, b) => a | b, zero),
  '⍲': logical((a, b) => 1 - (a & b)),
  '⍱': logical((a, b) => 1 - (a | b)),
  // These use & and | where && and || would do, since random data defeats the branch predictor.
  '<': relation((a, b, s) => +(a < b) & +!equal(a, b, s), (a, b) => +(a < b), zero, 'ordering'),
  '≤': relation((a, b, s) => +(a < b) | +equal(a, b, s), (a, b) => +(a <= b), one, 'ordering'),
  '=': relation((a, b, s) => +equal(a, b, s), (a, b) => +(a === b), one, 'matching'),
  '≥': relation((a, b, s) => +(a > b) | +equal(a, b, s), (a, b) => +(a >= b), one, 'ordering'),
  '>': relation((a, b, s) => +(a > b) & +!equal(a, b, s), (a, b) => +(a > b), zero, 'ordering'),
  '≠': relation((a, b, s) => +!equal(a, b, s), (a, b) => +(a !== b), zero, 'matching'),
};

export const SCALAR_MONADS: ReadonlyMap<string, ScalarMonad> = new Map(
  Object.entries(MONADS).map(([glyph, row], id) => [glyph, { id, kernel: `monadic ${glyph}`, ...row }]),
);

export const SCALAR_DYADS: ReadonlyMap<string, ScalarDyad> = new Map(
  Object.entries(DYADS).map(([glyph, row], id) => {
    // Every row gets every field, so that V8 sees one shape of object.
    const { on, yields, onIntegers, onBooleans, identity, associative, characters } = row;
    return [glyph, { id, glyph, on, yields, onIntegers, onBooleans, identity, associative, characters }];
  }),
);

export const scalarDyad = (glyph: string): ScalarDyad => SCALAR_DYADS.get(glyph) ?? fail('SYSTEM');

/** The quickest form of the function that is right for arguments no wider than `kind`. */
export function formFor(dyad: ScalarDyad, kind: Kind): OnNumbers {
  if (kind === Kind.Float) return dyad.on;
  return (kind === Kind.Boolean ? dyad.onBooleans : undefined) ?? dyad.onIntegers ?? dyad.on;
}

export function resultKind(yields: Yields, argument: Kind): Kind {
  if (yields === 'boolean') return Kind.Boolean;
  if (yields === 'selects') return argument;
  return yields === 'float' || (yields === 'closed' && argument === Kind.Float) ? Kind.Float : Kind.Integer;
}
