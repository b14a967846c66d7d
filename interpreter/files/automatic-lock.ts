// The automatic file lock of section 7.8.1. A transfer on a shared file takes lock 0, and the user holds it until
// they wait for something, so that no other such user comes between a read and the write that follows from it.
import type { Pause } from '../host/pause.ts';
import { LOCK_CODES, type LockClaim, LONGEST_HOLD_MS } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { FILE_LOCK, type Hold, openingsOf } from '../machine/open-files.ts';

/**
 * After this many reads of one place with no write, the program is taken to be waiting for somebody else's
 * write.
 */
const POLLING_READS = 100;
/** Bounds what a hold remembers of a long run of reads. */
const MAX_PLACES = 1000;
/** After this long, a loop lets others in where it starts again. */
const LOOP_MS = 1000;
/** After this long, a program lets others in wherever it seems to be between two updates. */
const BETWEEN_UPDATES_MS = 5000;

export function releaseHold(file: number, { files, host }: Context): void {
  if (files.holds.delete(file)) host.storage.unlock([{ file, lock: FILE_LOCK }]);
}

function releaseHolds(context: Context): void {
  for (const file of context.files.holds.keys()) releaseHold(file, context);
}

/**
 * Releases the automatic locks if the pause is a wait. The end of a turn on a thread is no wait, and nor is a
 * command that the server answers by itself.
 */
export function releaseHoldsFor(pause: Pause, context: Context): void {
  if (pause.kind === 'turn' || (pause.kind === 'command' && !['MSG', 'OPR'].includes(pause.name))) return;
  releaseHolds(context);
  if (pause.kind === 'keyboard') context.files.enqueued.clear();
}

/**
 * Gives up a file's automatic lock, for ⎕ENQ: a program that takes locks of its own on a file does without
 * it.
 */
export function forgoHold(file: number, context: Context): void {
  releaseHold(file, context);
  context.files.enqueued.add(file);
}

/** Whether a program that never waits should let others have the file before this transfer. */
function isDueToYield({ firstRead, reads }: Hold, place: number | undefined, age: number): boolean {
  if (age < LOOP_MS) return false;
  if (age >= LONGEST_HOLD_MS) return true;
  if (place === undefined) return firstRead === undefined;
  const followsWrite = reads.size === 0;
  if (followsWrite && place === firstRead) return true;
  return age >= BETWEEN_UPDATES_MS && (followsWrite || reads.has(place));
}

/** The user's hold on the file, or undefined if there is none or it was due to be released. */
function keptHold(file: number, place: number | undefined, context: Context): Hold | undefined {
  const { files, host } = context;
  const hold = files.holds.get(file);
  if (!hold) return undefined;
  if (place !== undefined && (hold.reads.get(place) ?? 0) >= POLLING_READS) releaseHolds(context);
  else if (hold.revocations !== host.lockRevocations || isDueToYield(hold, place, host.now() - hold.since))
    releaseHold(file, context);
  return files.holds.get(file);
}

function newHold(file: number, context: Context): Hold | undefined {
  const { files, host } = context;
  if (files.enqueued.has(file) || openingsOf(file, files).some(({ locks }) => locks.size > 0))
    return undefined;
  const claim: LockClaim = { file, lock: FILE_LOCK, shared: false, lapses: false, automatic: 'hold' };
  const { code } = context.ask({ kind: 'lock', request: { action: 'enqueue', locks: [claim] } });
  if (code !== LOCK_CODES.done) return undefined;
  const hold = { since: host.now(), revocations: host.lockRevocations, reads: new Map<number, number>() };
  files.holds.set(file, hold);
  return hold;
}

/**
 * Keeps the file's automatic lock, or waits for it if `mayTake`, before a read at `place` or (with no place)
 * a write. Returns false if the transfer is to go without the lock.
 */
export function holdForTransfer(
  file: number,
  mayTake: boolean,
  place: number | undefined,
  context: Context,
): boolean {
  const hold = keptHold(file, place, context) ?? (mayTake ? newHold(file, context) : undefined);
  if (!hold) return false;
  const { reads } = hold;
  if (place === undefined) reads.clear();
  else if (reads.size < MAX_PLACES || reads.has(place)) reads.set(place, 1 + (reads.get(place) ?? 0));
  hold.firstRead ??= place;
  return true;
}
