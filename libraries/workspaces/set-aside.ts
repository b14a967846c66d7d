// Earlier CONTINUEs. Where a dropped line would replace a CONTINUE that may be the only copy of some work, that
// one is set aside as CONTINUE1, CONTINUE2 and so on. Like CONTINUE they are private and outside the quotas.
import { CONTINUE, WORKSPACE_EXTENSION } from '../../interpreter/files/names.ts';
import type { Place } from '../../interpreter/host/storage.ts';
import { isContinue, isPublic } from '../tables/access.ts';
import type { Entry } from '../tables/catalog.ts';
import type { StoreContext } from '../tables/context.ts';

/** The most that an account may have. Nothing removes them unasked, so past this no more checkpoints are taken. */
export const MOST_SET_ASIDE = 999;

/** Whether the entry is an earlier CONTINUE. Of an account's workspaces, only these and CONTINUE have no payer. */
export const isSetAside = ({ contents }: StoreContext, entry: Entry): boolean =>
  entry.kind === 'workspace' &&
  !isPublic(entry.library) &&
  !isContinue(entry) &&
  contents.get(entry.content).payer === null;

/** Oldest first. */
export function setAsideFor({ tables }: StoreContext, account: number): { name: string; bytes: number }[] {
  return tables.rows(
    `SELECT name, bytes FROM catalog JOIN contents ON contents.id = content
     WHERE library = ? AND kind = 'workspace' AND payer IS NULL AND name <> ? ORDER BY written_at`,
    account,
    CONTINUE,
  );
}

/** The first of CONTINUE1, CONTINUE2 and so on that is not in use. */
export function freePlace(context: StoreContext, account: number): Place {
  for (let number = 1; ; number++) {
    const place = { library: account, name: CONTINUE + number, extension: WORKSPACE_EXTENSION };
    if (!context.catalog.find(place) && !context.hasDraft(place)) return place;
  }
}
