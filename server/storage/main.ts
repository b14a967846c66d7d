// The storage thread. It alone has the database open: the main thread calls the office, and workers the store.
import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { installLibraryOne } from '../../libraries/public/index.ts';
import { trying } from '../complaint.ts';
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
import { claimFolder, limitDatabase, openDatabase, passingDatabase } from './database.ts';
import { Lingering } from './lingering.ts';
import { Office } from './office.ts';

/** A full disk must not keep the server down, since users have to sign on to make room. */
function prepare(office: Office): Opening {
  const recovered = trying('Cannot use the database', () => office.recover());
  return { recovered, installing: outcomeOf(() => installLibraryOne(office.store)) };
}

function serve(main: MessagePort, { folder, bytes }: StorageOptions): Opening {
  const claim = folder === undefined ? undefined : claimFolder(folder);
  const db = folder === undefined ? passingDatabase() : openDatabase(folder);
  if (bytes !== undefined) limitDatabase(db, bytes);
  const office = new Office(db);
  const commits = new Commits(db);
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
    db.close();
    claim?.close();
    process.exit();
  }

  main.on('message', (message: FromMain) => {
    if (message === 'close') close();
    else if ('hatch' in message) attend(message.hatch);
    else commits.submit({ target: office, call: message, reply: (outcome) => main.postMessage(outcome) });
  });
  return prepare(office);
}

const main = parentPort;
main?.postMessage(outcomeOf(() => serve(main, workerData as StorageOptions)));
