// Which workspaces of a tape are taken, and where each goes.
import { SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import type { TapeWorkspace } from '../../libraries/formats/aws/workspace.ts';
import { failUsage, UsageError } from '../../libraries/support/usage-error.ts';
import { isAlwaysPrivate, isPublic } from '../../libraries/tables/access.ts';
import type { AccountLibrary, WorkspaceName } from './account-library.ts';

/** What `--only` names. A part that is left out matches anything. */
export interface Selection {
  readonly library?: number;
  readonly name?: string;
}

export interface TapeChoices {
  readonly list?: boolean;
  /** From a library's number on the tape to its number here. */
  readonly library?: ReadonlyMap<number, number>;
  readonly only?: readonly Selection[];
  readonly name?: string;
}

export interface Placed {
  readonly workspace: TapeWorkspace;
  readonly name: WorkspaceName;
}

export const titleOf = ({ library, name }: Selection): string =>
  [library, name].filter((part) => part !== undefined).join(' ');

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

const matches = (workspace: TapeWorkspace, { library, name }: Selection): boolean =>
  (library ?? workspace.library) === workspace.library && (name ?? workspace.name) === workspace.name;

/** Those that `--only` picks, by library and name. Of two copies of one workspace, the later stands. */
export function chosenFrom(
  onTape: readonly TapeWorkspace[],
  { only, library }: TapeChoices,
): TapeWorkspace[] {
  const renumbered = [...(library?.keys() ?? [])].map((number): Selection => ({ library: number }));
  for (const wanted of [...(only ?? []), ...renumbered]) {
    if (onTape.some((workspace) => matches(workspace, wanted))) continue;
    failUsage(
      `The tape has no ${wanted.name ? 'workspace' : 'library'} ${titleOf(wanted)}; --list shows what it has.`,
    );
  }
  return [...new Map(onTape.map((workspace) => [titleOf(workspace), workspace])).values()]
    .filter((workspace) => only?.some((wanted) => matches(workspace, wanted)) ?? true)
    .sort((a, b) => a.library - b.library || (a.name < b.name ? -1 : 1));
}

/** Why a library does not keep its number, if it does not. */
function reasonToPassOver(library: number, account: number): string | undefined {
  if (library === SYSTEM_LIBRARY)
    return 'Typeball has a library 1 of its own. --library 1=360 stores it as 360';
  return isPublic(library)
    ? undefined
    : `it is private. --library ${library}=${account} stores it for account ${account}`;
}

/** The workspace's own name in that library, unless Typeball has no such names or keeps it for itself. */
function ownName(
  { name }: TapeWorkspace,
  number: number,
  library: AccountLibrary,
): WorkspaceName | undefined {
  try {
    const parsed = library.parseName(`${number} ${name}`);
    return isAlwaysPrivate(parsed.place) ? undefined : parsed;
  } catch (error) {
    if (error instanceof UsageError) return undefined;
    throw error;
  }
}

/** `note` is told of all that is passed over. */
export function placesFor(
  chosen: readonly TapeWorkspace[],
  choices: TapeChoices,
  library: AccountLibrary,
  note: (sentence: string) => void,
): Placed[] {
  if (choices.name !== undefined) {
    if (chosen.length !== 1) failUsage('--name is for one workspace of a tape; pick it with --only.');
    return [{ workspace: chosen[0], name: library.parseName(choices.name) }];
  }
  const placed = new Map<string, Placed>();
  for (const from of new Set(chosen.map((workspace) => workspace.library))) {
    const workspaces = chosen.filter((workspace) => workspace.library === from);
    const to = choices.library?.get(from);
    const reason = to === undefined ? reasonToPassOver(from, library.account.number) : undefined;
    if (reason) note(`Passed over library ${from} (${counted(workspaces.length, 'workspace')}): ${reason}.`);
    for (const workspace of reason ? [] : workspaces) {
      const title = titleOf(workspace);
      const name = ownName(workspace, to ?? from, library);
      const rival = name && placed.get(name.title);
      if (rival) failUsage(`${titleOf(rival.workspace)} and ${title} would both become ${name.title}.`);
      if (name) placed.set(name.title, { workspace, name });
      else
        note(`Passed over ${title}: it cannot have that name here. --only '${title}' --name NAME stores it.`);
    }
  }
  return [...placed.values()];
}
