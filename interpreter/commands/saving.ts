// )SAVE, CONTINUE and ⎕AUS.
import { cellsOf } from '../characters/codes.ts';
import { errorMessage } from '../dialects/dialect.ts';
import { AplError, fail } from '../errors.ts';
import {
  AUTOSAVE_EXTENSION,
  CONTINUE,
  PRIVATE,
  WORKSPACE_EXTENSION,
  type WorkspaceName,
} from '../files/names.ts';
import { saveToTape } from '../files/tape.ts';
import type { Machine } from '../machine/machine.ts';
import { RELEASE, settleTime } from '../machine/tenure.ts';
import type { Identity } from '../machine/workspace.ts';
import type { Place } from '../storage.ts';
import { workspaceToBytes } from '../stored/writer.ts';
import type { Action } from './arguments.ts';
import { identityFor, nameOf, parse, placeOf } from './identity.ts';

const isSamePlace = (a: Place, b: Place | undefined): boolean =>
  a.library === b?.library && a.name === b.name && a.extension === b.extension;

/** The stored form, under the name that it will have. */
function bytesToSave(machine: Machine, identity = machine.workspace.identity): Uint8Array {
  const { workspace } = machine;
  const old = workspace.identity;
  settleTime(machine);
  workspace.history = { ...workspace.history, release: RELEASE };
  workspace.identity = identity;
  try {
    return workspaceToBytes(workspace, workspace.running !== undefined);
  } finally {
    workspace.identity = old;
  }
}

function store(
  identity: Identity,
  given: WorkspaceName,
  key: string,
  machine: Machine,
  fromKeyboard: boolean,
): [number, number] {
  const bytes = bytesToSave(machine, identity);
  if (identity.device)
    return [saveToTape({ ...given, ...identity, password: key }, bytes, machine), bytes.length];
  const isContinue = identity.name === CONTINUE && identity.library === machine.host.user.account;
  const replace = isContinue || isSamePlace(identity, machine.workspace.identity);
  const options = { password: key, protection: identity.protection, replace, fromKeyboard };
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
  const given = parse(argument, machine);
  const identity = identityFor(given, machine) ?? fail('NOT_SAVED', nameOf(machine));
  const keepsPassword = given.name === undefined || session.tenure.passwordChosen;
  const key = given.password ?? (keepsPassword ? session.tenure.password : '');
  const [savedAt, size] = store(identity, given, key, machine, fromKeyboard);
  // Once set, the protection is the library's to remember.
  workspace.identity = { ...identity, protection: undefined };
  Object.assign(session.tenure, { password: key, passwordChosen: false });
  discardAutosave(machine);
  printer.line(
    settings.dialect.replies.saved(host.momentOf(savedAt), size, given.name ? undefined : nameOf(machine)),
  );
};

/** Keeps the active workspace's name and password. Gives the report. */
export function saveAsContinue(machine: Machine): string {
  const { host, session, settings } = machine;
  const identity = { library: host.user.account, name: CONTINUE, extension: WORKSPACE_EXTENSION };
  const [savedAt, size] = store(identity, { rest: [] }, session.tenure.password, machine, false);
  return settings.dialect.replies.saved(host.momentOf(savedAt), size, CONTINUE);
}

export function discardAutosave({ session, host }: Machine): void {
  if (session.autosaved) host.storage.discardWorkspace(session.autosaved);
  session.autosaved = undefined;
}

/** Named for the port and the workspace, as A79TES.TMP. A failure is told, and stops nothing. */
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
      password: session.tenure.password,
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
