// The file system's functions, by name.
import { fail } from '../errors/errors.ts';
import type { Context, Outcome, SystemFunction } from '../machine/context.ts';
import type { Machine } from '../machine/machine.ts';
import type { Channel } from '../machine/open-files.ts';
import { singleWhole, wholeList } from '../values/arguments.ts';
import type { Value } from '../values/array.ts';
import { readAscii, writeAscii } from './ascii.ts';
import { assign, close, deassign, rename } from './assignment.ts';
import { readBinary, writeBinary } from './binary.ts';
import {
  abandonOnFailure,
  channelNumbered,
  endOfFile,
  ORGANISATIONS,
  requireConsentToWrite,
} from './channels.ts';
import { dequeue, enqueue } from './locking.ts';
import { asIntegers, formatOf, pack, typeNumbered, unpackBare, unpackHeaded } from './packing.ts';
import { readDirect, readInternal, writeDirect, writeInternal } from './records.ts';
import { putSegment, segmentLines, wholeSegment } from './segments.ts';
import { channelStatus, components, deviceStatus, sharingStatus, writers } from './status.ts';
import { operateTape } from './tape.ts';

export { closeAllFiles } from './assignment.ts';

interface Transfer {
  readonly channel: Channel;
  readonly kind: (typeof ORGANISATIONS)['AS']['kind'];
  /** What stands in brackets: a mode, a record or a word. */
  readonly index: number | undefined;
  /** What follows the channel, for a binary file. */
  readonly format: readonly number[];
}

function transferOf(right: Value, axis: Value | undefined, context: Context): Transfer {
  const list = wholeList(right, context.settings, 4);
  const channel = channelNumbered(list.at(0) ?? fail('LENGTH'), context);
  const { kind } = ORGANISATIONS[channel.assignment.organisation];
  if (kind !== 'binary' && list.length > 1) fail('LENGTH');
  if (kind === 'internal' && axis !== undefined) fail('NOT_DIRECT');
  const index = axis === undefined ? undefined : singleWhole(axis, context.settings);
  return { channel, kind, index, format: list.slice(1) };
}

function read(right: Value, context: Machine, axis?: Value): Outcome {
  const { channel, kind, index, format } = transferOf(right, axis, context);
  // A file assigned with a star stands at its end.
  if (channel.assignment.appends && channel.assignment.device !== 'LPT' && !channel.opened)
    return endOfFile();
  if (kind === 'direct') return readDirect(channel, index, context);
  if (kind === 'binary') return readBinary(channel, index, formatOf(format), context);
  return kind === 'ascii' ? readAscii(channel, index, context) : readInternal(channel, context);
}

function write(value: Value, transfer: Transfer, appending: boolean, context: Context): Value {
  const { channel, kind, index, format } = transfer;
  // Direct and binary writes can write over what the file has even once it is open, so each needs consent.
  if (!appending && (kind === 'direct' || kind === 'binary'))
    requireConsentToWrite(channel.assignment, context);
  abandonOnFailure(channel, context, () => {
    if (kind === 'direct') writeDirect(channel, value, index, appending, context);
    else if (kind === 'binary') writeBinary(channel, value, index, formatOf(format), appending, context);
    else if (kind === 'ascii') writeAscii(channel, value, index, appending, context);
    else writeInternal(channel, value, appending, context);
  });
  return value;
}

function packed(left: Value, right: Value, { settings }: Context): Value {
  return asIntegers(pack(left, formatOf(wholeList(right, settings, 3)), settings));
}

function unpacked(left: Value, right: Value, { settings }: Context): Value {
  const { header, type, length } = formatOf(wholeList(right, settings, 3));
  const words = pack(left, { header: false, type: typeNumbered(1) }, settings);
  return header ? unpackHeaded(words) : unpackBare(words, type ?? fail('LENGTH'), length);
}

export const FILE_FUNCTIONS: Record<string, SystemFunction<Machine>> = {
  '⍇': { monad: read, takesAxis: true },
  '⍈': {
    dyad: (left, right, context, axis) => write(left, transferOf(right, axis, context), false, context),
    takesAxis: true,
  },
  '⎕APPEND': {
    dyad: (left, right, context) => write(left, transferOf(right, undefined, context), true, context),
  },
  '⎕ASS': { monad: assign },
  '⎕DAS': { monad: deassign },
  '⎕CLS': { monad: close },
  '⎕RENAME': { dyad: rename },
  '⎕COQ': { dyad: packed },
  '⎕CIQ': { dyad: unpacked },
  '⎕MTP': { dyad: operateTape },
  '⎕CHS': { monad: channelStatus },
  '⎕DVC': { monad: deviceStatus },
  '⎕FLS': { monad: sharingStatus },
  '⎕FCM': { monad: components, dyad: writers },
  '⎕ENQ': { monad: enqueue },
  '⎕DEQ': { monad: dequeue },
  '⌶RSEG': { monad: wholeSegment, dyad: segmentLines },
  '⌶WSEG': { dyad: putSegment },
};
