// Binary-access files: any run of words, on disk or on tape.
import { fail } from '../errors/errors.ts';
import { type FileAccess, HELD, holdsRecords, type UnlessHeld } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import type { Channel, Opened } from '../machine/open-files.ts';
import { MAX_RANK, type Value } from '../values/array.ts';
import { charge } from '../values/budget.ts';
import { diskFile, endOfFile, openedFor, transferWithLock } from './channels.ts';
import { readTape, Tag, tagged, writeTape } from './drives.ts';
import { tapeUnit } from './names.ts';
import { type Format, headerOf, pack, unpackBare, unpackHeaded, wordsFor } from './packing.ts';
import { changeRecords } from './record-changes.ts';
import { lengthAsWords, recordWords } from './record-words.ts';
import { joined, readMore, writeMore } from './streams.ts';
import { BLOCK_WORDS, bytesOfWords, SIGN, WORD_BYTES, wordsIn, wordsOfBytes } from './words.ts';

/** Gives up to so many words from the place where the read starts. */
type Source = (count: number) => UnlessHeld<Float64Array>;

const offsetOf = (word: number): number => (word - 1) * WORD_BYTES;

const hasRecords = ({ file }: Opened): boolean => file !== undefined && holdsRecords(file.kind);

/** The length of a disk file, in words. */
export function lengthOnDisk(opened: Opened, context: Context): number {
  return hasRecords(opened)
    ? transferWithLock(opened, 'read', context, (access) => lengthAsWords(access, context))
    : wordsIn(context.host.storage.lengthOf(diskFile(opened).handle));
}

function diskSource(opened: Opened, access: FileAccess, word: number, context: Context): Source {
  const { storage } = context.host;
  if (hasRecords(opened)) return (count) => recordWords(opened, access, word, count, context);
  return (count) => {
    let length = count * WORD_BYTES;
    if (count > BLOCK_WORDS)
      length = Math.max(0, Math.min(length, storage.lengthOf(access.handle) - offsetOf(word)));
    charge(length);
    const bytes = storage.readBytes(access, offsetOf(word), length);
    return bytes === HELD ? HELD : wordsOfBytes(bytes);
  };
}

/** A source of words from tape. The buffer holds the blocks that have been read and not yet passed. */
function tapeSource(channel: Channel, opened: Opened, word: number, context: Context): Source {
  if (word < opened.next) fail('DEVICE_MODE');
  return (count) => {
    const parts = [opened.buffer];
    while (opened.offset < offsetOf(word + count)) {
      const block = readMore(channel, opened, context);
      if (!block) break;
      parts.push(block);
    }
    const held = joined(parts);
    opened.buffer = held.subarray(Math.max(0, held.length - (opened.offset - offsetOf(word))));
    return wordsOfBytes(opened.buffer.subarray(0, count * WORD_BYTES));
  };
}

/**
 * Reads a value with its header. Both come from one read, so that another user's write cannot fall between
 * them.
 */
function headedWords(source: Source, first: number): UnlessHeld<Float64Array> {
  for (let count = first; ;) {
    const words = source(count);
    if (words === HELD) return HELD;
    const hasShape = words.length >= 2 + words[1] || !(words[1] <= MAX_RANK);
    const needed = hasShape ? headerOf(words).words : 2 + words[1];
    if (needed <= words.length) return words.subarray(0, needed);
    if (needed <= count) fail('DOMAIN');
    count = needed;
  }
}

function readBlock(unit: number, most: number, context: Context): Float64Array {
  const words = wordsOfBytes(readTape(unit, Tag.Block, context) ?? new Uint8Array());
  return words.length > most ? fail('BLOCK_SIZE') : words;
}

const checkedWord = (word: number): number => (word >= 1 && word < SIGN ? word : fail('INDEX'));

export function readBinary(
  channel: Channel,
  given: number | undefined,
  format: Format,
  context: Context,
): Value {
  const { header, type, length } = format;
  const count = header ? Infinity : wordsFor(type ?? fail('LENGTH'), length ?? fail('LENGTH'));
  const opened = openedFor(channel, 'read', context);
  const word = checkedWord(given ?? opened.next);
  const unit = tapeUnit(channel.assignment.device);
  const take = (source: Source): UnlessHeld<Float64Array> =>
    header ? headedWords(source, hasRecords(opened) ? 2 : BLOCK_WORDS) : source(count);

  let words: Float64Array;
  if (unit === undefined)
    words = transferWithLock(
      opened,
      'read',
      context,
      (access) => take(diskSource(opened, access, word, context)),
      word,
    );
  else if (channel.assignment.dump) words = readBlock(unit, count, context);
  else words = take(tapeSource(channel, opened, word, context)) as Float64Array;

  const atEnd = words.length === 0 && count > 0;
  const value = header || !type ? unpackHeaded(words) : atEnd ? endOfFile() : unpackBare(words, type, length);
  opened.next = word + words.length;
  opened.transferred = words.length;
  return value;
}

function writeOnDisk(
  channel: Channel,
  opened: Opened,
  word: number | undefined,
  bytes: Uint8Array,
  context: Context,
): number {
  const { storage } = context.host;
  // Section 7.6.5: a sequential file that is written out of order starts again.
  if (channel.assignment.organisation === 'BS' && word !== undefined && word < opened.next - 1) {
    opened.file = storage.restart(diskFile(opened).handle);
  }
  const offset = word === undefined ? undefined : offsetOf(word);
  return (
    1 +
    transferWithLock(opened, 'write', context, (access) => storage.writeBytes(access, offset, bytes)) /
      WORD_BYTES
  );
}

function writeOnTape(
  channel: Channel,
  opened: Opened,
  word: number,
  bytes: Uint8Array,
  context: Context,
): void {
  const gap = word >= opened.next ? offsetOf(word) - offsetOf(opened.next) : fail('DEVICE_MODE');
  charge(gap);
  writeMore(channel, joined([new Uint8Array(gap), bytes]), context);
}

export function writeBinary(
  channel: Channel,
  value: Value,
  given: number | undefined,
  format: Format,
  appending: boolean,
  context: Context,
): void {
  const { device, organisation, dump } = channel.assignment;
  const words = pack(value, format, context.settings);
  const bytes = bytesOfWords(words);
  if (given !== undefined) checkedWord(given);
  const opened = openedFor(channel, appending ? 'append' : 'write', context);
  const word = given ?? opened.next;
  const unit = tapeUnit(device);
  if (unit === undefined) {
    const atEnd = appending && organisation === 'BU';
    const start = atEnd ? undefined : word;
    opened.next = hasRecords(opened)
      ? changeRecords(channel, opened, start, words, context)
      : writeOnDisk(channel, opened, start, bytes, context);
  } else {
    if (dump) writeTape(unit, [tagged(Tag.Block, bytes)], context);
    else writeOnTape(channel, opened, word, bytes, context);
    opened.next = word + words.length;
  }
  opened.transferred = words.length;
}
