// Where the active workspace came from: what a dropped line may replace with it, and the name that it had.
import { CONTINUE, isSamePlace, WORKSPACE_EXTENSION } from '../files/names.ts';
import type { Lineage, Place, SavedVersion } from '../host/storage.ts';
import type { Machine } from '../machine/machine.ts';
import type { ActiveState } from '../machine/session.ts';
import type { Workspace } from '../machine/workspace.ts';
import { checksumOfContents } from '../stored/writer.ts';

/**
 * The largest workspace whose contents are compared with what was loaded. A larger one takes too long to
 * compare, so any line that may have changed it counts as a change.
 */
const COMPARED_BYTES = 2 ** 20;

export const continuePlace = ({ host }: Machine): Place => ({
  library: host.user.account,
  name: CONTINUE,
  extension: WORKSPACE_EXTENSION,
});

export function noteLoad(source: SavedVersion, storedBytes: number, machine: Machine): void {
  const { session, workspace } = machine;
  const checksum = storedBytes <= COMPARED_BYTES ? checksumOfContents(workspace) : undefined;
  session.active.asLoaded = { checksum, version: session.version };
  session.active.lineage = { copyOf: source };
  noteSave(source, machine);
}

export function noteSave(saved: SavedVersion, machine: Machine): void {
  const { session } = machine;
  if (!isSamePlace(saved, continuePlace(machine))) return;
  session.active.lineage = { ...session.active.lineage, continues: saved.savedAt };
  session.awaitsContinue = false;
}

/** The workspace's lineage now. It stops being a copy of what was loaded once its contents have changed. */
export function lineageOf(workspace: Workspace, active: ActiveState, version: number): Lineage {
  const { asLoaded, lineage } = active;
  if (!asLoaded || (asLoaded.version === version && !workspace.running)) return lineage;
  const changed = { continues: lineage.continues };
  // A function that is running may yet end and leave all as it was.
  if (workspace.running) return changed;
  if (asLoaded.checksum !== undefined && asLoaded.checksum === checksumOfContents(workspace))
    asLoaded.version = version;
  else [active.lineage, active.asLoaded] = [changed, undefined];
  return active.lineage;
}

/** Whether the workspace had this name before it became CONTINUE, and nothing has been saved under it since. */
export function mayReplaceFormerName(
  place: Place,
  { workspace, host }: Machine,
  fromKeyboard: boolean,
): boolean {
  const { formerName } = workspace;
  if (!formerName || !isSamePlace(place, formerName)) return false;
  const stored = host.storage.list(place.library, fromKeyboard).find((entry) => isSamePlace(entry, place));
  return stored === undefined || stored.writtenAt <= formerName.until;
}
