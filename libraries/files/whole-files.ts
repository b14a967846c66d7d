// ASCII files written or read in one transaction: for library 1, and for the command line.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import { PRIVATE } from '../../interpreter/files/names.ts';
import type { Place } from '../../interpreter/host/storage.ts';
import { INSTALLATION, isContinue } from '../tables/access.ts';
import type { EntryDescription } from '../tables/catalog.ts';
import type { StoreContext } from '../tables/context.ts';
import { readPages, writePages } from './pages.ts';

/** Refuses an ASCII file of this name, or says what it would be. */
export function describeText(context: StoreContext, place: Place, protection?: number): EntryDescription {
  const old = context.catalog.find(place);
  if (isContinue(place) || (old && old.kind !== 'ascii')) fail('FILE_EXISTS');
  if (context.hasDraft(place)) fail('FILE_BUSY');
  const owner = place.library === SYSTEM_LIBRARY ? INSTALLATION : place.library;
  return { ...place, kind: 'ascii', owner, protection: protection ?? old?.protection ?? PRIVATE };
}

/**
 * Makes or replaces an ASCII file of an account, or of library 1. It sweeps nothing, since a server in another
 * process may have a reader on the older copy.
 */
export function putText(context: StoreContext, place: Place, bytes: Uint8Array, protection?: number): void {
  const { tables, catalog, contents } = context;
  tables.atomically(() => {
    const entry = catalog.createFile(describeText(context, place, protection));
    writePages(contents, contents.get(entry.content), 0, bytes);
  });
}

export function getText({ tables, catalog, contents }: StoreContext, place: Place): Uint8Array {
  return tables.reading(() => {
    const entry = catalog.find(place) ?? fail('FILE_NOT_FOUND');
    const { id, length, bytes } = contents.get(entry.content);
    // A file longer than what it stores has had words written far out in it.
    if (entry.kind !== 'ascii' || length > bytes) fail('IMPROPER_MODE');
    return readPages(contents, id, 0, length);
  });
}
