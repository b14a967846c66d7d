// The main thread's end of the storage thread.
import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';
import { builtFile } from '../support/installation.ts';
import {
  type FromMain,
  type Hatch,
  type Opening,
  type Outcome,
  remote,
  resultOf,
  type StorageOptions,
} from './calls.ts';
import type { SystemStore } from './system-store.ts';

export type RemoteSystemStore = {
  readonly [Name in keyof SystemStore]: SystemStore[Name] extends (...given: infer Given) => infer Result
    ? (...given: Given) => Promise<Result>
    : never;
};

export class StorageThread {
  readonly office = remote<RemoteSystemStore>((call) => {
    this.send(call);
    return this.nextResult();
  });
  /** Rejects with a Complaint where the data folder cannot be used. */
  readonly opened: Promise<Opening>;
  private readonly worker: Worker;
  /** Outcomes come in the order of the calls. */
  private readonly waiting: ((outcome: Outcome) => void)[] = [];

  constructor(options: StorageOptions, died: (error: unknown) => void) {
    this.worker = new Worker(builtFile('storage.cjs'), { workerData: options });
    this.worker.on('message', (outcome: Outcome) => this.waiting.shift()?.(outcome)).on('error', died);
    this.opened = this.nextResult() as Promise<Opening>;
  }

  /** For a new worker, to which its port must be transferred. */
  newHatch(): Hatch {
    const { port1, port2 } = new MessageChannel();
    const bell = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.worker.postMessage({ hatch: { port: port1, bell } } satisfies FromMain, [port1]);
    return { port: port2, bell };
  }

  async close(): Promise<void> {
    this.send('close');
    await once(this.worker, 'exit');
  }

  private send(message: FromMain): void {
    this.worker.postMessage(message);
  }

  private nextResult(): Promise<unknown> {
    return new Promise<Outcome>((resolve) => this.waiting.push(resolve)).then(resultOf);
  }
}
