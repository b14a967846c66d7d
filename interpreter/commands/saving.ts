// )SAVE, CONTINUE and ⎕AUS.
import { cellsOf } from '../characters/codes.ts';
import { errorMessage } from '../dialects/dialect.ts';
import { AplError, fail } from '../errors/errors.ts';
import { requireConsent } from '../files/consent.ts';
import { AUTOSAVE_EXTENSION, CONTINUE, isSamePlace, PRIVATE, type WorkspaceName } from '../files/names.ts';
import { saveToTape } from '../files/tape.ts';
import { RELEASE, updateTimes } from '../machine/active.ts';
import type { Machine } from '../machine/machine.ts';
import type { Identity, Workspace } from '../machine/workspace.ts';
import { workspaceToBytes } from '../stored/writer.ts';
import type { Action } from './arguments.ts';
import { identityFor, nameOf, placeOf, workspaceNameIn } from './identity.ts';
import { continuePlace, mayReplaceFormerName, noteSave } from './lineage.ts';

/**
 * The workspace's name and owner once it is saved. Only CONTINUE remembers the former name, and any other
 * save that is typed makes the workspace the user's own.
 */
function namingAfterSave(
  identity: Identity,
  machine: Machine,
): Pick<Workspace, 'identity' | 'formerName' | 'stranger'> {
  const { identity: active, formerName, stranger } = machine.workspace;
  if (!isSamePlace(continuePlace(machine), identity)) {
    return { identity, formerName: undefined, stranger: machine.typed ? undefined : stranger };
  }
  const named =
    active && !isSamePlace(active, identity) ? { ...active, until: machine.host.now() } : undefined;
  return { identity, formerName: formerName ?? named, stranger };
}

/** The stored form, under the name that it will have. An autosave keeps the active one. */
function bytesToSave(machine: Machine, identity?: Identity): Uint8Array {
  const { workspace } = machine;
  const old = {
    identity: workspace.identity,
    formerName: workspace.formerName,
    stranger: workspace.stranger,
  };
  updateTimes(machine);
  workspace.history = { ...workspace.history, release: RELEASE };
  if (identity) Object.assign(workspace, namingAfterSave(identity, machine));
  try {
    return workspaceToBytes(workspace, { resumes: workspace.running && true });
  } finally {
    Object.assign(workspace, old);
  }
}

/** Saves to disk or tape. Gives the time of the save and its size in bytes. */
function store(
  identity: Identity,
  given: WorkspaceName,
  key: string,
  machine: Machine,
  fromKeyboard: boolean,
): [number, number] {
  if (!identity.device) requireConsent('WRITE OVER', [identity], machine);
  const bytes = bytesToSave(machine, identity);
  if (identity.device)
    return [saveToTape({ ...given, ...identity, password: key }, bytes, machine), bytes.length];
  const isContinue = identity.name === CONTINUE && identity.library === machine.host.user.account;
  const replace =
    isContinue ||
    isSamePlace(identity, machine.workspace.identity) ||
    mayReplaceFormerName(identity, machine, fromKeyboard);
  const coversCheckpoint = machine.callers.length === 0;
  const options = {
    password: key,
    protection: identity.protection,
    replace,
    fromKeyboard,
    coversCheckpoint,
    startsUp: identity.startsUp,
  };
  try {
    return [machine.host.storage.saveWorkspace(placeOf(identity), bytes, options), bytes.length];
  } catch (error) {
    throw error instanceof AplError && error.kind === 'NOT_SAVED'
      ? new AplError(error.kind, nameOf(machine))
      : error;
  }
}

export const save: Action = (argument, machine, fromKeyboard) => {
  const { workspace, session, settings, host, printer } = machine;
  const given = workspaceNameIn(argument, machine);
  const identity = identityFor(given, machine) ?? fail('NOT_SAVED', nameOf(machine));
  const keepsPassword = given.name === undefined || session.active.passwordChosen;
  const key = given.password ?? (keepsPassword ? session.active.password : '');
  const [savedAt, size] = store(identity, given, key, machine, fromKeyboard);
  if (!identity.device) noteSave({ ...placeOf(identity), savedAt }, machine);
  const { protection } = identity;
  if (protection !== undefined)
    session.active.stored = { ...placeOf(identity), protection, wasLoaded: false };
  // Once set, the protection is the library's to remember.
  Object.assign(workspace, namingAfterSave({ ...identity, protection: undefined }, machine));
  Object.assign(session.active, { password: key, passwordChosen: false });
  discardAutosave(machine);
  printer.line(
    settings.dialect.replies.saved(
      host.momentOf(savedAt),
      size,
      given.name ? undefined : nameOf(machine),
      workspace.hasSuspension,
    ),
  );
};

/** Saves as CONTINUE, without changing the active workspace's name or password. Gives the report. */
export function saveAsContinue(machine: Machine): string {
  const { host, session, settings } = machine;
  const place = continuePlace(machine);
  const [savedAt, size] = store(place, { rest: [] }, session.active.password, machine, false);
  noteSave({ ...place, savedAt }, machine);
  return settings.dialect.replies.saved(
    host.momentOf(savedAt),
    size,
    CONTINUE,
    machine.workspace.hasSuspension,
  );
}

export function discardAutosave({ session, host }: Machine): void {
  if (session.autosaved) host.storage.discardWorkspace(session.autosaved);
  session.autosaved = undefined;
}

/**
 * The save that ⎕AUS asks for, named for the port and the workspace, as A79TES.TMP. A failure is reported,
 * and stops nothing.
 */
export function autosave(machine: Machine): void {
  const { workspace, host, session, settings, printer } = machine;
  if (settings.autosave === 0 || machine.callers.length > 0) return;
  const { port, account } = host.user;
  const letter = String.fromCharCode(65 + (Math.floor(port / 100) % 26));
  const stem = cellsOf(workspace.identity?.name ?? 'CLEAR')
    .slice(0, 3)
    .join('');
  const place = {
    library: account,
    name: letter + String(port % 100).padStart(2, '0') + stem,
    extension: AUTOSAVE_EXTENSION,
  };
  try {
    const options = {
      password: session.active.password,
      protection: PRIVATE,
      replace: true,
      fromKeyboard: false,
    };
    host.storage.saveWorkspace(place, bytesToSave(machine), options);
    if (!isSamePlace(place, session.autosaved)) discardAutosave(machine);
    session.autosaved = place;
  } catch (error) {
    if (!(error instanceof AplError)) throw error;
    printer.line(errorMessage(error, settings.dialect, '⎕AUS'));
  }
}
