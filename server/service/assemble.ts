// Builds the System: starts the storage thread and the scheduler, and joins the parts that sessions share.
import { MEGABYTE } from '../../accounts/account.ts';
import { SharedLockQueue } from '../../libraries/locks/shared-lock-queue.ts';
import { COMMANDS } from '../commands/table.ts';
import { StorageThread } from '../database/thread.ts';
import type { PoolLimits } from '../scheduler/pool.ts';
import { Scheduler } from '../scheduler/scheduler.ts';
import { spawnQuick, workerSpawner } from '../scheduler/spawn.ts';
import { Authenticator } from '../sessions/authenticator.ts';
import { Checkpointer } from '../sessions/checkpointer.ts';
import { Messages } from '../sessions/messages.ts';
import { Roster } from '../sessions/roster.ts';
import { Shutdown } from '../sessions/shutdown.ts';
import type { System } from '../sessions/system.ts';
import type { Log } from '../support/log.ts';
import { CoreMemory } from '../worker/core.ts';

/** Sizes are in megabytes. */
export interface Capacity extends PoolLimits {
  readonly threadHeap: number;
  readonly maxSignOns: number;
  readonly maxCore: number;
  readonly maxStorage?: number;
}

/** With no folder, nothing is kept after the process ends. `stop` is called when a )SHUTDOWN falls due. */
export function assemble(
  options: Capacity & { readonly folder?: string },
  log: Log,
  stop: () => void,
): System & { readonly storage: StorageThread } {
  const { folder, maxStorage, maxCore, maxSignOns, threadHeap } = options;
  const storage = new StorageThread({ folder, maxStorage }, (error) => {
    log.fatal({ error }, 'the storage thread died, so nothing more could be kept');
    process.exit(1);
  });
  storage.opened.then(
    ({ postponed }) => postponed.forEach(({ what, reason }) => log.warn({ reason }, what)),
    // Whoever waits for the opening reports its failure.
    () => {},
  );
  const { systemStore } = storage;
  const core = CoreMemory.ofBytes(maxCore * MEGABYTE);
  const locks = new SharedLockQueue();
  const roster = new Roster();
  return {
    ...{ log, storage, systemStore, roster, locks },
    scheduler: new Scheduler(options, {
      spawn: workerSpawner(storage, core, locks.table, threadHeap),
      spawnQuick,
      core,
      log,
    }),
    checkpointer: new Checkpointer(systemStore, log),
    authenticator: new Authenticator(systemStore, maxSignOns),
    messages: new Messages(roster, systemStore),
    shutdown: new Shutdown(roster, stop),
    commands: COMMANDS,
  };
}
