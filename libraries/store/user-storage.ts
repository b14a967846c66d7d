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

/** What is dead is freed by those who made it so. That can wait, so a failure is not theirs to hear of. */
function sweep(store: Store): void {
  try {
    while (store.sweep());
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
  }
}

function save(
  store: Store,
  caller: Requester,
  place: Place,
  bytes: Uint8Array,
  options: SaveOptions,
): number {
  const { password, ...request } = options;
  const pieces = piecesOf(bytes);
  const number = pieces.length - 1;
  // A view would take the whole of its buffer across to the other thread.
  const piece = (at: number): Uint8Array => new Uint8Array(pieces[at]);
  if (number > 0) store.checkSave(caller, place, bytes.length, request);
  try {
    for (let at = 0; at < number; at++) store.stagePiece(caller, at, piece(at));
    return store.finishSave(caller, place, { number, bytes: piece(number), hash: hashOf(password) }, request);
  } catch (error) {
    if (number > 0) store.abandonPieces(caller.session);
    throw error;
  } finally {
    sweep(store);
  }
}

function load(store: Store, caller: Requester, place: Place, access: WorkspaceAccess): StoredWorkspace {
  const { hash, handle, length, firstPiece, ...facts } = store.openWorkspace(
    caller,
    place,
    access.fromKeyboard,
  );
  try {
    if (hash !== undefined && !passwordMatches(access.password, hash)) fail('WS_LOCKED');
    const bytes = new Uint8Array(length);
    for (let number = 0, at = 0; at < length; number++) {
      const piece =
        number === 0 || handle === undefined ? firstPiece : store.readPiece(caller, handle, number);
      if (piece.length === 0 || at + piece.length > length) fail('DAMAGED');
      bytes.set(piece, at);
      at += piece.length;
    }
    return { ...facts, bytes, locked: hash !== undefined };
  } finally {
    if (handle !== undefined) store.close(caller, handle);
  }
}

export function storageFor(
  store: Store,
  caller: Requester,
  unlock: (locks: readonly Lock[]) => void,
): Storage {
  const thenSweep = <Result>(result: Result): Result => {
    sweep(store);
    return result;
  };
  return {
    saveWorkspace: (place, bytes, options) => save(store, caller, place, bytes, options),
    loadWorkspace: (place, access) => load(store, caller, place, access),
    discardWorkspace: (place) => thenSweep(store.discard(caller, place)),

    list: (library, fromKeyboard) => store.list(caller, library, fromKeyboard),
    drop: (places, fromKeyboard) => thenSweep(store.drop(caller, places, fromKeyboard)),
    rename: (from, to, protection) => store.rename(caller, from, to, protection),
    createDirect: (place, { password, ...options }) =>
      store.createDirect(caller, place, options, hashOf(password)),

    open({ password, ...request }) {
      let result = store.open(caller, request);
      while ('hash' in result) {
        if (!passwordMatches(password, result.hash)) fail('FILE_LOCKED');
        result = store.open(caller, request, result.hash);
      }
      return result;
    },
    close: (handle) => thenSweep(store.close(caller, handle)),
    abandon: (handle) => thenSweep(store.abandon(caller, handle)),
    restart: (handle) => thenSweep(store.restart(caller, handle)),
    readBytes: (turn, offset, count) => store.readBytes(caller, turn, offset, count),
    writeBytes: (turn, offset, bytes) => store.writeBytes(caller, turn, offset, bytes),
    readRecord: (turn, number) => store.readRecord(caller, turn, number),
    writeRecord: (turn, number, record) => store.writeRecord(caller, turn, number, record),
    lengthOf: (handle) => store.lengthOf(caller, handle),
    recordSizes: (turn, after, most) => store.recordSizes(caller, turn, after, most),
    writerOf: (handle, number) => store.writerOf(caller, handle, number),

    guard: (handle, guarding) => store.guard(caller, handle, guarding),
    unlock,

    reel: (unit) => store.reel(caller, unit),
    readReel: (unit, number) => store.readReel(caller, unit, number),
    writeReel: (unit, number, records) => store.writeReel(caller, unit, number, records),

    hashPassword,
    passwordMatches,
  };
}
