// ⎕ENQ and ⎕DEQ. The queue itself is the server's: here each channel only remembers what it holds.
import { fail } from '../errors/errors.ts';
import { LOCK_CODES, type OpenFile } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { type Channel, FILE_LOCK, type Opened } from '../machine/open-files.ts';
import { wholeArray } from '../values/arguments.ts';
import { sizeOf, type Value } from '../values/array.ts';
import { forgoHold, releaseHold } from './automatic-lock.ts';
import { diskFile, openedFor, ORGANISATIONS } from './channels.ts';

const LOCK_NUMBERS = 2 ** 33;
/** The most locks in one request. The queue would refuse more, so they need not be carried to it. */
const MAX_ROWS = 1000;

interface Row {
  readonly channel: Channel;
  readonly lock: number | undefined;
  readonly shared: boolean;
}

/** Rows of channel, lock number and share bit, or the code that refuses them. */
function rowsOf(right: Value, context: Context): Row[] | number {
  const { shape, data } = wholeArray(right, context.settings);
  const width = shape.at(-1) ?? 1;
  if (shape.length > 2) fail('RANK');
  if (width > 3) fail('LENGTH');
  if (data.length > MAX_ROWS * width) return LOCK_CODES.overQuota;
  const rows: Row[] = [];
  for (let at = 0; at < data.length; at += width) {
    const lock = width > 1 ? data[at + 1] : undefined;
    const share = width > 2 ? data[at + 2] : 0;
    if ((lock !== undefined && (lock < 0 || lock >= LOCK_NUMBERS)) || (share !== 0 && share !== 1))
      fail('DOMAIN');
    const channel = context.files.channels.get(data[at]);
    if (!channel) return LOCK_CODES.badChannel;
    const { device, organisation } = channel.assignment;
    if (device !== 'DSK' || ORGANISATIONS[organisation].sequential) return LOCK_CODES.notOnDisk;
    rows.push({ channel, lock, shared: share === 1 });
  }
  return rows;
}

export function enqueue(right: Value, context: Context): Value {
  const rows = rowsOf(right, context);
  if (typeof rows === 'number') return rows;
  const wanted = rows.map(({ channel, lock = FILE_LOCK, shared }) => {
    const opened = openedFor(channel, 'any', context);
    const { file, writable } = diskFile(opened);
    forgoHold(file, context);
    return { opened, claim: { file, lock, shared, lapses: !writable } };
  });
  const request = { action: 'enqueue', locks: wanted.map(({ claim }) => claim) } as const;
  const { code = LOCK_CODES.done } = context.ask({ kind: 'lock', request });
  if (code !== LOCK_CODES.done) return code;
  for (const { opened, claim } of wanted) opened.locks.add(claim.lock);
  for (const { opened, claim } of wanted) {
    if (claim.lock === FILE_LOCK) context.host.storage.guard(diskFile(opened).handle, true);
  }
  return code;
}

interface Held {
  readonly opened: Opened;
  readonly file: OpenFile;
  readonly lock: number;
  /**
   * Whether the lock was asked for by its number, so that it is a fault if it is not held. The file's lock
   * can always be given up.
   */
  readonly named: boolean;
}

function heldOn({ channel: { opened }, lock }: Omit<Row, 'shared'>): Held[] {
  if (!opened?.file) return [];
  const { file, locks } = opened;
  const numbers = lock === undefined ? [...locks] : locks.has(lock) ? [lock] : [];
  return numbers.map((each) => ({ opened, file, lock: each, named: Boolean(lock) }));
}

export function dequeue(right: Value, context: Context): Value {
  const { storage } = context.host;
  const everything = (): Omit<Row, 'shared'>[] =>
    [...context.files.channels.values()].map((channel) => ({ channel, lock: undefined }));
  const rows = sizeOf(right) === 0 ? everything() : rowsOf(right, context);
  if (typeof rows === 'number') return rows;
  for (const { channel, lock } of rows)
    if (!lock && channel.opened?.file) releaseHold(channel.opened.file.file, context);
  const held = rows.flatMap(heldOn);
  const locksOf = (some: Held[]): { file: number; lock: number }[] =>
    some.map(({ file, lock }) => ({ file: file.file, lock }));

  let missing = rows.some(({ channel, lock }) => lock && !channel.opened?.locks.has(lock));
  // Only the queue knows whether a reader's lock has lapsed.
  const doubtful = held.filter(({ named, file }) => named && !file.writable);
  if (doubtful.length > 0) {
    const { code } = context.ask({ kind: 'lock', request: { action: 'dequeue', locks: locksOf(doubtful) } });
    missing ||= code !== LOCK_CODES.done;
  }
  if (held.length > 0) storage.unlock(locksOf(held));
  for (const { opened, lock } of held) opened.locks.delete(lock);
  for (const { file, lock } of held) if (lock === FILE_LOCK) storage.guard(file.handle, false);
  return missing ? LOCK_CODES.notQueued : LOCK_CODES.done;
}
