// Starts the threads that run APL, with their limits on memory.
import { Worker } from 'node:worker_threads';
import type { LockTable } from '../../libraries/locks/lock-table.ts';
import type { StorageThread } from '../database/thread.ts';
import { builtFile } from '../support/installation.ts';
import type { CoreMemory } from '../worker/core.ts';
import { engineLimit } from '../worker/heap.ts';
import type { WorkerOptions } from '../worker/protocol.ts';
import type { QuickWorker } from './quick-lane.ts';
import type { SpawnWorker } from './thread.ts';

/** Arrays lie outside the heap, so a small nursery costs little speed and saves much memory. */
const NURSERY_MEGABYTES = 6;

/** It has no channel to the storage thread, and is refused all memory past a small workspace's. */
export const spawnQuick = (): QuickWorker =>
  new Worker(builtFile('quick.cjs'), { resourceLimits: { maxYoungGenerationSizeMb: NURSERY_MEGABYTES } });

/** Each worker of the pool has its own channel to the storage thread. */
export function workerSpawner(
  storage: StorageThread,
  core: CoreMemory,
  locks: LockTable,
  heapMegabytes: number,
): SpawnWorker {
  return (controls) => {
    const channel = storage.openChannel();
    const options: WorkerOptions = {
      channel,
      controls: controls.buffer,
      core: core.buffer,
      locks: locks.buffer,
      heapMegabytes,
    };
    return new Worker(builtFile('worker.cjs'), {
      workerData: options,
      transferList: [channel.port],
      resourceLimits: {
        maxOldGenerationSizeMb: engineLimit(heapMegabytes, Math.ceil(core.limit / 1024)),
        maxYoungGenerationSizeMb: NURSERY_MEGABYTES,
      },
    });
  };
}
