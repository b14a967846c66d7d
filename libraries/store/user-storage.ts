// One user's view of the store. It runs on the user's own thread and does what would hold up everyone
// else on the store's: hashing passwords, and cutting a large job into short calls.
import { hashPassword, passwordMatches } from '../../accounts/secrets.ts';
import { AplError, fail } from '../../interpreter/errors/errors.ts';
import type {
  Lock,
  Place,
  SaveOptions,
  Storage,
  StoredWorkspace,
  WorkspaceAccess,
} from '../../interpreter/host/storage.ts';
import type { Requester } from '../tables/access.ts';
import { piecesOf } from '../workspaces/workspaces.ts';
import type { Store } from './store.ts';

const hashOf = (password: string): string | undefined => (password ? hashPassword(password) : undefined);

/** Frees dead contents. Each user does so after making some. It can wait, so a failure is not reported. */
function sweep(store: Store): void {
  try {
    while (store.sweep());
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
  }
}

function save(
  store: Store,
  requester: Requester,
  place: Place,
  bytes: Uint8Array,
  options: SaveOptions,
): number {
  const { password, ...request } = options;
  const pieces = piecesOf(bytes);
  const number = pieces.length - 1;
  // A view would take the whole of its buffer across to the other thread.
  const piece = (at: number): Uint8Array => new Uint8Array(pieces[at]);
  if (number > 0) store.checkSave(requester, place, bytes.length, request);
  try {
    for (let at = 0; at < number; at++) store.stagePiece(requester, at, piece(at));
    return store.finishSave(
      requester,
      place,
      { number, bytes: piece(number), hash: hashOf(password) },
      request,
    );
  } catch (error) {
    if (number > 0) store.abandonPieces(requester.session);
    throw error;
  } finally {
    sweep(store);
  }
}

function load(store: Store, requester: Requester, place: Place, access: WorkspaceAccess): StoredWorkspace {
  const { hash, handle, length, firstPiece, ...facts } = store.openWorkspace(
    requester,
    place,
    access.fromKeyboard,
  );
  try {
    if (hash !== undefined && !passwordMatches(access.password, hash)) fail('WS_LOCKED');
    const bytes = new Uint8Array(length);
    for (let number = 0, at = 0; at < length; number++) {
      const piece =
        number === 0 || handle === undefined ? firstPiece : store.readPiece(requester, handle, number);
      if (piece.length === 0 || at + piece.length > length) fail('DAMAGED');
      bytes.set(piece, at);
      at += piece.length;
    }
    return { ...facts, bytes, locked: hash !== undefined };
  } finally {
    if (handle !== undefined) store.close(requester, handle);
  }
}

export function storageFor(
  store: Store,
  requester: Requester,
  unlock: (locks: readonly Lock[]) => void,
): Storage {
  const thenSweep = <Result>(result: Result): Result => {
    sweep(store);
    return result;
  };
  return {
    saveWorkspace: (place, bytes, options) => save(store, requester, place, bytes, options),
    loadWorkspace: (place, access) => load(store, requester, place, access),
    discardWorkspace: (place) => thenSweep(store.discard(requester, place)),

    list: (library, fromKeyboard) => store.list(requester, library, fromKeyboard),
    drop: (places, fromKeyboard) => thenSweep(store.drop(requester, places, fromKeyboard)),
    rename: (from, to, protection) => store.rename(requester, from, to, protection),
    createDirect: (place, { password, ...options }) =>
      store.createDirect(requester, place, options, hashOf(password)),

    open({ password, ...request }) {
      let result = store.open(requester, request);
      while ('hash' in result) {
        if (!passwordMatches(password, result.hash)) fail('FILE_LOCKED');
        result = store.open(requester, request, result.hash);
      }
      return result;
    },
    close: (handle) => thenSweep(store.close(requester, handle)),
    abandon: (handle) => thenSweep(store.abandon(requester, handle)),
    restart: (handle) => thenSweep(store.restart(requester, handle)),
    readBytes: (access, offset, count) => store.readBytes(requester, access, offset, count),
    writeBytes: (access, offset, bytes) => store.writeBytes(requester, access, offset, bytes),
    readRecord: (access, number) => store.readRecord(requester, access, number),
    writeRecord: (access, number, record) => store.writeRecord(requester, access, number, record),
    lengthOf: (handle) => store.lengthOf(requester, handle),
    recordSizes: (access, after, most) => store.recordSizes(requester, access, after, most),
    writerOf: (handle, number) => store.writerOf(requester, handle, number),

    guard: (handle, guarding) => store.guard(requester, handle, guarding),
    unlock,

    reel: (unit) => store.reel(requester, unit),
    readReel: (unit, number) => store.readReel(requester, unit, number),
    writeReel: (unit, number, records) => store.writeReel(requester, unit, number, records),

    hashPassword,
    passwordMatches,
  };
}
