// The compiled form of a statement. It is never stored, so it is free to change.
import type { ScalarDyad } from '../primitives/scalar/functions.ts';
import type { Frame } from './frame.ts';
import type { Machine } from './machine.ts';
import { Name, type Role } from './names.ts';
import { Form, FORMS } from './shortcuts.ts';

/** Does all that an instruction means, and moves the frame on. */
export type Step = (machine: Machine, frame: Frame) => void;

/** A quicker way through some instructions. It moves the frame past them, or else changes nothing. */
export interface Shortcut {
  take(machine: Machine, frame: Frame): void;
}

/** The cases that the loop can often do by itself, without the instruction's step. */
export enum Op {
  Other,
  /** Loads a name's value. A literal is loaded from a nameless name. */
  Load,
  /** A scalar function of two arguments. */
  Combine,
  /** A Load, and the Combine that follows it. */
  LoadAndCombine,
  Assign,
  /** `V[I]`, and `V[I]←`. */
  LoadItem,
  AssignItem,
  Branch,
  /** The last function of `→C/L`, `→C⍴L` or `→C↑L`, and the Branch that follows it. */
  BranchIf,
  /** The `⍳` of `→L×⍳C`, and all that follows it. */
  BranchTimesInterval,
  Show,
  Discard,
}

export interface InstructionOptions {
  readonly op?: Op;
  readonly name?: Name;
  readonly scalar?: ScalarDyad;
  /** A primitive without an axis, as `⍳B` or `A,B`. */
  readonly primitive?: string;
  /** The machine can stop in this instruction, so the stored form must be able to find it by its column. */
  readonly waits?: boolean;
  /** Its step only replaces values on the stack, and goes on within the statement. */
  readonly staysInStatement?: boolean;
  /** It can do without the result of the instruction before it. */
  readonly takesNothing?: boolean;
}

const NO_NAME = new Name('');

/**
 * One operation of a compiled statement. Every instruction has every field, so that V8 sees one shape of
 * object.
 */
export class Instruction {
  op: Op;
  scalar: ScalarDyad | undefined;
  form: Form;
  /** For a conditional branch: nothing stands to the left of the arrow. */
  endsStatement = false;
  name: Name;
  /** It is tried first, for the instructions from this one on. */
  shortcut: Shortcut | undefined = undefined;
  readonly primitive: string;
  readonly waits: boolean;
  readonly staysInStatement: boolean;
  readonly takesNothing: boolean;

  constructor(
    readonly column: number,
    readonly step: Step,
    options: InstructionOptions = {},
  ) {
    this.op = options.op ?? Op.Other;
    this.scalar = options.scalar;
    this.form = FORMS[options.scalar?.glyph ?? ''] ?? Form.Other;
    this.name = options.name ?? NO_NAME;
    this.primitive = options.primitive ?? '';
    this.waits = options.waits ?? false;
    this.staysInStatement = options.staysInStatement ?? false;
    this.takesNothing = options.takesNothing ?? false;
  }
}

export interface Compiled {
  readonly code: readonly Instruction[];
  /** The statement's names, and the roles that they were compiled in. */
  readonly roles: ReadonlyMap<Name, Role>;
  /** How many functions and assignments it has, for the bill. */
  readonly billedOperations: number;
}

export const NOT_COMPILED: Compiled = { code: [], roles: new Map(), billedOperations: 0 };
