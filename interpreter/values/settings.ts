// The settings that primitives and display read. A workspace has more, and a dialect has more answers.
import type { AplArray, Kind } from './array.ts';

export interface Settings extends RandomState {
  readonly dialect: PrimitiveRules;
  /** ⎕IO, ⎕CT, ⎕PP and ⎕PW. */
  origin: number;
  tolerance: number;
  digits: number;
  width: number;
}

/** A dialect's answers on what primitives give, and on how values are shown. */
export interface PrimitiveRules {
  /** How far from a whole number an index, a length or a truth value may be. */
  readonly wholeFuzz: number;
  /** The identity of minimum. */
  readonly largest: number;
  /** Whether a residue has the sign of the left argument, or is never negative. */
  readonly signedResidue: boolean;
  /** Whether monadic ⍉ reverses all axes, or swaps the last two. */
  readonly transposeReverses: boolean;
  /** Whether characters can be less and greater than one another. */
  readonly ordersCharacters: boolean;
  /** Whether numbers have types, and the primitives the fuzz, errors and quirks, of DEC's own program. */
  readonly hasNumberTypes: boolean;
  /** Whether a scalar or a vector of one item may stand for more, and a few other arguments that DEC's program took. */
  readonly isLenient: boolean;
  /** Whether a final ⍝ in a character vector holds the carriage on the line. */
  readonly lampHoldsLine: boolean;
  readonly random: RandomGenerator;
  readonly layout: Layout;
}

export interface RandomState {
  /** ⎕RL */
  link: number;
}

/** A dialect's roll and deal. Results count from 0. */
export interface RandomGenerator {
  readonly seed: number;
  readonly leastLink: number;
  readonly mostLink: number;
  roll(state: RandomState, limit: number): number;
  deal(state: RandomState, count: number, limit: number): Float64Array;
}

/** How the numbers of one matrix are set out. All its columns have one width. */
export interface Columns {
  readonly width: number;
  /** Set if each cell is a whole number in full, at its right. */
  readonly areWhole?: true;
  cell(number: number): string;
}

/** How numbers are written, and set out in vectors and matrices. */
export interface Layout {
  /** Between the items of a vector. */
  readonly gap: string;
  /** `isFraction` is set for a whole number too, if it is stored as a fraction. */
  numeral(number: number, digits: number, isFraction?: boolean): string;
  columns(matrix: AplArray, digits: number): Columns;
  /** How much of the line must be left for the next item of a vector, with its gap, to go on it. */
  widthNeeded(item: string, kind: Kind, digits: number, isLast: boolean): number;
  /** Whether a device that writes mnemonics shows a value's ¯ as a minus. */
  readonly hasPlainMinus: boolean;
  /** Whether a matrix leaves the carriage after its last row, for what follows a semicolon. */
  readonly continuesMatrix: boolean;
  /** Whether `⍕` and `$` are as in DEC's program: three places for every exponent, and two blanks before a field. */
  readonly hasRoomyFields: boolean;
}
