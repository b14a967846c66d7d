// The compiled form of a statement. It is never stored, so it is free to change.
import type { ScalarDyad } from '../primitives/scalar/functions.ts';
import type { Value } from '../values/array.ts';
import type { Frame } from './frame.ts';
import type { Machine } from './machine.ts';
import { Name, type Role } from './names.ts';

/** Does all that an instruction means, and moves the frame on. */
export type Step = (machine: Machine, frame: Frame) => void;

/** The cases that the loop can often do by itself, without the instruction's step. */
export enum Op {
  Other,
  Push,
  Load,
  Assign,
  Add,
  Subtract,
  Scalar,
  Pick,
  Poke,
  Branch,
  BranchIf,
  Show,
  Discard,
}

const NO_NAME = new Name('');

export interface Operands {
  readonly op?: Op;
  readonly value?: Value;
  readonly name?: Name;
  readonly scalar?: ScalarDyad;
  /** The machine can stop in this instruction, so the stored form must be able to find it by its column. */
  readonly waits?: boolean;
  /** It can do without the result of the instruction before it. */
  readonly takesNothing?: boolean;
}

/** Every instruction has every field, so that V8 sees one shape of object. */
export class Instruction {
  readonly op: Op;
  readonly value: Value | undefined;
  readonly name: Name;
  readonly scalar: ScalarDyad | undefined;
  readonly waits: boolean;
  readonly takesNothing: boolean;

  constructor(
    readonly column: number,
    readonly step: Step,
    operands: Operands = {},
  ) {
    this.op = operands.op ?? Op.Other;
    this.value = operands.value;
    this.name = operands.name ?? NO_NAME;
    this.scalar = operands.scalar;
    this.waits = operands.waits ?? false;
    this.takesNothing = operands.takesNothing ?? false;
  }
}

export interface Compiled {
  readonly code: readonly Instruction[];
  /** The statement's names, and the roles that they were compiled in. */
  readonly roles: ReadonlyMap<Name, Role>;
  /** How many functions and assignments it has, for the bill. */
  readonly operations: number;
}

export const NOT_COMPILED: Compiled = { code: [], roles: new Map(), operations: 0 };
