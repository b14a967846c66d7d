// A frame: one entry of the state indicator.
import { type Compiled, NOT_COMPILED } from './instructions.ts';
import type { LanguageFrame } from './language.ts';
import type { Binding } from './names.ts';
import { type DefinedFunction, MAX_HEAT, type Scope, type Script, Statement } from './program.ts';

export type FrameKind =
  /** A defined function. */
  | 'call'
  /** A line typed in immediate mode, or the latent expression. */
  | 'immediate'
  /** A ⎕ that waits for input, and a line typed in answer to it. */
  | 'quad'
  | 'reply'
  /** The argument of ⍎, and that of ∊ or ⊥. */
  | 'execute'
  | 'unquote'
  /** ⎕TRAP, above the function that failed. */
  | 'trap'
  /** A coroutine, in the stored form's spelling: one function of an array. It has no text, and is never shown. */
  | 'strand';

/**
 * The bytes charged for a frame. It is far more than the engine spends on a frame, which keeps the deepest
 * recursion quick to store.
 */
const FRAME_BYTES = 1024;
const LOCAL_BYTES = 48;

export const bytesOfCall = (locals: number): number => FRAME_BYTES + LOCAL_BYTES * locals;

const NO_STATEMENT = new Statement(0, 0, []);
const NO_BINDINGS: readonly Binding[] = [];

/** An entry of the state indicator. */
export class Frame {
  statement = NO_STATEMENT;
  /** The statement's code. It is kept here too, since a deeper call may have the statement compiled anew. */
  compiled: Compiled = NOT_COMPILED;
  /** The instruction in progress. */
  pc = 0;
  /** The frame waits for the keyboard: it is suspended, or is a ⎕. */
  halted = false;
  /** The function was erased, or so edited that it cannot go on. */
  damaged = false;
  /** What the scope's names hide, and then the outer values of its system variables. */
  hidden = NO_BINDINGS;
  /** For a trap, the report that is due if it does not branch. */
  report = '';
  /** What the frame's language adds to it, if anything. */
  languageFrame: LanguageFrame | undefined = undefined;
  bytes: number;

  constructor(
    readonly kind: FrameKind,
    public program: DefinedFunction | Script,
    readonly scope: Scope | undefined,
    /** Where its part of the stack of values begins. */
    readonly base: number,
  ) {
    this.bytes = scope ? bytesOfCall(scope.names.length) : FRAME_BYTES + program.bytes;
  }

  get definition(): DefinedFunction | undefined {
    return this.program.kind === 'function' ? this.program : undefined;
  }

  /** The statement that a branch to this line goes to, if there is one. A branch backwards heats it. */
  target(line: number): Statement | undefined {
    const statement = this.program.start(line);
    if (statement && line <= this.statement.line && statement.heat < MAX_HEAT) statement.heat++;
    return statement;
  }

  /** As in `F[3]`. */
  get position(): string {
    return `${this.definition?.header.name ?? ''}[${this.statement.line}]`;
  }
}
