// The evaluator: what the GENERAL dialect adds to a frame of the state indicator.
import { fail } from '../../../errors/errors.ts';
import type { Frame } from '../../../machine/frame.ts';
import type { LanguageFrame, StoredWork, WriteFrames } from '../../../machine/language.ts';
import type { Binding, Name } from '../../../machine/names.ts';
import type { Workspace } from '../../../machine/workspace.ts';
import { NAMELESS } from '../../../syntax/general-header.ts';
import type { Nodes } from '../../../syntax/general-nodes.ts';
import type { Value } from '../../../values/array.ts';
import type { Role, State, Task } from './tasks.ts';

/** The bytes charged for an evaluator: its state, and what that comes to when it is stored. */
const EVALUATOR_BYTES = 1024;

/** One function of an array, set aside while the others run. All of its values are held. */
export interface Parked {
  readonly frames: readonly Frame[];
  readonly values: readonly (Value | undefined)[];
}

/** A variable in active use. `home` is the call that it is local to. */
export interface Claim {
  readonly name: string;
  readonly home: Frame | undefined;
  readonly by: Evaluator;
}

export const evaluatorOf = (frame: Frame | undefined): Evaluator | undefined =>
  frame?.languageFrame instanceof Evaluator ? frame.languageFrame : undefined;

/** Evaluates one frame's statements: it holds the frame's tasks, and its links to calls and coroutines. */
export class Evaluator implements LanguageFrame {
  readonly language = 'general';
  readonly stack: (Value | undefined)[];
  /** The parked coroutines of the array of functions that this frame is evaluating. */
  readonly parked: Parked[] = [];
  /** The claims of all the functions under this frame, if it evaluates the outermost array. */
  claims: Claim[] = [];
  /** The call whose strictly local names are in sight. */
  readonly owner: Evaluator | undefined;
  /** The first frame of the innermost function of an array, and of the innermost that takes turns. */
  readonly coroutine: Evaluator | undefined;
  readonly turnTaker: Evaluator | undefined;
  /** The frame that evaluates the outermost array. */
  readonly root: Evaluator | undefined;
  /** How many frames are below it. */
  readonly depth: number;
  /** The statement's nodes, cached until it is over. */
  nodes: Nodes | undefined = undefined;
  private readonly hiddenStrictLocals: readonly (readonly [Name, Binding])[];

  constructor(
    readonly workspace: Workspace,
    readonly frame: Frame,
    readonly state: State,
    readonly below = evaluatorOf(workspace.frames.at(workspace.top === frame ? -2 : -1)),
  ) {
    const { call, strand: coroutine } = state;
    // What is typed during a suspension is no part of the function that is suspended.
    const within = frame.kind === 'immediate' || frame.kind === 'reply' ? undefined : below;
    this.stack = workspace.stack;
    this.depth = workspace.frames.length - Number(workspace.top === frame);
    this.owner = call && !call.transparent ? this : below?.owner;
    this.coroutine = coroutine ? this : within?.coroutine;
    this.turnTaker = coroutine?.takesTurns ? this : within?.turnTaker;
    this.root = within?.root ?? (coroutine && below);
    this.hiddenStrictLocals = (call?.veiled ?? []).map((text) => {
      const { scope, hidden } = below?.owner?.frame ?? fail('DAMAGED');
      const name = workspace.names.get(text);
      return [name, hidden[scope?.names.indexOf(name) ?? -1] ?? fail('DAMAGED')];
    });
    frame.languageFrame = this;
    // No name pays for a nameless program.
    const bytes = EVALUATOR_BYTES + (frame.definition?.header.name === NAMELESS ? frame.program.bytes : 0);
    frame.bytes += bytes;
    if (workspace.top === frame) workspace.names.bytes += bytes;
  }

  get column(): number | undefined {
    return this.state.tasks.length > 0 ? this.state.column : undefined;
  }

  get isInline(): boolean {
    return this.state.inline === true;
  }

  get isCall(): boolean {
    return this.state.call !== undefined;
  }

  /** The base of a task that begins now. */
  get height(): number {
    return this.stack.length - this.frame.base;
  }

  /**
   * Pushes a task and its values. A task's values are used more than once, so no primitive may write over
   * them.
   */
  start(task: Task, ...values: (Value | undefined)[]): void {
    for (const value of values) {
      if (typeof value === 'object') value.fresh = false;
      this.stack.push(value);
    }
    this.state.tasks.push(task);
  }

  valuesOf(task: Task): (Value | undefined)[] {
    return this.stack.slice(this.frame.base + task.base);
  }

  valueAt(task: Task, place: number): Value | undefined {
    return this.stack[this.frame.base + task.base + place];
  }

  setValue(task: Task, place: number, value: Value | undefined): void {
    this.stack[this.frame.base + task.base + place] = value;
  }

  /** Leaves the task with only so many values. */
  truncateValues(task: Task, count: number): void {
    while (this.height > task.base + count) this.stack.pop();
  }

  /** Hands a result to the top task. */
  give(value: Value | undefined, role: Role = 'value'): void {
    this.stack.push(value);
    this.state.delivered = role;
  }

  /** Ends the top task. */
  popTask(task: Task): void {
    this.truncateValues(task, 0);
    this.state.tasks.pop();
  }

  finish(task: Task, value: Value | undefined, role?: Role): void {
    this.popTask(task);
    this.give(value, role);
  }

  receive(value: Value | undefined, quiet: boolean): boolean {
    if (this.state.tasks.length === 0) return false;
    this.give(value, quiet ? 'quiet' : 'value');
    return true;
  }

  endStatement(): void {
    const { state, workspace } = this;
    if (state.tasks.length === 0) return;
    const waits = state.tasks.some(
      (task) => task.kind === 'expression' && (task.waitsAt !== undefined || task.watches),
    );
    const strand = this.coroutine?.state.strand;
    if (waits && strand) strand.waitedAt = strand.watches = strand.place = undefined;
    if (state.watched) state.watched = state.looking = undefined;
    while (state.tasks.pop());
    state.delivered = this.nodes = undefined;
    this.unclaim();
    if (this.parked.length === 0) return;
    for (const { frames, values } of this.parked.splice(0)) {
      for (const value of values) workspace.names.release(value);
      for (const frame of frames) {
        frame.languageFrame?.endStatement();
        workspace.names.bytes -= frame.bytes;
        for (const binding of frame.hidden) workspace.names.discard(binding);
      }
    }
  }

  unclaim(): void {
    const { root } = this;
    if (root && root.claims.length > 0) root.claims = root.claims.filter(({ by }) => by !== this);
  }

  exchangeStrictLocals(): void {
    for (const [name, binding] of this.hiddenStrictLocals) this.workspace.names.exchange(name, binding);
  }

  /** Puts the caller's strictly local names out of sight, and this call's origin in force. */
  enter(): void {
    this.exchangeStrictLocals();
    if (this.state.call?.veilsOrigin) this.below?.owner?.exchangeOrigin();
    this.exchangeOrigin();
  }

  leave(): void {
    this.exchangeOrigin();
    if (this.state.call?.veilsOrigin) this.below?.owner?.exchangeOrigin();
    this.exchangeStrictLocals();
  }

  private exchangeOrigin(): void {
    const { call } = this.state;
    const { settings } = this.workspace;
    if (call?.origin !== undefined) [call.origin, settings.origin] = [settings.origin, call.origin];
  }

  stored<Stored>(write: WriteFrames<Stored>): StoredWork<Stored> {
    const parked = this.parked.map(({ frames, values }) => write(frames, values));
    return { state: this.state, parked: parked.length > 0 ? parked : undefined };
  }
}
