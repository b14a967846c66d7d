// Workspaces written or read in one transaction: for the server's own saves, and for the command line.
import { fail } from '../interpreter/errors.ts';
import { CONTINUE, WORKSPACE_EXTENSION } from '../interpreter/files/names.ts';
import type { Place } from '../interpreter/storage.ts';
import { type Caller, isContinue, PRIVATE } from './access.ts';
import type { Description, Entry } from './catalog.ts';
import type { Shelves } from './shelves.ts';
import { addPiece, checkSave, piecesOf, type SaveRequest } from './workspaces.ts';

export function saveWhole(
  shelves: Shelves,
  description: Description,
  bytes: Uint8Array,
  payer: number | null,
): Entry {
  const { tables, contents, catalog } = shelves;
  return tables.atomically(() => {
    const id = contents.stage();
    piecesOf(bytes).forEach((piece, number) => addPiece(shelves, id, number, piece));
    contents.adopt(id, payer, catalog.creditFor(catalog.find(description), description.owner));
    return catalog.enter(description, id);
  });
}

/** Gives the time. No quota stands in its way. */
export function saveContinue(shelves: Shelves, account: number, bytes: Uint8Array, hash?: string): number {
  const place = { library: account, name: CONTINUE, extension: WORKSPACE_EXTENSION };
  const description = {
    ...place,
    kind: 'workspace',
    owner: account,
    protection: PRIVATE,
    password: hash,
  } as const;
  return shelves.tables.atomically(() => {
    const { writtenAt } = saveWhole(shelves, description, bytes, null);
    shelves.sweep();
    return writtenAt;
  });
}

/** A user's save from the command line. It sweeps nothing, since a server may have a reader on the older copy. */
export function putWorkspace(
  shelves: Shelves,
  caller: Caller,
  place: Place,
  bytes: Uint8Array,
  hash: string | undefined,
  request: SaveRequest,
): number {
  return shelves.tables.atomically(() => {
    const description = { ...checkSave(shelves, caller, place, bytes.length, request), password: hash };
    return saveWhole(shelves, description, bytes, isContinue(place) ? null : description.owner).writtenAt;
  });
}

export function wholeWorkspace({ contents }: Shelves, { content }: Entry): Uint8Array {
  const piece = (_: unknown, number: number): Uint8Array => contents.read(content, number) ?? fail('DAMAGED');
  return Buffer.concat(Array.from({ length: contents.highest(content) + 1 }, piece));
}
