// Who may do what: TOPS-10's protection codes, and the rules of public and private libraries.
import { HALF_WORD, LAST_PUBLIC_LIBRARY, SYSTEM_LIBRARY } from '../../interpreter/dialects/replies.ts';
import { AUTOSAVE_EXTENSION, CONTINUE, WORKSPACE_EXTENSION } from '../../interpreter/files/names.ts';
import type { Place } from '../../interpreter/host/storage.ts';

/** The user on whose behalf the store is called. */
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

/** The owner of what comes with the system. No account has this number. */
export const INSTALLATION = 0;

interface Protected extends Place {
  readonly owner: number;
  readonly protection: number;
}

export const isPublic = (library: number): boolean => library <= LAST_PUBLIC_LIBRARY;

export const isContinue = ({ library, name, extension }: Place): boolean =>
  !isPublic(library) && name === CONTINUE && extension === WORKSPACE_EXTENSION;

/** CONTINUE and autosaves. They hold whatever the user happened to be doing, which they never chose to show. */
export const isAlwaysPrivate = (place: Place): boolean =>
  isContinue(place) || (!isPublic(place.library) && place.extension === AUTOSAVE_EXTENSION);

export const owns = (requester: Requester, owner: number): boolean =>
  !requester.guest && requester.account === owner;

/** Whether an operator's powers apply. They do only at the keyboard, not in functions that the operator runs. */
export const actsAsOperator = (requester: Requester, fromKeyboard: boolean): boolean =>
  requester.operator && fromKeyboard;

const projectOf = (account: number): number => Math.floor(account / HALF_WORD);

/** The most that the requester may do. */
export function rightOf(requester: Requester, { library, owner, protection }: Protected): Right {
  const world = protection & 7;
  if (requester.guest) return isPublic(library) ? Math.max(world, Right.Read) : Right.Nothing;
  if (requester.account === owner) return protection >> 6;
  return owner !== INSTALLATION && projectOf(requester.account) === projectOf(owner)
    ? (protection >> 3) & 7
    : world;
}

export const may = (requester: Requester, right: Right, entry: Protected): boolean =>
  rightOf(requester, entry) <= right;

export function mayAddTo(requester: Requester, library: number, fromKeyboard: boolean): boolean {
  if (requester.guest) return false;
  if (actsAsOperator(requester, fromKeyboard)) return true;
  return isPublic(library) ? library !== SYSTEM_LIBRARY : library === requester.account;
}

/** The account that will own a new name in this library. */
export const ownerIn = (library: number, requester: Requester): number =>
  isPublic(library) ? requester.account : library;
