// The storage thread. It alone has the database open: the main thread calls the SystemStore, and workers the Store.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { BusyPoll } from './busy-poll.ts';
import {
  type Call,
  type FromMain,
  type Outcome,
  outcomeOf,
  type StartupReport,
  type StorageChannel,
  type StorageOptions,
} from './calls.ts';
import { GroupCommit } from './group-commit.ts';
import { startInFolder, startInMemory } from './startup.ts';

function serve(main: MessagePort, { folder, maxStorage }: StorageOptions): StartupReport {
  const storage = folder === undefined ? startInMemory() : startInFolder(folder, maxStorage);
  const { systemStore } = storage;
  const commits = new GroupCommit(storage.db, storage.space);
  const busyPoll = new BusyPoll();

  function serveWorker({ port, replied }: StorageChannel): void {
    const reply = (outcome: Outcome): void => {
      port.postMessage(outcome);
      Atomics.store(replied, 0, 1);
      Atomics.notify(replied, 0);
      busyPoll.answered();
    };
    port.on('message', (call: Call) => {
      busyPoll.called();
      commits.submit({ target: systemStore.store, call, reply });
    });
  }

  function close(): void {
    commits.flush();
    storage.close();
    process.exit();
  }

  main.on('message', (message: FromMain) => {
    if (message === 'close') close();
    else if ('channel' in message) serveWorker(message.channel);
    else {
      if (message.method === 'beginSession') storage.beforeSession?.();
      commits.submit({ target: systemStore, call: message, reply: (outcome) => main.postMessage(outcome) });
    }
  });
  return storage.report;
}

const main = parentPort;
main?.postMessage(outcomeOf(() => serve(main, workerData as StorageOptions)));
