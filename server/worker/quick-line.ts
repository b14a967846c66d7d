// Runs a typed line from a workspace's image, and gives the new image. It has no way to the store, the locks or
// the terminal, so a line that needs those, or much work, can be given up and run again elsewhere as if for the
// first time.
import type { Moment } from '../../interpreter/dialects/replies.ts';
import {
  ABANDONED,
  type Host,
  type Preferences,
  type TerminalFacts,
  type Usage,
  type User,
} from '../../interpreter/host/host.ts';
import type { Storage } from '../../interpreter/host/storage.ts';
import { Interpreter } from '../../interpreter/interpreter.ts';
import { momentOf } from '../support/clock.ts';
import { OutputBuffer } from './output-buffer.ts';
import { type QuickLine, type QuickOutcome, type SessionContext, SMALL_BYTES } from './protocol.ts';

/** Work is counted and not timed, since on a busy machine the clock would make 2+2 seem long. */
const MOST_STATEMENTS = 300;
/** The first poll may fall due at any item, so only a second shows that a whole chunk was worked on. */
const MOST_POLLS = 1;

/** Always raised, so that the machine calls `takeSignal` at each statement and each poll. */
const ALERT = Int32Array.of(1);

class QuickHost implements Host {
  readonly alert = ALERT;
  readonly user: User;
  readonly terminal: TerminalFacts;
  readonly output = new OutputBuffer();
  /** It outlasts any `catch` in the interpreter. */
  givenUp = false;
  private statements = 0;
  private polls = 0;
  private readonly startedAt = performance.now();

  constructor(private readonly context: SessionContext) {
    this.user = context.user;
    this.terminal = context.terminal;
  }

  get storage(): Storage {
    return this.giveUp();
  }

  get cpu(): number {
    return performance.now() - this.startedAt;
  }

  takeSignal(withinLine: boolean): undefined {
    if (withinLine ? ++this.polls > MOST_POLLS : ++this.statements > MOST_STATEMENTS) this.giveUp();
  }

  print(text: string): void {
    this.output.add(text);
    if (this.output.full) this.giveUp();
  }

  prefer(preferences: Preferences): void {
    this.output.add(preferences);
  }

  reserve(): boolean {
    return this.giveUp();
  }

  now(): number {
    return Date.now();
  }

  momentOf(time: number): Moment {
    return momentOf(time);
  }

  usage(): Usage {
    const { usage } = this.context;
    return { ...usage, cpu: usage.cpu + this.cpu };
  }

  /** The pool will meet the bug too, and report it. */
  fault(): void {
    this.giveUp();
  }

  private giveUp(): never {
    this.givenUp = true;
    throw ABANDONED;
  }
}

/** Undefined where the line was given up. */
export function runQuickLine({ snapshot, answer, context }: QuickLine): QuickOutcome | undefined {
  const host = new QuickHost(context);
  try {
    const interpreter = Interpreter.reopen(host, snapshot);
    const { revision } = interpreter;
    const pause = interpreter.run(answer);
    if (host.givenUp || pause.kind !== 'keyboard') return undefined;
    const status = interpreter.status();
    if (status.bytes > SMALL_BYTES) return undefined;
    const { cpu } = host;
    const { workspace, session } =
      interpreter.revision === revision ? { session: interpreter.session() } : interpreter.snapshot();
    return { output: host.output.take(), pause, status, cpu, workspace, session };
  } catch {
    return undefined;
  }
}
