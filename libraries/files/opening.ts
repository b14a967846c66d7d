// Making, opening and closing files: protection, and who may have a file at the same time.
import { type ErrorKind, fail } from '../../interpreter/errors/errors.ts';
import { PRIVATE } from '../../interpreter/files/names.ts';
import {
  type CreateOptions,
  holdsRecords,
  type OpenFile,
  type OpenMode,
  type OpenRequest,
  type Place,
} from '../../interpreter/host/storage.ts';
import {
  isContinue,
  may,
  mayAddTo,
  ownerIn,
  owns,
  type Requester,
  Right,
  rightOf,
} from '../tables/access.ts';
import type { Entry } from '../tables/catalog.ts';
import type { StoreContext } from '../tables/context.ts';
import type { Handle } from '../tables/handles.ts';

type Request = Omit<OpenRequest, 'password'>;
type FileKind = OpenRequest['kind'];

/** The file has a password. The caller checks it against this hash, and comes again with that as proof. */
export interface Challenge {
  readonly hash: string;
}

/** ASCII and binary files have one form, so each can be read as the other. Records can be read as words too. */
const KINDS: Record<FileKind, { readonly opens: readonly string[]; readonly otherwise: ErrorKind }> = {
  ascii: { opens: ['ascii', 'binary'], otherwise: 'IMPROPER_MODE' },
  binary: { opens: ['ascii', 'binary', 'internal', 'direct'], otherwise: 'IMPROPER_MODE' },
  internal: { opens: ['internal'], otherwise: 'NOT_INTERNAL' },
  direct: { opens: ['direct'], otherwise: 'NOT_DIRECT' },
};
const REPLACEABLE: readonly string[] = ['ascii', 'binary', 'internal'];

/** What a mode needs, and the modes in which another user must not have the file. */
const MODES: Record<OpenMode, { readonly right: Right; readonly barredBy: readonly OpenMode[] }> = {
  read: { right: Right.Read, barredBy: [] },
  write: { right: Right.Write, barredBy: ['append', 'update', 'share'] },
  append: { right: Right.Append, barredBy: ['append', 'update', 'share'] },
  inspect: { right: Right.Read, barredBy: ['update'] },
  update: { right: Right.Read, barredBy: ['append', 'update', 'share'] },
  share: { right: Right.Read, barredBy: ['append', 'update'] },
};

const isInPlace = (mode: OpenMode): boolean => mode === 'update' || mode === 'share';

function modeGranted(caller: Requester, { kind, mode }: Request, entry: Entry): OpenMode {
  if (kind === 'binary' && holdsRecords(entry.kind) && mode !== 'write') {
    if (mode === 'append') fail('IMPROPER_MODE');
    return entry.kind === 'direct' ? 'inspect' : 'read';
  }
  // One who can only read must not be able to shut the writers out.
  return isInPlace(mode) && !may(caller, Right.Append, entry) ? 'inspect' : mode;
}

export function lengthNow({ contents }: StoreContext, { kind, content }: Entry): number {
  return holdsRecords(kind) ? contents.highest(content) : contents.get(content).length;
}

export function createDirect(
  shelves: StoreContext,
  caller: Requester,
  place: Place,
  options: Omit<CreateOptions, 'password'>,
  hash: string | undefined,
): void {
  const { tables, catalog } = shelves;
  const { library } = place;
  const { capacity, blocking, protection = PRIVATE } = options;
  tables.atomically(() => {
    if (!mayAddTo(caller, library, options.fromKeyboard)) fail('IMPROPER_LIBRARY');
    if (!catalog.hasLibrary(library)) fail('NO_DIRECTORY');
    if (isContinue(place) || catalog.find(place) || shelves.isDrafted(place)) fail('FILE_EXISTS');
    const owner = ownerIn(library, caller);
    catalog.createFile({ ...place, kind: 'direct', owner, protection, password: hash, capacity, blocking });
  });
}

export function open(
  shelves: StoreContext,
  caller: Requester,
  request: Request,
  proof?: string,
): OpenFile | Challenge {
  const { catalog, handles } = shelves;
  const { place, kind } = request;
  if (place.library !== caller.account && !catalog.hasLibrary(place.library)) fail('NO_DIRECTORY');
  publishOrphan(shelves, place);
  const entry = catalog.find(place);
  if (!entry) return request.create ? openNew(shelves, caller, request) : fail('FILE_NOT_FOUND');

  if (!may(caller, MODES[request.mode].right, entry)) fail('PROTECTION');
  if (request.mode === 'write') {
    if (!REPLACEABLE.includes(entry.kind)) fail('FILE_EXISTS');
  } else if (!KINDS[kind].opens.includes(entry.kind)) fail(KINDS[kind].otherwise);
  if (entry.password && entry.password !== proof) return { hash: entry.password };

  const mode = modeGranted(caller, request, entry);
  const others = handles.on(entry.content);
  const bars = (other: Handle): boolean =>
    MODES[mode].barredBy.includes(other.mode) &&
    (other.session !== caller.session || !isInPlace(other.mode) || mode === 'write' || mode === 'append');
  if (others.some(bars) || (mode !== 'read' && mode !== 'inspect' && shelves.isDrafted(place)))
    fail('FILE_BUSY');
  if (mode === 'write') return openDraft(shelves, caller, request, entry);

  catalog.noteRead(entry);
  const appender = others.find((other) => other.mode === 'append');
  return opened(shelves, caller, entry, mode, appender?.length ?? lengthNow(shelves, entry));
}

function opened(
  { handles }: StoreContext,
  caller: Requester,
  entry: Entry,
  mode: OpenMode,
  length = 0,
): OpenFile {
  // Whoever is making a file may write it, whatever protection they have asked for it.
  const right = entry.draft ? Right.Write : rightOf(caller, entry);
  const { id } = handles.add({ session: caller.session, entry, mode, right, length });
  const { kind, capacity, blocking } = entry;
  return { handle: id, file: entry.id, kind, length, capacity, blocking, writable: right <= Right.Append };
}

function openNew(shelves: StoreContext, caller: Requester, request: Request): OpenFile {
  const { tables, catalog } = shelves;
  const { place, kind, mode, protection = PRIVATE } = request;
  if (!mayAddTo(caller, place.library, false) || isContinue(place)) fail('PROTECTION');
  if (shelves.isDrafted(place)) fail('FILE_BUSY');
  const description = { ...place, kind, owner: ownerIn(place.library, caller), protection };
  const entry = tables.atomically(() => catalog.createFile(description, !isInPlace(mode)));
  return opened(shelves, caller, entry, isInPlace(mode) ? mode : 'write');
}

function openDraft(shelves: StoreContext, caller: Requester, request: Request, old: Entry): OpenFile {
  const { tables, catalog } = shelves;
  const protection = (owns(caller, old.owner) ? request.protection : undefined) ?? old.protection;
  const entry = tables.atomically(() => catalog.createFile({ ...old, kind: request.kind, protection }, true));
  return opened(shelves, caller, entry, 'write');
}

function draftWithNoWriter({ catalog, handles }: StoreContext, place: Place): Entry | undefined {
  const draft = catalog.find(place, true);
  return draft && handles.on(draft.content).length === 0 ? draft : undefined;
}

/** A draft is left with no writer where a line dropped, or the disk was too full to close it. */
export function publishOrphan(shelves: StoreContext, place: Place): void {
  const draft = draftWithNoWriter(shelves, place);
  if (draft) shelves.tables.atomically(() => shelves.catalog.publishUnfinished(draft));
}

export function restart(shelves: StoreContext, caller: Requester, id: number): OpenFile {
  const { tables, catalog, contents, handles } = shelves;
  const handle = handles.get(caller, id);
  const { entry } = handle;
  if (handle.right > Right.Write) fail('PROTECTION');
  contents.standing(entry.content);
  const draft = tables.atomically(() => catalog.createFile(entry, true));
  handles.delete(handle);
  return opened(shelves, caller, draft, 'write');
}

export function abandon(shelves: StoreContext, caller: Requester, id: number): void {
  const handle = shelves.handles.get(caller, id);
  shelves.handles.delete(handle);
  if (handle.entry.draft) shelves.tables.atomically(() => shelves.catalog.remove(handle.entry));
}

/** Silent where it is closed already. */
export function close(shelves: StoreContext, caller: Requester, id: number): void {
  const handle = shelves.handles.find(caller, id);
  if (!handle) return;
  shelves.handles.delete(handle);
  const draft = handle.entry.draft ? draftWithNoWriter(shelves, handle.entry) : undefined;
  if (draft) shelves.tables.atomically(() => shelves.catalog.publish(draft));
}
