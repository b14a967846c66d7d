// The parts of a running server, as each of them sees the others.
import { MEGABYTE } from '../../accounts/account.ts';
import { LockQueue } from '../../libraries/locks/lock-queue.ts';
import { type RemoteSystemStore, StorageThread } from '../database/thread.ts';
import type { PoolLimits } from '../scheduler/pool.ts';
import { Scheduler } from '../scheduler/scheduler.ts';
import { Doorman } from '../sessions/authenticator.ts';
import { Keeper } from '../sessions/checkpointer.ts';
import { Messages } from '../sessions/messages.ts';
import { Roster } from '../sessions/roster.ts';
import { Shutdown } from '../sessions/shutdown.ts';
import type { Log } from '../support/log.ts';
import { Core } from '../worker/core.ts';

export interface System {
  readonly log: Log;
  readonly storage: StorageThread;
  readonly office: RemoteSystemStore;
  readonly scheduler: Scheduler;
  readonly locks: LockQueue;
  readonly keeper: Keeper;
  readonly roster: Roster;
  readonly doorman: Doorman;
  readonly messages: Messages;
  readonly shutdown: Shutdown;
}

/** Sizes are in megabytes. */
export interface Capacity extends PoolLimits {
  readonly maxSignOns: number;
  readonly maxCore: number;
  readonly maxStorage?: number;
}

/** With no folder, nothing is kept after the process ends. `stop` is what )SHUTDOWN comes to. */
export function assemble(
  options: Capacity & { readonly folder?: string },
  log: Log,
  stop: () => void,
): System {
  const { folder, maxStorage, maxCore, maxSignOns } = options;
  const storage = new StorageThread({ folder, maxStorage }, (error) => {
    log.fatal({ error }, 'the storage thread died, so nothing more could be kept');
    process.exit(1);
  });
  storage.opened.then(
    ({ postponed }) => postponed.forEach(({ what, reason }) => log.warn({ reason }, what)),
    // Whoever waits for the opening reports its failure.
    () => {},
  );
  const { office } = storage;
  const roster = new Roster();
  return {
    ...{ log, storage, office, roster },
    scheduler: new Scheduler(options, { storage, core: Core.ofBytes(maxCore * MEGABYTE), log }),
    locks: new LockQueue(),
    keeper: new Keeper(office, log),
    doorman: new Doorman(office, maxSignOns),
    messages: new Messages(roster, office),
    shutdown: new Shutdown(roster, stop),
  };
}
