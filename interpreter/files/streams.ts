// A sequential file as a run of bytes, on disk or on tape.
import type { Context } from '../machine/context.ts';
import type { Channel, Opened } from '../machine/open-files.ts';
import { charge, countWork } from '../values/budget.ts';
import { openedFor, transferWithLock } from './channels.ts';
import { readTape, Tag, tagged, writeTape } from './drives.ts';
import { tapeUnit } from './names.ts';
import { BLOCK_WORDS, WORD_BYTES } from './words.ts';

/**
 * The bytes read at a time: enough lines that the store is seldom asked, yet little to carry when the session
 * is swapped out.
 */
const READ_AHEAD = 8192;
const BLOCK_BYTES = BLOCK_WORDS * WORD_BYTES;

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0];
  const length = parts.reduce((sum, part) => sum + part.length, 0);
  charge(length);
  const bytes = new Uint8Array(length);
  parts.reduce((at, part) => (bytes.set(part, at), at + part.length), 0);
  return bytes;
}

/** The bytes that come next, or undefined at the end of the file. */
export function readMore(channel: Channel, opened: Opened, context: Context): Uint8Array | undefined {
  if (opened.ended) return undefined;
  const unit = tapeUnit(channel.assignment.device);
  const { storage } = context.host;
  const bytes =
    unit === undefined
      ? transferWithLock(opened, 'read', context, (access) =>
          storage.readBytes(access, opened.offset, READ_AHEAD),
        )
      : readTape(unit, Tag.Block, context);
  opened.ended = bytes === undefined || (unit === undefined && bytes.length < READ_AHEAD);
  opened.offset += bytes?.length ?? 0;
  countWork(bytes?.length ?? 0);
  return unit === undefined && bytes?.length === 0 ? undefined : bytes;
}

/**
 * Writes the next bytes. On tape they go in whole blocks; the last is written short, and written again as
 * more comes.
 */
export function writeMore(channel: Channel, bytes: Uint8Array, context: Context, appending = false): void {
  const opened = openedFor(channel, appending ? 'append' : 'write', context);
  const unit = tapeUnit(channel.assignment.device);
  if (unit === undefined) {
    transferWithLock(opened, 'write', context, (access) =>
      context.host.storage.writeBytes(access, undefined, bytes),
    );
    return;
  }
  const all = joined([opened.buffer, bytes]);
  const blocks = Array.from({ length: Math.ceil(all.length / BLOCK_BYTES) }, (_, at) =>
    tagged(Tag.Block, all.subarray(at * BLOCK_BYTES, (at + 1) * BLOCK_BYTES)),
  );
  writeTape(unit, blocks, context, opened.buffer.length > 0 ? 1 : 0);
  opened.buffer = all.slice(all.length - (all.length % BLOCK_BYTES));
}
