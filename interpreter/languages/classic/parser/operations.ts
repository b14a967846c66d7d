// What the parser gives and the emitter takes: a statement as operations on a stack, in the order in which they run.
// A function finds its right argument deepest, then any axis, and its left argument on top.
import type { AplError } from '../../../errors/errors.ts';
import type { SystemFunction } from '../../../machine/context.ts';
import type { Machine } from '../../../machine/machine.ts';
import type { Name, Role } from '../../../machine/names.ts';
import type { SystemVariable } from '../../../machine/vocabulary.ts';
import type { Primitive } from '../../../primitives/primitive.ts';
import type { Value } from '../../../values/array.ts';

/** How a function is used. The parser has seen to it that a built-in one can be used so. */
export interface Use {
  readonly dyadic: boolean;
  readonly hasAxis: boolean;
}

export type Action =
  /** A constant. Undefined is an index that was left out. */
  | { readonly kind: 'literal'; readonly value: Value | undefined }
  | { readonly kind: 'load'; readonly name: Name }
  /** `(S←8)×S`: the right argument, `depth` below the top, is a name that has since been assigned. */
  | { readonly kind: 'reload'; readonly name: Name; readonly depth: number }
  | { readonly kind: 'loadSystem'; readonly variable: SystemVariable }
  | { readonly kind: 'index'; readonly indices: number }
  | { readonly kind: 'assign'; readonly name: Name; readonly indices: number }
  | { readonly kind: 'assignSystem'; readonly variable: SystemVariable; readonly indices: number }
  /** `T∆F←` and `S∆F←`. */
  | { readonly kind: 'assignControl'; readonly name: Name; readonly tracing: boolean }
  /** ⎕, ⍞ and ⍔. */
  | { readonly kind: 'input' | 'output'; readonly glyph: string }
  /** `spelling` is its glyph, or its operator with the operands: `+`, `+/`, `∘.×`. */
  | (Use & { readonly kind: 'primitive'; readonly primitive: Primitive; readonly spelling: string })
  | (Use & { readonly kind: 'system'; readonly system: SystemFunction<Machine> })
  | { readonly kind: 'niladicSystem'; readonly nilad: NonNullable<SystemFunction<Machine>['nilad']> }
  | { readonly kind: 'call'; readonly name: Name; readonly valence: 0 | 1 | 2 }
  | { readonly kind: 'execute'; readonly frame: 'execute' | 'unquote' }
  /** `$`, whose right argument is a list of so many values. */
  | { readonly kind: 'dollar'; readonly count: number }
  /** A command or a definition, in executed text. */
  | { readonly kind: 'line'; readonly line: 'command' | 'definition'; readonly text: string }
  /** `exit` is `→` alone. `show` and `discard` end the statement. */
  | { readonly kind: 'branch' | 'exit' | 'show' | 'discard' }
  /** What is wrong with the statement. It comes last, so that what lies to its right takes effect first. */
  | { readonly kind: 'error'; readonly error: AplError };

/** An action with its `column`, which is where an error in it is marked. */
export type Operation = Action & { readonly column: number };

export interface Parsed {
  readonly operations: readonly Operation[];
  /** The statement's names, and the roles that they were read in. */
  readonly roles: ReadonlyMap<Name, Role>;
  /** How many functions and assignments it has, for the bill. */
  readonly billedOperations: number;
}
