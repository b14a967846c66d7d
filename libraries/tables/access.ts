// Who may do what: TOPS-10's protection codes, and the rules of public and private libraries.
import { HALF_WORD, LAST_PUBLIC_LIBRARY, SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { AUTOSAVE_EXTENSION, CONTINUE, WORKSPACE_EXTENSION } from '../../interpreter/files/names.ts';
import type { Place } from '../../interpreter/host/storage.ts';

export interface Requester {
  /** Unique to one sign-on. */
  readonly session: number;
  readonly account: number;
  readonly operator: boolean;
  readonly guest: boolean;
}

/** A digit of a protection code allows its own action and all that follow it. */
export enum Right {
  Protect,
  Rename,
  Write,
  Update,
  Append,
  Read,
  Execute,
  Nothing,
}

export const WORKSPACE_PROTECTION = 0o055;

/** The owner of what comes with the system. No account has this number. */
export const INSTALLATION = 0;

interface Protected extends Place {
  readonly owner: number;
  readonly protection: number;
}

export const isPublic = (library: number): boolean => library <= LAST_PUBLIC_LIBRARY;

export const isContinue = ({ library, name, extension }: Place): boolean =>
  !isPublic(library) && name === CONTINUE && extension === WORKSPACE_EXTENSION;

/** These hold whatever the user happened to be doing, which they never chose to show. */
export const isAlwaysPrivate = (place: Place): boolean =>
  isContinue(place) || (!isPublic(place.library) && place.extension === AUTOSAVE_EXTENSION);

export const owns = (caller: Requester, owner: number): boolean => !caller.guest && caller.account === owner;

/** An operator's powers are not lent to the functions that they run. */
export const commands = (caller: Requester, fromKeyboard: boolean): boolean =>
  caller.operator && fromKeyboard;

const projectOf = (account: number): number => Math.floor(account / HALF_WORD);

/** The most that the caller may do. */
export function rightOf(caller: Requester, { library, owner, protection }: Protected): Right {
  const world = protection & 7;
  if (caller.guest) return isPublic(library) ? Math.max(world, Right.Read) : Right.Nothing;
  if (caller.account === owner) return protection >> 6;
  return owner !== INSTALLATION && projectOf(caller.account) === projectOf(owner)
    ? (protection >> 3) & 7
    : world;
}

export const may = (caller: Requester, right: Right, entry: Protected): boolean =>
  rightOf(caller, entry) <= right;

export function mayAddTo(caller: Requester, library: number, fromKeyboard: boolean): boolean {
  if (caller.guest) return false;
  if (commands(caller, fromKeyboard)) return true;
  return isPublic(library) ? library !== SYSTEM_LIBRARY : library === caller.account;
}

/** Whose a new name is. */
export const ownerIn = (library: number, caller: Requester): number =>
  isPublic(library) ? caller.account : library;
