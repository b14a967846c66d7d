// Listing, dropping and renaming, which treat workspaces and files alike.
import { fail } from '../../interpreter/errors/errors.ts';
import type { Listing, Place } from '../../interpreter/host/storage.ts';
import {
  actsAsOperator,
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
  requester: Requester,
  library: number,
  fromKeyboard: boolean,
): Listing[] {
  const asOperator = actsAsOperator(requester, fromKeyboard);
  const allowed =
    isPublic(library) || library === requester.account || (asOperator && catalog.hasLibrary(library));
  if (!allowed) fail('IMPROPER_LIBRARY');
  return catalog
    .listing(library)
    .map((entry) => ({ ...entry, own: asOperator || owns(requester, entry.owner) }))
    .filter((entry) => entry.own || may(requester, Right.Execute, entry));
}

/**
 * Removes a draft that another session is writing under a dropped name. Otherwise one who was once allowed to
 * write the file could bring it back, or keep its owner out, for good.
 */
function removeOthersDraft({ catalog, handles }: StoreContext, requester: Requester, place: Place): void {
  const draft = catalog.find(place, true);
  if (draft && handles.onContent(draft.content).some(({ session }) => session !== requester.session))
    catalog.remove(draft);
}

export function drop(
  context: StoreContext,
  requester: Requester,
  places: readonly Place[],
  fromKeyboard: boolean,
): void {
  const { tables, catalog } = context;
  const asOperator = actsAsOperator(requester, fromKeyboard);
  tables.atomically(() => {
    for (const place of places) {
      const { library } = place;
      if (!mayAddTo(requester, library, fromKeyboard) || !catalog.hasLibrary(library))
        fail('IMPROPER_LIBRARY');
      const entry = catalog.find(place) ?? fail('WS_NOT_FOUND');
      if (!asOperator && !owns(requester, entry.owner)) fail('IMPROPER_LIBRARY');
      if (!asOperator && !may(requester, Right.Rename, entry)) fail('RENAME');
      catalog.remove(entry);
      removeOthersDraft(context, requester, place);
    }
  });
}

/** Drops the requester's own workspace, whatever its protection. Silent where there is none. */
export function discard({ tables, catalog }: StoreContext, requester: Requester, place: Place): void {
  const entry = catalog.find(place);
  if (entry?.kind === 'workspace' && owns(requester, entry.owner))
    tables.atomically(() => catalog.remove(entry));
}

export function rename(
  context: StoreContext,
  requester: Requester,
  from: Place,
  to: Place,
  protection?: number,
): void {
  const { tables, catalog, handles } = context;
  tables.atomically(() => {
    const entry = catalog.find(from) ?? fail('FILE_NOT_FOUND');
    const moves = from.library !== to.library || from.name !== to.name || from.extension !== to.extension;
    const isWorkspace = entry.kind === 'workspace';
    if (!owns(requester, entry.owner)) {
      // An owner can always change the protection, or a slip would shut them out for good.
      const needed = protection === undefined ? Right.Rename : Right.Protect;
      if (isWorkspace || from.library !== to.library || !may(requester, needed, entry)) fail('PROTECTION');
    } else if (moves && !may(requester, Right.Rename, entry)) fail('RENAME');
    const isPrivate = isAlwaysPrivate(from) || isAlwaysPrivate(to) || isSetAside(context, entry);
    if (isContinue(to) || (isWorkspace && isPrivate)) fail('RENAME');

    if (from.library !== to.library) {
      if (!mayAddTo(requester, to.library, false) || ownerIn(to.library, requester) !== entry.owner)
        fail('PROTECTION');
    }
    if (moves && (catalog.find(to) || context.hasDraft(to))) fail('FILE_EXISTS');
    const inUse = handles.onContent(entry.content).some(({ session }) => session !== requester.session);
    const draft = catalog.find(from, true);
    if (moves && (inUse || draft)) fail('RENAME');
    for (const each of draft ? [entry, draft] : [entry])
      catalog.move(each, to, protection ?? each.protection);
  });
}
