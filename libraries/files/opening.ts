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

type OpenArguments = Omit<OpenRequest, 'password'>;
type FileKind = OpenRequest['kind'];

/**
 * The answer where a file has a password. The user's thread checks it against this hash, and calls again with
 * the hash as proof.
 */
export interface PasswordChallenge {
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

function modeGranted(
  requester: Requester,
  { kind, mode, changesRecords }: OpenArguments,
  entry: Entry,
): OpenMode {
  if (kind === 'binary' && holdsRecords(entry.kind) && mode !== 'write' && !changesRecords) {
    if (mode === 'append') fail('IMPROPER_MODE');
    return entry.kind === 'direct' ? 'inspect' : 'read';
  }
  // One who can only read must not be able to shut the writers out.
  return isInPlace(mode) && !may(requester, Right.Append, entry) ? 'inspect' : mode;
}

export function currentLength({ contents }: StoreContext, { kind, content }: Entry): number {
  return holdsRecords(kind) ? contents.highest(content) : contents.get(content).length;
}

export function createDirect(
  context: StoreContext,
  requester: Requester,
  place: Place,
  options: Omit<CreateOptions, 'password'>,
  hash: string | undefined,
): void {
  const { tables, catalog } = context;
  const { library } = place;
  const { capacity, blocking, protection = PRIVATE } = options;
  tables.atomically(() => {
    if (!mayAddTo(requester, library, options.fromKeyboard)) fail('IMPROPER_LIBRARY');
    if (!catalog.hasLibrary(library)) fail('NO_DIRECTORY');
    if (isContinue(place) || catalog.find(place) || context.hasDraft(place)) fail('FILE_EXISTS');
    const owner = ownerIn(library, requester);
    catalog.createFile({ ...place, kind: 'direct', owner, protection, password: hash, capacity, blocking });
  });
}

export function open(
  context: StoreContext,
  requester: Requester,
  request: OpenArguments,
  proof?: string,
): OpenFile | PasswordChallenge {
  const { catalog, handles } = context;
  const { place, kind } = request;
  if (place.library !== requester.account && !catalog.hasLibrary(place.library)) fail('NO_DIRECTORY');
  publishOrphan(context, place);
  const entry = catalog.find(place);
  if (!entry) return request.create ? openNew(context, requester, request) : fail('FILE_NOT_FOUND');

  if (!may(requester, MODES[request.mode].right, entry)) fail('PROTECTION');
  if (request.mode === 'write') {
    if (!REPLACEABLE.includes(entry.kind)) fail('FILE_EXISTS');
  } else if (!KINDS[kind].opens.includes(entry.kind)) fail(KINDS[kind].otherwise);
  if (entry.password && entry.password !== proof) return { hash: entry.password };

  const mode = modeGranted(requester, request, entry);
  const others = handles.onContent(entry.content);
  const bars = (other: Handle): boolean =>
    MODES[mode].barredBy.includes(other.mode) &&
    (other.session !== requester.session || !isInPlace(other.mode) || mode === 'write' || mode === 'append');
  // Section 7.6.5: a /BU file is one user's, even against a sequential reader.
  const excludes = (other: Handle): boolean => other.mode === 'update' && other.session !== requester.session;
  if (mode === 'read' && others.some(excludes)) fail('FILE_BUSY');
  if (others.some(bars) || (mode !== 'read' && mode !== 'inspect' && context.hasDraft(place)))
    fail('FILE_BUSY');
  if (mode === 'write') return openDraft(context, requester, request, entry);

  catalog.noteRead(entry);
  const appender = others.find((other) => other.mode === 'append');
  return addHandle(context, requester, entry, mode, appender?.length ?? currentLength(context, entry));
}

function addHandle(
  { handles }: StoreContext,
  requester: Requester,
  entry: Entry,
  mode: OpenMode,
  length = 0,
): OpenFile {
  // Whoever is making a file may write it, whatever protection they have asked for it.
  const right = entry.draft ? Right.Write : rightOf(requester, entry);
  const { id } = handles.add({ session: requester.session, entry, mode, right, length });
  const { kind, capacity, blocking } = entry;
  return { handle: id, file: entry.id, kind, length, capacity, blocking, writable: right <= Right.Append };
}

function openNew(context: StoreContext, requester: Requester, request: OpenArguments): OpenFile {
  const { tables, catalog } = context;
  const { place, kind, mode, protection = PRIVATE } = request;
  if (!mayAddTo(requester, place.library, false) || isContinue(place)) fail('PROTECTION');
  if (context.hasDraft(place)) fail('FILE_BUSY');
  const description = { ...place, kind, owner: ownerIn(place.library, requester), protection };
  const entry = tables.atomically(() => catalog.createFile(description, !isInPlace(mode)));
  return addHandle(context, requester, entry, isInPlace(mode) ? mode : 'write');
}

function openDraft(
  context: StoreContext,
  requester: Requester,
  request: OpenArguments,
  old: Entry,
): OpenFile {
  const { tables, catalog } = context;
  const protection = (owns(requester, old.owner) ? request.protection : undefined) ?? old.protection;
  const entry = tables.atomically(() => catalog.createFile({ ...old, kind: request.kind, protection }, true));
  return addHandle(context, requester, entry, 'write');
}

function draftWithNoWriter({ catalog, handles }: StoreContext, place: Place): Entry | undefined {
  const draft = catalog.find(place, true);
  return draft && handles.onContent(draft.content).length === 0 ? draft : undefined;
}

/** Publishes a draft that has no writer: one is left where a line dropped, or the disk was too full to close it. */
export function publishOrphan(context: StoreContext, place: Place): void {
  const draft = draftWithNoWriter(context, place);
  if (draft) context.tables.atomically(() => context.catalog.publishUnfinished(draft));
}

/** Exchanges a handle for one on an empty draft of the same file. */
export function restart(context: StoreContext, requester: Requester, id: number): OpenFile {
  const { tables, catalog, contents, handles } = context;
  const handle = handles.get(requester, id);
  const { entry } = handle;
  if (handle.right > Right.Write) fail('PROTECTION');
  contents.getExisting(entry.content);
  const draft = tables.atomically(() => catalog.createFile(entry, true));
  handles.delete(handle);
  return addHandle(context, requester, draft, 'write');
}

/** Closes a handle, and throws away any draft that it was writing. */
export function abandon(context: StoreContext, requester: Requester, id: number): void {
  const handle = context.handles.get(requester, id);
  context.handles.delete(handle);
  if (handle.entry.draft) context.tables.atomically(() => context.catalog.remove(handle.entry));
}

/** Closes a handle, and publishes any draft that it was writing. Silent where it is closed already. */
export function close(context: StoreContext, requester: Requester, id: number): void {
  const handle = context.handles.find(requester, id);
  if (!handle) return;
  context.handles.delete(handle);
  const draft = handle.entry.draft ? draftWithNoWriter(context, handle.entry) : undefined;
  if (draft) context.tables.atomically(() => context.catalog.publish(draft));
}
