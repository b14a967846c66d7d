// The commands that make another workspace the active one.
import { APL360 } from '../dialects/dialects.ts';
import { SYSTEM_LIBRARY } from '../dialects/replies.ts';
import { forceClosed } from '../editor/definitions.ts';
import { AplError, fail } from '../errors/errors.ts';
import { closeAllFiles } from '../files/functions.ts';
import { AUTOSAVE_EXTENSION, CONTINUE, isSamePlace, tapeUnit, type WorkspaceName } from '../files/names.ts';
import { loadFromTape } from '../files/tape.ts';
import type { StoredWorkspace, WorkspaceAccess } from '../host/storage.ts';
import { clearWorkspace, makeActive } from '../machine/active.ts';
import { callWorkspace } from '../machine/callers.ts';
import { deliver, pushScript, scriptFor } from '../machine/control.ts';
import { suspend } from '../machine/failures.ts';
import type { Machine } from '../machine/machine.ts';
import type { Identity, Workspace } from '../machine/workspace.ts';
import { type OpenedWorkspace, workspaceFromBytes } from '../stored/workspace.ts';
import { emptyVector } from '../values/array.ts';
import { type Action, withoutArgument } from './arguments.ts';
import { identityFor, nameOf, placeOf, workspaceNameIn } from './identity.ts';
import { continuePlace, noteLoad } from './lineage.ts';
import { discardAutosave } from './saving.ts';

function closeFiles(machine: Machine): void {
  // The files are the outermost workspace's.
  if (machine.callers.length === 0) closeAllFiles(machine);
}

export const clear = withoutArgument((machine) => {
  closeFiles(machine);
  makeActive(machine, clearWorkspace(machine.host, machine.session.dialect));
  machine.printer.line('CLEAR WS');
});

interface Fetched extends OpenedWorkspace, StoredWorkspace {
  readonly identity: Identity;
}

/**
 * Gives a workspace of library 1 the user's width, mode and classic dialect. It was saved at no terminal, and
 * works in both.
 */
function applyUserSettings({ settings }: Workspace, machine: Machine): void {
  const { width, mode } = machine.settings;
  Object.assign(settings, { width, mode });
  if (machine.session.dialect === APL360.name)
    Object.assign(settings, { dialect: APL360, link: APL360.random.seed });
}

function loadFromDisk(
  identity: Identity,
  access: WorkspaceAccess,
  { host, settings }: Machine,
): StoredWorkspace {
  try {
    return host.storage.loadWorkspace(placeOf(identity), access);
  } catch (error) {
    if (error instanceof AplError && error.kind === 'IMPROPER_LIBRARY') fail(settings.dialect.missingLibrary);
    throw error;
  }
}

export function fetchWorkspace(given: WorkspaceName, machine: Machine, fromKeyboard: boolean): Fetched {
  const onTape = tapeUnit(given.device) !== undefined;
  const identity =
    identityFor({ ...given, name: given.name ?? (onTape ? '' : fail('PARAMETER')) }, machine) ??
    fail('PARAMETER');
  const access = { password: given.password ?? '', fromKeyboard };
  const stored = onTape ? loadFromTape(given, machine) : loadFromDisk(identity, access, machine);
  const opened = workspaceFromBytes(stored.bytes, machine.vocabulary, stored.runOnly);
  const { workspace } = opened;
  const author = stored.stranger ?? workspace.stranger;
  workspace.stranger = author === machine.host.user.account ? undefined : author;
  if (identity.library === SYSTEM_LIBRARY) applyUserSettings(workspace, machine);
  return { ...stored, ...opened, identity };
}

export function reportSaved(
  { savedAt, bytes, workspace }: Fetched,
  { settings, host, printer }: Machine,
  loaded: boolean,
): void {
  const suspended = loaded && workspace.hasSuspension;
  printer.line(settings.dialect.replies.loaded(host.momentOf(savedAt), bytes.length, suspended));
}

/**
 * Brings a workspace that was stored while busy to rest: suspends it as ATTN would, and closes its open
 * definition.
 */
export function suspendAndCloseDraft(machine: Machine): void {
  const { workspace } = machine;
  if (workspace.running) suspend(machine);
  if (workspace.draft) forceClosed(workspace.draft, machine);
}

/** How a workspace begins: with a report, with a sign-on's fuller one, without one, or as a program. */
type StartMode = 'reported' | 'greeting' | 'quiet' | 'program';

/** The name under which a CONTINUE was active, if it had another. */
function nameWhenStored(
  { workspace: { identity }, isContinue }: Fetched,
  machine: Machine,
): Identity | undefined {
  return isContinue && !isSamePlace(continuePlace(machine), identity) ? identity : undefined;
}

/**
 * The line to run after a load: ⎕LX, or for a program, the niladic function of its own name if it has one.
 */
function firstLine(fetched: Fetched, machine: Machine, startMode: StartMode): string {
  const { workspace, identity, isContinue, isSnapshot } = fetched;
  if (startMode === 'program' && workspace.names.find(identity.name)?.role === 'niladic')
    return identity.name;
  // ⎕LX has run already in work that was cut short. Release 1.0 marked no snapshot, but left its name in it.
  const wasCutShort = isContinue && (isSnapshot || nameWhenStored(fetched, machine));
  return wasCutShort ? '' : workspace.settings.latent;
}

function takeName(fetched: Fetched, machine: Machine): void {
  const { workspace, identity, isContinue, savedAt } = fetched;
  const former = nameWhenStored(fetched, machine);
  workspace.formerName = isContinue
    ? (workspace.formerName ?? (former && { ...former, until: savedAt }))
    : undefined;
  if (identity.extension !== AUTOSAVE_EXTENSION && identity.name !== '')
    workspace.identity = { ...identity, protection: undefined, startsUp: undefined };
}

function start(fetched: Fetched, machine: Machine, startMode: StartMode): void {
  const { workspace, resumes, identity, savedAt, bytes } = fetched;
  const line = firstLine(fetched, machine, startMode);
  takeName(fetched, machine);
  if (fetched.protection !== undefined)
    machine.session.active.stored = { ...placeOf(identity), protection: fetched.protection, wasLoaded: true };
  if (!resumes) suspendAndCloseDraft(machine);
  if (!identity.device) noteLoad({ ...placeOf(identity), savedAt }, bytes.length, machine);
  if (startMode === 'greeting' && workspace.formerName)
    machine.printer.line(`THIS IS CONTINUE, WHICH WAS ${nameOf(machine, workspace.formerName)}`);
  if (startMode === 'reported' || startMode === 'greeting') reportSaved(fetched, machine, true);
  if (resumes || line) machine.session.version++;
  if (resumes) deliver(machine, emptyVector(), true);
  else if (line) pushScript(machine, 'immediate', scriptFor(machine, line));
}

function loadAs(given: WorkspaceName, machine: Machine, fromKeyboard: boolean, startMode: StartMode): void {
  const fetched = fetchWorkspace(given, machine, fromKeyboard);
  machine.memory.admitStored(fetched.workspace.names);
  closeFiles(machine);
  // A password that was not needed must not lock the next save.
  makeActive(machine, fetched.workspace, fetched.locked ? given.password : '');
  start(fetched, machine, startMode);
}

export const load: Action = (argument, machine, fromKeyboard) =>
  loadAs(workspaceNameIn(argument, machine), machine, fromKeyboard, 'reported');
export const loadAtSignOn = (machine: Machine): void =>
  loadAs({ name: CONTINUE, rest: [] }, machine, false, 'greeting');
export const loadQuietly = (argument: string, machine: Machine): void =>
  loadAs(workspaceNameIn(argument, machine), machine, false, 'quiet');

/** )R and )RUN, or with `returning`, )C and )CALL. */
export const runProgram =
  (library: number | undefined, returning: boolean): Action =>
  (argument, machine) => {
    const parsed = workspaceNameIn(argument, machine);
    const given = { ...parsed, library: parsed.library ?? (parsed.device ? undefined : library) };
    if (!returning) {
      loadAs(given, machine, false, 'program');
      return discardAutosave(machine);
    }
    const fetched = fetchWorkspace(given, machine, false);
    callWorkspace(machine, undefined, fetched.workspace);
    discardAutosave(machine);
    start(fetched, machine, 'program');
  };
