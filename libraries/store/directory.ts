// Listing, dropping and renaming, which treat workspaces and files alike.
import { fail } from '../../interpreter/errors/errors.ts';
import type { Listing, Place } from '../../interpreter/host/storage.ts';
import {
  commands,
  isAlwaysPrivate,
  isContinue,
  isPublic,
  may,
  mayAddTo,
  ownerIn,
  owns,
  type Requester,
  Right,
} from '../tables/access.ts';
import type { StoreContext } from '../tables/context.ts';
import { isSetAside } from '../workspaces/set-aside.ts';

export function list(
  { catalog }: StoreContext,
  caller: Requester,
  library: number,
  fromKeyboard: boolean,
): Listing[] {
  const commanding = commands(caller, fromKeyboard);
  const allowed =
    isPublic(library) || library === caller.account || (commanding && catalog.hasLibrary(library));
  if (!allowed) fail('IMPROPER_LIBRARY');
  return catalog
    .listing(library)
    .map((entry) => ({ ...entry, own: commanding || owns(caller, entry.owner) }))
    .filter((entry) => entry.own || may(caller, Right.Execute, entry));
}

/** Otherwise one who was once allowed to write a file could bring it back, or keep its owner out, for good. */
function removeOthersDraft({ catalog, handles }: StoreContext, caller: Requester, place: Place): void {
  const draft = catalog.find(place, true);
  if (draft && handles.on(draft.content).some(({ session }) => session !== caller.session))
    catalog.remove(draft);
}

export function drop(
  shelves: StoreContext,
  caller: Requester,
  places: readonly Place[],
  fromKeyboard: boolean,
): void {
  const { tables, catalog } = shelves;
  const commanding = commands(caller, fromKeyboard);
  tables.atomically(() => {
    for (const place of places) {
      const { library } = place;
      if (!mayAddTo(caller, library, fromKeyboard) || !catalog.hasLibrary(library)) fail('IMPROPER_LIBRARY');
      const entry = catalog.find(place) ?? fail('WS_NOT_FOUND');
      if (!commanding && !owns(caller, entry.owner)) fail('IMPROPER_LIBRARY');
      if (!commanding && !may(caller, Right.Rename, entry)) fail('RENAME');
      catalog.remove(entry);
      removeOthersDraft(shelves, caller, place);
    }
  });
}

export function discard({ tables, catalog }: StoreContext, caller: Requester, place: Place): void {
  const entry = catalog.find(place);
  if (entry?.kind === 'workspace' && owns(caller, entry.owner))
    tables.atomically(() => catalog.remove(entry));
}

export function rename(
  shelves: StoreContext,
  caller: Requester,
  from: Place,
  to: Place,
  protection?: number,
): void {
  const { tables, catalog, handles } = shelves;
  tables.atomically(() => {
    const entry = catalog.find(from) ?? fail('FILE_NOT_FOUND');
    const moves = from.library !== to.library || from.name !== to.name || from.extension !== to.extension;
    const isWorkspace = entry.kind === 'workspace';
    if (!owns(caller, entry.owner)) {
      // An owner can always change the protection, or a slip would shut them out for good.
      const needed = protection === undefined ? Right.Rename : Right.Protect;
      if (isWorkspace || from.library !== to.library || !may(caller, needed, entry)) fail('PROTECTION');
    } else if (moves && !may(caller, Right.Rename, entry)) fail('RENAME');
    const isPrivate = isAlwaysPrivate(from) || isAlwaysPrivate(to) || isSetAside(shelves, entry);
    if (isContinue(to) || (isWorkspace && isPrivate)) fail('RENAME');

    if (from.library !== to.library) {
      if (!mayAddTo(caller, to.library, false) || ownerIn(to.library, caller) !== entry.owner)
        fail('PROTECTION');
    }
    if (moves && (catalog.find(to) || shelves.isDrafted(to))) fail('FILE_EXISTS');
    const inUse = handles.on(entry.content).some(({ session }) => session !== caller.session);
    const draft = catalog.find(from, true);
    if (moves && (inUse || draft)) fail('RENAME');
    for (const each of draft ? [entry, draft] : [entry])
      catalog.move(each, to, protection ?? each.protection);
  });
}
