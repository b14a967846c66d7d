// Housekeeping that no user asks for: after a restart, at the end of a session, and for the command line.
import { publishOrphan } from '../files/opening.ts';
import type { Quota } from '../tables/contents.ts';
import type { StoreContext } from '../tables/context.ts';
import { abandonPieces, countWorkspaces } from '../workspaces/workspaces.ts';

/**
 * Tidies up after a stop or a crash, keeping the files that were being written. Only a server that is starting
 * may call it, since only then is nothing open.
 */
export function recover(context: StoreContext): void {
  const { tables, catalog } = context;
  tables.atomically(() => {
    for (const draft of catalog.drafts()) catalog.publishUnfinished(draft);
    tables.run(`UPDATE contents SET state = 'dead' WHERE state = 'staged'`);
  });
  // Within a larger transaction it is left for later: all at once, it could need more room than the disk has.
  if (!tables.inTransaction) while (context.sweep());
}

/** Closes all that a session has open, and drops a save that it left unfinished. */
export function release(context: StoreContext, session: number): void {
  const handles = context.handles.ofSession(session);
  // Whatever the disk does next, the session must not be left holding anything.
  for (const handle of handles) context.handles.delete(handle);
  abandonPieces(context, session);
  for (const { entry } of handles) if (entry.draft) publishOrphan(context, entry);
}

/** Drops every workspace and file that the account owns. */
export function removeAccount({ tables, catalog }: StoreContext, account: number): void {
  tables.atomically(() => catalog.belongingTo(account).forEach((entry) => catalog.remove(entry)));
}

/** How much of its quota an account has used. */
export function usage(context: StoreContext, account: number): Quota {
  return { workspaces: countWorkspaces(context, account), bytes: context.contents.bytesOf(account) };
}
