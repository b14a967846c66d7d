// The main thread's end of the storage thread.
import { once } from 'node:events';
import { MessageChannel, Worker } from 'node:worker_threads';
import { builtFile } from '../support/installation.ts';
import {
  type FromMain,
  type Outcome,
  remote,
  resultOf,
  type StartupReport,
  type StorageChannel,
  type StorageOptions,
} from './calls.ts';
import type { SystemStore } from './system-store.ts';

/** The SystemStore as the main thread calls it: every method gives a promise. */
export type RemoteSystemStore = {
  readonly [Name in keyof SystemStore]: SystemStore[Name] extends (...args: infer Args) => infer Result
    ? (...args: Args) => Promise<Result>
    : never;
};

export class StorageThread {
  readonly systemStore = remote<RemoteSystemStore>((call) => {
    this.send(call);
    return this.nextResult();
  });
  /** Rejects with a UsageError where the data folder cannot be used. */
  readonly opened: Promise<StartupReport>;
  private readonly worker: Worker;
  /** Outcomes come in the order of the calls. */
  private readonly waiting: ((outcome: Outcome) => void)[] = [];

  constructor(options: StorageOptions, died: (error: unknown) => void) {
    this.worker = new Worker(builtFile('storage.cjs'), { workerData: options });
    this.worker.on('message', (outcome: Outcome) => this.waiting.shift()?.(outcome)).on('error', died);
    this.opened = this.nextResult() as Promise<StartupReport>;
  }

  /** A channel for a new worker, to which its port must be transferred. */
  openChannel(): StorageChannel {
    const { port1, port2 } = new MessageChannel();
    const replied = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
    this.worker.postMessage({ channel: { port: port1, replied } } satisfies FromMain, [port1]);
    return { port: port2, replied };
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
