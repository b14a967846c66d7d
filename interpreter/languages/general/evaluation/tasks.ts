// What a frame is in the middle of. It is plain data that goes into the stored form as it is, so it speaks
// only of columns, names and counts, and no field may change its meaning. Values are on the machine's stack.
import type { Machine } from '../../../machine/machine.ts';
import type { Shape, Value } from '../../../values/array.ts';
import type { Evaluator } from './evaluator.ts';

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

/** An expression that is being read. Its values are one for each entry, and then the indices. */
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
  /** In an array of functions, the moment at which it began. */
  readonly began?: number;
  /** It has found the operands of its ⍵ different, and is evaluated again at each change. */
  watches?: boolean;
}

/**
 * Functions that are being applied item by item. Its values are an array of functions, its index and
 * operands, and the results so far.
 */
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

/**
 * A reduction, scan or back-scan in progress. Its values are the function, the array, the results so far and
 * the partial reduction.
 */
export interface Fold extends Common {
  readonly kind: 'fold';
  readonly form: 'reduction' | 'scan' | 'back-scan';
  /** The axes still to be done, from the last. */
  axes: number[];
  /** How many results this axis has. */
  done: number;
  /** Where in the ravel the next item to the left is, and how many are left. */
  next: number;
  remaining: number;
}

/**
 * Applying a system function, a coroutine's function (`strand`), or an inner product of vectors. Its values
 * are the function, its index and its operands.
 */
export interface Application extends Common {
  readonly kind: 'system' | 'strand' | 'inner';
}

/**
 * Binding a call's operands to its header. Its values are the right operand, the index and the left operand.
 */
export interface Binding extends Common {
  readonly kind: 'binding';
  /** The places, among its values, of the operands still to be bound, from the last. */
  readonly places: number[];
}

/**
 * A task that only awaits a value: of a statement, of a line called as a function, or of a header's result.
 */
export interface Ending extends Common {
  readonly kind: 'statement' | 'line' | 'result';
}

export type Task = Expression | Mapping | Fold | Application | Binding | Ending;

/** How one kind of task is carried out. */
export interface Handler<Kind extends Task> {
  /**
   * Takes the task's next step. If it has to wait for the user it is run again, so it changes nothing before
   * it asks.
   */
  proceed(machine: Machine, evaluator: Evaluator, task: Kind): void;
  /** Takes the result of what `proceed` began. */
  receive(machine: Machine, evaluator: Evaluator, task: Kind, value: Value | undefined, role: Role): void;
}

export interface CallState {
  /** Whether the call is of evaluated text, which is part of the expression that evaluates it. */
  readonly transparent: boolean;
  /**
   * The caller's strictly local names, which this call hides, and whether it hides the caller's origin too.
   */
  readonly veiled: readonly string[];
  readonly veilsOrigin: boolean;
  /** The outer index origin, while the call's own hides it. */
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
  /** It waits at a ⍵. Whenever it runs it is looking at the operands again, and keeps its turn. */
  watches?: boolean;
  /** The moment at which this look began. Absent if others have run since, so that it may be out of date. */
  lookBegan?: number;
  /** It was parked only to let others look, and goes on as soon as they have. */
  interrupted?: boolean;
  /** While it runs out of turn for a look, its place among the parked. */
  place?: number;
}

export interface State {
  readonly tasks: Task[];
  /** Where an error would be marked. */
  column: number;
  /** Set, to its role, when the top of the stack is a result for the top task. */
  delivered?: Role;
  readonly call?: CallState;
  /** Set in the first frame of a coroutine, which the stored form spells `strand`. */
  readonly strand?: CoroutineState;
  /**
   * In the frame of the outermost array of functions, a count that grows whenever any of them gets further.
   */
  moment?: number;
  /** In the same frame: whether any has waited at a ⍵, how many rounds of looks began, and whether one is on. */
  watched?: boolean;
  rounds?: number;
  looking?: boolean;
  /** In the frame of any array of functions, the first of the parked that this round has yet to reach. */
  nextLook?: { readonly round: number; at: number };
  /** The frame is of one expression under ⊥, whose errors belong to the line that has the ⊥. */
  readonly inline?: boolean;
}
