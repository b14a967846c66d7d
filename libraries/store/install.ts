// Puts the workspaces and files that come with the system into library 1.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { WORKSPACE_EXTENSION, WORKSPACE_PROTECTION } from '../../interpreter/files/names.ts';
import { DEFAULT_BLOCKING } from '../../interpreter/host/storage.ts';
import { INSTALLATION } from '../tables/access.ts';
import type { StoreContext } from '../tables/context.ts';
import { saveWhole, wholeWorkspace } from '../workspaces/whole-workspaces.ts';

export interface SystemLibrary {
  readonly workspaces: readonly { readonly name: string; readonly bytes: Uint8Array }[];
  /** Direct-access files, made empty if they are not there. */
  readonly files: readonly {
    readonly name: string;
    readonly extension: string;
    readonly records: number;
    readonly protection: number;
  }[];
}

/** Leaves alone a workspace that is unchanged, or that an operator has replaced. */
export function install(context: StoreContext, { workspaces, files }: SystemLibrary): void {
  const { tables, catalog } = context;
  const system = { library: SYSTEM_LIBRARY, owner: INSTALLATION };
  tables.atomically(() => {
    for (const { name, bytes } of workspaces) {
      const place = { ...system, name, extension: WORKSPACE_EXTENSION };
      const old = catalog.find(place);
      if (old && (old.owner !== INSTALLATION || Buffer.compare(wholeWorkspace(context, old), bytes) === 0))
        continue;
      saveWhole(context, { ...place, kind: 'workspace', protection: WORKSPACE_PROTECTION }, bytes, null);
    }
    for (const { records, ...named } of files) {
      const file = {
        ...system,
        ...named,
        kind: 'direct',
        capacity: records,
        blocking: DEFAULT_BLOCKING,
      } as const;
      if (!catalog.find(file)) catalog.createFile(file);
    }
  });
}
