// What the server and the command line do to the libraries, on nobody's behalf.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import { PRIVATE, WORKSPACE_EXTENSION } from '../../interpreter/files/names.ts';
import { DEFAULT_BLOCKING, type Place } from '../../interpreter/host/storage.ts';
import { publishOrphan } from '../files/opening.ts';
import { readPages, writePages } from '../files/pages.ts';
import { INSTALLATION, isContinue, WORKSPACE_PROTECTION } from '../tables/access.ts';
import type { Description } from '../tables/catalog.ts';
import type { Quota } from '../tables/contents.ts';
import type { StoreContext } from '../tables/context.ts';
import { saveWhole, wholeWorkspace } from '../workspaces/whole-workspaces.ts';
import { abandonPieces, countWorkspaces } from '../workspaces/workspaces.ts';

export interface Installation {
  readonly workspaces: readonly { readonly name: string; readonly bytes: Uint8Array }[];
  /** Direct-access files, made empty if they are not there. */
  readonly files: readonly {
    readonly name: string;
    readonly extension: string;
    readonly records: number;
    readonly protection: number;
  }[];
}

/** Only a server that is starting knows that nothing is open. What was being written is kept. */
export function recover(shelves: StoreContext): void {
  const { tables, catalog } = shelves;
  tables.atomically(() => {
    for (const draft of catalog.drafts()) catalog.publishUnfinished(draft);
    tables.run(`UPDATE contents SET state = 'dead' WHERE state = 'staged'`);
  });
  // Within a larger transaction it is left for later: all at once, it could need more room than the disk has.
  if (!tables.inTransaction) while (shelves.sweep());
}

export function release(shelves: StoreContext, session: number): void {
  const handles = shelves.handles.of(session);
  // Whatever the disk does next, the session must not be left holding anything.
  for (const handle of handles) shelves.handles.delete(handle);
  abandonPieces(shelves, session);
  for (const { entry } of handles) if (entry.draft) publishOrphan(shelves, entry);
}

export function removeAccount({ tables, catalog }: StoreContext, account: number): void {
  tables.atomically(() => catalog.belongingTo(account).forEach((entry) => catalog.remove(entry)));
}

export function usage(shelves: StoreContext, account: number): Quota {
  return { workspaces: countWorkspaces(shelves, account), bytes: shelves.contents.bytesOf(account) };
}

export function install(shelves: StoreContext, { workspaces, files }: Installation): void {
  const { tables, catalog } = shelves;
  const system = { library: SYSTEM_LIBRARY, owner: INSTALLATION };
  tables.atomically(() => {
    for (const { name, bytes } of workspaces) {
      const place = { ...system, name, extension: WORKSPACE_EXTENSION };
      const old = catalog.find(place);
      if (old && (old.owner !== INSTALLATION || Buffer.compare(wholeWorkspace(shelves, old), bytes) === 0))
        continue;
      saveWhole(shelves, { ...place, kind: 'workspace', protection: WORKSPACE_PROTECTION }, bytes, null);
    }
    for (const { records, ...named } of files) {
      const file = {
        ...system,
        ...named,
        kind: 'direct',
        capacity: records,
        blocking: DEFAULT_BLOCKING,
      } as const;
      if (!catalog.find(file)) catalog.createFile(file);
    }
  });
}

/** Refuses an ASCII file of this name, or says what it would be. */
export function describeText(shelves: StoreContext, place: Place, protection?: number): Description {
  const old = shelves.catalog.find(place);
  if (isContinue(place) || (old && old.kind !== 'ascii')) fail('FILE_EXISTS');
  if (shelves.isDrafted(place)) fail('FILE_BUSY');
  const owner = place.library === SYSTEM_LIBRARY ? INSTALLATION : place.library;
  return { ...place, kind: 'ascii', owner, protection: protection ?? old?.protection ?? PRIVATE };
}

/**
 * Makes or replaces an ASCII file of an account, or of library 1. It sweeps nothing, since a server in another
 * process may have a reader on the older copy.
 */
export function putText(shelves: StoreContext, place: Place, bytes: Uint8Array, protection?: number): void {
  const { tables, catalog, contents } = shelves;
  tables.atomically(() => {
    const entry = catalog.createFile(describeText(shelves, place, protection));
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
