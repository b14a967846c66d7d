// ⎕CHS, ⎕DVC, ⎕FLS and ⎕FCM: what is known of a channel and its file.
import { fail } from '../errors/errors.ts';
import { type FileAccess, HELD, type UnlessHeld } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { type Channel, CHANNELS, type Direction } from '../machine/open-files.ts';
import { singleWhole, wholeArray } from '../values/arguments.ts';
import { integers, sizeOf, type Value } from '../values/array.ts';
import { charge, countWork } from '../values/budget.ts';
import { lengthOnDisk } from './binary.ts';
import {
  channelList,
  channelNumbered,
  checkedChannel,
  diskFile,
  openedFor,
  ORGANISATIONS,
  transferWithLock,
} from './channels.ts';
import { whenFree } from './inspection.ts';
import { BLOCK_WORDS } from './words.ts';

/** A row for each channel, or a vector for only one. */
function tabulate(right: Value, context: Context, rowOf: (number: number) => readonly number[]): Value {
  const rows = channelList(right, context).map(rowOf);
  return integers(rows.flat(), rows.length === 1 ? [rows[0].length] : [rows.length, rows[0].length]);
}

const assigned = (number: number, { files }: Context): Channel | undefined =>
  files.channels.get(checkedChannel(number));

/** What ⎕CHS reports for an open file (table 7-7). */
const OPEN_STATUS: Record<Direction, number> = { output: 2, input: 3, both: 4 };

export function channelStatus(right: Value, context: Context): Value {
  return tabulate(right, context, (number) => {
    const channel = assigned(number, context);
    if (!channel) return [0, 0];
    const { assignment, opened } = channel;
    return [ORGANISATIONS[assignment.organisation].code, opened ? OPEN_STATUS[opened.direction] : 1];
  });
}

/** DEVCHR's bits, numbered from the left of the word. Its right half has a bit for each data mode. */
const [DISK, PRINTER, CONTROLLING, IN_USE, LONG_DISPATCH] = [1, 3, 4, 5, 8];
const [AVAILABLE, TAPE, TERMINAL, DIRECTORY, INPUT, OUTPUT] = [12, 13, 14, 15, 16, 17];
const characteristics = (modes: number, ...bits: number[]): number =>
  [AVAILABLE, OUTPUT, ...bits].reduce((word, bit) => word + 2 ** (35 - bit), modes);

const DEVICES: Record<string, readonly number[]> = {
  DSK: [characteristics(0o177777, DISK, LONG_DISPATCH, DIRECTORY, INPUT), BLOCK_WORDS],
  MTA: [characteristics(0o154403, TAPE, LONG_DISPATCH, INPUT), BLOCK_WORDS],
  TTY: [characteristics(0o403, TERMINAL, CONTROLLING, IN_USE, INPUT), 16],
  LPT: [characteristics(0o403, PRINTER), 25],
};

export function deviceStatus(right: Value, context: Context): Value {
  return tabulate(right, context, (number) => {
    const device = assigned(number, context)?.assignment.device;
    return device ? DEVICES[device.slice(0, 3)] : [0, 0];
  });
}

/** The offset that is added to a channel's number to say that a /BS file not yet open is to be written. */
const FOR_WRITING = 100;

export function sharingStatus(right: Value, context: Context): Value {
  return tabulate(right, context, (number) => {
    const writing = number > FOR_WRITING && number <= FOR_WRITING + CHANNELS;
    const channel = assigned(writing ? number - FOR_WRITING : number, context);
    // Asking about all the channels opens nothing.
    if (!channel || (!channel.opened && sizeOf(right) === 0)) return [0, 0, 0, 0];
    const { organisation, shared, appends } = channel.assignment;
    const { kind, sequential } = ORGANISATIONS[organisation];
    if (kind === 'ascii' || kind === 'internal') return [0, 0, 0, 0];
    const purpose = !sequential ? 'any' : writing || appends ? 'write' : 'read';
    const opened = channel.opened ?? whenFree(channel, context, () => openedFor(channel, purpose, context));
    const { next, file, transferred } = opened;
    const share = Number(shared && !sequential);
    if (!file) return [share, next, 0, 0];
    if (kind === 'direct') return [share, next, file.capacity, file.blocking];
    return [share, next, lengthOnDisk(opened, context), transferred];
  });
}

function allSizes(access: FileAccess, { host }: Context): UnlessHeld<number[]> {
  const sizes: number[] = [];
  for (;;) {
    const more = host.storage.recordSizes(access, sizes.at(-2) ?? 0, Infinity);
    if (more === HELD) return HELD;
    if (more.length === 0) return sizes;
    charge(16 * more.length);
    countWork(more.length);
    for (const item of more) sizes.push(item);
  }
}

/** Monadic ⎕FCM: the number of each record of a direct-access file, and its size in blocks. */
export function components(right: Value, context: Context): Value {
  const channel = channelNumbered(singleWhole(right, context.settings), context);
  if (ORGANISATIONS[channel.assignment.organisation].kind !== 'direct') return integers([], [0, 2]);
  const sizes = whenFree(channel, context, () =>
    transferWithLock(openedFor(channel, 'read', context), 'read', context, (access) =>
      allSizes(access, context),
    ),
  );
  const { blocking } = diskFile(openedFor(channel, 'read', context));
  for (let at = 1; at < sizes.length; at += 2) sizes[at] = Math.ceil(sizes[at] / blocking);
  return integers(sizes, [sizes.length / 2, 2]);
}

/** The work counted for one call to the store, which takes as long as arithmetic on this many items. */
const CALL_COST = 1000;

/** Dyadic ⎕FCM: the account that wrote each of these records, or 0 where that is not known. */
export function writers(left: Value, right: Value, context: Context): Value {
  const { shape, data } = wholeArray(left, context.settings);
  const channel = channelNumbered(singleWhole(right, context.settings), context);
  if (ORGANISATIONS[channel.assignment.organisation].kind !== 'direct') fail('NOT_DIRECT');
  const { handle } = diskFile(openedFor(channel, 'read', context));
  charge(8 * data.length);
  const accounts = Array.from(data, (number) => {
    countWork(CALL_COST);
    return context.host.storage.writerOf(handle, number);
  });
  return shape.length === 0 ? accounts[0] : integers(accounts, shape);
}
