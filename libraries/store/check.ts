// Whether the libraries in a database are sound, before it is restored.
import type { Database } from 'better-sqlite3';
import { AplError } from '../../interpreter/errors/errors.ts';
import { fullName } from '../../interpreter/files/names.ts';
import type { Entry } from '../tables/catalog.ts';
import { NAME_OVERHEAD, RECORD_OVERHEAD } from '../tables/contents.ts';
import { StoreContext } from '../tables/context.ts';
import { wholeWorkspace } from '../workspaces/whole-workspaces.ts';

/** Gives a line for each fault. `checkStored` throws an AplError where a workspace is damaged. It only reads. */
export function checkLibraries(db: Database, checkStored: (bytes: Uint8Array) => void): string[] {
  const context = new StoreContext(db, () => undefined);
  const entries = context.tables.rows<Entry & { whole: number | null }>(
    `SELECT catalog.*,
            state = 'live' AND bytes = ? + (SELECT total(length(data) + ?) FROM records
                                            WHERE records.content = contents.id) AS whole
     FROM catalog LEFT JOIN contents ON contents.id = catalog.content ORDER BY library, name, extension`,
    NAME_OVERHEAD,
    RECORD_OVERHEAD,
  );
  return entries.flatMap((entry) => {
    const name = `${fullName(entry)} in library ${entry.library}`;
    if (!entry.whole) return `${name} is not whole`;
    try {
      if (entry.kind === 'workspace') checkStored(wholeWorkspace(context, entry));
      return [];
    } catch (error) {
      if (error instanceof AplError) return `${name} is damaged`;
      throw error;
    }
  });
}
