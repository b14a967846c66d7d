// Group commit: writes that wait at the same moment share one transaction, and so one wait for the disk.
import type { Database } from 'better-sqlite3';
import { type Call, type Outcome, outcomeOf } from './calls.ts';
import type { DiskSpace } from './disk-space.ts';
import { priorityOf } from './priorities.ts';

/** The calls that may share a transaction. They change nothing outside it, so after a rollback they can be redone. */
const GROUPABLE = new Set(['writeRecord', 'writeBytes', 'endSession']);

interface Request {
  readonly target: object;
  readonly call: Call;
  readonly reply: (outcome: Outcome) => void;
}

function perform({ target, call }: Request): unknown {
  return Reflect.apply(Reflect.get(target, call.method) as () => unknown, target, call.args);
}

/** Performs and answers requests in the order in which they came. */
export class GroupCommit {
  private waiting: Request[] = [];

  /** A database in memory has no `space`. */
  constructor(
    private readonly db: Database,
    private readonly space: DiskSpace | undefined,
  ) {}

  submit(request: Request): void {
    if (GROUPABLE.has(request.call.method)) {
      if (this.waiting.push(request) === 1) setImmediate(() => this.flush());
      return;
    }
    this.flush();
    request.reply(this.alone(request));
  }

  flush(): void {
    const group = this.waiting;
    if (group.length === 0) return;
    this.waiting = [];
    const results = group.length > 1 ? this.together(group) : undefined;
    group.forEach((request, at) => request.reply(results ? { result: results[at] } : this.alone(request)));
  }

  private alone(request: Request): Outcome {
    const { space } = this;
    return outcomeOf(() =>
      space ? space.attempt(() => perform(request), priorityOf(request.call)) : perform(request),
    );
  }

  /** Undefined if any of them failed, and then none was done. */
  private together(group: readonly Request[]): unknown[] | undefined {
    try {
      return this.db.transaction(() => group.map(perform)).immediate();
    } catch {
      return undefined;
    }
  }
}
