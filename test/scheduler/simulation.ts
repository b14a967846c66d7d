// Worker threads and time, simulated. The scheduler, the shared Controls and the interpreter are the real ones, but
// the clock moves only in `advance`, and a worker computes at a fixed pace: one line of a function each millisecond.
import { EventEmitter } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';
import pino from 'pino';
import { vi } from 'vitest';
import type { Signal } from '../../interpreter/host/host.ts';
import type { Answer } from '../../interpreter/host/pause.ts';
import { Interpreter, type Snapshot } from '../../interpreter/interpreter.ts';
import { ScriptHost } from '../../server/local/host.ts';
import type { PoolLimits } from '../../server/scheduler/pool.ts';
import { Scheduler } from '../../server/scheduler/scheduler.ts';
import type { WorkerHandle } from '../../server/scheduler/thread.ts';
import type { Controls } from '../../server/worker/controls.ts';
import { CoreMemory } from '../../server/worker/core.ts';
import {
  type Result,
  SMALL_BYTES,
  type WorkerRequest,
  type WorkspaceLoad,
} from '../../server/worker/protocol.ts';
import { FakeQuickWorker } from './quick-worker.ts';

/** How long a thread takes to start. */
export const START_MS = 35;

/** `LOOP` never ends, and counts its lines in N. */
export const LOOP = ['∇LOOP', 'N←0', '→2,N←N+1', '∇'];

/** A line that stands for one primitive which takes this long. A `HUNG` one ignores interrupts. */
export const primitive = (milliseconds: number, kind: 'PRIMITIVE' | 'HUNG' = 'PRIMITIVE'): string =>
  `'${kind} ${milliseconds}'`;

/** Stops the interpreter before each line, so that its worker can look at the clock and the signals. */
class SteppingHost extends ScriptHost {
  next: Signal | undefined;

  override takeSignal(withinLine?: boolean): Signal | undefined {
    if (withinLine) return undefined;
    const { next } = this;
    this.next = 'yield';
    return next;
  }
}

export class FakeWorker extends EventEmitter implements WorkerHandle {
  /** The session whose workspace it holds. */
  session: number | undefined;
  private readonly host = new SteppingHost();
  private interpreter: Interpreter | undefined;
  private request: WorkerRequest | undefined;
  private answer: Answer | undefined;
  private output = '';
  private cpu = 0;
  private parkedMs = 0;
  /** What the worker is in the middle of, with the milliseconds still to go and the result that comes after. */
  private inside: { kind: string; left: number; result?: Result } | undefined = {
    kind: 'START',
    left: START_MS,
  };

  constructor(
    private readonly controls: Controls,
    private readonly simulation: Simulation,
  ) {
    super();
    this.host.alert[0] = 1;
    this.host.print = (text) => (this.output += text);
  }

  postMessage(request: WorkerRequest): void {
    this.request = structuredClone(request);
    if (this.request.kind === 'capture') {
      this.inside = { kind: 'CAPTURE', left: this.simulation.captureMs };
      return;
    }
    const { load, context } = this.request;
    if (load) this.interpreter = this.load(load);
    this.session = context.session;
    this.answer = this.request.kind === 'run' ? this.request.answer : undefined;
    this.cpu = 0;
  }

  terminate(): void {
    this.simulation.workers.delete(this);
    queueMicrotask(() => this.emit('exit', 1));
  }

  /** One millisecond. */
  step(): void {
    const { controls, inside } = this;
    if (inside?.kind === 'START' || inside?.kind === 'CAPTURE') {
      if (--inside.left > 0) return;
      this.inside = this.request = undefined;
      this.emit(
        'message',
        inside.kind === 'START' ? { kind: 'ready' } : { kind: 'captured', snapshot: this.snapshot() },
      );
      return;
    }
    if (this.request?.kind !== 'run') return;
    if (controls.take('flush')) controls.countHeartbeat(inside !== undefined);
    this.parkedMs = controls.isRaised('park') && !this.isWoken() ? this.parkedMs + 1 : 0;
    controls.waiting = this.parkedMs > this.simulation.parkingMs;
    if (controls.waiting) return;
    this.cpu++;
    this.simulation.computed(this.request.context.session);
    if (!inside) return this.runLine();
    if (inside.kind === 'PRIMITIVE' && controls.take('interrupt')) inside.left = 0;
    if (--inside.left <= 0) this.finish(inside.result);
  }

  /** A parked worker wakes for a signal that it can act on. */
  private isWoken(): boolean {
    const flags = this.inside ? (['interrupt'] as const) : (['interrupt', 'attention', 'yield'] as const);
    return flags.some((flag) => this.controls.isRaised(flag));
  }

  private runLine(): void {
    const { answer = { kind: 'resume' }, resident } = this;
    const signal = this.answer ? undefined : this.controls.takeSignal(false);
    [this.answer, this.host.next] = [undefined, signal];
    const pause = resident.run(answer);
    if (pause.kind === 'turn' && signal !== 'yield') return;
    const status = resident.status();
    const snapshot = pause.kind === 'keyboard' && status.bytes <= SMALL_BYTES ? this.snapshot() : undefined;
    const result: Result = { kind: 'paused', output: [this.output], pause, status, cpu: 0, snapshot };
    const [, kind, milliseconds] = /(PRIMITIVE|HUNG) (\d+)/.exec(this.output) ?? [];
    if (kind) this.inside = { kind, left: Number(milliseconds), result };
    else this.finish(result);
  }

  private finish(result: Result | undefined): void {
    this.inside = this.request = undefined;
    this.output = '';
    this.emit('message', { ...result, cpu: this.cpu });
  }

  private get resident(): Interpreter {
    if (!this.interpreter) throw new Error('A request came for a thread with no workspace.');
    return this.interpreter;
  }

  private snapshot(): Snapshot {
    return structuredClone(this.resident.snapshot());
  }

  private load(load: WorkspaceLoad): Interpreter {
    if (load.kind === 'start') return Interpreter.start(this.host, load.dialect, 'clear');
    if (load.kind === 'reopen') return Interpreter.reopen(this.host, load.snapshot);
    return Interpreter.recover(this.host, load.dialect, load.snapshot);
  }
}

/** Turns vitest's fake timers on. Call `end` after the test. */
export class Simulation {
  readonly scheduler: Scheduler;
  readonly workers = new Set<FakeWorker>();
  /** Every quick thread that has been started. */
  readonly quickWorkers: FakeQuickWorker[] = [];
  /** How long it takes to capture a workspace on request. */
  captureMs = 1;
  /** How long a job that has been parked computes on before it sleeps. */
  parkingMs = 0;
  private computing: number[] = [];

  constructor(limits: PoolLimits) {
    vi.useFakeTimers({
      toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval', 'Date', 'performance'],
    });
    const spawn = (controls: Controls): FakeWorker => {
      const worker = new FakeWorker(controls, this);
      this.workers.add(worker);
      return worker;
    };
    this.scheduler = new Scheduler(limits, {
      spawn,
      spawnQuick: () => this.quickWorkers[this.quickWorkers.push(new FakeQuickWorker()) - 1],
      core: CoreMemory.ofBytes(2 ** 30),
      log: pino({ level: 'silent' }),
    });
  }

  computed(session: number): void {
    this.computing.push(session);
  }

  /** Gives, for each millisecond, the sessions that computed in it. */
  async advance(milliseconds: number): Promise<number[][]> {
    const trace: number[][] = [];
    while (trace.length < milliseconds) {
      trace.push((this.computing = []));
      vi.advanceTimersByTime(1);
      for (const worker of [...this.workers, ...this.quickWorkers]) worker.step();
      await nextTurn();
    }
    return trace;
  }

  /** Gives the milliseconds that passed. It is an error for them to be more than `most`. */
  async until(condition: () => boolean, most = 2000): Promise<number> {
    for (let passed = 0; passed <= most; passed++) {
      if (condition()) return passed;
      await this.advance(1);
    }
    throw new Error(`Not within ${most} ms: ${String(condition)}`);
  }

  /** Kills the thread that holds a session's workspace. */
  crash(session: number): void {
    for (const worker of this.workers) if (worker.session === session) worker.terminate();
  }

  end(): void {
    this.scheduler.close();
    vi.useRealTimers();
  }
}
