// What a session has asked of its job, and no thread has yet been given.
import type { Answer } from '../../interpreter/host/pause.ts';
import type { Task } from '../worker/protocol.ts';

export class Tasks {
  private waiting: Task[] = [];
  private onCompletions: ((names: readonly string[]) => void) | undefined;

  get first(): Task | undefined {
    return this.waiting.at(0);
  }

  get includeRun(): boolean {
    return this.waiting.some(({ kind }) => kind === 'run');
  }

  addRun(answer: Answer): void {
    this.waiting.push({ kind: 'run', answer });
  }

  /** Resolved by `completed`. Only one may be under way, and a second gets no names. */
  addCompletion(prefix: string): Promise<readonly string[]> {
    if (this.onCompletions) return Promise.resolve([]);
    this.waiting.push({ kind: 'complete', prefix });
    return new Promise((resolve) => (this.onCompletions = resolve));
  }

  completed(names: readonly string[]): void {
    this.onCompletions?.(names);
    this.onCompletions = undefined;
  }

  replaceFirst(answer: Answer): void {
    this.waiting[0] = { kind: 'run', answer };
  }

  takeFirst(): Task {
    const [task] = this.waiting.splice(0, 1);
    return task;
  }

  clear(): void {
    this.waiting = [];
    this.completed([]);
  }
}
