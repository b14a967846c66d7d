// Reading and writing open files. The store does one thing at a time, so each transfer has the file to
// itself. Only while somebody holds lock 0 by ⎕ENQ does the store send others to queue for it.
import { fail } from '../../interpreter/errors/errors.ts';
import { WORD_BYTES } from '../../interpreter/files/words.ts';
import { type FileAccess, HELD, type StoredRecord, type UnlessHeld } from '../../interpreter/host/storage.ts';
import { type Requester, Right } from '../tables/access.ts';
import type { StoreContext } from '../tables/context.ts';
import type { Handle } from '../tables/handles.ts';
import { currentLength } from './opening.ts';
import { readPages, writePages } from './pages.ts';
import { noteWriter, writerOfRecord } from './writers.ts';

/** A sequential reader goes on reading a file that has been dropped, and nobody else does. */
function requireUndropped({ contents }: StoreContext, { mode, entry }: Handle): void {
  if (mode !== 'read') contents.getExisting(entry.content);
}

/**
 * Does the transfer, or gives HELD where the requester must first queue for another user's lock 0. The transfer
 * must see for itself whether the file has been dropped, which it can often do without a query of its own.
 */
function unlessHeld<Result>(
  context: StoreContext,
  requester: Requester,
  access: FileAccess,
  transfer: (handle: Handle) => Result,
): UnlessHeld<Result> {
  const { handles } = context;
  const handle = handles.get(requester, access.handle);
  if (handle.mode === 'read') return transfer(handle);
  const others = handles
    .onContent(handle.entry.content)
    .filter(({ session }) => session !== requester.session);
  const isBusy = others.some(({ mode }) => mode === 'update');
  const inPlace = handle.mode !== 'write' && handle.mode !== 'append';
  const isHeld = inPlace && !access.locked && others.some(({ guarding }) => guarding);
  if (!isBusy && !isHeld) return transfer(handle);
  requireUndropped(context, handle);
  return isBusy ? fail('FILE_BUSY') : HELD;
}

function requireRight({ right, mode }: Handle, appends: boolean): void {
  if (right > (appends ? Right.Append : Right.Update) || mode === 'read' || mode === 'inspect')
    fail('PROTECTION');
}

/** What the owner gets back when a draft is closed. It is asked afresh, since the older copy can be dropped. */
function creditOf({ catalog }: StoreContext, { entry }: Handle): number {
  return entry.draft ? catalog.creditFor(catalog.find(entry), entry.owner) : 0;
}

function visibleLength(context: StoreContext, handle: Handle): number {
  return handle.mode === 'read' ? handle.length : currentLength(context, handle.entry);
}

export function lengthOf(context: StoreContext, requester: Requester, id: number): number {
  return visibleLength(context, context.handles.get(requester, id));
}

export function writerOf(context: StoreContext, requester: Requester, id: number, number: number): number {
  return writerOfRecord(context, context.handles.get(requester, id).entry, number);
}

/** Records whether the handle's user holds the file's lock 0. */
export function guard({ handles }: StoreContext, requester: Requester, id: number, guarding: boolean): void {
  handles.get(requester, id).guarding = guarding;
}

export function readBytes(
  context: StoreContext,
  requester: Requester,
  access: FileAccess,
  offset: number,
  count: number,
): UnlessHeld<Uint8Array> {
  return unlessHeld(context, requester, access, (handle) => {
    requireUndropped(context, handle);
    const available = Math.min(count, visibleLength(context, handle) - offset);
    return readPages(context.contents, handle.entry.content, offset, available);
  });
}

export function writeBytes(
  context: StoreContext,
  requester: Requester,
  access: FileAccess,
  offset: number | undefined,
  bytes: Uint8Array,
): UnlessHeld<number> {
  const { tables, contents } = context;
  return unlessHeld(context, requester, access, (handle) =>
    tables.atomically(() => {
      const content = contents.getExisting(handle.entry.content);
      // Only binary access works in place, and its end is that of the last word.
      const unit = handle.mode === 'write' || handle.mode === 'append' ? 1 : WORD_BYTES;
      const start = offset ?? Math.ceil(content.length / unit) * unit;
      requireRight(handle, start >= content.length);
      const credit = creditOf(context, handle);
      contents.refuseOversize(content, bytes.length, credit);
      writePages(contents, content, start, bytes, credit);
      return start + bytes.length;
    }),
  );
}

export function readRecord(
  context: StoreContext,
  requester: Requester,
  access: FileAccess,
  number: number,
): UnlessHeld<Uint8Array | undefined> {
  return unlessHeld(context, requester, access, (handle) => {
    const { contents } = context;
    const { mode, length, entry } = handle;
    if (mode === 'read') return number > length ? undefined : contents.read(entry.content, number);
    const record = contents.readUnlessDead(entry.content, number);
    if (!record) requireUndropped(context, handle);
    return record;
  });
}

export function writeRecord(
  context: StoreContext,
  requester: Requester,
  access: FileAccess,
  number: number | undefined,
  record: StoredRecord | undefined,
): UnlessHeld<number> {
  const { tables, contents } = context;
  return unlessHeld(context, requester, access, (handle) =>
    tables.atomically(() => {
      const { content: id, kind, capacity } = handle.entry;
      const content = contents.getExisting(id);
      const at = number ?? contents.highest(id) + 1;
      requireRight(handle, number === undefined);
      if (kind === 'direct' && at > capacity) fail('INDEX');
      const credit = creditOf(context, handle);
      contents.refuseOversize(content, record?.bytes.length ?? 0, credit);
      noteWriter(context, handle.entry, at, requester.account, record);
      const growth = record ? contents.put(id, at, record) : contents.remove(id, at, at);
      contents.resize(content, growth, content.length, credit);
      return at;
    }),
  );
}

/** The most sizes in one call: a few milliseconds' worth, so that a survey of a large file holds up nobody. */
const SIZES_AT_ONCE = 10_000;

export function recordSizes(
  context: StoreContext,
  requester: Requester,
  access: FileAccess,
  after: number,
  most: number,
): UnlessHeld<Float64Array> {
  return unlessHeld(context, requester, access, (handle) => {
    const { entry, mode, length } = handle;
    requireUndropped(context, handle);
    const sql = `SELECT number, words FROM records WHERE content = ? AND number > ? AND number <= ?
                 ORDER BY number LIMIT ?`;
    const rows = context.tables.rows<{ number: number; words: number }>(
      sql,
      entry.content,
      after,
      mode === 'read' ? length : Number.MAX_SAFE_INTEGER,
      Math.min(most, SIZES_AT_ONCE),
    );
    const sizes = new Float64Array(2 * rows.length);
    rows.forEach(({ number, words }, at) => sizes.set([number, words], 2 * at));
    return sizes;
  });
}
