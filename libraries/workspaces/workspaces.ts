// Stored workspaces. A large one travels a piece at a time, so that other users' writes get in between.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import { AUTOSAVE_EXTENSION, PRIVATE } from '../../interpreter/files/names.ts';
import type { Place, SaveOptions, StoredWorkspace } from '../../interpreter/host/storage.ts';
import {
  commands,
  isAlwaysPrivate,
  isContinue,
  may,
  mayAddTo,
  ownerIn,
  owns,
  type Requester,
  Right,
  WORKSPACE_PROTECTION,
} from '../tables/access.ts';
import type { Description } from '../tables/catalog.ts';
import { NAME_OVERHEAD } from '../tables/contents.ts';
import type { StoreContext } from '../tables/context.ts';
import { isSetAside } from './set-aside.ts';

/** A few milliseconds of the storage thread. Readers take pieces as they find them, so it can change. */
export const PIECE_BYTES = 2 ** 20;

/** The password never reaches the store. */
export type SaveRequest = Omit<SaveOptions, 'password'>;

export interface WorkspaceHead extends Omit<StoredWorkspace, 'bytes' | 'locked'> {
  readonly hash: string | undefined;
  readonly length: number;
  readonly firstPiece: Uint8Array;
  /** Where there are more pieces. It keeps this version whole until it is closed. */
  readonly handle?: number;
}

export function piecesOf(bytes: Uint8Array): Uint8Array[] {
  const count = Math.max(1, Math.ceil(bytes.length / PIECE_BYTES));
  return Array.from({ length: count }, (_, at) => bytes.subarray(at * PIECE_BYTES, (at + 1) * PIECE_BYTES));
}

/** CONTINUE, those set aside and one autosave are the system's doing, and so are not counted. */
export function countWorkspaces(shelves: StoreContext, account: number, added?: Place): number {
  const saved: Place[] = shelves.catalog
    .belongingTo(account)
    .filter((entry) => entry.kind === 'workspace' && !isSetAside(shelves, entry));
  const counted = [...saved, ...(added ? [added] : [])].filter((place) => !isContinue(place));
  return counted.length - Number(counted.some(({ extension }) => extension === AUTOSAVE_EXTENSION));
}

/** Refuses a save of this many bytes, or says what it would make. */
export function checkSave(
  shelves: StoreContext,
  caller: Requester,
  place: Place,
  length: number,
  request: SaveRequest,
): Description {
  const { catalog, contents } = shelves;
  const { fromKeyboard } = request;
  const old = catalog.find(place);
  const commanding = commands(caller, fromKeyboard);
  if (!catalog.hasLibrary(place.library) || !mayAddTo(caller, place.library, fromKeyboard))
    fail('IMPROPER_LIBRARY');
  if (old && !owns(caller, old.owner) && !commanding) fail('IMPROPER_LIBRARY');
  if (old && old.kind !== 'workspace') fail('FILE_EXISTS');
  if (shelves.isDrafted(place)) fail('FILE_BUSY');
  if (old && !request.replace && !isContinue(place)) fail('NOT_SAVED');
  if (old && !commanding && !may(caller, Right.Write, old)) fail('PROTECTION');

  // What an operator puts in place of the installation's own is theirs, and outlasts an upgrade.
  const owner = old?.owner || ownerIn(place.library, caller);
  if (!isContinue(place)) {
    const allowed = Math.max(contents.quotaOf(owner)?.workspaces ?? 0, countWorkspaces(shelves, owner));
    const isNew = old?.owner !== owner || isSetAside(shelves, old);
    if (isNew && countWorkspaces(shelves, owner, place) > allowed) fail('WS_QUOTA');
    contents.requireRoom(owner, NAME_OVERHEAD + length - catalog.creditFor(old, owner));
  }
  const protection = request.protection ?? old?.protection ?? WORKSPACE_PROTECTION;
  return { ...place, kind: 'workspace', owner, protection: isAlwaysPrivate(place) ? PRIVATE : protection };
}

export function addPiece({ contents }: StoreContext, id: number, number: number, bytes: Uint8Array): void {
  const content = contents.standing(id);
  contents.resize(content, contents.put(id, number, { bytes, words: 0 }), content.length + bytes.length);
}

/** Piece 0 starts a new arrival. */
export function stagePiece(
  shelves: StoreContext,
  caller: Requester,
  number: number,
  bytes: Uint8Array,
): void {
  const { tables, contents, arriving } = shelves;
  if (number === 0) abandonPieces(shelves, caller.session);
  const content = tables.atomically(() => {
    const id = arriving.get(caller.session) ?? contents.stage();
    addPiece(shelves, id, number, bytes);
    return id;
  });
  arriving.set(caller.session, content);
}

export function abandonPieces({ contents, arriving }: StoreContext, session: number): void {
  const id = arriving.get(session);
  arriving.delete(session);
  if (id !== undefined) contents.bury(id);
}

export interface LastPiece {
  readonly number: number;
  readonly bytes: Uint8Array;
  readonly hash: string | undefined;
}

/** Switches the name to the new version, in one step. Gives the time. */
export function finishSave(
  shelves: StoreContext,
  caller: Requester,
  place: Place,
  last: LastPiece,
  request: SaveRequest,
): number {
  const { tables, contents, catalog, arriving } = shelves;
  if (last.number === 0) abandonPieces(shelves, caller.session);
  const entry = tables.atomically(() => {
    const id = last.number === 0 ? contents.stage() : (arriving.get(caller.session) ?? fail('IO'));
    addPiece(shelves, id, last.number, last.bytes);
    const description = checkSave(shelves, caller, place, contents.get(id).length, request);
    const { owner } = description;
    contents.adopt(id, isContinue(place) ? null : owner, catalog.creditFor(catalog.find(place), owner));
    const saved = catalog.enter({ ...description, password: last.hash }, id);
    shelves.sweep();
    return saved;
  });
  arriving.delete(caller.session);
  return entry.writtenAt;
}

export function openWorkspace(
  shelves: StoreContext,
  caller: Requester,
  place: Place,
  fromKeyboard: boolean,
): WorkspaceHead {
  const { catalog, contents, handles } = shelves;
  if (place.library !== caller.account && !catalog.hasLibrary(place.library)) fail('IMPROPER_LIBRARY');
  const entry = catalog.find(place) ?? fail('WS_NOT_FOUND');
  const setAside = isSetAside(shelves, entry);
  const commanding = commands(caller, fromKeyboard) && !isAlwaysPrivate(place) && !setAside;
  if (!commanding && !may(caller, Right.Execute, entry)) fail('PROTECTION');
  if (entry.kind !== 'workspace') fail('NOT_WORKSPACE');
  catalog.noteRead(entry);

  const { length } = contents.get(entry.content);
  const firstPiece = contents.read(entry.content, 0) ?? fail('DAMAGED');
  const opening = {
    session: caller.session,
    entry,
    mode: 'read',
    right: Right.Read,
    length,
  } as const;
  return {
    savedAt: entry.writtenAt,
    runOnly: !commanding && !may(caller, Right.Read, entry),
    stranger: owns(caller, entry.owner) || place.library === SYSTEM_LIBRARY ? undefined : entry.owner,
    isContinue: setAside || isContinue(place),
    hash: entry.password ?? undefined,
    length,
    firstPiece,
    handle: firstPiece.length < length ? handles.add(opening).id : undefined,
  };
}

export function readPiece(
  { contents, handles }: StoreContext,
  caller: Requester,
  id: number,
  number: number,
): Uint8Array {
  return contents.read(handles.get(caller, id).entry.content, number) ?? fail('DAMAGED');
}
