// Workspaces written or read in one transaction: for library 1, and for the command line.
import { fail } from '../../interpreter/errors/errors.ts';
import type { Place } from '../../interpreter/host/storage.ts';
import { isContinue, type Requester } from '../tables/access.ts';
import type { Entry, EntryDescription } from '../tables/catalog.ts';
import type { StoreContext } from '../tables/context.ts';
import { addPiece, checkSave, piecesOf, type SaveRequest } from './workspaces.ts';

export function saveWhole(
  context: StoreContext,
  description: EntryDescription,
  bytes: Uint8Array,
  payer: number | null,
): Entry {
  const { tables, contents, catalog } = context;
  return tables.atomically(() => {
    const id = contents.stage();
    piecesOf(bytes).forEach((piece, number) => addPiece(context, id, number, piece));
    contents.markLive(id, payer, catalog.creditFor(catalog.find(description), description.owner));
    return catalog.enter(description, id);
  });
}

/** A user's save from the command line. It sweeps nothing, since a server may have a reader on the older copy. */
export function putWorkspace(
  context: StoreContext,
  requester: Requester,
  place: Place,
  bytes: Uint8Array,
  hash: string | undefined,
  request: SaveRequest,
  savedAt?: number,
): number {
  return context.tables.atomically(() => {
    const description = {
      ...checkSave(context, requester, place, bytes.length, request),
      password: hash,
      savedAt,
    };
    return saveWhole(context, description, bytes, isContinue(place) ? null : description.owner).writtenAt;
  });
}

export function wholeWorkspace({ contents }: StoreContext, { content }: Entry): Uint8Array {
  const piece = (_: unknown, number: number): Uint8Array => contents.read(content, number) ?? fail('DAMAGED');
  return Buffer.concat(Array.from({ length: contents.highest(content) + 1 }, piece));
}
