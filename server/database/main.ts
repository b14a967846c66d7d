// The storage thread. It alone has the database open: the main thread calls the office, and workers the store.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { Lingering } from './busy-poll.ts';
import {
  type Call,
  type FromMain,
  type Hatch,
  type Opening,
  type Outcome,
  outcomeOf,
  type StorageOptions,
} from './calls.ts';
import { Commits } from './commits.ts';
import { startInFolder, startInMemory } from './startup.ts';

function serve(main: MessagePort, { folder, maxStorage }: StorageOptions): Opening {
  const storage = folder === undefined ? startInMemory() : startInFolder(folder, maxStorage);
  const { office } = storage;
  const commits = new Commits(storage.db, storage.space);
  const lingering = new Lingering();

  function attend({ port, bell }: Hatch): void {
    const reply = (outcome: Outcome): void => {
      port.postMessage(outcome);
      Atomics.store(bell, 0, 1);
      Atomics.notify(bell, 0);
      lingering.answered();
    };
    port.on('message', (call: Call) => {
      lingering.called();
      commits.submit({ target: office.store, call, reply });
    });
  }

  function close(): void {
    commits.flush();
    storage.close();
    process.exit();
  }

  main.on('message', (message: FromMain) => {
    if (message === 'close') close();
    else if ('hatch' in message) attend(message.hatch);
    else {
      if (message.method === 'beginSession') storage.beforeSession?.();
      commits.submit({ target: office, call: message, reply: (outcome) => main.postMessage(outcome) });
    }
  });
  return storage.opening;
}

const main = parentPort;
main?.postMessage(outcomeOf(() => serve(main, workerData as StorageOptions)));
