// Stored workspaces. A large one travels a piece at a time, so that other users' writes get in between.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { fail } from '../../interpreter/errors/errors.ts';
import { AUTOSAVE_EXTENSION, PRIVATE, WORKSPACE_PROTECTION } from '../../interpreter/files/names.ts';
import type { Place, SaveOptions, StoredWorkspace } from '../../interpreter/host/storage.ts';
import {
  actsAsOperator,
  isAlwaysPrivate,
  isContinue,
  may,
  mayAddTo,
  ownerIn,
  owns,
  type Requester,
  Right,
} from '../tables/access.ts';
import { type EntryDescription, STARTS_UP } from '../tables/catalog.ts';
import { NAME_OVERHEAD } from '../tables/contents.ts';
import type { StoreContext } from '../tables/context.ts';
import { noteLaterSave } from './checkpoints.ts';
import { isSetAside } from './set-aside.ts';

/** The size of a piece: a few milliseconds of the storage thread. Readers take any size, so it may be changed. */
export const PIECE_BYTES = 2 ** 20;

/** A save's options without the password, which never reaches the store. */
export type SaveRequest = Omit<SaveOptions, 'password'>;

/** What opening a workspace gives: its description and its first piece. */
export interface WorkspaceHead extends Omit<StoredWorkspace, 'bytes' | 'locked'> {
  readonly hash: string | undefined;
  readonly length: number;
  readonly firstPiece: Uint8Array;
  /** For reading the other pieces, where there are any. It keeps this version whole until it is closed. */
  readonly handle?: number;
}

export function piecesOf(bytes: Uint8Array): Uint8Array[] {
  const count = Math.max(1, Math.ceil(bytes.length / PIECE_BYTES));
  return Array.from({ length: count }, (_, at) => bytes.subarray(at * PIECE_BYTES, (at + 1) * PIECE_BYTES));
}

/**
 * How many workspaces count against the quota. CONTINUE, those set aside and one autosave are the system's
 * doing, and so do not.
 */
export function countWorkspaces(context: StoreContext, account: number, added?: Place): number {
  const saved: Place[] = context.catalog
    .belongingTo(account)
    .filter((entry) => entry.kind === 'workspace' && !isSetAside(context, entry));
  const counted = [...saved, ...(added ? [added] : [])].filter((place) => !isContinue(place));
  return counted.length - Number(counted.some(({ extension }) => extension === AUTOSAVE_EXTENSION));
}

/** Refuses a save of this many bytes, or says what it would make. */
export function checkSave(
  context: StoreContext,
  requester: Requester,
  place: Place,
  length: number,
  request: SaveRequest,
): EntryDescription & { readonly capacity: number } {
  const { catalog, contents } = context;
  const { fromKeyboard } = request;
  const old = catalog.find(place);
  const asOperator = actsAsOperator(requester, fromKeyboard);
  if (!catalog.hasLibrary(place.library) || !mayAddTo(requester, place.library, fromKeyboard))
    fail('IMPROPER_LIBRARY');
  if (old && !owns(requester, old.owner) && !asOperator) fail('IMPROPER_LIBRARY');
  if (old && old.kind !== 'workspace') fail('FILE_EXISTS');
  if (context.hasDraft(place)) fail('FILE_BUSY');
  if (old && !request.replace && !isContinue(place)) fail('NOT_SAVED');
  if (old && !asOperator && !may(requester, Right.Write, old)) fail('PROTECTION');

  // What an operator puts in place of the installation's own is theirs, and outlasts an upgrade.
  const owner = old?.owner || ownerIn(place.library, requester);
  if (!isContinue(place)) {
    const allowed = Math.max(contents.quotaOf(owner)?.workspaces ?? 0, countWorkspaces(context, owner));
    const isNew = old?.owner !== owner || isSetAside(context, old);
    if (isNew && countWorkspaces(context, owner, place) > allowed) fail('WS_QUOTA');
    contents.requireRoom(owner, NAME_OVERHEAD + length - catalog.creditFor(old, owner));
  }
  const protection = request.protection ?? old?.protection ?? WORKSPACE_PROTECTION;
  const capacity = request.startsUp && isContinue(place) ? STARTS_UP : (old?.capacity ?? 0);
  return {
    ...place,
    kind: 'workspace',
    owner,
    capacity,
    protection: isAlwaysPrivate(place) ? PRIVATE : protection,
  };
}

export function addPiece({ contents }: StoreContext, id: number, number: number, bytes: Uint8Array): void {
  const content = contents.getExisting(id);
  contents.resize(content, contents.put(id, number, { bytes, words: 0 }), content.length + bytes.length);
}

/** Stores a piece of a save, other than the last. Piece 0 starts a new save. */
export function stagePiece(
  context: StoreContext,
  requester: Requester,
  number: number,
  bytes: Uint8Array,
): void {
  const { tables, contents, stagedBySession } = context;
  if (number === 0) abandonPieces(context, requester.session);
  const content = tables.atomically(() => {
    const id = stagedBySession.get(requester.session) ?? contents.stage();
    addPiece(context, id, number, bytes);
    return id;
  });
  stagedBySession.set(requester.session, content);
}

export function abandonPieces({ contents, stagedBySession }: StoreContext, session: number): void {
  const id = stagedBySession.get(session);
  stagedBySession.delete(session);
  if (id !== undefined) contents.markDead(id);
}

export interface LastPiece {
  readonly number: number;
  readonly bytes: Uint8Array;
  readonly hash: string | undefined;
}

/** Switches the name to the new version, in one step. Gives the time. */
export function finishSave(
  context: StoreContext,
  requester: Requester,
  place: Place,
  last: LastPiece,
  request: SaveRequest,
): number {
  const { tables, contents, catalog, stagedBySession } = context;
  if (last.number === 0) abandonPieces(context, requester.session);
  const entry = tables.atomically(() => {
    const id = last.number === 0 ? contents.stage() : (stagedBySession.get(requester.session) ?? fail('IO'));
    addPiece(context, id, last.number, last.bytes);
    const description = checkSave(context, requester, place, contents.get(id).length, request);
    const { owner } = description;
    contents.markLive(id, isContinue(place) ? null : owner, catalog.creditFor(catalog.find(place), owner));
    const saved = catalog.enter({ ...description, password: last.hash }, id);
    if (request.coversCheckpoint)
      noteLaterSave(context, requester.account, { ...place, savedAt: saved.writtenAt });
    context.sweep();
    return saved;
  });
  stagedBySession.delete(requester.session);
  return entry.writtenAt;
}

export function openWorkspace(
  context: StoreContext,
  requester: Requester,
  place: Place,
  fromKeyboard: boolean,
): WorkspaceHead {
  const { catalog, contents, handles } = context;
  if (place.library !== requester.account && !catalog.hasLibrary(place.library)) fail('IMPROPER_LIBRARY');
  const entry = catalog.find(place) ?? fail('WS_NOT_FOUND');
  const setAside = isSetAside(context, entry);
  const asOperator = actsAsOperator(requester, fromKeyboard) && !isAlwaysPrivate(place) && !setAside;
  if (!asOperator && !may(requester, Right.Execute, entry)) fail('PROTECTION');
  if (entry.kind !== 'workspace') fail('NOT_WORKSPACE');
  catalog.noteRead(entry);

  const { length } = contents.get(entry.content);
  const firstPiece = contents.read(entry.content, 0) ?? fail('DAMAGED');
  const opening = {
    session: requester.session,
    entry,
    mode: 'read',
    right: Right.Read,
    length,
  } as const;
  return {
    savedAt: entry.writtenAt,
    protection: entry.protection,
    runOnly: !asOperator && !may(requester, Right.Read, entry),
    stranger: owns(requester, entry.owner) || place.library === SYSTEM_LIBRARY ? undefined : entry.owner,
    isContinue: setAside || isContinue(place),
    hash: entry.password ?? undefined,
    length,
    firstPiece,
    handle: firstPiece.length < length ? handles.add(opening).id : undefined,
  };
}

export function readPiece(
  { contents, handles }: StoreContext,
  requester: Requester,
  id: number,
  number: number,
): Uint8Array {
  return contents.read(handles.get(requester, id).entry.content, number) ?? fail('DAMAGED');
}
