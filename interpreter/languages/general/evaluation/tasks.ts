// What a frame is in the middle of. It is plain data that goes into the stored form as it is, so it speaks
// only of columns, names and counts, and no field may change its meaning. Values are on the machine's stack.
import type { Machine } from '../../../machine/machine.ts';
import type { Shape, Value } from '../../../values/array.ts';
import type { Work } from './work.ts';

export type Role =
  | 'value'
  /** The result of a specification, which is not displayed. */
  | 'quiet'
  /** A name by itself in the name domain, and one with brackets. */
  | 'name'
  | 'indexed'
  /** Names that have been activated. */
  | 'active';

interface Common {
  /** Where its values begin, counted from the frame's own. */
  readonly base: number;
}

export interface Entry {
  readonly role: Role | 'function' | 'arrow';
  readonly column: number;
}

/** Its values are one for each entry, and then the indices. */
export interface Expression extends Common {
  readonly kind: 'expression';
  /** Whether it is in the name domain. */
  readonly naming: boolean;
  /** The columns of its rightmost node, and of the next to be read. */
  readonly end: number;
  at: number;
  /** What stands to the right of that, rightmost first. */
  entries: Entry[];
  /** How many places in the next node's brackets have been evaluated. */
  indices: number;
  awaits?: 'index' | 'operand' | 'result';
  /** How many entries the awaited result replaces. */
  used: number;
  /** The variables that are active until it comes. */
  active?: string[];
  /** The column at which it waits for another function. */
  waitsAt?: number;
}

/** Its values are an array of functions, its index and operands, and the results so far. */
export interface Mapping extends Common {
  readonly kind: 'mapping';
  readonly shape: Shape;
  /** Whether every item on the left meets every item on the right. */
  readonly outer: boolean;
  /** In turns, the functions run a line each; in order, one runs until it ends or waits. */
  readonly schedule: 'at once' | 'in order' | 'in turns';
  started: number;
  hasResult: boolean;
}

/** Its values are the function, the array, the results so far and the partial reduction. */
export interface Fold extends Common {
  readonly kind: 'fold';
  readonly form: 'reduction' | 'scan' | 'back-scan';
  /** Those still to be done, from the last. */
  axes: number[];
  /** How many results this axis has. */
  done: number;
  /** Where in the ravel the next item to the left is, and how many are left. */
  next: number;
  remaining: number;
}

/** Their values are a function, its index and its operands. */
export interface Application extends Common {
  readonly kind: 'system' | 'strand' | 'inner';
}

/** Its values are the right operand, the index and the left operand. */
export interface Binding extends Common {
  readonly kind: 'binding';
  /** The places among those that are still to be seen to, from the last. */
  readonly places: number[];
}

export interface Ending extends Common {
  readonly kind: 'statement' | 'line' | 'result';
}

export type Task = Expression | Mapping | Fold | Application | Binding | Ending;

export interface Handler<Kind extends Task> {
  /** If it has to wait for the user it is run again, so it changes nothing before it asks. */
  proceed(machine: Machine, work: Work, task: Kind): void;
  /** Takes the result of what `proceed` began. */
  receive(machine: Machine, work: Work, task: Kind, value: Value | undefined, role: Role): void;
}

export interface CallState {
  /** It is evaluated text, which is part of the expression that evaluates it. */
  readonly transparent: boolean;
  /** The caller's strictly local names, and whether its origin is. */
  readonly veiled: readonly string[];
  readonly veilsOrigin: boolean;
  /** The origin that its own hides. */
  origin?: number;
}

export interface CoroutineState {
  /** Which function of the array it runs. */
  readonly item: number;
  readonly takesTurns: boolean;
  /** How many lines it has begun in this turn. */
  lines: number;
  /** The last moment at which it could not go on. */
  waitedAt?: number;
}

export interface State {
  readonly tasks: Task[];
  /** Where an error would be marked. */
  column: number;
  /** The top of the stack is a result for the top task. */
  delivered?: Role;
  readonly call?: CallState;
  /** Of the first frame of a coroutine, which the stored form spells `strand`. */
  readonly strand?: CoroutineState;
  /** Of the outermost array of functions: grows whenever any of them gets further. */
  moment?: number;
}
