// An internal or direct-access file written as binary (APLSF manual 7.6.4). The words are laid over the records that
// hold them. The file must stay one of records, so a write that would spoil a header is refused whole.
import { fail } from '../errors/errors.ts';
import { type FileAccess, HELD, type StoredRecord, type UnlessHeld } from '../host/storage.ts';
import type { Context } from '../machine/context.ts';
import { type Channel, FILE_LOCK, type Opened } from '../machine/open-files.ts';
import { diskFile, transferWithLock } from './channels.ts';
import { headerOf, unpackHeaded } from './packing.ts';
import { lengthAsWords, spansOf, wordsOfRecord } from './record-words.ts';
import { recordOf } from './records.ts';

/** Opens the file again for update. Until its first write, the channel shuts nobody else out. */
function reopen({ assignment }: Channel, opened: Opened, { host: { storage } }: Context): void {
  const { place, password, shared } = assignment;
  const old = diskFile(opened);
  const mode = shared ? 'share' : 'update';
  const file = storage.open({ place, password, mode, kind: 'binary', create: false, changesRecords: true });
  if (file.file !== old.file) {
    storage.close(file.handle);
    fail('FILE_NOT_FOUND');
  }
  if (opened.locks.has(FILE_LOCK)) storage.guard(file.handle, true);
  Object.assign(opened, { file, changesRecords: true });
  storage.close(old.handle);
}

/** The record that these words make up, with none left over. */
const recordIn = (words: Float64Array): StoredRecord =>
  headerOf(words).words === words.length ? recordOf(unpackHeaded(words)) : fail('DOMAIN');

function overlay(
  opened: Opened,
  access: FileAccess,
  word: number,
  words: Float64Array,
  context: Context,
): UnlessHeld<number> {
  const found = spansOf(opened, access, word, words.length, context);
  if (found === HELD) return HELD;
  const end = word + words.length;
  const changes: [number | undefined, StoredRecord][] = [];
  for (const span of found.spans) {
    const packed = wordsOfRecord(access, span, context);
    if (packed === HELD) return HELD;
    const from = Math.max(word, span.word);
    packed.set(words.subarray(from - word, span.end - word), from - span.word);
    changes.push([span.number, recordIn(packed)]);
  }
  // What goes past the end must be one whole record, straight after the last.
  if (end > found.last + 1)
    changes.push([
      undefined,
      word > found.last + 1 ? fail('DOMAIN') : recordIn(words.subarray(found.last + 1 - word)),
    ]);
  // A record's size can change with its values, as when the last fraction in it becomes whole.
  opened.bookmark = undefined;
  // The new record goes first, since it is the one that may find no room.
  for (const [number, record] of changes.reverse())
    if (context.host.storage.writeRecord(access, number, record) === HELD) return HELD;
  return end;
}

/** Writes words into a file of records, at its end if no `word` is given. Gives the word that follows them. */
export function changeRecords(
  channel: Channel,
  opened: Opened,
  word: number | undefined,
  words: Float64Array,
  context: Context,
): number {
  if (!opened.changesRecords) reopen(channel, opened, context);
  return transferWithLock(opened, 'write', context, (access) => {
    const length = word === undefined ? lengthAsWords(access, context) : word - 1;
    return length === HELD ? HELD : overlay(opened, access, length + 1, words, context);
  });
}
