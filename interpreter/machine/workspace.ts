// A workspace in memory: its names, state indicator, settings and history.
import type { WorkspaceSettings } from '../dialects/settings.ts';
import type { Place } from '../host/storage.ts';
import type { Value } from '../values/array.ts';
import type { Draft } from './editing.ts';
import type { Frame } from './frame.ts';
import { Names } from './names.ts';
import type { DefinedFunction } from './program.ts';

export interface Identity extends Place {
  readonly device?: string;
  readonly protection?: number;
  /** It was named CONTIN, so a save makes it the workspace that every sign-on loads. */
  readonly startsUp?: true;
}

/** The name that a workspace had until it was stored as CONTINUE. */
export interface FormerName extends Identity {
  /** A save under that name since this time is newer work. */
  readonly until: number;
}

/** What )OWNER, )TIME, )VERSION and )SEAL tell. Times are in milliseconds. */
export interface History {
  readonly createdAt: number;
  readonly creator: number;
  readonly port: number;
  readonly release: string;
  readonly connected: number;
  readonly cpu: number;
  readonly sealedBy?: number;
  /** The size that )SYMBOLS gave the symbol table. */
  readonly symbols?: number;
}

/**
 * An empty array that V8 takes to hold any value. Otherwise it would start with an array of small integers,
 * and recompile the loop each time that it had to widen it.
 */
const emptyStack = (): undefined[] => [undefined].slice(1);

export class Workspace {
  readonly names = new Names();
  /** The state indicator, outermost first. */
  readonly frames: Frame[] = [];
  top: Frame | undefined = undefined;
  /** The values of unfinished expressions. Undefined is an index left out, or no result. */
  readonly stack: (Value | undefined)[] = emptyStack();
  /** Its name, or undefined in a clear workspace. */
  identity: Identity | undefined = undefined;
  formerName: FormerName | undefined = undefined;
  /** The other user that it came from, until the user types )SAVE and so makes it their own. */
  stranger: number | undefined = undefined;
  /** The open definition. */
  draft: Draft | undefined = undefined;

  constructor(
    readonly settings: WorkspaceSettings,
    public history: History,
  ) {}

  get running(): Frame | undefined {
    return this.top?.halted ? undefined : this.top;
  }

  get hasSuspension(): boolean {
    return this.frames.some((frame) => frame.kind === 'call' && frame.halted);
  }

  get isEmpty(): boolean {
    return !this.top && !this.draft && this.names.inUse().length === 0;
  }

  /**
   * Pushes a frame. The values that the frame below is waiting with are held meanwhile, so nothing changes
   * them in place.
   */
  push(frame: Frame): void {
    const { stack, names } = this;
    for (let at = this.top?.base ?? 0; at < frame.base; at++) names.hold(stack[at]);
    names.bytes += frame.bytes;
    this.frames.push(frame);
    this.top = frame;
  }

  /** Pops the top frame. Restoring what its locals hid is left to the caller. */
  pop(frame: Frame): void {
    const { stack, names, frames } = this;
    this.dropValues(frame);
    frames.pop();
    this.top = frames.length > 0 ? frames[frames.length - 1] : undefined;
    names.bytes -= frame.bytes;
    for (let at = this.top?.base ?? 0; at < frame.base; at++) names.release(stack[at]);
  }

  dropValues(frame: Frame): void {
    frame.languageFrame?.endStatement();
    while (this.stack.length > frame.base) this.stack.pop();
  }

  /** Acts with the locals of all but the outermost `depth` frames out of the way. */
  asSeenFrom<T>(depth: number, action: () => T): T {
    const exchange = ({ scope, hidden }: Frame): void =>
      scope?.names.forEach((name, at) => this.names.exchange(name, hidden[at]));
    const above = this.frames.slice(depth);
    for (const frame of above.toReversed()) {
      exchange(frame);
      frame.languageFrame?.exchangeStrictLocals();
    }
    try {
      return action();
    } finally {
      for (const frame of above) {
        frame.languageFrame?.exchangeStrictLocals();
        exchange(frame);
      }
    }
  }

  withGlobals<T>(action: () => T): T {
    return this.asSeenFrom(0, action);
  }

  framesOf(definition: DefinedFunction): Frame[] {
    return this.frames.filter((frame) => frame.program === definition);
  }

  isPendent(definition: DefinedFunction): boolean {
    return this.frames.some((frame) => frame.program === definition && !frame.halted);
  }
}
