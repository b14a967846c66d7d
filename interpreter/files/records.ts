// Internal sequential and direct-access files, whose records are whole APL values.
import { fail } from '../errors/errors.ts';
import type { StoredRecord } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import type { Channel } from '../machine/open-files.ts';
import { valueFromBytes, valueToBytes } from '../stored/values.ts';
import { shapeOf, sizeOf, type Value } from '../values/array.ts';
import { isGeneral } from '../values/nested.ts';
import { endOfFile, isEndOfFile, openedFor, transferWithLock } from './channels.ts';
import { whenFree } from './inspection.ts';
import { readTape, Tag, tagged, writeTape } from './drives.ts';
import { tapeUnit } from './names.ts';
import { typeOf, wordsFor } from './packing.ts';

/**
 * A value as a stored record. Its size in words is by the formula of section 7.6.3, which knows nothing of
 * general arrays.
 */
export function recordOf(value: Value): StoredRecord {
  const bytes = valueToBytes(value);
  const words = isGeneral(value) ? bytes.length / 4 : wordsFor(typeOf(value), sizeOf(value));
  return { bytes, words: 3 + shapeOf(value).length + words };
}

const valueIn = (bytes: Uint8Array | undefined): Value => (bytes ? valueFromBytes(bytes) : endOfFile());

export function readInternal(channel: Channel, context: Context): Value {
  const opened = openedFor(channel, 'read', context);
  const unit = tapeUnit(channel.assignment.device);
  if (opened.ended) return endOfFile();
  const bytes =
    unit === undefined
      ? transferWithLock(opened, 'read', context, (access) =>
          context.host.storage.readRecord(access, opened.next),
        )
      : readTape(unit, Tag.Value, context);
  const value = valueIn(bytes);
  opened.ended = bytes === undefined;
  opened.next++;
  return value;
}

export function writeInternal(channel: Channel, value: Value, appending: boolean, context: Context): void {
  const record = recordOf(value);
  const opened = openedFor(channel, appending ? 'append' : 'write', context);
  const unit = tapeUnit(channel.assignment.device);
  if (unit !== undefined) writeTape(unit, [tagged(Tag.Value, record.bytes)], context);
  else
    transferWithLock(opened, 'write', context, (access) =>
      context.host.storage.writeRecord(access, undefined, record),
    );
}

export function readDirect(channel: Channel, given: number | undefined, context: Context): Value {
  if (given !== undefined && given < 1) fail('INDEX');
  return whenFree(channel, context, () => {
    const opened = openedFor(channel, 'read', context);
    const number = given ?? opened.next;
    const bytes = transferWithLock(
      opened,
      'read',
      context,
      (access) => context.host.storage.readRecord(access, number),
      number,
    );
    const value = valueIn(bytes);
    // Section 7.6.3: after ⎕APPEND a read finds the end, and stays there.
    opened.atEnd &&= given === undefined && bytes === undefined;
    if (!opened.atEnd) opened.next = number + 1;
    return value;
  });
}

export function writeDirect(
  channel: Channel,
  value: Value,
  given: number | undefined,
  appending: boolean,
  context: Context,
): void {
  if (given !== undefined && given < 1) fail('INDEX');
  const opened = openedFor(channel, 'write', context);
  const record = isEndOfFile(value) ? undefined : recordOf(value);
  const atEnd = appending || (opened.atEnd && given === undefined && record !== undefined);
  const number = atEnd ? undefined : (given ?? opened.next);
  opened.next =
    1 +
    transferWithLock(opened, 'write', context, (access) =>
      context.host.storage.writeRecord(access, number, record),
    );
  opened.atEnd = atEnd;
}
